"""Shortest sentences: of a symbol, of a body that has to begin a given way, and around a rule."""

from collections.abc import Iterable
from heapq import heapify, heappop, heappush
from typing import NamedTuple, TypeAlias

from grammar_ls.analysis.sets import Sets
from grammar_ls.model.grammar import Body, Grammar, Nonterminal, Slot
from grammar_ls.support.lazy import lazy
from grammar_ls.support.limits import MAX_EXAMPLE_TOKENS, Budget, LimitExceeded, checkpoint

Sentence: TypeAlias = tuple[str, ...]

_HUGE = 1 << 60
"""Lengths stop here, since they can double with every rule."""
_TOO_LONG = f"the shortest example is longer than the limit of {MAX_EXAMPLE_TOKENS} tokens"


class Context(NamedTuple):
    """The cheapest way from a start symbol down to a nonterminal."""

    before: int
    after: int
    slot: Slot | None
    """Its last slot; nothing for a start symbol."""


class Shortest:
    """Works on `sets`: those of the grammar without the bodies that derive no sentence."""

    def __init__(self, sets: Sets) -> None:
        self.sets = _productive_part(sets)
        self.grammar = self.sets.grammar

    @lazy
    def _best(self) -> tuple[dict[str, int], dict[str, Body]]:
        """Knuth's generalisation of Dijkstra's algorithm."""
        rules, occurrences = self.grammar.rules, self.grammar.occurrences
        lengths, best = dict.fromkeys(self.grammar.terminals, 1), dict[str, Body]()
        waiting = {n: [sum(s in rules for s in b) for b in r.bodies] for n, r in rules.items()}
        heap = [
            (len(rules[name].bodies[i]), i, name)
            for name, counts in waiting.items()
            for i, count in enumerate(counts)
            if not count
        ]
        heapify(heap)
        while heap:
            length, i, name = heappop(heap)
            if name in lengths:
                continue
            checkpoint()
            lengths[name], best[name] = length, rules[name].bodies[i]
            for user, j, _ in occurrences[name]:
                waiting[user][j] -= 1
                if not waiting[user][j] and user not in lengths:
                    total = sum([lengths[s] for s in rules[user].bodies[j]])
                    heappush(heap, (min(total, _HUGE), j, user))
        return lengths, best

    @lazy
    def lengths(self) -> dict[str, int]:
        """The length of each symbol's shortest sentence."""
        return self._best[0]

    def length(self, symbols: Iterable[str]) -> int:
        return sum(map(self.lengths.__getitem__, symbols))

    def derives(self, symbols: Iterable[str]) -> bool:
        return all(symbol in self.lengths for symbol in symbols)

    def sentence(self, symbols: Iterable[str]) -> Sentence:
        """The shortest sentence that `symbols` derive."""
        (lengths, best), todo = self._best, list(symbols)[::-1]
        if self.length(todo) > MAX_EXAMPLE_TOKENS:
            raise LimitExceeded(_TOO_LONG)
        tokens = []
        while todo:
            if (symbol := todo.pop()) not in best:
                tokens.append(symbol)
            elif lengths[symbol]:
                todo += reversed(best[symbol])
        return tuple(tokens)

    def beginning_with(self, symbols: Body, tokens: int, budget: Budget) -> Sentence | None:
        """The shortest sentence of `symbols` that begins with one of `tokens`, by A* search."""
        first, rules, lengths = self.sets.first, self.grammar.rules, self.lengths
        heap: list[tuple[int, int, str]] = []
        # For each entry of the heap: the entry that it came from, and what follows its symbol.
        trail: list[tuple[int, Body, int]] = []

        def push(body: Body, cost: int, parent: int) -> None:
            for i, symbol in enumerate(body):
                if first[symbol] & tokens:
                    heappush(heap, (cost + self.length(body), len(trail), symbol))
                    trail.append((parent, body, i + 1))
                if lengths[symbol]:
                    break

        push(symbols, 0, -1)
        done = set()
        while heap:
            cost, entry, symbol = heappop(heap)
            if symbol not in rules:
                form = [symbol]
                while entry >= 0:
                    entry, body, rest = trail[entry]
                    form += body[rest:]
                return self.sentence(form)
            if symbol not in done:
                done.add(symbol)
                budget.spend(1 + len(rules[symbol].bodies) // 8)
                for body in rules[symbol].bodies:
                    push(body, cost - lengths[symbol], entry)
        return None

    @lazy
    def contexts(self) -> dict[str, Context]:
        """For each nonterminal that some sentence uses, the one with the least input before it."""
        rules, lengths = self.grammar.rules, self.lengths
        best = {start: Context(0, 0, None) for start in self.grammar.starts}
        heap = [(0, 0, start) for start in sorted(best)]
        while heap:
            before, after, name = heappop(heap)
            if (before, after) != best[name][:2]:
                continue
            checkpoint()
            for i, body in enumerate(rules[name].bodies):
                left, right = before, after + self.length(body)
                for j, symbol in enumerate(body):
                    right -= lengths[symbol]
                    if symbol in rules and (symbol not in best or (left, right) < best[symbol][:2]):
                        best[symbol] = Context(left, right, Slot(name, i, j))
                        heappush(heap, (left, right, symbol))
                    left += lengths[symbol]
        return best

    def way_up(self, name: str) -> list[Slot]:
        """The slots of a nonterminal's context, innermost first."""
        slots = []
        while slot := self.contexts[name].slot:
            slots.append(slot)
            name = slot.name
        return slots

    def around(self, slots: list[Slot]) -> tuple[Body, Body]:
        """The symbols before and after a nonterminal reached by `slots`, innermost first."""
        bodies = [(self.grammar.body_at(slot), slot.position) for slot in slots]
        before = tuple(symbol for body, at in reversed(bodies) for symbol in body[:at])
        return before, tuple(symbol for body, at in bodies for symbol in body[at + 1 :])


def _productive_part(sets: Sets) -> Sets:
    grammar, productive = sets.grammar, sets.productive
    if len(productive) == len(grammar.rules):
        return sets
    unproductive, kept = grammar.rules.keys() - productive, []
    for name, rule in grammar.rules.items():
        if name in productive:
            bodies = tuple(body for body in rule.bodies if unproductive.isdisjoint(body))
            kept.append(Nonterminal(name, rule.owner, rule.kind, bodies, ()))
    return Sets(Grammar.of(kept, tuple(s for s in grammar.starts if s in productive)))
