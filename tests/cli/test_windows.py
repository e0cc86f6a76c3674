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


def checked(*patterns, **options):
    done = run("check", *patterns, **options)
    return [line.partition(":")[0] for line in done.err.splitlines()]


def test_patterns_are_expanded(file):
    for name in "b.grammar", "a.grammar", "notes.txt", "hw[1]/c.grammar":
        file("S -> a", name)
    assert checked("*.grammar") == checked("?.grammar") == ["a.grammar", "b.grammar"]
    assert checked("hw[1]/*.grammar") == checked("hw*") == ["hw[1]/c.grammar"]
    assert checked("**/*.grammar") == ["a.grammar", "b.grammar", "hw[1]/c.grammar"]
    assert checked("~/a.*", env={"HOME": os.getcwd()}) == [os.path.abspath("a.grammar")]


def test_a_file_with_the_patterns_own_name_wins(file):
    file("S -> a", "a.grammar")
    assert checked(file("S -> a", "*.grammar")) == ["*.grammar"]


def test_a_pattern_that_matches_nothing_is_named_and_the_rest_is_checked(file):
    done = run("check", "*.bnf", file("S -> S a | b"))
    assert done.returncode == 2
    assert "*.bnf: no file matches" in done.err and "left-recursion" in done.out


def test_a_command_for_one_file_takes_a_pattern_with_one_match(file):
    file("S -> a * b", "a.grammar")
    assert run("parse", "*.grammar", "a * b").returncode == 0
    file("S -> a", "b.grammar")
    done = run("table", "*.grammar")
    assert done.returncode == 2 and "matches 2 files" in done.err
