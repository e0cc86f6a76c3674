import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings

from grammar_ls.ide.hover import hover
from grammar_ls.ide.navigation import definitions
from tests.support.bison import needs_bison
from tests.support.bison_report import assert_same_grammar, reported
from tests.support.tool_files import yacc_files
from tests.support.tool_fixtures import check_notice, levels, notices, read, rules

READINGS = [
    (".y", "%token A B\n%%\ns: A { f(); } B { g(); } ;", "s: 'A' (ε) 'B'"),
    (".y", "%token A\n%%\ns: A {a} {b} | %empty {c}", "s: 'A' (ε) | ε"),
    (".y", "%token A\n%%\ns[r]: A[a] <int>{ $$ = 1; }[m] t\nt: ; | A", "s: 'A' (ε) t; t: ε | 'A'"),
    (".y", '%token LE _("<=")\n%%\ns: "<=" LE', "s: '<=' '<='"),
    (".y", '%token LE 300 "<="\n%%\ns: LE "<="', "s: 'LE' 'LE'"),
    (".y", "%token x\n%%\ns: x 'x' \"x\"", "s: 'x_token' 'x' '\"x\"'"),
    (".y", "%%\ns: '\\n' '\\012' '\\x0a' '\\\\' '\\''", "s: '\\n' '\\n' '\\n' '\\' '''"),
    (".y", "%token EMPTY lambda\n%%\ns: EMPTY | lambda | error", "s: 'EMPTY' | 'lambda' | 'error'"),
    (".y", '%token END 0 "end"\n%%\ns: "end" | YYEOF', "s: $ | $"),
    (".y", "%%\ns: A ; %token A ; t: s", "s: 'A'; t: s"),
    (".y", "%term A\n%%\ns: A = { f(); }", "s: 'A'"),
    (".y", "%token A\n%%\ns: A %dprec 1 %merge <f> | A A %expect 1", "s: 'A' | 'A' 'A'"),
    (".y", "%token A\n%%\ns: A { x := `}\n` } | A A", "s: 'A' | 'A' 'A'"),
    (".y", "%token A\n%%\ns: A { f(1'000); } | A A { f(2'000); }", "s: 'A' | 'A' 'A'"),
    (".y", '%token A\n%%\ns: A { R"(}")"; } | A A', "s: 'A' | 'A' 'A'"),
    (".y", "%token A\n%%\ns: A { n = a } | A A { # }\n }", "s: 'A' | 'A' 'A'"),
    (".y", "%token A\n%%\ns: option(A) A+ ;", "s: ('A')? ('A')+"),
    (".mly", "%token A\n%%\ns: | A { x' } | A A { '}' (* } *) }", "s: 'A' | 'A' 'A'"),
    (".mly", "%token <'a -> [> `B ]> A\n%%\ns: { [] } | A { a // b }", "s: ε | 'A'"),
    (".mly", '%token A\n%%\n(* (* s: *) *) s: | { () } | a = A; A? { "\n}" }', "s: ε | 'A' ('A')?"),
    (".mly", "%token A B\n%%\ns: separated_list(B, A) {}", "s: ('A' ('B' 'A')*)?"),
    (".mly", "%token A B\n%%\ns: nonempty_list(pair(A, B)) {}", "s: (('A' 'B') (('A' 'B'))*)"),
    (".jison", "%ebnf\n%%\ns: (A | B)* C? {{ a.replace(/}/, '}}') }};", "s: ('A' | 'B')* ('C')?"),
]


@pytest.mark.parametrize(("suffix", "text", "meant"), READINGS)
def test_rules(suffix, text, meant):
    document = read(text, suffix)
    assert (rules(document), notices(document)) == (meant, [])


def test_where_quotes_do_not_matter():
    jison = read("%lex\n%%\n'a' return 'A'\n/lex\n%%\ns: 'A' A -> $1\n | 't' ; t: ;", ".txt")
    assert (rules(jison), notices(jison)) == ("s: 'A' 'A' | t; t: ε", [])
    text = "%%\ns -> Result<a::B, ()>: 'A' { f::<'a>() } | A \"A\" { 'x' };"
    assert rules(read(text, ".y")) == "s: 'A' | 'A' 'A'"


def test_precedence_and_start_symbols():
    text = """%token N MINUS "-"
        %left '+'
              "-"
        %precedence <t> NEG
        %nonassoc '<'
        %start e t
        %%
        t: N; e: e MINUS e | "-" %prec NEG e | e '+' e %prec "-" | N"""
    document = read(text, ".y")
    assert levels(document) == ["left + MINUS", "right NEG", "nonassoc <"]
    assert document.grammar.starts == ("e", "t")
    marks = [node.precedence for _, node in document.source.alternatives("e")]
    assert marks == [None, "'NEG'", "'MINUS'", None]


def test_a_mid_rule_action_makes_bisons_conflict():
    plain, early = (read(f"%token A B C\n%%\ns: A B | {a} A C", ".y") for a in ("", "{ f(); }"))
    assert [len(list(d.lr.table("lalr").conflicts())) for d in (plain, early)] == [0, 1]


def test_positions_are_those_of_the_file():
    text = "%{ s: 😀 %}\n%token A\n%%\ns: { t } t ;\n/* Tail. */\nt: A { s } | ;\n%%\nt"
    document, use = read(text, ".y"), text.index("t ;")
    assert definitions(document, use) == [(text.index("t: A"), text.index("t: A") + 1)]
    shown = hover(document, use, markdown=False).text
    assert "FIRST(t) = { A ε }" in shown and "Tail." in shown


@pytest.mark.parametrize(
    ("text", "code", "phrase"),
    [
        ("%token A\n%%\ns: A ⟦{⟧ f( ;\nt: A;", "syntax-error", "never closed; expected `}`"),
        ("%token A\n%%\ns: A ⟦+⟧ A ;", "syntax-error", "quote it if it is a terminal"),
        ("%token A\n%%\ns: A ; ⟦A⟧ ;", "syntax-error", "expected a rule"),
        ("%token A\n⟦s⟧: A;\n%%\nt: A;", "syntax-error", "expected a declaration or `%%`"),
        ("%token ⟦s⟧\n%%\ns: 'a';", "syntax-error", "declared as a token"),
        ("⟦%tokens⟧ A\n%%\ns: 'a';", "syntax-error", "expected `%token`"),
        ("%%\ns: 'a' %prec ⟦;⟧", "syntax-error", "expected a terminal"),
        ("%%\ns: 'a';\n⟦#⟧ifdef X\nt: 'b';", "syntax-error", "`#ifdef` is for a preprocessor"),
        ("%%\ns: ⟦'a;⟧\n", "syntax-error", "quote is not closed"),
        ("%token A\n%%\ns: A ⟦B⟧;", "undefined-rule", "`B` has no rule"),
        ("%%\ns: ⟦%?{ ok }⟧ 'a' | %?{ no } 'b';", "ambiguous-notation", "predicates such as"),
        ("⟦%no-default-prec⟧\n%%\ns: 'a';", "ambiguous-notation", "is ignored"),
        ("%start <t> s\n%%\n⟦%inline⟧ s: {}", "ambiguous-notation", "a rule of its own"),
        ("⟦⟧%start <t> s\n%%\ns: f(s) {}\nf(X): X {}", "foreign-format", "Menhir"),
    ],
)
def test_notices(text, code, phrase):
    check_notice(text, ".y", code, phrase)


@needs_bison
@settings(max_examples=settings.default.max_examples // 4)
@given(yacc_files())
def test_productions_and_precedence_are_those_of_bisons_report(text):
    with tempfile.TemporaryDirectory() as name:
        path = Path(name, "g.y")
        path.write_bytes(text.encode())
        theirs = reported(path, Path(name))
    assert theirs, "Bison refuses the file"
    document = read(text, ".y")
    assert not notices(document)
    assert_same_grammar(document.source, theirs)
