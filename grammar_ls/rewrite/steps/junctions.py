"""LL(1) as a property of each rule by itself, which is what a repair can work on.

A FIRST/FOLLOW conflict shows in a nullable rule, but is caused where that rule, or one that it
ends, stands before a token that it could also take itself. That place is a bad junction.
"""

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.rewrite.items import is_nullable
from grammar_ls.support.graphs import components, propagate
from grammar_ls.support.lazy import lazy
from grammar_ls.support.limits import checkpoint
from grammar_ls.syntax.rules import Alternatives, Group, Item, Sequence


class Junctions:
    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self._first: dict[Item, int] = dict(analysis.first.items())
        self._unsound: dict[Group, bool] = {}

    @lazy
    def _trailing(self) -> dict[str, int]:
        """For each nonterminal, the tokens on which it may either stop or go on."""
        analysis, rules = self.analysis, self.analysis.grammar.rules
        sets = {name: analysis.first[name] if name in analysis.nullable else 0 for name in rules}
        if analysis.nullable:
            ends = {
                name: [
                    s for body in rule.bodies for s in analysis.leading(body[::-1]) if s in rules
                ]
                for name, rule in rules.items()
            }
            propagate(sets, ends, components(ends))
        return sets

    @lazy
    def heights(self) -> dict[str, int]:
        """Like ranks, but as low as can be, so that rules which begin alike have one height."""
        corners = self.analysis.left_corners
        order = components(corners)
        heights: dict[str, int] = {}
        for component in order:
            below = (heights.get(corner, 0) for name in component for corner in corners[name])
            heights.update(dict.fromkeys(component, 1 + max(below, default=0)))
        return heights

    @lazy
    def bad(self) -> dict[str, int]:
        """For each user's rule with bad junctions, their tokens."""
        first, nullable, trailing = self.analysis.first, self.analysis.nullable, self._trailing
        found: dict[str, int] = {}
        for rule in self.analysis.grammar.rules.values() if nullable else ():
            for body in rule.bodies:
                after = 0
                for symbol in reversed(body):
                    if tokens := trailing.get(symbol, 0) & after:
                        found[rule.owner] = found.get(rule.owner, 0) | tokens
                    after = first[symbol] | (after if symbol in nullable else 0)
        return found

    def is_nullable(self, sequence: Sequence) -> bool:
        return is_nullable(sequence, self.analysis.nullable)

    def first(self, sequence: Sequence) -> int:
        bits = 0
        for item in sequence:
            if item not in self._first:
                assert isinstance(item, Group)
                self._first[item] = self.first_of_any(item.alternatives) * (item.operator != "0")
            bits |= self._first[item]
            if not self.is_nullable((item,)):
                break
        return bits

    def first_of_any(self, sequences: Alternatives | list[Sequence]) -> int:
        bits = 0
        for sequence in sequences:
            bits |= self.first(sequence)
        return bits

    def trailing(self, sequence: Sequence) -> int:
        bits = 0
        for item in reversed(sequence):
            nullable = self.is_nullable((item,))
            if isinstance(item, str):
                bits |= self._trailing.get(item, 0)
            else:
                for inner in item.alternatives:
                    bits |= self.trailing(inner)
                bits |= self.first((item,)) if nullable or item.operator == "+" else 0
            if not nullable:
                break
        return bits

    def is_bad(self, sequence: Sequence, position: int) -> bool:
        """Whether the junction after one item is bad."""
        trailing = self.trailing(sequence[position : position + 1])
        checkpoint()
        return bool(trailing and trailing & self.first(sequence[position + 1 :]))

    def is_unsound(self, item: Item) -> bool:
        """Whether `item` is a group with a conflict that lies wholly inside it."""
        if isinstance(item, str):
            return False
        if item not in self._unsound:
            self._unsound[item] = self._has_conflict(item)
        return self._unsound[item]

    def _has_conflict(self, group: Group) -> bool:
        seen, empties = 0, int(group.operator in ("?", "*", "+"))
        again = self.first((group,)) if group.operator not in ("", "?", "1") else 0
        for sequence in group.alternatives:
            first = self.first(sequence)
            empties += self.is_nullable(sequence)
            if seen & first or empties > 1 or self.trailing(sequence) & again:
                return True
            seen |= first
            for position, item in enumerate(sequence):
                if self.is_unsound(item) or self.is_bad(sequence, position):
                    return True
        return False
