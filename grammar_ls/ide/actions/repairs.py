"""The actions that work towards LL(1). Each is offered as a quick fix and as a refactoring."""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from grammar_ls.ide.actions.action import Action, Progress, editing, rewriting
from grammar_ls.ide.document import Document
from grammar_ls.ide.wording import titles
from grammar_ls.ide.wording.conflicts import has_no_base_case, no_base_case
from grammar_ls.rewrite.draft import Draft, Refusal
from grammar_ls.rewrite.edits import directive_edit
from grammar_ls.rewrite.fix import repair
from grammar_ls.rewrite.left_factor import left_factor
from grammar_ls.rewrite.left_recursion import remove_left_recursion
from grammar_ls.rewrite.operator_table import is_expression_rule
from grammar_ls.rewrite.precedence import apply_precedence, conventional_levels, narrows
from grammar_ls.syntax.directives import ASSOCIATIVITIES
from grammar_ls.syntax.edit import Edit
from grammar_ls.syntax.patterns import line_end

_TRIAL_STEPS = 30_000
_NO_REPAIR = "no rewrite within the bounds removes a conflict here"


def _styles(document: Document, title: str, loop: str, tail: str) -> Iterator[tuple[str, bool]]:
    """The title and the style of the file's own way, then of the other."""
    own = document.grammar.has_groups
    yield title, own
    if document.tree.style.notation != "letters":
        yield f"{title}, with {tail if own else loop}", not own


def left_recursion_actions(document: Document, name: str) -> Iterator[Action]:
    def remove(draft: Draft) -> None:
        if refusals := remove_left_recursion(draft, [name]):
            raise refusals[0]

    spelled, analysis = document.source.spell(name), document.analysis
    cycle = analysis.recursive[name]
    baseless = (r for r in analysis.recursions if analysis.recursive[r.rule] is cycle)
    stuck = next((r.rule for r in baseless if has_no_base_case(document, r)), None)
    reason = no_base_case(document.source.spell(stuck)) if stuck else None
    if broken := document.source.broken.intersection(cycle):
        reason = f"{document.source.spell(min(broken))} has a syntax error"
    styles = _styles(document, titles.remove_recursion(spelled), "a loop", "a tail rule")
    for title, loops in islice(styles, 1 if reason else None):
        yield Action(title, rewriting(document, remove, loops), disabled=reason)


def left_factor_actions(document: Document, name: str) -> Iterator[Action]:
    style = document.tree.style
    title = titles.left_factor(document.source.spell(name))
    for styled, loops in _styles(document, title, "a group", "a new rule"):
        if not loops or style.notation == "ebnf" or style.groups:
            yield Action(styled, rewriting(document, partial(left_factor, names=[name]), loops))


def precedence_action(document: Document, name: str) -> Action | None:
    """The cascade, or first the declarations that it needs."""
    source, tree = document.source, document.tree
    if not is_expression_rule(source, name):
        return None
    if not (levels := conventional_levels(source, name)):
        title = titles.cascade(source.spell(name), narrows(source, name))
        return Action(
            title,
            rewriting(document, partial(apply_precedence, name=name), loops=False, polished=False),
        )
    lines = [
        " ".join([f"%{level.associativity}", *map(source.spell, level.terminals)])
        for level in levels
    ]
    edit = directive_edit(tree, "\n".join(lines))
    if ends := [base + d.end for base, d in tree.directives if d.name in ASSOCIATIVITIES]:
        at = line_end(tree.text, ends[-1])
        edit = Edit(at, at, "".join(document.habits.newline + line for line in lines))
    return Action(titles.declare(source.spell(name)), editing(edit))


def _searching(document: Document, rule: str | None, progress: Progress) -> list[Edit]:
    result = repair(document.source, rule=rule, progress=progress)
    if not result.edits:
        raise Refusal("; ".join(result.refusals) or _NO_REPAIR)
    return result.edits


def _narrowing(document: Document, names: list[str]) -> str:
    source = document.source
    if not any(level.associativity == "nonassoc" for level in source.declarations.precedence):
        return ""
    return titles.NARROWS * any(is_expression_rule(source, n) and narrows(source, n) for n in names)


def make_rule_ll1_action(document: Document, name: str) -> Action:
    """In a small grammar a short trial tells whether it would help; else it is offered on trust."""
    if document.is_small and name not in document.repairable:
        trial = repair(document.source, rule=name, steps=_TRIAL_STEPS)
        document.repairable[name] = bool(trial.edits) or trial.cut_short
    return Action(
        titles.make_rule_ll1(document.source.spell(name)) + _narrowing(document, [name]),
        partial(_searching, document, name),
        disabled=None if document.repairable.get(name, True) else _NO_REPAIR,
    )


def make_file_ll1_action(document: Document) -> Action:
    title = titles.MAKE_FILE_LL1 + _narrowing(document, document.grammar.names)
    return Action(title, partial(_searching, document, None), "source.fixAll")
