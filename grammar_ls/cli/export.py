"""`report`, and how a command saves what it has made."""

import os

import click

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
@output_option
def report(path: str, out: str) -> None:
    """Write one HTML page with conflicts, sets, table and diagrams."""
    from grammar_ls.report.page import page

    file = files.load(path)
    save(path, out, page(file.document, os.path.basename(file.label)))
