"""The left-corner transform of the recursive rules alone, for cycles that substitution blows up.

After Robert C. Moore, "Removing Left Recursion from Context-Free Grammars" (2000): factor the
rules, gather the alternatives that are not recursive, then transform. For each member A that is
needed by itself, and each member X, the new rule A-X reads the rest of an A once an X is read.
"""

from collections.abc import Container

from grammar_ls.model.alternative import changed
from grammar_ls.rewrite.steps.cycle import Cycle
from grammar_ls.rewrite.steps.left_factor import factored
from grammar_ls.support.graphs import reachable
from grammar_ls.syntax.rules import Sequence, symbols_in


def left_corner(cycle: Cycle, used_outside: Container[str]) -> None:
    draft, members = cycle.draft, cycle.members
    unused = {name: cycle.work[name] for name in members}
    bases: dict[str, Sequence] = {}
    continuations: dict[str, list[tuple[Sequence, str]]] = {name: [] for name in members}
    for name in members:
        plain = []
        for sequence in factored(draft, name, cycle.work.pop(name), cycle.define):
            if leader := cycle.leader(sequence):
                continuations[leader].append((changed(sequence, sequence[1:]), name))
            else:
                plain.append(sequence)
        if len(plain) > 1:
            base = draft.new_name(name, "base")
            cycle.define(base, plain)
            plain = [(base,)]
        if plain:
            bases[name] = plain[0]
    if members and not bases:
        raise cycle.no_base_case(members[0])
    rests = [rest for pairs in continuations.values() for rest, _ in pairs]
    inside = set(
        symbols_in([*rests, *bases.values(), *(s for a in cycle.work.values() for s in a)])
    )
    for name in members:
        if name in inside or name in used_outside:
            _transform(cycle, name, bases, continuations)
        else:
            cycle.work[name] = unused[name]  # Nothing leads to it now, so it will be dropped.


def _transform(
    cycle: Cycle,
    goal: str,
    bases: dict[str, Sequence],
    continuations: dict[str, list[tuple[Sequence, str]]],
) -> None:
    # Merging a unit cycle can leave members that are no left corner of the goal any more.
    leaders: dict[str, list[str]] = {name: [] for name in continuations}
    for leader, pairs in continuations.items():
        cycle.budget.spend(len(pairs))
        for _, name in pairs:
            leaders[name].append(leader)
    corners = reachable([goal], leaders.__getitem__)
    after = {
        name: cycle.draft.new_name(goal, "tail")
        if name == goal
        else cycle.draft.new_name(goal, "rest", ("after", name))
        for name in continuations
        if name in corners
    }
    starts = [changed(base, (*base, after[name])) for name, base in bases.items() if name in after]
    if not starts:
        raise cycle.no_base_case(goal)
    cycle.define(goal, starts)
    for name, rule in after.items():
        onward: list[Sequence] = [
            changed(rest, (*rest, after[parent]))
            for rest, parent in continuations[name]
            if parent in after
        ]
        cycle.define(rule, [*onward, ()] if name == goal else onward)
