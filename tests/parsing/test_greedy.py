"""An allowed conflict is settled greedily, where that is proved to lose no sentence."""

from itertools import product

import pytest
from hypothesis import assume, given

from grammar_ls.ide.document import Document
from tests.support import oracle
from tests.support.generated import load, shape
from tests.support.grammars import TERMINALS, reduced_rule_sets, simple_text

ALLOW = "# grammar-ls: allow first-follow-conflict\n"
FACTORED = "S -> if S Else | x\n{}Else -> else S | ε\n"
X = ("S", ["x"])
NEAREST = ("S", ["if", ("S", ["if", X, ("Else", ["else", X])]), ("Else", [])])


def trees(text, sentence):
    parser = Document.of(text).parser
    return [shape(tree) for tree in parser.trees(parser.parse(sentence))]


def test_an_allowed_else_goes_to_the_nearest_if_as_in_the_generated_parser():
    text = FACTORED.format(ALLOW)
    assert trees(text, "if if x else x") == [NEAREST]
    assert shape(load(text).parse("if if x else x")) == NEAREST


@pytest.mark.parametrize("rest", ["", "S -> y | y y\n"])
def test_of_two_trees_the_first_is_the_greedy_one(rest):
    first, second = trees(FACTORED.format("") + rest, "if if x else x")
    assert first == NEAREST != second


def test_an_allowed_choice_that_would_lose_a_sentence_is_not_made_greedily():
    assert trees(f"S -> A a\n{ALLOW}A -> a | ε\n", "a") == [("S", [("A", []), "a"])]


@given(reduced_rule_sets() | reduced_rule_sets(ebnf=True))
def test_allowing_conflicts_loses_no_sentence(rules):
    rules = {"S": (("'x'", "S", "Tail"), *rules["S"]), **{n: rules[n] for n in list(rules)[1:]}}
    rules["Tail"] = (("'y'", "S"), ())
    text = "".join(ALLOW + line for line in simple_text(rules).splitlines(keepends=True))
    doc, sentences = Document.of(text), oracle.language(rules, 4)
    assume(not doc.analysis.recursive)
    for words in (w for length in range(5) for w in product(TERMINALS, repeat=length)):
        assert doc.parser.parse_sentence(words).accepted == (words in sentences)
