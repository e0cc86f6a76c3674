"""The rounds end at the sets, and each member comes when a plain iteration finds it."""

from hypothesis import given

from grammar_ls.analysis.rounds import rounds
from grammar_ls.ide.document import Document
from tests.support import oracle
from tests.support.grammars import rule_sets, simple_text


def iterated(rules, found, additions):
    for number in range(1, 20):
        for name, bodies in rules.items():
            for body in bodies:
                for target, members in additions(name, body):
                    for member in list(members):
                        found[target].setdefault(member, number)
    return found


@given(rule_sets())
def test_rounds_are_those_of_a_plain_iteration(rules):
    facts = oracle.Facts(rules)
    empty, first, follow = ({name: {} for name in rules} for _ in range(3))
    follow["S"]["$"] = 0

    def emptied(name, body):
        yield name, ["ε"] if all(empty.get(symbol) for symbol in body) else []

    def begun(name, body):
        for i, symbol in enumerate(body):
            if () in facts.first_of(body[:i]):
                yield name, first.get(symbol, [symbol])

    def followed(name, body):
        for i, symbol in enumerate(body):
            for word in facts.first_of(body[i + 1 :]) if symbol in rules else ():
                yield symbol, word or follow[name]

    found = rounds(Document.of(simple_text(rules)).analysis)
    assert found.nullable == {n: m["ε"] for n, m in iterated(rules, empty, emptied).items() if m}
    assert found.first == iterated(rules, first, begun)
    assert found.follow == iterated(rules, follow, followed)


@given(rule_sets(ebnf=True))
def test_with_groups_the_rounds_end_at_the_sets(rules):
    found, facts = rounds(Document.of(simple_text(rules)).analysis), oracle.Facts(rules)
    for name in rules:
        assert (name in found.nullable) == (() in facts.first[name])
        assert {(token,) for token in found.first[name]} == facts.first[name] - {()}
        assert {(token,) for token in found.follow[name]} == facts.follow[name]


def test_a_group_takes_no_round_of_its_own():
    found = rounds(Document.of("S = (('a' | A)+ 'b')?\nA = 'c' | ε\n").analysis)
    assert found.nullable == {"S": 1, "A": 1}
    assert found.first["S"] == {"'a'": 1, "'b'": 1, "'c'": 2}
    assert found.follow["A"] == {"'a'": 1, "'b'": 1, "'c'": 1}
