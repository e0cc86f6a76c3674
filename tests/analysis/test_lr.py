"""LR automata, tables and verdicts against the textbook's definitions, and against Bison."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grammar_ls.analysis.lr.verdicts import unambiguous_by
from grammar_ls.ide.document import Document
from grammar_ls.support.limits import Budget, LimitExceeded
from tests.support import lr_oracle
from tests.support.bison import Bison, needs_bison
from tests.support.grammars import cases, reduced_rule_sets, simple_text
from tests.support.lr_grammars import (
    SEPARATING,
    declared_once,
    nearly_lr1,
    operator_grammar,
    rules_of,
    with_precedence,
)

third = settings(max_examples=settings.default.max_examples // 3)


def shape(row):
    return sorted((token, len(actions)) for token, actions in row.items())


def check_tables(rules):
    document = Document.of(simple_text(rules))
    expected = lr_oracle.tables(lr_oracle.lowered(rules))
    members = []
    for method, rows in expected.items():
        table = document.lr.table(method)
        states = range(len(table.automaton.states))
        found = [{cell.token: cell.actions for cell in table.row(state)} for state in states]
        assert sorted(map(shape, found)) == sorted(map(shape, rows))
        cells = [actions for row in rows for actions in row.values() if len(actions) > 1]
        assert len(list(table.conflicts())) == len(cells)
        assert table.counts[:2] == (
            sum("shift" in actions for actions in cells),
            sum(len(actions - {"shift"}) - 1 for actions in cells),
        )
        if not cells:
            members.append(method)
    assert unambiguous_by(document.grammar, Budget(10**6)) == next(iter(members), None)


@third
@given(reduced_rule_sets())
def test_tables_are_those_of_the_definitions(rules):
    check_tables(rules)


@third
@given(st.randoms(use_true_random=False))
def test_reductions_that_merging_may_confuse(rng):
    check_tables(nearly_lr1(rng))


@pytest.mark.parametrize(("method", "text"), SEPARATING.items())
def test_each_class_is_larger_than_the_one_before(method, text):
    assert unambiguous_by(Document.of(text).grammar, Budget(10**6)) == method


def test_a_proof_that_passes_its_budget_is_no_proof():
    assert unambiguous_by(Document.of(SEPARATING["slr"]).grammar, Budget(5)) is None


def test_the_lookaheads_of_a_long_nullable_body_count_against_the_limit():
    methods = Document.of("S -> " + "A " * 1500 + "\nA -> a | ε\n").lr
    assert len(methods.lr0.states) == 1503
    with pytest.raises(LimitExceeded, match=r"LALR\(1\) automaton is above the limit"):
        methods.table("lalr")


def check_against_bison(text, rules, levels, method):
    table, bison = Document.of(text).lr.table(method), Bison(rules, levels, method)
    assert len(table.automaton.states) - len(table.cut_off) == bison.states
    assert table.counts[:2] == bison.conflicts


@needs_bison
@third
@given(reduced_rule_sets() | reduced_rule_sets(ebnf=True), st.sampled_from(["lalr", "lr1"]))
def test_states_and_conflicts_are_bisons(rules, method):
    check_against_bison(simple_text(rules), lr_oracle.lowered(rules), (), method)


@needs_bison
@third
@given(st.randoms(use_true_random=False), st.sampled_from(["lalr", "lr1"]))
def test_precedence_settles_what_bison_settles(rng, method):
    rules, levels = operator_grammar(rng)
    check_against_bison(with_precedence(rules, levels), rules, levels, method)


@needs_bison
@pytest.mark.parametrize(("name", "case"), cases("languages").items())
def test_course_languages_against_bison(name, case):
    document = Document.of(case["text"])
    rules = lr_oracle.lowered(rules_of(document))
    rules, levels = declared_once(rules, document.source.declarations.precedence)
    check_against_bison(case["text"], rules, levels, "lalr")


def test_states_have_the_dragon_books_numbers():
    states = Document.of(SEPARATING["slr"]).lr.lr0.states
    assert len(states) == 12
    assert states[0].moves == {"E": 1, "T": 2, "F": 3, "'('": 4, "'id'": 5}
    assert (states[6].moves["T"], states[7].moves["F"], states[8].moves["')'"]) == (9, 10, 11)
    canonical = Document.of("S -> C C\nC -> c C | d\n").lr.table("lr1").automaton.states
    assert len(canonical) == 10
    assert canonical[2].moves == {"C": 5, "'c'": 6, "'d'": 7}


def test_each_start_symbol_has_a_state_of_its_own():
    table = Document.of("%start A B\nA -> x\nB -> x\n").lr.table("lr0")
    assert [state.kernel for state in table.automaton.states[:2]] == [((0, 0),), ((1, 0),)]
    assert not table.contested


def test_useless_rules_are_left_out():
    augmented = Document.of("S -> a | a Loop\nLoop -> Loop b\nLost -> c | c\n").lr.augmented
    assert augmented.left_out == ["Loop", "Lost"]
    assert [production.body for production in augmented.productions] == [("S", "$"), ("'a'",)]


@pytest.mark.parametrize(
    ("text", "head"), [("S -> E $\nE -> a\n", "S"), ("E -> a E'\nE' -> b\n", "E''")]
)
def test_the_start_rule_is_the_users_own_or_has_a_new_name(text, head):
    assert Document.of(text).lr.augmented.productions[0].head == head
