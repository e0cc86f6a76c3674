import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grammar_ls.dialects.reader import read
from grammar_ls.ide.diagnostics import explain_all
from grammar_ls.ide.document import Document
from grammar_ls.syntax.lines import Lines
from grammar_ls.syntax.patterns import SPACE
from grammar_ls.syntax.printer import Printer, quoted
from grammar_ls.syntax.tokens import tokenize
from tests.support.exercise import exercise
from tests.support.fixtures import rules_of
from tests.support.grammars import PIECES, any_text, fewer_examples, written_grammars

edits = st.lists(
    st.tuples(st.floats(0, 1), st.integers(0, 12), st.lists(st.sampled_from(PIECES), max_size=3)),
    max_size=8,
)


def edited(text, edit):
    start = int(edit[0] * len(text))
    return start, min(len(text), start + edit[1]), "".join(edit[2])


@given(any_text)
def test_the_tokens_and_the_white_space_between_them_are_the_text(text):
    tree, pieces = read(text), []
    for block in tree.blocks:
        at = 0
        for token in block.tokens:
            assert re.fullmatch(f"{SPACE}*", block.text[at : token.start])
            pieces += [block.text[at : token.start], token.text]
            at = token.end
        assert not tree.memo or re.fullmatch(f"{SPACE}*", block.text[at:])
        pieces.append(block.text[at:])
    assert "".join(pieces) == (tree.markup.code if tree.markup else text)


@given(any_text)
def test_tokens_that_are_kept_from_the_survey_are_those_of_the_style(text):
    tree = read(text)
    for block in tree.blocks if tree.memo else ():
        assert block.tokens == tokenize(block.text, tree.style)


@given(written_grammars())
def test_a_grammar_is_read_as_it_was_meant(written):
    rules, text, _ = written
    assert rules_of(Document.of(text)) == rules


@given(written_grammars())
def test_a_printed_grammar_reads_back_the_same(written):
    doc = Document.of(written[1])
    style = doc.tree.style
    printer = Printer(style, doc.habits, doc.source.spellings)
    lines = [
        f"{printer.symbol(name)} {style.arrow} {printer.alternatives(body)} {style.terminator}"
        for name, body in rules_of(doc).items()
    ]
    assert rules_of(Document.of("\n".join([f"%notation {style.notation}", *lines]))) == written[0]


@given(st.text("ab\\'\"| #", min_size=1, max_size=6))
def test_any_terminal_can_be_quoted(text):
    assert rules_of(Document.of(f"S -> {quoted(text)} S | 'z'")) == {
        "S": ((f"'{text}'", "S"), ("'z'",))
    }


@given(any_text, edits)
def test_reading_after_edits_equals_a_fresh_reading(text, changes):
    def view(doc):
        blocks = [(b.text, b.tokens, b.problems, b.directive) for b in doc.tree.blocks]
        return doc.tree.style, blocks, rules_of(doc), explain_all(doc, doc.findings)

    doc, lines = Document.of(text), Lines(text)
    for change in changes:
        lines = lines.replaced(*edited(doc.text, change))
        doc = Document.of(lines.text, doc)
        assert lines.starts == Lines(lines.text).starts
        assert view(doc) == view(Document.of(lines.text))


def test_an_edit_reads_and_lowers_only_the_rule_that_it_touches():
    text = "".join(f"Rule{i} -> x Rule{i + 1} | y\n" for i in range(50))
    before = Document.of(text)
    after = Document.of(text.replace("Rule20 -> x", "Rule20 -> z x"), before)
    assert [b.text for b in after.tree.blocks if b not in before.tree.blocks] == [
        "Rule20 -> z x Rule21 | y\n"
    ]
    changed = [n for n, rule in after.grammar.rules.items() if rule is not before.grammar.rules[n]]
    assert changed == ["Rule20"]


@fewer_examples
@given(any_text, st.lists(st.floats(0, 1), max_size=2))
def test_no_feature_fails_on_any_text(text, places):
    exercise(text, [int(place * len(text)) for place in places])


@pytest.mark.parametrize(
    "text",
    [
        "%start s\ns = s '+' t | t\nt = '-' ['(' {s} ')'] (* c *) | 2 * 'x'",
        "<a> ::= <a> x | (<b> y)* # c\n<b> ::= ε",
        "S->Sa|bA'\nA'->eps",
    ],
)
def test_no_feature_fails_while_a_grammar_is_typed(text):
    for length in range(len(text) + 1):
        exercise(text[:length], [length])
