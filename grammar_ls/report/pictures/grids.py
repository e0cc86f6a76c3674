"""A table as a picture, for a slide."""

from collections.abc import Sequence
from itertools import accumulate
from math import ceil
from typing import NamedTuple

from grammar_ls.report.pictures.shapes import LINE, Box, Picture, Role, Shape, Text, text_width
from grammar_ls.support.limits import LimitExceeded

MAX_CELLS = 100_000
_PADDING = 7
_MARGIN = 8


class Cell(NamedTuple):
    lines: list[str]
    role: Role = "quiet"
    """Of its box."""


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise LimitExceeded(
            f"a table of {count:,} cells is above the limit of {MAX_CELLS:,} for a picture"
        )


def grid_picture(title: str, rows: list[list[Cell]], notes: Sequence[str] = ()) -> Picture:
    """The notes stand under the grid, in as many columns as its width holds."""
    check_cells(sum(map(len, rows)))
    widths = [
        2 * _PADDING + max((text_width(line) for cell in column for line in cell.lines), default=0)
        for column in zip(*rows, strict=True)
    ]
    heights = [_PADDING + LINE * max(1, *(len(cell.lines) for cell in row)) for row in rows]
    lefts, tops = (list(accumulate(sizes, initial=_MARGIN)) for sizes in (widths, heights))
    boxes, texts = list[Box](), list[Shape]()
    for row, top, height in zip(rows, tops, heights, strict=False):
        for cell, left, width in zip(row, lefts, widths, strict=False):
            boxes.append(Box(left, top, width, height, cell.role))
            ink: Role = "plain" if cell.role == "quiet" else cell.role
            for number, line in enumerate(cell.lines):
                y = top + (_PADDING + LINE) / 2 + number * LINE
                texts.append(Text(left + _PADDING, y, line, ink, "start"))
    boxes.sort(key=lambda box: box.role == "conflict")  # Its border lies over its neighbours'.
    right, bottom = lefts[-1], tops[-1]
    if notes:
        column = max(map(text_width, notes)) + 4 * _PADDING
        depth = ceil(len(notes) / max(1, right // column))
        for number, note in enumerate(notes):
            across, down = divmod(number, depth)
            place = _MARGIN + across * column, bottom + (down + 1) * LINE
            texts.append(Text(*place, note, "plain", "start"))
        right, bottom = max(right, column), bottom + (depth + 0.5) * LINE
    return Picture(title, right + _MARGIN, bottom + _MARGIN, [*boxes, *texts])
