"""Runs the stages of a repair on a file, until a further run would change nothing."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.source import Source
from grammar_ls.rewrite import operator_rules
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.nearest_else import dangling_elses, give_to_nearest
from grammar_ls.rewrite.open_ended import open_ended_levels, reach_right
from grammar_ls.rewrite.reported import accepted_rules, has_a_second_try, is_exercise, reported
from grammar_ls.rewrite.search.candidate import Candidate
from grammar_ls.rewrite.search.improve import MAX_STEPS, TRIAL_STEPS, Bounds, Search
from grammar_ls.rewrite.sequences import size
from grammar_ls.rewrite.step import REWRITES, Remark, Rewrite, Step
from grammar_ls.rewrite.steps.left_recursion import cycles
from grammar_ls.rewrite.steps.operator_table import (
    OperatorTable,
    all_tables,
    obstacle,
    with_lists_closed,
)
from grammar_ls.rewrite.steps.precedence import apply_precedence
from grammar_ls.rewrite.steps.ranking import OpenEnds
from grammar_ls.rewrite.text.edits import Result, write_uncompared
from grammar_ls.rewrite.text.guard import require_writable
from grammar_ls.rewrite.text.names import Namer
from grammar_ls.rewrite.text.polish import polish
from grammar_ls.rewrite.text.usual_precedence import completed_table, declaring
from grammar_ls.support.limits import Budget, LimitExceeded
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.edit import Edit
from grammar_ls.syntax.habits import Habits, habits_of
from grammar_ls.syntax.rules import Alternatives

_MAX_RUNS = 6
_CHARACTERS_IN_A_STEP = 2
_FREE_GROWTH = 10
_MAX_DANGLING_ELSES = 10


class Options(NamedTuple):
    only: Collection[Rewrite] | None = None
    """The rewrites to use; nothing for all."""
    rule: str | None = None
    """The rule to repair; nothing for the whole file."""
    nearest_else: bool = False
    """Settle each dangling else, by a comment that allows the greedy choice."""
    is_safe: bool = False
    """Take no sentence away, as a table can, and silence no conflict."""
    strict: bool = False
    """Keep an open-ended construct to its own level, where it needs no greedy choice."""
    empty: str = "ε"
    """What to write for the empty string in a file that has none yet."""
    is_trial: bool = False
    """Search only for a moment, and leave it to the caller to have the result `compared`."""


class Stage(NamedTuple):
    """One change to the text."""

    before: Source
    after: Source
    steps: list[Step]
    search: Candidate | None = None
    """The drafts on the way, if it came from drafts."""
    namer: Namer | None = None
    """What the new rules of those drafts were called."""


class Repair(NamedTuple):
    result: Result
    analysis: Analysis
    """Of the repaired text."""
    stages: list[Stage]
    remarks: list[Remark]
    refusals: list[str]
    cut_short: bool
    """The search ran out of steps or of runs, so another run may get further."""

    @property
    def source(self) -> Source:
        """Of the repaired text."""
        return self.result.source

    @property
    def edits(self) -> list[Edit]:
        return self.result.edits

    @property
    def has_changed(self) -> bool:
        return self.source.tree.text != self.result.before.tree.text

    @property
    def steps(self) -> list[Step]:
        return list(dict.fromkeys(step for stage in self.stages for step in stage.steps))


def repair(
    source: Source,
    options: Options | None = None,
    progress: Callable[[str], None] = lambda _: None,
    analysis: Analysis | None = None,
) -> Repair:
    """Make the file, or one rule, LL(1) as far as the rewrites can.

    A refusal keeps the stages that came before it. The file's `analysis` saves work.
    """
    options, analysis = options or Options(), analysis or Analysis(source.grammar)
    try:
        found = _best_run(source, analysis, options, progress).outcome()
        if found.has_changed and not options.is_trial:
            found.result.compared()
    except Refusal as reason:
        return Repair(Result(source, source, []), analysis, [], [], [str(reason)], cut_short=False)
    return found


def _best_run(
    source: Source, analysis: Analysis, options: Options, progress: Callable[[str], None]
) -> "_Run":
    """Left recursion hides conflicts. If its removal leaves the file worse than it was, the repair
    starts again: with other ways to remove it, without the cycles that are to blame, and then
    without any."""
    run = _Run(source, analysis, options, progress).finished()
    is_asked_for = options.only is not None or options.rule is not None
    if is_asked_for or not run.is_worse():
        return run
    may_try_again = has_a_second_try(source, analysis)
    if may_try_again and not options.is_trial:
        again = _Run(source, analysis, options, progress, is_second_try=True).finished()
        if not again.refusals and (again.conflicts() < run.conflicts() or not again.is_worse()):
            run = again
    if run.is_worse() and not (analysis.recursive and is_exercise(source)):
        run = _with_recursion_kept(run, source, analysis, options, progress)
    run.cut_short |= may_try_again and options.is_trial
    return run


def _with_recursion_kept(
    worse: "_Run",
    source: Source,
    analysis: Analysis,
    options: Options,
    progress: Callable[[str], None],
) -> "_Run":
    blamed, all_cycles = worse.cycles_to_blame(), cycles(analysis)
    attempts = [blamed] if blamed else []
    if blamed != all_cycles:
        attempts.append(all_cycles)
    for kept in attempts:
        run = _Run(source, analysis, options, progress, kept).finished()
        if not run.is_worse():
            return run
    raise Refusal("the repair that was found would leave the grammar worse than it is")


class _Run:
    def __init__(
        self,
        source: Source,
        analysis: Analysis,
        options: Options,
        progress: Callable[[str], None],
        kept: Collection[list[str]] = (),
        is_second_try: bool = False,
    ) -> None:
        """The left-recursive cycles in `kept` stay as they are."""
        self.source, self._first = source, source
        self.result = Result(source, source, [])
        self.analysis, self._first_analysis = analysis, analysis
        self._options, self._progress = options, progress
        self._is_second_try = is_second_try
        self._rewrites = REWRITES if options.only is None else options.only
        self._left_whole = [name for members in kept for name in members]
        self._origins: dict[str, str] = {}
        """For each new rule, the rule of the first text that it came from."""
        self._ranked: list[str] = []
        self._declared_elses: set[str] = set()
        self.stages: list[Stage] = []
        self.remarks = [Remark("recursion-kept", members[0]) for members in kept]
        self.refusals: list[str] = []
        self.cut_short = False

    def finished(self) -> "_Run":
        try:
            self._all_stages()
        except (Refusal, LimitExceeded) as reason:
            self.refusals = [str(reason)]
        return self

    def outcome(self) -> Repair:
        return Repair(
            self.result, self.analysis, self.stages, self.remarks, self.refusals, self.cut_short
        )

    def conflicts(self) -> int:
        return reported(self.source, self.analysis).total()

    def is_worse(self) -> bool:
        """More conflicts than at first, or as many at more than twice the size."""
        before, after = reported(self._first, self._first_analysis).total(), self.conflicts()
        if after != before:
            return after > before
        return _has_doubled(_written(self._first), _written(self.source))

    def cycles_to_blame(self) -> list[list[str]]:
        """Those whose rules, with all that was made of them, have more conflicts than at first."""
        added: Counter[str] = Counter()
        for name, number in reported(self.source, self.analysis).items():
            added[self._origins.get(name, name)] += number
        added.subtract(reported(self._first, self._first_analysis))
        return [c for c in cycles(self._first_analysis) if sum(added[name] for name in c) > 0]

    def _all_stages(self) -> None:
        require_writable(self.source)
        if "precedence" in self._rewrites:
            self._cascades()
        self._searches()
        if not self._options.is_safe and "inline" in self._rewrites:
            stages = len(self.stages)
            self._nearest_elses()
            if len(self.stages) > stages and any(reported(self.source, self.analysis)):
                self._searches()  # For the alternatives that only begin as the two forms did.
            if not self._options.strict:
                self._open_ends()

    def _advance(self, stage: Stage, result: Result | None = None) -> None:
        self.result = self.result.then(result or Result(stage.before, stage.after))
        self.stages.append(stage)
        self.source = stage.after
        self.analysis = Analysis(self.source.grammar, self.analysis)

    def _habits(self) -> Habits:
        return habits_of(self.source.tree, self._options.empty)

    def _draft(self) -> Draft:
        return Draft(self.source, self._habits(), analysis=self.analysis)

    def _scope(self) -> set[str] | None:
        """The rule that was asked for, and all that has been made for it."""
        if self._options.rule is None:
            return None
        return {self._options.rule, *(self.source.tree.scope.names - self._first.tree.scope.names)}

    def _is_wanted(self, name: str) -> bool:
        scope = self._scope()
        return scope is None or name in scope

    def _tables(self) -> list[OperatorTable]:
        accepted = accepted_rules(self.source)
        tables = all_tables(self.source, self.analysis)
        return [t for t in tables if self._is_wanted(t.name) and t.name not in accepted]

    def _cascades(self) -> None:
        """Written out first, so that each level's tail rule is named after that level."""
        tables = self._tables()
        handled = {*accepted_rules(self.source), *(table.name for table in tables)}
        remarks = list(operator_rules.passed_over(self.source, self.analysis, handled))
        remarks += operator_rules.against_the_table(self.source, self.analysis)
        for name, word, is_shifted in operator_rules.declared_elses(self.source, self.analysis):
            if is_shifted:
                self._declared_elses.add(word)
            else:
                remarks.append(Remark("not-applied", name, (word,)))
        self.remarks += [remark for remark in remarks if self._is_wanted(remark.rule)]
        for table in tables:
            if remark := obstacle(table):
                self.remarks.append(remark)
            if remark or (self._options.is_safe and (table.narrows or self._has_inner(table))):
                self._left_whole.append(table.name)
        tables = [table for table in tables if table.name not in self._left_whole]
        if lacking := [table for table in tables if table.undeclared]:
            rows = completed_table(self.source, lacking)
            edits = declaring(self.source, rows, self._habits().newline)
            steps = [Step("usual-precedence", (table.name,)) for table in lacking]
            result = Result(self.source, self.source.edited(edits), edits)
            self._advance(Stage(self.source, result.source, steps), result)
            tables = [table for table in self._tables() if table.name not in self._left_whole]
        if tables:
            self._apply(tables)

    def _has_inner(self, table: OperatorTable) -> bool:
        """A table that the repair has written is not the user's."""
        is_the_users = bool(self._first.declarations.precedence)
        return is_the_users and operator_rules.has_inner_operands(self.source, self.analysis, table)

    def _apply(self, tables: list[OperatorTable]) -> None:
        open_ends: OpenEnds = "greedy" if "inline" in self._rewrites else "exact"
        if self._options.strict:
            open_ends = "strict"
        if open_ends != "exact":
            tables = [
                with_lists_closed(self.source, self.analysis, table)
                if self._has_inner(table)
                else table
                for table in tables
            ]
        best = Candidate(self._draft())
        for table in tables:
            if table.name in best.draft.rules:
                draft, with_inner = best.draft.copy(), self._has_inner(table)
                apply_precedence(draft, table, open_ends, with_inner)
                best = best.then(draft, operator_rules.cascade_step(table, open_ends, with_inner))
                self.remarks += operator_rules.remarks_on(
                    self.source, self.analysis, table, open_ends
                )
        for table in filter(self._has_inner, tables):
            self.remarks += operator_rules.after_the_cascades(best.draft, table)
        if any(purpose.role == "tail" for purpose in best.draft.made.values()):
            draft = best.draft.copy()
            polish(draft)
            best = best.then(draft)
        names = self._write(best).names
        ranked = [table.name for table in tables if table.infix_levels > 1]
        self._ranked = ranked + [names[n] for n in names if best.draft.origin(n) in ranked]

    def _write(self, best: Candidate) -> Namer:
        namer = Namer(best.draft)
        result = write_uncompared(best.draft, namer=namer)
        self._advance(Stage(self.source, result.source, best.steps, best, namer), result)
        for working_name, name in namer.names.items():
            origin = best.draft.origin(working_name)
            self._origins[name] = self._origins.get(origin, origin)
        return namer

    def _searches(self) -> None:
        """New rules are ordinary rules to the next run, which may so find more."""
        options = self._options
        budget = Budget(TRIAL_STEPS if options.is_trial else MAX_STEPS)
        is_literal = options.only is not None and "left-factor" in options.only
        for _ in range(_MAX_RUNS):
            if self.analysis.is_ll1:
                return
            # What is found has to be read back. A fifth of the steps is left even for a huge file.
            reading = len(self.source.tree.text) // _CHARACTERS_IN_A_STEP
            budget.spend(min(reading, budget.left * 4 // 5))
            draft, accepted = self._draft(), accepted_rules(self.source)
            bounds = Bounds(self._scope(), accepted, self._left_whole, self._ranked)
            search = Search(draft, bounds, budget, self._progress)
            if self._is_second_try:
                search.try_other_removals(reported(self._first, self._first_analysis).total())
            search.untangle(self._rewrites, is_literal, options.strict)
            draft = self._factored(search)
            self.refusals, self.cut_short = list(map(str, search.refusals)), search.cut_short
            self.remarks += [remark for remark in search.remarks if remark not in self.remarks]
            if not search.best.history:
                return
            self._write(search.best.then(draft))
            if self.cut_short or options.rule is not None:
                return
        self.cut_short = True

    def _factored(self, search: Search) -> Draft:
        """A grammar may grow much to become LL(1). If it does not get there, it may not double."""
        for is_frugal in False, True:
            found = list(search.factor(is_frugal)) if "inline" in self._rewrites else []
            draft = search.best.draft.copy()
            if search.best.history:
                polish(draft)
            is_large = _has_doubled(draft.original.values(), draft.rules.values())
            if search.cut_short or not (found and is_large and search.has_hard_conflicts()):
                break
        return draft

    def _nearest_elses(self) -> None:
        if not self._options.nearest_else and not self._declared_elses:
            return
        for _ in range(_MAX_DANGLING_ELSES):
            rules = self.source.grammar.rules
            wanted = (
                (conflict, words)
                for conflict, words in dangling_elses(self.source, self.analysis).items()
                if self._options.nearest_else or words.word in self._declared_elses
                if self._is_wanted(rules[conflict.name].owner)
            )
            if not (found := next(wanted, None)):
                return
            conflict, words = found
            step = Step("nearest-else", (rules[conflict.name].owner,), words=words)
            new = give_to_nearest(self.source, self._habits(), conflict)
            self._advance(Stage(self.source, new, [step]))

    def _open_ends(self) -> None:
        if levels := open_ended_levels(self.source, self.analysis, self._is_wanted):
            words = tuple(dict.fromkeys(word for level in levels for word in level.openers))
            step = Step("open-ended", tuple(level.rule for level in levels), words=words)
            self._advance(Stage(self.source, reach_right(self.source, levels), [step]))


def _written(source: Source) -> list[Alternatives]:
    return [source.grammar.rules[name].written for name in source.grammar.names]


def _has_doubled(old: Iterable[Alternatives], new: Iterable[Alternatives]) -> bool:
    return sum(map(size, new)) > 2 * sum(map(size, old)) + _FREE_GROWTH
