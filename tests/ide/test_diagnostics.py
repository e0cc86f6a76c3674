"""Each text has exactly one diagnostic, on the marked range."""

import pytest

from grammar_ls.ide.codes import SEVERITIES
from grammar_ls.ide.diagnostics import explain_all, nearest
from grammar_ls.ide.document import Document
from tests.support.fixtures import check_diagnostic, diagnostics, document

CASES = {
    "syntax-error": [
        ("S -> a ⟦'b c⟧\n", "this quote is not closed on its line"),
        ("S = '+' '-' ⟦(⟧ 'a' 'b'", "this `(` is never closed; expected `)`"),
        ("S = '+' '-' '*' ('a' ⟦]⟧", "expected `)` to close `(`, but found `]`"),
        ("S = '+' '-' | ⟦*⟧ 'a'", "expected a symbol or a group before `*`"),
        ("S -> a T\n⟦T⟧", "expected `->` after `T`"),
        ("<s> ::= a\n\n⟦<t> :- b⟧", "expected `::=` after `<t>`"),
        ("S -> a ⟦/* b⟧", "this comment is never closed"),
        ("⟦%strat⟧ S\nS -> a", "expected `%start`"),
        ("%notation ⟦peg⟧\nS -> a", "expected `bnf`, `ebnf` or `letters`"),
        ("%notation bnf ⟦layout=tabs⟧\nS -> a", "expected `free` or `lines` after `layout=`"),
        (
            "%notation bnf ⟦operators=all⟧\nS -> a",
            "expected `tokens`, `rules` or `groups` after `operators=`",
        ),
        ("%token n ⟦/[0-9/⟧\nS -> n", "pattern"),
        ("‸", "there are no rules here"),
        ("‸# only a comment\n", "there are no rules here"),
        ("S -> ⟦\0⟧", "binary data"),
    ],
    "left-recursion": [
        ("E -> ⟦E⟧ + t | t", "E is left-recursive: it can begin with itself", "`grammar-ls fix`"),
        ("A -> ⟦B⟧ a | x\nB -> C b\nC -> A c", "begin with B, B with C, and C with A again"),
        ("A -> Pad ⟦A⟧ x | y\nPad -> p | ε", "because Pad can be empty"),
        ("a = (⟦a⟧ '+')? 'x'", "it can begin with itself"),
        ("E -> ⟦E⟧ + E | E * E | n", "two parse trees", "usual precedence: `*` before `+`"),
        ("E -> ⟦E⟧ ⊕ E | E + E | n", "only you know how tightly `⊕` binds in E"),
    ],
    "common-prefix": [
        ("S -> ⟦a b⟧ c | a b d | a b", "3 alternatives of S begin with `a b`"),
        ("S -> ⟦if S⟧ | if S else S | x", "dangling else in S", "fix --nearest-else"),
        ("s = '+' (⟦'a'⟧ 'b' | 'a' 'c')", "2 alternatives of the group `('a' 'b' | 'a' 'c')` in s"),
    ],
    "first-first-conflict": [
        ("S -> ⟦A⟧ | a b\nA -> a", "between `A` and `a b` when the next token is `a`"),
        ("S -> ⟦A⟧ | B\nA -> a | ε\nB -> b | ε", "can be empty in more than one way"),
        ("S -> ⟦A⟧ | B\nA -> a | b\nB -> b c | a d", "the next token is `a` or `b`"),
    ],
    "first-follow-conflict": [
        ("S -> A a\nA -> ⟦a⟧ | ε", "A cannot choose between `a` and `ε`", "`a` can follow A"),
        ("list = 'x' ⟦(',' 'x')*⟧ ','?", "the loop `(',' 'x')*` in list can both repeat"),
        ("s = ⟦'+'?⟧ '+'", "the option `'+'?` in s can be both taken and skipped"),
        ("s = ⟦('+'?)*⟧ '-'", "the body of the loop `('+'?)*` in s can be empty"),
        (
            "S -> i S T | a\nT -> ⟦e S⟧ | ε",
            "either nested `i` can own the `e`",
        ),
    ],
    "duplicate-alternative": [("S -> a b | c | ⟦a 'b'⟧", "twice")],
    "unproductive-rule": [("S -> a | L\n⟦L⟧ -> x L", "L derives no sentence")],
    "unreachable-rule": [
        ("S -> a\n⟦U⟧ -> b", "U cannot be reached from the start symbol S"),
        ("Op -> +\n⟦Main⟧ -> Num Op\nNum -> n", "is Main the real start symbol?", "%start Main"),
    ],
    "undefined-rule": [
        ("<s> ::= a ⟦<rest>⟧", "`<rest>` has no rule"),
        ("Block -> ⟦Statment⟧ ;\nStatement -> go", "did you mean Statement?"),
        ("E -> n ⟦E'⟧", "has no rule"),
        ("T -> ⟦F⟧ T'\nT' -> * F T' | ε", "though in this file single capitals are rules"),
        ("sum = term ('+' term)*\nterm = ⟦factor⟧ ('*' ID number)*", "terminals are quoted"),
        (
            "stmt -> IF LP ID RP ⟦block⟧ | DO ID SEMI | GO TO NUM | ASK error",
            "terminals are in capitals",
        ),
        ("unit -> OPEN BEGIN ⟦stmt_list⟧ END CLOSE", "terminals are in capitals"),
        ("ArgList -> n ⟦argList⟧ | x", "did you mean ArgList?"),
        ("%start ⟦Main⟧\nS -> a", "cannot be the start symbol"),
    ],
    "failed-example": [
        ("%accept a ⟦a⟧\nS -> a b", "expected `b`, but found `a`"),
        ("%reject ⟦a b⟧\nS -> a b", "should be rejected"),
        ("%token n /[0-9]+/\n%accept 12 + ⟦x⟧\nS -> n + n", "no terminal of the grammar"),
        ("%accept ⟦a⟧ + b\nS -> id + id", "add the line `%token id /[A-Za-z_]\\w*/`"),
        ("%accept id + ⟦12⟧\nS -> id + NUM", "add the line `%token NUM /[0-9]+/`"),
    ],
    "ignored-text": [("⟦My first grammar, by me⟧\n\nS -> a", "not a rule")],
    "ambiguous-notation": [
        ("S -> a S | ⟦e⟧", "read as a terminal, not as the empty string"),
        ("s = '(' s* ')' ⟦/⟧ '+'", "not as a choice"),
        ("S -> A b\nA -> ⟦Aa⟧ | c", "not as the symbols `A a`"),
        ("S -> A1 b\nA1 -> ⟦aA1⟧ | c", "`a A1`"),
        ("S->aA⟦/⟧b\nA->c", "not as a choice"),
        ("S -> a S b | ⟦ε⟧ (1)", "among other symbols"),
        ("s = '+' '-' '*' t\nt = '1' ⟦,⟧ '2'", "not as the comma of ISO EBNF"),
        ("s = '+' s ⟦||⟧ '-'", "two bars"),
        ("e ::= t '+'\n⟦t⟧ ::= '(' e ')' | [0-9]+", "though it is recursive"),
        ("call -> id ⟦[⟧ args ]", "bare `[]` are read as terminals", "`%notation brackets=()[]`"),
    ],
    "foreign-format": [
        ("‸@top Program { expression }\n", "Lezer"),
        ("‸Package a.b;\nTokens\n  x = 'x';\nProductions\n  s = x;\n", "SableCC"),
        ('‸sum = num "+" sum / num\nnum = 1*DIGIT\n', "ABNF"),
        ("‸%goal S;\nS = a {: return a; :};\n", "Beaver"),
    ],
    "limit-exceeded": [
        ("%notation ebnf\ns = " + "(" * 200 + "⟦(⟧ a" + ")" * 201, "limit of 200"),
        ("%token t /(a|aa)+$/\n%accept ⟦" + "a" * 60 + "!⟧\nS -> t", "ran over the limit"),
    ],
}


@pytest.mark.parametrize(
    ("code", "text", "phrases"),
    [
        pytest.param(code, text, phrases, id=f"{code}-{i}")
        for code, texts in CASES.items()
        for i, (text, *phrases) in enumerate(texts)
    ],
)
def test_one_cause_gives_one_diagnostic(code, text, phrases):
    check_diagnostic(text, code, *phrases)


def test_every_code_has_a_case():
    assert set(CASES) == set(SEVERITIES)


@pytest.mark.parametrize(
    "text",
    [
        "If -> if Items\nItems -> item Items | ε",
        "%token Statment\nBlock -> Statment Statement\nStatement -> go",
        "S -> Else ID\nE -> e S | ε\n%start E",
        "s = ('+' | λ) '-'",
        "%start ident module\nident -> x\nmodule -> MODULE ident",
        "%token F\nT -> F T | ε",
        "s = '(' t ')' '+'\nt = alpha | beta | gamma | delta",
        "%start A B\nA -> a\nB -> b",
        "S -> A a\n# grammar-ls: allow first-follow-conflict\nA -> a | ε",
        "%token n /[0-9]+/\n%skip /--[^\\n]*/\n%accept 1+22 -- sum\n%reject 1 1\nS -> n + n",
    ],
)
def test_no_diagnostic(text):
    assert diagnostics(text) == []


@pytest.mark.parametrize("keyword", ["MODULE", "module"])
def test_a_keyword_is_no_misspelling_of_the_rule_named_after_it(keyword):
    found = diagnostics(f"Ident -> letter\nModule -> {keyword} Ident")
    assert [d.code for d in found] == ["unreachable-rule"]


def test_an_allowance_covers_one_rule_and_one_code():
    found = diagnostics("""
        # grammar-ls: allow common-prefix
        S -> a T | a | S c
        T -> b | b b
    """)
    assert [(d.code, d.rule) for d in found] == [("left-recursion", "S"), ("common-prefix", "T")]


def test_the_other_side_is_related_information():
    doc = document("S -> A | x | a b\nA -> a")
    (found,) = explain_all(doc, doc.findings)
    assert [doc.text[slice(*related.span)] for related in found.related] == ["a b"]
    assert found.tokens == ("'a'",)


def test_the_nearest_are_kept_and_an_error_is_not_crowded_out():
    doc = document("S -> 'x\n" + "".join(f"R{i} -> a\n" for i in range(100, 150)))
    kept = nearest(doc.findings, len(doc.text), 4)
    assert [finding.rule for finding in kept] == ["S", "R147", "R148", "R149"]


@pytest.mark.parametrize(("repeated", "unreachable"), [("'x'", []), ("t", ["t"])])
def test_a_group_that_is_repeated_no_times_is_not_a_rule_to_report(repeated, unreachable):
    rest = "t = 'y' ;" if unreachable else ""
    document = Document.of(f"%notation ebnf\ns = 'a', 0 * {repeated}, 'b' ;\n{rest}")
    assert [f.rule for f in document.findings if f.code == "unreachable-rule"] == unreachable


def test_no_rule_is_suggested_for_a_name_of_one_letter():
    found = check_diagnostic("<a> ::= x ⟦<b>⟧", "undefined-rule")
    assert "did you mean" not in found.message


def test_a_keyword_is_not_taken_for_the_primed_rule_that_it_opens():
    assert diagnostics("S -> go | if'\nif' -> if id S") == []


def test_a_small_letter_is_not_taken_for_the_unused_rule_of_its_capital():
    assert [found.code for found in diagnostics("S->aB\nB->cB|b\nC->bB")] == ["unreachable-rule"]
