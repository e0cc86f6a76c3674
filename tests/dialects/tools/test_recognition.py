import pytest

from tests.support.grammars import cases
from tests.support.tool_fixtures import check_notice, read

BY_CONTENT = [
    ("Happy", "%name p\n%tokentype { T }\n%%\nE : E '+' T { $1 }"),
    ("Racc", "class Calc\nrule\n  e: e '+' e { result = 1 }\nend"),
    ("Lemon", "e(A) ::= e(B) PLUS e(C). { A = B + C; }"),
    ("ML-Yacc", "%%\n%term A | B\n%nonterm s | t\n%%\ns : A (1)"),
    ("parol", '%start S\n%title "t"\n%%\nS: { "a" };'),
    ("lexer generator", '%option noyywrap\n%%\n"a" { return A; }'),
    ("CUP", "terminal A;\nnon terminal List<S> s;\ns ::= A;"),
    ("CUP", "s ::= A:a {: RESULT = a; :};"),
    ("JavaCC", "options { }\nPARSER_BEGIN(P)\nclass P {}\nPARSER_END(P)"),
    ("GOLD", "\"Start Symbol\" = <S>\n<S> ::= 'a'"),
    ("JSGF", "#JSGF V1.0;\ngrammar g;\npublic <s> = a;"),
    ("tree-sitter", "module.exports = grammar({ name: 'a' })"),
    ("Raku", "grammar G { token TOP { a } }"),
    ("LALRPOP", 'grammar;\npub E: i32 = { "a" => 1 };'),
    ("Xtext", "grammar a.B with org.eclipse.xtext.common.Terminals\nM: name=ID;"),
    ("Langium", "grammar G\nentry Model: name=ID;"),
    ("Treetop", "grammar G\n  rule s\n 'a'\n end\nend"),
    ("ANTLR 2", "class P extends Parser;\ns : A ;"),
    ("ANTLR 3", "grammar G;\noptions { output = AST; }\ns : A ;"),
    ("Grammar-Kit", '{ parserClass="a.B" }\nroot ::= item *'),
    ("PLY", "def p_s(p):\n    's : A'"),
    ("yecc", "Nonterminals s.\nTerminals a.\nRootsymbol s.\ns -> a."),
    ("TatSu", "@@grammar :: G\nstart = 'a' $ ;"),
    ("lelwel", "token A;\nstart s;\ns: A*;"),
    ("BNFC", 'A. E ::= E "+" T ;\nB. E ::= T ;\nC. T ::= Integer ;'),
    ("Ohm", 'G {\n  Exp = "a" -- one\n}'),
    ("nearley", 'main -> "a" {% id %}'),
    ("gocc", 'S : "a" << $0, nil >> ;'),
    ("Lark", 'start: step\n?step: "a"'),
    ("Lark", "start: WORD\n%import common.WORD"),
    ("pegen", "start[int]: a=NAME { a }\nmore[int]: NAME"),
    ("pest", 'pair = { "a" ~ "b" }'),
    ("Instaparse", "sum = num <'+'> num\nnum = #'[0-9]+'"),
    ("Peggy", 'sum = a:term "+" b:sum { return a + b; }'),
    ("ABNF", 'row = cell *("," cell)\ncell = "x" / "y"'),
    ("ABNF", "digit = %x30-39"),
    ("PEG", "Sum <- Term '+' Sum / Term"),
    ("XML", '<?xml version="1.0"?>\n<grammar/>'),
    ("JSON", '{ "rules": [] }'),
]


@pytest.mark.parametrize(("tool", "text"), BY_CONTENT)
def test_another_tools_file_gets_one_warning_by_its_content(tool, text):
    check_notice(f"⟦⟧{text}\n", ".txt", "foreign-format", tool)


@pytest.mark.parametrize(
    ("tool", "suffix", "text"),
    [
        ("Lark", ".lark", 'start: "a"'),
        ("ABNF", ".abnf", 'a = "b"'),
        ("parol", ".par", '%start S\n%%\nS: "a";'),
        ("pegen", ".gram", "start: NAME"),
        ("Happy", ".y", "%tokentype { T }\n%%\nE : T { $1 }"),
    ],
)
def test_or_by_its_extension(tool, suffix, text):
    check_notice(f"⟦⟧{text}\n", suffix, "foreign-format", tool)


@pytest.mark.parametrize(
    ("tool", "text"),
    [
        ("Yacc", "%token A\n%%\ns : A { $$ = $1; } ;"),
        ("Yacc", "%union { int i; }\n%%\ns : 'a' ;"),
        ("Yacc", "s : 'a' { $$ = 1; } ;"),
        ("ocamlyacc", "%token A\n%start s\n%type <int> s\n%%\ns : | A { 1 }"),
        ("Jison", "%lex\n%%\n/lex\n%%\ns : A ;"),
        ("ANTLR", "/* G. */\ngrammar G;\ns : A ;"),
        ("Coco/R", 'COMPILER S\nPRODUCTIONS S = "a".\nEND S.'),
    ],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_format_that_is_read_is_known_by_its_content(tool, text, newline):
    document = read(text.replace("\n", newline), ".grammar")
    assert (document.tree.style.tool, document.grammar.names[0].lower()) == (tool, "s")


@pytest.mark.parametrize(
    ("suffix", "text"),
    [
        (".grammar", "%token A\n%%\ns : A { ',' A } ;"),
        (".grammar", "# grammar G;\ngrammar -> rule | grammar rule"),
        (".grammar", "COMPILER -> PRODUCTIONS a"),
        (".grammar", "s -> '{:' a ':}' | '{%' '%}'  // %ignore x"),
        (".grammar", "stmt ::= id <- expr | x\nexpr ::= a / b"),
        (".grammar", "%notation bnf\n@top Program { e }\ns -> a"),
        (".lark", "%notation bnf\ns -> a"),
        (".y", "s -> a s | b"),
        (".par", "s -> a s | b"),
        (".gram", "s : a s | b"),
    ],
)
def test_plain_rules_are_left_to_the_plain_reader(suffix, text):
    style = read(text, suffix).tree.style
    assert (style.tool, style.foreign) == (None, None)


def test_no_plain_case_is_taken_for_a_tools():
    for name, case in cases("notations", "pitfalls", "textbook", "languages").items():
        assert read(case["text"], ".txt").source.read_only_format is None, name


@pytest.mark.parametrize(
    "text",
    [
        "stmt = loop\n     / call\n     / block\n     / skip",
        'call = name "(" _ args ")"\nargs = name "," _ name\nblock = "{" _ call/name "}"',
    ],
)
def test_a_peg_with_no_code_is_told_by_its_slashes_or_its_white_space(text):
    check_notice(f"⟦⟧{text}\n", ".txt", "foreign-format", "a PEG parser generator")
