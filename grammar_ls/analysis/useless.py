"""Rules that no sentence uses: the unproductive and the unreachable, by their causes."""

from collections.abc import Iterable
from typing import NamedTuple

from grammar_ls.analysis.sets import Sets
from grammar_ls.support.graphs import components, reachable


class Unreachable(NamedTuple):
    root: str
    """Nothing uses it, but for the rules that it uses itself."""
    below: list[str]
    """The other user's rules that are unreachable, and that the root leads to."""


def unproductive_causes(sets: Sets) -> list[list[str]]:
    """The sets of user's rules that need one another for ever.

    A rule that is unproductive only because it needs one of these is no cause of its own.
    """
    rules, productive = sets.grammar.rules, sets.productive
    if len(productive) == len(rules):
        return []
    graph = {
        name: [used for used in rule.uses if used not in productive]
        for name, rule in rules.items()
        if name not in productive
    }
    position = {name: i for i, name in enumerate(graph)}
    causes = []
    for component in components(graph):
        members = set(component)
        if all(members.issuperset(graph[name]) for name in component):
            ordered = sorted(component, key=position.__getitem__)
            causes.append(list(dict.fromkeys(rules[name].owner for name in ordered)))
    return causes


def unreachable_causes(sets: Sets, also_used: Iterable[str]) -> list[Unreachable]:
    rules = sets.grammar.rules
    if len(sets.reachable) == len(rules):
        return []
    graph = {
        name: [used for used in rule.uses if used not in sets.reachable]
        for name, rule in rules.items()
        if name not in sets.reachable
    }
    seen = reachable((name for name in also_used if name in graph), graph.__getitem__)
    position = {name: i for i, name in enumerate(graph)}
    causes = []
    for component in reversed(components(graph)):
        root = min(component, key=position.__getitem__)
        if root not in seen and rules[root].kind == "rule":  # Nothing uses the group in `0 * x`.
            found = reachable([root], lambda name: (u for u in graph[name] if u not in seen))
            seen.update(found)
            below = sorted(found - {root}, key=position.__getitem__)
            causes.append(Unreachable(root, [name for name in below if rules[name].kind == "rule"]))
    return sorted(causes, key=lambda cause: position[cause.root])
