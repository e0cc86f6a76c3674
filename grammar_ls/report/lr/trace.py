"""The steps of an LR parser, with the stack as a textbook writes it: `0 E 1 + 6`."""

from collections.abc import Iterator

from grammar_ls.ide.document import Document
from grammar_ls.parsing.bottom_up import LrParse
from grammar_ls.parsing.lexer import Lexeme
from grammar_ls.parsing.lr_replay import lr_moves
from grammar_ls.parsing.shift_reduce import Run
from grammar_ls.report.lr.spelling import Spelling
from grammar_ls.report.lr.views import cell_code
from grammar_ls.report.trace import TraceRow, input_ahead

_MOST_STATES = 12


def lr_trace_rows(
    document: Document, parse: LrParse, run: Run, lexemes: list[Lexeme]
) -> Iterator[TraceRow]:
    """The stack has its top on the right."""
    table, spelling = parse.table, Spelling(document.source, parse.table.augmented)
    for states, position, action in lr_moves(table, parse.start, run):
        stack = ["…"] if len(states) > _MOST_STATES else []
        for state in states[-_MOST_STATES:]:
            stack += [*spelling.each(table.automaton.symbols_of([state])), str(state)]
        if action is None:
            text = "error"
        elif action.kind == "reduce":
            text = f"reduce by ({action.number}) {spelling.production(action.number)}"
        else:
            text = f"shift {action.number}" if action.kind == "shift" else "accept"
        cell = table.cell(states[-1], lexemes[min(position, len(lexemes) - 1)].terminal)
        if not cell.is_settled:
            text += f"  !! conflict {cell_code(cell)}"
        elif cell.decisions:
            text += "  (by precedence)"
        yield TraceRow(" ".join(stack), input_ahead(lexemes, position), text)
