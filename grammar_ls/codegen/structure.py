"""A routine's graph as nested choices and loops, as a programmer would write it.

A cycle becomes a loop, and a state that several branches lead to is written once, after their
choice. What would need a `goto`, or too much repeated code, becomes a loop over numbered states.
"""

from collections.abc import Iterable, Mapping
from heapq import heappop, heappush
from typing import NamedTuple, TypeAlias

from grammar_ls.codegen.automaton import Automaton, Edge
from grammar_ls.codegen.items import union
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
)
from grammar_ls.codegen.tidy import tidied

MAX_DEPTH = 16
"""Python allows 20 loops inside one another."""
_MAX_STATES = 200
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
    jumps: dict[State, Statement]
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
        body = (Machine(tuple(_machine_state(edges) for edges in states)),)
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


def _machine_state(edges: list[Edge]) -> Block:
    return _choice(
        Branch(e.tokens, e.guard, (*e.actions, Return() if e.target is None else Goto(e.target)))
        for e in edges
    )


def _choice(branches: Iterable[Branch]) -> Block:
    first, *others = branches
    return (Choice((first, *others)),) if others else first.body


class _Structurer:
    def __init__(self, states: list[list[Edge]]) -> None:
        self._states = list(states)
        self._room = _MAX_COPIES * len(states) + _SPARE_COPIES

    def block(self, state: State, scope: _Scope) -> Block:
        if scope.depth > MAX_DEPTH or len(self._states) > _MAX_STATES:
            raise _Unstructured
        statements: list[Statement] = []
        while state != scope.stop:
            if state is None or state in scope.jumps:
                return (*statements, scope.jumps.get(state, Return()))
            self._room -= 1
            if state in scope.barred or self._room < 0:
                raise _Unstructured
            if cycle := self._cycle(state, scope):
                self._give_one_exit(state, cycle)
                after = self._join(state, cycle, scope)
                statements.append(self._loop(state, after, scope))
            else:
                after = self._join(state, {state}, scope)
                inner = scope._replace(stop=after, depth=scope.depth + 1)
                if after != scope.stop:
                    inner = inner._replace(barred=scope.barred | {scope.stop})
                statements += self._branches(state, inner)
            state = after
        return tuple(statements)

    def _branches(self, state: int, scope: _Scope) -> Block:
        return _choice(
            Branch(edge.tokens, edge.guard, (*edge.actions, *self.block(edge.target, scope)))
            for edge in self._states[state]
        )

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
        inner = _Scope(head, {head: Continue(), after: Break()}, barred, scope.depth + 1)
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

    def _join(self, head: int, members: set[int], scope: _Scope) -> State:
        """The state to write next: the first of those that most of the ways out lead to."""
        exits = [e.target for s in members for e in self._states[s] if e.target not in members]
        is_loop = any(edge.target == head for s in members for edge in self._states[s])
        counts: dict[State, int] = {}
        for target, times in {target: exits.count(target) for target in exits}.items():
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
