"""Runs the search on a file until a further run would change nothing."""

from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.source import Source
from grammar_ls.rewrite.draft import Draft, Refusal
from grammar_ls.rewrite.nearest_else import dangling_elses, give_to_nearest
from grammar_ls.rewrite.search.improve import KINDS, MAX_STEPS, Kind, Search, Step
from grammar_ls.rewrite.steps.operator_table import is_expression_rule
from grammar_ls.rewrite.steps.precedence import apply_precedence, narrows, undeclared
from grammar_ls.rewrite.text.edits import Result, write
from grammar_ls.rewrite.text.polish import polish
from grammar_ls.rewrite.text.usual_precedence import completed_table, declaring, unknown_operators
from grammar_ls.support.limits import Budget, LimitExceeded
from grammar_ls.syntax.documentation import allowed_codes
from grammar_ls.syntax.edit import Edit, difference
from grammar_ls.syntax.habits import habits_of

_MAX_RUNS = 6
_MAX_DANGLING_ELSES = 10
_CONFLICT_CODES = {"common-prefix", "first-first-conflict", "first-follow-conflict"}


class Repair(NamedTuple):
    edits: list[Edit]
    source: Source
    """Of the repaired text."""
    steps: list[Step]
    refusals: list[str]
    cut_short: bool
    """The search ran out of steps or of runs, so another run may get further."""
    needs_table: tuple[str, ...] = ()
    """The rules that were left whole, since the precedence of their operators is not known."""


class Options(NamedTuple):
    only: Collection[Kind] | None = None
    """The rewrites to use; nothing for all."""
    rule: str | None = None
    """The rule to repair; nothing for the whole file."""
    nearest_else: bool = False
    """Settle each dangling else, by a comment that allows the greedy choice."""
    may_narrow: bool = True
    """Apply `%nonassoc`, though that takes sentences out of the language."""
    empty: str = "ε"
    """What to write for the empty string in a file that has none yet."""
    steps: int = MAX_STEPS


def repair(
    source: Source, options: Options | None = None, progress: Callable[[str], None] = lambda _: None
) -> Repair:
    """Make the file, or one rule, LL(1) as far as the rewrites can."""
    options = options or Options()
    done = Repair([], source, [], [], False)
    try:
        for done in _stages(source, options, progress):  # noqa: B007
            pass
    except (Refusal, LimitExceeded) as reason:
        done = done._replace(refusals=[str(reason)])
    if done.source is not source and not done.edits:
        return done._replace(edits=difference(source.tree.text, done.source.tree.text))
    return done


def _stages(source: Source, options: Options, progress: Callable[[str], None]) -> Iterator[Repair]:
    """The repair after each of its stages, so that a refusal keeps what came before it."""
    done, budget = Repair([], source, [], [], False), Budget(options.steps)
    kinds = KINDS if options.only is None else options.only
    scope = None if options.rule is None else [options.rule]
    left_whole: list[str] = []
    if "precedence" in kinds:
        done, left_whole = _with_cascades(done, scope, options)
        scope = scope and [*scope, *(done.source.tree.scope.names - source.tree.scope.names)]
        yield done
    # New rules are ordinary rules to the next run, which may so find more. Hence text by text.
    for _ in range(_MAX_RUNS if scope is None else 1):
        draft = Draft(done.source, habits_of(done.source.tree, options.empty))
        if draft.analysis.is_ll1 or done.cut_short:
            break
        search = Search(draft, scope, _accepted(done.source), left_whole, budget, progress)
        search.run(kinds, literal=options.only is not None and "left-factor" in options.only)
        refusals = list(map(str, search.refusals))
        yield (done := done._replace(refusals=refusals, cut_short=search.cut_short))
        if not search.steps:
            break
        polish(search.draft, share_endings=any(step.inlined for step in search.steps))
        yield (done := _extended(done, write(search.draft), search.steps))
    else:
        yield (done := done._replace(cut_short=done.cut_short or scope is None))
    if options.nearest_else:
        yield from _with_nearest_else(done, options.empty)


def _accepted(source: Source) -> set[str]:
    """The rules whose conflicts a comment allows."""
    return {name for name, codes in allowed_codes(source.tree).items() if codes & _CONFLICT_CODES}


def _with_cascades(
    done: Repair, scope: list[str] | None, options: Options
) -> tuple[Repair, list[str]]:
    """Written out first, so that each level's tail rule is named after that level.

    Also gives the rules to leave whole: any other rewrite would hide their operators.
    """
    source, accepted = done.source, _accepted(done.source)
    habits = habits_of(source.tree, options.empty)
    names = [name for name in scope or source.grammar.names if is_expression_rule(source, name)]
    names = [name for name in names if name not in accepted]
    unknown = [name for name in names if unknown_operators(source, name)]
    narrowing = [name for name in names if narrows(source, name) and not options.may_narrow]
    names = [name for name in names if name not in unknown + narrowing]
    done = done._replace(needs_table=tuple(unknown))
    if lacking := [name for name in names if undeclared(source, name)]:
        edits = declaring(source, completed_table(source, lacking), habits.newline)
        source = source.edited(edits)
        steps = [Step("usual-precedence", (name,)) for name in lacking]
        done = _extended(done, Result(edits, source), steps)
    if names:
        draft = Draft(source, habits)
        for name in names:
            apply_precedence(draft, name)
        done = _extended(done, write(draft), [Step("precedence", (name,)) for name in names])
    return done, unknown + narrowing


def _with_nearest_else(done: Repair, empty: str) -> Iterator[Repair]:
    for _ in range(_MAX_DANGLING_ELSES):
        source = done.source
        if not (found := dangling_elses(source, Analysis(source.grammar))):
            return
        conflict, words = next(iter(found.items()))
        step = Step("nearest-else", (source.grammar.rules[conflict.name].owner,), words=words)
        new = give_to_nearest(source, habits_of(source.tree, empty), conflict)
        done = done._replace(edits=[], source=new, steps=[*done.steps, step])
        yield done


def _extended(done: Repair, result: Result, steps: list[Step]) -> Repair:
    """Only the first edits fit the original text. After more, they are left to be worked out."""
    return done._replace(
        edits=[] if done.steps else result.edits,
        source=result.source,
        steps=list(dict.fromkeys(done.steps + steps)),
    )
