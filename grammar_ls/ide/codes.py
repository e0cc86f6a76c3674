"""The diagnostic codes, and what a diagnostic is."""

from typing import Literal, NamedTuple, TypeAlias

from grammar_ls.analysis.shortest import Sentence
from grammar_ls.analysis.witness import Witness
from grammar_ls.syntax.tree import Span

Severity: TypeAlias = Literal["error", "warning", "information", "hint"]

SEVERITIES: dict[str, Severity] = {
    "syntax-error": "error",
    "left-recursion": "warning",
    "common-prefix": "warning",
    "first-first-conflict": "warning",
    "first-follow-conflict": "warning",
    "duplicate-alternative": "warning",
    "unproductive-rule": "warning",
    "unreachable-rule": "warning",
    "undefined-rule": "warning",
    "failed-example": "error",
    "ignored-text": "information",
    "ambiguous-notation": "information",
    "foreign-format": "warning",
    "limit-exceeded": "warning",
}
NOT_LL1 = frozenset(
    {
        "left-recursion",
        "common-prefix",
        "first-first-conflict",
        "first-follow-conflict",
        "duplicate-alternative",
    }
)


class Related(NamedTuple):
    span: Span
    message: str


class Diagnostic(NamedTuple):
    code: str
    span: Span
    message: str
    """One line. The user's own text stands between backticks."""
    rule: str | None = None
    tokens: tuple[str, ...] = ()
    related: tuple[Related, ...] = ()
    """The other sides of the problem."""
    example: str | None = None
    """An input on which the problem shows, in words."""
    reasons: tuple[str, ...] = ()
    """Why the token is in its sets."""
    outlook: tuple[str, ...] = ()
    """What would help, and what would not."""
    help: str | None = None
    is_repairable: bool = False
    """`help` names a command of the terminal. In an editor, a quick fix does the same."""
    chain: tuple[Related, ...] = ()
    """The steps that put the token in a set."""
    witness: Witness | None = None
    ambiguous: Sentence | None = None

    @property
    def severity(self) -> Severity:
        return SEVERITIES[self.code]

    @property
    def notes(self) -> tuple[str, ...]:
        example = () if self.example is None else (self.example,)
        return example + self.reasons + self.outlook
