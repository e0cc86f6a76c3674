"""What a repair did and what remains, as lines of text."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from grammar_ls.analysis.left_recursion import Recursion
from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.diagnostics import diagnose, explain, verdict
from grammar_ls.ide.document import Document
from grammar_ls.ide.findings import Finding
from grammar_ls.ide.new_warnings import without_new_warnings
from grammar_ls.ide.wording.conflicts import has_no_base_case
from grammar_ls.ide.wording.operators import describe_remark
from grammar_ls.ide.wording.repairs import CUT_SHORT, describe_step, describe_steps
from grammar_ls.report.columns import printable
from grammar_ls.rewrite.fix import Repair
from grammar_ls.rewrite.text.history import changes_in

_MOST_STEPS = 60
_MOST_REMAINING = 10


class ShownStep(NamedTuple):
    title: str
    before: list[str]
    after: list[str]


def repaired_document(before: Document, repair: Repair) -> Document:
    if not repair.has_changed:
        return before
    after = Document(repair.source)
    after.analysis = repair.analysis
    return without_new_warnings(before, after)


def shown_steps(repair: Repair) -> list[ShownStep]:
    """The first steps, each with the rules that it changed."""
    changes = ((stage, change) for stage in repair.stages for change in changes_in(stage))
    return [
        ShownStep(describe_step(stage.before, change.step), change.before, change.after)
        for stage, change in islice(changes, _MOST_STEPS)
    ]


def _with_rules(step: ShownStep) -> Iterator[str]:
    yield f"- {step.title}"
    for label, rules in ("before:", step.before), ("after:", step.after):
        for index, rule in enumerate(rules):
            yield f"    {'' if index else label:8}{rule}"


def _answers(after: Document, repair: Repair) -> list[str]:
    """The lines that `without_new_warnings` wrote."""
    if after.source is repair.source:
        return []
    old, new = ([line.strip() for line in s.tree.text.splitlines()] for s in (repair.source, after))
    added = list(Counter(new) - Counter(old))[:_MOST_REMAINING]
    return [f"- added `{line}`, as the new rules would raise a warning" for line in added if line]


def _lacks_base_case(document: Document, finding: Finding) -> bool:
    return isinstance(finding.cause, Recursion) and has_no_base_case(document, finding.cause)


def _remaining_lines(document: Document, finding: Finding) -> Iterator[str]:
    diagnostic = explain(document, finding)
    line = document.lines.line_of(diagnostic.span.start) + 1
    yield f"remains, line {line}: {diagnostic.message}"
    if _lacks_base_case(document, finding):
        yield f"  help: {diagnostic.help}"
        return
    yield from (f"  {note}" for note in (diagnostic.example, *diagnostic.outlook) if note)
    # A recursion that stays has a remark or a refusal, which says why.
    is_recursion = isinstance(finding.cause, Recursion)
    if diagnostic.help and not is_recursion and document.fix_would_change is False:
        yield f"  help: {diagnostic.help}"


def repair_lines(
    before: Document, after: Document, repair: Repair, with_rules: bool = False
) -> Iterator[str]:
    """Line numbers are those of the repaired text."""
    steps = describe_steps(repair)
    lines = [f"- {step}" for step in steps[:_MOST_STEPS]]
    if with_rules:
        lines = [line for step in shown_steps(repair) for line in _with_rules(step)]
    if len(steps) > _MOST_STEPS:
        lines.append(f"- and {len(steps) - _MOST_STEPS:,} more steps")
    lines += _answers(after, repair)
    lines += [f"not done: {reason}" for reason in repair.refusals[:_MOST_REMAINING]]
    if repair.cut_short:
        lines.append(CUT_SHORT)
    remaining = [finding for finding in after.findings if finding.code in NOT_LL1]
    for finding in remaining[:_MOST_REMAINING]:
        lines += _remaining_lines(after, finding)
    if len(remaining) > _MOST_REMAINING:
        lines.append(f"and {len(remaining) - _MOST_REMAINING:,} more")
    has_more = len(remaining) > sum(finding.code in NOT_LL1 for finding in before.findings)
    if has_more and any(step.kind == "left-recursion" for step in repair.steps):
        lines.append("note: these conflicts were there before, but the left recursion hid them")
    told = {f.rule for f in remaining[:_MOST_REMAINING] if _lacks_base_case(after, f)}
    barren = [f for f in after.findings if f.code == "unproductive-rule" and f.rule not in told]
    lines += [f"note: {diagnose(after, f).message}" for f in barren[:_MOST_REMAINING]]
    for remark in repair.remarks[:_MOST_REMAINING]:
        label = "help" if remark.kind in ("needs-table", "torn") else "note"
        lines.append(f"{label}: {describe_remark(before.source, remark)}")
    lines.append(
        f"the result is {verdict(after)}"
        if repair.has_changed
        else f"nothing changed: the grammar is {verdict(after)}"
    )
    return map(printable, lines)
