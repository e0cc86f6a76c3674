"""The elements of a marked rule: what is left to read, and the marks to make on the way."""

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

    elements: Elements
    only: Tokens | None = None
    """The tokens that it is for, if an alternative was split by its operators' levels."""
    guard: Guard | None = None
    extends: str | None = None
    """The left-recursive rule whose node becomes its first child."""

    @property
    def first(self) -> Tokens:
        tokens = first_of(self.elements)
        return tokens if self.only is None else tokens & self.only


@dataclass(eq=False)
class Part:
    """A choice that is always read in place: a group, a loop, or the inside of a rule."""

    ways: list[Way]
    first: Tokens
    inside_of: Callee | None = None
    repeats: bool = False
    """Whether it is a loop, so that two of it in a row read no more than one."""


Element: TypeAlias = str | Use | Part | Mark | Unchain
Elements: TypeAlias = tuple[Element, ...]


def first_of(elements: Iterable[Element]) -> Tokens:
    tokens = NOTHING
    for element in elements:
        if isinstance(element, str):
            return tokens | {element}
        if isinstance(element, Use | Part):
            if FOLLOW not in element.first:
                return tokens | element.first if tokens else element.first
            tokens |= element.first - EMPTY
    return tokens | EMPTY


def cost(elements: Elements) -> int:
    """The steps that looking through `elements` counts for."""
    return 1 + len(elements) // 4


def union(sets: Iterable[Tokens]) -> Tokens:
    return NOTHING.union(*sets)


def is_nullable(element: Element) -> bool:
    return FOLLOW in first_of([element])


def skips(elements: Elements) -> range:
    """How many of the first elements can be left out."""
    solid = (i for i, element in enumerate(elements) if not is_nullable(element))
    return range(next(solid, len(elements)) + 1)


def bare(elements: Elements) -> Elements:
    """`elements` with no regard to the tree. If two are equal, they derive the same strings."""
    result: list[Element] = []
    for element in elements:
        if isinstance(element, Use):
            result.append(element.inside)
        elif isinstance(element, Part):
            if not (element.repeats and result and result[-1] is element):
                result.append(element)
        elif isinstance(element, str):
            result.append(element)
    return tuple(result)
