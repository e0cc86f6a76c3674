"""`fix` on larger grammars: the same language, every comment, and nothing made worse."""

import random
import re
from itertools import pairwise

import pytest
from hypothesis import given

import grammar_ls
from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.diagnostics import explain
from grammar_ls.ide.document import Document
from grammar_ls.report.repair import repair_lines, repaired_document
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.fix import Options, repair
from grammar_ls.rewrite.steps.derived import drop_derived
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.documentation import allowances
from grammar_ls.syntax.habits import Habits
from tests.support import oracle
from tests.support.course_grammars import course_grammar
from tests.support.fixtures import rules_of
from tests.support.grammars import cases, fewer_examples, reduced_rule_sets, simple_text

LENGTH = 4
RULES_OF_AN_EXERCISE = 4


def written_size(text):
    code = re.sub(r"(?m)^\s*[%#].*|//.*", "", text)
    return sum(word != "ε" for word in re.findall(r'"[^"\n]*"|\w+\'*', code))


def conflicts(doc):
    return [finding for finding in doc.findings if finding.code in NOT_LL1]


def other_warnings(doc):
    return {(f.code, f.rule) for f in doc.findings if f.code not in NOT_LL1}


def assert_fit_to_hand_out(before, after):
    longest = max(100, *map(len, before.text.splitlines()))
    assert max(len(line.partition("//")[0]) for line in after.text.splitlines()) <= longest
    assert not [n for n in after.tree.rules if n[-1].isdigit() and n not in before.tree.rules]
    assert other_warnings(after) <= other_warnings(before)


def assert_never_worse(text, comments):
    before = Document.of(text)
    result = repair(before.source)
    after = repaired_document(before, result)
    assert not result.refusals
    old, new = (oracle.languages(rules_of(doc), LENGTH) for doc in (before, after))
    assert all(
        old[name] == new[name] for name in before.tree.rules.keys() & after.tree.rules.keys()
    )
    assert after.grammar.starts == before.grammar.starts
    assert all(after.text.count(comment) == 1 for comment in comments)
    assert_fit_to_hand_out(before, after)
    is_large = written_size(after.text) > 2 * written_size(text) + 10
    if len(before.tree.rules) > RULES_OF_AN_EXERCISE or not before.analysis.recursive:
        assert len(conflicts(after)) <= len(conflicts(before))
        assert not is_large or len(conflicts(after)) < len(conflicts(before))
    if not before.analysis.recursive:
        assert not is_large or not conflicts(after)
    assert before.fix_would_change in (None, result.has_changed)
    allowed = {comment.rule for comment in allowances(before.tree)}
    for comment in allowances(after.tree):
        is_ours = "(" in after.text[slice(*comment.span)]
        had_own = any(f.rule == comment.rule and f.code in comment.codes for f in before.findings)
        assert is_ours or comment.rule in allowed or not had_own
    assert result.cut_short or not repair(after.source).has_changed


@pytest.mark.parametrize("seed", range(12))
def test_random_course_grammars(seed):
    assert_never_worse(*course_grammar(random.Random(seed)))


def in_a_program(rules):
    """The rules, whose start symbol is S, as a part of a grammar that is no exercise."""
    names = [f"Unit{letter}" for letter in "ABCDEFG"]
    chain = [f"{name} -> begin {inner} end\n" for name, inner in pairwise([*names, "S"])]
    return "".join(chain) + rules


@fewer_examples
@given(reduced_rule_sets())
def test_tangled_rules_in_a_larger_grammar(rules):
    before = Document.of(in_a_program(simple_text(rules)))
    after = Document(repair(before.source).source)
    assert len(conflicts(after)) <= len(conflicts(before))
    assert other_warnings(after) <= other_warnings(before)


HIDING = "S -> S B A | x | ε\nA -> S S z\nB -> ε | y | z\n"


def test_only_the_cycle_that_hides_conflicts_stays():
    text = in_a_program(HIDING.replace("| x |", "| ( L ) |") + "L -> L , n | n\n")
    result = repair(Document.of(text).source)
    assert set(result.analysis.recursive) == {"S", "A"}
    assert [(remark.kind, remark.rule) for remark in result.remarks] == [("recursion-kept", "S")]
    after = Document(result.source)
    assert all("--only left-recursion" in explain(after, f).help for f in conflicts(after))
    assert not Document.of(grammar_ls.fix(text, ["left-recursion"]).text).analysis.recursive


def test_an_exercise_loses_its_left_recursion_and_is_told_what_that_uncovers():
    before = Document.of(HIDING)
    result = repair(before.source)
    assert not result.analysis.recursive
    lines = repair_lines(before, Document(result.source), result)
    assert "note: these conflicts were there before, but the left recursion hid them" in lines


@pytest.mark.parametrize(
    ("text", "most"),
    [
        ("S -> C | B C\nA -> x | y\nB -> C A C | x x | B\nC -> B S | x\n", 2),
        ("S -> A | C S | A y x\nA -> C C | C B\nB -> A | ε\nC -> z S | B S S | z\n", 2),
        ("S -> A z | z | z A\nA -> S x | z S | A z\n", 3),
    ],
)
def test_another_way_to_remove_the_recursion_uncovers_no_more_conflicts(text, most):
    before = Document.of(text)
    after = Document(repair(before.source).source)
    assert not after.analysis.recursive
    assert len(conflicts(after)) <= most <= len(conflicts(before))
    assert oracle.language(rules_of(after), 7) == oracle.language(rules_of(before), 7)
    assert not repair(after.source).has_changed


def test_a_trial_that_skips_the_second_try_is_not_taken_for_the_repair():
    source = Document.of("S -> A z | z | z A\nA -> S x | z S | A z\n").source
    assert repair(source, Options(is_trial=True)).cut_short


def test_five_rules_keep_a_recursion_that_no_way_removes_without_harm():
    before = Document.of("P -> a Q b\nQ -> c R d\nR -> e S f\nS -> A | ε | y\nA -> x y | S S z\n")
    assert not repair(before.source).has_changed
    (finding,) = conflicts(before)
    assert "--only left-recursion" in explain(before, finding).help


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("S -> a S | a a S | b\n", [("'a'", "S"), ("'b'",)]),
        ("S -> A b | b | A A\nA -> a | ε\n", [("A", "'b'"), ("A", "A")]),
        ("S -> S S | a | a b\n", [("S", "S"), ("'a'",), ("'a'", "'b'")]),
        ("S -> A | x\nA -> S | y\n", [("A",), ("'x'",)]),
    ],
)
def test_only_an_alternative_that_the_others_derive_is_dropped(text, kept):
    draft = Draft(Document.of(text).source, Habits())
    drop_derived(draft, Budget(10_000))
    assert list(draft.rules["S"]) == kept


def test_a_rule_with_no_base_case_is_reported_once():
    before = Document.of("S -> a | L\nL -> L x\n")
    assert list(repair_lines(before, before, repair(before.source))) == [
        "remains, line 2: L is left-recursive: it can begin with itself, and has no base case",
        "  help: L has no base case, so add an alternative that does not lead back to it first",
        "nothing changed: the grammar is not LL(1): 1 conflict",
    ]


CASES = cases("repairs", "languages")


@pytest.mark.parametrize("name", CASES)
def test_course_languages_end_small_and_with_few_conflicts(name):
    case = CASES[name]
    before, after = Document.of(case["text"]), Document.of(grammar_ls.fix(case["text"]).text)
    assert len(conflicts(after)) <= case["conflicts"]
    assert case.get("greedy") or "allow" not in after.text
    assert written_size(after.text) <= case.get("size", 3 * written_size(before.text))
    assert_fit_to_hand_out(before, after)
    if "size" not in case:
        assert oracle.language(rules_of(after), 7) == oracle.language(rules_of(before), 7)


def test_many_parts_of_one_rule_are_told_apart_by_words_though_the_symbols_are_long():
    words = ["red", "green", "blue", "black", "white", "grey", "pink", "brown", "tan", "gold"]
    long = [f"one_of_the_{word}_things" for word in words]
    text = "list -> " + "\n  | ".join(f"{name} | {name} {name} end" for name in long) + "\n"
    new = set(Document.of(grammar_ls.fix(text).text).tree.rules) - {"list"}
    assert len(new) == len(words)
    assert not [name for name in new if name[-1].isdigit()]


def test_a_rule_that_is_inlined_below_an_unreachable_root_is_not_left_as_another_root():
    text = (
        "digit -> 0 | 1\nprogram -> stmt program | ε\n"
        "stmt -> assignment | call\nassignment -> id = digit\ncall -> id ( )\n"
    )
    before, after = Document.of(text), Document.of(grammar_ls.fix(text).text)
    assert not conflicts(after)
    assert other_warnings(after) == other_warnings(before) == {("unreachable-rule", "program")}
