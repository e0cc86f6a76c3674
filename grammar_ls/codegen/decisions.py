"""Sorts a state's threads by the next token.

Threads that can begin with the same token must be able to go on together. Until they can, leading
groups and rules are replaced by their alternatives, and only for the tokens that need it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from grammar_ls.codegen.calls import Calls, Overrunning
from grammar_ls.codegen.context import Findings, RoutineContext, Trail
from grammar_ls.codegen.elements import Elements, Part, Use, bare, cost, first_of, union
from grammar_ls.codegen.notes import Ambiguous, Forced, Point
from grammar_ls.codegen.plan import FOLLOW, Guard, Mark, Tokens
from grammar_ls.codegen.threads import (
    Thread,
    Threads,
    go_round,
    ways_of,
)
from grammar_ls.support.graphs import components

MAX_MARKS = 60
"""How many marks a thread may have ahead. Each rule that is read in place leaves one or two."""
MAX_SELF_NESTING = 4
"""How often a rule may be read in place inside itself."""
MAX_THREADS_OPENED = 3000
"""How many threads one routine may open to settle its conflicts, beyond the grammar's size."""


class LevelDecides(Exception):
    """Which threads go on depends on the level, so the rule needs a routine for each level."""


class Contender(NamedTuple):
    """A thread while the next token is looked at."""

    thread: Thread
    tokens: Tokens
    guard: Guard | None = None
    ancestors: frozenset[Elements] = frozenset()
    """What it was before its first elements were replaced. To become one again is to idle."""
    reason: Point | None = None
    """The conflict for which a rule was read in place."""
    extends: str | None = None
    """The rule as whose operator it goes on."""


class Decisions:
    def __init__(self, context: RoutineContext, findings: Findings, calls: Calls) -> None:
        self._context, self._rules = context, context.rules
        self._findings, self._calls = findings, calls

    def decide(self, threads: Threads, trail: Trail) -> list[tuple[Tokens, list[Contender]]]:
        """Sets of tokens, each with threads that can go on together."""
        candidates = [Contender(thread, first_of(thread.elements)) for thread in threads]
        decided = []
        todo = _overlapping(candidates)[::-1]
        while todo:
            group = todo.pop()
            tokens = union(candidate.tokens for candidate in group)
            chosen = tuple(candidate.thread for candidate in group)
            is_one_guard = len({candidate.guard for candidate in group}) == 1
            go_together = chosen != threads and self._go_together(chosen, tokens)
            if go_together and is_one_guard:
                decided.append((tokens, group))
            elif not _begin_with_one_part(chosen) and len(parts := _by_token(group)) > 1:
                todo += parts[::-1]
            elif go_together and not _begin_with_one_part(chosen):
                raise LevelDecides
            else:
                todo += _overlapping(self._opened_up(group, tokens, trail))[::-1]
        return decided

    def _go_together(self, threads: Threads, tokens: Tokens) -> bool:
        heads = {thread.elements[:1] for thread in threads}
        if heads == {()}:
            return True
        if len(heads) == 1 and isinstance(threads[0].elements[0], str):
            return True
        if _begin_with_one_part(threads) or (len(heads) == 1 and go_round(threads)):
            # A later decision can see to it, if nothing that is known by now would be lost.
            return all(first_of(thread.elements) <= tokens for thread in threads)
        return not go_round(threads) and isinstance(self._calls.shared(threads), Use)

    def _opened_up(self, group: list[Contender], tokens: Tokens, trail: Trail) -> list[Contender]:
        """Replace leading groups by their ways, or else the rules that may begin with the rest."""
        heads = [c.thread.elements[0] for c in group if c.thread.elements]
        opening: set[Use | Part] = {head for head in heads if isinstance(head, Part)}
        if not opening:
            if tokens <= self._context.first_wins and len(group) > 1:
                for token in sorted(tokens - {FOLLOW})[:1]:
                    self._findings.notes[Forced(self._findings.rule, token)] = None
                first = bare(group[0].thread.elements)[:1]
                alike = [c for c in group if bare(c.thread.elements)[:1] == first]
                if len(alike) < len(group):
                    return alike
            heights = self._rules.heights
            uses = [head for head in heads if isinstance(head, Use)]
            top = max(heights[use.callee.rule] for use in uses)
            opening = {use for use in uses if heights[use.callee.rule] == top}
            reason = self._reason(group, tokens, trail)
            group = [candidate._replace(reason=candidate.reason or reason) for candidate in group]
        result: dict[tuple[Elements, Guard | None, Tokens], Contender] = {}
        for candidate in group:
            for child in self._children(candidate, opening):
                elements = child.thread.elements
                self._context.budget.spend(cost(elements))
                if child is not candidate and (len(group) > 1 or candidate.reason):
                    self._findings.opened += 1
                if (
                    _is_too_deep(elements)
                    or self._findings.opened > MAX_THREADS_OPENED + self._rules.size
                ):
                    reasons = (*trail.reasons, child.reason) if child.reason else trail.reasons
                    raise trail._replace(reasons=reasons).undecidable(self._findings.rule)
                kept = result.setdefault((bare(elements), child.guard, child.tokens), child)
                self._findings.note_ambiguity(kept.thread, child.thread)
        return list(result.values())

    def _reason(self, group: list[Contender], tokens: Tokens, trail: Trail) -> Point:
        call = self._calls.shared(tuple(candidate.thread for candidate in group))
        if isinstance(call, Overrunning):
            return Point(self._findings.rule, trail.prefix + call.prefix, call.token)
        return Point(self._findings.rule, trail.prefix, min(tokens - {FOLLOW}, default=None))

    def _children(self, parent: Contender, opening: set[Use | Part]) -> Iterator[Contender]:
        elements = parent.thread.elements
        if not elements or not isinstance(elements[0], Use | Part) or elements[0] not in opening:
            yield parent
            return
        ancestors = parent.ancestors | {bare(elements)}
        for way in ways_of(elements[0], self._rules):
            self._context.budget.spend(cost(elements))
            thread = parent.thread.onto(way.elements + elements[1:])
            tokens = first_of(thread.elements) & parent.tokens
            if way.only is not None:
                tokens &= way.only
            if tokens and bare(thread.elements) in ancestors:
                self._findings.notes[Ambiguous(self._findings.rule)] = None
            elif tokens:
                guard, extends = way.guard or parent.guard, way.extends or parent.extends
                yield Contender(thread, tokens, guard, ancestors, parent.reason, extends)


def _owners(candidates: list[Contender]) -> dict[tuple[int, ...], Tokens]:
    """The tokens that just the candidates of these indexes can begin with."""
    owners: dict[str, list[int]] = {}
    for index, candidate in enumerate(candidates):
        for token in candidate.tokens:
            owners.setdefault(token, []).append(index)
    groups: dict[tuple[int, ...], set[str]] = {}
    for token, indexes in owners.items():
        groups.setdefault(tuple(indexes), set()).add(token)
    return {indexes: frozenset(groups[indexes]) for indexes in sorted(groups)}


def _by_token(candidates: list[Contender]) -> list[list[Contender]]:
    """Groups in which all have the same tokens. A candidate may be split over several."""
    return [
        [candidates[index]._replace(tokens=tokens) for index in indexes]
        for indexes, tokens in _owners(candidates).items()
    ]


def _overlapping(candidates: list[Contender]) -> list[list[Contender]]:
    """The smallest groups that share no token."""
    neighbours: dict[int, list[int]] = {index: [] for index in range(len(candidates))}
    for first, *others in _owners(candidates):
        neighbours[first] += others
        for other in others:
            neighbours[other].append(first)
    groups = sorted(map(sorted, components(neighbours)))
    return [[candidates[index] for index in group] for group in groups]


def _begin_with_one_part(threads: Threads) -> bool:
    first = threads[0].elements[:1]
    is_part = bool(first) and isinstance(first[0], Part)
    return is_part and all(thread.elements[:1] == first for thread in threads)


def _is_too_deep(elements: Elements) -> bool:
    marks = [element for element in elements if isinstance(element, Mark)]
    wraps = Counter(mark for mark in marks if mark.action == "wrap")
    return len(marks) > MAX_MARKS or max(wraps.values(), default=0) > MAX_SELF_NESTING
