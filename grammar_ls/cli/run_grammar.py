"""`parse` and `sample`."""

from typing import Literal

import click

from grammar_ls.analysis.lr.names import Method
from grammar_ls.cli import files
from grammar_ls.cli.lr import method_option
from grammar_ls.cli.output import Failure, emit, note
from grammar_ls.report.columns import printable
from grammar_ls.support.limits import MAX_EXAMPLE_TOKENS
from grammar_ls.syntax.rules import text_of


def _view(trace: bool, derivation: bool, rightmost: bool) -> str:
    if trace and (derivation or rightmost):
        other = "--rightmost" if rightmost else "--derivation"
        raise click.UsageError(f"--trace does not go with {other}.")
    if rightmost:
        return "rightmost"
    if derivation:
        return "derivation"
    return "trace" if trace else "tree"


@click.command()
@click.argument("path", metavar="FILE", callback=files.one_match)
@click.argument("text", metavar="[INPUT]", required=False)
@click.option("--trace", is_flag=True, help="Print the stack, input and action of each step.")
@click.option("--derivation", is_flag=True, help="Print the leftmost derivation.")
@click.option("--rightmost", is_flag=True, help="Print the rightmost derivation.")
@method_option
@click.option(
    "--format", "form", type=click.Choice(["text", "json", "dot", "svg", "latex"]), default="text"
)
@click.option("--short-chains", is_flag=True, help="Draw only the ends of a chain of rules.")
def parse(
    path: str,
    text: str | None,
    trace: bool,
    derivation: bool,
    rightmost: bool,
    method: Method | Literal["ll"],
    form: str,
    short_chains: bool,
) -> int:
    """Parse INPUT, or standard input, and print its tree. Any grammar will do, LL(1) or not.

    Exits with 1 if the input is rejected. Put `--` before an INPUT that begins with a dash.
    """
    from grammar_ls.report.parse import AMBIGUOUS, parse_lines, parse_notes, parsed, rejection_line

    view = _view(trace, derivation, rightmost)
    if form == "dot" and view != "tree":
        raise click.UsageError("--format dot is for the tree; use svg or latex.")
    if short_chains and (view != "tree" or form in ("text", "json")):
        raise click.UsageError("--short-chains is for a tree in --format dot, svg or latex.")
    if path == files.STANDARD_INPUT and text is None:
        raise click.UsageError("With the grammar on standard input, give INPUT as an argument.")
    document = files.load_grammar(path).document
    if text is None:
        text, _ = files.read_text(files.STANDARD_INPUT)
    result = parsed(document, text, method)
    if form == "json":
        from grammar_ls.report.parse_data import parse_json

        emit([parse_json(document, result, text, view)])
    elif form == "text":
        emit(parse_lines(document, result, view))
    else:
        from grammar_ls.report.pictures.export import Folds, saved_parse

        emit(saved_parse(document, form, result, view, Folds(chains=short_chains)))
        if len(result.outcome.derivations) > 1:
            note(AMBIGUOUS)
    if not result.accepted:
        note(f"rejected at {rejection_line(document, result, text)}")
    for line in parse_notes(document, result, view):
        note(line)
    return int(not result.accepted)


@click.command()
@click.argument("path", metavar="FILE", callback=files.one_match)
@click.option(
    "-n",
    "number",
    type=click.IntRange(1, 1_000_000),
    default=10,
    metavar="N",
    help="How many. [default: 10]",
)
def sample(path: str, number: int) -> None:
    """Print sentences of the grammar, shortest first. An empty line is the empty sentence."""
    from grammar_ls.analysis.sentences import sample as sentences

    file, count = files.load_grammar(path), 0
    for sentence in sentences(file.document.grammar, number):
        emit([printable(" ".join(map(text_of, sentence)))])
        count += 1
    if not count:
        raise Failure(f"the start symbol of {file.label} derives no sentence", status=1)
    if count < number:
        note(f"there is no other sentence of up to {MAX_EXAMPLE_TOKENS} tokens")
