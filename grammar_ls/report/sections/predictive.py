"""The predictive table. It has the alternatives if they fit, and else their numbers."""

from collections.abc import Iterator
from typing import NamedTuple

from markupsafe import Markup, escape

from grammar_ls.report.numbering import is_wide, numbered
from grammar_ls.report.pictures.shapes import CHARACTER
from grammar_ls.report.sections.context import PageContext
from grammar_ls.report.table import PredictiveTable, TableRow, table_of

MOST_CELLS = 32_000
"""A browser takes about a third of a second for a grid of this size."""


class _Production(NamedTuple):
    number: int
    head: str
    body: str
    link: Markup
    tokens: list[str]


class _Row(NamedTuple):
    name: str
    label: str
    productions: list[_Production]
    conflicts: list[str]
    cells: Markup


def predictive_table(context: PageContext) -> Markup:
    """A grid that would be too large is a list of the tokens that choose each alternative."""
    table = table_of(context.document, owners=context.names)
    is_grid = len(table.rows) * len(table.columns) <= MOST_CELLS
    has_numbers = not is_grid or is_wide(table, int(context.choices.width / CHARACTER * 1.25))
    rows = []
    for row, first in numbered(context.document, table):
        productions = list(_productions(context, table, row, first))
        conflicts = [table.columns[string] for string, cell in row.cells.items() if len(cell) > 1]
        cells = _cells(table, row, productions, has_numbers) if is_grid else Markup()
        rows.append(_Row(row.name, row.label, productions, conflicts, cells))
    return context.render(
        "predictive.html",
        columns=list(table.columns.values()),
        rows=rows,
        is_grid=is_grid,
        has_numbers=has_numbers,
    )


def _productions(
    context: PageContext, table: PredictiveTable, row: TableRow, first: int
) -> Iterator[_Production]:
    tokens: list[list[str]] = [[] for _ in row.alternatives]
    for string, cell in row.cells.items():
        for index in cell:
            tokens[index].append(table.columns[string])
    head = context.source.spell(row.name)
    for index, body in enumerate(row.alternatives):
        link = context.link(row.name, context.source.alternative_span(row.name, index))
        yield _Production(first + index, head, body, link, tokens[index])


def _cells(
    table: PredictiveTable, row: TableRow, productions: list[_Production], has_numbers: bool
) -> Markup:
    """A template would take ten times as long over thousands of cells."""
    if has_numbers:
        links = [
            f'<a{p.link} title="{escape(p.head[:80])} → {escape(p.body[:160])}">{p.number}</a>'
            for p in productions
        ]
    else:
        links = [f"<a{p.link}>{escape(p.body)}</a>" for p in productions]
    cells = []
    for string in table.columns:
        cell = row.cells.get(string, ())
        opening = '<td class="conflict"><b>conflict</b>' if len(cell) > 1 else "<td>"
        cells.append(f"{opening}{''.join([links[index] for index in cell])}</td>")
    return Markup("".join(cells))
