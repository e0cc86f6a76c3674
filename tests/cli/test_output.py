"""What a pipe gets, and what a terminal shows."""

import os
import pty
import subprocess
import sys
from contextlib import suppress

import pytest

from grammar_ls.ide.document import Document
from grammar_ls.report.stand_ins import stand_in
from tests.support.command import COMMAND, run

ELSE = "S' -> e S' | ε\n"


def on_a_terminal(*arguments, encoding="ascii", command=(COMMAND,), **env):
    """What standard output shows."""
    ours, theirs = pty.openpty()
    env = os.environ | {"PYTHONIOENCODING": encoding, "NO_COLOR": "1"} | env
    shown = b""
    with subprocess.Popen([*command, *arguments], stdout=theirs, env=env):
        os.close(theirs)
        with open(ours, "rb", buffering=0) as screen, suppress(OSError):  # Linux ends with EIO.
            while chunk := screen.read(4096):
                shown += chunk
    return shown.decode(encoding).replace("\r\n", "\n")


@pytest.mark.parametrize("command", ["table", "analyze", "fix", "format", "check", "report"])
def test_a_pipe_gets_utf8_whatever_the_code_page(file, command):
    path = file("S -> A é\nA -> é | ε\n")
    plain = run(command, path)
    assert "ε" in plain.out
    for encoding in "cp1252", "cp437", "ascii":
        done = run(command, path, env={"PYTHONIOENCODING": encoding})
        assert (done.stdout, done.stderr) == (plain.stdout, plain.stderr), encoding


def test_a_table_on_a_terminal_without_epsilon_keeps_its_columns(file):
    path = file("U -> S x S y\nS -> ε | e S")
    head, _, _, row = on_a_terminal("table", path, encoding="cp1252").splitlines()
    assert [cell.strip() for cell in row.split("|")] == ["S", "%empty", "%empty", "e S"]
    assert head.rindex("|") == row.rindex("|")


def test_marks_stay_under_what_they_point_at(file):
    lines = on_a_terminal("check", file("S → '😀' a | '😀' b")).splitlines()
    at = next(i for i, line in enumerate(lines) if line.startswith("1 |"))
    assert lines[at] == r"1 | S \to '\U0001f600' a | '\U0001f600' b"
    assert lines[at + 1].index("^") == lines[at].index("'")


def test_a_tree_and_a_repair_on_such_a_terminal(file):
    tree = on_a_terminal("parse", file(ELSE), "e")
    assert tree.splitlines() == ["S'", "|_ e", r"\_ S'", r"   \_ %empty"]
    assert on_a_terminal("fix", file("L -> L x | ε\n".encode("utf-16"))) == "L -> x L | %empty\n"


@pytest.mark.parametrize("sign", "ελ→⇒•·…─│├└∧é")
def test_no_stand_in_reads_as_one_terminal(sign):
    shown = stand_in(f" {sign} ", 1)
    assert shown.isascii()
    assert f"'{shown}'" not in Document.of(f"S -> a | {shown}").grammar.terminals


def test_a_sign_inside_a_symbol_is_not_called_empty():
    assert stand_in("'ε'", 1) == r"\u03b5"
    assert stand_in("λέξη", 0) == r"\u03bb"


def test_colour_is_for_a_terminal_that_wants_it(file):
    path = file("S -> S a | b")
    assert "\x1b[" in on_a_terminal("check", path, NO_COLOR="", TERM="xterm")
    assert "\x1b" not in on_a_terminal("check", path, NO_COLOR="", TERM="dumb")
    assert "\x1b" not in on_a_terminal("check", path, NO_COLOR="1", TERM="xterm")


def test_every_escape_passes_through_the_translation_for_an_old_console(file):
    """colorama puts this wrapper in place only on Windows, so it is put there for it."""
    old_console = (
        "import sys, colorama; from grammar_ls.cli.main import run;"
        "sys.platform = 'win32';"
        "wrap = lambda: colorama.AnsiToWin32(sys.stdout, strip=True).stream;"
        "colorama.just_fix_windows_console = lambda: setattr(sys, 'stdout', wrap()); run()"
    )
    command = (sys.executable, "-c", old_console)
    shown = on_a_terminal("check", file("S -> S a | b"), command=command, NO_COLOR="", TERM="")
    assert shown.startswith("warning[left-recursion]") and "\x1b" not in shown
