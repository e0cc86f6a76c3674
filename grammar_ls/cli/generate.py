"""`generate`."""

import click

from grammar_ls.cli import files
from grammar_ls.cli.export import output_option, save
from grammar_ls.cli.output import Failure
from grammar_ls.ide.readiness import generate_parser
from grammar_ls.rewrite.draft import Refusal


@click.command()
@click.argument("path", metavar="FILE", callback=files.one_match)
@output_option
def generate(path: str, out: str) -> None:
    """Write a stand-alone recursive-descent parser in Python."""
    file = files.load_grammar(path)
    try:
        save(path, out, generate_parser(file.document))
    except Refusal as error:
        raise Failure(f"{file.label}, {error}", status=1) from None
