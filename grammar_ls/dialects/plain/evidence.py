"""What one block says about its file's style. `detect` weighs it with that of the others."""

from collections.abc import Iterator
from itertools import pairwise

from grammar_ls.dialects.plain import choice, empty, keywords, letters, marks, quoted_rules, quotes
from grammar_ls.dialects.plain.facts import (
    Angled,
    Angles,
    Bare,
    Brackets,
    Clue,
    Ending,
    Fact,
    Head,
    Opens,
    Padded,
    Stated,
    Use,
)
from grammar_ls.dialects.plain.partings import column
from grammar_ls.dialects.plain.signs import (
    begins_an_operand,
    ends_an_operand,
    sign_facts,
    whole_postfixes,
)
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.extents import extents
from grammar_ls.syntax.lexical import is_description
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.stacked import ONE_OF, with_bars
from grammar_ls.syntax.style import ANY_TERMINATOR, Style
from grammar_ls.syntax.tokens import Token, tokenize
from grammar_ls.syntax.words import OPENING_KEYWORDS

# Even a `bnf` file has to quote a bar, a dollar, a quote and what would open a comment.
_QUOTED_PUNCTUATION = regex(r"(?!(?:\||\$\$?|\#|//|/\*|[\\'\"`]+)\Z)[!-/:-@\[-`{-~]+")
_PARENTHESIS_TOKEN = regex(r"(?<![A-Za-z])(?:L|LEFT|OPEN)_?PAR(?:EN[ST]?|ENTHES[IE]S)?\b")
_ANGLED_SIGN = regex(r"(?<!['\"])<[;,(){}\[\]]>")
_PADDED_NAME = regex(p.PADDED_ANGLE_NAME)
_ARITHMETIC = frozenset("+-*/,")


def gather(
    text: str, style: Style, parenthesis_comments: bool, scanned: dict[str, list[Token]]
) -> tuple[Fact, ...]:
    """The facts of one block. Its tokens go to `scanned`, as they may do for reading it too."""
    facts: list[Fact] = []
    if parenthesis_comments and "(*" in text:
        as_ebnf = tokenize(text, style._replace(notation="ebnf"))
        comments = [t for t in as_ebnf if t.kind == "comment" and t.text[0] == "("]
        facts += [Clue.PARENTHESIS_COMMENT for t in comments if t.text[2] in " \r\n"]
        text = _blanked(text, comments)
    all_tokens = scanned[text] = tokenize(text, style)
    if marks.ANY.search(text):
        facts += marks.mark_facts(text, all_tokens)
    for extent in extents(text, all_tokens, style):
        tokens = extent.tokens
        if extent.kind == "rule":
            facts += _rule_facts(text, tokens, style)
        elif tokens[0].text == "%notation":
            facts += [Stated(token.text) for token in tokens[1:]]
    return tuple(facts)


def _blanked(text: str, comments: list[Token]) -> str:
    parts, at = [], 0
    for comment in comments:
        parts += [text[at : comment.start], " "]
        at = comment.end
    return "".join([*parts, text[at:]])


def _rule_facts(text: str, tokens: list[Token], style: Style) -> Iterator[Fact]:
    head, arrow, *body = tokens
    name = p.name_of(head.text)
    yield Clue.RULE
    yield Head(name)
    if style.actions != "none":
        body = [token for token in body if token.kind != "action"]
    last = tokens[-1]
    if last.kind == "sign" and last.text[-1] in ANY_TERMINATOR and not last.text.endswith(".."):
        yield Ending(last.text[-1], True)
        body.pop()
        if len(last.text) > 1:
            body.append(Token("sign", last.start, last.end - 1, last.text[:-1]))
    if style.layout == "lines":
        body = with_bars(text, arrow, body, style)
    alternatives = _alternatives(body)
    if len(alternatives) > 1:
        yield Clue.BARS
        if "(" in text and not _outer_bars(body):
            yield Clue.BARS_IN_GROUPS
    elif body and choice.ANY.search(text):
        yield from choice.facts(head, body)
    if body and p.LINE_BREAK.search(text, arrow.end, body[-1].start):
        yield from _layout_facts(text, arrow, body, alternatives, name)
    elif len(alternatives) == 2 and alternatives[1] and body[0].kind == "bar":
        yield Clue.BAR_AFTER_ARROW
    yield from empty.facts(name, alternatives)
    yield from keywords.facts(body)
    if head.text[0] in "<⟨":
        yield from _angle_facts(head, body)
        if "< " in text or " >" in text:
            yield from _padded_names(text, body)
        yield from (Clue.ANGLED_SIGN for _ in _ANGLED_SIGN.finditer(text, arrow.end, last.end))
    elif "<" in text:
        yield from _angled_words(body)
    if head.text in OPENING_KEYWORDS or head.text[0] == "[":
        firsts = [0, *(bar + 1 for bar in _outer_bars(body))]
        yield from (Opens(name, at < len(body) and body[at].text == name) for at in firsts)
    if len(name.rstrip("'")) <= letters.LONGEST_HEAD:
        yield from letters.facts(text, head, alternatives)
    if "#x" in text and head.text.isidentifier() and name.isupper():
        yield Clue.CAPITAL_CODE
    if "PAR" in text and _PARENTHESIS_TOKEN.search(text, arrow.end, last.end):
        yield Clue.PARENTHESIS_TOKEN
    kinds = {token.kind for token in body}
    if "string" in kinds:
        yield from _quote_facts(body)
        yield from quotes.facts(alternatives, head.text[0] in "<⟨")
        if "<" in text or "＜" in text:
            yield from quoted_rules.facts(head, alternatives)
    if "characters" in kinds or is_description(body):
        return
    is_prose = len(body) > 2 and body[0].text == body[-1].text == "?"
    if is_prose and body[1].kind == "name":  # `? any digit ?`
        yield Clue.PROSE
        return
    if "sign" in kinds:
        yield from sign_facts(body)
        yield from whole_postfixes(head, alternatives)
    for i in range(len(body) - 1):
        before, after = body[i], body[i + 1]
        is_count = before.text == "*" and i > 0 and body[i - 1].text.isdigit()
        if ends_an_operand(before) and begins_an_operand(after) and not is_count:
            yield Clue.NO_COMMA


def _alternatives(body: list[Token]) -> list[list[Token]]:
    alternatives: list[list[Token]] = [[]]
    for token in body:
        if token.kind in ("bar", "arrow"):
            alternatives.append([])
        else:
            alternatives[-1].append(token)
    return alternatives


def _outer_bars(body: list[Token]) -> list[int]:
    """The indexes of those that are in no parentheses."""
    bars, depth = [], 0
    for i, (kind, _, _, text) in enumerate(body):
        if kind in ("bar", "arrow") and depth < 1:
            bars.append(i)
        elif text == "(":
            depth += 1
        elif text == ")":
            depth -= 1
    return bars


def _layout_facts(
    text: str, arrow: Token, body: list[Token], alternatives: list[list[Token]], name: str
) -> Iterator[Fact]:
    """Of a body that is not all on the line of its arrow."""
    firsts = [b for a, b in pairwise([arrow, *body]) if p.LINE_BREAK.search(text, a.end, b.start)]
    if ONE_OF.match(text, arrow.end):
        yield from (Clue.BODY_BELOW, Clue.STACKED)
    elif firsts and firsts[0] is body[0]:
        yield Clue.BODY_BELOW
        if len(firsts) > 1 and not _outer_bars(body):
            yield Clue.STACKED
    elif len(alternatives) == 1:
        yield Clue.HANGING
    if body[0].kind != "bar":
        if any(token.kind == "bar" for token in firsts):
            yield Clue.FIRST_WITHOUT_BAR
    elif firsts and len(alternatives) > 2:  # `opt : | x` may be either.
        if firsts[0] is not body[0] and column(text, firsts[0]) != column(text, body[0]):
            return
        # In Yacc's `list : | list item`, the list could not end without the empty alternative.
        can_end = any(all(p.name_of(t.text) != name for t in a) for a in alternatives[1:])
        has_comment = text[arrow.end : body[0].start].strip()[:2] in ("/*", "(*")
        yield Clue.LEADING_BAR if can_end and not has_comment else Clue.FIRST_WITHOUT_BAR


def _angle_facts(head: Token, body: list[Token]) -> Iterator[Fact]:
    name = p.name_of(head.text)
    yield Angles(head.text[0], head.text[1] == " ")
    yield Angled(name, True)
    for i, token in enumerate(body):
        if token.kind != "name":
            continue
        if token.text[0] in "<⟨":
            yield Angled(p.name_of(token.text), False)
        else:
            # `<expr> ::= expr + <term>` has more likely lost its angles.
            is_operand = i + 1 < len(body) and body[i + 1].text in _ARITHMETIC
            opens = i == 0 or body[i - 1].kind == "bar"
            yield Bare(token.text, token.text == name and opens and not is_operand)


def _padded_names(text: str, body: list[Token]) -> Iterator[Fact]:
    for token in body:
        at = token.end - 1
        if token.kind == "sign" and (found := _PADDED_NAME.match(text, at)):
            yield Padded(p.name_of(found[0]), found[0][1] == found[0][-2] == " ")


def _angled_words(body: list[Token]) -> Iterator[Fact]:
    for i, token in enumerate(body):
        is_free = i == 0 or body[i - 1].end < token.start or body[i - 1].kind == "bar"
        is_word = token.kind == "name" and token.text[0] == "<" and " " not in token.text
        if is_free and is_word and p.name_of(token.text).lower() not in p.EMPTY_WORDS:
            yield Clue.ANGLED_WORD


def _quote_facts(body: list[Token]) -> Iterator[Fact]:
    yield Clue.QUOTES
    for inner in [token.text[1:-1] for token in body if token.kind == "string"]:
        if len(inner) > 1 and inner.isalpha():
            yield Clue.QUOTED_WORD
        elif inner.startswith("</") and inner[2:3].isalpha():
            yield Clue.CLOSING_TAG
        elif _QUOTED_PUNCTUATION.fullmatch(inner):
            yield Clue.QUOTED_PUNCTUATION
            if inner in p.BRACKETS:
                yield Brackets(inner, Use.QUOTED)
