"""Results go to standard output, and notes to standard error."""

import codecs
import io
import json
import os
import sys
from collections.abc import Iterable

import click

from grammar_ls.report.columns import printable

_COLOURS = {"error": "red", "warning": "yellow", "information": "cyan", "margin": "blue"}
# One for one where it can be, so that marks stay under what they point at.
_ASCII = {
    "ε": "e",
    "→": ">",
    "⇒": "=>",
    "•": "*",
    "·": "-",
    "…": "~",
    "─": "-",
    "│": "|",
    "├": "+",
    "└": "`",
}


class Failure(Exception):
    """Ends a command with one line that names the cause."""

    def __init__(self, message: str, status: int = 2) -> None:
        super().__init__(message)
        self.status = status


def _as_ascii(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text = error.object[error.start : error.end]
    return "".join(
        _ASCII.get(c) or c.encode("ascii", "backslashreplace").decode() for c in text
    ), error.end


def prepare_streams() -> None:
    """A terminal that cannot show a character gets a stand-in."""
    codecs.register_error("grammar-ls", _as_ascii)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="grammar-ls")


def emit(lines: Iterable[str]) -> None:
    sys.stdout.writelines(f"{line}\n" for line in lines)


def emit_json(data: object) -> None:
    is_utf8 = codecs.lookup(sys.stdout.encoding).name == "utf-8"
    emit([json.dumps(data, ensure_ascii=not is_utf8, indent=2 if sys.stdout.isatty() else None)])


def note(text: str) -> None:
    sys.stdout.flush()
    print(printable(text), file=sys.stderr)


def complain(message: object) -> None:
    note(f"grammar-ls: {' '.join(str(message).splitlines())}")


def paint(text: str, role: str) -> str:
    if not sys.stdout.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return text
    return click.style(text, fg=_COLOURS.get(role), bold=True)
