"""What a repair did and what remains, as lines of text."""

from collections.abc import Iterator

from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.diagnostics import diagnose, explain, verdict
from grammar_ls.ide.document import Document
from grammar_ls.ide.wording.operators import table_request
from grammar_ls.ide.wording.repairs import CUT_SHORT, describe_step
from grammar_ls.report.columns import printable
from grammar_ls.rewrite.fix import Repair
from grammar_ls.rewrite.text.usual_precedence import unknown_operators

_MOST_STEPS = 60
_MOST_REMAINING = 10


def repair_lines(before: Document, after: Document, repair: Repair) -> Iterator[str]:
    """Line numbers are those of the repaired text."""
    steps = list(dict.fromkeys(describe_step(before.source, step) for step in repair.steps))
    lines = [f"- {step}" for step in steps[:_MOST_STEPS]]
    lines += [f"- and {len(steps) - _MOST_STEPS:,} more steps"] * (len(steps) > _MOST_STEPS)
    lines += [f"not done: {reason}" for reason in repair.refusals[:_MOST_REMAINING]]
    lines += [CUT_SHORT] * repair.cut_short
    remaining = [finding for finding in after.findings if finding.code in NOT_LL1]
    for finding in remaining[:_MOST_REMAINING]:
        diagnostic = explain(after, finding)
        lines.append(
            f"remains, line {after.lines.line_of(diagnostic.span.start) + 1}: {diagnostic.message}"
        )
        lines += [f"  {note}" for note in (diagnostic.example, *diagnostic.outlook) if note]
    lines += [f"and {len(remaining) - _MOST_REMAINING:,} more"] * (len(remaining) > _MOST_REMAINING)
    barren = [finding for finding in after.findings if finding.code == "unproductive-rule"]
    lines += [f"note: {diagnose(after, f).message}" for f in barren[:_MOST_REMAINING]]
    for name in repair.needs_table[:_MOST_REMAINING]:
        unknown = unknown_operators(before.source, name)
        lines.append(f"help: {table_request(before.source, name, unknown)}")
    lines.append(
        f"the result is {verdict(after)}"
        if repair.edits
        else f"nothing changed: the grammar is {verdict(after)}"
    )
    return map(printable, lines)
