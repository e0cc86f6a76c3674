"""Hostile shapes end with an answer or a stated limit, under caps that only a fault would reach.

The benchmarks have the same shapes at full size, with their times.
"""

import json
import resource
import subprocess
import sys

import pytest

from tests.support import shapes
from tests.support.command import run


def capped(*arguments, **options):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

    return run(*arguments, preexec_fn=cap, **options)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        pytest.param(shapes.chain(6000), None, id="chain"),
        pytest.param(shapes.cycle(6000), "left-recursion", id="cycle"),
        pytest.param(shapes.wide(6000), "first-first-conflict", id="wide"),
        pytest.param(shapes.ring(40), "left-recursion", id="ring"),
        pytest.param(shapes.nest(199), "left-recursion", id="nest"),
    ],
)
def test_large_shapes_are_checked_and_repaired(text, code):
    found = json.loads(capped("check", "-", "--format", "json", stdin=text).out)
    assert {diagnostic["code"] for diagnostic in found} == {code} - {None}
    assert capped("fix", "-", stdin=text).returncode == 0


def test_a_long_run_of_nullable_symbols_ends_the_search():
    done = capped("fix", "-", stdin=shapes.nullable_run(5000))
    assert "nothing changed" in done.err


def test_a_long_run_of_nullable_symbols_ends_the_planning_of_a_parser():
    done = capped("generate", "-", stdin=shapes.nullable_run(3000))
    assert done.returncode == 1
    assert "planning this parser takes more than the limit" in done.err


def test_classes_past_the_limit_of_the_lookaheads_leave_the_others_known():
    done = capped("classify", "-", stdin=shapes.nullable_run(1100))
    assert done.returncode == 0
    assert "SLR(1)     no: 1,100 shift/reduce conflicts" in done.out
    assert "The LALR(1) automaton is above the limit" in done.out


def test_input_of_any_depth_is_parsed(file):
    done = capped("parse", file("S -> ( S ) | x"), stdin="(" * 10_000 + "x" + ")" * 10_000)
    assert (done.returncode, done.out.count("\n")) == (0, 30_002)


def test_a_file_above_the_limit_is_refused(file):
    done = capped("check", file("#" * (16 * 1024 * 1024 + 1)))
    assert done.returncode == 2
    assert "limit of 16 MB" in done.err


def test_lookahead_sets_have_a_bound():
    done = capped(
        "analyze", "-", "-k", 10, stdin="S -> ε" + "".join(f" | t{i} S" for i in range(50))
    )
    assert done.returncode == 1
    assert "outgrow the limit" in done.err


def test_no_sentence_is_short_enough():
    text = "".join(f"R{i} -> R{i + 1} R{i + 1}\n" for i in range(100)) + "R100 -> a\n"
    assert "limit of 500 tokens" in capped("sample", "-", stdin=text).err


def test_the_python_api_takes_the_deepest_nesting_at_the_default_recursion_limit():
    code = "import sys; from grammar_ls import *; print(len(check(t := sys.argv[1])), fix(t).ll1)"
    done = subprocess.run(
        [sys.executable, "-c", code, shapes.nest(199)], capture_output=True, text=True
    )
    assert (done.stdout, done.stderr) == ("1 True\n", "")
