"""Pictures from the command line."""

from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.support.command import run

SUMS = "E -> E + E | T\nT -> n\n"


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        (["automaton", "-", "--from", "1", "--kernels", "--format", "svg"], "E → E • + E"),
        (["table", "-", "--method", "slr", "--format", "svg"], "(3) T → n"),
        (["analyze", "-", "--rounds", "--format", "svg"], "n₂"),
        (["diagram", "-", "T"], "n"),
    ],
)
def test_standard_output_is_one_svg(arguments, text):
    done = run(*arguments, stdin=SUMS)
    assert done.returncode == 0 and text in ElementTree.fromstring(done.stdout).itertext()


def test_a_diagram_takes_its_format_from_the_file(file):
    run("diagram", file(SUMS), "-o", "rules.tex")
    assert Path("rules.tex").read_text().count(r"\begin{picture}") == 2


@pytest.mark.parametrize(
    ("arguments", "status", "note"),
    [
        (["diagram", "-", "U"], 1, "no rule named `U`"),
        (["automaton", "-", "--kernels"], 2, "are for --format svg or latex"),
        (["parse", "-", "--format", "dot", "--trace", "n"], 2, "is for the tree"),
        (["parse", "-", "--format", "svg", "n +"], 1, "rejected at line 1"),
        (["parse", "-", "--format", "dot", "n + n + n"], 0, "two parse trees"),
    ],
)
def test_one_line_says_what_is_amiss(arguments, status, note):
    done = run(*arguments, stdin=SUMS)
    assert done.returncode == status and bool(done.out) == (status == 0)
    assert note in done.err and done.err.count("\n") == 1
