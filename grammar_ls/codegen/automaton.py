"""One routine as a graph of decisions, by the subset construction.

A state is a set of threads. Where one token tells them apart, the graph branches. Where it does
not, leading rules are replaced by their alternatives until the threads begin alike; that beginning
is read once, and the marks on which they differ wait. A state seen before is a loop or a join.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from grammar_ls.codegen.calls import Calls
from grammar_ls.codegen.context import Findings, RoutineContext, Trail
from grammar_ls.codegen.decisions import Decisions
from grammar_ls.codegen.elements import NOTHING, Elements, Part, Use, Way, bare, cost, skips
from grammar_ls.codegen.notes import Note
from grammar_ls.codegen.overruns import Overrun
from grammar_ls.codegen.plan import FOLLOW, Action, Call, Callee, Expect, Guard, Tokens
from grammar_ls.codegen.threads import (
    Thread,
    Threads,
    agreed,
    deferred,
    go_round,
)

MAX_UNDECIDED_STATES = 400
"""How many states of one routine may have several threads."""
_MAX_VARIANTS = 8
"""With more versions of a state than this, its marks are left to the running parser."""
_MAX_DEFERRING = 30


class Edge(NamedTuple):
    tokens: Tokens
    guard: Guard | None
    actions: tuple[Action, ...]
    target: int | None
    """Nothing for the end of the routine."""


@dataclass
class Automaton:
    entry: Edge
    states: list[list[Edge]]
    overruns: list[Overrun]
    notes: list[Note]

    def actions(self) -> Iterator[Action]:
        yield from self.entry.actions
        for edges in self.states:
            for edge in edges:
                yield from edge.actions


class _MarksPileUp(Exception):
    def __init__(self, key: tuple[Elements, ...], trail: Trail) -> None:
        self.key, self.trail = key, trail


def automaton(callee: Callee, context: RoutineContext) -> Automaton:
    """Raises `Undecidable` or `LevelDecides`."""
    deferring: set[tuple[Elements, ...]] = set()
    opened = 0
    for _ in range(_MAX_DEFERRING):
        findings = Findings(callee.rule, opened)
        try:
            return _Construction(callee, context, deferring, findings).run()
        except _MarksPileUp as found:
            deferring.add(found.key)
            opened = findings.opened
            failure = found.trail.undecidable(callee.rule)
    raise failure


class _Construction:
    def __init__(
        self,
        callee: Callee,
        context: RoutineContext,
        deferring: set[tuple[Elements, ...]],
        findings: Findings,
    ) -> None:
        self._callee, self._context, self._rules = callee, context, context.rules
        self._deferring, self._findings = deferring, findings
        self._calls = Calls(context, self._findings)
        self._decisions = Decisions(context, self._findings, self._calls)
        self._numbers: dict[Threads, int] = {}
        self._todo: list[tuple[Threads, Trail]] = []
        self._variants = Counter[tuple[Elements, ...]]()

    def run(self) -> Automaton:
        start = Thread((self._rules.inside(self._callee),))
        entry = Edge(NOTHING, None, *self._straight((start,), Trail()))
        edges = {}
        # Depth first, since readings that never part show as states that keep growing.
        while self._todo:
            threads, trail = self._todo.pop()
            edges[threads] = self._edges(threads, trail)
        states = [edges[threads] for threads in self._numbers]
        return Automaton(entry, states, list(self._findings.overruns), list(self._findings.notes))

    def _straight(self, threads: Threads, trail: Trail) -> tuple[tuple[Action, ...], int | None]:
        """All that can be done before the next decision, and the state that makes that."""
        actions: list[Action] = []
        read = list(trail.prefix)
        while True:
            self._context.budget.spend(sum(len(skips(thread.elements)) for thread in threads))
            marks, threads = agreed(self._distinct(threads))
            actions += marks
            heads = {thread.elements[:1] for thread in threads}
            head = threads[0].elements[0] if threads[0].elements else None
            if heads == {()}:
                return tuple(actions), None
            if len(heads) == 1 and isinstance(head, str):
                actions.append(Expect(frozenset({head})))
                read.append(head)
            elif go_round(threads):
                threads = tuple(thread.round_again() for thread in threads)
                continue
            elif isinstance(use := self._calls.shared(threads), Use):
                actions.append(self._calls.call(use, threads, tuple(read)))
                read.append(use.callee.rule)
            elif len(heads) == 1 and isinstance(head, Part) and _is_plain(self._rules.ways(head)):
                threads = tuple(t.onto(head.ways[0].elements + t.elements[1:]) for t in threads)
                continue
            else:
                deferrals, state = self._state(threads, trail._replace(prefix=tuple(read)))
                return (*actions, *deferrals), state
            threads = tuple(thread.shifted() for thread in threads)

    def _distinct(self, threads: Threads) -> Threads:
        """Threads with the same left to read never part, so only the first is kept."""
        if len(threads) == 1:
            return threads
        firsts: dict[Elements, Thread] = {}
        for thread in threads:
            self._context.budget.spend(cost(thread.elements))
            self._findings.note_ambiguity(firsts.setdefault(bare(thread.elements), thread), thread)
        return tuple(firsts.values())

    def _state(self, threads: Threads, trail: Trail) -> tuple[list[Action], int]:
        key = tuple(thread.elements for thread in threads)
        actions: list[Action] = []
        if key in self._deferring:
            actions, threads = deferred(threads)
        if threads not in self._numbers:
            if len(threads) > 1:
                self._variants[key] += 1
                if trail.keys.count(key) > 1 or self._variants[key] > _MAX_VARIANTS:
                    raise _MarksPileUp(key, trail)
                if len(self._variants) > MAX_UNDECIDED_STATES:
                    raise trail.undecidable(self._findings.rule)
                trail = trail._replace(keys=(*trail.keys, key))
            else:
                trail = trail._replace(keys=())
            self._numbers[threads] = len(self._numbers)
            self._todo.append((threads, trail))
        return actions, self._numbers[threads]

    def _edges(self, threads: Threads, trail: Trail) -> list[Edge]:
        decided = self._decisions.decide(threads, trail)
        may_end = any(FOLLOW in tokens for tokens, _ in decided)
        merged: dict[tuple[Guard | None, tuple[Action, ...], int | None], Tokens] = {}
        for tokens, candidates in decided:
            chosen, guard = tuple(c.thread for c in candidates), candidates[0].guard
            if may_end and FOLLOW not in tokens:
                left = frozenset(bare(thread.elements) for thread in chosen)
                extends = frozenset(c.extends for c in candidates if c.extends)
                self._findings.overruns[Overrun(tokens, left, trail.prefix, guard, extends)] = None
            reasons = [candidate.reason for candidate in candidates if candidate.reason][:1]
            onward = trail._replace(reasons=(*trail.reasons, *reasons))
            actions, target = self._straight(chosen, onward)
            # Branches that differ only in the token that they take are one branch.
            taken = Expect(tokens)
            if taken in actions and _first_reader(actions) == taken:
                at = actions.index(taken)
                actions = (*actions[:at], Expect(NOTHING), *actions[at + 1 :])
            key = (guard, actions, target)
            merged[key] = merged.get(key, NOTHING) | tokens
        return [
            Edge(tokens, guard, tuple(_taking(actions, tokens)), target)
            for (guard, actions, target), tokens in merged.items()
        ]


def _is_plain(ways: list[Way]) -> bool:
    return len(ways) == 1 and ways[0].only is None and ways[0].guard is None


def _first_reader(actions: tuple[Action, ...]) -> Action | None:
    return next((action for action in actions if isinstance(action, Expect | Call)), None)


def _taking(actions: tuple[Action, ...], tokens: Tokens) -> Iterator[Action]:
    return (Expect(tokens) if action == Expect(NOTHING) else action for action in actions)
