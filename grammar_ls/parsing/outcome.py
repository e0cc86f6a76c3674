"""What either parser makes of an input."""

from typing import NamedTuple, TypeAlias

Derivation: TypeAlias = list[int]
"""A leftmost derivation from the start symbol: the index of the body taken at each step."""


class Outcome(NamedTuple):
    derivations: tuple[Derivation, ...]
    """One for an accepted input, or two if it is ambiguous. Empty if it is rejected."""
    stopped_at: int = 0
    """The index of the token that was rejected."""
    expected: tuple[str, ...] = ()
    attempt: Derivation | None = None
    """How far the table-driven parser got before it rejected."""
