"""Runs the search on a file until a further run would change nothing."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from grammar_ls.model.source import Source
from grammar_ls.rewrite.draft import Draft, Refusal
from grammar_ls.rewrite.edits import Result, write
from grammar_ls.rewrite.operator_table import is_expression_rule
from grammar_ls.rewrite.polish import polish
from grammar_ls.rewrite.precedence import apply_precedence, undeclared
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
    """The search ran out of steps or of runs, so another run may get further."""


def repair(
    source: Source,
    only: Collection[Kind] | None = None,
    rule: str | None = None,
    empty: str = "ε",
    progress: Callable[[str], None] = lambda _: None,
    steps: int = MAX_STEPS,
) -> Repair:
    """Make the file, or one `rule`, LL(1) as far as the rewrites in `only`, or all, can."""
    done, budget = Repair([], source, [], [], False), Budget(steps)
    kinds, scope = KINDS if only is None else only, None if rule is None else [rule]
    try:
        if "precedence" in kinds:
            done = _with_cascades(done, scope, empty)
            scope = scope and [*scope, *(done.source.tree.scope.names - source.tree.scope.names)]
        # New rules are ordinary rules to the next run, which may so find more. Hence text by text.
        for _ in range(_MAX_RUNS if rule is None else 1):
            draft = Draft(done.source, habits_of(done.source.tree, empty))
            if draft.analysis.is_ll1 or done.cut_short:
                break
            search = Search(draft, scope, _accepted(done.source), budget, progress)
            search.run(kinds, literal=only is not None and "left-factor" in only)
            refusals = list(map(str, search.refusals))
            done = done._replace(refusals=refusals, cut_short=search.cut_short)
            if not search.steps:
                break
            polish(search.draft, share_endings=any(step.inlined for step in search.steps))
            done = _extended(done, write(search.draft), search.steps)
        else:
            done = done._replace(cut_short=done.cut_short or rule is None)
    except (Refusal, LimitExceeded) as reason:
        done = done._replace(refusals=[str(reason)])
    if done.source is not source and not done.edits:
        return done._replace(edits=difference(source.tree.text, done.source.tree.text))
    return done


def _accepted(source: Source) -> set[str]:
    """The rules whose conflicts a comment allows."""
    return {name for name, codes in allowed_codes(source.tree).items() if codes & _CONFLICT_CODES}


def _with_cascades(done: Repair, scope: list[str] | None, empty: str) -> Repair:
    """Written out first, so that each level's tail rule is named after that level."""
    source, accepted = done.source, _accepted(done.source)
    names = [
        name
        for name in (scope or source.grammar.names if source.declarations.precedence else ())
        if name not in accepted
        and is_expression_rule(source, name)
        and not undeclared(source, name)
    ]
    if not names:
        return done
    draft = Draft(source, habits_of(source.tree, empty))
    for name in names:
        apply_precedence(draft, name)
    return _extended(done, write(draft), [Step("precedence", (name,)) for name in names])


def _extended(done: Repair, result: Result, steps: list[Step]) -> Repair:
    """Only the first edits fit the original text. After more, they are left to be worked out."""
    return done._replace(
        edits=[] if done.steps else result.edits,
        source=result.source,
        steps=list(dict.fromkeys(done.steps + steps)),
    )
