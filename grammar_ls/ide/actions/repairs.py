"""The actions that work towards LL(1), and which of them to take first."""

from collections.abc import Iterator
from functools import partial

from grammar_ls.analysis.conflicts import Conflict
from grammar_ls.analysis.greedy import DanglingElse, open_ends
from grammar_ls.analysis.left_recursion import Recursion
from grammar_ls.ide.actions import trials
from grammar_ls.ide.actions.action import CodeAction, Progress, Rewriting, editing
from grammar_ls.ide.document import Document
from grammar_ls.ide.new_warnings import edits_to, without_new_warnings
from grammar_ls.ide.wording import titles
from grammar_ls.ide.wording.conflicts import has_no_base_case, no_base_case
from grammar_ls.ide.wording.operators import describe_remark
from grammar_ls.rewrite.draft import Draft, writes_loops
from grammar_ls.rewrite.fix import Options, repair
from grammar_ls.rewrite.nearest_else import dangling_elses, give_to_nearest
from grammar_ls.rewrite.open_ended import OpenEnded, open_ended_levels, reach_right
from grammar_ls.rewrite.operator_rules import has_inner_operands
from grammar_ls.rewrite.steps.left_factor import left_factor
from grammar_ls.rewrite.steps.left_recursion import remove_left_recursion
from grammar_ls.rewrite.steps.operator_table import OperatorTable, all_tables, obstacle, tables_at
from grammar_ls.rewrite.steps.precedence import apply_precedence, has_open_ends
from grammar_ls.rewrite.text.usual_precedence import completed_table, declaring
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.edit import Edit, difference

_WHOLE_FILE = Options(nearest_else=True)


def repairs_for(document: Document, name: str, cause: Conflict | Recursion) -> list[CodeAction]:
    """The ways on from one conflict of the rule `name`, the best first."""
    if tables := tables_at(document.source, document.analysis, name):
        # Any other rewrite would hide the operators, and with them the way to the right trees.
        own = next((table for table in tables if table.name == name), tables[0])
        return list(_operator_actions(document, own))
    single_steps: list[CodeAction] = []
    if isinstance(cause, Recursion):
        single_steps = list(_left_recursion_actions(document, name))
    elif words := dangling_elses(document.source, document.analysis, [cause]).get(cause):
        return [_nearest_else_action(document, cause, words)]
    elif open_ends(document.analysis, cause) and (found := _open_ended_actions(document, name)):
        return found
    elif cause.cause == "prefix":
        single_steps = list(_left_factor_actions(document, name))
    if single_steps and single_steps[0].disabled:
        return single_steps
    single_steps = [action for action in single_steps if trials.succeeds(document, action)]
    options = Options(rule=name)
    if not trials.is_worth_offering(document, options):
        if single_steps or not trials.helps(document, _WHOLE_FILE, name):
            return single_steps
        return [whole_file_action(document)]
    search = _search_action(document, titles.make_rule_ll1(document.source.spell(name)), options)
    if not single_steps or trials.loses_ground(document, single_steps[0], name):
        return [search, *single_steps]
    if trials.is_same_edit(document, single_steps[0], options):
        return single_steps
    return [*single_steps, search]


def factoring_actions(document: Document, name: str) -> Iterator[CodeAction]:
    """For a rule that has a common prefix, reported or not."""
    parts = document.source.nonterminals(name)
    has_prefix = any(len(group) > 1 for part in parts for group in part.beginnings)
    if has_prefix and not tables_at(document.source, document.analysis, name):
        yield from _left_factor_actions(document, name)


def whole_file_action(document: Document) -> CodeAction:
    return _search_action(document, titles.MAKE_FILE_LL1, _WHOLE_FILE)


def whole_file_can_change(document: Document) -> bool:
    return trials.is_worth_offering(document, _WHOLE_FILE)


def fix_all_action(document: Document) -> CodeAction:
    """LSP keeps this kind for safe fixes, so it takes no sentence away and silences nothing."""
    build = partial(_searching, document, Options(is_safe=True))
    return CodeAction(titles.FIX_ALL, build, "source.fixAll")


def _styles(document: Document, title: str, loop: str, tail: str) -> Iterator[tuple[str, bool]]:
    """The title and the style of the file's own way, then of the other."""
    own = writes_loops(document.source)
    yield title, own
    if document.tree.style.notation != "letters":
        yield f"{title}, with {tail if own else loop}", not own


def _left_recursion_actions(document: Document, name: str) -> Iterator[CodeAction]:
    def remove(draft: Draft) -> None:
        if refusals := remove_left_recursion(draft, [name]):
            raise refusals[0]

    title = titles.remove_recursion(document.source.spell(name))
    if reason := _obstacle(document, name):
        yield CodeAction(title, editing(), disabled=reason)
        return
    for styled, loops in _styles(document, title, "a loop", "a tail rule"):
        yield CodeAction(styled, Rewriting(document, remove, loops))


def _obstacle(document: Document, name: str) -> str | None:
    """Why the left recursion of a rule cannot be removed yet."""
    source, analysis = document.source, document.analysis
    cycle = analysis.recursive[name]
    if broken := source.broken.intersection(cycle):
        return f"{source.spell(min(broken))} has a syntax error"
    for recursion in analysis.recursions:
        if analysis.recursive[recursion.rule] is cycle and has_no_base_case(document, recursion):
            return no_base_case(source.spell(recursion.rule))
    return None


def _left_factor_actions(document: Document, name: str) -> Iterator[CodeAction]:
    style = document.tree.style
    title = titles.left_factor(document.source.spell(name))
    for styled, loops in _styles(document, title, "a group", "a new rule"):
        if not loops or style.notation == "ebnf" or style.groups:
            yield CodeAction(styled, Rewriting(document, partial(left_factor, names=[name]), loops))


def _operator_actions(document: Document, table: OperatorTable) -> Iterator[CodeAction]:
    source, name = document.source, table.name
    spelled, options, remark = source.spell(name), Options(rule=name), obstacle(table)
    if table.undeclared:
        rows = completed_table(source, [table])
        declare = editing(*declaring(source, rows, document.habits.newline))
        if remark:
            yield CodeAction(titles.start_table(source, remark.symbols), declare)
        else:
            yield _search_action(document, titles.usual_repair(source, name, rows), options)
            yield CodeAction(titles.DECLARE_ONLY, declare)
    elif remark:
        yield CodeAction(
            titles.cascade(spelled), editing(), disabled=describe_remark(source, remark)
        )
    else:
        yield _search_action(document, titles.make_rule_ll1(spelled), options)
        if has_open_ends(table):
            yield _search_action(
                document, titles.make_strict(spelled), options._replace(strict=True)
            )
        change = partial(apply_precedence, table=table)
        cascade = Rewriting(document, change, loops=False, polished=False)
        yield CodeAction(titles.cascade(spelled) + _narrowing(document, name), cascade)


def _open_ended_actions(document: Document, name: str) -> list[CodeAction]:
    """An LL(1) grammar with the same sentences, if one is found; else the greedy choice."""
    source, spelled = document.source, document.source.spell(name)
    cycle = document.analysis.right_cycles.get(name, (name,))
    levels = open_ended_levels(source, document.analysis, cycle.__contains__)
    if not levels:
        return []
    repaired = trials.finished(document, Options(rule=name))
    if repaired and repaired.steps and all(step.kind != "open-ended" for step in repaired.steps):
        return [_search_action(document, titles.make_rule_ll1(spelled), Options(rule=name))]
    openers = tuple(word for level in levels for word in level.openers)
    found = [CodeAction(titles.reach_right(source, openers), partial(_reaching, document, levels))]
    strict = Options(rule=name, strict=True)
    if trials.is_worth_offering(document, strict):
        found.append(_search_action(document, titles.make_strict(spelled), strict))
    return found


def _reaching(document: Document, levels: list[OpenEnded], _: Progress) -> list[Edit]:
    return difference(document.text, reach_right(document.source, levels).tree.text)


def _nearest_else_action(document: Document, conflict: Conflict, words: DanglingElse) -> CodeAction:
    def build(_: Progress) -> list[Edit]:
        settled = give_to_nearest(document.source, document.habits, conflict)
        return difference(document.text, settled.tree.text)

    return CodeAction(titles.nearest_else(document.source, words), build)


def _search_action(document: Document, title: str, options: Options) -> CodeAction:
    title += _narrowing(document, options.rule)
    return CodeAction(title, partial(_searching, document, options))


def _searching(document: Document, options: Options, progress: Progress) -> list[Edit]:
    trial = trials.finished(document, options)
    found = trial or repair(document.source, options, progress, document.analysis)
    if not found.has_changed:
        raise Refusal("; ".join(found.refusals) or titles.NOTHING_FOUND)
    if trial:
        trial.result.compared()
    after = without_new_warnings(document, Document(found.source, document))
    return edits_to(document, after, found)


def _narrowing(document: Document, name: str | None) -> str:
    """For one rule, or for the whole file."""
    source, analysis = document.source, document.analysis
    if not source.declarations.precedence:
        return ""
    tables = [table for table in all_tables(source, analysis) if name in (None, table.name)]
    if any(has_inner_operands(source, analysis, table) for table in tables):
        return titles.NARROWS_AS_YACC
    return titles.NARROWS if any(table.narrows for table in tables) else ""
