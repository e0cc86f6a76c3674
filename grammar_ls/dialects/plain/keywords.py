"""Which words are terminals, though a rule has their name."""

from grammar_ls.dialects.plain.facts import Angled, Bare, Clue, Evidence, Guess, Opens
from grammar_ls.syntax.statement import Statement
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tree import CloseCall
from grammar_ls.syntax.words import NAMES_OF_RULES, STATEMENT_KEYWORDS

_FEWEST_QUOTED_KEYWORDS = 5
"""A file with this many quotes its keywords, so a bare word has more likely lost its angles."""


def guess(evidence: Evidence, style: Style, stated: Statement) -> Guess:
    """A bare `if` beside `<if>` is a keyword, unless the rule could then not be reached."""
    if stated.keywords is not None:
        return Guess(style._replace(keywords=stated.keywords), [])
    if not style.angles:
        return _opening_keywords(evidence, style)
    words = {bare.word for bare in evidence.of(Bare) if evidence[Angled(bare.word, True)]}
    sure = {word for word in words if evidence[Bare(word, True)]}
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
