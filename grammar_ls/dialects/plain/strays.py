"""Text that belongs to no rule: a header, a list of symbols, prose, or a rule gone wrong."""

import re
from collections.abc import Iterator

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.extents import Extent, looks_like_a_head
from grammar_ls.syntax.headers import (
    ANNOUNCES_A_LIST,
    HEADER,
    PART_OF_A_TUPLE,
    SET_OF_A_RULE,
    START_HEADER,
    START_IN_A_NAME,
    START_IN_A_TUPLE,
)
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Directive, Problem, Scope, SymbolNode

_ADDRESS = regex(r"https?://\S+")
_RULED_LINE = regex(r"[-=*_~}{ \t]+|\w+：")
_UNDERLINED = regex(r"\w[\w ,&/()—–'.-]*+:?[ \t]*+(?:\r\n|\r|\n)[ \t]*+(?:-{4,}|={4,})\s")
_NEARLY_AN_ARROW = regex(r"[ \t]*+(?:::|:==|=:|:-)[^\r\n]*\w")
_NUMBERED_TITLE = regex(p.NUMBERED_TITLE)
_BEFORE_THE_RULES = regex(rf"P[ \t]*+=[ \t{{]*+{p.LINE_END}")
_LONGEST_HEAD = 50
_MOST_LINES = 200
_FEWEST_PARTS_OF_A_TUPLE = 3


def stray_problems(
    text: str, stray: Extent, comments: list[Token], style: Style
) -> Iterator[Problem]:
    """Nothing for what courses put around their rules as a matter of course."""
    first, last = stray.tokens[0], stray.tokens[-1]
    for token in stray.tokens:
        if token.kind == "control" or (token.kind == "unclosed" and token.text[0] in "/("):
            yield Problem(token.kind, token.start, token.end, (token.text[:2],))
            return
    if first.kind in ("bar", "arrow") or first.text == style.arrow:
        yield Problem("no-head", first.start, first.end, (first.text,))
        return
    starts = _line_starts(text, stray)
    others = [at for at in starts if not _is_furniture(text, at) and not _is_title(text, at)]
    if _is_a_tuple(text, starts):
        others = [at for at in others if not PART_OF_A_TUPLE.match(text, at)]
    unread = next(filter(None, (unread_head(text, at, style.arrow) for at in others)), None)
    if not others or (not unread and _is_list(text, stray, comments)):
        return
    line = [token for token in stray.tokens[:50] if token.start < p.line_end(text, first.start)]
    if others[0] == first.start and (first.kind == "name" or looks_like_a_head(text, stray)):
        details = (first.text, style.arrow)
        is_attached = stray.attached and not _is_column(stray, starts)
        is_attached = is_attached and not _is_heading(text, first.start)
        is_slip = len(style.arrow) > 1 and _NEARLY_AN_ARROW.match(text, first.end)
        if is_attached or is_slip or any(token.kind == "bar" for token in line):
            yield unread or Problem("no-arrow", first.start, line[-1].end, details)
            return
        if len(stray.tokens) <= 2 and looks_like_a_head(text, stray) and last.text != ":":
            yield Problem("title-or-head", first.start, last.end, details)
            return
    yield unread or Problem("ignored-text", first.start, last.end)


def _line_starts(text: str, stray: Extent) -> list[int]:
    starts, line_end = list[int](), -1
    for token in stray.tokens:
        if token.start > line_end and len(starts) < _MOST_LINES:
            starts.append(token.start)
            line_end = p.line_end(text, token.start)
    return starts


def _is_a_tuple(text: str, starts: list[int]) -> bool:
    parts = [at for at in starts if PART_OF_A_TUPLE.match(text, at)]
    has_rules = any(
        arrow in text[starts[0] : p.line_end(text, starts[-1])] for arrow in p.PLAIN_ARROWS
    )
    has_its_p = any(_BEFORE_THE_RULES.match(text, at) for at in parts)  # A legend has none.
    return len(parts) >= _FEWEST_PARTS_OF_A_TUPLE and has_its_p and not has_rules


def _is_furniture(text: str, start: int) -> bool:
    line = text[start : p.line_end(text, start)].strip()
    is_header = (HEADER.match(line) and not line.isalpha()) or START_HEADER.match(line)
    is_decoration = _ADDRESS.fullmatch(line) or _RULED_LINE.fullmatch(line)
    return bool(is_header or is_decoration or SET_OF_A_RULE.match(line))


def _is_title(text: str, start: int) -> bool:
    """Words above a ruled line."""
    return _UNDERLINED.match(text, start) is not None


def _is_heading(text: str, start: int) -> bool:
    """`Lexicon` or `2. Statements`, which is no half-typed rule."""
    return bool(HEADER.match(text, start) or _NUMBERED_TITLE.match(text, start))


def _is_list(text: str, stray: Extent, comments: list[Token]) -> bool:
    """Symbols below a line or a comment such as `Terminals:`."""
    start = stray.tokens[0].start
    above = [comment.text for comment in comments if comment.end <= start][-1:]
    is_announced = any(map(ANNOUNCES_A_LIST.search, above)) and len(stray.tokens) > 1
    has_bars = any(token.kind == "bar" for token in stray.tokens)
    return not has_bars and (is_announced or bool(HEADER.match(text, start) and stray.tokens[1:]))


def _is_column(stray: Extent, starts: list[int]) -> bool:
    return len(starts) > 2 and len(starts) == len(stray.tokens)


def unread_head(text: str, start: int, arrow: str) -> Problem | None:
    """A doubt, if the line at `start` has the arrow after a few characters that are no name."""
    line = text[start : min(p.line_end(text, start), start + 400)]
    head, found, body = line.partition(arrow)
    if (
        not found
        or not any(map(str.isalnum, head))
        or len(head) > _LONGEST_HEAD
        or len(head.split()) > 3
    ):
        return None
    if arrow in (":", "=") and (" | " not in body or head.count("'") % 2 or head.count('"') % 2):
        return None  # Prose has these too.
    return Problem("unread-head", start, start + len(head.rstrip()), (head.strip(),))


def start_header(text: str, stray: Extent, scope: Scope) -> Directive | None:
    """A line such as `Axioma = P` or `G[P]:` says what `%start P` does."""
    starts = _line_starts(text, stray)
    is_a_tuple = _is_a_tuple(text, starts)
    for start in starts:
        found = START_HEADER.match(text, p.line_start(text, start))
        if is_a_tuple and not found:
            found = START_IN_A_TUPLE.match(text, start)
        if directive := _as_start(found or START_IN_A_NAME.match(text, start), start, scope):
            return directive
    return None


def start_label(text: str, first: Token, head: Token, scope: Scope) -> Directive | None:
    """So does the `G[P]:` before the rule of another name."""
    found = START_IN_A_NAME.match(text, first.start)
    return _as_start(found, first.start, scope) if found and found["name"] != head.text else None


def _as_start(found: re.Match[str] | None, start: int, scope: Scope) -> Directive | None:
    if not found or (name := p.name_of(found["name"])) not in scope.names:
        return None
    symbol = SymbolNode(*found.span("name"), name, found["name"])
    return Directive("start", start, found.end("name"), (symbol,))
