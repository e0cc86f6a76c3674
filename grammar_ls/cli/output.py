"""Results go to standard output, and notes to standard error."""

import codecs
import io
import json
import os
import sys
from collections.abc import Iterable

import click

from grammar_ls.report.columns import printable
from grammar_ls.report.stand_ins import screen_encoding, stand_in

_COLOURS = {"error": "red", "warning": "yellow", "information": "cyan", "margin": "blue"}


class Failure(Exception):
    """Ends a command with one line that names the cause."""

    def __init__(self, message: str, status: int = 2) -> None:
        super().__init__(message)
        self.status = status


def _stand_ins(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(stand_in(error.object, i) for i in range(error.start, error.end)), error.end


def prepare_streams() -> None:
    """A pipe or a file gets UTF-8, not the code page that Windows would choose. A terminal keeps
    its encoding, and gets a stand-in for what that lacks."""
    codecs.register_error("grammar-ls", _stand_ins)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="grammar-ls")
    if sys.stdout and codecs.lookup(sys.stdout.encoding).name != "utf-8":
        screen_encoding.set(sys.stdout.encoding)
    if sys.platform == "win32" and _has_colour():
        from colorama import just_fix_windows_console

        # This turns escapes on in a Windows console, or translates them for one that has none.
        just_fix_windows_console()


def _has_colour() -> bool:
    is_wanted = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    return is_wanted and sys.stdout is not None and sys.stdout.isatty()


def emit(lines: Iterable[str]) -> None:
    for line in lines:  # `writelines` would go around colorama.
        sys.stdout.write(f"{line}\n")


def emit_json(data: object) -> None:
    is_utf8 = screen_encoding.get() is None
    emit([json.dumps(data, ensure_ascii=not is_utf8, indent=2 if sys.stdout.isatty() else None)])


def note(text: str) -> None:
    sys.stdout.flush()
    print(printable(text), file=sys.stderr)


def complain(message: object) -> None:
    note(f"grammar-ls: {' '.join(str(message).splitlines())}")


def paint(text: str, role: str) -> str:
    if not _has_colour():
        return text
    return click.style(text, fg=_COLOURS.get(role), bold=True)
