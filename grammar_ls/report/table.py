"""The predictive table in every format. A group, option or loop has a row under its rule."""

import json
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from grammar_ls.analysis.ll_k import LookaheadSets
from grammar_ls.analysis.shortest import Sentence
from grammar_ls.analysis.table import Row, row, strong_row
from grammar_ls.ide.document import Document
from grammar_ls.ide.wording.phrases import plural
from grammar_ls.model.grammar import Nonterminal
from grammar_ls.report import latex, tabular
from grammar_ls.report.columns import csv_line, grid, padded, printable, width
from grammar_ls.report.sets import markdown_cell, markdown_table
from grammar_ls.support.limits import LimitExceeded, checkpoint

MAX_GRID_CELLS = 20_000_000
WIDEST_GRID = 200


class TableRow(NamedTuple):
    name: str
    label: str
    alternatives: list[str]
    cells: Row


class PredictiveTable(NamedTuple):
    k: int
    columns: dict[Sentence, str]
    """Each lookahead, with the user's spelling of it."""
    rows: list[TableRow]

    @property
    def conflicts(self) -> int:
        return sum(len(cell) > 1 for row in self.rows for cell in row.cells.values())


def has_row(rule: Nonterminal) -> bool:
    """A group with one alternative has nothing to choose."""
    return rule.kind == "rule" or len(rule.bodies) > 1


def table_of(
    document: Document, k: int = 1, owners: Iterable[str] | None = None
) -> PredictiveTable:
    """For k above 1 it is the strong LL(k) table. `owners` keeps it to the rows of those rules."""
    source, grammar, rows = document.source, document.grammar, []
    ahead = LookaheadSets(document.analysis, k) if k > 1 else None
    owners = grammar.names if owners is None else owners
    for rule in (rule for owner in owners for rule in source.nonterminals(owner)):
        checkpoint()
        if has_row(rule):
            name = rule.name
            label = source.spell(rule.owner)
            if rule.kind != "rule":
                label += f": {source.spell(name)}"
            cells = strong_row(ahead, name) if ahead else row(document.analysis, name)
            rows.append(TableRow(name, label, list(map(source.spell_body, rule.bodies)), cells))
    position = grammar.terminal_numbers
    used = sorted(
        {string for row in rows for string in row.cells}, key=lambda s: [position[t] for t in s]
    )
    return PredictiveTable(k, {string: source.spell_body(string) for string in used}, rows)


def check_grid(cells: int) -> None:
    if cells > MAX_GRID_CELLS:
        raise LimitExceeded(
            f"a grid of {cells:,} cells is above the limit of {MAX_GRID_CELLS:,}; use text or json"
        )


def _rows(
    table: PredictiveTable, text: Callable[[str], str], conflict: Callable[[list[str]], str]
) -> Iterator[list[str]]:
    check_grid(len(table.rows) * len(table.columns))
    yield ["", *map(text, table.columns.values())]
    for line in table.rows:
        bodies = list(map(text, line.alternatives))
        shown = {
            s: bodies[c[0]] if len(c) == 1 else conflict([bodies[i] for i in c])
            for s, c in line.cells.items()
        }
        yield [text(line.label), *(shown.get(string, "") for string in table.columns)]


def _marked(bodies: list[str]) -> str:
    return "!! " + " !! ".join(bodies)


def _text(table: PredictiveTable) -> Iterator[str]:
    """A grid if it is narrow enough to read; else each row as a list."""
    lines = list(grid(list(_rows(table, printable, _marked)))) if len(table.columns) < 40 else []
    if lines and width(lines[1]) <= WIDEST_GRID:
        yield from lines
    else:
        for line in table.rows:
            yield printable(line.label)
            column = max((width(table.columns[string]) for string in line.cells), default=0)
            for string, cell in line.cells.items():
                bodies = [line.alternatives[i] for i in cell]
                chosen = _marked(bodies) if len(cell) > 1 else bodies[0]
                yield printable(f"  {padded(table.columns[string], column)}  {chosen}")
    if count := table.conflicts:
        yield from ("", f"!! marks the alternatives in a conflict: {plural(count, 'cell')}")


def _markdown(table: PredictiveTable) -> Iterator[str]:
    return markdown_table(
        _rows(table, markdown_cell, lambda bodies: "**conflict:** " + " or ".join(bodies))
    )


def _csv(table: PredictiveTable) -> Iterator[str]:
    for cells in _rows(table, printable, lambda bodies: "conflict: " + " | ".join(bodies)):
        yield csv_line(cells)


def _latex(table: PredictiveTable) -> Iterator[str]:
    def conflict(bodies: list[str]) -> str:
        return "\\fbox{\\shortstack[l]{" + " \\\\ ".join(bodies) + "}}"

    return tabular.fragment(tabular.tables(list(_rows(table, latex.typewritten, conflict)), "l"))


def _json(document: Document, table: PredictiveTable) -> Iterator[str]:
    rules = document.grammar.rules
    rows = [
        {
            "rule": rules[line.name].owner,
            "part": None if rules[line.name].kind == "rule" else document.source.spell(line.name),
            "alternatives": line.alternatives,
            "cells": [
                {"lookahead": string, "alternatives": cell, "conflict": len(cell) > 1}
                for string, cell in line.cells.items()
            ],
        }
        for line in table.rows
    ]
    yield json.dumps(
        {
            "k": table.k,
            "conflicts": table.conflicts,
            "lookaheads": list(table.columns),
            "rows": rows,
        }
    )


_FORMATS = {"text": _text, "markdown": _markdown, "csv": _csv, "latex": _latex}


def table_lines(document: Document, k: int, form: str) -> Iterator[str]:
    table = table_of(document, k)
    return _json(document, table) if form == "json" else _FORMATS[form](table)
