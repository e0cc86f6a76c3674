"""The table-driven, Earley and generated parsers against each other and the oracle."""

import sys
import types
from itertools import product

from hypothesis import assume, given

import grammar_ls
from grammar_ls.ide.document import Document
from grammar_ls.ide.readiness import generate_parser
from grammar_ls.parsing.earley import parse_generally
from grammar_ls.support.limits import Budget
from tests.support import oracle
from tests.support.grammars import TERMINALS, reduced_rule_sets, rule_sets, simple_text

INPUTS = [words for length in range(4) for words in product(TERMINALS, repeat=length)]


def load(code):
    module = sys.modules["generated"] = types.ModuleType("generated")
    exec(compile(code, "generated", "exec"), module.__dict__)
    return sys.modules.pop("generated")


def shape(node):
    if hasattr(node, "rule"):
        return node.rule, [shape(child) for child in node.children]
    if getattr(node, "children", None) is None:
        return node.text
    return node.symbol, [shape(child) for child in node.children]


@given(reduced_rule_sets() | reduced_rule_sets(ebnf=True))
def test_the_three_parsers_agree_on_ll1_grammars(rules):
    fixed = grammar_ls.fix(simple_text(rules), ["left-recursion", "left-factor"])
    assume(fixed.ll1)
    doc, sentences = Document.of(fixed.text), oracle.language(rules, 4)
    generated = load(generate_parser(doc))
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
        derivations = parse.outcome.derivations
        assert len(set(map(tuple, derivations))) == oracle.count_trees(rules, words)
        for tree in doc.parser.trees(parse):
            todo, leaves = [tree], []
            while todo:
                node = todo.pop()
                leaves += [node.symbol] * (node.children is None)
                todo += reversed(node.children or [])
            assert tuple(leaves) == words
