"""The LR(0) automaton: sets of items, and the moves between them.

States are numbered breadth first, and moves are taken in the order of the items, which gives the
numbers of the Dragon Book. No state follows `S' → S • $`: the parser accepts there.
"""

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from grammar_ls.analysis.lr.augmented import Augmented, Item
from grammar_ls.model.grammar import Body
from grammar_ls.support.lazy import lazy
from grammar_ls.support.limits import Budget, LimitExceeded
from grammar_ls.syntax.rules import END

MAX_STATES = 20_000
MAX_STEPS = 2_000_000
"""How many items and moves an automaton may be built from."""

Kernel: TypeAlias = tuple[Item, ...]


class Closure(NamedTuple):
    """What is added to a kernel. Kernels that expect the same nonterminals share one."""

    names: list[str]
    """The nonterminals whose productions are added, each with the dot at its beginning."""
    advanced: dict[str, list[Item]]
    """For each symbol, the added items with the dot moved over it."""
    empty: list[int]
    """The added productions that are complete at once."""


class State(NamedTuple):
    kernel: Kernel
    closure: Closure
    moves: dict[str, int]
    complete: list[int]
    """The productions with the dot at their end, in order."""
    accepts: bool


class Automaton:
    def __init__(self, augmented: Augmented, states: list[State]) -> None:
        self.augmented, self.states = augmented, states

    def items(self, state: int) -> list[Item]:
        """The kernel, then the items that the closure adds."""
        alternatives, own = self.augmented.alternatives, self.states[state]
        added = [Item(number, 0) for name in own.closure.names for number in alternatives[name]]
        return [*own.kernel, *added]

    @lazy
    def predecessors(self) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in self.states]
        for number, state in enumerate(self.states):
            for target in state.moves.values():
                found[target].append(number)
        return found

    def origins(self, state: int, steps: int) -> Iterable[int]:
        """The states from which `steps` moves lead to `state`."""
        if steps == 1:
            return self.predecessors[state]
        found = {state}
        for _ in range(steps):
            found = set().union(*[self.predecessors[later] for later in found])
        return found

    @lazy
    def shifted(self) -> list[int]:
        """For each state, the terminals that it shifts or accepts on."""
        first, names = self.augmented.sets.first, self.augmented.alternatives
        found = []
        for state in self.states:
            bits = sum([first[symbol] for symbol in state.moves if symbol not in names])
            found.append(bits | first[END] if state.accepts else bits)
        return found

    def expecting(self, state: int, symbol: str) -> list[Item]:
        """The items of `state` that have `symbol` after the dot, but for `S' → S • $`."""
        target = self.states[state].moves.get(symbol)
        kernel = () if target is None else self.states[target].kernel
        return [Item(production, dot - 1) for production, dot in kernel]

    def symbol_before(self, state: int) -> str | None:
        """The symbol of every move into `state`; nothing for a start state."""
        before = self.augmented.before(self.states[state].kernel[0])
        return before[-1] if before else None

    def symbols_of(self, stack: Iterable[int]) -> Body:
        return tuple(filter(None, map(self.symbol_before, stack)))


def budget_for(title: str) -> Budget:
    return Budget(MAX_STEPS, f"the {title} automaton is above the limit of {MAX_STEPS:,} items")


def check_size(title: str, states: int) -> None:
    if states > MAX_STATES:
        raise LimitExceeded(f"the {title} automaton is above the limit of {MAX_STATES:,} states")


def lr0_automaton(augmented: Augmented, budget: Budget) -> Automaton:
    return _Builder(augmented, budget).build()


class _Builder:
    def __init__(self, augmented: Augmented, budget: Budget) -> None:
        self._augmented, self._budget = augmented, budget
        self._kernels: list[Kernel] = []
        self._numbers: dict[frozenset[Item], int] = {}
        self._closures: dict[tuple[str, ...], tuple[Closure, dict[str, int]]] = {}
        """Each closure, with the targets of the moves that only its own items make."""

    def build(self) -> Automaton:
        for production in range(len(self._augmented.starts)):
            self._number([Item(production, 0)])
        # The list of kernels grows while it is read.
        return Automaton(self._augmented, [self._state(kernel) for kernel in self._kernels])

    def _number(self, items: list[Item]) -> int:
        self._budget.spend(len(items))
        key = frozenset(items)
        if key not in self._numbers:
            self._numbers[key] = len(self._kernels)
            self._kernels.append(tuple(items))
            check_size("LR(0)", len(self._kernels))
        return self._numbers[key]

    def _state(self, kernel: Kernel) -> State:
        augmented = self._augmented
        advanced: dict[str, list[Item]] = {}
        complete, accepts = [], False
        for production, dot in kernel:
            body = augmented.productions[production].body
            if dot == len(body):
                complete.append(production)
            elif augmented.is_accepting(production) and dot == len(body) - 1:
                accepts = True
            else:
                advanced.setdefault(body[dot], []).append(Item(production, dot + 1))
        expected = tuple(symbol for symbol in advanced if symbol in augmented.alternatives)
        if expected not in self._closures:
            self._closures[expected] = self._closure(expected), {}
        closure, targets = self._closures[expected]
        self._budget.spend(len(closure.advanced))
        moves = {}
        for symbol, items in advanced.items():
            moves[symbol] = self._number(items + closure.advanced.get(symbol, []))
        for symbol, items in closure.advanced.items():
            if symbol not in moves:
                if symbol not in targets:
                    targets[symbol] = self._number(items)
                moves[symbol] = targets[symbol]
        return State(kernel, closure, moves, sorted(complete + closure.empty), accepts)

    def _closure(self, expected: tuple[str, ...]) -> Closure:
        alternatives, first_steps = self._augmented.alternatives, self._first_steps
        closure, seen = Closure(list(expected), {}, []), set(expected)
        for name in closure.names:
            self._budget.spend(len(alternatives[name]))
            for symbol, item in first_steps[name]:
                if symbol is None:
                    closure.empty.append(item.production)
                    continue
                closure.advanced.setdefault(symbol, []).append(item)
                if symbol in alternatives and symbol not in seen:
                    seen.add(symbol)
                    closure.names.append(symbol)
        return closure

    @lazy
    def _first_steps(self) -> dict[str, list[tuple[str | None, Item]]]:
        """For each production of a nonterminal, its first symbol and the item after that."""
        steps: dict[str, list[tuple[str | None, Item]]] = {}
        for number, production in enumerate(self._augmented.productions):
            own = steps.setdefault(production.head, [])
            if production.body:
                own.append((production.body[0], Item(number, 1)))
            else:
                own.append((None, Item(number, 0)))
        return steps
