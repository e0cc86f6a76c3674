"""Decides how far each rule and directive in a block reaches, and what text belongs to none."""

from typing import Literal, NamedTuple

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.headers import HEADER, SET_OF_A_RULE
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.style import ANY_TERMINATOR, Style
from grammar_ls.syntax.tokens import Token

_PARAGRAPH_END = regex(rf"{p.BLANK_LINE.pattern}|[\r\n](?:\#|//)|{p.HIDDEN}")
"""A blank line, a comment at the margin, or prose."""
_HALF_TYPED = regex(
    rf"(?:{p.RULE_NUMBER}[ \t]*)?(?:{p.NAME}|{p.ANGLE_NAME})[ \t]*+"
    rf"(?:(?:-|--|::)?[ \t]*(?:{p.LINE_END}|\#|//)|{p.ARROW}|- >)"
)
_DECORATION = regex(
    r"%[ \t]|--[ -]|;;|[-=*_~]{3}|[;!][ \t]+\w+ \w+ \w|https?://|\w+："
    rf"|{p.NUMBERED_TITLE}"
)


class Extent(NamedTuple):
    kind: Literal["rule", "directive", "stray"]
    tokens: list[Token]
    """Without comments and rule numbers."""
    attached: bool = False
    """Stray text that follows a rule with no blank line between."""
    flush_lines: tuple[Token, ...] = ()
    """The first tokens of continuation lines that nothing marks as such."""


def extents(text: str, tokens: list[Token], style: Style) -> list[Extent]:
    """Sort the tokens of one block into rules, a directive and stray text."""
    code: list[Token] = []
    heads: list[int] = []
    for token in tokens:
        if token.kind == "head":
            heads.append(len(code))
        if token.kind not in ("comment", "number"):
            code.append(token)
    if heads == [0] and _is_whole(text, code, style):  # As most blocks are.
        return [Extent("rule", code)]
    found = []
    for start, end in zip([0, *heads], [*heads, len(code)], strict=True):
        if not (part := code[start:end]):
            continue
        length = 0
        if part[0].kind == "head":
            length, flush = _rule_length(text, part, style)
            found.append(Extent("rule", part[:length], False, flush))
        elif part[0].kind == "directive":
            limit = p.line_end(text, part[0].end)
            length = sum(token.start < limit for token in part)
            found.append(Extent("directive", part[:length]))
        if length < len(part):
            attached = part[0].kind == "head" and not _PARAGRAPH_END.search(
                text, part[length - 1].end, part[length].start
            )
            found.append(Extent("stray", part[length:], attached))
    return found


def _is_whole(text: str, tokens: list[Token], style: Style) -> bool:
    """Whether a rule is on one line, and no terminator can end it sooner."""
    if style.terminator and style.notation == "ebnf":
        return False
    return not p.LINE_BREAK.search(text, tokens[1].end, tokens[-1].start)


def _rule_length(text: str, tokens: list[Token], style: Style) -> tuple[int, tuple[Token, ...]]:
    if _is_whole(text, tokens, style):
        return len(tokens), ()
    settled = style.terminator != ANY_TERMINATOR
    margin = tokens[0].start - p.line_start(text, tokens[0].start, max(0, tokens[0].start - 999))
    terminated = style.terminator and tokens[-1].text in style.terminator
    flush, depth, braces = list[Token](), 0, 0
    is_below = False  # The alternatives stand right under the head, with no indent.
    for i in range(2, len(tokens)):
        previous, token = tokens[i - 1], tokens[i]
        ended = previous.kind == "sign" and previous.text in style.terminator
        if ended and settled and style.notation == "ebnf":
            return i, tuple(flush)
        if previous.kind == "sign":
            braces += (previous.text == "{") - (previous.text == "}")
            depth += (previous.text in p.BRACKETS) - (previous.text in (")", "]", "}"))
        if token.kind in ("bar", "arrow") or token.text in style.terminator:
            continue
        if not p.LINE_BREAK.search(text, previous.end, token.start):
            continue
        indented = token.start - p.line_start(text, token.start, previous.end) > margin
        closes_the_rules = token.text == "}" and not indented and braces < 1
        closes_the_rules = closes_the_rules and previous.kind not in ("bar", "arrow")
        if closes_the_rules or SET_OF_A_RULE.match(text, token.start):
            return i, tuple(flush)
        if text.find(p.HIDDEN, previous.end, token.start) >= 0:
            return i, tuple(flush)
        if ended and (settled or not indented):
            return i, tuple(flush)
        if indented or (terminated and previous.text not in style.terminator):
            continue
        if p.BLANK_LINE.search(text, previous.end, token.start):
            return i, tuple(flush)
        may_be_stacked = style.layout == "lines" or tokens[1].text == ":"
        if may_be_stacked and (previous.kind == "arrow" or is_below):
            is_below = True
            continue
        if previous.kind in ("bar", "arrow") or (depth > 0 and style.notation == "ebnf"):
            continue
        if _PARAGRAPH_END.search(text, previous.end, token.start) and token.kind == "name":
            return i, tuple(flush)
        if any(other.match(text, token.start) for other in (_HALF_TYPED, _DECORATION, HEADER)):
            return i, tuple(flush)
        if token.kind == "name":
            flush.append(token)
    return len(tokens), tuple(flush)


def looks_like_a_head(text: str, stray: Extent) -> bool:
    """Whether stray text begins like a rule whose arrow is missing or wrong."""
    return bool(_HALF_TYPED.match(text, stray.tokens[0].start))
