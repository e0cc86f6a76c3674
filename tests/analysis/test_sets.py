import pytest
from hypothesis import given
from lark.grammar import NonTerminal, Rule, Terminal
from lark.parsers.grammar_analysis import calculate_sets

import grammar_ls
from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.document import Document
from grammar_ls.report.data import analysis_data
from tests.support import oracle
from tests.support.fixtures import rules_of
from tests.support.grammars import cases, reduced_rule_sets, rule_sets, simple_text


def assert_textbook_sets(rules, text):
    facts, result = oracle.Facts(rules), grammar_ls.analyze(text)
    assert list(result.rules) == list(rules)
    for name, rule in result.rules.items():
        assert rule.nullable == (() in facts.first[name])
        assert rule.first == {token for word in facts.first[name] for token in word}
        assert rule.follow == {token for (token,) in facts.follow[name]}
        assert rule.conflicts == {token for (token,) in facts.conflicts(name)}
        assert rule.left_recursive == facts.is_left_recursive(name)
    assert result.ll1 == facts.is_strong()
    assert result.ll1 == NOT_LL1.isdisjoint(d.code for d in grammar_ls.check(text))


@given(rule_sets() | rule_sets(ebnf=True))
def test_sets_and_verdict_equal_a_naive_fixed_point(rules):
    assert_textbook_sets(rules, simple_text(rules))


CASES = {
    name: c["text"] for name, c in cases("textbook", "pitfalls").items() if "$" not in c["text"]
}


@pytest.mark.parametrize("name", CASES)
def test_teaching_grammars(name):
    assert_textbook_sets(rules_of(Document.of(CASES[name])), CASES[name])


@given(rule_sets())
def test_sets_equal_larks(rules):
    def symbol(name):
        return NonTerminal(name) if name in rules else Terminal(name)

    productions = [Rule(symbol(n), list(map(symbol, b))) for n in rules for b in rules[n]]
    root = Rule(NonTerminal("root"), [symbol("S"), Terminal("$")])
    first, follow, nullable = calculate_sets([root, *productions])
    for name, rule in grammar_ls.analyze(simple_text(rules)).rules.items():
        assert rule.first == {terminal.name for terminal in first[symbol(name)]}
        assert rule.follow == {terminal.name for terminal in follow[symbol(name)]}
        assert rule.nullable == (symbol(name) in nullable)


@pytest.mark.parametrize("k", [2, 3])
@given(rules=reduced_rule_sets())
def test_lookahead_sets_and_both_verdicts(k, rules):
    facts, data = oracle.Facts(rules, k), analysis_data(Document.of(simple_text(rules)), k)
    for name, rule in data["rules"].items():
        assert set(map(tuple, rule["first_k"])) == facts.first[name]
        assert set(map(tuple, rule["follow_k"])) == facts.follow[name]
    assert (data["strong_ll_k"], data["ll_k"]) == (facts.is_strong(), facts.is_ll_k())


def test_ll2_is_more_than_strong_ll2():
    data = analysis_data(Document.of("S -> a M a a | b M b a\nM -> b | ε"), 2)
    assert (data["ll1"], data["strong_ll_k"], data["ll_k"]) == (False, False, True)


def test_the_end_follows_each_start_symbol_unless_it_writes_it():
    assert grammar_ls.analyze("S -> A $\nA -> a").rules["S"].follow == set()
    assert grammar_ls.analyze("S -> A $ | b\nA -> a").rules["S"].follow == {"$"}
    rules = grammar_ls.analyze("%start A B\nC -> c\nA -> C a\nB -> b").rules
    assert [rules[name].follow for name in "CAB"] == [{"'a'"}, {"$"}, {"$"}]
