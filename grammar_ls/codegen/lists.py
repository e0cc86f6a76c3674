"""Which right recursions are lists. These become loops, so that no length is too long.

`Stmt -> while Cond Stmt | { Stmts }` ends with itself too, but that is nesting, and reads best as
a call. The sign of it is another alternative that begins differently and leads back to the rule.
"""

from collections.abc import Iterator
from typing import NamedTuple

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.grammar import Body
from grammar_ls.support.graphs import components


class TailCycle(NamedTuple):
    """Rules that can end with one another."""

    members: frozenset[str]
    is_list: bool


def tail_cycles(analysis: Analysis) -> dict[str, TailCycle]:
    """For each rule that is on one, and is not left-recursive."""
    grammar = analysis.grammar
    names = {name: None for name in grammar.names if name not in analysis.recursive}
    graph = {
        name: [end for body in grammar.rules[name].bodies for end in _ends(analysis, body)]
        for name in names
    }
    graph = {name: [end for end in ends if end in names] for name, ends in graph.items()}
    uses = components({name: rule.uses for name, rule in grammar.rules.items()})
    recursion = {name: number for number, component in enumerate(uses) for name in component}
    cycles = {}
    for members in map(frozenset, components(graph)):
        if any(end in members for name in members for end in graph[name]):
            nests = any(_nests(analysis, name, members, recursion) for name in members)
            cycles.update(dict.fromkeys(members, TailCycle(members, not nests)))
    return cycles


def _ends(analysis: Analysis, body: Body) -> Iterator[str]:
    """The rules that can be the last child of a node with this body."""
    last = analysis.grammar.rules.get(body[-1]) if body else None
    if last and last.kind == "rule":
        yield last.name
    elif last and last.kind in ("group", "option"):
        for inner in last.bodies:
            yield from _ends(analysis, inner)


def _nests(
    analysis: Analysis, name: str, members: frozenset[str], recursion: dict[str, int]
) -> bool:
    exits, going_on = [], 0
    for body in analysis.grammar.rules[name].bodies:
        if members.isdisjoint(_ends(analysis, body)):
            exits.append(body)
        else:
            going_on |= analysis.first_of(body)
    return any(
        not analysis.is_nullable(body)
        and not analysis.first_of(body) & going_on
        and any(recursion.get(symbol) == recursion[name] for symbol in body)
        for body in exits
    )
