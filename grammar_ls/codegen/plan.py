"""What a parser does, in no particular language: routines made of a few kinds of statement.

A parser keeps the tokens and nodes that it has read on a stack. A routine opens a place on that
stack, reads, and wraps all that stands there in one node. Marks do the same at other moments.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

Tokens: TypeAlias = frozenset[str]
"""Terminals, and perhaps `FOLLOW`."""
FOLLOW = ""
"""In a set of tokens: whatever the routine's caller can go on with."""


class Callee(NamedTuple):
    """A rule, as the operand of an operator of some level. Levels count from 1, loosest first."""

    rule: str
    level: int | None = 0
    """Nothing for the routine that takes the level as an argument."""


class Guard(NamedTuple):
    """The left precedence of an operator: it goes on only if the level waiting is looser."""

    level: int
    associativity: str
    outranks: int | None = None
    """A tighter level that still lets it go on: juxtaposition's, for a postfix operator."""

    def admits(self, waiting: int) -> bool:
        if waiting == self.outranks:
            return True
        if self.associativity == "left":
            return waiting < self.level
        return waiting <= self.level

    def forbids(self, waiting: int) -> bool:
        """Whether it is an error for the operator to come here."""
        return self.associativity == "nonassoc" and waiting == self.level


@dataclass(frozen=True)
class Expect:
    """Take the next token, which must be one of these."""

    tokens: Tokens


@dataclass(frozen=True)
class Call:
    routine: Callee
    level: int
    follow: Tokens
    """Exactly what can come after it here."""


class Mark(NamedTuple):
    """A step in building the tree, which reads nothing.

    | action  | does                                                                     |
    |---------|--------------------------------------------------------------------------|
    | `open`  | begins a place                                                           |
    | `wrap`  | makes all that is in the innermost place one node of `rule`              |
    | `nest`  | begins a place for the last child of a node of `rule`, in place of a call |
    | `close` | ends the place begun by `open`, and wraps each that `nest` began since   |
    """

    action: Literal["open", "wrap", "nest", "close"]
    rule: str = ""
    back: int = 0
    """How many values were read after the point at which it belongs."""


@dataclass(frozen=True)
class Fork:
    """Keep several readings of the input. Each goes on from an earlier one, or is new."""

    sources: tuple[int | None, ...]


@dataclass(frozen=True)
class Defer:
    """Note a mark for one reading, since any number of values may pass before it is chosen."""

    reading: int
    mark: Mark


@dataclass(frozen=True)
class Settle:
    """Carry out the marks of the reading that has proved right."""

    reading: int


@dataclass(frozen=True)
class Unchain:
    """Report the next token, a `%nonassoc` operator, if one of its own level is waiting."""

    level: int | None
    """Nothing if that is known to be so."""


Action: TypeAlias = Expect | Call | Mark | Fork | Defer | Settle | Unchain


class Branch(NamedTuple):
    tokens: Tokens
    guard: Guard | None
    body: Block


@dataclass(frozen=True)
class Choice:
    """The last branch is the shortest way out. It is also taken where recovery finds no other."""

    branches: tuple[Branch, ...]
    is_checked: bool = False
    """Whether the token is already known to be one of the branches'."""

    @property
    def tokens(self) -> Tokens:
        return frozenset().union(*(branch.tokens for branch in self.branches))


@dataclass(frozen=True)
class While:
    tokens: Tokens
    after: Tokens
    body: Block


@dataclass(frozen=True)
class Loop:
    """It is left only by `Break` or `Return`."""

    body: Block


@dataclass(frozen=True)
class Machine:
    """A loop over numbered states, from 0, for what nested loops cannot say."""

    states: tuple[Block, ...]


@dataclass(frozen=True)
class Goto:
    """Set the next state of the machine, which a `Continue` or the end of the block goes to."""

    state: int


@dataclass(frozen=True)
class Break:
    pass


@dataclass(frozen=True)
class Continue:
    pass


@dataclass(frozen=True)
class Return:
    rule: str | None = None
    """The node to wrap first."""


Jump: TypeAlias = Break | Continue | Return | Goto
Statement: TypeAlias = Action | Choice | While | Loop | Machine | Jump
Block: TypeAlias = tuple[Statement, ...]


class Routine(NamedTuple):
    callee: Callee
    body: Block
    inlined: tuple[str, ...]
    """The other rules whose nodes it builds."""


class Plan(NamedTuple):
    starts: tuple[Callee, ...]
    routines: tuple[Routine, ...]
    """In the order of the file."""
    first: dict[str, Tokens]
    """FIRST of each rule, to name sets by."""


def blocks_of(statement: Statement) -> tuple[Block, ...]:
    match statement:
        case Choice():
            return tuple(branch.body for branch in statement.branches)
        case While() | Loop():
            return (statement.body,)
        case Machine():
            return statement.states
    return ()


def walk(block: Iterable[Statement]) -> Iterator[Statement]:
    """Every statement, at any depth, in reading order."""
    for statement in block:
        yield statement
        for inner in blocks_of(statement):
            yield from walk(inner)


def jumps_in(block: Block) -> Iterator[Break | Continue]:
    """The jumps that belong to the loop around `block`."""
    for statement in block:
        if isinstance(statement, Break | Continue):
            yield statement
        elif isinstance(statement, Choice):
            for inner in blocks_of(statement):
                yield from jumps_in(inner)


def falls_through(block: Block) -> bool:
    """Whether what is written after `block` can be reached."""
    match block[-1] if block else None:
        case Break() | Continue() | Return() | Machine():
            return False
        case Loop(body):
            return Break() in jumps_in(body)
        case Choice(branches):
            return any(falls_through(branch.body) for branch in branches)
    return True
