"""One method's automaton, table and conflicts as plain data, from which every format is made."""

from collections.abc import Iterator
from typing import NamedTuple

from grammar_ls.analysis.lr.examples import AMBIGUITY_STEPS, Explainer, Explanation
from grammar_ls.analysis.lr.names import TITLES, Method
from grammar_ls.analysis.lr.table import Action, Cell
from grammar_ls.ide.document import Document
from grammar_ls.report.lr.spelling import Spelling
from grammar_ls.support.lazy import lazy
from grammar_ls.support.limits import Budget, LimitExceeded

MAX_CELLS = 1_000_000
"""The cells of a table that are not empty."""
MAX_SHOWN = 2_000_000
"""The items of an automaton and their lookaheads."""
MOST_EXPLAINED = 100
"""Further conflicts have their items and an input, but no search for their cause."""
_STEPS_PER_TABLE = 200_000


class ItemView(NamedTuple):
    production: int
    dot: int
    text: str
    is_kernel: bool
    lookaheads: list[str] | None
    """Terminals, for the two methods whose items have them."""


class StateView(NamedTuple):
    number: int
    items: list[ItemView]
    moves: dict[str, int]
    accepts: bool
    conflicts: list[str]
    """The terminals on which precedence leaves a conflict."""


class RowView(NamedTuple):
    state: int
    actions: dict[str, Cell]
    gotos: dict[str, int]


class ConflictView(NamedTuple):
    cells: list[Cell]
    """Those of one state that have the same reductions, and the same fate."""
    explanation: Explanation
    """Of the first cell."""


def actions_at_odds(cell: Cell) -> tuple[Action, ...]:
    return cell.actions if cell.is_settled else cell.remaining


def kind_of(actions: tuple[Action, ...]) -> str:
    if actions[0].kind == "reduce":
        return "reduce/reduce"
    return f"{actions[0].kind}/{actions[1].kind}"


def action_code(action: Action) -> str:
    """As in a textbook's table: `s5`, `r2` or `acc`."""
    return "acc" if action.kind == "accept" else f"{action.kind[0]}{action.number}"


def cell_code(cell: Cell) -> str:
    return "/".join(map(action_code, cell.remaining)) or "err"


class LrView:
    """Symbols are as in the JSON output. `spelling.symbols` has the user's text for each."""

    def __init__(self, document: Document, method: Method) -> None:
        self.document, self.method, self.title = document, method, TITLES[method]
        self.table = document.lr.table(method)
        self.augmented = augmented = self.table.augmented
        self.spelling = Spelling(document.source, augmented)
        self.size = len(self.table.automaton.states)
        self.terminals = augmented.grammar.terminals
        self.nonterminals = [n for n in augmented.alternatives if n not in augmented.grammar.starts]
        self.productions = list(map(self.spelling.production, range(len(augmented.productions))))

    @lazy
    def states(self) -> list[StateView]:
        refusal = f"the {self.title} automaton is above the limit of {MAX_SHOWN:,} items"
        budget = Budget(MAX_SHOWN, refusal + " and lookaheads that are shown")
        lookaheads = []
        for number in range(self.size):  # All are counted first, so that a refusal is quick.
            lookaheads.append(self._lookaheads(number))
            budget.spend(len(lookaheads[-1]) + sum(map(int.bit_count, lookaheads[-1])))
        return [self._state(number, bits) for number, bits in enumerate(lookaheads)]

    def state(self, number: int) -> StateView:
        return self._state(number, self._lookaheads(number))

    def _lookaheads(self, number: int) -> list[int]:
        table, has_lookaheads = self.table, self.method in ("lalr", "lr1")
        items = table.automaton.items(number)
        return [table.lookaheads(number, item) if has_lookaheads else 0 for item in items]

    def _state(self, number: int, lookaheads: list[int]) -> StateView:
        table, terminals = self.table, self.augmented.sets.terminals
        state, items = table.automaton.states[number], list[ItemView]()
        for item, bits in zip(table.automaton.items(number), lookaheads, strict=True):
            text, is_kernel = self.spelling.item(item), len(items) < len(state.kernel)
            items.append(ItemView(*item, text, is_kernel, terminals(bits) if bits else None))
        contested = [] if number in table.cut_off else terminals(table.contested.get(number, 0))
        conflicts = [token for token in contested if not table.cell(number, token).is_settled]
        return StateView(number, items, state.moves, state.accepts, conflicts)

    @lazy
    def rows(self) -> list[RowView]:
        self._check_cells()
        return list(map(self.row, range(self.size)))

    def row(self, state: int) -> RowView:
        actions = {cell.token: cell for cell in self.table.row(state)}
        return RowView(state, actions, self.table.gotos(state))

    def _check_cells(self) -> None:
        cells = sum(self.table.tokens(state).bit_count() for state in range(self.size))
        if cells > MAX_CELLS:
            raise LimitExceeded(
                f"the {self.title} table has {cells:,} actions, above the limit of {MAX_CELLS:,}"
            )

    @lazy
    def _groups(self) -> list[list[Cell]]:
        self._check_cells()
        groups: dict[object, list[Cell]] = {}
        for cell in self.table.conflicts():
            if cell.state not in self.table.cut_off:
                groups.setdefault(tuple(self._likeness(cell)), []).append(cell)
        return list(groups.values())

    def _likeness(self, cell: Cell) -> Iterator[object]:
        yield from (cell.state, cell.decisions, kind_of(cell.actions))
        yield tuple(action for action in cell.actions if action.kind == "reduce")
        if self.method in ("lr0", "slr"):  # What better lookaheads would cure is another matter.
            yield len(self.document.lr.table("lalr").cell(cell.state, cell.token).actions)

    @lazy
    def settled(self) -> list[list[Cell]]:
        """The conflicts that precedence settles, in groups that are settled alike."""
        return [cells for cells in self._groups if cells[0].is_settled]

    @lazy
    def unsettled(self) -> list[list[Cell]]:
        """Those that precedence leaves."""
        return [cells for cells in self._groups if not cells[0].is_settled]

    @lazy
    def conflicts(self) -> list[ConflictView]:
        return self.explained(self.unsettled)

    def explained(self, groups: list[list[Cell]]) -> list[ConflictView]:
        explainer, found = Explainer(self.table), list[ConflictView]()
        steps = min(AMBIGUITY_STEPS, _STEPS_PER_TABLE // min(len(groups) or 1, MOST_EXPLAINED))
        for cells in groups:
            if len(found) < MOST_EXPLAINED:
                explanation = explainer.explain(cells[0], actions_at_odds(cells[0]), steps)
            else:
                explanation = explainer.reach(cells[0])
            found.append(ConflictView(cells, explanation))
        return found
