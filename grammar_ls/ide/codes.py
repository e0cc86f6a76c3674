"""The diagnostic codes, and what a diagnostic is."""

from typing import Literal, NamedTuple, TypeAlias

from grammar_ls.analysis.shortest import Sentence
from grammar_ls.analysis.witness import Witness
from grammar_ls.syntax.tree import Span

Severity: TypeAlias = Literal["error", "warning", "information", "hint"]


class Code(NamedTuple):
    severity: Severity
    about: str


DIAGNOSTIC_CODES = {
    "syntax-error": Code("error", "text that cannot be read as a rule, a directive or a comment"),
    "left-recursion": Code("warning", "a rule that can begin with itself"),
    "common-prefix": Code("warning", "alternatives that begin with the same symbols"),
    "first-first-conflict": Code("warning", "alternatives that can begin with the same token"),
    "first-follow-conflict": Code(
        "warning", "something optional whose first token can also come after it"
    ),
    "duplicate-alternative": Code("warning", "an alternative that is written twice"),
    "unproductive-rule": Code("warning", "a rule that derives no sentence"),
    "unreachable-rule": Code("warning", "a rule that no start symbol leads to"),
    "undefined-rule": Code("warning", "a terminal that looks like a misspelt or missing rule"),
    "failed-example": Code("error", "an `%accept` or `%reject` line that does not hold"),
    "ignored-text": Code("information", "text that is no rule and is left out"),
    "ambiguous-notation": Code("information", "text that could be read in two ways"),
    "foreign-format": Code("warning", "a file that belongs to another tool"),
    "limit-exceeded": Code("warning", "a file that passes one of the server's limits"),
}
"""The extension's settings are generated from these."""
SEVERITIES = {name: code.severity for name, code in DIAGNOSTIC_CODES.items()}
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
