"""The ACTION table of an LR automaton, and its conflicts. The GOTO table is the automaton's."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from grammar_ls.analysis.lr.augmented import Item
from grammar_ls.analysis.lr.automaton import Automaton
from grammar_ls.analysis.lr.names import Method
from grammar_ls.analysis.lr.precedence import Decision, Precedence
from grammar_ls.model.grammar import Body
from grammar_ls.support.graphs import reachable
from grammar_ls.support.lazy import lazy
from grammar_ls.support.limits import checkpoint
from grammar_ls.syntax.rules import END


class Action(NamedTuple):
    kind: Literal["shift", "reduce", "accept"]
    number: int
    """The state that a shift goes to, or the production of a reduction or of accepting."""


class Cell(NamedTuple):
    """With more than one of `actions`, it is a conflict."""

    state: int
    token: str
    actions: tuple[Action, ...]
    """A shift first, then reductions in the order of their productions: Yacc's preference."""
    remaining: tuple[Action, ...]
    """Those that precedence leaves. None are left where `%nonassoc` makes it an error."""
    decisions: tuple[tuple[int, Decision], ...] = ()
    """Each production that precedence weighed against the shift, and what came of it."""

    @property
    def is_settled(self) -> bool:
        return len(self.remaining) < 2


class Counts(NamedTuple):
    """Conflicts as Bison counts them: n reductions in a cell are n - 1 reduce/reduce conflicts."""

    shift_reduce: int
    reduce_reduce: int
    settled: int = 0
    """The cells in which precedence leaves no choice."""


class Table:
    def __init__(
        self,
        method: Method,
        automaton: Automaton,
        lookaheads: Callable[[int, Item], int],
        precedence: Precedence,
    ) -> None:
        self.method, self.automaton, self.augmented = method, automaton, automaton.augmented
        self.lookaheads = lookaheads
        """The terminals on which a state reduces by an item, once that is complete."""
        self.precedence = precedence

    @lazy
    def _reductions(self) -> list[list[tuple[int, int]]]:
        """For each state, its complete productions, each with its lookaheads."""
        found, completed = [], self.augmented.completed
        for number, state in enumerate(self.automaton.states):
            checkpoint()
            found.append([(p, self.lookaheads(number, completed(p))) for p in state.complete])
        return found

    def cell(self, state: int, token: str) -> Cell:
        own, actions = self.automaton.states[state], list[Action]()
        if token == END and own.accepts:
            actions.append(Action("accept", min(own.kernel).production))
        if token in own.moves:
            actions.append(Action("shift", own.moves[token]))
        bit = self.augmented.sets.first.get(token, 0)
        actions += [Action("reduce", p) for p, bits in self._reductions[state] if bits & bit]
        cell = Cell(state, token, tuple(actions), tuple(actions))
        if len(actions) > 1 and actions[0].kind == "shift" and token in self.precedence.ranks:
            items = self.items_of(cell, actions[0])
            return self.weighed(cell, [self.augmented.productions[p].body for p, _ in items])
        return cell

    def weighed(self, cell: Cell, shifting: list[Body]) -> Cell:
        """The first action shifts the token in the bodies of `shifting`. Each reduction is weighed
        against it, for as long as it is left."""
        shift, *others = cell.remaining
        remaining, decisions = list(cell.remaining), list(cell.decisions)
        for reduction in (action for action in others if action.kind == "reduce"):
            if shift not in remaining:
                break
            production = self.augmented.productions[reduction.number]
            if decision := self.precedence.decide(production, cell.token, shifting):
                decisions.append((reduction.number, decision))
                if decision.winner == "error":
                    remaining.clear()
                else:
                    remaining.remove(reduction if decision.winner == "shift" else shift)
        return cell._replace(remaining=tuple(remaining), decisions=tuple(decisions))

    def tokens(self, state: int) -> int:
        """The terminals that have an action in `state`, before precedence."""
        bits = self.automaton.shifted[state]
        for _, lookaheads in self._reductions[state]:
            bits |= lookaheads
        return bits

    def row(self, state: int) -> list[Cell]:
        """The cells that are not empty, in the order of the terminals."""
        return self._cells(state, self.tokens(state))

    def gotos(self, state: int) -> dict[str, int]:
        own = self.automaton.states[state]
        return {name: own.moves[name] for name in own.closure.names}

    def items_of(self, cell: Cell, action: Action) -> list[Item]:
        """The items that call for `action`."""
        if action.kind == "shift":
            return self.automaton.expecting(cell.state, cell.token)
        complete = self.augmented.completed(action.number)
        return [complete if action.kind == "reduce" else Item(action.number, complete.dot - 1)]

    def _cells(self, state: int, tokens: int) -> list[Cell]:
        checkpoint()
        return [self.cell(state, token) for token in self.augmented.sets.terminals(tokens)]

    @lazy
    def contested(self) -> dict[int, int]:
        """For each state with a conflict, before precedence, the terminals on which it has one."""
        found = {}
        for state, reductions in enumerate(self._reductions):
            seen, twice = self.automaton.shifted[state], 0
            for _, bits in reductions:
                twice |= seen & bits
                seen |= bits
            if self.automaton.states[state].accepts and END in self.automaton.states[state].moves:
                twice |= self.augmented.sets.first[END]
            if twice:
                found[state] = twice
        return found

    def conflicts(self) -> Iterator[Cell]:
        """Every cell with more than one action, whether precedence settles it or not."""
        for state, tokens in self.contested.items():
            yield from self._cells(state, tokens)

    @lazy
    def _weighed(self) -> list[Cell]:
        """The conflicts in which precedence has a say."""
        first = self.augmented.sets.first
        ranked = sum(first.get(terminal, 0) for terminal in self.precedence.ranks)
        cells = (self._cells(state, tokens & ranked) for state, tokens in self.contested.items())
        return [cell for row in cells for cell in row if cell.decisions]

    @lazy
    def cut_off(self) -> set[int]:
        """The states that only a shift leads to which precedence has taken away."""
        states = self.automaton.states
        lost = {(c.state, c.token) for c in self._weighed if c.actions[0] not in c.remaining}
        if not lost:
            return set()

        def targets(state: int) -> Iterator[int]:
            return (to for symbol, to in states[state].moves.items() if (state, symbol) not in lost)

        return set(range(len(states))) - reachable(range(len(self.augmented.starts)), targets)

    def _state_counts(self, state: int) -> Counts:
        """By bitsets, as an LR(0) table can have millions of conflicts."""
        reduced = total = 0
        for _, bits in self._reductions[state]:
            reduced |= bits
            total += bits.bit_count()
        with_shift = (reduced | self.contested[state]) & self.automaton.shifted[state]
        return Counts(with_shift.bit_count(), total - reduced.bit_count())

    @lazy
    def counts_without_precedence(self) -> Counts:
        counts = list(map(self._state_counts, self.contested))
        return Counts(sum(c.shift_reduce for c in counts), sum(c.reduce_reduce for c in counts))

    @lazy
    def counts(self) -> Counts:
        """What precedence leaves, in the states that the parser can still get to."""
        counts = [self._state_counts(s) for s in self.contested if s not in self.cut_off]
        shift_reduce = sum(count.shift_reduce for count in counts)
        reduce_reduce = sum(count.reduce_reduce for count in counts)
        cells = [cell for cell in self._weighed if cell.state not in self.cut_off]
        for cell in cells:
            before, after = _counts_of(cell.actions), _counts_of(cell.remaining)
            shift_reduce += after.shift_reduce - before.shift_reduce
            reduce_reduce += after.reduce_reduce - before.reduce_reduce
        return Counts(shift_reduce, reduce_reduce, sum(cell.is_settled for cell in cells))


def _counts_of(actions: tuple[Action, ...]) -> Counts:
    reductions = sum(action.kind == "reduce" for action in actions)
    has_both = 0 < reductions < len(actions)
    return Counts(1 if has_both else 0, max(0, reductions - 1))
