"""Better and better drafts by factoring, one rule at a time.

A step is kept only if it, with the steps that it makes necessary, improves the score. Of those that
do, the best wins. Each candidate is analysed only as far as its changes reach.
"""

from collections import Counter
from collections.abc import Callable, Container, Iterator, Mapping

from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.items import unique
from grammar_ls.rewrite.search.candidate import Candidate
from grammar_ls.rewrite.search.score import Score, score
from grammar_ls.rewrite.step import Step
from grammar_ls.rewrite.steps.equal_rules import representatives
from grammar_ls.rewrite.steps.item_sets import ItemSets
from grammar_ls.rewrite.steps.left_factor import by_first_item
from grammar_ls.rewrite.steps.unfold import Context, Stuck, Unfolding
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import Alternatives, Sequence

_CONTEXTS: tuple[Context, ...] = ("least", "whole", "none")
_MAX_FOLLOW_UPS = 8
_MOST_CLUSTERED = 200
_STEPS_FOR_A_CANDIDATE = 1000
_STEPS_FOR_A_NEW_SYMBOL = 30


class Factoring:
    def __init__(
        self,
        untouchable: Container[str],
        greedy: int,
        hopeless: int,
        growth_per_conflict: int,
        budget: Budget,
    ) -> None:
        """Overlaps on the `greedy` and the `hopeless` tokens are left alone. The latter count."""
        self._untouchable, self._greedy, self._ignored = untouchable, greedy, greedy | hopeless
        self._growth_per_conflict, self._budget = growth_per_conflict, budget
        self._stuck: set[object] = set()
        self._failed: dict[str, dict[str, Alternatives]] = {}
        """For each rule that no step helped, the rules that the attempts looked at."""
        self._seen: dict[str, Alternatives] = {}
        self._twins: dict[str, str] | None = None

    def score(self, candidate: Candidate) -> Score:
        return score(candidate.draft, self._greedy)

    def improvements(
        self, best: Candidate, is_wanted: Callable[[str], bool], progress: Callable[[str], None]
    ) -> Iterator[Candidate]:
        """Until no rule has a step that helps. `is_wanted` is asked about the user's rules."""
        has_improved = True
        while has_improved:
            has_improved, sets = False, ItemSets(best.draft, self._ignored)
            for name in self._suspects(sets, is_wanted):
                while name in best.draft.rules and not self._has_failed(best.draft, name):
                    progress(f"repairing {best.draft.origin(name)}")
                    self._seen = {name: best.draft.rules[name]}
                    found = self._best_step(best, sets, name)
                    if found is None:
                        self._failed[name] = self._seen
                        break
                    best, has_improved = found, True
                    sets = ItemSets(best.draft, self._ignored)
                    yield best

    def _has_failed(self, draft: Draft, name: str) -> bool:
        seen = self._failed.get(name)
        return seen is not None and all(draft.rules.get(n) is old for n, old in seen.items())

    def _suspects(self, sets: ItemSets, is_wanted: Callable[[str], bool]) -> list[str]:
        """The rules that cause the wanted conflicts, those that others begin with first."""
        draft, analysis = sets.draft, sets.analysis
        self._budget.spend(5 * len(analysis.grammar.rules))
        names, tokens = set(), 0
        for name, bits in analysis.contested_by_rule.items():
            if is_wanted(draft.origin(name)) and draft.origin(name) not in self._untouchable:
                names.add(name)
                tokens |= bits
        names.update(name for name, bits in sets.overlaps_by_rule().items() if bits & tokens)
        suspects = (name for name in draft.rules if name in names - draft.source.broken)
        return sorted(suspects, key=analysis.ranks.__getitem__)

    def _best_step(self, best: Candidate, sets: ItemSets, name: str) -> Candidate | None:
        """The whole rule at once if that helps; failing that, one of its problems."""
        old = self.score(best)
        for chosen, twins in self._plans(sets, name):
            attempts = self._attempts(best, sets, name, chosen, twins)
            found = [self._followed_up(attempt, sets, name) for attempt in attempts]
            helpful = [c for c in found if self.score(c).improves(old, self._growth_per_conflict)]
            if helpful:
                return min(helpful, key=self.score)
        return None

    def _plans(
        self, sets: ItemSets, name: str
    ) -> Iterator[tuple[list[Sequence], Mapping[str, str]]]:
        """Twins come last, as inlining keeps the names truer where it works."""
        problems = list(_problems(sets, name))
        yield from ((chosen, {}) for chosen in problems)
        if problems and any(rule in self._twins_in(sets.draft) for rule in self._seen):
            yield from ((chosen, self._twins_in(sets.draft)) for chosen in problems)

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
        sets: ItemSets,
        name: str,
        chosen: list[Sequence],
        twins: Mapping[str, str],
    ) -> Iterator[Candidate]:
        draft, shapes = start.draft, set()
        for context in _CONTEXTS if draft.analysis.nullable else _CONTEXTS[:2]:
            attempt = (name, tuple(chosen), context, bool(twins))
            if attempt in self._stuck:
                continue
            unfolding = Unfolding(sets, name, context, twins, self._budget)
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
                + 3 * len(draft.analysis.grammar.rules)
                + _STEPS_FOR_A_NEW_SYMBOL * max(0, new.growth - draft.growth)
            )
            new.drop_unused()
            # Using a state again is sound only after a token, and else shows as left recursion.
            if new.analysis.recursive.keys() <= draft.analysis.recursive.keys():
                yield start.then(new, _step(draft, name, unfolding))

    def _followed_up(self, candidate: Candidate, before: ItemSets, name: str) -> Candidate:
        """A step can move a conflict to the users of a rule, and one conflict can have several
        overlaps. Mend those too, and give the best draft on the way."""
        best, tried, old = candidate, set(), before.overlaps_by_rule()
        for _ in range(_MAX_FOLLOW_UPS):
            draft = candidate.draft
            sets = ItemSets(draft, self._ignored)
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
            chosen = [s for s in sets.alternatives(rule) if _has_inner_problem(sets, s)]
            found = (
                next(self._attempts(candidate, sets, rule, chosen, {}), None) if chosen else None
            )
            if found is None:
                break
            candidate = found
            if self.score(candidate)[:2] < self.score(best)[:2]:
                best = candidate
        return best


def _step(draft: Draft, name: str, unfolding: Unfolding) -> Step:
    is_plain = not (unfolding.opened or unfolding.pulled_context or unfolding.merged)
    return Step(
        "left-factor" if is_plain else "inline",
        (draft.origin(name),),
        inlined=tuple(rule for rule in unfolding.opened if rule not in draft.made and rule != name),
        pulled_context=unfolding.pulled_context,
        merged=tuple((draft.origin(a), draft.origin(b)) for a, b in unfolding.merged.items()),
    )


def _has_inner_problem(sets: ItemSets, sequence: Sequence) -> bool:
    return any(
        sets.has_conflict(item) or sets.overlaps(sequence, position)
        for position, item in enumerate(sequence)
    )


def _problems(sets: ItemSets, name: str) -> Iterator[list[Sequence]]:
    """All the alternatives that are in trouble; then each set of them that compete, by itself; and
    last those that begin alike, which can be factored beside a conflict that stays."""
    alternatives = sets.alternatives(name)
    empty = 1 << len(sets.analysis.edition.numbered)
    bits = {s: sets.first(s) | (empty if sets.is_nullable(s) else 0) for s in unique(alternatives)}
    seen = twice = 0
    for sequence in alternatives:
        twice |= seen & bits[sequence]
        seen |= bits[sequence]
    troubled = [s for s in bits if bits[s] & twice or _has_inner_problem(sets, s)]
    if not troubled:
        return
    clusters: list[tuple[int, list[Sequence]]] = []
    for sequence in troubled[:_MOST_CLUSTERED]:
        tokens, members = bits[sequence], [sequence]
        for cluster in [cluster for cluster in clusters if cluster[0] & bits[sequence]]:
            clusters.remove(cluster)
            tokens, members = tokens | cluster[0], cluster[1] + members
        clusters.append((tokens, members))
    competing = [sorted(members, key=troubled.index) for _, members in clusters]
    alike = [group for group in by_first_item(troubled) if len(group) > 1]
    yield from map(list, dict.fromkeys(map(tuple, [troubled, *competing, *alike])))
