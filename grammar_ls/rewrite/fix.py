"""Runs the search on a file until a further run would change nothing."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.source import Source
from grammar_ls.rewrite.draft import Draft, Refusal
from grammar_ls.rewrite.edits import write
from grammar_ls.rewrite.polish import polish
from grammar_ls.rewrite.search import KINDS, MAX_STEPS, Kind, Search, Step
from grammar_ls.support.limits import Budget, LimitExceeded
from grammar_ls.syntax.documentation import allowed_codes
from grammar_ls.syntax.edit import Edit, difference
from grammar_ls.syntax.habits import habits_of

_MAX_RUNS = 6
_CONFLICT_CODES = {"common-prefix", "first-first-conflict", "first-follow-conflict"}


class Repair(NamedTuple):
    edits: list[Edit]
    source: Source
    """Of the repaired text."""
    steps: list[Step]
    refusals: list[str]
    cut_short: bool
    """The search ran out of steps, so another run may get further."""


def repair(
    source: Source,
    only: Collection[Kind] | None = None,
    rule: str | None = None,
    empty: str = "ε",
    progress: Callable[[str], None] = lambda _: None,
    steps: int = MAX_STEPS,
) -> Repair:
    """Make the file, or one `rule`, LL(1) as far as the rewrites in `only`, or all, can."""
    budget, current = Budget(steps), source
    edits: list[list[Edit]] = []
    taken: list[Step] = []
    refusals: list[str] = []
    cut_short = False
    # New rules are ordinary rules to the next run, which may so find more. Hence text by text.
    for _ in range(_MAX_RUNS if rule is None else 1):
        if Analysis(current.grammar).is_ll1:
            break
        accepted = [
            n for n, codes in allowed_codes(current.tree).items() if codes & _CONFLICT_CODES
        ]
        draft = Draft(current, habits_of(current.tree, empty))
        search = Search(draft, None if rule is None else [rule], accepted, budget, progress)
        try:
            search.run(
                KINDS if only is None else only, literal=only is not None and "left-factor" in only
            )
            refusals = list(map(str, search.refusals))
            if not search.steps:
                break
            polish(search.draft, share_endings=any(step.inlined for step in search.steps))
            result = write(search.draft)
        except (Refusal, LimitExceeded) as reason:
            refusals = [str(reason)]
            break
        finally:
            cut_short = search.cut_short
        edits.append(result.edits)
        current = result.source
        taken += search.steps
        if cut_short:
            break
    final = (
        edits[0]
        if len(edits) == 1
        else difference(source.tree.text, current.tree.text)
        if edits
        else []
    )
    return Repair(final, current, list(dict.fromkeys(taken)), refusals, cut_short)
