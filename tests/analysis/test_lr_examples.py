"""What is said of an LR conflict is checked by counting trees, and by the stronger tables."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grammar_ls.analysis.classes import classify
from grammar_ls.analysis.lr.examples import Explainer
from grammar_ls.analysis.lr.precedence import NO_PRECEDENCE
from grammar_ls.ide.document import Document
from tests.support import oracle
from tests.support.grammars import cases, reduced_rule_sets, simple_text
from tests.support.lr_grammars import SEPARATING, nearly_lr1

third = settings(max_examples=settings.default.max_examples // 3)
grammars = reduced_rule_sets() | st.randoms(use_true_random=False).map(nearly_lr1)


def leaves(tree, productions):
    """Each node must be a production."""
    if tree.children is None:
        return (tree.symbol,)
    assert (tree.symbol, tuple(child.symbol for child in tree.children)) in productions
    return tuple(leaf for child in tree.children for leaf in leaves(child, productions))


def right_actions(document, cell):
    """For each canonical LR(1) state with the same core, its actions on the token."""
    table, kernel = document.lr.table("lr1"), document.lr.lr0.states[cell.state].kernel
    return [
        {action.number if action.kind == "reduce" else None for action in actions}
        for number, state in enumerate(table.automaton.states)
        if state.kernel == kernel
        for actions in [table.cell(number, cell.token).actions]
    ]


@third
@given(grammars, st.sampled_from(["lr0", "slr", "lalr"]))
def test_explanations_are_true(rules, method):
    document = Document.of(simple_text(rules))
    table = document.lr.table(method)
    productions = {production[:2] for production in table.augmented.productions}
    for cell in list(table.conflicts())[:4]:
        found = Explainer(table).explain(cell, cell.actions, 500)
        state = 0
        for symbol in found.stack:
            state = table.automaton.states[state].moves[symbol]
        assert state == cell.state
        right = right_actions(document, cell)
        assert len(found.examples) == len(set().union(*right))
        assert (found.cause in ("ambiguous", "lookahead")) == any(len(a) > 1 for a in right)
        assert (found.cause == "needless") == (len(found.examples) < 2)
        for sentence, position in found.examples.values():
            assert (*sentence, "$")[position] == cell.token
            assert len(sentence) > 8 or oracle.count_trees(rules, sentence)
        if ambiguity := found.ambiguity:
            one, other = ambiguity.trees
            assert one != other and one.symbol == other.symbol
            symbols = ambiguity.before + ambiguity.after
            assert leaves(one, productions) == leaves(other, productions) == symbols
            assert (*ambiguity.sentence, "$")[ambiguity.position] == cell.token
            assert len(ambiguity.sentence) > 8 or oracle.count_trees(rules, ambiguity.sentence) == 2


@third
@given(grammars | reduced_rule_sets(ebnf=True))
def test_the_verdict_on_ambiguity_is_true(rules):
    classes = classify(Document.of(simple_text(rules)).analysis, NO_PRECEDENCE)
    if classes.ambiguous is not None:
        assert not classes.is_unambiguous
        assert len(classes.ambiguous) > 8 or oracle.count_trees(rules, classes.ambiguous) == 2
    else:
        assert all(oracle.count_trees(rules, s) == 1 for s in oracle.language(rules, 3))
    assert classes.lr["lr1"] or not classes.ll1
    if classes.least_k in (1, 2):
        assert oracle.Facts(rules, classes.least_k).is_ll_k()
    if classes.not_ll != 0:
        assert not oracle.Facts(rules, min(classes.not_ll or 1, 2)).is_ll_k()


@pytest.mark.parametrize(
    ("text", "method", "cause", "prefix"),
    [
        (SEPARATING["slr"], "lr0", "needless", "id"),
        (SEPARATING["lalr"], "slr", "needless", "id"),
        (SEPARATING["lr1"], "lalr", "merged", "a c"),
        (SEPARATING[None], "lr1", "lookahead", "a"),
        ("S -> if c S | if c S else S | x\n", "lalr", "ambiguous", "if c if c x"),
    ],
)
def test_causes_and_shortest_inputs(text, method, cause, prefix):
    table = Document.of(text).lr.table(method)
    cell = next(table.conflicts())
    found = Explainer(table).explain(cell, cell.actions)
    assert (found.cause, " ".join(token[1:-1] for token in found.prefix)) == (cause, prefix)


def test_every_case_that_is_marked_ambiguous_is_found_so():
    marked = [case for case in cases("textbook", "pitfalls").values() if case.get("ambiguous")]
    assert marked
    for case in marked:
        assert classify(Document.of(case["text"]).analysis, NO_PRECEDENCE).ambiguous is not None


@pytest.mark.parametrize(
    ("text", "least", "not_ll"),
    [
        ("S -> a S | b\n", 1, 0),
        (SEPARATING[None], 3, 2),
        ("S -> A x | B y\nA -> a A | a\nB -> a B | a\n", None, 10),
        (SEPARATING["slr"], None, None),
    ],
)
def test_the_least_k(text, least, not_ll):
    classes = classify(Document.of(text).analysis, NO_PRECEDENCE)
    assert (classes.least_k, classes.not_ll, classes.is_unambiguous) == (least, not_ll, True)


def test_two_trees_of_what_no_input_can_be_are_no_ambiguity():
    assert (
        classify(Document.of("S -> A $ b\nA -> a | a\n").analysis, NO_PRECEDENCE).ambiguous is None
    )
