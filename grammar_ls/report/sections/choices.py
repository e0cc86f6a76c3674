"""What the reader of a preview has asked to see."""

from typing import NamedTuple

from grammar_ls.analysis.lr.names import Method

VIEWS = (
    "overview",
    "sets",
    "table",
    "diagrams",
    "rounds",
    "classes",
    "lr-conflicts",
    "lr-table",
    "automaton",
)


class Choices(NamedTuple):
    view: str = "overview"
    offset: int | None = None
    """Of the cursor."""
    page: int | None = None
    """By default, the one that has the cursor."""
    width: int = 1000
    """Of the pane, in pixels."""
    problems: int | None = None
    """How many to show."""
    is_quick: bool = False
    """Whether a large grammar's problems may go without their searches."""
    why: tuple[str, str] | None = None
    """A rule and a token, as the user spells them."""
    method: Method = "lalr"
    root: int | None = None
    """The state of the automaton to show."""
    states: frozenset[int] | None = None
    kernels: bool | None = None
    """By default, a large automaton has only its kernels."""
