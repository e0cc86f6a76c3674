"""Factors all the easy conflicts of a large grammar in one go, with no analysis in between.

An unfolding that closes leaves no conflict among the alternatives that it was given. It can make
one elsewhere only by a new optional end that takes a token of the rule's FOLLOW set. Both are seen
in the rule itself, so every rule can be tried against the sets as they were.
"""

from collections.abc import Iterator
from contextlib import suppress

from grammar_ls.rewrite.search.candidate import Candidate
from grammar_ls.rewrite.search.problems import problems
from grammar_ls.rewrite.sequences import size
from grammar_ls.rewrite.steps.sequence_sets import SequenceSets
from grammar_ls.rewrite.steps.unfold import Plan, Unfolding
from grammar_ls.support.limits import Budget, LimitExceeded
from grammar_ls.syntax.rules import Sequence

STEPS_TO_WRITE_A_SYMBOL = 60
"""A changed rule has yet to be tidied, written and read back. The search pays for that."""
_MOST_GROWTH = 40


def sweep(
    start: Candidate, sets: SequenceSets, names: list[str], effort: int, budget: Budget
) -> Candidate:
    """`effort` is the number of steps for one attempt. When `budget` ends, so does the sweep."""
    draft, steps = start.draft.copy(), []
    with suppress(LimitExceeded):
        for name in names:
            for unfolding in _safe_unfoldings(sets, name, effort, budget):
                unfolding.commit(draft)
                steps.append(unfolding.step())
                budget.spend(STEPS_TO_WRITE_A_SYMBOL * (size(draft.rules[name]) + unfolding.growth))
    draft.drop_unused()
    return start.then(draft, *steps) if steps else start


def _safe_unfoldings(
    sets: SequenceSets, name: str, effort: int, budget: Budget
) -> Iterator[Unfolding]:
    done: set[Sequence] = set()
    budget.spend(10 * len(sets.draft.rules[name]))
    for chosen in problems(sets, name):
        if not done.isdisjoint(chosen) or len(chosen) * 20 > effort:
            continue
        own = Budget(effort)
        unfolding = Unfolding(sets, name, Plan("least"), own)
        try:
            unfolding.run(chosen)
        except LimitExceeded:
            continue
        finally:
            budget.spend(effort - own.left)
        is_safe = not unfolding.optional_end & sets.analysis.follow[name] & ~sets.ignored
        if is_safe and not unfolding.pulled_context and unfolding.growth <= _MOST_GROWTH:
            done.update(chosen)
            yield unfolding
