"""Before and after, for each rewrite."""

import importlib
import re
import tomllib
from pathlib import Path

import pytest

import grammar_ls
from grammar_ls.ide.document import Document
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.fix import repair
from grammar_ls.rewrite.text.edits import write
from grammar_ls.support.limits import LimitExceeded
from grammar_ls.support.refusal import Refusal
from tests.support import oracle
from tests.support.fixtures import apply_action, check_rewrite, clean, offered, rules_of

EXAMPLES = tomllib.loads((Path(__file__).parent / "examples.toml").read_text(encoding="utf-8"))

# The action that each module's docstring shows, and the text that the cursor stands before.
DOCUMENTED = {
    "steps.extract": ("Extract into a new rule", None),
    "steps.inline": ("Inline Sign here", "Sign"),
    "steps.left_factor": ("Left-factor S", "S"),
    "steps.left_recursion": ("Remove left recursion from E", "E"),
    "steps.loops": ("Turn the tail rule Tail into a loop", "Tail ="),
    "nearest_else": ("Give each", "if"),
    "open_ended": ("Let", '("+"'),
    "steps.own_level": ("Make sum strictly", '("+"'),
    "steps.regular": ("Make Row LL(1)", "Row"),
    "steps.tail_cascade": ("Make E LL(1)", "E"),
    "steps.precedence": ("Rewrite E by precedence", "E"),
    "text.regroup": ("Merge the alternatives", "S"),
    "steps.to_bnf": ("Convert list from EBNF to BNF", "list"),
    "steps.unfold": ("Make Item LL(1)", "Item"),
    "steps.useless": ("Remove all useless rules", "S"),
    "text.usual_precedence": ("Only declare", "E"),
}


@pytest.mark.parametrize("module", DOCUMENTED)
def test_the_example_that_heads_each_rewrite(module):
    title, place = DOCUMENTED[module]
    text = importlib.import_module(f"grammar_ls.rewrite.{module}").__doc__
    before, after = map(clean, re.findall(r"^(?:Before|After):\n((?:.+\n)+?)(?!  )", text, re.M))
    check_rewrite(title, before.replace(place, f"‸{place}", 1) if place else before, after)


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_example(name, newline):
    title, before, after = (
        EXAMPLES[name][key].replace("\n", newline) for key in ("action", "before", "after")
    )
    assert apply_action(before, title) == after


def test_a_large_cycle_stays_small():
    rules = (
        f"R{i} -> "
        + " | ".join(f"R{(i + step) % 20} t{i}_{step}" for step in (1, 2, 3))
        + f" | a{i}\n"
        for i in range(20)
    )
    before = Document.of("".join(rules))
    after = Document.of(grammar_ls.fix(before.text, ["left-recursion"]).text)
    assert not after.analysis.recursive
    assert len(after.text) < 2 * len(before.text)
    assert oracle.language(rules_of(after), 4) == oracle.language(rules_of(before), 4)


def test_rules_with_a_syntax_error_are_neither_changed_nor_copied():
    titles = offered("A -> ‸B a | x\nB -> A b | 'y\n")
    assert titles["Remove left recursion from A"].disabled == "B has a syntax error"
    assert not any(title.startswith("Inline") for title in titles)


def test_a_loop_with_a_conflict_is_not_copied():
    fixed = grammar_ls.fix("S = (S B | '(' 'x') {S} A | A | ε\nB = '+' A\n").text
    assert fixed.count("{") == 1


def test_a_half_typed_rule_keeps_its_notation():
    after = apply_action("s = (t '+\n‸t = '-'? n\n", "Convert t from EBNF to BNF")
    assert after == "%notation ebnf\ns = (t '+\nt = t' n\nt' = '-' | ε\n"


def test_a_half_typed_recursive_rule_is_not_useless():
    kept = "S -> a | L\nL -> x L | 'y\n"
    assert apply_action(f"‸{kept}U -> u\n", "Remove all useless rules") == kept


def test_a_rewrite_may_not_change_how_a_half_typed_rule_is_read():
    with pytest.raises(Refusal, match="cannot be written"):
        apply_action("s = '+' '-' '*' } .\n‸u = '/'\n", "Remove the unreachable")


def test_growth_has_a_limit():
    text = "S -> " + "A " * 30 + "\n‸A -> a | b\n"
    with pytest.raises(LimitExceeded, match="outgrow the limit"):
        apply_action(text, "Inline A everywhere")


def test_a_choice_that_gave_way_to_a_wider_one_comes_back_when_that_is_opened():
    text = "S -> ε | x | z A | z B\nA -> y\nB -> ε | S | C z | y\nC -> y | S C x\n"
    result = repair(Document.of(text).source)
    assert result.has_changed and not result.refusals


def test_the_guard_refuses_a_step_that_changes_a_long_sentence():
    doc = Document.of(f"S -> {'a ' * 40}B\nB -> b | c\n")
    draft = Draft(doc.source, doc.habits)
    draft.define("B", [("'b'",)])
    with pytest.raises(Refusal, match="would change the language"):
        write(draft)


@pytest.mark.parametrize(
    "text",
    [
        "sum -> sum '+' sum | sum '*' sum | item\nitem -> word | '(' sum ')' ;\nword -> 'w' ;\n",
        "%notation bnf brackets={}\n<l> ::= <l> , <a> | <a> | <b>\n<a> ::= a {<b>}\n<b> ::= b\n",
        "<u> ::= {<l>}* {<a>}+\n<l> ::= <l> , <a> | b\n<a> ::= a {<l>}? ;\n<b> ::= <b> x | y\n",
    ],
    ids=["one rule lacks its terminator", "braces but no parentheses", "braces with an operator"],
)
def test_new_rules_do_not_tip_the_dialect(text):
    result = repair(Document.of(text).source)
    assert not result.refusals and not Document(result.source).analysis.recursive
