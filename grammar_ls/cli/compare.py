"""`compare`."""

import click

from grammar_ls.cli import files
from grammar_ls.cli.output import emit, emit_json, note
from grammar_ls.report.columns import printable
from grammar_ls.support.limits import MAX_EXAMPLE_TOKENS


@click.command()
@click.argument("one", metavar="A", callback=files.one_match)
@click.argument("other", metavar="B", callback=files.one_match)
@click.option("--format", "form", type=click.Choice(["text", "json"]), default="text")
@click.option(
    "--max-length",
    type=click.IntRange(0, MAX_EXAMPLE_TOKENS),
    metavar="N",
    help="Try no sentence of more than N tokens.",
)
def compare(one: str, other: str, form: str, max_length: int | None) -> int:
    """Find a sentence in just one of two languages. Exits with 1 if there is one.

    It tries all short sentences, then ones that use every production, then random ones.
    """
    from grammar_ls.parsing.comparison import Effort
    from grammar_ls.report import comparison as report

    if one == other == files.STANDARD_INPUT:
        raise click.UsageError("Only one grammar can come from standard input.")
    loaded = files.load_grammar(one), files.load_grammar(other)
    first, second = (report.Compared(file.label, file.document.source) for file in loaded)
    effort = Effort() if max_length is None else Effort(max_length, longest=max_length)
    outcome = report.compare_files(first, second, effort)
    if form == "json":
        emit_json(report.comparison_data(outcome))
    else:
        emit(map(printable, report.comparison_lines(outcome)))
        for line in report.comparison_notes(outcome):
            note(printable(line))
    return int(outcome.comparison.sentence is not None)
