"""The sets with the round in which each member came, as a lecture's worked table has them."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from grammar_ls.analysis.rounds import last_round, rounds
from grammar_ls.ide.document import Document
from grammar_ls.report import latex, tabular
from grammar_ls.report.columns import grid, printable, subscript, width
from grammar_ls.report.sets import markdown_cell, markdown_table
from grammar_ls.report.table import WIDEST_GRID

_HEADING = ["Rule", "Nullable", "FIRST", "FOLLOW"]


class Member(NamedTuple):
    text: str
    round: int


class RoundsRow(NamedTuple):
    """One rule, in the user's spelling."""

    name: str
    nullable: int | None
    first: list[Member]
    follow: list[Member]


def rounds_rows(document: Document) -> tuple[list[RoundsRow], str]:
    """The rows, and a sentence on how to read them."""
    found, spell = rounds(document.analysis), document.source.spell

    def members(terminals: dict[str, int]) -> list[Member]:
        return [
            Member(printable(spell(terminal)), number) for terminal, number in terminals.items()
        ]

    rows = [
        RoundsRow(
            printable(spell(name)),
            found.nullable.get(name),
            members(found.first[name]),
            members(found.follow[name]),
        )
        for name in document.grammar.names
    ]
    nullable = max(found.nullable.values(), default=0)
    return rows, (
        "A subscript is the round that adds it. The last round that adds anything: "
        f"{nullable} for nullable, {last_round(found.first)} for FIRST, "
        f"{last_round(found.follow)} for FOLLOW."
    )


def _cells(
    row: RoundsRow, code: Callable[[str], str], low: Callable[[int], str], joint: str
) -> list[str]:
    nullable = "no" if row.nullable is None else f"yes{low(row.nullable)}"
    first, follow = (
        joint.join(code(text) + low(number) for text, number in members)
        for members in (row.first, row.follow)
    )
    return [code(row.name), nullable, first, follow]


def _text(rows: list[RoundsRow], legend: str) -> Iterator[str]:
    """A grid if it is narrow enough to read; else each rule as a list."""
    cells = [_cells(row, str, subscript, "  ") for row in rows]
    if sum(max(map(width, column)) for column in zip(*cells, strict=True)) <= WIDEST_GRID // 2:
        yield from grid([_HEADING, *cells])
    else:
        for name, *sets in cells:
            yield name
            for label, text in zip(("nullable", "FIRST", "FOLLOW"), sets, strict=True):
                yield f"  {label:<9} {text}".rstrip()
    yield from ("", legend)


def _markdown(rows: list[RoundsRow], legend: str) -> Iterator[str]:
    cells = (_cells(row, markdown_cell, subscript, ", ") for row in rows)
    yield from markdown_table([_HEADING, *cells])
    yield from ("", legend)


def _latex(rows: list[RoundsRow], legend: str) -> Iterator[str]:
    cells = [_cells(row, latex.typewritten, lambda number: f"$_{{{number}}}$", " ") for row in rows]
    return tabular.fragment([f"% {legend}", *tabular.wrapping_tables([_HEADING, *cells], 2)])


_FORMATS = {"text": _text, "markdown": _markdown, "latex": _latex}


def rounds_lines(document: Document, form: str) -> Iterator[str]:
    return _FORMATS[form](*rounds_rows(document))
