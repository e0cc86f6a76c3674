"""What an action is, and the ways to build its edits."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from grammar_ls.ide.codes import Diagnostic
from grammar_ls.ide.document import Document
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.text.edits import Result, write_uncompared
from grammar_ls.rewrite.text.polish import polish
from grammar_ls.support.lazy import lazy
from grammar_ls.syntax.edit import Edit

Progress: TypeAlias = Callable[[str], None]
Build: TypeAlias = Callable[[Progress], list[Edit]]
"""May raise `Refusal` or `LimitExceeded`."""


class CodeAction(NamedTuple):
    title: str
    build: Build
    kind: str = "refactor.rewrite"
    disabled: str | None = None
    """Why it cannot be applied here."""
    fixes: Diagnostic | None = None
    preferred: bool = False
    silences: bool = False
    """It only hides a diagnostic, and so comes last."""


def editing(*edits: Edit) -> Build:
    return lambda _: list(edits)


@dataclass(frozen=True)
class Rewriting:
    """Builds the edits for a change to a draft."""

    document: Document
    change: Callable[[Draft], object]
    loops: bool | None = None
    polished: bool = True
    keep_notation: bool = True

    @lazy
    def trial(self) -> Result:
        document = self.document
        draft = Draft(document.source, document.habits, self.loops, document.analysis)
        self.change(draft)
        if self.polished:
            polish(draft)
        return write_uncompared(draft, self.keep_notation)

    def __call__(self, _: Progress) -> list[Edit]:
        return self.trial.compared().edits
