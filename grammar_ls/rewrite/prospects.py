"""Whether a repair would do anything, found without writing one.

`check` asks this, so the search is imported only if nothing cheaper tells.
"""

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.source import Source
from grammar_ls.rewrite.reported import accepted_rules, has_a_second_try, is_exercise
from grammar_ls.rewrite.step import REWRITES
from grammar_ls.rewrite.steps.operator_table import all_tables, obstacle
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.habits import Habits


def would_change(source: Source, analysis: Analysis) -> bool | None:
    """Nothing if a trial is too short to tell."""
    accepted = accepted_rules(source)
    tables = [table for table in all_tables(source, analysis) if table.name not in accepted]
    left_whole = {table.name for table in tables if obstacle(table)}
    recursive = [
        recursion.rule
        for recursion in analysis.recursions
        if recursion.rule in analysis.productive
        if left_whole.isdisjoint(analysis.recursive[recursion.rule])
    ]
    if recursive and is_exercise(source):
        return True
    if any(_is_plain_list(analysis, name) for name in recursive):
        return True

    from grammar_ls.rewrite.draft import Draft
    from grammar_ls.rewrite.fix import Options, repair
    from grammar_ls.rewrite.open_ended import open_ended_levels
    from grammar_ls.rewrite.operator_rules import declared_elses
    from grammar_ls.rewrite.search.improve import TRIAL_STEPS, Bounds, Search

    has_ranked_else = any(is_shifted for _, _, is_shifted in declared_elses(source, analysis))
    if has_ranked_else or open_ended_levels(source, analysis, lambda _: True):
        return True
    bounds = Bounds(None, accepted, left_whole.union(analysis.recursive))
    draft = Draft(source, Habits(), analysis=analysis)
    search = Search(draft, bounds, Budget(TRIAL_STEPS), lambda _: None)
    search.untangle(REWRITES, literal=False)
    if search.best.history or any(search.factor()):
        return True
    if not recursive:
        return None if search.cut_short else False
    # A trial makes no second try, and the whole repair of so small a grammar is short.
    trial = repair(
        source, Options(is_trial=not has_a_second_try(source, analysis)), analysis=analysis
    )
    if trial.has_changed:
        return True
    return None if trial.cut_short else False


def _is_plain_list(analysis: Analysis, name: str) -> bool:
    """As in `A -> A , x | A ; x | x`: its tail rule can have one conflict at most, so it goes."""
    if analysis.recursive[name] != (name,) or name in analysis.right_cycles:
        return False
    seen = 0
    for body in analysis.grammar.rules[name].bodies:
        if name in analysis.leading(body):
            tokens = analysis.first_of(body[1:])
            if body[0] != name or tokens & seen:
                return False
            seen |= tokens
    return True
