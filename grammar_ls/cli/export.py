"""`generate` and `report`."""

import os

import click

from grammar_ls.cli import files
from grammar_ls.cli.output import Failure
from grammar_ls.ide.readiness import generate_parser
from grammar_ls.rewrite.draft import Refusal
from grammar_ls.syntax.encoding import Encoding

_output = click.option(
    "-o", "out", default=files.STANDARD_INPUT, metavar="OUT", help="Write to this file."
)


def _save(path: str, out: str, text: str) -> None:
    if (
        files.STANDARD_INPUT not in (path, out)
        and os.path.exists(out)
        and os.path.samefile(path, out)
    ):
        raise Failure(f"{out} is the grammar itself; choose another file for -o")
    files.write(out, text.encode("utf-8", "replace").decode(), Encoding())


@click.command()
@click.argument("path", metavar="FILE", callback=files.one_match)
@_output
def generate(path: str, out: str) -> None:
    """Write a stand-alone recursive-descent parser in Python."""
    file = files.load_grammar(path)
    try:
        _save(path, out, generate_parser(file.document))
    except Refusal as error:
        raise Failure(f"{file.label}, {error}", status=1) from None


@click.command()
@click.argument("path", metavar="FILE", callback=files.one_match)
@_output
def report(path: str, out: str) -> None:
    """Write one HTML page with conflicts, sets, table and diagrams."""
    from grammar_ls.report.page import page

    file = files.load(path)
    _save(path, out, page(file.document, os.path.basename(file.label)))
