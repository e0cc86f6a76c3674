"""Keeps results from one version of a grammar to the next, as the queries of rust-analyzer do.

A result is a `Memo` with one value for each name. The next version computes only the stale values
again, and tells the results that depend on it which of those came out different.
"""

from collections import deque
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from grammar_ls.support.graphs import components, is_cycle, propagate, reachable

V = TypeVar("V")


@dataclass(frozen=True)
class Memo(Generic[V]):
    values: dict[str, V]
    changed: set[str]
    """The names whose value is new, gone, or different from that of the version before."""


def revised(
    old: Memo[V] | None, stale: Iterable[str], compute: Callable[[str], V | None]
) -> Memo[V]:
    """`compute` gives nothing for a name that has no value."""
    values = dict(old.values) if old else {}
    changed = set()
    for name in stale:
        value = compute(name)
        if value == values.get(name):
            continue
        changed.add(name)
        if value is None:
            del values[name]
        else:
            values[name] = value
    return Memo(values, changed)


class Equation(NamedTuple):
    """A set holds the `direct` bits, and all the sets that it `includes`."""

    direct: int
    includes: tuple[str, ...]


class Solution(NamedTuple):
    equations: Memo[Equation]
    sets: Memo[int]
    graph: dict[str, tuple[str, ...]]
    """What each name includes."""
    cycles: Memo[tuple[str, ...]]
    """For each name that includes itself, all those on its cycles. They share one tuple."""


def solved(
    old: Solution | None,
    stale: Iterable[str],
    equation: Callable[[str], Equation | None],
    dependents: Callable[[str], Iterable[str]],
) -> Solution:
    """The least sets that meet the equations. `dependents` has all that may include a name.

    The components with a changed equation are solved first, with all else as it was. Only if one
    of them comes out different are the components that include it solved again.
    """
    equations = revised(old.equations if old else None, stale, equation)
    graph = dict(old.graph) if old else {}
    sets = dict(old.sets.values) if old else {}
    cycles = dict(old.cycles.values) if old else {}
    touched = set(equations.changed)
    for name in equations.changed:
        for member in cycles.get(name, ()):
            touched.add(member)
            del cycles[member]
        if name in equations.values:
            graph[name] = equations.values[name].includes
        else:
            del graph[name], sets[name]
    order = components(graph, (name for name in touched if name in graph))
    order = [component for component in order if not touched.isdisjoint(component)]
    for component in order:
        touched.update(component)
        if is_cycle(graph, component):
            members = tuple(sorted(component))
            if old and old.cycles.values.get(members[0]) == members:
                members = old.cycles.values[members[0]]
            cycles.update(dict.fromkeys(component, members))
    _solve(sets, equations.values, graph, order)
    if old is None:
        return Solution(equations, Memo(sets, touched), graph, Memo(cycles, touched))

    before = old.sets.values
    different = [name for name in touched if name in graph and name in before]
    different = [name for name in different if sets[name] != before[name]]

    def includers(name: str) -> list[str]:
        return [other for other in dependents(name) if name in graph[other]]

    if all(not before[name] & ~sets[name] for name in different):
        above = _passed_on(sets, different, includers)
    else:
        above = reachable(different, includers)
        inner = {name: [other for other in graph[name] if other in above] for name in above}
        _solve(sets, equations.values, graph, components(inner))
    new_sets = {name for name in touched | above if before.get(name) != sets.get(name)}
    # By identity, as comparing a long cycle for each of its members would take quadratic time.
    new_cycles = {name for name in touched if old.cycles.values.get(name) is not cycles.get(name)}
    return Solution(equations, Memo(sets, new_sets), graph, Memo(cycles, new_cycles))


def _passed_on(
    sets: dict[str, int], grown: list[str], includers: Callable[[str], list[str]]
) -> set[str]:
    """Sets that only grew need no solving: the new bits spread until they are no news."""
    todo, waiting, reached = deque(grown), set(grown), set(grown)
    while todo:
        name = todo.popleft()
        waiting.remove(name)
        for other in includers(name):
            if (union := sets[other] | sets[name]) != sets[other]:
                sets[other] = union
                reached.add(other)
                if other not in waiting:
                    waiting.add(other)
                    todo.append(other)
    return reached


def _solve(
    sets: dict[str, int],
    equations: Mapping[str, Equation],
    graph: Mapping[str, tuple[str, ...]],
    order: list[list[str]],
) -> None:
    for component in order:
        for name in component:
            sets[name] = equations[name].direct
    propagate(sets, graph, order)
