import pytest
from hypothesis import given

from grammar_ls.dialects.formatting import format_edits
from grammar_ls.dialects.reader import read
from grammar_ls.ide.document import Document
from grammar_ls.syntax.edit import applied
from tests.support.fixtures import rules_of
from tests.support.grammars import written_grammars


def formatted(text):
    return applied(text, format_edits(read(text)))


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("Expr->a  Term|b\nTerm   ->c", "Expr -> a Term | b\nTerm -> c\n"),
        ("S -> a\nLonger -> b\n\nT -> c\n", "S      -> a\nLonger -> b\n\nT -> c\n"),
        ("S -> a # one\n| b   # two\n", "S -> a  # one\n   | b  # two\n"),
        ("S -> a  \r\n\r\n\r\n\r\n\r\nT -> b\r\n", "S -> a\r\n\r\n\r\nT -> b\r\n"),
        ("s\n: 'a'\n|'b'\n;\n", "s\n    : 'a'\n    | 'b'\n    ;\n"),
        ("S -> a \u200b b\x1a\n", "S -> a b\n"),
        ("S->aSb|c\n", "S -> aSb | c\n"),
        ("9. S -> T\n10. T -> b\n", "9.  S -> T\n10. T -> b\n"),
        ("S  ->  'a   |b\nT  ->  c\n", "S  ->  'a   |b\nT -> c\n"),
    ],
)
def test_layout(before, after):
    assert formatted(before) == after
    assert formatted(after) == after


@given(written_grammars())
def test_the_meaning_the_notation_and_the_comments_stay(written):
    rules, text, comments = written
    doc = Document.of(formatted(text))
    assert rules_of(doc) == rules
    assert doc.tree.style == read(text).style
    assert all(comment in doc.text for comment in comments)
    assert formatted(doc.text) == doc.text
