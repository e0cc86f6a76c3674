"""What `generate` says about a parser, and why it refuses."""

import pytest

from grammar_ls.ide.document import Document
from grammar_ls.ide.generation import generate_parser
from grammar_ls.support.refusal import Refusal
from tests.support.command import run
from tests.support.generated import attempt, load

ALLOW = "# grammar-ls: allow first-first-conflict\n"
MIRROR = "S -> a S a | b S b | ε\n"


def generated(text, *arguments):
    return generate_parser(Document.of(text), *arguments)


@pytest.mark.parametrize(
    ("grammar", "notes"),
    [
        ("E -> E + n | n", []),
        ("%left +\nE -> E + E | n", []),
        ("S -> if S | if S else S | x", ["each `else` goes to the nearest `if`"]),
        ("E -> E + E | E * E | n", ["in E, the usual precedence is taken for `+` and `*`"]),
        (
            "S -> A A\nA -> a A | ε",
            ["in S, where `a` can go on with two nested parts, the inner one takes it"],
        ),
        (
            "S -> A | B\nA -> x\nB -> x",
            ["S is ambiguous; of two trees, the parser builds the earlier alternative's"],
        ),
    ],
)
def test_each_choice_that_is_made_for_the_user_has_a_note(grammar, notes):
    assert generated(grammar)[1:] == (notes, [])


@pytest.mark.parametrize(
    ("grammar", "reason"),
    [
        (MIRROR, "line 1: S cannot choose at the dot in `b • b`"),
        (
            "S -> go C\nC -> E < E | ( C )\nE -> n | ( E )",
            "line 2: C cannot choose at the dot in `go • (`",
        ),
        (
            "E -> E foo E | E bar E | n",
            "E has two trees for `n foo n foo n`; declare `foo` and `bar`",
        ),
        ("S -> a S", "line 1: S derives no sentence"),
        ("%token t /a\\Kb/\nS -> t", "line 1: the pattern of `t` cannot be matched in Python"),
    ],
)
def test_a_refusal_names_the_rule_and_an_input(grammar, reason):
    with pytest.raises(Refusal) as refusal:
        generated(grammar)
    assert reason in str(refusal.value)


def test_a_comment_is_advised_only_where_it_helps():
    with pytest.raises(Refusal, match=ALLOW.strip()):
        generated(MIRROR)
    with pytest.raises(Refusal, match=r"change the rule$"):
        generated("A -> P A x | y\nP -> p | ε")


def test_an_allowed_conflict_is_still_put_off_if_it_can_be():
    text = "%accept a c\n# grammar-ls: allow common-prefix\nS -> a b | a c"
    assert generated(text).warnings == []
    assert attempt(load(text), "a c")[1] == []


def test_a_forced_choice_and_the_example_that_it_loses_are_warned_of():
    forced, example = generated(f"%accept a a\n%reject a b\n{ALLOW}{MIRROR}").warnings
    assert "the parser may reject some sentences" in forced
    assert example == "line 1: the parser rejects `a a`, against its %accept"


def test_examples_are_run_with_precedence():
    text = "%nonassoc <\n%reject n < n < n\n%reject n < n\nE -> E < E | n"
    assert generated(text).warnings == ["line 3: the parser accepts `n < n`, against its %reject"]


@pytest.mark.parametrize("name", ["my-parser", "class", "Node", "String", "2nd"])
def test_a_java_class_needs_a_name_that_compiles(name):
    with pytest.raises(Refusal, match="choose another file name"):
        generated("S -> a", "java", name)


@pytest.mark.parametrize(
    ("arguments", "sign"),
    [
        (["Calc.java"], "public final class Calc {"),
        (["calc.C"], "static Node *parse_S("),
        (["calc.txt"], "def parse_S("),
        (["calc.txt", "--language", "java"], "public final class Parser {"),
    ],
)
def test_the_language_is_the_option_or_else_the_suffix(tmp_path, arguments, sign):
    done = run("generate", "-", "-o", *arguments, stdin="S -> if S | if S else S | x", cwd=tmp_path)
    assert (done.returncode, done.out) == (0, "")
    assert done.err == "note: each `else` goes to the nearest `if`\n"
    assert sign in (tmp_path / arguments[0]).read_text(encoding="utf-8")
