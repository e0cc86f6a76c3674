"""What can be seen of a conflict a few rules deep, for factoring beside a conflict that stays."""

from collections.abc import Callable, Iterable

from grammar_ls.rewrite.steps.sequence_sets import SequenceSets
from grammar_ls.support.graphs import reachable
from grammar_ls.syntax.rules import Alternatives, Element, Sequence

_DEPTH = 4


class Nearby:
    def __init__(self, sets: SequenceSets) -> None:
        self._sets, self._analysis = sets, sets.analysis
        self._rules = sets.analysis.grammar.rules

    def _within(self, symbol: str, step: Callable[[tuple[str, ...]], Iterable[str]]) -> set[str]:
        """The symbols that `step` finds in a body, down to a few levels. It stops at recursion."""
        found, level = {symbol}, {symbol}
        for _ in range(_DEPTH):
            names = (s for s in level if s in self._rules and s not in self._analysis.recursive)
            level = {s for name in names for body in self._rules[name].bodies for s in step(body)}
            found |= level
        return found

    def meets(self, element: Element, others: Iterable[Element]) -> bool:
        """Whether opening `element` soon shows a beginning that one of the `others` has too."""
        symbol, leading = self._sets.symbol(element), self._analysis.leading
        own = self._within(symbol, leading) - {symbol}
        return any(own & self._within(self._sets.symbol(other), leading) for other in others)

    def overlaps(self, sequence: Sequence, position: int) -> bool:
        """Whether an optional part near the end of one element overlaps with what follows it."""
        analysis, tokens = self._analysis, 0
        last = self._within(
            self._sets.symbol(sequence[position]), lambda b: analysis.leading(b[::-1])
        )
        for symbol in last & analysis.nullable:
            tokens |= analysis.first[symbol]
        return bool(tokens & ~self._sets.ignored & self._sets.first(sequence[position + 1 :]))

    def without_redundant(self, sequences: Alternatives) -> Alternatives:
        """Leaves out `ε` beside a nullable sequence, and `name` beside `expression`."""
        kept = list(sequences)
        for sequence in sequences:
            if any(other is not sequence and self._covers(other, sequence) for other in kept):
                kept.remove(sequence)
        return tuple(kept)

    def _covers(self, wide: Sequence, narrow: Sequence) -> bool:
        if not narrow:
            return self._sets.is_nullable(wide)
        if not wide or wide[1:] != narrow[1:]:
            return False
        symbol = self._sets.symbol(narrow[0])
        wholes = reachable([self._sets.symbol(wide[0])], self._wholes)
        return not wholes.isdisjoint(reachable([symbol], self._alias))

    def _wholes(self, symbol: str) -> Iterable[str]:
        """The symbols that can be all of `symbol`."""
        if symbol not in self._rules:
            return
        analysis = self._analysis
        for body in self._rules[symbol].bodies:
            for position, inner in enumerate(analysis.leading(body)):
                if analysis.is_nullable(body[position + 1 :]):
                    yield inner

    def _alias(self, symbol: str) -> Iterable[str]:
        bodies = self._rules[symbol].bodies if symbol in self._rules else ()
        return bodies[0] if len(bodies) == 1 and len(bodies[0]) == 1 else ()
