"""Better and better drafts by factoring, one rule at a time.

A step is kept only if it, with the steps that it makes necessary, improves the score. Of those that
do, the best wins. Each candidate is analysed only as far as its changes reach.
"""

from collections import Counter
from collections.abc import Callable, Container, Iterator

from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.search.candidate import Candidate
from grammar_ls.rewrite.search.problems import has_inner_problem, problems
from grammar_ls.rewrite.search.score import Score, score
from grammar_ls.rewrite.search.sweep import sweep
from grammar_ls.rewrite.steps.equal_rules import representatives
from grammar_ls.rewrite.steps.sequence_sets import SequenceSets
from grammar_ls.rewrite.steps.unfold import Context, Plan, Stuck, Unfolding
from grammar_ls.rewrite.text.polish import polish
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import Alternatives, Sequence

_CONTEXTS: tuple[Context, ...] = ("least", "whole", "none")
_NEARBY_CONTEXTS: tuple[Context, ...] = ("least", "none")
_MAX_FOLLOW_UPS = 8
_POLISHED_GROWTH_PER_CONFLICT = 50
_LARGE_GRAMMAR = 400
_SWEEP_EFFORTS = (300, 1000, 3000)
_STEPS_FOR_A_CANDIDATE = 400
_STEPS_FOR_A_NEW_SYMBOL = 15
_STEPS_TO_POLISH_A_SYMBOL = 30
_STEPS_TO_RANK_A_RULE = 4


def _polished_growth(draft: Draft) -> int:
    polished = draft.copy()
    polish(polished)
    return polished.growth


class Factoring:
    def __init__(
        self,
        untouchable: Container[str],
        greedy: int,
        hopeless: int,
        growth_per_conflict: int,
        budget: Budget,
        is_thorough: bool = True,
    ) -> None:
        """Overlaps on the `greedy` and the `hopeless` tokens are left alone. The latter count."""
        self._untouchable, self._greedy, self._ignored = untouchable, greedy, greedy | hopeless
        self._growth_per_conflict, self._budget = growth_per_conflict, budget
        self._is_thorough = is_thorough
        self._stuck: set[object] = set()
        self._failed: dict[str, dict[str, Alternatives]] = {}
        """For each rule that no step helped, the rules that the attempts looked at."""
        self._seen: dict[str, Alternatives] = {}
        self._twins: dict[str, str] | None = None

    def score(self, candidate: Candidate) -> Score:
        return score(candidate.draft, self._greedy, self._untouchable)

    def improvements(
        self, best: Candidate, is_wanted: Callable[[str], bool], progress: Callable[[str], None]
    ) -> Iterator[Candidate]:
        """Until no rule has a step that helps. `is_wanted` is asked about the user's rules."""
        efforts = _SWEEP_EFFORTS if len(best.draft.rules) > _LARGE_GRAMMAR else ()
        for effort in efforts:
            sets = SequenceSets(best.draft, self._ignored)
            found = sweep(best, sets, self._suspects(sets, is_wanted), effort, self._budget)
            is_sound = found.draft.analysis.recursive.keys() <= sets.analysis.recursive.keys()
            if is_sound and self.score(found).improves(self.score(best), self._growth_per_conflict):
                best = found
                yield best
        yield from self._one_by_one(best, is_wanted, progress)

    def _one_by_one(
        self, best: Candidate, is_wanted: Callable[[str], bool], progress: Callable[[str], None]
    ) -> Iterator[Candidate]:
        has_improved = True
        while has_improved:
            has_improved, sets = False, SequenceSets(best.draft, self._ignored)
            for name in self._suspects(sets, is_wanted):
                while name in best.draft.rules and not self._has_failed(best.draft, name):
                    progress(f"repairing {best.draft.origin(name)}")
                    self._seen = {name: best.draft.rules[name]}
                    found = self._best_step(best, sets, name)
                    if found is None:
                        self._failed[name] = self._seen
                        break
                    best, has_improved = found, True
                    sets = SequenceSets(best.draft, self._ignored)
                    yield best

    def _has_failed(self, draft: Draft, name: str) -> bool:
        seen = self._failed.get(name)
        return seen is not None and all(draft.rules.get(n) is old for n, old in seen.items())

    def _suspects(self, sets: SequenceSets, is_wanted: Callable[[str], bool]) -> list[str]:
        """The rules that cause the wanted conflicts, those that others begin with first."""
        draft, analysis = sets.draft, sets.analysis
        self._budget.spend(_STEPS_TO_RANK_A_RULE * len(analysis.grammar.rules))
        names, tokens = set(), 0
        for name, bits in analysis.contested_by_rule.items():
            if is_wanted(draft.origin(name)) and draft.origin(name) not in self._untouchable:
                names.add(name)
                tokens |= bits
        names.update(name for name, bits in sets.overlaps_by_rule().items() if bits & tokens)
        names = {name for name in names if draft.origin(name) not in self._untouchable}
        suspects = filter(names.__contains__, draft.rules)
        return sorted(suspects, key=analysis.ranks.__getitem__)

    def _best_step(self, best: Candidate, sets: SequenceSets, name: str) -> Candidate | None:
        """The whole rule at once if that helps; failing that, one of its problems."""
        old = self.score(best)
        for chosen, plan in self._plans(sets, name):
            attempts = self._attempts(best, sets, name, chosen, plan)
            found = [self._followed_up(attempt, sets, name) for attempt in attempts]
            helpful = [c for c in found if self.score(c).improves(old, self._growth_per_conflict)]
            helpful = helpful or [c for c in found if self._helps_once_polished(c, best)]
            if helpful:
                return min(helpful, key=self.score)
        return None

    def _helps_once_polished(self, new: Candidate, old: Candidate) -> bool:
        """Inlining copies a loop where it would only name a tail rule. That size is not to stay."""
        better, worse = self.score(new), self.score(old)
        if not new.draft.loops or better.conflicts >= worse.conflicts:
            return False
        self._budget.spend(_STEPS_TO_POLISH_A_SYMBOL * max(0, better.growth))
        better = better._replace(growth=_polished_growth(new.draft))
        worse = worse._replace(growth=_polished_growth(old.draft))
        return better.improves(worse, min(self._growth_per_conflict, _POLISHED_GROWTH_PER_CONFLICT))

    def _plans(self, sets: SequenceSets, name: str) -> Iterator[tuple[list[Sequence], Plan]]:
        """Inlining comes first, as it keeps the names truest, and settling for less comes last."""
        found = list(problems(sets, name))
        yield from ((chosen, Plan("least")) for chosen in found)
        if not self._is_thorough:
            return
        if found and any(rule in self._twins_in(sets.draft) for rule in self._seen):
            yield from ((chosen, Plan("least", self._twins_in(sets.draft))) for chosen in found)
        for context in _NEARBY_CONTEXTS:
            yield from ((chosen, Plan(context, is_nearby=True)) for chosen in found)

    def _twins_in(self, draft: Draft) -> dict[str, str]:
        """Steps keep each rule's language, so twins stay twins."""
        if self._twins is None:
            first, rules = draft.analysis.first, draft.rules
            keys = {name: (first[name], *sorted(map(len, rules[name]))) for name in rules}
            counts = Counter(keys.values())
            alike = {name: rules[name] for name in rules if counts[keys[name]] > 1}
            found = representatives(alike, self._budget)
            sizes = Counter(found.values())
            self._twins = {name: twin for name, twin in found.items() if sizes[twin] > 1}
        return self._twins

    def _attempts(
        self,
        start: Candidate,
        sets: SequenceSets,
        name: str,
        chosen: list[Sequence],
        plan: Plan,
    ) -> Iterator[Candidate]:
        draft, shapes = start.draft, set()
        contexts = _CONTEXTS if draft.analysis.nullable else _CONTEXTS[:2]
        for context in [plan.context] if plan.is_nearby else contexts:
            attempt = (tuple(chosen), context, bool(plan.twins), plan.is_nearby)
            if attempt in self._stuck:
                continue
            unfolding = Unfolding(sets, name, plan._replace(context=context), self._budget)
            try:
                unfolding.run(chosen)
            except Stuck:
                self._stuck.add(attempt)
                continue
            finally:
                self._seen.update((rule, draft.rules[rule]) for rule in unfolding.opened)
            if (shape := unfolding.shape()) in shapes:
                continue
            shapes.add(shape)
            new = draft.copy()
            unfolding.commit(new)
            self._budget.spend(
                _STEPS_FOR_A_CANDIDATE
                + len(draft.analysis.grammar.rules) * 2
                + _STEPS_FOR_A_NEW_SYMBOL * max(0, new.growth - draft.growth)
            )
            new.drop_unused()
            # Using a state again is sound only after a token, and else shows as left recursion.
            if new.analysis.recursive.keys() <= draft.analysis.recursive.keys():
                yield start.then(new, unfolding.step())

    def _followed_up(self, candidate: Candidate, before: SequenceSets, name: str) -> Candidate:
        """A step can move a conflict to the users of a rule, and one conflict can have several
        overlaps. Mend those too, and give the best draft on the way."""
        best, tried, old = candidate, set(), before.overlaps_by_rule()
        for _ in range(min(_MAX_FOLLOW_UPS, 1 + len(before.draft.original))):
            draft = candidate.draft
            sets = SequenceSets(draft, self._ignored)
            related = {
                rule
                for rule, bits in sets.overlaps_by_rule().items()
                if bits & ~old.get(rule, 0) or bits & old.get(name, 0)
                if rule not in tried and draft.origin(rule) not in self._untouchable
            }
            if not related:
                break
            rule = next(filter(related.__contains__, draft.rules))
            tried.add(rule)
            chosen = [s for s in sets.alternatives(rule) if has_inner_problem(sets, s)]
            found = (
                next(self._attempts(candidate, sets, rule, chosen, Plan("least")), None)
                if chosen
                else None
            )
            if found is None:
                break
            candidate = found
            if self.score(candidate)[:2] < self.score(best)[:2]:
                best = candidate
        return best
