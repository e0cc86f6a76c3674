"""The LR commands' statuses and notes. `docs/lr.md` has their output, and is tested too."""

import pytest

from tests.support.command import run

SUMS = "%nonassoc <\nE -> E < E | E + E | n\n"


@pytest.mark.parametrize(
    ("grammar", "arguments", "status", "note"),
    [
        (SUMS, ["table", "-", "--method", "lr1", "-k", "2"], 2, "-k is for --method ll"),
        (SUMS, ["analyze", "-", "--rounds", "-k", "2"], 2, "does not go with -k"),
        (SUMS, ["parse", "-", "--trace", "--rightmost", "n"], 2, "does not go with --rightmost"),
        (SUMS, ["parse", "-", "n < n < n"], 1, "`<`, which %nonassoc does not allow here"),
        (SUMS, ["parse", "-", "--method", "slr", "n"], 0, "the SLR(1) table has conflicts"),
        ("S -> S a\n", ["automaton", "-"], 1, "derives no sentence"),
        ("%right a\nS -> A a b | a a c\nA -> a\n", ["parse", "-", "a a b"], 0, "rejects it"),
    ],
)
def test_one_line_says_what_is_amiss(grammar, arguments, status, note):
    done = run(*arguments, stdin=grammar)
    assert done.returncode == status
    assert note in done.err and done.err.count("\n") == 1


def test_check_imports_no_lr_algorithm():
    done = run("check", "-", stdin="S -> a S | b\n", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert "grammar_ls.cli.files" in done.err and "lr.automaton" not in done.err
