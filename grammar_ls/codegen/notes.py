"""What a user should know about a parser, and why there is none. `ide` puts these into words."""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from grammar_ls.model.grammar import Body


class Point(NamedTuple):
    """A place in a rule: after the symbols of `prefix`, with `token` next."""

    rule: str
    prefix: Body
    token: str | None = None


@dataclass(frozen=True)
class Nearest:
    """`token` can go on with an inner or an outer construct, and goes with the inner."""

    rule: str
    token: str


@dataclass(frozen=True)
class Forced:
    """A comment allows a conflict that could not be put off, so some sentences may be lost."""

    rule: str
    token: str


@dataclass(frozen=True)
class Ambiguous:
    """Some input has two trees, and gets that of the earlier alternative."""

    rule: str


@dataclass(frozen=True)
class UsualPrecedence:
    rule: str
    operators: tuple[str, ...]


@dataclass(frozen=True)
class Juxtaposition:
    """An operator with no token, and no level of its own."""

    rule: str


@dataclass(frozen=True)
class Narrowed:
    """As in Yacc, an operand that may or may not be the last stops where the last one would."""

    rule: str
    operand: str


Note: TypeAlias = Nearest | Forced | Ambiguous | UsualPrecedence | Juxtaposition | Narrowed


class Undecidable(Exception):
    """Readings part at `point`, and reading on does not tell them apart within the bounds."""

    def __init__(self, point: Point) -> None:
        self.point = point
        self.can_be_forced = False
        """Whether a comment that allows the rule's conflicts would get it a routine."""


class UnknownPrecedence(Exception):
    def __init__(self, rule: str, operators: tuple[str, ...], form: Body) -> None:
        """`form` holds symbols that the rule derives in two ways."""
        self.rule, self.operators, self.form = rule, operators, form


class NoSentence(Exception):
    """No start symbol derives a sentence."""
