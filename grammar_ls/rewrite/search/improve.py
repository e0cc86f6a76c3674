"""Make LL(1): a bounded, deterministic search over the other rewrites.

Left recursion goes first. Any other step is kept only if it improves the score.
"""

from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from itertools import permutations
from typing import NamedTuple

from grammar_ls.analysis.greedy import dangling_else, open_ends
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.search.candidate import Candidate
from grammar_ls.rewrite.search.factoring import Factoring
from grammar_ls.rewrite.search.score import Score, score
from grammar_ls.rewrite.search.second_try import second_try
from grammar_ls.rewrite.sequences import size
from grammar_ls.rewrite.step import Remark, Rewrite, Step
from grammar_ls.rewrite.steps.cycle import NoBaseCase
from grammar_ls.rewrite.steps.left_factor import has_common_prefix, left_factor
from grammar_ls.rewrite.steps.left_recursion import cycles, remove_left_recursion
from grammar_ls.rewrite.steps.matched_else import fold, matched_else
from grammar_ls.rewrite.steps.own_level import move_to_own_level
from grammar_ls.rewrite.steps.regular import EndCycle, end_cycles
from grammar_ls.support.limits import Budget, LimitExceeded
from grammar_ls.support.refusal import Refusal

MAX_STEPS = 1_500_000
TRIAL_STEPS = 100_000
"""For a search that runs before the user has asked for it."""

_GROWTH_PER_CONFLICT, _FRUGAL_GROWTH_PER_CONFLICT = 250, 15
_LARGE_CYCLE = 500
_MAX_ORDERED_RULES = 6
_MAX_RULES_FOR_ORDERS = 400
_STEPS_FOR_A_RULE_IN_AN_ORDER = 3000
_STEPS_FOR_AN_AUTOMATON = 30_000


class Bounds(NamedTuple):
    """What the search may touch. All are names of the user's rules."""

    scope: Collection[str] | None = None
    """The rules to repair; nothing for all."""
    accepted: Collection[str] = ()
    """Their conflicts stay."""
    left_whole: Collection[str] = ()
    """Even their left recursion stays."""
    ranked: Collection[str] = ()
    """The levels of a table with several, which are not to be run together."""


class Search:
    def __init__(
        self, draft: Draft, bounds: Bounds, budget: Budget, progress: Callable[[str], None]
    ) -> None:
        self.best, self._scope = Candidate(draft), bounds.scope
        self._untouchable = {*bounds.accepted, *bounds.left_whole, *draft.source.broken}
        self._left_whole, self._ranked = set(bounds.left_whole), set(bounds.ranked)
        self._budget, self._progress = budget, progress
        self._untangled: Candidate | None = None
        self.remarks: list[Remark] = []
        self.refusals: list[Refusal] = []
        self.cut_short = False

    def try_other_removals(self, goal: int) -> None:
        """In place of the textbook's removal. It may change any rule, and so the trees of any."""
        draft = self.best.draft
        is_bound = self._untouchable or draft.source.declarations.precedence
        if draft.analysis.recursive and not is_bound:
            self._progress("removing left recursion in other ways")
            self.best = second_try(self.best, goal) or self.best

    def untangle(self, rewrites: Collection[Rewrite], literal: bool, strict: bool = False) -> None:
        """The steps that come before `factor`.

        With `literal`, every common prefix of a contested rule is factored, helpful or not.
        """
        if "inline" in rewrites:
            self._matched_elses()
        if "left-recursion" in rewrites:
            self._left_recursion(try_orders="inline" in rewrites)
        if literal:
            self._common_prefixes()
        if "inline" not in rewrites:
            return
        try:
            self._regular_cycles()
            if strict:
                self._own_levels()
        except LimitExceeded:
            self.cut_short = True

    def _is_wanted(self, name: str) -> bool:
        """For one of the user's rules."""
        return (self._scope is None or name in self._scope) and name not in self._untouchable

    def _contested(self) -> list[str]:
        draft = self.best.draft
        contested = draft.analysis.contested_by_rule
        return [n for n in draft.rules if n in contested and self._is_wanted(draft.origin(n))]

    def _matched_elses(self) -> None:
        source, analysis = self.best.draft.source, self.best.draft.analysis
        for name in self._contested():
            if form := matched_else(source, analysis, name):
                draft = self.best.draft.copy()
                fold(draft, form)
                step = Step("matched-else", (name, form.matched, form.open), words=form.words)
                if score(draft).conflicts <= score(self.best.draft).conflicts:
                    self.best = self.best.then(draft, step)

    def _common_prefixes(self) -> None:
        draft = self.best.draft.copy()
        names = [name for name in self._contested() if has_common_prefix(draft, name)]
        left_factor(draft, names)
        steps = [Step("left-factor", (draft.origin(name),)) for name in names]
        self.best = self.best.then(draft, *steps)

    def _left_recursion(self, try_orders: bool) -> None:
        draft = self.best.draft
        wanted = [
            members
            for members in cycles(draft.analysis)
            if self._scope is None or any(draft.origin(name) in self._scope for name in members)
            if self._left_whole.isdisjoint(members)
        ]
        if not wanted:
            return
        self._progress("removing left recursion")
        if try_orders:
            draft, wanted = self._without_huge_cycles(draft, wanted)
        draft = draft.copy()
        if try_orders and len(draft.rules) <= _MAX_RULES_FOR_ORDERS:
            for members in wanted:
                is_there = all(name in draft.analysis.recursive for name in members)
                if is_there and 1 < len(members) <= _MAX_ORDERED_RULES:
                    remove_left_recursion(draft, members, self._best_order(draft, members))
        refusals = remove_left_recursion(draft, {name for members in wanted for name in members})
        # The diagnostic of such a rule says all that there is to say.
        self.refusals += [refusal for refusal in refusals if not isinstance(refusal, NoBaseCase)]
        position = {name: index for index, name in enumerate(self.best.draft.rules)}
        steps = [
            Step("left-recursion", tuple(dict.fromkeys(map(draft.origin, members))))
            for members in sorted(wanted, key=lambda members: position[members[0]])
            if draft.analysis.recursive.keys().isdisjoint(members)
        ]
        self.best = self.best.then(draft, *steps)

    def _without_huge_cycles(
        self, draft: Draft, wanted: list[list[str]]
    ) -> tuple[Draft, list[list[str]]]:
        """A textbook's cycle goes whatever it hides. A huge one is not worth more conflicts.

        Gives the draft without those that are worth it, and `wanted` without the others.
        """
        still_wanted = []
        for members in wanted:
            rules = (draft.rules[name] for name in members if name in draft.rules)
            if len(members) > 1 and sum(map(size, rules)) > _LARGE_CYCLE:
                new = draft.copy()
                remove_left_recursion(new, members)
                if _conflict_count(new) > _conflict_count(draft):
                    self.remarks.append(Remark("recursion-kept", draft.origin(members[0])))
                    continue
                draft = new
            still_wanted.append(members)
        return draft, still_wanted

    def _best_order(self, draft: Draft, members: list[str]) -> tuple[str, ...]:
        """Which rule of a cycle keeps the loop decides whether the result can be made LL(1)."""
        origins, orders = set(map(draft.origin, members)), list(_orders(members))
        scores: dict[tuple[str, ...], Score] = {}
        try:
            for order in orders:
                steps = min(_STEPS_FOR_A_RULE_IN_AN_ORDER * len(draft.rules), self._budget.left)
                best, budget = Candidate(draft.copy()), Budget(steps)
                remove_left_recursion(best.draft, members, order)
                factoring = self._factoring(
                    best.draft, _GROWTH_PER_CONFLICT, budget, is_thorough=False
                )
                with suppress(LimitExceeded):
                    for better in factoring.improvements(
                        best, origins.__contains__, self._progress
                    ):
                        best = better
                scores[order] = factoring.score(best)
                self._budget.spend(steps - budget.left)
        except LimitExceeded:
            self.cut_short = True
        return min(scores, key=scores.__getitem__, default=orders[0])

    def _regular_cycles(self) -> None:
        start = self.best.draft
        analysis = start.analysis_with_actions()
        for members in end_cycles(analysis):
            if any(name in start.analysis.overlaps for name in members):
                self._regular_cycle(members, analysis)

    def _regular_cycle(self, members: list[str], before: Analysis) -> None:
        draft = self.best.draft
        rules = draft.analysis.grammar.rules
        is_unchanged = all(rules.get(name) is before.grammar.rules[name] for name in members)
        if not is_unchanged or not draft.analysis.recursive.keys().isdisjoint(members):
            return
        origins = tuple(dict.fromkeys(draft.origin(rules[name].owner) for name in members))
        if not any(map(self._is_wanted, origins)) or not self._untouchable.isdisjoint(origins):
            return
        cycle = EndCycle(draft, before, members)
        if not cycle.recurses_at_both_ends() or not self._ranked.isdisjoint(origins):
            return
        if cycle.has_levels():
            return
        for name in cycle.entries():
            self._budget.spend(_STEPS_FOR_AN_AUTOMATON // 10 + len(rules))
            new = draft.copy()
            with suppress(LimitExceeded):
                is_exact = EndCycle(new, before, members).untangle(
                    name, Budget(_STEPS_FOR_AN_AUTOMATON)
                )
                if is_exact and score(new).improves(score(draft), _FRUGAL_GROWTH_PER_CONFLICT):
                    self.best = self.best.then(new, Step("regular", origins))
                    return

    def _own_levels(self) -> None:
        draft = self.best.draft.copy()
        if moved := move_to_own_level(draft, set(self._contested())):
            self.best = self.best.then(draft, Step("own-level", tuple(moved), narrowed="strict"))

    def _factoring(
        self, draft: Draft, growth_per_conflict: int, budget: Budget, is_thorough: bool
    ) -> Factoring:
        """No rewrite removes the conflict of a dangling else or of an open-ended construct."""
        analysis, greedy, hopeless = draft.analysis, 0, 0
        for conflict in analysis.conflicts:
            if words := dangling_else(analysis, conflict):
                hopeless |= analysis.first[words.word]
            elif open_ends(analysis, conflict):
                greedy |= conflict.tokens
        return Factoring(
            self._untouchable, greedy, hopeless, growth_per_conflict, budget, is_thorough
        )

    def factor(self, is_frugal: bool = False) -> Iterator[Candidate]:
        """Better and better drafts. Each call starts again from what `untangle` left."""
        growth = _FRUGAL_GROWTH_PER_CONFLICT if is_frugal else _GROWTH_PER_CONFLICT
        self._untangled = self.best = self._untangled or self.best
        factoring = self._factoring(self.best.draft, growth, self._budget, is_thorough=True)
        try:
            for better in factoring.improvements(self.best, self._is_wanted, self._progress):
                self.best = better
                yield better
        except LimitExceeded:
            self.cut_short = True

    def has_hard_conflicts(self) -> bool:
        """Whether any is left that a greedy choice does not settle."""
        analysis = self.best.draft.analysis
        return bool(analysis.recursive) or any(
            not dangling_else(analysis, conflict) and not open_ends(analysis, conflict)
            for conflict in analysis.conflicts
        )


def _conflict_count(draft: Draft) -> int:
    return len(draft.analysis.conflicts) + len(draft.analysis.recursions)


def _orders(members: list[str]) -> Iterator[tuple[str, ...]]:
    if len(members) <= 3:
        yield from permutations(members)
        return
    yield tuple(members)
    for last in members:
        others = [name for name in members if name != last]
        yield (*reversed(others), last)
        yield (*others, last)
