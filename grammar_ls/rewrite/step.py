"""What a repair did, and what it has to say besides. `ide.wording` puts both into words."""

from collections.abc import Mapping
from typing import Literal, NamedTuple, TypeAlias

from grammar_ls.syntax.rules import Alternatives

Rewrite: TypeAlias = Literal["precedence", "left-recursion", "left-factor", "inline"]
REWRITES: tuple[Rewrite, ...] = ("left-recursion", "left-factor", "inline", "precedence")
"""The names by which a user chooses among them."""

Rules: TypeAlias = Mapping[str, Alternatives]
StepKind: TypeAlias = (
    Rewrite
    | Literal[
        "usual-precedence",
        "redundant",
        "derived",
        "substituted",
        "regular",
        "matched-else",
        "own-level",
        "nearest-else",
        "open-ended",
        "tidy",
    ]
)


class Step(NamedTuple):
    kind: StepKind
    rules: tuple[str, ...]
    """The user's rules that it was applied to."""
    inlined: tuple[str, ...] = ()
    pulled_context: bool = False
    words: tuple[str, ...] = ()
    """The terminals that it is about, such as `if` and `else`."""
    merged: tuple[tuple[str, str], ...] = ()
    """Each rule that was replaced by its twin, with that twin."""
    narrowed: Literal["nonassoc", "yacc", "strict"] | None = None


class Remark(NamedTuple):
    kind: Literal[
        "needs-table",  # The rule is left whole. `symbols` are its unknown operators.
        "torn",  # So it is. `symbols` begin one operator, and are at different levels.
        "out-of-reach",  # `symbols` are the rules whose operators the table did not reach.
        "still-open",  # An exact cascade has an operand that can end with the whole rule.
        "not-applied",  # `symbols` are declared, but the rule has not the shape for a table.
        "not-reached",  # `symbols` are declared, and wait for the rule in another that has a table.
        "other-side",  # The rule's own recursion groups `symbols` against their declaration.
        "recursion-kept",  # Removing it would have made more conflicts.
        "chain-accepted",  # `%nonassoc` does not hold after an open-ended construct.
        "chain-stays",  # The same, where `--strict` may not help.
        "juxtaposition",  # It was given a level.
    ]
    rule: str
    symbols: tuple[str, ...] = ()
