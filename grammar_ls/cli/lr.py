"""`classify` and `automaton`, and the option that chooses a parsing method."""

import click

from grammar_ls.analysis.lr.names import TITLES, Method
from grammar_ls.cli import files
from grammar_ls.cli.output import emit, emit_json

method_option = click.option(
    "--method",
    type=click.Choice(["ll", *TITLES]),
    default="ll",
    help="Top-down, or one of the LR methods. [default: ll]",
)


@click.command()
@click.argument("path", metavar="FILE", callback=files.one_match)
@click.option("--format", "form", type=click.Choice(["text", "json"]), default="text")
def classify(path: str, form: str) -> None:
    """Tell its LL and LR classes, and whether it is ambiguous."""
    from grammar_ls.report.classes import classes_data, classes_of, classes_text

    document = files.load_grammar(path).document
    classes = classes_of(document)
    if form == "json":
        emit_json(classes_data(document, classes))
    else:
        emit(classes_text(document, classes))


@click.command()
@click.argument("path", metavar="FILE", callback=files.one_match)
@click.option("--method", type=click.Choice(list(TITLES)), default="lalr", help="[default: lalr]")
@click.option("--format", "form", type=click.Choice(["text", "dot", "json"]), default="text")
def automaton(path: str, method: Method, form: str) -> None:
    """Print the item sets of an LR automaton, and their moves."""
    from grammar_ls.report.lr.automaton import automaton_lines
    from grammar_ls.report.lr.views import LrView

    emit(automaton_lines(LrView(files.load_grammar(path).document, method), form))
