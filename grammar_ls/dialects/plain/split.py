"""Cuts a text into blocks that can each be read alone.

A block begins at a line with a name and an arrow, or with a directive, and runs up to the next.
"""

import re
from bisect import bisect_right
from collections import Counter
from itertools import accumulate, pairwise
from typing import NamedTuple

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.comments import without_block_comments
from grammar_ls.syntax.edit import shared_prefix, shared_suffix

_BEGINNING = (
    rf"(?P<indent>{p.BLANK}*+)(?:{p.DIRECTIVE}|(?:{p.RULE_NUMBER}{p.BLANK}*+)?"
    rf"(?:{p.NAME}|{p.PADDED_ANGLE_NAME})"
    rf"(?=(?:{p.SPACE}++|{p.LINE_COMMENT})*+(?P<arrow>{p.ARROW})))"
)
# A literal first character lets the search skip from line to line.
_AFTER_A_LINE_FEED = re.compile(rf"\n{_BEGINNING}")
_SAME_ARROW = dict.fromkeys(("→", "⟶", "–>", "—>"), "->")


class Split(NamedTuple):
    texts: list[str]
    """The blocks, which add up to the text."""
    arrow: str
    """The usual one."""
    is_regular: bool
    """There is one kind of arrow and no open comment, so no block depends on a distant one."""


def split(text: str, parenthesis_comments: bool = True) -> Split:
    masked, closed = without_block_comments(text, parenthesis_comments)
    found = list(_AFTER_A_LINE_FEED.finditer("\n" + masked.replace("\r", "\n")))
    counts = Counter([match["arrow"] for match in found])
    del counts[None]
    arrow = _usual_arrow(counts, found)
    if len(counts) > 1:
        found = [match for match in found if _begins_a_block(match, arrow)]
    cuts = [0, *(match.start() for match in found), len(text)]
    texts = [text[start:end] for start, end in pairwise(cuts) if start < end]
    return Split(texts, arrow, closed and len(counts) == 1)


def split_again(text: str, old_text: str, old: Split) -> tuple[Split, int, int]:
    """The split after an edit, and how many blocks at its start and at its end are as they were."""
    if old.is_regular:
        head = shared_prefix(old_text, text)
        tail = shared_suffix(old_text, text, min(len(old_text), len(text)) - head)
        starts = list(accumulate(map(len, old.texts), initial=0))
        # One block more on each side: an edit can take a head away, or join two lines.
        first = max(0, bisect_right(starts, head) - 2)
        stop = min(bisect_right(starts, len(old_text) - tail) + 1, len(old.texts))
        window = split(text[starts[first] : starts[stop] + len(text) - len(old_text)])
        if window.is_regular and window.arrow == old.arrow:
            texts = [*old.texts[:first], *window.texts, *old.texts[stop:]]
            return old._replace(texts=texts), first, len(old.texts) - stop
    return split(text), 0, 0


def _usual_arrow(counts: Counter[str], found: list[re.Match[str]]) -> str:
    if len(counts) < 2:
        return next(iter(counts), "->")
    # `Author: Ada` above a short grammar, and `id = Expr` on a continuation line, are no rules.
    weights: Counter[str] = Counter()
    for match in found:
        if arrow := match["arrow"]:
            weights[arrow] += (1 if match["indent"] else 3) * (1 if arrow in (":", "=") else 4)
    return weights.most_common(1)[0][0]


def _begins_a_block(match: re.Match[str], usual: str) -> bool:
    arrow = match["arrow"]
    if arrow is None or _SAME_ARROW.get(arrow, arrow) == _SAME_ARROW.get(usual, usual):
        return True
    return arrow in p.PLAIN_ARROWS and not match["indent"]
