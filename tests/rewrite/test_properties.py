"""Each rewrite keeps the language and the comments, and does its job."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import grammar_ls
from grammar_ls.ide.actions.offer import actions
from grammar_ls.ide.document import Document
from grammar_ls.rewrite.fix import repair
from grammar_ls.rewrite.steps import left_recursion
from grammar_ls.syntax.edit import applied
from grammar_ls.syntax.tree import Span
from tests.support import oracle
from tests.support.fixtures import rules_of
from tests.support.grammars import (
    cases,
    fewer_examples,
    reduced_rule_sets,
    simple_text,
    written_grammars,
)

LENGTH = 4


def assert_promises(text, new_text, comments=(), same_notation=True):
    before, after = Document.of(text), Document.of(new_text)
    (start,) = before.grammar.starts
    assert after.grammar.starts == (start,)
    assert oracle.language(rules_of(after), LENGTH, start) == oracle.language(
        rules_of(before), LENGTH, start
    )
    assert all(new_text.count(comment) >= 1 for comment in comments)
    assert not any(finding.code == "syntax-error" for finding in after.findings)
    assert after.tree.style.notation == before.tree.style.notation or not same_notation
    assert set(re.findall(r"\r\n|\r|\n", new_text)) <= set(re.findall(r"\r\n|\r|\n", text))
    return rules_of(after)


def left_recursive(rules):
    facts = oracle.Facts(rules)
    return [name for name in rules if facts.is_left_recursive(name)]


def derives_something(rules):
    return all(oracle.languages(rules, LENGTH)[name] for name in rules)


@given(written_grammars())
def test_left_recursion_goes(written):
    rules, text, comments = written
    after = assert_promises(text, grammar_ls.fix(text, ["left-recursion"]).text, comments)
    assert not left_recursive(after) or not derives_something(rules)


@given(reduced_rule_sets() | reduced_rule_sets(ebnf=True))
def test_the_left_corner_transform_removes_it_too(rules):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(left_recursion, "_MAX_SUBSTITUTED_RULES", 0)
        text = simple_text(rules)
        assert not left_recursive(
            assert_promises(text, grammar_ls.fix(text, ["left-recursion"]).text)
        )


@given(written_grammars())
def test_common_prefixes_go(written):
    _, text, comments = written
    fixed = grammar_ls.fix(text, ["left-factor"]).text
    assert_promises(text, fixed, comments)
    assert "common-prefix" not in [finding.code for finding in Document.of(fixed).findings]


@fewer_examples
@given(written_grammars())
def test_fix_keeps_its_promises_and_a_second_run_changes_nothing(written):
    rules, text, comments = written
    result = repair(Document.of(text).source)
    assert not any("fault" in refusal for refusal in result.refusals)
    after = assert_promises(text, result.source.tree.text, comments)
    assert Document(result.source).analysis.is_ll1 == oracle.Facts(after).is_strong()
    waits_for_a_table = any(remark.kind == "needs-table" for remark in result.remarks)
    assert not left_recursive(after) or not derives_something(rules) or waits_for_a_table
    assert result.cut_short or not repair(result.source).has_changed
    assert not result.has_changed or not oracle.Facts(rules).is_strong()


@fewer_examples
@given(written_grammars(), st.data())
def test_every_offered_rewrite_keeps_its_promises(written, data):
    _, text, comments = written
    doc = Document.of(text)
    tokens = [
        (base + t.start, base + t.end)
        for base, b in doc.tree.placed()
        if b.definitions
        for t in b.tokens
    ]
    first = data.draw(st.integers(0, len(tokens) - 1))
    last = min(len(tokens) - 1, first + data.draw(st.integers(0, 2)))
    for action in actions(doc, Span(tokens[first][0], tokens[last][1])):
        is_rewrite = action.kind.startswith("refactor") or action.title.startswith("Remove")
        if (
            is_rewrite
            and not action.disabled
            and "LL(1)" not in action.title
            and derives_something(rules_of(doc))
        ):
            after = assert_promises(text, applied(text, action.build(lambda _: None)), comments)
            if action.title == "Convert the whole file from EBNF to BNF":
                assert oracle.plain(after) == {name: list(rule) for name, rule in after.items()}


CASES = cases("textbook", "pitfalls", "notations")


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if case.get("repairable")])
def test_repairable_grammars_come_out_ll1(name):
    result = grammar_ls.fix(CASES[name]["text"])
    assert_promises(CASES[name]["text"], result.text)
    assert result.ll1
