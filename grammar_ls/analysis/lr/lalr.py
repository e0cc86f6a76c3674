"""LALR(1) lookaheads by DeRemer and Pennello's method (1982), on the LR(0) automaton.

A transition is a state with a nonterminal that it has a move on. Its Read set holds the terminals
that can be shifted next, perhaps after nullable symbols. Its Follow set adds those of each
transition that it can end ("includes"). An item's lookaheads are the Follow sets of the transitions
on its head at which it began ("lookback").
"""

from grammar_ls.analysis.lr.augmented import Item
from grammar_ls.analysis.lr.automaton import Automaton
from grammar_ls.support.graphs import components, propagate
from grammar_ls.support.limits import Budget, checkpoint

_STEPS_PER_SYMBOL = 4
"""Going back over one symbol costs about as much as that many items of the automaton."""


class LalrLookaheads:
    def __init__(self, automaton: Automaton, budget: Budget) -> None:
        self._automaton, self._augmented = automaton, automaton.augmented
        self._transitions: list[dict[str, int]] = []
        """For each state, the number of its transition on each nonterminal."""
        self._follow: dict[int, int] = {}
        read = self._read()
        for state in automaton.states:
            first, names = len(self._follow), state.closure.names
            numbers = dict(zip(names, range(first, first + len(names)), strict=True))
            self._transitions.append(numbers)
            self._follow.update({n: read[state.moves[name]] for name, n in numbers.items()})
        includes = self._includes(budget)
        propagate(self._follow, includes, components(includes))

    def of(self, state: int, item: Item) -> int:
        if self._augmented.is_accepting(item.production):
            return 0
        head, bits = self._augmented.head(item), 0
        for origin in self._automaton.origins(state, item.dot):
            bits |= self._follow[self._transitions[origin][head]]
        return bits

    def _read(self) -> dict[int, int]:
        """A transition's Read set depends only on the state that it leads to."""
        nullable = self._augmented.sets.nullable
        reads = {
            number: [state.moves[name] for name in nullable.intersection(state.closure.names)]
            for number, state in enumerate(self._automaton.states)
        }
        read = dict(enumerate(self._automaton.shifted))
        propagate(read, reads, components(reads))
        return read

    def _ending(self) -> dict[Item, str]:
        """The items that have a nonterminal after the dot, and only nullable symbols after that."""
        augmented, ending = self._augmented, {}
        for number, production in enumerate(self._augmented.productions):
            for distance, symbol in enumerate(augmented.sets.trailing(production.body), 1):
                if symbol in augmented.alternatives:
                    ending[Item(number, len(production.body) - distance)] = symbol
        return ending

    def _includes(self, budget: Budget) -> dict[int, list[int]]:
        augmented, transitions, ending = self._augmented, self._transitions, self._ending()
        wholes: dict[str, list[str]] = {name: [] for name in augmented.alternatives}
        for item, name in ending.items():
            if item.dot == 0:
                wholes[name].append(augmented.head(item))
        includes: dict[int, list[int]] = {}
        for number, state in enumerate(self._automaton.states):
            checkpoint()
            own = transitions[number]
            for name, transition in own.items():
                includes[transition] = [own[head] for head in wholes[name] if head in own]
            for item in state.kernel:
                if item in ending:
                    budget.spend(_STEPS_PER_SYMBOL * item.dot)
                    head, origins = augmented.head(item), self._automaton.origins(number, item.dot)
                    includes[own[ending[item]]] += [transitions[origin][head] for origin in origins]
        return includes
