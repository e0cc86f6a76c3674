"""Terminals in any Unicode form, and the limit on counted repeats."""

import pytest

from grammar_ls.ide.document import Document
from grammar_ls.model.declarations import Pattern
from grammar_ls.parsing.lexer import BadPattern, compile_pattern
from grammar_ls.syntax.tree import Span

OHM, OMEGA = "\u2126", "\u03a9"


@pytest.mark.parametrize(
    ("written", "inputs"),
    [
        (OHM, [OHM, OMEGA]),
        (f"'{OHM}'", [OHM, OMEGA]),
        ("'e\u0301'", ["e\u0301", "é"]),
        ("é", ["e\u0301", "é"]),
        ("'ê\u0323'", ["ê\u0323", "ệ", "e\u0323\u0302"]),
    ],
)
def test_a_terminal_matches_as_it_is_written_composed_and_decomposed(written, inputs):
    parser = Document.of(f"S -> {written} x").parser
    assert [text for text in inputs if not parser.parse(f"{text} x").accepted] == []


def test_repeats_in_sequence_add_up():
    pattern = Pattern("'t'", "[0-9a-f]{64}:[0-9a-f]{64}:[0-9a-f]{32}", Span(0, 0))
    assert compile_pattern(pattern).fullmatch(":".join(["a" * 64, "b" * 64, "c" * 32]))


@pytest.mark.parametrize(
    "text", ["((a{100}){100}){100}", "(?:[)]a{1000}\\)){1000}", "(?x)(a{1000}) {1000}", "a{999999}"]
)
def test_repeats_inside_one_another_multiply(text):
    with pytest.raises(BadPattern, match="counted repeats"):
        compile_pattern(Pattern("'t'", text, Span(0, 0)))
