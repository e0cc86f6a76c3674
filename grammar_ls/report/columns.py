"""Text that is safe on a terminal, and lines up there."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

from grammar_ls.report.stand_ins import as_shown

T = TypeVar("T")

_DEEPEST_INDENTED = 40
_USUAL_SIGNS = re.compile("[ -~ε→•…]*")
"""Each takes one column, and most grammars have no others, so rich's tables need not be loaded."""
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]"
)


def printable(text: str) -> str:
    """`text`, as long as it was, without the characters that a terminal would act on."""
    return _UNPRINTABLE.sub("\ufffd", text).replace("\t", " ")


def width(text: str) -> int:
    if text.isascii():
        return len(text)
    text = as_shown(text)
    if _USUAL_SIGNS.fullmatch(text):
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def padded(text: str, columns: int) -> str:
    return text + " " * (columns - width(text))


def grid(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """A table with a line under its first row."""
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    for number, row in enumerate(rows):
        yield " | ".join(map(padded, row, widths)).rstrip()
        if not number:
            yield "-+-".join("-" * columns for columns in widths)


def subscript(number: int) -> str:
    return str(number).translate(_SUBSCRIPTS)


def branches(root: T, label: Callable[[T], str], children: Callable[[T], list[T]]) -> Iterator[str]:
    """A tree as indented lines. Past some depth, a number stands for the indentation."""
    todo = [(root, "", "", 0)]
    while todo:
        node, lead, below, depth = todo.pop()
        if depth > _DEEPEST_INDENTED:
            lead = f"{below}[{depth}] "
        yield printable(lead + label(node))
        for number, child in enumerate(reversed(children(node))):
            branch, trunk = ("├─ ", "│  ") if number else ("└─ ", "   ")
            deeper = below + trunk if depth < _DEEPEST_INDENTED else below
            todo.append((child, below + branch, deeper, depth + 1))


def csv_line(cells: Iterable[str]) -> str:
    # A spreadsheet would take `+ T E'` for a formula.
    safe = (
        "'" + cell if cell.lstrip().startswith(("=", "+", "-", "@")) else cell for cell in cells
    )
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="").writerow(safe)
    return buffer.getvalue()
