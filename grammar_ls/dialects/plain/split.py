"""Cuts a text into blocks that can each be read alone.

A block begins at a line with a name and an arrow, or with a directive, and runs up to the next.
"""

import re
from bisect import bisect_right
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from grammar_ls.dialects.plain import arrows
from grammar_ls.dialects.plain.arrows import Line
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.comments import without_block_comments
from grammar_ls.syntax.edit import shared_prefix, shared_suffix
from grammar_ls.syntax.spellings import any_arrow
from grammar_ls.syntax.style import USUAL_COMMENTS, Actions, Layout, Quotes

_ODD_NAME = (
    rf"(?!\d){p.NAME}(?:[ ]{p.NAME}){{1,7}}+|\[[^\W\d][\w ]*+\]"
    rf"|{p.NAME}[+*?]{{1,2}}+(?=[ \t])|{p.NAME}[`\"]{{1,2}}+(?=[ \t]*+(?:->|→|::=))"
    r"|<\w[\w -]*+<[\w ,-]++>>"
    r"|<[^\s<>'$\#][^<>\#\r\n]{0,80}+>"
)


class Lexis(NamedTuple):
    """The part of a style that must be known before a text can be cut up."""

    arrow: str | None = None
    """Nothing for whichever of the usual arrows the file mostly has."""
    comments: tuple[str, ...] = USUAL_COMMENTS
    actions: Actions = "none"
    layout: Layout = "free"
    quotes: Quotes = "both"
    choice: str = ""
    loose_angles: bool = False


class Split(NamedTuple):
    texts: list[str]
    """The blocks, which add up to the text."""
    arrow: str
    """The usual one."""
    is_regular: bool
    """All heads are alike and no comment is open, so no block depends on a distant one."""
    odd_heads: frozenset[str] = frozenset()


@lru_cache(16)
def _beginnings(arrow: str | None) -> re.Pattern[str]:
    # A literal first character lets the search skip from line to line.
    return re.compile(
        rf"\n(?P<indent>{p.BLANK}*+)(?:{p.DIRECTIVE}|(?:{p.RULE_NUMBER}{p.BLANK}*+)?"
        rf"(?!{p.TYPED_KEYWORD})"
        rf"(?:(?P<name>{p.PRIMED_HEAD}|{p.NAME}|{p.PADDED_ANGLE_NAME})|(?P<odd>{_ODD_NAME}))"
        rf"(?=(?:{p.SPACE}++|{p.LINE_COMMENT})*+(?P<arrow>{any_arrow(arrow)})))"
    )


def split(text: str, lexis: Lexis, parenthesis_comments: bool = True) -> Split:
    masked, closed = without_block_comments(text, parenthesis_comments)
    found = list(_beginnings(lexis.arrow).finditer("\n" + masked.replace("\r", "\n")))
    seen = {match["arrow"] for match in found} - {None}
    is_alike = len(seen) == 1 and lexis.arrow in (None, *seen) and lexis.layout == "free"
    if is_alike and not any(match["odd"] for match in found):
        return Split(_cut(text, [match.start() for match in found]), seen.pop(), closed)
    lines = [_line(match) for match in found if match["arrow"]]
    arrow, odd = lexis.arrow or arrows.usual_arrow(lines), []
    if arrow == "::=":
        lines = [arrows.with_mistyped_arrow(masked, line) for line in lines]
    lines = [
        line for line in lines if line.arrow == arrow or not p.CHAIN_IN_PROSE.match(text, line.body)
    ]
    if lexis.layout == "lines":
        heads = [line for line in lines if arrows.is_stacked_head(masked, line, arrow)]
    else:
        odd = arrows.odd_heads(masked, lines, arrow)
        heads = [line for line in lines if arrows.is_head(line, arrow)] + odd
    directives = [match.start() for match in found if not match["arrow"]]
    cuts = sorted(directives + [line.start for line in heads])
    return Split(_cut(text, cuts), arrow, False, frozenset(line.head for line in odd))


def head_lines(text: str, arrow: str | None) -> list[Line]:
    """Every line that begins like a rule, with a usual arrow or with `arrow`."""
    found = _beginnings(arrow).finditer("\n" + text.replace("\r", "\n"))
    return [_line(match) for match in found if match["arrow"]]


def _line(match: re.Match[str]) -> Line:
    head, is_odd = match["name"] or match["odd"], bool(match["odd"])
    body = match.end("arrow") - 1  # The search began with a line feed of its own.
    indent = len(match["indent"].replace(p.HIDDEN, ""))
    return Line(match.start(), indent, head, is_odd, match["arrow"], body)


def _cut(text: str, cuts: list[int]) -> list[str]:
    return [text[start:end] for start, end in pairwise([0, *cuts, len(text)]) if start < end]


def split_again(text: str, lexis: Lexis, old_text: str, old: Split) -> tuple[Split, int, int]:
    """The split after an edit, and how many blocks at its start and at its end are as they were."""
    if old.is_regular:
        head = shared_prefix(old_text, text)
        tail = shared_suffix(old_text, text, min(len(old_text), len(text)) - head)
        starts = list(accumulate(map(len, old.texts), initial=0))
        # One block more on each side: an edit can take a head away, or join two lines.
        first = max(0, bisect_right(starts, head) - 2)
        stop = min(bisect_right(starts, len(old_text) - tail) + 1, len(old.texts))
        window = split(text[starts[first] : starts[stop] + len(text) - len(old_text)], lexis)
        if window.is_regular and window.arrow == old.arrow:
            texts = [*old.texts[:first], *window.texts, *old.texts[stop:]]
            return old._replace(texts=texts), first, len(old.texts) - stop
    new = split(text, lexis)
    head = _shared(old.texts, new.texts)
    return new, head, _shared(old.texts[head:][::-1], new.texts[head:][::-1])


def _shared(one: list[str], other: list[str]) -> int:
    pairs = enumerate(zip(one, other, strict=False))
    return next((i for i, (a, b) in pairs if a != b), min(len(one), len(other)))
