"""Text that is safe on a terminal, and lines up there."""

import re
from collections.abc import Iterator, Sequence

from grammar_ls.report.stand_ins import as_shown

_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]"
)


def printable(text: str) -> str:
    """`text`, as long as it was, without the characters that a terminal would act on."""
    return _UNPRINTABLE.sub("\ufffd", text).replace("\t", " ")


def width(text: str) -> int:
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(as_shown(text))


def padded(text: str, columns: int) -> str:
    return text + " " * (columns - width(text))


def grid(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """A table with a line under its first row."""
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    for number, row in enumerate(rows):
        yield " | ".join(map(padded, row, widths)).rstrip()
        if not number:
            yield "-+-".join("-" * columns for columns in widths)
