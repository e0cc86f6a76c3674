"""What a Windows shell leaves to the command: saving its output, and patterns."""

import os
from pathlib import Path

import pytest

from tests.support.command import run

SUMS = "# é\r\nE -> E + n | n\r\nU -> eps\r\n"
FIXED = "# é\r\nE -> n E'\r\nE' -> + n E' | eps\r\nU -> eps\r\n"


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_fix_writes_another_file_in_the_same_encoding(file, codec):
    path = file(SUMS.encode(codec))
    done = run("fix", path, "-o", "out.grammar")
    assert (done.returncode, done.out) == (0, "")
    assert Path("out.grammar").read_bytes() == FIXED.encode(codec)
    assert path.read_bytes() == SUMS.encode(codec)


def test_fix_writes_its_output_even_if_nothing_changes(file):
    assert run("fix", "-", "-o", out := file("old"), stdin="S -> a | ε\n").returncode == 0
    assert out.read_text(encoding="utf-8") == "S -> a | ε\n"


def test_fix_leaves_its_output_alone_if_the_grammar_cannot_be_read(file):
    assert run("fix", "-", "-o", out := file("old"), stdin="S -> 'a").returncode == 1
    assert out.read_text() == "old"


@pytest.mark.parametrize("more", ["-o out --write", "-o out --diff", "-o nowhere/out"])
def test_an_output_that_cannot_be(file, more):
    done = run("fix", path := file(SUMS), *more.split())
    assert (done.returncode, done.out, done.err.count("\n")) == (2, "", 1)
    assert os.listdir() == [path.name]
