import pytest

from grammar_ls.ide.actions.offer import actions
from tests.support.fixtures import apply_action, marked, offered


@pytest.mark.parametrize(
    ("title", "before", "after"),
    [
        (
            "Change to Statement",
            "B -> ‸Statment ; Statment\nStatement -> a",
            "B -> Statement ; Statement\nStatement -> a",
        ),
        ("Create the rule <t>", "<s> ::= a ‸<t> # c\n", "<s> ::= a <t> # c\n<t> ::= ε\n"),
        ("Declare it as a terminal", "<s> ::= a ‸<t>\n", "%token <t>\n<s> ::= a <t>\n"),
        ("Remove the duplicate", "S -> a | b | ‸a # c\n", "S -> a | b # c\n"),
        ("Remove the unreachable", "S -> a\n‸U -> b\n", "S -> a\n"),
        (
            "Add `%start M`",
            "# doc\nO -> +\n‸M -> N O\nN -> n\n",
            "%start M\n# doc\nO -> +\nM -> N O\nN -> n\n",
        ),
        ("Make U a start symbol too", "S -> a\n‸U -> b\n", "%start S U\nS -> a\nU -> b\n"),
        ("Read this file as ebnf", "‸l -> i { , i }\n", "%notation ebnf\nl -> i { , i }\n"),
        ("Replace `e` with ε", "S -> a S | ‸e\n", "S -> a S | ε\n"),
        (
            "Change to `T E'`",
            "E -> T E'\nE' -> +‸TE' | ε\nT -> x",
            "E -> T E'\nE' -> +T E' | ε\nT -> x",
        ),
        ("Quote `e`", "S -> a S | ‸e\n", "S -> a S | 'e'\n"),
        (
            "Make this text a comment",
            "‸A title, in words\n\nS -> a\n",
            "# A title, in words\n\nS -> a\n",
        ),
        (
            "Allow this conflict",
            "S -> A a\r\nA -> ‸a | ε\r\n",
            "S -> A a\r\n# grammar-ls: allow first-follow-conflict\r\nA -> a | ε\r\n",
        ),
        (
            "Only declare",
            "%left * # tight\nE -> ‸E * E | E + E | E / E | E ^ E | n\n",
            "%left +\n%left * / # tight\n%right ^\nE -> E * E | E + E | E / E | E ^ E | n\n",
        ),
        (
            "Only declare",
            "E -> ‸E * E | E + E | E ^ E | - E | n\n",
            "%left +\n%left *\n%right -\n%right ^\nE -> E * E | E + E | E ^ E | - E | n\n",
        ),
    ],
)
def test_the_fix(title, before, after):
    assert apply_action(before, title) == after


@pytest.mark.parametrize(
    ("text", "title"),
    [
        ("E -> ‸E + n | n", "Remove left recursion from E"),
        ("%left +\nE -> ‸E + E | n", "Make E LL(1)"),
        ("S -> ‸a b | a c", "Left-factor S"),
        ("S -> ‸A | a b\nA -> a", "Make S LL(1)"),
        ("S -> A a\nA -> ‸a | ε", "Make A LL(1)"),
    ],
)
def test_a_fixable_diagnostic_has_one_preferred_fix(text, title):
    assert [action.title for action in actions(*marked(text)) if action.preferred] == [title]


def test_a_rule_with_no_base_case_gets_an_explanation():
    assert "has no base case" in offered("S -> ‸S a")["Remove left recursion from S"].disabled


def test_a_conflict_with_no_repair_can_only_be_allowed():
    fixes = offered("S -> ‸A | B\nA -> a A b | 0\nB -> a B b b | 1")
    assert [title for title, action in fixes.items() if action.kind == "quickfix"] == [
        "Allow this conflict in S (first-first-conflict)"
    ]


def test_the_title_says_when_the_language_narrows():
    titles = offered("%nonassoc <\nE -> ‸E < E | n")
    assert "Rewrite E by precedence (%nonassoc narrows the language)" in titles


def test_another_tools_file_gets_no_action():
    assert offered("@top P { e }\nE -> ‸E + n | n") == {}
