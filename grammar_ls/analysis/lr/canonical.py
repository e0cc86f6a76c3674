"""Knuth's canonical LR(1) automaton.

Each of its states is an LR(0) state, its core, with a set of lookaheads for each kernel item. How
lookaheads flow from the kernel to the other items depends on the core alone, and is found once.
"""

from typing import NamedTuple

from grammar_ls.analysis.lr.augmented import Item
from grammar_ls.analysis.lr.automaton import Automaton, State, check_size
from grammar_ls.support.graphs import components, propagate
from grammar_ls.support.limits import Budget


class _Flow(NamedTuple):
    """Where an item's lookaheads come from."""

    spontaneous: int
    """The terminals that it has whatever the kernel has."""
    inherited: tuple[int, ...]
    """The indexes of the kernel items whose lookaheads it has too."""

    def given(self, kernel: tuple[int, ...]) -> int:
        bits = self.spontaneous
        for index in self.inherited:
            bits |= kernel[index]
        return bits


class _Core:
    def __init__(self, lr0: Automaton, number: int) -> None:
        self._augmented, self._state = lr0.augmented, lr0.states[number]
        self._added = self._closure_flows(lr0, number)
        self.moves = {
            symbol: [self.flow(item) for item in lr0.expecting(number, symbol)]
            for symbol in self._state.moves
        }
        """For each move, the flows into the kernel of its target."""
        self.size = sum(map(len, self.moves.values()))

    def flow(self, item: Item) -> _Flow:
        if item.dot or self._augmented.is_accepting(item.production):
            return _Flow(0, (self._state.kernel.index(item),))
        return self._added[self._augmented.head(item)]

    def _closure_flows(self, lr0: Automaton, number: int) -> dict[str, _Flow]:
        """For `A → α • B β`, B's items get FIRST(β), and that item's own if β is nullable."""
        augmented, kernel, names = self._augmented, self._state.kernel, self._state.closure.names
        spontaneous, inherited = dict.fromkeys(names, 0), dict.fromkeys(names, 0)
        ends: dict[str, list[str]] = {name: [] for name in names}
        for name in names:
            for item in lr0.expecting(number, name):
                rest = augmented.after(item)[1:]
                spontaneous[name] |= augmented.sets.first_of(rest)
                if not augmented.sets.is_nullable(rest):
                    continue
                if item.dot:
                    inherited[name] |= 1 << kernel.index(item)
                else:
                    ends[name].append(augmented.head(item))
        order = components(ends)
        propagate(spontaneous, ends, order)
        propagate(inherited, ends, order)
        indexes = range(len(kernel))
        return {
            name: _Flow(spontaneous[name], tuple(i for i in indexes if inherited[name] >> i & 1))
            for name in names
        }


class _Key(NamedTuple):
    core: int
    lookaheads: tuple[int, ...]


class Canonical:
    def __init__(self, lr0: Automaton, budget: Budget) -> None:
        self._cores: dict[int, _Core] = {}
        self._keys = [_Key(start, (0,)) for start in range(len(lr0.augmented.starts))]
        numbers = {key: number for number, key in enumerate(self._keys)}
        states: list[State] = []
        for core, lookaheads in self._keys:  # The list grows while it is read.
            if core not in self._cores:
                self._cores[core] = _Core(lr0, core)
            budget.spend(self._cores[core].size)
            state, moves = lr0.states[core], {}
            for symbol, flows in self._cores[core].moves.items():
                key = _Key(state.moves[symbol], tuple([flow.given(lookaheads) for flow in flows]))
                if key not in numbers:
                    numbers[key] = len(self._keys)
                    self._keys.append(key)
                    check_size("LR(1)", len(self._keys))
                moves[symbol] = numbers[key]
            states.append(state._replace(moves=moves))
        self.automaton = Automaton(lr0.augmented, states)

    def of(self, state: int, item: Item) -> int:
        """The lookaheads of an item."""
        core, lookaheads = self._keys[state]
        return self._cores[core].flow(item).given(lookaheads)
