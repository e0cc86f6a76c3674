"""Text as people type it, against the same grammar in strict EBNF."""

import pytest

from grammar_ls.dialects.reader import read
from grammar_ls.ide.document import Document
from grammar_ls.ide.readiness import unread
from tests.support.fixtures import rules_of
from tests.support.grammars import cases

CASES = {name: case for name, case in cases("notations").items() if "means" in case}

SAME = {
    **{
        f"arrow {a}": (f"S {a} a S | b", "S = 'a' S | 'b'")
        for a in ["->", "→", "::=", ":=", ":", "=", "-->", "=>", "===>"]
    },
    **{
        f"empty {e}": (f"S -> a S | {e}\n", "S = 'a' S | ε")
        for e in ["", *["ε", "ϵ", "ɛ", "λ", "''", '""', "%empty", "eps", "EPSILON", "<empty>", "#"]]
    },
    **{
        f"quotes {a}{b}": (f"S -> {a}x y{b} S | z", "S = 'x y' S | 'z'")
        for a, b in ["''", '""', "``", "‘’", "“”"]
    },
    **{
        f"number {n}": (f"{n.format(1)} S -> a T\n{n.format(2)} T -> b", "S = 'a' T\nT = 'b'")
        for n in ["{}.", "[{}]", "({})"]
    },
    "an arrow in a body": ("T -> b -> T | b", "T = 'b' '->' T | 'b'"),
    "the arrow below its head": ("S\n  : a\n  | b\n  ;\n", "S = 'a' | 'b'"),
    "an arrow with no head": ("S -> a\n  -> b", "S = 'a' | 'b'"),
    "a repeated head": ("S -> a T\nT -> t\nS -> b", "S = 'a' T | 'b'\nT = 't'"),
    "a bar at the end of a line": ("S -> a |\n     b", "S = 'a' | 'b'"),
    "a bar before the next head": ("S -> a T |\nT -> b", "S = 'a' T | ε\nT = 'b'"),
    "rules that share a line": ("S = 'a' T; T = 'b';", "S = 'a' T\nT = 'b'"),
    "a semicolon that few rules end with": (
        "S -> T ;\nT -> a U\nU -> b",
        "S = T ';'\nT = 'a' U\nU = 'b'",
    ),
    "a defined word for empty": ("S -> empty\nempty -> a", "S = empty\nempty = 'a'"),
    "a word for empty among others": ("S -> lambda x", "S = 'lambda' 'x'"),
    "quoted or bare": ("S -> if S | 'if' x | \"if\"", "S = 'if' S | 'if' 'x' | 'if'"),
    "a quoted rule's name": ("S -> 'S' S | x", "S = 'S' S | 'x'"),
    "primes": ("E -> T E'\nE' -> + T E' | ε\nT -> t", "E = T E'\nE' = '+' T E' | ε\nT = 't'"),
    "a backslash": ("S = '\\' 'a' | '\\''", "S = '\\\\' 'a' | \"'\""),
    "runs of signs": ("S -> a <= b || c", "S = 'a' '<=' 'b' '||' 'c'"),
    "glued punctuation": (
        "S -> while(C){S} | x y\nC -> c",
        "S = 'while' '(' C ')' '{' S '}' | 'x' 'y'\nC = 'c'",
    ),
    "letters": ("S->aSb|idA'\nA'->eps", "S = 'a' S 'b' | 'id' A'\nA' = ε"),
    "ISO": ("s = 'a', {'b'}, ['c'], 2 * 'd'; (* x (* y *) *)", "s = 'a' 'b'* 'c'? 2 * 'd'"),
    "comments": ("# a\nS -> a // b\n /* c\nT -> t */ | b # d", "S = 'a' | 'b'"),
    "a declared notation": ("%notation ebnf\nS -> [ a ] { b }", "S = 'a'? 'b'*"),
    "a typeset bar": ("S → a S ∣ b │ ε", "S = 'a' S | 'b' | ε"),
    "an autocorrected arrow": ("S –> a T\nT -> b", "S = 'a' T\nT = 'b'"),
    "two opening quotes": ("S -> ‘(‘ S ‘)’ | a", "S = '(' S ')' | 'a'"),
    "CR alone": ("S -> a T\rT -> b\r", "S = 'a' T\nT = 'b'"),
}


@pytest.mark.parametrize("name", [*CASES, *SAME])
def test_reading(name):
    text, means = SAME.get(name) or (CASES[name]["text"], CASES[name]["means"])
    doc = Document.of(text)
    assert rules_of(doc) == rules_of(Document.of(f"%notation ebnf\n{means}"))
    assert not unread(doc)


def test_symbols_are_spelled_as_in_the_json_output():
    assert rules_of(Document.of("<a b> ::= x '+' <a b> $ | ε")) == {
        "a b": (("'x'", "'+'", "a b", "$"), ())
    }


@pytest.mark.parametrize(
    "body", ["[a-z]", "'a'..'z'", "'x' - 'y'", "? any letter ?", "#x41", "/* any letter */"]
)
def test_a_lexical_rule_is_one_terminal(body):
    doc = Document.of(f"s = letter '+' s | '-'\nletter = {body}\n")
    assert rules_of(doc) == {"s": (("'letter'", "'+'", "s"), ("'-'",))}


@pytest.mark.parametrize("typed", ["T", "T -", "T -> 'b", "T -> ( 'b'", "T -> 'b' )", "T -> * |"])
def test_a_half_typed_rule_spoils_no_other(typed):
    rules = rules_of(Document.of(f"S -> '(' U* ')'\n{typed}\nU -> '+' | '-'\n"))
    assert rules["S"] == (("'('", ((("U",),), "*"), "')'"),)
    assert rules["U"] == (("'+'",), ("'-'",))


def test_no_single_keystroke_flips_a_settled_notation():
    files = {
        "bnf": "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n",
        "ebnf": "e = t ('+' t)*\nt = f ('*' f)*\nf = '(' e ')' | id\n",
        "letters": "S->aSb|A\nA->cAd|B\nB->eBf|g\nC->hC|AB\n",
    }
    for notation, text in files.items():
        for at in range(len(text)):
            for key in " (*'|[a":
                assert read(text[:at] + key + text[at:]).style.notation == notation, (at, key)
