"""The table-driven, Earley and generated parsers against each other and the oracle."""

from itertools import product

import pytest
from hypothesis import assume, given

import grammar_ls
from grammar_ls.ide.document import Document
from grammar_ls.parsing.earley import parse_generally
from grammar_ls.support.limits import Budget
from tests.support import oracle
from tests.support.generated import load, shape
from tests.support.grammars import TERMINALS, reduced_rule_sets, rule_sets, simple_text

INPUTS = [words for length in range(4) for words in product(TERMINALS, repeat=length)]


@given(reduced_rule_sets() | reduced_rule_sets(ebnf=True))
def test_the_three_parsers_agree_on_ll1_grammars(rules):
    fixed = grammar_ls.fix(simple_text(rules), ["left-recursion", "left-factor"])
    assume(fixed.ll1)
    doc, sentences = Document.of(fixed.text), oracle.language(rules, 4)
    generated = load(fixed.text)
    for words in INPUTS:
        text = " ".join(word[1:-1] for word in words)
        parse = doc.parser.parse(text)
        tokens = [lexeme.terminal for lexeme in parse.lexemes]
        assert parse.accepted == (words in sentences)
        assert parse_generally(doc.analysis, "S", tokens, Budget(10**6))[:3] == parse.outcome[:3]
        try:
            tree = generated.parse(text)
        except generated.ParseError as error:
            assert not parse.accepted
            assert error.column == parse.lexemes[parse.outcome.stopped_at].start + 1
            expected = {"$" if kind == generated.END else f"'{kind}'" for kind in error.expected}
            assert expected == set(parse.outcome.expected)
        else:
            assert [shape(tree)] == list(map(shape, doc.parser.trees(parse)))


@given(rule_sets() | rule_sets(ebnf=True))
def test_earley_tells_none_one_and_two_trees_apart(rules):
    doc = Document.of(simple_text(rules))
    for words in INPUTS[:40]:
        parse = doc.parser.parse_sentence(words)
        shapes = [shape(tree) for tree in doc.parser.trees(parse)]
        assert len(shapes) < 2 or shapes[0] != shapes[1]
        count = oracle.count_trees(rules, words)
        # Two ways through a group, or two equal alternatives, can give the same tree.
        is_plain = not doc.grammar.has_groups and all(len(set(a)) == len(a) for a in rules.values())
        assert len(shapes) == count or (not is_plain and (len(shapes), count) == (1, 2))
        for tree in doc.parser.trees(parse):
            todo, leaves = [tree], []
            while todo:
                node = todo.pop()
                leaves += [node.symbol] * (node.children is None)
                todo += reversed(node.children or [])
            assert tuple(leaves) == words


@pytest.mark.parametrize(
    ("grammar", "text", "count"),
    [
        ('S = "a"? "a"?', "a", 1),
        ("S -> a | a", "a", 1),
        ('S = "a"? "a"? (B | C)\nB = "b"\nC = "b"', "a b", 2),
        ("P -> L a\nL -> a b L | M\nM -> a b M | ε", "a b a b a b a", 2),
    ],
)
def test_two_trees_are_given_only_if_they_differ(grammar, text, count):
    parser = Document.of(grammar).parser
    assert len({repr(tree) for tree in parser.trees(parser.parse(text))}) == count
    assert len(parser.parse(text).outcome.derivations) == count


@pytest.mark.parametrize("rules", ["L -> a b L | ε", "L -> a M | ε\nM -> N\nN -> b L"])
def test_earley_reads_a_list_in_linear_time_though_it_may_end_at_every_item(rules):
    parser = Document.of(f"P -> L a\n{rules}").parser
    assert parser.parse("a b " * 4000 + "a", steps=40 * 8000).accepted
