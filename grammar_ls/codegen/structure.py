"""A routine's graph as nested choices and loops, as a programmer would write it.

A cycle becomes a loop, and a state that several branches lead to is written once, after their
choice. What would need a `goto`, or too much repeated code, becomes a loop over numbered states.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from heapq import heappop, heappush
from typing import NamedTuple, TypeAlias

from grammar_ls.codegen.automaton import Automaton, Edge
from grammar_ls.codegen.elements import union
from grammar_ls.codegen.plan import (
    FOLLOW,
    Block,
    Branch,
    Break,
    Call,
    Choice,
    Continue,
    Expect,
    Goto,
    Loop,
    Machine,
    Return,
    Statement,
    walk,
)
from grammar_ls.codegen.tidy import tidied

MAX_DEPTH = 16
"""Python allows 20 loops inside one another."""
_MAX_STATES = 200
_MAX_NUMBERED = 30
_MAX_COPIES = 2
_SPARE_COPIES = 8

State: TypeAlias = int | None
"""Nothing for the end of the routine."""
_NOWHERE = -1


class NoWayOut(Exception):
    """A forced choice has cut off every way to the end of the routine."""


class _Unstructured(Exception):
    pass


class _Scope(NamedTuple):
    stop: State
    """The state that the end of the block leads to."""
    jumps: dict[State, Block]
    """The states that a `break` or a `continue` leads to."""
    barred: frozenset[State]
    """The states that are written further out, and that nothing here leads to."""
    depth: int


def structured(built: Automaton, lengths: Mapping[str, int]) -> Block:
    """`lengths` are those of each rule's shortest sentence."""
    states = _shortest_last(built.states, lengths)
    try:
        body = _Structurer(states).block(built.entry.target, _Scope(_NOWHERE, {}, frozenset(), 0))
    except _Unstructured:
        body = (_least_machine(states),)
    return tidied((*built.entry.actions, *body))


def _shortest_last(states: list[list[Edge]], lengths: Mapping[str, int]) -> list[list[Edge]]:
    """Dijkstra's algorithm from the end, so that always taking the last edge gets there."""

    def length(edge: Edge) -> int:
        calls = sum(lengths[a.routine.rule] for a in edge.actions if isinstance(a, Call))
        return calls + sum(isinstance(action, Expect) for action in edge.actions)

    into: dict[State, list[tuple[int, int]]] = {}
    for state, edges in enumerate(states):
        ending = [i for i, edge in enumerate(edges) if FOLLOW in edge.tokens]
        for index in ending or range(len(edges)):
            into.setdefault(edges[index].target, []).append((state, index))
    heap: list[tuple[int, int, int]] = []

    def arrive(target: State, distance: int) -> None:
        for state, index in into.get(target, ()):
            heappush(heap, (distance + length(states[state][index]), state, -index))

    best: dict[int, int] = {}
    arrive(None, 0)
    while heap:
        distance, state, negated = heappop(heap)
        if state not in best:
            best[state] = -negated
            arrive(state, distance)
    if len(best) < len(states):
        raise NoWayOut
    return [
        [*edges[: best[state]], *edges[best[state] + 1 :], edges[best[state]]]
        for state, edges in enumerate(states)
    ]


def _least_machine(states: list[list[Edge]]) -> Machine:
    """Only the states that cannot be written in place keep a number. The first is the entry."""
    ways_in = Counter(edge.target for edges in states for edge in edges)
    numbered = [state for state in range(len(states)) if state == 0 or ways_in[state] > 1]
    try:
        best = _machine(states, numbered)
    except _Unstructured:
        return _machine(states, list(range(len(states))))
    if len(numbered) > _MAX_NUMBERED:
        return best
    for state in reversed(numbered[1:]):
        with suppress(_Unstructured):
            fewer = [other for other in numbered if other != state]
            machine = _machine(states, fewer)
            if _size(machine) <= _size(best):
                best, numbered = machine, fewer
    return best


def _machine(states: list[list[Edge]], numbered: list[int]) -> Machine:
    jumps: dict[State, Block] = {s: (Goto(n), Continue()) for n, s in enumerate(numbered)}
    structurer, scope = _Structurer(states), _Scope(_NOWHERE, jumps, frozenset(), 0)
    return Machine(tuple(structurer.numbered_block(state, scope) for state in numbered))


def _size(machine: Machine) -> int:
    return sum(1 for _ in walk(tidied((machine,))))


class _Structurer:
    def __init__(self, states: list[list[Edge]]) -> None:
        self._states = list(states)
        self._room = _MAX_COPIES * len(states) + _SPARE_COPIES

    def block(self, state: State, scope: _Scope) -> Block:
        statements: list[Statement] = []
        while state != scope.stop:
            if state is None or state in scope.jumps:
                return (*statements, *scope.jumps.get(state, [Return()]))
            self._room -= 1
            is_too_much = scope.depth > MAX_DEPTH or len(self._states) > _MAX_STATES
            if state in scope.barred or self._room < 0 or is_too_much:
                raise _Unstructured
            if cycle := self._cycle(state, scope):
                self._give_one_exit(state, cycle)
                after = self._join(state, cycle, scope)
                statements.append(self._loop(state, after, scope))
            else:
                after = self._join(state, set(), scope)
                statements += self._choice(state, after, scope)
            state = after
        return tuple(statements)

    def numbered_block(self, state: int, scope: _Scope) -> Block:
        """For a state of a machine, to which any other way leads by a jump."""
        after = self._join(state, set(), scope)
        return (*self._choice(state, after, scope), *self.block(after, scope))

    def _choice(self, state: int, after: State, scope: _Scope) -> Block:
        barred = scope.barred if after == scope.stop else scope.barred | {scope.stop}
        return self._branches(state, _Scope(after, scope.jumps, barred, scope.depth + 1))

    def _branches(self, state: int, scope: _Scope) -> Block:
        first, *others = (
            Branch(edge.tokens, edge.guard, (*edge.actions, *self.block(edge.target, scope)))
            for edge in self._states[state]
        )
        return (Choice((first, *others)),) if others else first.body

    def _give_one_exit(self, head: int, cycle: set[int]) -> None:
        """If a loop is left only at its head, which way can be decided after the loop."""
        exits = [edge for edge in self._states[head] if edge.target not in cycle]
        others = (edge for state in cycle - {head} for edge in self._states[state])
        if (
            len(exits) < 2
            or any(e.guard for e in exits)
            or any(e.target not in cycle for e in others)
        ):
            return
        leaving = Edge(union(edge.tokens for edge in exits), None, (), len(self._states))
        self._states[head] = [*(e for e in self._states[head] if e.target in cycle), leaving]
        self._states.append(exits)

    def _loop(self, head: int, after: State, scope: _Scope) -> Loop:
        barred = scope.barred.union(scope.jumps, [scope.stop])
        inner = _Scope(head, {head: (Continue(),), after: (Break(),)}, barred, scope.depth + 1)
        return Loop(self._branches(head, inner))

    def _reach(self, starts: Iterable[State], scope: _Scope, avoid: State = None) -> set[State]:
        """The states that `starts` lead to. Those that are written elsewhere lead no further."""
        seen = set(starts)
        todo = list(seen)
        while todo:
            state = todo.pop()
            if state is not None and state != avoid and _is_here(state, scope):
                fresh = {edge.target for edge in self._states[state]} - seen
                seen |= fresh
                todo += fresh
        return seen

    def _cycle(self, head: int, scope: _Scope) -> set[int]:
        onward = self._reach((edge.target for edge in self._states[head]), scope)
        if head not in onward:
            return set()
        return {s for s in onward if s is not None and head in self._reach([s], scope)}

    def _join(self, head: int, cycle: set[int], scope: _Scope) -> State:
        """The state to write next: the first of those that most of the ways out lead to."""
        is_loop = bool(cycle)
        edges = (edge for state in cycle or [head] for edge in self._states[state])
        exits = [edge.target for edge in edges if edge.target not in cycle]
        counts: dict[State, int] = {}
        for target, times in Counter(exits).items():
            for state in self._reach([target], scope):
                counts[state] = counts.get(state, 0) + times
        outside = {state for state in counts if state is not None and not _is_here(state, scope)}
        # From inside a loop, nothing further out can be reached but by way of its `break`.
        needed = outside if is_loop else (outside & {scope.stop}) - scope.jumps.keys()
        shared = [s for s in counts if s is not None and s not in outside and counts[s] > 1]
        shared.sort(key=lambda s: (-counts[s], -len(self._reach([s], scope)), s))
        if is_loop:
            way_out = self._states[head][-1].target
            if way_out is not None and way_out in counts and way_out not in outside:
                shared.append(way_out)
            shared += sorted(outside)
        for state in shared:
            if (needed - {state}).isdisjoint(self._reach(exits, scope, avoid=state)):
                return state
        return scope.stop


def _is_here(state: int, scope: _Scope) -> bool:
    return state != scope.stop and state not in scope.jumps and state not in scope.barred
