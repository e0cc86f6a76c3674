"""Everything that keeps one grammar from being LL(1)."""

from collections.abc import Mapping

from grammar_ls.analysis.conflicts import Conflict, conflicts_in, contested
from grammar_ls.analysis.left_recursion import (
    Cycles,
    Recursion,
    first_slots,
    recursions,
    slots_within,
)
from grammar_ls.analysis.overlaps import optional_end_equation, overlap
from grammar_ls.analysis.sets import Sets
from grammar_ls.analysis.useless import Unreachable, unreachable_causes
from grammar_ls.model.grammar import Slot
from grammar_ls.support.graphs import reachable
from grammar_ls.support.lazy import lazy
from grammar_ls.support.revisions import Equation, Memo, Solution, revised, solved


class Analysis(Sets):
    """The sets, and what follows from them. One analysis serves every front end."""

    @property
    def recursive(self) -> Cycles:
        """For each left-recursive nonterminal, helpers included, all those on its cycles."""
        return self._first.cycles.values

    @lazy
    def _first_slots(self) -> Memo[list[Slot]]:
        old = self._old(Analysis._first_slots)

        def compute(name: str) -> list[Slot] | None:
            return first_slots(self, self.recursive, name) if name in self.recursive else None

        stale = {*self.edition.stale(old, self._nullable.changed), *self._first.cycles.changed}
        return revised(old, stale, compute)

    @lazy
    def recursions(self) -> list[Recursion]:
        return recursions(self, self.recursive, self._first_slots.values)

    @lazy
    def _unreachable(self) -> dict[frozenset[str], list[Unreachable]]:
        """The causes that have been asked for. They hold while the rules lead to the same rules."""
        old, previous = self._old(Analysis._unreachable), self._previous
        if old is None or previous is None or self.reachable is not self._old(Analysis.reachable):
            return {}
        is_same_order = list(self.grammar.rules) == list(previous.grammar.rules)
        return dict(list(old.items())[-1:]) if is_same_order else {}

    def unreachable(self, also_used: frozenset[str]) -> list[Unreachable]:
        if also_used not in self._unreachable:
            self._unreachable[also_used] = unreachable_causes(self, also_used)
        return self._unreachable[also_used]

    def _stale_choices(self, old: object | None) -> set[str]:
        """The nonterminals whose PREDICT sets may have changed."""
        return {*self._stale_by_first(old), *(self._follow.sets.changed & self.nullable)}

    @lazy
    def _contested(self) -> Memo[int]:
        rules, old = self.grammar.rules, self._old(Analysis._contested)

        def compute(name: str) -> int | None:
            return contested(self, rules[name]) if name in rules else None

        return revised(old, self._stale_choices(old), compute)

    @property
    def contested(self) -> Mapping[str, int]:
        """For each nonterminal with a conflict of any cause, the tokens on which it has one.

        They come in no fixed order.
        """
        return self._contested.values

    @property
    def is_ll1(self) -> bool:
        return not self.contested and not self.recursive

    @lazy
    def contested_by_rule(self) -> dict[str, int]:
        """`contested`, with each helper's tokens counted for its owner."""
        tokens: dict[str, int] = {}
        for name, bits in self.contested.items():
            owner = self.grammar.rules[name].owner
            tokens[owner] = tokens.get(owner, 0) | bits
        return tokens

    @lazy
    def _conflicts(self) -> Memo[tuple[Conflict, ...]]:
        rules, old, explained = self.grammar.rules, self._old(Analysis._conflicts), self._explained

        def compute(name: str) -> tuple[Conflict, ...] | None:
            if name not in self.contested:
                return None
            return tuple(conflicts_in(self, rules[name], self.recursive, explained.get(name, 0)))

        stale = self._stale_choices(old) | self._first.cycles.changed
        stale |= explained.keys() | (self._old(Analysis._explained) or {}).keys()
        return revised(old, stale, compute)

    @property
    def conflicts_by_name(self) -> Mapping[str, tuple[Conflict, ...]]:
        """The `conflicts` of each contested nonterminal."""
        return self._conflicts.values

    @lazy
    def conflicts(self) -> list[Conflict]:
        """One for each cause other than left recursion, in the order of the rules."""
        found = self.conflicts_by_name
        return [c for name in filter(found.__contains__, self.grammar.rules) for c in found[name]]

    @lazy
    def _explained(self) -> dict[str, int]:
        """In `A -> Pad A x`, all that begins Pad also follows it. That is the recursion's doing.

        The same goes for the options in a loop whose body can be empty, as in `(x?)*`.
        """
        rules, corners = self.grammar.rules, self.left_corners
        explained: dict[str, int] = {}
        for name in self.recursive:
            if self.nullable.isdisjoint(corners[name]):
                continue
            for slot in slots_within(self, self.recursive, name):
                body = rules[name].bodies[slot.alternative]
                is_loop = rules[body[slot.position]].kind == "loop"
                hiding = body[: slot.position]
                for symbol in reachable(hiding, lambda s: self.nullable.intersection(corners[s])):
                    if not is_loop or rules[symbol].owner == rules[name].owner:
                        explained[symbol] = explained.get(symbol, 0) | self.first[name]
        return explained

    @lazy
    def _optional_ends(self) -> Solution:
        rules, old = self.grammar.rules, self._old(Analysis._optional_ends)

        def equation(name: str) -> Equation | None:
            return optional_end_equation(self, rules[name]) if name in rules else None

        stale = {*self.edition.stale(old, self._nullable.changed), *self._nullable.changed}
        stale |= self._first.sets.changed & self.nullable
        return solved(old, stale, equation, self.edition.users)

    @property
    def optional_ends(self) -> dict[str, int]:
        """For each nonterminal, the tokens on which it may either stop or go on."""
        return self._optional_ends.sets.values

    @lazy
    def _overlaps(self) -> Memo[int]:
        rules, old = self.grammar.rules, self._old(Analysis._overlaps)

        def compute(name: str) -> int | None:
            if name not in rules:
                return None
            return overlap(self, rules[name], self.optional_ends) or None

        return revised(old, self._stale_by_first(old, self._optional_ends.sets.changed), compute)

    @property
    def overlaps(self) -> Mapping[str, int]:
        """For each nonterminal whose bodies cause FIRST/FOLLOW conflicts, the tokens of those."""
        return self._overlaps.values
