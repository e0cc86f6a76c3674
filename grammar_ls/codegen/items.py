"""The items of a marked rule: what is left to read, and the marks to make on the way."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from grammar_ls.codegen.plan import FOLLOW, Callee, Guard, Mark, Tokens, Unchain

NOTHING: Tokens = frozenset()
EMPTY: Tokens = frozenset({FOLLOW})
"""FIRST of the empty string. In these sets, `FOLLOW` stands where a textbook writes ε."""


@dataclass(eq=False)
class Use:
    """A rule in an alternative. It is called, unless a choice depends on what is inside it."""

    callee: Callee
    first: Tokens
    inside: Part
    is_leading: bool
    """Whether nothing stands before it in its node."""
    is_operand: bool
    """Whether precedence says how far it reaches."""
    parent: str | None
    """In right recursion, the rule whose node it ends. That stands for a `wrap` after its call,
    or for a `nest` before it if it is read in place."""
    is_list: bool
    """Whether it is read in place even where it could be called, so as to make a loop."""


class Way(NamedTuple):
    """One alternative of a part."""

    items: Items
    only: Tokens | None = None
    """The tokens that it is for, if an alternative was split by its operators' levels."""
    guard: Guard | None = None
    extends: str | None = None
    """The left-recursive rule whose node becomes its first child."""

    @property
    def first(self) -> Tokens:
        tokens = first_of(self.items)
        return tokens if self.only is None else tokens & self.only


@dataclass(eq=False)
class Part:
    """A choice that is always read in place: a group, a loop, or the inside of a rule."""

    ways: list[Way]
    first: Tokens
    inside_of: Callee | None = None
    repeats: bool = False
    """Whether it is a loop, so that two of it in a row read no more than one."""


Item: TypeAlias = str | Use | Part | Mark | Unchain
Items: TypeAlias = tuple[Item, ...]


def first_of(items: Iterable[Item]) -> Tokens:
    tokens = NOTHING
    for item in items:
        if isinstance(item, str):
            return tokens | {item}
        if isinstance(item, Use | Part):
            if FOLLOW not in item.first:
                return tokens | item.first if tokens else item.first
            tokens |= item.first - EMPTY
    return tokens | EMPTY


def cost(items: Items) -> int:
    """The steps that looking through `items` counts for."""
    return 1 + len(items) // 4


def union(sets: Iterable[Tokens]) -> Tokens:
    return NOTHING.union(*sets)


def is_nullable(item: Item) -> bool:
    return FOLLOW in first_of([item])


def skips(items: Items) -> range:
    """How many of the first items can be left out."""
    solid = (i for i, item in enumerate(items) if not is_nullable(item))
    return range(next(solid, len(items)) + 1)


def bare(items: Items) -> Items:
    """`items` with no regard to the tree. If two are equal, they derive the same strings."""
    result: list[Item] = []
    for item in items:
        if isinstance(item, Use):
            result.append(item.inside)
        elif isinstance(item, Part):
            if not (item.repeats and result and result[-1] is item):
                result.append(item)
        elif isinstance(item, str):
            result.append(item)
    return tuple(result)
