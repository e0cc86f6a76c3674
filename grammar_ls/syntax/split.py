"""Cuts a text into blocks that can each be read alone.

A block begins at a line with a name and an arrow, or with a directive, and runs up to the next.
This is the only pass over the whole text that an edit repeats.
"""

import re
from collections import Counter
from itertools import pairwise

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.comments import without_block_comments

_BEGINNING = (
    rf"(?P<indent>{p.BLANK}*+)(?:{p.DIRECTIVE}|(?:{p.RULE_NUMBER}{p.BLANK}*+)?"
    rf"(?:{p.NAME}|{p.PADDED_ANGLE_NAME})"
    rf"(?=(?:{p.SPACE}++|{p.LINE_COMMENT})*+(?P<arrow>{p.ARROW})))"
)
# A literal first character lets the search skip from line to line.
_AFTER_A_LINE_FEED = re.compile(rf"\n{_BEGINNING}")
_SAME_ARROW = {"→": "->", "⟶": "->"}


def split(text: str, parenthesis_comments: bool) -> tuple[list[str], str]:
    """The blocks' texts, which add up to `text`, and the file's usual arrow."""
    searched = "\n" + without_block_comments(text, parenthesis_comments).replace("\r", "\n")
    found = list(_AFTER_A_LINE_FEED.finditer(searched))
    counts = Counter([match["arrow"] for match in found])
    del counts[None]
    arrow = _usual_arrow(counts, found)
    if len(counts) > 1:
        found = [match for match in found if _begins_a_block(match, arrow)]
    cuts = [0, *(match.start() for match in found), len(text)]
    return [text[start:end] for start, end in pairwise(cuts) if start < end], arrow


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
