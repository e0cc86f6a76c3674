"""How a file is written: the one value that steers both the reader and the printer."""

from typing import Literal, NamedTuple, TypeAlias

Notation: TypeAlias = Literal["bnf", "ebnf", "letters"]
NOTATIONS: tuple[Notation, ...] = ("bnf", "ebnf", "letters")

ANY_TERMINATOR = ";."
"""Stands for the terminator while the evidence is still being gathered."""


class Style(NamedTuple):
    notation: Notation = "bnf"
    arrow: str = "->"
    terminator: str = ""
    angles: tuple[str, str] | None = None
    """What stands before and after a name, such as `<` and `>`."""
    groups: bool = False
    """A `bnf` file has `( … )*`, so its parentheses around a bar group as well."""
    commas: bool = False
    """An `ebnf` file joins its symbols with commas, as ISO 14977 does."""
    foreign: str | None = None
    """The name of the other tool whose format this is, if it is not read."""
    tool: str | None = None
    """The name of the tool whose format this is, if it is read. Such a file is never edited."""
