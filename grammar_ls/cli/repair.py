"""`fix` and `format`."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click

from grammar_ls.cli import files
from grammar_ls.cli.output import Failure, complain, note
from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.readiness import require_grammar, unread
from grammar_ls.report.columns import printable
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.edit import applied, lines_with_ends
from grammar_ls.syntax.encoding import Encoding

if TYPE_CHECKING:
    from grammar_ls.rewrite.step import Rewrite

_QUIET_SECONDS = 1.0
_PROGRESS_WIDTH = 70


def _kinds(_context: object, _parameter: object, value: str | None) -> "list[Rewrite] | None":
    from grammar_ls.rewrite.step import REWRITES

    if value is None:
        return None
    names = [name.strip() for name in value.split(",")]
    if unknown := [name for name in names if name not in REWRITES]:
        raise click.BadParameter(f"{unknown[0]!r} is not one of {', '.join(REWRITES)}.")
    return [kind for kind in REWRITES if kind in names]


@contextmanager
def _progress() -> Iterator[Callable[[str], None]]:
    """One line on a terminal, rewritten in place, once a run has taken a while."""
    due = time.monotonic() + _QUIET_SECONDS

    def show(text: str) -> None:
        if sys.stderr.isatty() and time.monotonic() > due:
            # Spaces rub out the last line, as not every console knows the escape for that.
            line = printable(text)[:_PROGRESS_WIDTH].ljust(_PROGRESS_WIDTH)
            print(line, end="\r", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        show("")


def _diff(file: files.GrammarFile, text: str) -> str:
    from difflib import unified_diff

    lines = unified_diff(
        lines_with_ends(file.document.text), lines_with_ends(text), file.label, file.label
    )
    return "".join(
        line if line[-1] in "\r\n" else f"{line}\n\\ No newline at end of file\n" for line in lines
    )


@click.command()
@click.argument("path", metavar="FILE", callback=files.one_match)
@click.option(
    "--only",
    callback=_kinds,
    metavar="A,B",
    help="Some of: left-recursion, left-factor, inline, precedence.",
)
@click.option("--write", is_flag=True, help="Replace the file instead of printing it.")
@click.option("-o", "out", metavar="OUT", help="Write to this file, in FILE's encoding.")
@click.option("--diff", is_flag=True, help="Print the changes as a unified diff.")
@click.option(
    "--nearest-else", is_flag=True, help="Give each dangling else to the nearest if, by a comment."
)
@click.option(
    "--strict",
    is_flag=True,
    help="Keep an open-ended construct, such as let or a loose not, to its own level. "
    "It then needs brackets as an operand, and no greedy choice.",
)
@click.option("--steps", is_flag=True, help="Show the rules before and after each step.")
def fix(
    path: str,
    only: "list[Rewrite] | None",
    write: bool,
    out: str | None,
    diff: bool,
    nearest_else: bool,
    strict: bool,
    steps: bool,
) -> int:
    """Make the grammar LL(1), keeping its language and comments.

    Prints the result, and on standard error the steps and what remains. Exits with 1 if conflicts
    remain.
    """
    from grammar_ls.report.repair import repair_lines, repaired_document
    from grammar_ls.rewrite.fix import Options, repair

    if write and (diff or path == files.STANDARD_INPUT):
        raise click.UsageError("--write goes with neither --diff nor standard input.")
    if out is not None and (write or diff):
        raise click.UsageError("-o goes with neither --write nor --diff.")
    file = files.load(path)
    before = after = file.document
    try:
        require_grammar(before)
    except Refusal as error:
        notes = [f"grammar-ls: {file.label}, {error}; nothing changed"]
    else:
        with _progress() as progress:
            empty = "ε" if file.encoding.can_encode("ε") else "epsilon"
            options = Options(only, nearest_else=nearest_else, strict=strict, empty=empty)
            result = repair(before.source, options, progress, before.analysis)
        after = repaired_document(before, result)
        notes = list(repair_lines(before, after, result, with_rules=steps))
    if diff:  # `patch` needs the file's own bytes, but takes neither UTF-16 nor a byte-order mark.
        encoding = file.encoding if file.encoding.code_page else Encoding()
        sys.stdout.buffer.write(encoding.encode(_diff(file, after.text)))
    elif out is not None:
        if not unread(before):  # OUT keeps what it holds, rather than a copy of a broken file.
            files.write(out, after.text, file.encoding)
    elif not write or after is not before:
        files.write(path if write else files.STANDARD_INPUT, after.text, file.encoding)
    for line in notes:
        note(line)
    return int(bool(unread(after)) or any(finding.code in NOT_LL1 for finding in after.findings))


@click.command("format")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@click.option("--write", is_flag=True, help="Replace the files instead of printing them.")
@click.option(
    "--check", is_flag=True, help="List the files that would change, and exit with 1 if any."
)
def format_(paths: tuple[str, ...], write: bool, check: bool) -> int:
    """Tidy the layout, keeping the comments and the meaning."""
    from grammar_ls.dialects.formatting import format_edits

    if write and (check or files.STANDARD_INPUT in paths):
        raise click.UsageError("--write goes with neither --check nor standard input.")
    status = 0
    for path in files.expand(paths):
        try:
            file = files.load(path)
            edits = format_edits(file.document.tree)
            text = applied(file.document.text, edits)
            if check and edits:
                click.echo(f"{printable(file.label)} would be reformatted")
                status = max(status, 1)
            elif not check and (edits or not write):
                files.write(path if write else files.STANDARD_INPUT, text, file.encoding)
            if tool := file.document.tree.style.tool:
                complain(f"{file.label} is left as it is: a file for {tool} is not formatted")
            require_grammar(file.document)
            if other := file.document.source.read_only_format:
                complain(f"{file.label} is left as it is: {other} is not formatted")
        except Refusal as error:
            complain(f"{file.label}, {error}; that part is left as it is")
        except Failure as failure:
            complain(failure)
            status = failure.status
    return status
