"""Grids as LaTeX `tabular`s, with no package. Cells are LaTeX already.

TeX cannot break a tabular, and stops at one that is six metres long or wide. So a large grid is cut
into parts that each fit a page, and that each repeat the heading and the first column.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from math import ceil

from grammar_ls.report.latex import FALLBACK, FALLBACK_COMMAND

_PAGE_LINES = 40
_PAGE_CHARACTERS = 66
_WIDEST_UNCUT = 160
"""A grid that is a little too wide is better scaled or turned than cut."""
_BETWEEN = r"\par\medskip"
_COMMAND = re.compile(r"\\text(?:tt|it|subscript)|\\fbox|\\shortstack\[l\]|[{}$_]")
_SIGN = re.compile(r"\\[A-Za-z]+")
_LINE_BREAK = r" \\ "


def fragment(lines: Iterable[str]) -> Iterator[str]:
    """The lines, after the definition that they need, if any."""
    lines = list(lines)
    if lines[-1] == _BETWEEN:
        lines.pop()
    if any(FALLBACK_COMMAND in line for line in lines):
        yield FALLBACK + "%"
    yield from lines


def _length(cell: str) -> int:
    """About how many characters wide it is set."""
    return max(len(_SIGN.sub("x", _COMMAND.sub("", line))) for line in cell.split(_LINE_BREAK))


def _batches(sizes: Sequence[int], room: int) -> Iterator[range]:
    start = used = 0
    for index, size in enumerate(sizes):
        if used and used + size > room:
            yield range(start, index)
            start, used = index, 0
        used += size
    yield range(start, len(sizes))


def _tabular(columns: str, rows: Iterable[Sequence[str]]) -> Iterator[str]:
    yield from (f"\\begin{{tabular}}{{{columns}}}", r"\hline")
    yield from (" & ".join(row) + r" \\ \hline" for row in rows)
    yield from (r"\end{tabular}", _BETWEEN)


def listing(rows: list[list[str]]) -> Iterator[str]:
    """Numbered lines, with no rules between them."""
    for start in range(0, len(rows), _PAGE_LINES):
        yield r"\begin{tabular}{rl}"
        yield from (" & ".join(row) + r" \\" for row in rows[start : start + _PAGE_LINES])
        yield from (r"\end{tabular}", _BETWEEN)


def tables(rows: list[list[str]], alignment: str, spans: Sequence[str] = ()) -> Iterator[str]:
    """`spans` has, for each column, the title above its heading."""
    widths = [2 + max(map(_length, set(column))) for column in zip(*rows, strict=True)]
    is_cut = sum(widths) > _WIDEST_UNCUT
    room = max(_PAGE_CHARACTERS - widths[0], _PAGE_CHARACTERS // 2) if is_cut else _WIDEST_UNCUT
    for batch in _batches(widths[1:], room):
        part = slice(batch.start + 1, batch.stop + 1)
        heading, *body = ([row[0], *row[part]] for row in rows)
        above = [_spanning([spans[0], *spans[part]]), heading] if spans else [heading]
        if is_cut:
            body = [row for row in body if any(row[1:])]
        heights = [1 + max(cell.count(_LINE_BREAK) for cell in row) for row in body]
        for lines in _batches(heights, _PAGE_LINES):
            columns = "|l|" + f"{alignment}|" * len(batch)
            yield from _tabular(columns, above + body[lines.start : lines.stop])


def _spanning(titles: list[str]) -> list[str]:
    groups = ((title, len(list(columns))) for title, columns in groupby(titles))
    return [title and rf"\multicolumn{{{count}}}{{c|}}{{{title}}}" for title, count in groups]


def wrapping_tables(rows: list[list[str]], wrapped: int) -> Iterator[str]:
    """The last `wrapped` columns share what the others leave of the line, if they need to."""
    widths = [2 + max(map(_length, column)) for column in zip(*rows, strict=True)]
    fixed = len(widths) - wrapped
    if sum(widths) <= _PAGE_CHARACTERS:
        yield from tables(rows, "l")
        return
    room = max(12, (_PAGE_CHARACTERS - sum(widths[:fixed])) // wrapped)
    columns = "|" + "l|" * fixed + rf"p{{{room / _PAGE_CHARACTERS:.2f}\linewidth}}|" * wrapped
    heading, *body = rows
    heights = [max(ceil(_length(cell) / room) for cell in row[fixed:]) + 1 for row in body]
    body = [
        row[:fixed] + [rf"\rightskip0pt plus1fil\relax {cell}" for cell in row[fixed:]]
        for row in body
    ]
    for lines in _batches(heights, _PAGE_LINES):
        yield from _tabular(columns, [heading, *body[lines.start : lines.stop]])
