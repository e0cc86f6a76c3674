"""The rules of a file while they are being rewritten."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Iterator
from itertools import chain, count
from typing import NamedTuple

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.grammar import Grammar, Nonterminal
from grammar_ls.model.lower import lower
from grammar_ls.model.source import Source
from grammar_ls.rewrite.items import size
from grammar_ls.support.graphs import reachable
from grammar_ls.support.limits import Budget, checkpoint
from grammar_ls.syntax.habits import Habits
from grammar_ls.syntax.rules import Sequence, symbols_in

MAX_GROWTH = 1_000_000
"""How many symbols one rewrite may write."""
UNREAD = "'\0'"
"""Stands for the part of a rule that has a syntax error. It must never reach another rule."""
_UNREAD_BASE = "'\0\0'"


class Refusal(Exception):
    """A rewrite cannot keep its promises here. The message says why, for the user."""


def growth_budget() -> Budget:
    return Budget(MAX_GROWTH, f"the result would outgrow the limit of {MAX_GROWTH:,} symbols")


class Birth(NamedTuple):
    """What a new rule is for. It gets its name from this once the draft is final."""

    origin: str
    """One of the user's rules."""
    role: str
    hint: str = ""
    """For a level of a cascade, the words that tell it from the others."""


class Draft:
    """Each rewrite keeps the language of every rule that it keeps, not only of the start symbol.

    So FIRST, nullable and what `tails` records stay true from one step to the next.
    """

    def __init__(self, source: Source, habits: Habits, loops: bool | None = None) -> None:
        """`loops` chooses between loops and tail rules; without it, the file's habit does."""
        self.source, self.habits = source, habits
        self.loops = source.grammar.has_groups if loops is None else loops
        self.starts = source.grammar.starts
        self.original = {name: source.grammar.rules[name].written for name in source.grammar.names}
        self._lowered = {name: source.nonterminals(name) for name in self.original}
        for name in source.broken:
            # It keeps what it names in use, and its unread part may well be its base case.
            self.original[name] = ((UNREAD, *symbols_in(self.original[name])), (_UNREAD_BASE,))
        self.rules = dict(self.original)
        self.made: dict[str, Birth] = {}
        self.tails: dict[frozenset[Sequence], str] = {}
        """The new rule whose language is that of these sequences."""
        self.nonempty: dict[str, str] = {}
        """The new rule whose language is that of this one, but for the empty string."""
        self.narrowed = False
        """Whether `%nonassoc` has taken sentences away, the one exception to the above."""
        self._serial = count(1)
        self._analysis: Analysis | None = None
        self.roots = self._roots()
        """The rules that stay even if nothing uses them."""

    def _roots(self) -> frozenset[str]:
        rules, source = self.source.grammar.rules, self.source
        used = reachable(self.starts, lambda name: rules[name].uses)
        named = source.used_by_lexical_rules.union(source.broken, self.starts)
        return frozenset(name for name in self.rules if name not in used or name in named)

    def copy(self) -> Draft:
        twin = copy.copy(self)
        twin.rules, twin.made, twin.tails = dict(self.rules), dict(self.made), dict(self.tails)
        twin.nonempty, twin._lowered = dict(self.nonempty), dict(self._lowered)
        return twin

    @property
    def analysis(self) -> Analysis:
        if self._analysis is None:
            checkpoint()
            lowered = chain.from_iterable(map(self.nonterminals, self.rules))
            self._analysis = Analysis(Grammar.of(lowered, self.starts))
        return self._analysis

    def nonterminals(self, name: str) -> tuple[Nonterminal, ...]:
        known = self._lowered.get(name)
        if known is None or known[0].written is not self.rules[name]:
            known = self._lowered[name] = lower(name, self.rules[name])
        return known

    def uses(self, name: str) -> Iterator[str]:
        """The rules that a rule names."""
        return (
            used for part in self.nonterminals(name) for used in part.uses if used in self.rules
        )

    def define(self, name: str, alternatives: Iterable[Sequence]) -> None:
        if (alternatives := tuple(alternatives)) != self.rules.get(name):
            self.rules[name] = alternatives
            self._analysis = None

    def remove(self, name: str) -> None:
        del self.rules[name]
        self._analysis = None

    def new_name(self, parent: str, role: str, hint: str = "") -> str:
        """A working name for a rule that comes out of `parent`."""
        origin = self.origin(parent)
        name = f"{origin}~{next(self._serial)}"
        self.made[name] = Birth(origin, role, hint)
        return name

    def origin(self, name: str) -> str:
        return self.made[name].origin if name in self.made else name

    def tail_for(self, sequences: Iterable[Sequence]) -> str | None:
        name = self.tails.get(frozenset(sequences))
        return name if name in self.rules else None

    def changed(self) -> list[str]:
        """The new rules, and the user's rules that differ from the file."""
        original = self.original
        return [
            n for n, a in self.rules.items() if a is not original.get(n) and a != original.get(n)
        ]

    def drop_unused(self) -> None:
        """Remove the rules that our own steps left unused."""
        used = reachable((root for root in self.roots if root in self.rules), self.uses)
        for name in [name for name in self.rules if name not in used]:
            self.remove(name)

    def size(self) -> int:
        return sum(size(alternatives) for alternatives in self.rules.values())
