"""Left recursion: a nonterminal that can stand first in what it derives."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from grammar_ls.analysis.sets import Sets
from grammar_ls.model.grammar import Slot
from grammar_ls.support.graphs import shortest_path

Cycles: TypeAlias = Mapping[str, tuple[str, ...]]
"""For each nonterminal on a cycle, all those on its cycles. They share one tuple."""


class Recursion(NamedTuple):
    """One cause: a rule that begins with itself, or a set of rules that begin with each other."""

    rule: str
    step: Slot
    """The first step of the cycle."""
    direct: bool


def steps_within(sets: Sets, components: Cycles, name: str) -> list[Slot]:
    """The places in the bodies of `name` where a symbol on its cycles can stand first."""
    own = components[name]
    return [
        Slot(name, i, j)
        for i, body in enumerate(sets.grammar.rules[name].bodies)
        for j, symbol in enumerate(sets.leading(body))
        if components.get(symbol) is own
    ]


def first_steps(sets: Sets, components: Cycles, name: str) -> list[Slot]:
    """Of `steps_within`, the first that leads to each symbol."""
    steps: dict[str, Slot] = {}
    for step in steps_within(sets, components, name):
        steps.setdefault(sets.grammar.symbol_at(step), step)
    return list(steps.values())


def recursions(sets: Sets, components: Cycles, steps: Mapping[str, list[Slot]]) -> list[Recursion]:
    """A loop whose body can be empty begins with itself too, but is reported as a conflict.

    `steps` has the `first_steps` of each recursive nonterminal.
    """
    rules = sets.grammar.rules
    found: dict[object, Recursion] = {}
    for name in filter(components.__contains__, rules):
        rule = rules[name]
        for step in steps[name]:
            to = sets.grammar.symbol_at(step)
            if rules[to].kind == "rule":
                direct = to == rule.owner
                key = rule.owner if direct else id(components[name])
                found.setdefault(key, Recursion(rule.owner, step, direct))
    return list(found.values())


def cycle(sets: Sets, components: Cycles, recursion: Recursion) -> list[Slot]:
    """A shortest cycle through the first step, from the user's rule back to it."""
    own, corners = components[recursion.rule], sets.left_corners

    def path(source: str, goal: str) -> list[Slot]:
        names = shortest_path(
            [source],
            lambda name: (c for c in corners[name] if components.get(c) is own),
            lambda name: name == goal,
        )
        assert names is not None
        return [
            next(
                s
                for s in steps_within(sets, components, name)
                if sets.grammar.symbol_at(s) == following
            )
            for name, following in pairwise(names)
        ]

    step = recursion.step
    return [
        *path(recursion.rule, step.name),
        step,
        *path(sets.grammar.symbol_at(step), recursion.rule),
    ]
