"""`convert`."""

import click

from grammar_ls.cli import files
from grammar_ls.cli.export import output_option, save
from grammar_ls.cli.output import Failure, complain
from grammar_ls.support.refusal import Refusal


@click.command()
@click.argument("path", metavar="FILE", callback=files.one_match)
@output_option
def convert(path: str, out: str) -> None:
    """Write any grammar that is read as a plain .grammar.

    FILE may be for Yacc, Bison, ANTLR 4 or Coco/R, Markdown, or plain rules in any dialect.
    Standard error says what was dropped.
    """
    from grammar_ls.conversion.convert import convert as converted

    file = files.load_grammar(path)
    try:
        text, notes = converted(file.document)
    except Refusal as error:
        raise Failure(f"{file.label}: {error}", status=1) from None
    save(path, out, text)
    for note in notes:
        complain(f"{file.label}: {note}")
