"""Numbers that stand for the productions in a predictive table that would be too wide."""

from collections.abc import Iterator

from grammar_ls.ide.document import Document
from grammar_ls.report.columns import width
from grammar_ls.report.table import PredictiveTable, TableRow, has_row

_CELL_PADDING = 3


def is_wide(table: PredictiveTable, columns: int = 110) -> bool:
    """Whether, with the alternatives written out, a line has more characters than `columns`."""
    widths = {string: width(label) for string, label in table.columns.items()}
    for row in table.rows:
        sizes = list(map(width, row.alternatives))
        for string, cell in row.cells.items():
            widths[string] = max(widths[string], *(sizes[index] for index in cell))
    labels = max((width(row.label) for row in table.rows), default=0)
    return labels + sum(widths.values()) + _CELL_PADDING * (len(widths) + 1) > columns


def numbered(document: Document, table: PredictiveTable) -> Iterator[tuple[TableRow, int]]:
    """Each row with the number of its first alternative. They count from 1 in the whole table."""
    firsts, number = {}, 1
    for name, rule in document.grammar.rules.items():
        if has_row(rule):
            firsts[name] = number
            number += len(rule.bodies)
    return ((row, firsts[row.name]) for row in table.rows)
