import pytest
from hypothesis import given

from grammar_ls.analysis.conflicts import Conflict
from grammar_ls.analysis.sentences import MAX_STEPS, sample, shortest_difference
from grammar_ls.ide.document import Document
from grammar_ls.ide.why import why
from tests.support import oracle
from tests.support.fixtures import diagnostics, rules_of
from tests.support.grammars import cases, fewer_examples, reduced_rule_sets, rule_sets, simple_text


def explained(doc):
    return [
        (cause, doc.explain(cause)) for cause in doc.analysis.conflicts + doc.analysis.recursions
    ]


def ways(doc, name, prefix, sentence):
    """The bodies of `name` that some tree of `sentence` begins right after `prefix`."""
    rules = {n: rule.bodies for n, rule in doc.grammar.rules.items()}
    marked = (*prefix, "'•'", *sentence[len(prefix) :])
    return {
        i
        for i, body in enumerate(rules[name])
        if oracle.count_trees({**rules, name: (*rules[name], ("'•'", *body))}, marked)
    }


@fewer_examples
@given(rule_sets() | reduced_rule_sets() | reduced_rule_sets(ebnf=True))
def test_every_witness_is_genuine(rules):
    doc = Document.of(simple_text(rules))
    for cause, found in explained(doc):
        if isinstance(cause, Conflict) and oracle.is_reduced(rules):
            assert found.witness
        if found.witness and max(map(len, found.witness.sentences)) <= 8:
            prefix, token, sentences = found.witness
            name = cause.name if isinstance(cause, Conflict) else cause.slot.name
            assert all((*s, "$")[: len(prefix) + 1] == (*prefix, token) for s in sentences)
            one, other = (ways(doc, name, prefix, sentence) for sentence in sentences)
            assert one and other and len(one | other) > 1
        if found.ambiguous is not None and len(found.ambiguous) <= 10:
            assert oracle.count_trees(rules, found.ambiguous) == 2


@given(reduced_rule_sets())
def test_the_lookahead_that_decides_is_the_least(rules):
    doc = Document.of(simple_text(rules))
    for cause, found in explained(doc):
        if found.lookahead and found.lookahead < 4:
            bodies = [rules[cause.name][i] for i in cause.alternatives]
            for k in found.lookahead - 1, found.lookahead:
                facts = oracle.Facts(rules, k)
                contexts = facts.contexts()[cause.name]
                facts.rules[cause.name] = bodies
                assert any(facts.clashes(cause.name, c) for c in contexts) == (k < found.lookahead)


AMBIGUOUS = {n: c["text"] for n, c in cases("textbook", "pitfalls").items() if c.get("ambiguous")}


@pytest.mark.parametrize("name", AMBIGUOUS)
def test_ambiguous_grammars_are_shown_to_be(name):
    text = AMBIGUOUS[name].replace("$", "")
    shown = [d.ambiguous for d in diagnostics(text) if d.ambiguous is not None]
    assert shown
    assert {oracle.count_trees(rules_of(Document.of(text)), s) for s in shown} == {2}


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("S -> a b | a c", "2 tokens of lookahead would decide this"),
        ("S -> a a a b | a a a c", "4 tokens of lookahead would decide this"),
        (
            "S -> a a a a b | a a a a c",
            "a limit of top-down parsing, where 4 tokens of lookahead are not enough",
        ),
        ("S -> A | B\nA -> a A b | 0\nB -> a B b b | 1", "any number of `a` before they differ"),
        ("C -> ( C ) | ( E < E )\nE -> ( E ) | n", "any number of `(` before they differ"),
        ("P -> t D | t A\nD -> n | ( D )\nA -> * | ( A )", "any number of `(` before they"),
        ("S -> P = | E\nP -> v | ( P , P )\nE -> n | ( E R\nR -> ) | , E )", "any number of `(`"),
        ("S -> a S a | b S b | ε", "not decided within the bound: 4 tokens of lookahead are not"),
        ("S -> S a | b", "not LL(k) for any k"),
        ("E -> E + E | n", "ambiguous: `n + n + n` has two parse trees"),
        ("S -> if S else S | if S | x", "ambiguous: `if if x else x` has two parse trees"),
        ('S = "if" S ("else" S)? | "x"', "the grammar is ambiguous"),
        ("S -> a\nU -> b c | b d", "no sentence of the start symbol reaches this choice"),
    ],
)
def test_what_would_help(text, note):
    assert any(note in line for d in diagnostics(text) for line in d.notes)


def test_a_witness_has_the_shortest_prefix():
    (found,) = diagnostics("S -> long long long O a | short O a | O b\nO -> a | ε")
    assert found.witness == (("'short'",), "'a'", (("'short'", "'a'"), ("'short'", "'a'", "'a'")))


def test_why_gives_the_shortest_chain_for_each_set():
    doc = Document.of("S -> A B\nA -> x C\nC -> y | ε\nB -> D\nD -> y")
    first, follow = why(doc, "C", "y")
    assert [step.message for step in first.chain] == ["C can begin with `y`"]
    assert [(doc.text[slice(*step.span)], step.message) for step in follow.chain] == [
        ("C", "C ends A"),
        ("B", "A comes before B"),
        ("D", "B can begin with D"),
        ("y", "D can begin with `y`"),
    ]
    assert [reason.text for reason in why(doc, "A", "$")] == [
        "the end of input is not in FIRST(A)",
        "the end of input is not in FOLLOW(A)",
    ]


@given(rule_sets() | rule_sets(ebnf=True))
def test_samples_are_the_shortest_sentences(rules):
    found, short = (
        list(sample(Document.of(simple_text(rules)).grammar, 12)),
        oracle.language(rules, 4),
    )
    assert len(set(found)) == len(found)
    assert [len(s) for s in found if len(s) <= 4] == sorted(map(len, short))[:12]
    assert {s for s in found if len(s) <= 4} <= short


@given(rule_sets(), rule_sets(ebnf=True))
def test_compare_finds_a_shortest_difference(one, other):
    left, right = oracle.language(one, 4), oracle.language(other, 4)
    grammars = (Document.of(simple_text(rules)).grammar for rules in (one, other))
    result = shortest_difference(*grammars, 4, MAX_STEPS)
    if left == right:
        assert (result.sentence, result.checked_length) == (None, 4)
    else:
        assert result.sentence in (left - right if result.in_first else right - left)
        assert len(result.sentence) == min(map(len, left ^ right))
