"""`generate`."""

import os

import click

from grammar_ls.cli import files
from grammar_ls.cli.export import output_option, save
from grammar_ls.cli.output import Failure, note
from grammar_ls.codegen.languages import DEFAULT_CLASS, SUFFIXES, Language
from grammar_ls.support.refusal import Refusal


@click.command()
@click.argument("path", metavar="FILE", callback=files.one_match)
@output_option
@click.option(
    "--language",
    type=click.Choice(list(SUFFIXES), case_sensitive=False),
    help="[default: by the suffix of OUT, else python]",
)
def generate(path: str, out: str, language: Language | None) -> None:
    """Write a recursive-descent parser with the grammar's own trees.

    Left recursion, common prefixes and declared precedence need no `fix` first. A Java class is
    named after its file.
    """
    from grammar_ls.ide.generation import generate_parser

    stem, suffix = os.path.splitext(os.path.basename(out))
    by_suffix = next((name for name, own in SUFFIXES.items() if own == suffix.lower()), None)
    file = files.load_grammar(path)
    try:
        generated = generate_parser(
            file.document,
            language or by_suffix or "python",
            stem if by_suffix == "java" else DEFAULT_CLASS,
        )
    except Refusal as error:
        raise Failure(f"{file.label}, {error}", status=1) from None
    save(path, out, generated.text)
    for text in generated.notes:
        note(f"note: {text}")
    for text in generated.warnings:
        note(f"warning: {text}")
