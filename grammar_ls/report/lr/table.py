"""An LR table in every format: the numbered productions, then ACTION and GOTO side by side."""

import json
from collections.abc import Callable, Iterator

from grammar_ls.analysis.lr.table import Cell
from grammar_ls.ide.markup import escape
from grammar_ls.report import latex, tabular
from grammar_ls.report.columns import csv_line, padded, width
from grammar_ls.report.lr.conflicts import caveats, conflict_lines, summary
from grammar_ls.report.lr.data import table_data
from grammar_ls.report.lr.views import LrView, cell_code
from grammar_ls.report.sets import markdown_cell, markdown_table
from grammar_ls.report.table import WIDEST_GRID, check_grid


def _grid(view: LrView, action: Callable[[Cell], str]) -> list[list[str]]:
    """The rows under the heading."""
    check_grid(view.size * (len(view.terminals) + len(view.nonterminals)))
    return [
        [
            str(row.state),
            *(action(row.actions[t]) if t in row.actions else "" for t in view.terminals),
            *(str(row.gotos.get(name, "")) for name in view.nonterminals),
        ]
        for row in view.rows
    ]


def _heading(view: LrView) -> list[str]:
    return view.spelling.each([*view.terminals, *view.nonterminals])


def _marked(cell: Cell) -> str:
    if not cell.is_settled:
        return f"!!{cell_code(cell)}"
    return f"{cell_code(cell)}*" if cell.decisions else cell_code(cell)


def _text(view: LrView) -> Iterator[str]:
    listing = _text_grid(view) or list(_text_rows(view))
    conflicts = list(conflict_lines(view))
    yield from (summary(view), *caveats(view), "")
    column = len(str(len(view.productions) - 1)) + 2
    for number, production in enumerate(view.productions):
        yield f"{f'({number})':>{column}} {production}"
    yield from ("", *listing)
    legend = []
    if view.conflicts:
        legend.append("!! marks a conflict")
    if view.settled:
        legend.append("* marks what precedence chose")
    if legend:
        yield from ("", "; ".join(legend))
    yield from conflicts


def _text_grid(view: LrView) -> list[str]:
    """Nothing if it is too wide to read."""
    heading = ["State", *_heading(view)]
    if sum(width(text) + 2 for text in heading) > WIDEST_GRID:
        return []
    rows, split = [heading, *_grid(view, _marked)], 1 + len(view.terminals)
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    parts = [["", "ACTION", "GOTO"]]
    for row in rows:
        cells = list(map(padded, row, widths))
        parts.append([cells[0], "  ".join(cells[1:split]), "  ".join(cells[split:])])
    widths = [max(map(width, column)) for column in zip(*parts, strict=True)]
    lines = [" | ".join(map(padded, row, widths)).rstrip() for row in parts]
    lines.insert(2, "-+-".join("-" * columns for columns in widths))
    return lines if len(lines[2]) <= WIDEST_GRID else []


def _text_rows(view: LrView) -> Iterator[str]:
    spelled = view.spelling.symbols
    for row in view.rows:
        entries: dict[str, list[str]] = {}
        for token, cell in row.actions.items():
            entries.setdefault(_marked(cell), []).append(spelled[token])
        entries |= {f"goto {target}": [spelled[name]] for name, target in row.gotos.items()}
        column = max(map(len, entries), default=0)
        yield f"State {row.state}"
        yield from (f"  {entry:<{column}}  on {'  '.join(on)}" for entry, on in entries.items())


def _markdown(view: LrView) -> Iterator[str]:
    def action(cell: Cell) -> str:
        if not cell.is_settled:
            return f"**conflict:** {cell_code(cell)}"
        return f"*{cell_code(cell)}*" if cell.decisions else cell_code(cell)

    rows = _grid(view, action)
    for line in summary(view), *caveats(view):
        yield from (escape(line), "")
    numbered = ([str(number), markdown_cell(text)] for number, text in enumerate(view.productions))
    yield from markdown_table([["Number", "Production"], *numbered])
    yield ""
    yield from markdown_table([["State", *map(markdown_cell, _heading(view))], *rows])
    if view.settled:
        yield from ("", "What precedence chose is in italics.")
    # An indented block of code, which no text in it can end.
    yield from (line and f"    {line}" for line in conflict_lines(view))


def _csv(view: LrView) -> Iterator[str]:
    def action(cell: Cell) -> str:
        return cell_code(cell) if cell.is_settled else f"conflict: {cell_code(cell)}"

    heading = ["State", *_heading(view)]
    rows = [heading, *_grid(view, action), [], ["Number", "Production"]]
    rows += [[str(number), text] for number, text in enumerate(view.productions)]
    for row in rows:
        yield csv_line(row + [""] * (len(heading) - len(row)))


def _latex(view: LrView) -> Iterator[str]:
    def action(cell: Cell) -> str:
        if not cell.is_settled:
            return rf"\fbox{{{cell_code(cell)}}}"
        return rf"\textit{{{cell_code(cell)}}}" if cell.decisions else cell_code(cell)

    numbered = [[f"({n})", latex.typewritten(text)] for n, text in enumerate(view.productions)]
    heading = ["State", *map(latex.typewritten, _heading(view))]
    spans = ["", *["ACTION"] * len(view.terminals), *["GOTO"] * len(view.nonterminals)]
    table = tabular.tables([heading, *_grid(view, action)], "c", spans)
    return tabular.fragment([*tabular.listing(numbered), *table])


def _json(view: LrView) -> Iterator[str]:
    yield json.dumps(table_data(view))


_FORMATS = {"text": _text, "markdown": _markdown, "csv": _csv, "latex": _latex, "json": _json}


def lr_table_lines(view: LrView, form: str) -> Iterator[str]:
    return _FORMATS[form](view)
