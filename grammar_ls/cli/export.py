"""`report` and `diagram`, and how a command saves what it has made."""

import os

import click

from grammar_ls.analysis.lr.names import TITLES, Method
from grammar_ls.cli import files
from grammar_ls.cli.output import Failure
from grammar_ls.syntax.encoding import Encoding

output_option = click.option(
    "-o", "out", default=files.STANDARD_INPUT, metavar="OUT", help="Write to this file."
)


def save(path: str, out: str, text: str) -> None:
    if (
        files.STANDARD_INPUT not in (path, out)
        and os.path.exists(out)
        and os.path.samefile(path, out)
    ):
        raise Failure(f"{out} is the grammar itself; choose another file for -o")
    files.write(out, text.encode("utf-8", "replace").decode(), Encoding())


@click.command()
@click.argument("path", metavar="FILE", callback=files.one_match)
@click.option("--rounds", is_flag=True, help="Add the sets round by round.")
@click.option(
    "--method",
    type=click.Choice(list(TITLES)),
    help="Add the classes, and this LR method's conflicts, table and automaton.",
)
@output_option
def report(path: str, rounds: bool, method: Method | None, out: str) -> None:
    """Write one HTML page with conflicts, sets, table and diagrams."""
    from grammar_ls.report.page import page

    file = files.load_grammar(path) if rounds or method else files.load(path)
    save(path, out, page(file.document, os.path.basename(file.label), rounds, method))


@click.command()
@click.argument("path", metavar="FILE", callback=files.one_match)
@click.argument("rules", metavar="[RULE]...", nargs=-1)
@click.option("--format", "form", type=click.Choice(["svg", "latex"]), help="[default: svg]")
@click.option(
    "--width",
    type=click.IntRange(200, 100_000),
    metavar="PIXELS",
    help="Wrap at this width. [default: 640]",
)
@output_option
def diagram(
    path: str, rules: tuple[str, ...], form: str | None, width: int | None, out: str
) -> None:
    """Draw the railroad diagram of each RULE, or of all. An OUT that ends in .tex gets LaTeX."""
    from grammar_ls.report.pictures.export import saved_diagrams
    from grammar_ls.report.pictures.railroads import WIDTH

    form = form or ("latex" if out.lower().endswith(".tex") else "svg")
    lines = saved_diagrams(files.load_grammar(path).document, form, rules, width or WIDTH)
    save(path, out, "".join(f"{line}\n" for line in lines))
