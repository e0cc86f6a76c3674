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
    slot: Slot
    """Where the cycle begins."""
    direct: bool


def slots_within(sets: Sets, components: Cycles, name: str) -> list[Slot]:
    """The places in the bodies of `name` where a symbol on its cycles can stand first."""
    own = components[name]
    return [
        Slot(name, i, j)
        for i, body in enumerate(sets.grammar.rules[name].bodies)
        for j, symbol in enumerate(sets.leading(body))
        if components.get(symbol) is own
    ]


def first_slots(sets: Sets, components: Cycles, name: str) -> list[Slot]:
    """Of `slots_within`, the first that leads to each symbol."""
    slots: dict[str, Slot] = {}
    for slot in slots_within(sets, components, name):
        slots.setdefault(sets.grammar.symbol_at(slot), slot)
    return list(slots.values())


def recursions(sets: Sets, components: Cycles, slots: Mapping[str, list[Slot]]) -> list[Recursion]:
    """A loop whose body can be empty begins with itself too, but is reported as a conflict.

    `slots` has the `first_slots` of each recursive nonterminal.
    """
    rules = sets.grammar.rules
    found: dict[object, Recursion] = {}
    for name in filter(components.__contains__, rules):
        rule = rules[name]
        for slot in slots[name]:
            to = sets.grammar.symbol_at(slot)
            if rules[to].kind == "rule":
                direct = to == rule.owner
                key = rule.owner if direct else id(components[name])
                found.setdefault(key, Recursion(rule.owner, slot, direct))
    return list(found.values())


def cycle(sets: Sets, components: Cycles, recursion: Recursion) -> list[Slot]:
    """A shortest cycle through the recursion's slot, from the user's rule back to it."""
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
                for s in slots_within(sets, components, name)
                if sets.grammar.symbol_at(s) == following
            )
            for name, following in pairwise(names)
        ]

    slot = recursion.slot
    return [
        *path(recursion.rule, slot.name),
        slot,
        *path(sets.grammar.symbol_at(slot), recursion.rule),
    ]
