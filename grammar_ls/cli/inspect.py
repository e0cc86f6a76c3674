"""`analyze`, `table` and `why`."""

import click

from grammar_ls.analysis.ll_k import MAX_K
from grammar_ls.cli import files
from grammar_ls.cli.output import emit, emit_json
from grammar_ls.report.columns import printable
from grammar_ls.report.data import analysis_data
from grammar_ls.report.terminal import location

_lookahead = click.option(
    "-k", type=click.IntRange(1, MAX_K), metavar="K", help="Tokens of lookahead."
)


@click.command()
@click.argument("path", metavar="FILE", callback=files.one_match)
@_lookahead
@click.option("--format", "form", type=click.Choice(["text", "markdown", "json"]), default="text")
def analyze(path: str, k: int | None, form: str) -> None:
    """Print nullable, FIRST, FOLLOW, PREDICT and the verdict."""
    from grammar_ls.report.sets import sets_markdown, sets_text

    document = files.load_grammar(path).document
    if form == "json":
        emit_json(analysis_data(document, k))
    else:
        emit(list((sets_text if form == "text" else sets_markdown)(document, k)))


@click.command()
@click.argument("path", metavar="FILE", callback=files.one_match)
@_lookahead
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "markdown", "csv", "latex", "json"]),
    default="text",
)
def table(path: str, k: int | None, form: str) -> None:
    """Print the predictive table, with its conflicts marked."""
    from grammar_ls.report.table import table_lines

    emit(table_lines(files.load_grammar(path).document, k or 1, form))


@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("path", metavar="FILE", callback=files.one_match)
@click.argument("rule")
@click.argument("token")
def why(path: str, rule: str, token: str) -> None:
    """Show why TOKEN is in FIRST or FOLLOW of RULE, step by step."""
    from grammar_ls.ide.why import why as reasons

    file = files.load_grammar(path)
    for reason in reasons(file.document, rule, token):
        places = (
            (*location(file.document.lines, step.span.start), step.message) for step in reason.chain
        )
        steps = [f"  {file.label}:{line}:{column}: {message}" for line, column, message in places]
        emit(map(printable, [reason.text, *steps]))
