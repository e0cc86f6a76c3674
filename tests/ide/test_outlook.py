"""What is said to remain is true, and `fix` is advised only where it does something."""

from hypothesis import given

import grammar_ls
from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.diagnostics import explain
from grammar_ls.ide.document import Document
from tests.support import oracle
from tests.support.fixtures import diagnostics
from tests.support.grammars import fewer_examples, reduced_rule_sets, simple_text


def said(text):
    return ["\n".join([*d.outlook, d.help or ""]) for d in diagnostics(text)]


def test_a_claim_about_lookahead_counts_all_the_alternatives_that_compete():
    assert all(
        "`b` has two parse trees" in s or "that input has" in s
        for s in said("S -> b a | A | b\nA -> b | a")
    )


@given(reduced_rule_sets())
def test_k_tokens_decide_between_any_two_alternatives_on_the_conflicts_tokens(rules):
    doc = Document.of(simple_text(rules))
    for conflict in doc.analysis.conflicts:
        if k := doc.explain(conflict).lookahead:
            facts, tokens = oracle.Facts(rules, k), doc.analysis.terminals(conflict.tokens)
            for context in facts.contexts()[conflict.name]:
                assert not [s for s in facts.clashes(conflict.name, context) if s[0] in tokens]


@fewer_examples
@given(reduced_rule_sets())
def test_fix_is_advised_only_if_it_changes_the_file(rules):
    doc = Document.of(simple_text(rules))
    helps = [explain(doc, f).help for f in doc.findings if f.code in NOT_LL1]
    if any(advice.startswith("run `grammar-ls fix`") for advice in helps):
        assert grammar_ls.fix(doc.text).text != doc.text


def test_an_unambiguous_grammar_is_told_from_an_ambiguous_one():
    (brackets,) = said("C -> ( C ) | E = E\nE -> ( E ) | id")
    assert "any number of `(`" in brackets and "a limit of top-down parsing" in brackets
    assert "we know no LL(1) grammar for this language; parse both with one wider rule" in brackets
    assert "ambiguous" not in brackets and "`grammar-ls fix`" not in brackets
    for palindromes in said("S -> a S a | b S b | ε"):
        assert "though there may be one" in palindromes and "is ambiguous" not in palindromes


def test_the_known_kinds_come_with_what_people_do():
    (dangling,) = said("S -> if c S | if c S else S | go")
    assert "the grammar is ambiguous" in dangling and "add a closing word" in dangling
    text = 'sum = prod ("+" prod)*\nprod = atom ("*" atom)*\natom = "n" | "fun" sum'
    assert all('`"fun"` is open-ended' in words for words in said(text))


def test_brackets_get_their_advice_though_fix_would_change_another_rule():
    _, brackets = said("S -> do a | do b | if C\nC -> ( C ) | E = E\nE -> ( E ) | id")
    assert "run `grammar-ls fix`" not in brackets and "one wider rule" in brackets
