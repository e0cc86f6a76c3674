"""Python, Java and C: compiled without warnings, and held to `parse` and to each other."""

from contextlib import suppress
from functools import cache
from itertools import product
from pathlib import Path
from random import Random

import pytest
from hypothesis import settings

from grammar_ls.codegen import decisions
from grammar_ls.codegen.targets import java
from grammar_ls.ide.document import Document
from grammar_ls.ide.generation import generate_parser
from grammar_ls.support.refusal import Refusal
from tests.support.damage import PROGRAMS, random_damage
from tests.support.generated import (
    JAVA,
    LANGUAGES,
    C,
    attempt,
    build,
    load,
    printed,
    printed_by,
    random_grammar,
    run,
    shape,
)
from tests.support.grammars import cases

JSON = (Path(__file__).parents[2] / "docs/examples/json.grammar").read_text(encoding="utf-8")
# These need every kind of statement. One grammar holds them all, as compilers are slow.
PARTS = {
    "A": ("A -> A1 x | A2 y\nA1 -> A1 a | a\nA2 -> a A2 | a", "a x y"),
    "B": ("B -> B < B | B + B | - B | B ! | n", "n < + - !"),
    "C": ("C -> C1 a\nC1 -> a b C1 | ε", "a b"),
    "D": (
        "D -> a D1 | b D2\n"
        + "\n".join(
            f"D{n} -> a D{(n + 1) % 7} | b D{(n + 3) % 7} | x D{2 * n % 7} | y" for n in range(7)
        ),
        "a b x y",
    ),
    "E": ("E -> x E | E1 a\nE1 -> b E2\nE2 -> b E2 | y E3 | ε\nE3 -> x | ε", "a b x y"),
    "F": ("F -> a F1 | y\nF1 -> b F2\nF2 -> a F2 | b F1 | x F | ε", "a b x y"),
    "G": ("G -> G1 G | ε\nG1 -> x y | x $", "x y"),
}
NAMES = r"""
%notation bnf
%start <class> <Parser>
<class> ::= <a b> <a-b> <a_b> <ﬁ> <fi> <2'> <text> <count>
<a b> ::= '\"\"\"' | "'''" | END | end | UNKNOWN
<a-b> ::= '\\' | 'end of input' | '\\u000a' | '??/' | '\\'
<a_b> ::= '{{ x }}' | '*/' | '/*' | '%s' | '??('
<ﬁ> ::= 😀 | Ω | é
<fi> ::= None | 1 | N1 | EOF | _ | '??/'
<2'> ::= ε
<text> ::= ε
<count> ::= ε
<Parser> ::= int <text>
""".replace("Ω", "\u2126")


def random_parts(count):
    """Of so many random grammars, those that get a parser."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(decisions, "MAX_THREADS_OPENED", 100)  # A refusal need not take long here.
        for seed in range(count):
            text = random_grammar(Random(seed), f"_{seed}")
            with suppress(Refusal):
                if "precedence" not in str(generate_parser(Document.of(text)).notes):
                    yield f"S_{seed}", (text, "x y z")


@cache
def mixture():
    """A grammar, and inputs that are right and wrong."""
    rng, inputs = Random(0), ["", "?", "goA.\n\u3000é"]
    parts = PARTS | dict(random_parts(settings().max_examples // 10))
    for name, (_, words) in parts.items():
        short = [w for n in range(6) for w in product(words.split(), repeat=n)]
        inputs += [f"go{name}. {' '.join(w)}" for w in rng.sample(short, min(len(short), 60))]
    for _ in range(100):
        words = PROGRAMS["tiny"].split()
        for place, removed, inserted in (
            random_damage(rng, words) for _ in range(rng.randrange(4))
        ):
            words[place : place + removed] = inserted
        inputs.append("goT " + " ".join(words).replace("; ", ";\n"))
    top = "Top -> goT program | " + " | ".join(f"'go{name}.' {name}" for name in parts)
    tiny = cases("languages")["tiny"]["text"]
    rules = "\n".join(rules for rules, _ in parts.values())
    return (
        f"%notation bnf\n%nonassoc '<'\n%left !\n%left +\n%left -\n{top}\n{rules}\n{tiny}",
        inputs,
    )


def test_the_mixture_has_every_kind_of_statement_and_the_trees_of_parse():
    text, inputs = mixture()
    document, module = Document.of(text), load(text)
    code = generate_parser(document).text
    for sign in "self.settle(", "self.nest(", "level ==", "match state", "back=":
        assert sign in code[code.index("class Parser(") :]
    for one in inputs[::4]:
        (tree, errors), parse = attempt(module, one), document.parser.parse(one)
        assert parse.accepted == (not errors)
        trees = [shape(theirs) for theirs in document.parser.trees(parse)]
        assert len(trees) != 1 or trees == [shape(tree)]


@pytest.mark.parametrize("language", [JAVA, C])
def test_trees_errors_and_partial_trees_are_the_same_in_every_language(tmp_path, language):
    text, inputs = mixture()
    module = load(text)
    assert printed_by(tmp_path, text, language, inputs) == [printed(module, one) for one in inputs]


@pytest.mark.parametrize("language", LANGUAGES)
def test_any_name_and_any_terminal_stay_text(tmp_path, language):
    inputs = [
        '""" end of input {{ x }} 😀 None',
        "''' \\u000a */ \u2126 ??/",
        "END \\ %s e\u0301 N1",
        "int",
        "int int",
        "UNKNOWN ??/ ??( '",
    ]
    outputs = printed_by(tmp_path, NAMES, language, inputs)
    assert [output.split("\n")[0] for output in outputs] == [
        *["class"] * 3,
        "Parser",
        "error: line 1, column 5: expected <end of input> but found 'int'",
        """error: line 1, column 17: expected '😀', 'Ω', 'é' but found "'\"""",
    ]
    assert outputs == printed_by(tmp_path, NAMES, "python", inputs)


@pytest.mark.parametrize("language", LANGUAGES)
def test_as_a_program_it_reads_long_lists_and_refuses_deep_nesting(tmp_path, language):
    grammar = "S -> L ; R | ( S )\nL -> L , n | n\nR -> n T\nT -> , R | ε"
    command, items = build(tmp_path, grammar, language), " , ".join("n" * 21_000)
    done = run(command, "\ufeffn ; n")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout == "S\n  L\n    'n'\n  ';'\n  R\n    'n'\n    T\n"
    done = run(command, f"{items} ; {items}")
    assert (done.returncode, done.stdout.count("'n'")) == (0, 42_000)
    done = run(command, "(" * 30_000)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1)
    assert done.stderr.endswith(": the input is nested too deeply\n")


def test_a_token_is_printed_with_its_kind_and_an_error_with_what_was_expected():
    module = load(JSON)
    assert (
        printed(module, "[1]") == "value\n  array\n    '['\n    value\n      number '1'\n    ']'\n"
    )
    (error,) = attempt(module, '{"a": 1\n  2}')[1]
    assert str(error) == "line 2, column 3: expected ',', '}' but found '2'"


def test_deep_groups_and_wide_rules_compile():
    deep = "".join(f"('a{i}.' " for i in range(60)) + ")*" * 60
    wide = " | ".join(f"'t{i}.' 'u{i % 300}.'" for i in range(300))
    text = f"s = {deep} w\nw = {wide}"
    assert attempt(load(text), "a0. a1. t299. u299.")[1] == []


def test_java_s_limit_is_named(monkeypatch):
    monkeypatch.setattr(java, "MAX_TERMINALS", 3)
    with pytest.raises(Refusal, match="Java's limit is 3 terminals"):
        generate_parser(Document.of("S -> a b c"), "java")


OWN_LEXER = "%token n /[0-9]+/\nE -> E - n | n"
OWN_TREE = "E\n  E\n    n '10'\n  '-'\n  n '2'\n"
DRIVERS = {
    "java": """
        import java.util.List;
        public class Driver {
            public static void main(String[] arguments) throws java.io.IOException {
                Parser.print(Parser.parse(List.of(
                    new Parser.Token(Parser.Kind.N, "10", 1, 1),
                    new Parser.Token(Parser.Kind.MINUS, "-", 1, 3),
                    new Parser.Token(Parser.Kind.N, "2", 1, 4))).tree(), System.out);
                Parser.print(Parser.parse("10 - 2").tree(), System.out);
            }
        }""",
    "c": """
        #define PARSER_NO_MAIN
        #include "parser.c"
        static Token next(void *context) { return *(*(const Token **)context)++; }
        static size_t scan(const char *text, size_t length, Kind *kind, void *context) {
            (void)length, (void)context;
            *kind = *text == '#' ? KIND_SKIP : TOK_N;
            return *text == '#' ? 1 : strspn(text, "0123456789");
        }
        int main(void) {
            const Token tokens[] = {{TOK_N, "10", 2, 1, 1}, {TOK_MINUS, "-", 1, 1, 3},
                                    {TOK_N, "2", 1, 1, 4}, {TOK_EOF, NULL, 0, 1, 5}}, *at = tokens;
            Result results[] = {parse_tokens(next, &at), parse_text("10 #- 2", 7, scan, NULL)};
            for (int i = 0; i < 2; i++) {
                print_tree(results[i].tree, stdout);
                free_result(&results[i]);
            }
        }
        """,
}


@pytest.mark.parametrize("language", [JAVA, C])
def test_the_tokens_can_come_from_the_caller(tmp_path, language):
    done = run(build(tmp_path, OWN_LEXER, language, DRIVERS[language]), "")
    assert (done.returncode, done.stdout, done.stderr) == (0, OWN_TREE * 2, "")


def test_the_tokens_can_come_from_the_caller_in_python():
    module = load(OWN_LEXER)
    tokens = (module.Token(kind, text, 1, 1) for kind, text in [("n", "10"), "--", ("n", "2")])
    assert printed(module, tokens) == OWN_TREE
