import re

import pytest
import regex
from hypothesis import given, settings

from grammar_ls.ide.navigation import definitions
from tests.support.fixtures import rules_of
from tests.support.tool_files import antlr_files, seeds
from tests.support.tool_fixtures import check_notice, levels, notices, read, rules, tokens

half = settings(max_examples=settings.default.max_examples // 2)


def antlr(text, beside=None):
    return read(f"grammar G;\n{text}", ".g4", beside)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("s : '+' PLUS EOF ; PLUS : '+' ;", "s: '+' '+' $"),
        ("s : PLUS '+' ; PLUS : '+' ;", "s: 'PLUS' 'PLUS'"),
        ("s : 'INT' INT ; INT : [0-9]+ ;", "s: 'INT' 'INT_token'"),
        ("s : 'a' . ; B : 'b' ; fragment C : 'c' ; D : 'd' -> skip ;", "s: 'a' ('a' | 'B')"),
        ("tokens { A, B, C } s : ~(A | B)* ~C ;", "s: (('C'))* ('A' | 'B')"),
        ("s : ~'a' ;", "s: ('OTHER')"),
        ("s throws E, F : <assoc=left> A<x=y> | ( : B) ; // t : C ;", "s: 'A' | ('B')"),
        ("s : A { if x: # }\n pass } | B { a // 2 } ;", "s: 'A' | 'B'"),
        ("s : '\\u0041' '\\uD83D\\uDE00' '\\u{1F600}' '\\'' ;", "s: 'A' '😀' '😀' '''"),
    ],
)
def test_rules(text, meant):
    document = antlr(text)
    assert (rules(document), notices(document)) == (meant, [])


@half
@given(antlr_files())
def test_a_grammar_is_read_as_it_was_meant(written):
    document = read(written[1], "")
    assert rules_of(document) == written[0]
    assert all(code == "ambiguous-notation" for code, _, _ in notices(document))


@pytest.mark.parametrize(
    ("text", "starts"),
    [
        ("a : A ; b : a EOF ; c : a a EOF ; d : D ;", ("b", "c")),
        ("a : A ; b : a a ;", ("b",)),
        ("a : b ; b : '(' a ')' | B ; c : C ;", ("a",)),
    ],
)
def test_start_symbols(text, starts):
    assert antlr(text).grammar.starts == starts


def test_a_literal_leads_to_its_rule():
    document = antlr("s : '+' ; PLUS : '+' ;")
    ((start, end),) = definitions(document, document.text.index("+"))
    assert document.text[start:end] == "PLUS"


@pytest.mark.parametrize(
    ("text", "sample", "meant"),
    [
        ("s : ID | 'if' ; ID : L+ ; fragment L : 'a'..'z' ;", "if iffy", "if ID $"),
        ("s : IF | ID ; IF : 'if' ; ID : [a-z]+ ;", "if iffy", "IF ID $"),
        ("s : N ; N : '0' | '0x' [0-9]+ ;", "0x1 0", "N N $"),
        ("s : O ; O : '<' | '<=' ;", "<= <", "O O $"),
        ("s : A ; A : 'a' ; C : '/*' .*? '*/' -> channel(HIDDEN) ;", "/* */ a /* */", "A $"),
        ("s : A | X ; A : 'a' ; W : ' '+ -> skip ; X : . ;", "a b", "A X $"),
        ("s : A ; A : 'a' ; C : L -> skip ; L : '#' 'a'* ;", "a#a", "A $"),
        ("s : A ; A : 'a' ; B : 'b' -> type(A) ;", "ab", "A A $"),
        ("s : A ; A : 'a' ; C : '#' ~[\\r\\n]* ('\\n' | EOF) -> skip ;", "#\na#a", "A $"),
        ("s : '\\n' W ; W : [\\p{L}]+ ;", "\nжук", "\\n W $"),
        ("options { caseInsensitive = true; } s : 'if' W ; W : [a-z]+ ;", "IF Ab", "if W $"),
    ],
)
def test_an_input_is_split_as_antlr_splits_it(text, sample, meant):
    assert tokens(antlr(text), sample) == meant


def expression(rng, depth):
    """A lexer rule's text, and a function from starts to ends in a text."""
    if depth == 0 or rng.random() < 0.2:
        written, words = rng.choice(
            [("'a'", ["a"]), ("'b'", ["b"]), ("'ab'", ["ab"]), ("[bc]", "bc"), ("~'a'", "bc")]
        )
        return written, lambda text, starts: {
            at + len(word) for at in starts for word in words if text.startswith(word, at)
        }
    (one, first), (other, second) = expression(rng, depth - 1), expression(rng, depth - 1)

    def repeated(text, starts):
        more = starts | first(text, starts)
        return starts if more == starts else repeated(text, more)

    return rng.choice(
        [
            (f"{one} {other}", lambda text, starts: second(text, first(text, starts))),
            (f"({one} | {other})", lambda text, at: first(text, at) | second(text, at)),
            (f"({one})?", lambda text, starts: starts | first(text, starts)),
            (f"({one})*", repeated),
            (f"({one})+", lambda text, starts: repeated(text, first(text, starts))),
        ]
    )


@given(seeds)
def test_a_pattern_takes_the_longest_match_of_its_rule(rng):
    written, ends = expression(rng, 3)
    (pattern,) = antlr(f"s : T ; T : F ; fragment F : {written} ;").source.declarations.patterns
    for _ in range(30):
        text = "".join(rng.choices("aabc", k=rng.randrange(7)))
        found = regex.match(pattern.regex, text)
        assert (found and found.end()) == max(ends(text, {0}), default=None), (pattern, text)


def test_the_order_of_alternatives_is_a_table():
    document = antlr(
        "e : e '[' e ']' | e '!' | '-' e | e ('*' | '/') e | e op e"
        " | <assoc=right> e '?' e ':' e | 'not' e | N ; op : '+' | '-' ;"
    )
    table = ["right not", "right ?", "left - +", "left * /", "right PREFIX", "left ! ["]
    assert levels(document) == table
    marks = [node.precedence for _, node in document.source.alternatives("e")]
    assert marks == [None, None, "'PREFIX'", "'*'", "'-'", "'?'", None, None]


def test_rules_that_agree_share_a_table():
    text = "e : e '*' e | e '+' e | t ; t : t '.' t | t '*' t | t '+' t | t '=' t | N ;"
    assert levels(antlr(text)) == ["left =", "left +", "left *", "left ."]


def climbed(operators, words, least=0):
    """ANTLR's rewriting of a left-recursive rule. `operators` has the loosest first."""
    left = words.pop(0)
    if left != "n":
        rank = operators.index(("prefix", left))
        left = f"({left} {climbed(operators, words, rank)})"
    while words:
        kind = next(kind for kind, sign in operators if sign == words[0] and kind != "prefix")
        rank = operators.index((kind, words[0]))
        if rank < least:
            break
        sign = words.pop(0)
        if kind == "postfix":
            left = f"({left} {sign})"
        else:
            right = climbed(operators, words, rank + 1 if kind == "left" else rank)
            left = f"({left} {sign} {right})"
    return left


def bracketed(node):
    if node.children is None:
        return node.text
    parts = list(map(bracketed, node.children))
    return f"({' '.join(parts)})" if len(parts) > 1 else parts[0]


@half
@given(seeds)
def test_operators_get_antlrs_tree(rng):
    shapes = {
        "left": "e '{}' e",
        "right": "<assoc=right> e '{}' e",
        "prefix": "'{}' e",
        "postfix": "e '{}'",
    }
    operators = [("left", "+"), *((rng.choice(list(shapes)), sign) for sign in "*!^")]
    operators.append(("prefix", rng.choice("+~")))
    rng.shuffle(operators)
    alternatives = [shapes[kind].format(sign) for kind, sign in reversed(operators)]
    document = antlr(f"e : {' | '.join(alternatives)} | 'n' ;")
    assert not notices(document)
    for _ in range(5):
        words = ["e"]
        for kind, sign in rng.choices(operators, k=4):
            at = rng.choice([i for i, word in enumerate(words) if word == "e"])
            words[at : at + 1] = re.sub("<.*> |'", "", shapes[kind].format(sign)).split()
        words = ["n" if word == "e" else word for word in words]
        parse = document.parser.parse_by(document.lr.table("lalr"), " ".join(words))
        assert list(map(bracketed, document.parser.trees(parse))) == [climbed(operators, words)]


LEXER = "lexer grammar L; import M; PLUS : '+' ;"


def test_the_lexer_beside_a_parser_gives_its_tokens():
    text = "parser grammar P; options { tokenVocab = L; } s : N '+' N PLUS ;"
    document = read(text, ".g4", {"L.g4": LEXER, "M.g4": "lexer grammar M; N : [0-9]+ ;"})
    assert (rules(document), notices(document)) == ("s: 'N' '+' 'N' '+'", [])
    assert document.parser.parse("12 + 3 +").accepted


@pytest.mark.parametrize(
    ("text", "code", "phrase"),
    [
        ("s : ⟦{a}?⟧ A | {b}? B ;", "ambiguous-notation", "predicates such as `{a}?` are ignored"),
        ("s : ⟦A*?⟧ B ;", "ambiguous-notation", "non-greedy"),
        ("import ⟦X⟧; s : t ;", "ambiguous-notation", "imports such as `X` are not read"),
        ("options { tokenVocab=⟦X⟧; } s : A '+' ;", "ambiguous-notation", "count as two terminals"),
        ("options { tokenVocab=⟦X⟧; } s : A ;", "ignored-text", "matches its own name"),
        ("e : ⟦e '<' '<' e⟧ | e '+' e | e '<' e | N ;", "ambiguous-notation", "no table"),
        ("e : e A e | e B e | t ; t : ⟦t B t⟧ | t A t | N ;", "ambiguous-notation", "no table"),
        ("s : C ; ⟦C⟧ : '(' C* ')' ;", "ignored-text", "have no pattern"),
        ("s : C ; mode M; ⟦C⟧ : [a-z] ;", "ignored-text", "have no pattern"),
        ("s : A ⟦t⟧ ;", "undefined-rule", "`t` has no rule"),
        ("s : ⟦t⟧\nt : B ;", "syntax-error", "expected `;`"),
        ("s : ⟦(⟧ A ;", "syntax-error", "never closed"),
        ("s : A ; ⟦s⟧ : B ;", "syntax-error", "has a rule above"),
        ('s : ⟦"a"⟧ ;', "syntax-error", "expected a symbol"),
        ("s : " + "(" * 199 + "⟦(⟧ A" + ")" * 200 + ";", "limit-exceeded", "nested deeper"),
    ],
    ids=lambda value: value[:40],
)
def test_notices(text, code, phrase):
    check_notice(f"grammar G; {text}", ".g4", code, phrase)


def test_what_has_nothing_to_analyse_gets_one_warning():
    check_notice("⟦⟧lexer grammar L; A : 'a' ;", ".g4", "foreign-format", "lexer grammar")
    check_notice("⟦⟧grammar G; s : A B -> ^(A B) ;", ".g", "foreign-format", "ANTLR 3")


def test_wildcards_have_a_limit():
    names = ",".join(f"T{number}" for number in range(1000))
    text = f"grammar G; tokens {{ {names} }} s : ⟦.⟧{' .' * 500} ;"
    check_notice(text, ".g4", "limit-exceeded", "500,000")
