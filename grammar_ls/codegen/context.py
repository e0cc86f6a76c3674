"""What the construction of one routine is given, and what it finds on the way."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from grammar_ls.codegen.elements import NOTHING, Elements
from grammar_ls.codegen.marking import MarkedRules
from grammar_ls.codegen.notes import Ambiguous, Note, Point, Undecidable
from grammar_ls.codegen.overruns import Overrun
from grammar_ls.codegen.plan import Callee, Tokens
from grammar_ls.codegen.threads import (
    Thread,
    ambiguous_rule,
)
from grammar_ls.model.grammar import Body
from grammar_ls.support.limits import Budget


@dataclass
class RoutineContext:
    """What the construction has to know of the other routines."""

    rules: MarkedRules
    routine_for: Callable[[Callee], Callee]
    overruns_of: Callable[[Callee], Collection[Overrun]]
    budget: Budget
    greedy: Tokens = NOTHING
    """The tokens that a call may take from its caller, whatever is lost by that."""
    first_wins: Tokens = NOTHING
    """The tokens on which the first of two rules is called, whatever is lost by that."""


@dataclass
class Findings:
    """Dictionaries keep their order, so messages are the same on every run."""

    rule: str
    opened: int
    """How many threads were opened to settle conflicts, over all attempts."""
    overruns: dict[Overrun, None] = field(default_factory=dict)
    notes: dict[Note, None] = field(default_factory=dict)

    def note_ambiguity(self, kept: Thread, dropped: Thread) -> None:
        if kept != dropped:
            self.notes[Ambiguous(ambiguous_rule(kept, dropped) or self.rule)] = None


class Trail(NamedTuple):
    """How a state was first reached."""

    prefix: Body = ()
    reasons: tuple[Point, ...] = ()
    keys: tuple[tuple[Elements, ...], ...] = ()
    """The states with several threads since the last with one, without their pending marks."""

    def undecidable(self, rule: str) -> Undecidable:
        """The conflict that keeps coming back is the cause. Its first time is the shortest."""
        if not self.reasons:
            return Undecidable(Point(rule, self.prefix))
        times = Counter(point.token for point in reversed(self.reasons))
        token = max(times, key=times.__getitem__)
        return Undecidable(next(point for point in self.reasons if point.token == token))
