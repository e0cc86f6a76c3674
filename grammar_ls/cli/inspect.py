"""`analyze`, `table` and `why`."""

from typing import Literal

import click

from grammar_ls.analysis.ll_k import MAX_K
from grammar_ls.analysis.lr.names import Method
from grammar_ls.cli import files
from grammar_ls.cli.lr import method_option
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
@click.option("--rounds", is_flag=True, help="Show the round of iteration that adds each member.")
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "markdown", "latex", "svg", "json"]),
    default="text",
)
def analyze(path: str, k: int | None, rounds: bool, form: str) -> None:
    """Print nullable, FIRST, FOLLOW, PREDICT and the verdict."""
    from grammar_ls.report.sets import sets_lines

    if rounds and k and k > 1:
        raise click.UsageError("--rounds is for one token of lookahead, and does not go with -k.")
    if form == "svg" and k and k > 1:
        raise click.UsageError("--format svg is for one token of lookahead; use latex with -k.")
    file = files.load_grammar(path)
    document = file.document
    if form == "json":
        data = analysis_data(document, k, rounds)
        if guess := files.code_page_doubt(file):
            data["doubts"].insert(0, guess)
        emit_json(data)
    elif form == "svg":
        from grammar_ls.report.pictures.export import saved_sets

        emit(saved_sets(document, form, rounds))
    elif rounds:
        from grammar_ls.report.rounds import rounds_lines

        emit(rounds_lines(document, form))
    else:
        emit(list(sets_lines(document, k, form)))


@click.command()
@click.argument("path", metavar="FILE", callback=files.one_match)
@_lookahead
@method_option
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "markdown", "csv", "latex", "svg", "json"]),
    default="text",
)
def table(path: str, k: int | None, method: Method | Literal["ll"], form: str) -> None:
    """Print the LL or LR table, with its conflicts marked."""
    from grammar_ls.report.pictures.export import saved_table

    if method != "ll" and k is not None:
        raise click.UsageError("-k is for --method ll; an LR method has its own lookahead.")
    emit(saved_table(files.load_grammar(path).document, form, method, k or 1))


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
