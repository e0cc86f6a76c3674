"""Rules as plain values, with no positions: what the reader means and the printer writes.

A symbol is a string, spelled as in the JSON output: a terminal is its text between single quotes,
a nonterminal is its name, and the end of input is `$`.
"""

from collections.abc import Container, Iterable, Iterator
from functools import lru_cache
from sys import intern
from typing import NamedTuple, TypeAlias, TypeVar

END = "$"
_T = TypeVar("_T")


class Group(NamedTuple):
    """A choice inside an alternative. `x*` is a group whose one alternative is `x`."""

    alternatives: "Alternatives"
    operator: str = ""
    """`?`, `*`, `+`, the digits of ISO's `3 * x`, or nothing for plain parentheses."""


Element: TypeAlias = str | Group
Sequence: TypeAlias = tuple[Element, ...]
Alternatives: TypeAlias = tuple[Sequence, ...]


@lru_cache(1 << 12)
def terminal(text: str) -> str:
    """The symbol of the terminal that is spelled `text`."""
    return intern(f"'{text}'")


def token_class(name: str) -> str:
    """The terminal for a class of tokens, where the plain name is that of a keyword."""
    return terminal(f"<{name}>")


def is_terminal(symbol: str) -> bool:
    """Whether `symbol` is a terminal or the end of input."""
    return symbol[0] in "'$"


def text_of(symbol: str) -> str:
    """A terminal's text without its quotes; any other symbol as it is."""
    return symbol[1:-1] if symbol[0] == "'" else symbol


def elements_in(alternatives: Iterable[Sequence]) -> Iterator[Element]:
    """Every symbol and group, at any depth, in reading order."""
    todo = [element for sequence in alternatives for element in sequence][::-1]
    while todo:
        element = todo.pop()
        yield element
        if not isinstance(element, str):
            todo += [inner for sequence in element.alternatives for inner in sequence][::-1]


def symbols_in(alternatives: Iterable[Sequence]) -> Iterator[str]:
    """Every symbol, at any depth, in reading order."""
    return (element for element in elements_in(alternatives) if isinstance(element, str))


def is_nullable(sequence: Sequence, nullable: Container[str]) -> bool:
    """Whether it can be empty, given the symbols that can."""
    for element in sequence:
        if isinstance(element, str):
            if element not in nullable:
                return False
        elif element.operator not in ("?", "*", "0"):
            for inner in element.alternatives:
                if is_nullable(inner, nullable):
                    break
            else:
                return False
    return True


def common_prefix(sequences: Iterable[tuple[_T, ...]]) -> tuple[_T, ...]:
    """The longest beginning that all of `sequences` share."""
    prefix = []
    for column in zip(*sequences, strict=False):
        if column.count(column[0]) < len(column):
            break
        prefix.append(column[0])
    return tuple(prefix)
