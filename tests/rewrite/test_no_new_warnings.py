"""A repair adds no warning, and no line that is too long."""

import pytest

import grammar_ls
from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.document import Document
from grammar_ls.ide.findings import is_doubt
from grammar_ls.report.repair import repair_lines, repaired_document
from grammar_ls.rewrite.fix import repair
from tests.support import oracle
from tests.support.fixtures import apply_action, rules_of


def warnings(text):
    findings = Document.of(text).findings
    return [(f.code, f.rule, is_doubt(f)) for f in findings if f.code not in NOT_LL1]


ELLIPSIS = "call -> id ( params )\nparams -> id , ... | id , id\n"
KEYWORD = "list = '[' item (',' item)* ','? ']'\n"


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (ELLIPSIS, "%notation keep=ellipsis"),
        (KEYWORD, "%token item"),
        (
            "S -> a | P\nP -> a b\nU -> c P\n",
            "# grammar-ls: allow unreachable-rule (it serves U)",
        ),
        (
            "main -> go\nspare -> a b | a c d | a c e\n",
            "%start main",
        ),
    ],
)
def test_a_warning_that_the_new_rules_would_raise_is_answered_and_that_is_said(text, line):
    before = Document.of(text)
    result = repair(before.source)
    after = repaired_document(before, result)
    assert warnings(result.source.tree.text) != warnings(text) == warnings(after.text)
    assert line in after.text.splitlines()
    assert f"- added `{line}`" in "\n".join(repair_lines(before, after, result))
    assert rules_of(after) == rules_of(Document(result.source))
    assert grammar_ls.fix(text).text == after.text == grammar_ls.fix(after.text).text


def test_the_editors_repair_answers_them_too():
    assert apply_action("‸" + KEYWORD, "Make the whole") == grammar_ls.fix(KEYWORD).text


def test_a_doubt_that_the_file_had_is_not_answered():
    text = ELLIPSIS + "  | ...\n"
    assert warnings(grammar_ls.fix(text).text) == warnings(text) != []


@pytest.mark.parametrize("name", ["L", "list", "ItemList"])
def test_the_warning_on_an_unreachable_rule_does_for_its_parts(name):
    text = f"%start main\nmain -> go\n{name} -> {name} , x | x\n"
    fixed = grammar_ls.fix(text).text
    assert len(Document.of(fixed).tree.rules) == 3 and "allow" not in fixed
    assert warnings(fixed) == [("unreachable-rule", name, False)]


def test_a_rule_is_no_part_of_another_by_its_name_alone():
    text = "%start main\nmain -> go\nlist -> x\nspare -> list_tail\nlist_tail -> y\n"
    assert [rule for _, rule, _ in warnings(text)] == ["list", "spare", "list_tail"]


LONG = " ".join(f"keyword_{letter}" for letter in "abcdefghijklmnopqrst")
GAPS = " ".join(["gap"] * 20 + ["word"] + ["gap"] * 9)
WORDS = "some words that fill the line nearly to the hundredth column, which they must do"


@pytest.mark.parametrize(
    "text",
    [
        f"%notation layout=lines\nitems:\n\titems {LONG}\n\tid\n",
        f"sum -> sum + n\n  | n  # {WORDS} for this\n",
        f"sum  -> sum + n | n x\nx    -> y  # {WORDS} again!\n",
        f"list -> list , | {GAPS}\ngap -> blank\n",
        f'sum  = sum "+" word | word ;\nword = "{WORDS} for one" ;\n',
    ],
    ids=["tabs", "comment", "aligned", "like a beginning", "unbreakable"],
)
def test_no_line_is_left_too_long(text):
    fixed = grammar_ls.fix(text).text
    before, after = Document.of(text), Document.of(fixed)
    assert after.analysis.is_ll1 and warnings(fixed) == warnings(text)
    assert max(map(len, fixed.splitlines())) <= 100
    assert fixed.count(WORDS) == text.count(WORDS)
    assert oracle.language(rules_of(after), 3) == oracle.language(rules_of(before), 3)
