"""Which words are keywords, though a rule or a class of tokens has their name."""

from collections.abc import Iterator

from grammar_ls.dialects.plain.facts import (
    Angled,
    Bare,
    Clue,
    Evidence,
    Fact,
    Guess,
    Head,
    Opens,
    TypeName,
    Word,
)
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.statement import Statement
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import CloseCall
from grammar_ls.syntax.words import NAMES_OF_RULES, STATEMENT_KEYWORDS, TYPE_NAMES

_FEWEST_QUOTED_KEYWORDS = 5
"""A file with this many quotes its keywords, so a bare word has more likely lost its angles."""
_SPELLINGS_OF_TYPES = frozenset(
    form.format(cased)
    for word in TYPE_NAMES
    for cased in (word, word.title(), word.upper())
    for form in ("{}", "<{}>", "'{}'", '"{}"', "“{}”", "'<{}>'", '"<{}>"')
)


def facts(body: list[Token]) -> Iterator[Fact]:
    for token in body:
        if token.text in _SPELLINGS_OF_TYPES:
            yield TypeName(token.text)


def guess(evidence: Evidence, style: Style, stated: Statement) -> Guess:
    """A bare `if` beside `<if>` is a keyword, unless the rule could then not be reached."""
    if stated.keywords is not None:
        return Guess(style._replace(keywords=stated.keywords), [])
    if style.notation == "letters":  # Who states that has seen each letter as a symbol.
        whole = frozenset(() if stated.notation else (fact.word for fact in evidence.of(Word)))
        return Guess(style._replace(keywords=whole), [])
    if not style.angles:
        return _opening_keywords(evidence, style)
    words = {bare.word for bare in evidence.of(Bare) if evidence[Angled(bare.word, True)]}
    sure = {word for word in words if evidence[Bare(word, True)]} - NAMES_OF_RULES
    keywords = set(sure)
    if evidence[Clue.QUOTED_WORD] < _FEWEST_QUOTED_KEYWORDS:
        keywords |= {w for w in filter(_may_be_a_keyword, words) if evidence[Angled(w, False)]}
    close_calls = [CloseCall("bare-keyword", word, (word,)) for word in sorted(keywords - sure)]
    return Guess(style._replace(keywords=frozenset(keywords)), close_calls[:1])


def _may_be_a_keyword(word: str) -> bool:
    """A bare `term`, `ArgList` or `add-op` has more likely lost its angles."""
    is_one_word = len(word) > 1 and word.isalpha() and (word.islower() or word.isupper())
    return is_one_word and word.lower() not in NAMES_OF_RULES


def _opening_keywords(evidence: Evidence, style: Style) -> Guess:
    """`while -> while cond body` could never end, were the word not a keyword there."""
    opening = {fact.keyword for fact in evidence.of(Opens) if fact.with_it}
    keywords = frozenset(word for word in opening if not evidence[Opens(word, False)])
    unsure = sorted(keywords - STATEMENT_KEYWORDS)
    close_calls = [CloseCall("opening-keyword", word, (word,), word) for word in unsure]
    return Guess(style._replace(keywords=keywords), close_calls[:1])


def guess_classes(evidence: Evidence, style: Style, stated: Statement) -> Guess:
    """Beside the keyword `"int"`, `<int>` is a class of tokens. So is a bare `int` with a rule."""
    if stated.classes is not None:
        return Guess(style._replace(classes=stated.classes), [])
    spellings = {fact.spelling for fact in evidence.of(TypeName)}
    keywords = {spelling[1:-1] for spelling in spellings if spelling[0] in p.QUOTES}
    classes = set()
    for spelling in spellings:
        name = p.name_of(spelling)
        if f"<{name}>" in keywords:  # A tag has taken the name that the class would get.
            continue
        has_rule = evidence[Head(name)] > 0
        if spelling[0] == "<" and (style.angles or style.angled_terminals):
            is_bare_keyword = name in spellings and (name in style.keywords or not has_rule)
            if name in keywords or is_bare_keyword:
                classes.add(spelling)
        elif spelling in keywords and has_rule and not style.angles:
            classes.add(spelling)
    return Guess(style._replace(classes=frozenset(classes)), [])
