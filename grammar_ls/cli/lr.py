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
@click.option(
    "--format", "form", type=click.Choice(["text", "dot", "svg", "latex", "json"]), default="text"
)
@click.option("--from", "root", type=click.IntRange(0), metavar="STATE", help="Draw from here on.")
@click.option("--states", "most", type=click.IntRange(1), metavar="N", help="Draw the nearest N.")
@click.option("--kernels", is_flag=True, help="Draw states without their closure.")
def automaton(
    path: str, method: Method, form: str, root: int | None, most: int | None, kernels: bool
) -> None:
    """Print or draw the item sets and moves of an LR automaton."""
    from grammar_ls.report.lr.views import LrView
    from grammar_ls.report.pictures.automata import Part
    from grammar_ls.report.pictures.export import saved_automaton

    part = Part(root=root, most=most, kernels=kernels)
    if part != Part() and form not in ("svg", "latex"):
        raise click.UsageError("--from, --states and --kernels are for --format svg or latex.")
    emit(saved_automaton(LrView(files.load_grammar(path).document, method), form, part))
