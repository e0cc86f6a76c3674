"""`check` and `explain`."""

import os
import sys
from collections import Counter

import click

from grammar_ls.cli import files
from grammar_ls.cli.output import Failure, complain, emit, emit_json, note, paint
from grammar_ls.ide.codes import SEVERITIES, Severity
from grammar_ls.ide.diagnostics import MAX_SHOWN, explain_all, nearest, summary
from grammar_ls.ide.wording.phrases import plural
from grammar_ls.report import terminal
from grammar_ls.report.data import Json, diagnostic_data


@click.command()
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@click.option("--format", "form", type=click.Choice(["text", "json", "github"]), default="text")
@click.option(
    "--max-diagnostics",
    "most",
    type=click.IntRange(min=0),
    metavar="N",
    help=f"Show N for each file at the most; 0 for all. [default: {MAX_SHOWN}, and all for json]",
)
def check(paths: tuple[str, ...], form: str, most: int | None) -> int:
    """Report the problems in files or folders.

    Exits with 1 on an error or a warning.
    """
    status, data = 0, list[Json]()
    if most is None:
        most = 0 if form == "json" else MAX_SHOWN
    for path in files.expand(paths):
        try:
            file = files.load(path, tell_doubts=False)
        except Failure as failure:
            complain(failure)
            status = failure.status
            continue
        document, findings = file.document, file.document.findings
        shown = explain_all(document, nearest(findings, 0, most or len(findings)))
        counts = Counter(SEVERITIES[finding.code] for finding in findings)
        if counts["error"] or counts["warning"]:
            status = max(status, 1)
        if form == "json":
            data += [
                diagnostic_data(file.label, document.lines, diagnostic) for diagnostic in shown
            ]
            continue
        if form == "github":
            name = file.label.replace(os.sep, "/").removeprefix("./")  # As the repository has it.
            sys.stdout.writelines(terminal.github(name, document.lines, d) for d in shown)
        else:
            emit(terminal.render(file.label, document.lines, d, paint) for d in shown)
        note(f"{file.label}: {summary(document)} · {_tally(counts, len(shown))}")
    if form == "json":
        emit_json(data)
    return status


def _tally(counts: Counter[Severity], shown: int) -> str:
    parts = [
        plural(count, "note" if severity == "information" else severity)
        for severity, count in sorted(counts.items())
    ]
    text = ", ".join(parts) or "no problems"
    if shown < counts.total():
        text += f" ({shown} shown; see --max-diagnostics)"
    return text


@click.command()
@click.argument("code", type=click.Choice(list(SEVERITIES)), metavar="CODE", required=False)
def explain(code: str | None) -> None:
    """Explain a diagnostic code, or list the codes."""
    from grammar_ls.server.manual import entry

    if code:
        emit([entry(code)])
    else:
        emit(f"{name:<24}{severity}" for name, severity in SEVERITIES.items())
