"""The sets of one grammar, each computed on first use. A set of terminals is a bitset."""

from __future__ import annotations

import copy
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import islice
from typing import Self, TypeVar

from grammar_ls.analysis.edition import Edition
from grammar_ls.analysis.first import first_equation
from grammar_ls.analysis.follow import Successors, follow_equation, successors
from grammar_ls.analysis.nullable import nullable, productive
from grammar_ls.model.grammar import Body, Grammar, Slot
from grammar_ls.support.graphs import components, reachable
from grammar_ls.support.lazy import lazy
from grammar_ls.support.revisions import Equation, Memo, Solution, revised, solved
from grammar_ls.syntax.rules import END

T = TypeVar("T")

_FEW_MEMBERS = 64


class Sets:
    def __init__(self, grammar: Grammar, previous: Self | None = None) -> None:
        """`previous` saves work. It changes which bit a terminal has, and nothing else."""
        self.grammar = grammar
        self._previous: Self | None = None
        if previous and not previous.edition.is_worn_out:
            self._previous = copy.copy(previous)
            self._previous._previous = None  # Or every version would stay in memory.
        self.edition: Edition = Edition(grammar, self._previous.edition if self._previous else None)

    def _old(self, result: lazy[T]) -> T | None:
        """The same result for the version before, if anyone asked for it."""
        return result.known(self._previous) if self._previous else None

    @lazy
    def _nullable(self) -> Memo[Body]:
        return nullable(self.edition, self._old(Sets._nullable))

    @lazy
    def nullable(self) -> set[str]:
        return set(self._nullable.values)

    @lazy
    def _productive(self) -> Memo[Body]:
        return productive(self.edition, self._old(Sets._productive))

    @lazy
    def productive(self) -> set[str]:
        return set(self._productive.values)

    @lazy
    def reachable(self) -> set[str]:
        old, rules = self._old(Sets.reachable), self.grammar.rules
        if old is not None and self._previous and self._links() == self._links(self._previous):
            return old
        return reachable(self.grammar.starts, lambda name: rules[name].uses)

    def _links(self, version: Sets | None = None) -> object:
        """All that the edit can have changed about which rules lead to which."""
        grammar = (version or self).grammar
        edited = self.edition.edited & grammar.rules.keys()
        return grammar.starts, {name: grammar.rules[name].uses for name in edited}

    @lazy
    def _first(self) -> Solution:
        rules, old = self.grammar.rules, self._old(Sets._first)

        def equation(name: str) -> Equation | None:
            if name not in rules:
                return None
            return first_equation(rules[name], self.nullable, self.edition.bits)

        stale = self.edition.stale(old, self._nullable.changed)
        return solved(old, stale, equation, self.edition.users)

    @lazy
    def first(self) -> dict[str, int]:
        """For every symbol; a terminal's set is its own bit."""
        return self.edition.bits | self._first.sets.values

    @property
    def left_corners(self) -> Mapping[str, tuple[str, ...]]:
        """The nonterminals that can stand first in each nonterminal's bodies."""
        return self._first.graph

    @lazy
    def ranks(self) -> dict[str, int]:
        """A nonterminal ranks above those that it can begin with."""
        order = components(self.left_corners, reversed(list(self.grammar.rules)))
        return {name: rank for rank, component in enumerate(order) for name in component}

    def _stale_by_first(self, old: object | None, *changes: Iterable[str]) -> Collection[str]:
        return self.edition.stale(old, self._nullable.changed, self._first.sets.changed, *changes)

    @lazy
    def _successors(self) -> Memo[Successors]:
        rules, old = self.grammar.rules, self._old(Sets._successors)

        def compute(name: str) -> Successors | None:
            return successors(rules[name], self.nullable, self.first) if name in rules else None

        return revised(old, self._stale_by_first(old), compute)

    @lazy
    def _follow(self) -> Solution:
        grammar, old, now = self.grammar, self._old(Sets._follow), self._successors.values

        def equation(name: str) -> Equation | None:
            if name not in grammar.rules:
                return None
            is_last = name in grammar.starts and not grammar.ends_itself(name)
            end = self.first[END] if is_last else 0
            return follow_equation(name, self.edition.users(name), now, end)

        stale = set(self.edition.stale(old))
        if old and (before := self._old(Sets._successors)):
            for user in self._successors.changed:
                stale |= _differently_followed(before.values.get(user), now.get(user))
        return solved(old, stale, equation, lambda name: now[name].last)

    @lazy
    def follow(self) -> dict[str, int]:
        return self._follow.sets.values

    @property
    def ends(self) -> Mapping[str, tuple[str, ...]]:
        """For each nonterminal, those in whose bodies it can stand last."""
        return self._follow.graph

    @property
    def right_cycles(self) -> Mapping[str, tuple[str, ...]]:
        """For each nonterminal that can end with itself, all those on its cycles."""
        return self._follow.cycles.values

    def occurrences(self, name: str) -> Iterator[Slot]:
        """Where one nonterminal is used, found without a pass over the whole grammar."""
        for user in sorted(self.edition.users(name)):
            for index, body in enumerate(self.grammar.rules[user].bodies):
                if name in body:
                    yield from (Slot(user, index, i) for i, s in enumerate(body) if s == name)

    def is_nullable(self, symbols: Iterable[str]) -> bool:
        return self.nullable.issuperset(symbols)

    def first_of(self, symbols: Iterable[str]) -> int:
        bits = 0
        for symbol in symbols:
            bits |= self.first[symbol]
            if symbol not in self.nullable:
                break
        return bits

    def leading(self, body: Body) -> Body:
        """The symbols that can stand first: up to and including the first that is not nullable."""
        for i, symbol in enumerate(body):
            if symbol not in self.nullable:
                return body[: i + 1]
        return body

    def trailing(self, body: Body) -> Body:
        """The symbols that can stand last, from the end backwards."""
        return self.leading(body[::-1])

    def predict(self, name: str, body: Body) -> int:
        """PREDICT: the body's FIRST, and its rule's FOLLOW if the whole body is nullable."""
        return self.first_of(body) | (self.follow[name] if self.is_nullable(body) else 0)

    def terminals(self, bits: int, limit: int | None = None) -> list[str]:
        """The members of a set, or its first `limit`, in order of first use."""
        edition = self.edition
        if edition.is_first:  # Until an edit, the bits are in that order.
            return list(islice(edition.members(bits), limit))
        if limit is not None and bits.bit_count() > _FEW_MEMBERS:
            in_order = (t for t in self.grammar.terminals if edition.bits[t] & bits)
            return list(islice(in_order, limit))
        members = list(edition.members(bits))
        if len(members) > 1:
            members.sort(key=self.grammar.terminal_numbers.__getitem__)
        return members[:limit]


def _differently_followed(old: Successors | None, new: Successors | None) -> set[str]:
    """The nonterminals about which two versions of a rule say different things."""
    nothing = Successors({}, frozenset())
    old, new = old or nothing, new or nothing
    return {name for name, _ in old.after.items() ^ new.after.items()} | (old.last ^ new.last)
