"""Other ways to remove a small grammar's left recursion, when the textbook's uncovers conflicts.

It tries each order of substitution and the left-corner transform, before and after inlining some
rules. From there it goes on by inlining and factoring, best first, even through worse drafts.
"""

from collections.abc import Iterator
from contextlib import suppress
from heapq import heappop, heappush
from itertools import islice, permutations

from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.search.candidate import Candidate
from grammar_ls.rewrite.search.score import score
from grammar_ls.rewrite.sequences import size
from grammar_ls.rewrite.step import Step
from grammar_ls.rewrite.steps.derived import drop_derived
from grammar_ls.rewrite.steps.inline import inline_everywhere, inline_here
from grammar_ls.rewrite.steps.left_factor import has_common_prefix, left_factor
from grammar_ls.rewrite.steps.left_recursion import Method, cycles, remove_left_recursion
from grammar_ls.support.limits import Budget, LimitExceeded
from grammar_ls.syntax.rules import Sequence

_STEPS_FOR_THE_REMOVALS, _STEPS_FOR_THE_MOVES = 400_000, 400_000
_STEPS_FOR_A_SYMBOL = 25
_MOST_INLININGS = 8
_MOST_ORDERS = 24


def second_try(start: Candidate, goal: int) -> Candidate | None:
    """The best draft found that has no left recursion. `goal` conflicts are few enough."""
    frontier = _Frontier()
    with suppress(LimitExceeded):
        budget = Budget(_STEPS_FOR_THE_REMOVALS)
        for simpler in _simplified(start, budget):
            for candidate in _removals(simpler, budget):
                frontier.add(candidate, budget)
    most_growth = 2 * _size(start.draft)
    with suppress(LimitExceeded):
        budget = Budget(_STEPS_FOR_THE_MOVES)
        while not frontier.has_reached(goal) and (parent := frontier.take()):
            for candidate in _moves(parent):
                budget.spend(_size(candidate.draft))
                if candidate.draft.growth <= max(most_growth, parent.draft.growth):
                    frontier.add(candidate, budget)
    return frontier.best


class _Frontier:
    """The drafts to go on from: those with the fewest conflicts first, then the smallest."""

    def __init__(self) -> None:
        self.best: Candidate | None = None
        self._heap: list[tuple[int, int, int, Candidate]] = []
        self._seen: set[frozenset[tuple[str, frozenset[Sequence]]]] = set()

    def add(self, candidate: Candidate, budget: Budget) -> None:
        draft = candidate.draft
        shape = frozenset((name, frozenset(rule)) for name, rule in draft.rules.items())
        if shape in self._seen:
            return
        self._seen.add(shape)
        budget.spend(_STEPS_FOR_A_SYMBOL * _size(draft))
        if not draft.analysis.recursive:
            own = score(draft)
            heappush(self._heap, (own.conflicts, own.growth, len(self._seen), candidate))
            if self.best is None or own < score(self.best.draft):
                self.best = candidate

    def take(self) -> Candidate | None:
        return heappop(self._heap)[-1] if self._heap else None

    def has_reached(self, goal: int) -> bool:
        return self.best is not None and score(self.best.draft).conflicts <= goal


def _size(draft: Draft) -> int:
    return sum(map(size, draft.rules.values()))


def _pruned(candidate: Candidate, budget: Budget) -> Candidate:
    draft = candidate.draft.copy()
    names = dict.fromkeys(map(draft.origin, drop_derived(draft, budget)))
    return candidate.then(draft, Step("derived", tuple(names))) if names else candidate


def _simplified(start: Candidate, budget: Budget) -> Iterator[Candidate]:
    """The grammar itself, then with one rule inlined, then with two."""
    found = [_pruned(start, budget)]
    for candidate in islice(found, _MOST_INLININGS):
        yield candidate
        if len(found) < _MOST_INLININGS:
            found += [_pruned(inlined, budget) for inlined in _without_a_rule(candidate)]


def _removals(start: Candidate, budget: Budget) -> Iterator[Candidate]:
    found = cycles(start.draft.analysis)
    steps = [Step("left-recursion", tuple(members)) for members in found]
    largest = max(found, key=len) if found else []
    orders = islice(permutations(largest), _MOST_ORDERS)
    ways: list[tuple[tuple[str, ...], Method]] = [(order, "substitution") for order in orders]
    for order, method in *ways, ((), "split"), ((), "left-corner"):
        draft = start.draft.copy()
        if not remove_left_recursion(draft, None, order, method):
            yield _pruned(start.then(draft, *steps), budget)


def _moves(parent: Candidate) -> Iterator[Candidate]:
    yield from _without_a_rule(parent)
    old = parent.draft
    for name, alternatives in old.rules.items():
        if has_common_prefix(old, name):
            draft = old.copy()
            left_factor(draft, [name])
            yield parent.then(draft, Step("left-factor", (old.origin(name),)))
        for index, sequence in enumerate(alternatives):
            if sequence and isinstance(first := sequence[0], str) and first in old.rules:
                draft = old.copy()
                inline_here(draft, name, (), index, 0)
                yield parent.then(draft, _inlining(old, first, [name]))


def _without_a_rule(parent: Candidate) -> Iterator[Candidate]:
    old = parent.draft
    for name in old.rules:
        users = [user for user in old.rules if name in old.uses(user)]
        if users and name not in users:
            draft = old.copy()
            inline_everywhere(draft, name)
            yield parent.then(draft, _inlining(old, name, users))


def _inlining(draft: Draft, name: str, users: list[str]) -> Step:
    """A new rule has no name yet, so the step speaks only of the user's."""
    inlined = () if name in draft.made else (name,)
    return Step("substituted", tuple(dict.fromkeys(map(draft.origin, users))), inlined=inlined)
