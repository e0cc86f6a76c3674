"""The LR parser against the count of trees, and the trees of operators against Bison's."""

import random
from itertools import pairwise, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grammar_ls.ide.document import Document
from grammar_ls.parsing.forms import forms
from tests.support import oracle
from tests.support.bison import Bison, Prec, needs_bison
from tests.support.grammars import TERMINALS, reduced_rule_sets, simple_text
from tests.support.lr_grammars import operator_grammar, with_precedence

third = settings(max_examples=settings.default.max_examples // 3)
INPUTS = [words for length in range(4) for words in product(TERMINALS, repeat=length)]
DISPATCH = """%left '+'
%right '~'
%left '.' '@'
%right '-'
E = E '+' E | '~' E | '-' E | E ('@' 'n')? '.' 'n' | 'n'
"""
ELSE = "# grammar-ls: allow {}\nS -> {} | x | y | y y\n"


def typed(words):
    return " ".join(word[1:-1] for word in words)


def shape(node):
    return node.symbol if node.children is None else (node.symbol, list(map(shape, node.children)))


def bracketed(node):
    if node.children is None:
        return node.text
    parts = list(filter(None, map(bracketed, node.children)))
    return f"({' '.join(parts)})" if len(parts) > 1 else "".join(parts)


def parses(text, sentence, method=None):
    document = Document.of(text)
    parser = document.parser
    parse = (
        parser.parse_by(document.lr.table(method), sentence) if method else parser.parse(sentence)
    )
    return parse, list(map(bracketed, parser.trees(parse)))


@third
@given(
    reduced_rule_sets() | reduced_rule_sets(ebnf=True),
    st.sampled_from(["lr0", "slr", "lalr", "lr1"]),
)
def test_every_method_finds_the_trees_and_the_errors_of_earleys_parser(rules, method):
    document = Document.of(simple_text(rules))
    for words in INPUTS[:22]:
        parse = document.parser.parse_by(document.lr.table(method), typed(words))
        derivations = parse.outcome.derivations
        assert len(set(map(tuple, derivations))) == oracle.count_trees(rules, words)
        if len(derivations) < 2:
            earley = document.parser.parse_sentence(words).outcome
            assert (derivations, parse.outcome.stopped_at) == earley[:2]
            assert set(parse.outcome.expected) == set(earley.expected)
        for derivation in derivations:
            *_, last = forms(document.grammar, "S", derivation, False, 99)
            assert last.symbols == words


def expression(rng, bodies, depth):
    body = rng.choice(bodies[1:]) if depth and rng.random() < 0.8 else bodies[0]
    parts = (expression(rng, bodies, depth - 1) if s == "E" else [s] for s in body)
    return [word for part in parts for word in part if not isinstance(word, Prec)]


@needs_bison
@third
@given(st.integers(0, 10**9))
def test_operators_get_bisons_tree(seed):
    rng = random.Random(seed)
    rules, levels = operator_grammar(rng, complete=rng.random() < 0.7)
    bison, parser = Bison(rules, levels), Document.of(with_precedence(rules, levels)).parser
    for _ in range(12):
        words = expression(rng, rules["E"], 3)
        parse, expected = parser.parse(typed(words)), bison.parse(words)
        if expected:
            assert shape(parser.trees(parse)[0]) == expected
            assert not parse.ruled_out
        if bison.conflicts == (0, 0):
            assert expected or parse.forbidden or parse.ruled_out
            assert parse.ruled_out or len(parse.outcome.derivations) < 2


@pytest.mark.parametrize(
    ("text", "sentence", "trees"),
    [
        ("%left +\n%left *\nE -> E + E | E * E | n", "n + n * n + n", ["((n + (n * n)) + n)"]),
        ("%left not\n%left +\nE -> not E | E + E | n", "n + not n + n", ["(n + (not (n + n)))"]),
        (
            "%left -\n%left *\n%right -\nE -> E - E | E * E | - E | n",
            "n - - n * n",
            ["(n - ((- n) * n))"],
        ),
        (
            "%left +\n%right ^\nE -> E Op E | n\nOp -> + | Up\nUp -> ^",
            "n ^ n ^ n + n",
            ["((n ^ (n ^ n)) + n)"],
        ),
        ("%left '+'\n%left '*'\nE = E ('+' | '*') E | 'n'", "n + n * n", ["(n + (n * n))"]),
        (DISPATCH, "~ n . n + n . n", ["((~ (n . n)) + (n . n))"]),
        (DISPATCH, "- n . n", ["((- n) . n)"]),
        ("%left +\nE -> E + E | E * E | n", "n + n * n", ["(n + (n * n))", "((n + n) * n)"]),
        ("%right if else\nS -> if S | if S else S | x", "if if x else x", ["(if (if x else x))"]),
        (
            ELSE.format("common-prefix", "if S | if S else S"),
            "if if x else x",
            ["(if (if x else x))"],
        ),
        (
            ELSE.format("first-follow-conflict", "'if' S ('else' S)?"),
            "if if x else x",
            ["(if (if x else x))"],
        ),
        (
            ELSE.format("first-follow-conflict", "'do' S (',' S)*"),
            "do do x , x , x",
            ["(do (do x , x , x))"],
        ),
        (
            ELSE.format("first-follow-conflict", "'do' (',' S)+"),
            "do , do , x , x",
            ["(do , (do , x , x))"],
        ),
    ],
)
def test_declarations_choose_the_tree(text, sentence, trees):
    assert parses(text, sentence)[1] == trees


def test_nonassoc_rejects_and_says_so():
    parse, _ = parses("%nonassoc <\n%left +\nE -> E < E | E + E | n", "n < n < n")
    assert (parse.accepted, parse.forbidden, parse.outcome.stopped_at) == (False, True, 3)
    assert parse.outcome.expected == ("'+'", "$")


def test_a_sentence_that_precedence_loses_is_told_apart_from_an_error():
    text = "%right a\nS -> A a b | a a c\nA -> a"
    plain, by_table = parses(text, "a a b")[0], parses(text, "a a b", "lalr")[0]
    assert (plain.accepted, plain.ruled_out) == (True, True)
    assert (by_table.accepted, by_table.ruled_out) == (False, True)
    assert not parses(text, "a a a")[0].ruled_out


@pytest.mark.parametrize(
    ("text", "sentence", "count"),
    [
        ("S -> E $\nE -> a E | a", "a a", 1),
        ("S -> a $ | b $", "b", 1),
        ("S -> a $ | a", "a", 2),
        ("S -> A $\nA -> a $", "a", 0),
        ("%start A B\nA -> a\nB -> b", "b", 1),
        ("%notation ebnf\nS = 3 * 'a' 2 * ('b' | 'c') ;", "a a a c b", 1),
    ],
)
def test_unusual_starts_and_ends(text, sentence, count):
    (parse, trees), (plain, expected) = parses(text, sentence, "lalr"), parses(text, sentence)
    assert len(trees) == count and parse.start == plain.start
    assert sorted(parse.outcome.derivations) == sorted(plain.outcome.derivations)
    assert sorted(trees) == sorted(expected)


def test_a_long_expression_takes_a_few_steps_for_each_token():
    parser = Document.of("%left +\n%right ^\nE -> E + E | E ^ E | n").parser
    assert parser.parse("n" + " + n ^ n" * 1000, steps=40_000).accepted


def test_examples_are_checked_without_an_lr_table():
    document = Document.of("%left +\n%accept n + n + n\nE -> E + E | n")
    assert [finding.code for finding in document.findings] == ["left-recursion"]
    assert "_declared_table" not in vars(document.parser) and "lr" not in vars(document)


@third
@given(reduced_rule_sets() | reduced_rule_sets(ebnf=True), st.booleans())
def test_each_form_comes_from_the_one_before_at_its_outermost_nonterminal(rules, rightmost):
    document = Document.of(simple_text(rules))
    grammar = document.grammar
    for words in sorted(oracle.language(rules, 3))[:4]:
        derivation = document.parser.parse_sentence(words).outcome.derivations[0]
        steps = list(forms(grammar, "S", derivation, rightmost, 999))
        assert (steps[0].symbols, steps[-1].symbols) == (("S",), words)
        for (before, index, *_), (after, *_) in pairwise(steps):
            places = [i for i, symbol in enumerate(before) if symbol in grammar.rules]
            assert index == (places[-1] if rightmost else places[0])
            bodies = grammar.rules[before[index]].bodies
            assert after in [before[:index] + body + before[index + 1 :] for body in bodies]
