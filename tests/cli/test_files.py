"""Files on disk, bad input, and the ways in which a run can be cut short."""

import os
import resource
import signal
import subprocess
from pathlib import Path

import pytest

from tests.support.command import COMMAND, run

SUMS = "# é\nE -> E + n | n\nU -> eps\n"
FIXED = "# é\nE -> n E'\nE' -> + n E' | eps\nU -> eps\n"
COMMANDS = ["check", "analyze", "fix", "table", "parse", "sample", "generate"]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_write_keeps_the_encoding_and_the_line_ends(file, codec, newline):
    path = file(SUMS.replace("\n", newline).encode(codec))
    assert run("fix", path, "--write").returncode == 0
    assert path.read_bytes() == FIXED.replace("\n", newline).encode(codec)
    assert run("fix", path).stdout.decode("utf-8-sig") == FIXED.replace("\n", newline)


def test_a_stray_byte_in_utf8_is_kept_and_spoils_nothing(file):
    path = file(b"# \xe9\n" + "L -> L x | ε\n".encode())
    assert run("fix", path).stdout == b"# \xe9\n" + "L -> x L | ε\n".encode()
    assert run("report", path).returncode == 0


def test_a_guessed_code_page_is_named_where_it_matters(file):
    assert (
        "read as Windows-1253, so line 1 has `ε`"
        in run("check", file("S -> ε".encode("cp1253"))).err
    )
    assert "1252" not in run("check", file("S -> a # é".encode("cp1252"))).err


def test_windows_1252_gets_a_word_for_empty_that_it_can_spell(file):
    assert b"| epsilon" in run("fix", file("# é\nE -> E + n | n\n".encode("cp1252"))).stdout


@pytest.mark.parametrize("command", ["fix", "format"])
def test_write_keeps_permissions_and_follows_a_link(file, command):
    path, link = file("E->E  + n|n\n", "d/real.grammar"), Path("link.grammar")
    path.chmod(0o640)
    link.symlink_to(path)
    run(command, link, "--write")
    assert link.is_symlink() and path.stat().st_mode & 0o777 == 0o640
    assert path.read_text(encoding="utf-8") != "E->E  + n|n\n"


def test_a_write_that_fails_half_way_leaves_the_file_whole(file):
    path = file(SUMS)
    done = run(
        "fix",
        path,
        "--write",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10)),
    )
    assert (done.returncode, done.err) == (
        2,
        "grammar-ls: cannot write g.grammar: file too large\n",
    )
    assert os.listdir() == [path.name]
    assert path.read_bytes() == SUMS.encode()


def test_the_output_may_not_replace_the_grammar(file):
    assert run("generate", path := file("S -> a"), "-o", path).returncode == 2
    assert path.read_text() == "S -> a"


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize(
    ("content", "status", "cause"),
    [
        (None, 2, "no such file"),
        (b"\x7fELF\0\0\1", 2, "binary data"),
        ("", 1, "no rules"),
        ("S -> 'a\n", 1, "quote is not closed"),
    ],
)
def test_bad_input_gets_its_cause(file, command, content, status, cause):
    done = run(command, "missing" if content is None else file(content))
    assert done.returncode == status
    assert cause in done.out + done.err
    assert done.err.count("\n") == 1


@pytest.mark.parametrize(
    "arguments", ["chek", "fix - --only nothing", "analyze - -k 0", "fix - --write"]
)
def test_bad_usage_gets_one_line(arguments):
    done = run(*arguments.split())
    assert (done.returncode, done.out, done.err.count("\n")) == (2, "", 1)


def test_a_grammar_cannot_steer_the_terminal():
    assert "\x1b" not in run("check", "-", stdin="S -> '\x1b[2J' a | '\x1b[2J' b # \x1b[0m").out


@pytest.mark.parametrize(("interrupt", "status"), [(False, 141), (True, 130)])
def test_a_closed_pipe_and_ctrl_c_end_quietly(file, interrupt, status):
    arguments = [COMMAND, "sample", file("S -> a S | b S | ε"), "-n", "100000"]
    with subprocess.Popen(
        arguments,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdout.readline()
        if interrupt:
            process.send_signal(signal.SIGINT)
        else:
            process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", status)
