"""A draft with the steps that led to it."""

from __future__ import annotations

from typing import NamedTuple

from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.step import Rules, Step


class Candidate(NamedTuple):
    draft: Draft
    history: tuple[tuple[Step, Rules], ...] = ()
    """Each step, with all the rules as they were after it."""

    def then(self, draft: Draft, *steps: Step) -> Candidate:
        """`draft` must not change after this."""
        return Candidate(draft, (*self.history, *((step, draft.rules) for step in steps)))

    @property
    def steps(self) -> list[Step]:
        return [step for step, _ in self.history]
