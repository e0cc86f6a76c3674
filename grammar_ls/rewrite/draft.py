"""The rules of a file while they are being rewritten."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Mapping
from itertools import count
from typing import Literal, NamedTuple, TypeAlias

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.alternative import annotated, is_action
from grammar_ls.model.grammar import Grammar, Nonterminal
from grammar_ls.model.lower import lower
from grammar_ls.model.source import Source
from grammar_ls.rewrite.sequences import size
from grammar_ls.support.graphs import reachable
from grammar_ls.support.limits import Budget, checkpoint
from grammar_ls.syntax.habits import Habits
from grammar_ls.syntax.rules import Alternatives, Sequence, symbols_in, terminal

MAX_GROWTH = 1_000_000
"""How many symbols one rewrite may write."""
UNREAD = "'\0'"
"""Stands for the part of a rule that has a syntax error. It must never reach another rule."""
_UNREAD_BASE = "'\0\0'"


def writes_loops(source: Source) -> bool:
    """A file with an alternative on each line has no bar to put inside a loop."""
    return source.grammar.has_groups and source.tree.style.layout != "lines"


def growth_budget() -> Budget:
    return Budget(MAX_GROWTH, f"the result would outgrow the limit of {MAX_GROWTH:,} symbols")


Role: TypeAlias = Literal[
    "tail",
    "rest",
    "base",
    "nonempty",
    "level",
    "else",
    "group",
    "opt",
    "part",
    "start",
    "suffix",
    "list",
    "more",
    "other",
]
Hint: TypeAlias = tuple[str, ...]
"""Words and symbols for a name."""


class Purpose(NamedTuple):
    """What a new rule is for. It gets its name from this once the draft is final."""

    origin: str
    """One of the user's rules."""
    role: Role
    hints: tuple[Hint, ...] = ()
    """What tells it from its siblings, the best first."""
    is_common: bool = False
    """Rules that have nothing to do with its origin use it too, so that is not in its name."""


class Draft:
    """Each rewrite keeps the language of every rule that it keeps, not only of the start symbol.

    So FIRST, nullable and what `tails` records stay true from one step to the next. Actions count
    as part of that language, which is how they keep their order.
    """

    def __init__(
        self,
        source: Source,
        habits: Habits,
        loops: bool | None = None,
        analysis: Analysis | None = None,
    ) -> None:
        """`loops` chooses between loops and tail rules; without it, the file's habit does.

        The file's `analysis` saves work.
        """
        self.source, self.habits = source, habits
        self.loops = writes_loops(source) if loops is None else loops
        self.starts = source.grammar.starts
        self.original = {name: annotated(source, name) for name in source.grammar.names}
        for name in source.broken:
            # It keeps what it names in use, and its unread part may well be its base case.
            named = symbols_in(source.grammar.rules[name].written)
            self.original[name] = ((UNREAD, *named), (_UNREAD_BASE,))
        self.rules = dict(self.original)
        self.made: dict[str, Purpose] = {}
        self.tails: dict[frozenset[Sequence], str] = {}
        """The new rule whose language is that of these sequences."""
        self.nonempty: dict[str, str] = {}
        """The new rule whose language is that of this one, but for the empty string."""
        self.narrowed = False
        """Whether sentences were taken away on request, the one exception to the above."""
        self.growth = 0
        """How much larger the rules are than the file's."""
        self.actions: frozenset[str] = frozenset()
        self._lowered: dict[str, tuple[Nonterminal, ...]] = {}
        self._uses: dict[str, tuple[str, ...]] = {}
        self._nonterminals: dict[str, Nonterminal] = {}
        for name, alternatives in self.rules.items():
            is_plain = alternatives == source.grammar.rules[name].written
            self._enter(source.nonterminals(name) if is_plain else lower(name, alternatives))
        self._serial = count(1)
        self._analysis = analysis
        self._is_analysed = False
        self._may_have_unused = False
        self.roots = self._roots()
        """The rules that stay even if nothing uses them."""

    def _roots(self) -> frozenset[str]:
        """Below an unreachable rule, one that was inlined goes as it does below the start."""
        named = self.source.used_by_lexical_rules.union(self.source.broken, self.starts)
        roots = named.intersection(self.rules)
        if reachable(roots, self.uses).issuperset(self.rules):
            return roots
        return roots.union(cause.root for cause in self.analysis.unreachable(roots))

    def copy(self) -> Draft:
        twin = copy.copy(self)
        twin.rules, twin.made, twin.tails = dict(self.rules), dict(self.made), dict(self.tails)
        twin.nonempty, twin._lowered = dict(self.nonempty), dict(self._lowered)
        twin._uses, twin._nonterminals = dict(self._uses), dict(self._nonterminals)
        return twin

    def as_it_was(self, rules: Mapping[str, Alternatives]) -> Draft:
        """The draft with the rules that it had at an earlier step."""
        earlier = self.copy()
        for name in self.rules.keys() - rules.keys():
            earlier.remove(name)
        for name, alternatives in rules.items():
            earlier.define(name, alternatives)
        return earlier

    @property
    def analysis(self) -> Analysis:
        """As a parser sees the rules: an action is a rule that derives the empty string.

        Only what the last steps have reached is analysed again, and the terminals keep their bits.
        """
        if self._analysis is None or not self._is_analysed:
            checkpoint()
            self._analysis = Analysis(self._grammar(actions_are_tokens=False), self._analysis)
            self._is_analysed = True
        return self._analysis

    def analysis_with_actions(self) -> Analysis:
        """As a step must see them if it drops what is empty: an action is like a token."""
        return Analysis(self._grammar(actions_are_tokens=True)) if self.actions else self.analysis

    def _grammar(self, actions_are_tokens: bool) -> Grammar:
        nonterminals = dict(self._nonterminals)
        if actions_are_tokens:
            for name in self.actions:
                nonterminals[name] = lower(name, ((terminal(name),),))[0]
        return Grammar(nonterminals, self.starts)

    def nonterminals(self, name: str) -> tuple[Nonterminal, ...]:
        """A rule and its helpers."""
        return self._lowered[name]

    def uses(self, name: str) -> tuple[str, ...]:
        """The rules that a rule names."""
        return self._uses.get(name, ())

    def define(self, name: str, alternatives: Iterable[Sequence]) -> None:
        alternatives = tuple(alternatives)
        if alternatives == self.rules.get(name):
            return
        used_before = self._leave(name) if name in self.rules else ()
        self.rules[name] = alternatives
        self.growth += size(alternatives)
        self._enter(lower(name, alternatives))
        if name in self.made or not set(used_before).issubset(self.uses(name)):
            self._may_have_unused = True

    def remove(self, name: str) -> None:
        self._leave(name)
        del self.rules[name], self._nonterminals[name]
        self._may_have_unused = True

    def _enter(self, parts: tuple[Nonterminal, ...]) -> None:
        own = {part.name: part for part in parts}
        name = parts[0].name
        used = dict.fromkeys(s for part in parts for s in part.uses if s == name or s not in own)
        for action in filter(is_action, used):
            if action not in self.actions:
                self.actions |= {action}
                self._nonterminals[action] = lower(action, ((),))[0]
        self._nonterminals.update(own)
        self._lowered[name] = parts
        self._uses[name] = tuple(symbol for symbol in used if not is_action(symbol))
        self._is_analysed = False

    def _leave(self, name: str) -> tuple[str, ...]:
        """Forget a rule's parts. Gives the rules that it used."""
        for helper in self._lowered.pop(name)[1:]:
            del self._nonterminals[helper.name]
        self.growth -= size(self.rules[name])
        self._is_analysed = False
        return self._uses.pop(name)

    def new_name(self, parent: str, role: Role, *hints: Hint) -> str:
        """A working name for a rule that comes out of `parent`."""
        return self.name_for(Purpose(self.origin(parent), role, hints))

    def name_for(self, purpose: Purpose) -> str:
        """No user's name is like it."""
        name = f"{purpose.origin}\0{next(self._serial)}"
        self.made[name] = purpose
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
        if self._may_have_unused:
            used = reachable(self.roots, self.uses)
            for name in [name for name in self.rules if name not in used]:
                self.remove(name)
        self._may_have_unused = False
