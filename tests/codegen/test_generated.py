"""The generated parser, run as a script."""

import subprocess
import sys
from pathlib import Path

import pytest

from grammar_ls.ide.readiness import generate_parser
from grammar_ls.rewrite.draft import Refusal
from tests.support.fixtures import document

JSON = (Path(__file__).parents[2] / "docs/examples/json.grammar").read_text(encoding="utf-8")


@pytest.fixture
def script(tmp_path):
    def run(grammar, text):
        path = tmp_path / "parser.py"
        path.write_text(generate_parser(document(grammar)), encoding="utf-8")
        command = [sys.executable, "-I", "-S", path]
        return subprocess.run(command, input=text, capture_output=True, encoding="utf-8")

    return run


def test_it_prints_the_tree(script):
    done = script(JSON, "[1]")
    assert done.returncode == 0
    assert done.stdout == "value\n  array\n    '['\n    value\n      number '1'\n    ']'\n"


def test_an_error_has_its_position_and_the_expected_tokens(script):
    done = script(JSON, '{"a": 1\n  2}')
    assert done.returncode == 1
    assert done.stderr == "error: line 2, column 3: expected ',', '}' but found '2'\n"


def test_deep_input_is_an_error_and_no_traceback(script):
    done = script(JSON, "[" * 50_000)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "nested too deeply" in done.stderr


def test_any_name_gives_valid_code(script):
    grammar = r"""
        <class> ::= <a b> <a-b> <a_b> <ﬁ> <fi> <2'>
        <a b> ::= '\"\"\"' | "'''"
        <a-b> ::= '\\' | 'end of input'
        <a_b> ::= '{{ x }}'
        <ﬁ> ::= 😀
        <fi> ::= None
        <2'> ::= ε
    """
    done = script(grammar, '""" end of input {{ x }} 😀 None')
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.count("\n") == 12


def test_deep_groups_and_wide_rules_compile(script):
    deep = "".join(f"('a{i}.' " for i in range(60)) + ")*" * 60
    wide = " | ".join(f"'t{i}.'" for i in range(3000))
    assert script(f"s = {deep} w\nw = {wide}", "a0. a1. t2999.").returncode == 0


def test_an_allowed_else_goes_to_the_nearest_if(script):
    grammar = "S -> if S E | x\n# grammar-ls: allow first-follow-conflict\nE -> ε | else S"
    assert "\n    E\n      'else'" in script(grammar, "if if x else x").stdout


@pytest.mark.parametrize(
    ("grammar", "reason"),
    [
        ("S -> a b | a c", "line 1: 2 alternatives of S begin with `a`"),
        ("# grammar-ls: allow left-recursion\nS -> S a | b", "would never return"),
        ("%token t /\\p{L}/\nS -> t", "Python's `re` module"),
    ],
)
def test_refusals(grammar, reason):
    with pytest.raises(Refusal, match=reason):
        generate_parser(document(grammar))
