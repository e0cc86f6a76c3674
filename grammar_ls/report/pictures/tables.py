"""The sets, the LL and LR tables and a trace, as pictures."""

from collections.abc import Iterable
from textwrap import wrap

from grammar_ls.ide.document import Document
from grammar_ls.report.columns import subscript
from grammar_ls.report.lr.views import LrView, RowView, cell_code
from grammar_ls.report.numbering import is_wide, numbered
from grammar_ls.report.pictures.grids import Cell, check_cells, grid_picture
from grammar_ls.report.pictures.shapes import Picture
from grammar_ls.report.rounds import Member, rounds_rows
from grammar_ls.report.sets import rule_sets
from grammar_ls.report.table import table_of
from grammar_ls.report.trace import TraceRow

_SET_COLUMNS = 44
_SETS_HEADING = ["Rule", "Nullable", "FIRST", "FOLLOW"]


def _heading(texts: Iterable[str]) -> list[Cell]:
    return [Cell([text], "heading") for text in texts]


def _members(members: Iterable[str]) -> Cell:
    text = "  ".join(member.replace(" ", "\N{NO-BREAK SPACE}") for member in members)
    return Cell(wrap(text, _SET_COLUMNS, break_long_words=False, break_on_hyphens=False))


def sets_picture(document: Document) -> Picture:
    rows = [_heading(_SETS_HEADING)]
    for name in document.grammar.names:
        sets = rule_sets(document, name)
        nullable = Cell(["yes" if sets.nullable else "no"])
        rows.append([Cell([sets.name]), nullable, _members(sets.first), _members(sets.follow)])
    return grid_picture("Nullable, FIRST and FOLLOW", rows)


def rounds_picture(document: Document) -> Picture:
    def cell(members: list[Member]) -> Cell:
        return _members(member.text + subscript(member.round) for member in members)

    found, legend = rounds_rows(document)
    rows = [_heading(_SETS_HEADING)]
    for row in found:
        nullable = "no" if row.nullable is None else f"yes{subscript(row.nullable)}"
        rows.append([Cell([row.name]), Cell([nullable]), cell(row.first), cell(row.follow)])
    return grid_picture("The sets, round by round", rows, wrap(legend, 72))


def ll_picture(document: Document, k: int = 1) -> Picture:
    """A wide table has the numbers of its productions, and lists them."""
    table = table_of(document, k)
    check_cells(len(table.rows) * len(table.columns))
    has_numbers = is_wide(table)
    rows, notes = [[Cell([], "heading"), *_heading(table.columns.values())]], list[str]()
    for row, first in numbered(document, table):
        texts = row.alternatives
        if has_numbers:
            head = document.source.spell(row.name)
            notes += [f"({first + i}) {head} → {body}" for i, body in enumerate(texts)]
            texts = [str(first + i) for i in range(len(texts))]
        cells = [[texts[i] for i in row.cells.get(string, ())] for string in table.columns]
        rows.append(
            _heading([row.label]) + [Cell(c, "conflict" if len(c) > 1 else "quiet") for c in cells]
        )
    return grid_picture(f"LL({k}) table", rows, notes)


def lr_picture(view: LrView) -> Picture:
    def action(row: RowView, token: str) -> Cell:
        if (cell := row.actions.get(token)) is None:
            return Cell([])
        return Cell([cell_code(cell)], "quiet" if cell.is_settled else "conflict")

    check_cells(view.size * (len(view.terminals) + len(view.nonterminals)))
    rows = [
        _heading(["State", *view.spelling.each(view.terminals)])
        + [Cell([name], "rule") for name in view.spelling.each(view.nonterminals)]
    ]
    for row in view.rows:
        actions = [action(row, token) for token in view.terminals]
        gotos = [Cell([str(row.gotos[n])] if n in row.gotos else []) for n in view.nonterminals]
        rows.append(_heading([str(row.state)]) + actions + gotos)
    notes = [f"({number}) {text}" for number, text in enumerate(view.productions)]
    return grid_picture(f"{view.title} table", rows, notes)


def trace_picture(steps: Iterable[TraceRow]) -> Picture:
    rows = [[Cell([text]) for text in step] for step in steps]
    return grid_picture("Trace", [_heading(["Stack", "Input", "Action"]), *rows])
