"""What a reader finds in a tool's file, before names are resolved. Offsets count from the file."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from grammar_ls.dialects.tools.characters import CharacterSet
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Problem


@dataclass(eq=False)
class Branch:
    """One alternative."""

    start: int
    end: int
    elements: list[OutlineElement] = field(default_factory=list)
    precedence: str | None = None
    """The terminal that gives it its precedence."""

    def cover(self, start: int, end: int) -> None:
        if self.start == self.end:
            self.start = start
        self.end = end

    def add(self, element: OutlineElement) -> None:
        self.elements.append(element)
        self.cover(element.start, element.end)


@dataclass(eq=False)
class Bracket:
    """A group, with an operator as in `syntax.rules.Group`."""

    start: int
    end: int
    branches: list[Branch]
    operator: str = ""
    is_greedy: bool = True

    @staticmethod
    def around(elements: list[OutlineElement], start: int, end: int, operator: str = "") -> Bracket:
        return Bracket(start, end, [Branch(start, end, elements)], operator)


@dataclass(eq=False)
class Wildcard:
    """Any one terminal, but for some."""

    start: int
    end: int
    excluded: list[Token] = field(default_factory=list)
    terminals: list[str] = field(default_factory=list)
    """What it stands for. That is known only when the whole file has been read."""


class Characters(NamedTuple):
    """Any one of some characters, in the rule for a token."""

    start: int
    end: int
    members: CharacterSet | None
    """Nothing if they are not known."""


OutlineElement: TypeAlias = Token | Bracket | Wildcard | Characters


@dataclass(eq=False)
class Rule:
    name: str
    head: Token
    arrow: Token
    branches: list[Branch]
    end: int
    is_terminated: bool
    is_broken: bool
    is_lexical: bool = False


class Declaration(NamedTuple):
    """One that has a `%directive` of ours as its equal, and is written much like it."""

    name: str
    start: int
    end: int
    arguments: list[Token]


@dataclass
class Outline:
    tokens: list[Token]
    """All of them, comments too."""
    rules: list[Rule] = field(default_factory=list)
    declarations: list[Declaration] = field(default_factory=list)
    ignored: set[int] = field(default_factory=set)
    """Where the tokens begin that have no part in the grammar, such as labels."""
    markers: set[int] = field(default_factory=set)
    """Where the actions begin that stand for an empty group."""
    problems: list[Problem] = field(default_factory=list)
    omissions: list[Problem] = field(default_factory=list)


def elements_in(branches: list[Branch]) -> Iterator[OutlineElement]:
    """At any depth, in reading order."""
    todo = [element for branch in branches for element in branch.elements][::-1]
    while todo:
        element = todo.pop()
        yield element
        if isinstance(element, Bracket):
            todo += [inner for branch in element.branches for inner in branch.elements][::-1]


def symbols_in(branches: list[Branch]) -> Iterator[Token]:
    """The names and literals, at any depth."""
    for element in elements_in(branches):
        if isinstance(element, Token):
            yield element
        elif isinstance(element, Wildcard):
            yield from element.excluded
