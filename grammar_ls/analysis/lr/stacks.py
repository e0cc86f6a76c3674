"""Stacks of an LR parser: a shortest that reaches a state, and how the input can go on from one.

Every path through the automaton is a stack that some sentence gives. Whether a token can come
next depends on the whole path, so the search for that runs backwards from the state.
"""

from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple, TypeAlias

from grammar_ls.analysis.lr.automaton import Automaton
from grammar_ls.model.grammar import Body
from grammar_ls.support.lazy import lazy
from grammar_ls.support.limits import Budget, checkpoint

Stack: TypeAlias = list[int]
"""States, from a start state to the top."""


class Phrase(NamedTuple):
    """A nonterminal that is being read, and how many of the stack's symbols belong to it."""

    name: str
    depth: int


_Need: TypeAlias = frozenset[Phrase]
"""The token has to follow one of these."""


class Stacks:
    def __init__(self, automaton: Automaton) -> None:
        self.automaton, self._augmented = automaton, automaton.augmented
        self._sets, self._shortest = automaton.augmented.sets, automaton.augmented.shortest

    @lazy
    def _ways(self) -> tuple[dict[int, int], dict[int, int]]:
        """Dijkstra's algorithm: the fewest tokens that lead to each state, and the state before."""
        states, lengths = self.automaton.states, self._shortest.lengths
        distances = dict.fromkeys(range(len(self._augmented.starts)), 0)
        previous: dict[int, int] = {}
        heap = [(0, start) for start in distances]
        while heap:
            distance, state = heappop(heap)
            checkpoint()
            for symbol, target in states[state].moves.items():
                # All moves into a state are on one symbol, so the first to be found is the best.
                if target not in distances:
                    distances[target], previous[target] = distance + lengths[symbol], state
                    heappush(heap, (distances[target], target))
        return distances, previous

    def distance(self, state: int) -> int:
        return self._ways[0][state]

    def reaching(self, state: int) -> Stack:
        """The stack with the shortest input of those that have `state` on top."""
        stack, previous = [state], self._ways[1]
        while stack[-1] in previous:
            stack.append(previous[stack[-1]])
        return stack[::-1]

    def followed_by(
        self, state: int, phrases: Iterable[Phrase], token: str, budget: Budget
    ) -> Stack | None:
        """Likewise, of those on which `token` can follow each of `phrases`. An A* search."""
        automaton, bit = self.automaton, self._sets.first[token]
        first = frozenset(frozenset([phrase]) for phrase in phrases)
        serial, seen = count(1), set()
        heap: list[tuple[int, int, int, frozenset[_Need], tuple[int, ...]]]
        heap = [(self.distance(state), 0, state, first, ())]
        while heap:
            estimate, _, state, needs, above = heappop(heap)
            if (state, needs) in seen:
                continue
            seen.add((state, needs))
            passed = (self._passed_down(state, need, bit, budget) for need in needs)
            needs = frozenset(need for need in passed if need is not None)
            if not needs:
                return [*self.reaching(state), *above]
            if all(needs) and (symbol := automaton.symbol_before(state)):
                cost = estimate - self.distance(state) + self._shortest.lengths[symbol]
                budget.spend(len(automaton.predecessors[state]))
                above = (state, *above)
                for below in automaton.predecessors[state]:
                    heappush(heap, (cost + self.distance(below), next(serial), below, needs, above))
        return None

    def _passed_down(self, state: int, need: _Need, bit: int, budget: Budget) -> _Need | None:
        """What the state under `state` has to see to. Nothing if `state` meets the need itself."""
        augmented, phrases, todo = self._augmented, set(need), sorted(need)
        while todo:
            name, depth = todo.pop()
            budget.spend()
            if depth:
                continue  # It begins further down the stack.
            for parent in self.automaton.expecting(state, name):
                rest = augmented.after(parent)[1:]
                if self._sets.first_of(rest) & bit:
                    return None
                outer = Phrase(augmented.head(parent), parent.dot)
                if outer not in phrases and self._sets.is_nullable(rest):
                    phrases.add(outer)
                    todo.append(outer)
        return frozenset(Phrase(name, depth - 1) for name, depth in phrases if depth)

    def continuation(
        self, stack: Stack, phrase: Phrase, token: str | None, budget: Budget
    ) -> Body | None:
        """Symbols with a short sentence that end the input after `phrase`, and can begin with
        `token` if that is given."""
        augmented, sets = self._augmented, self._sets
        heap: list[tuple[int, Phrase, int, Body]]
        heap = [(0, phrase, sets.first[token] if token else 0, ())]
        seen = set()
        while heap:
            length, phrase, needed, symbols = heappop(heap)
            if (phrase, needed) in seen:
                continue
            seen.add((phrase, needed))
            if phrase.name in augmented.grammar.starts and not needed:
                return symbols
            for parent in self.automaton.expecting(stack[-1 - phrase.depth], phrase.name):
                budget.spend()
                rest = augmented.after(parent)[1:]
                outer = Phrase(augmented.head(parent), phrase.depth + parent.dot)
                if not needed or sets.first_of(rest) & needed:
                    heappush(heap, (length + self._shortest.length(rest), outer, 0, symbols + rest))
                if needed and sets.is_nullable(rest):
                    heappush(heap, (length, outer, needed, symbols))
        return None
