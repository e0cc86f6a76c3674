"""The fixes for one finding, the preferred one first."""

from collections.abc import Iterator
from functools import partial

from grammar_ls.analysis.conflicts import Conflict
from grammar_ls.analysis.left_recursion import Recursion
from grammar_ls.ide.actions import repairs, trials
from grammar_ls.ide.actions.action import CodeAction, Rewriting
from grammar_ls.ide.actions.readings import fitting, other_readings
from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.document import Document
from grammar_ls.ide.findings import Finding, Unproductive, Unused
from grammar_ls.ide.occurrences import occurrences
from grammar_ls.ide.undefined import Undefined
from grammar_ls.ide.wording import titles
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.sequences import alternatives_at, replaced_at
from grammar_ls.rewrite.steps.useless import remove_unreachable, remove_useless
from grammar_ls.rewrite.text.allowances import allowance_edit
from grammar_ls.rewrite.text.directives import directive_edit
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.edit import Edit
from grammar_ls.syntax.printer import spell_name
from grammar_ls.syntax.rules import text_of
from grammar_ls.syntax.tree import Problem


def quick_fixes(document: Document, finding: Finding) -> Iterator[CodeAction]:
    """The first that is not disabled is preferred, unless it only silences the finding."""
    cause, name, waiting = finding.cause, finding.rule or "", True
    fixes: Iterator[CodeAction] = iter(())
    if isinstance(cause, Conflict) and cause.cause == "duplicate":
        fixes = _for_duplicate(document, cause)
    elif isinstance(cause, Conflict | Recursion):
        fixes = iter(repairs.repairs_for(document, name, cause))
    elif isinstance(cause, Unused):
        fixes = _for_unused(document, name, cause)
    elif isinstance(cause, Undefined):
        fixes = _for_undefined(document, finding.rule, cause)
    elif isinstance(cause, Problem):
        fixes = other_readings(document, cause)
    elif isinstance(cause, Unproductive) and document.analysis.productive.issuperset(
        document.grammar.starts
    ):
        removal = CodeAction("Remove all useless rules", Rewriting(document, remove_useless))
        fixes = iter([trials.against_examples(document, removal)])
    for action in fixes:
        yield action._replace(kind="quickfix", preferred=waiting and not action.disabled)
        waiting = waiting and bool(action.disabled)
    if finding.rule and (finding.code in NOT_LL1 or finding.code == "ambiguous-notation"):
        what = "this conflict" if finding.code in NOT_LL1 else "this reading"
        title = f"Allow {what} in {document.source.spell(name)} ({finding.code})"
        edit = allowance_edit(document.tree, name, finding.code)
        yield CodeAction(title, fitting(document, edit), "quickfix", silences=True)


def _for_duplicate(document: Document, conflict: Conflict) -> Iterator[CodeAction]:
    rule = document.grammar.rules[conflict.name]

    def remove(draft: Draft) -> None:
        old = alternatives_at(draft.rules[rule.owner], rule.path)
        kept = tuple(s for i, s in enumerate(old) if i != conflict.alternatives[1])
        draft.define(rule.owner, replaced_at(draft.rules[rule.owner], rule.path, kept))

    yield CodeAction(titles.REMOVE_DUPLICATE, Rewriting(document, remove, polished=False))


def _for_unused(document: Document, name: str, cause: Unused) -> Iterator[CodeAction]:
    source, tree, root = document.source, document.tree, document.source.spell(cause.root)
    if cause.is_likely_start:
        yield CodeAction(
            f"Add `%start {root}`", fitting(document, directive_edit(tree, f"%start {root}"))
        )
    remove = partial(remove_unreachable, names=[cause.root, *cause.below])
    title = f"Remove the unreachable rule {root}"
    if cause.below:
        title += " and what only it uses"
    yield trials.against_examples(
        document, CodeAction(title, Rewriting(document, remove, polished=False))
    )
    if name == cause.root:
        first = source.spell(document.grammar.starts[0])
        edit = directive_edit(tree, f"%start {first} {root}")
        for base, directive in tree.directives:
            is_ours = tree.text[base + directive.start] == "%"  # `Axioma = P` has room for one.
            if directive.name == "start" and directive.arguments and is_ours:
                end = base + directive.arguments[-1].end
                edit = Edit(end, end, f" {root}")
        yield CodeAction(f"Make {root} a start symbol too, with `%start`", fitting(document, edit))


def _for_undefined(document: Document, user: str | None, cause: Undefined) -> Iterator[CodeAction]:
    tree, habits, style = document.tree, document.habits, document.tree.style
    name = text_of(cause.symbol)
    if cause.suggestion:
        new = spell_name(cause.suggestion, style)
        uses = (use.span for use in occurrences(document.source, cause.symbol) if not use.is_head)
        edits = [Edit(*span, new) for span in uses if tree.text[span.start] not in p.QUOTES]
        yield CodeAction(f"Change to {new}", fitting(document, *edits))
    if name in tree.scope.names:
        return
    spelled = spell_name(name, style)
    last = tree.rules[user][-1] if user else list(tree.block_index)[-1]
    at = p.line_end(tree.text, tree.span(last).end)
    block = tree.blocks[tree.block_index[last]]
    for token in block.tokens[block.token_index(last.end) :]:
        if tree.base(last) + token.start < at:  # A comment may go on for more lines.
            at = p.line_end(tree.text, tree.base(last) + token.end)
    lead = habits.newline * 2 if habits.blank_lines else habits.newline
    rule = " ".join(filter(None, [spelled, style.arrow, habits.empty, style.terminator]))
    yield CodeAction(
        f"Create the rule {spelled}",
        fitting(document, Edit(at, at, lead + rule)),
    )
    if user:
        declared = f"%token {tree.text[slice(*cause.span)]}"
        yield CodeAction(
            f"Declare it as a terminal: `{declared}`",
            fitting(document, directive_edit(tree, declared)),
        )
