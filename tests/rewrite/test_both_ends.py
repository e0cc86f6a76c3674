"""Recursion at both ends, twins, and the matched and open else."""

import random

import pytest

import grammar_ls
from grammar_ls.ide.diagnostics import diagnose
from grammar_ls.ide.document import Document
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.fix import Options, repair
from grammar_ls.rewrite.steps.regular import EndCycle, end_cycles
from grammar_ls.support.limits import Budget
from tests.support import oracle
from tests.support.fixtures import rules_of


def assert_same_language(text, fixed, length=7):
    before, after = (rules_of(Document.of(t)) for t in (text, fixed))
    assert oracle.language(after, length) == oracle.language(before, length)


@pytest.mark.parametrize(
    "text",
    [
        "S -> S S | ( S ) | ε",
        "L -> L ; L | item | ε",
        "E -> E @ E | quote E | E done | n",
        "T -> T T | T star | lam T | x | ( T )",
        "Stmts -> Stmt | Stmts ; Stmt\nStmt -> while c do Stmts | skip | { Stmts }",
    ],
)
def test_it_comes_out_strictly_ll1(text):
    result = grammar_ls.fix(text + "\n")
    assert "allow" not in result.text
    assert oracle.Facts(rules_of(Document.of(result.text))).is_strong(), result.text
    assert_same_language(text, result.text, 6)


def untangled(text):
    """Each draft that the automaton gives, whether it is any better or not."""
    doc = Document.of(text)
    for members in end_cycles(doc.analysis):
        for name in members:
            draft = Draft(doc.source, doc.habits)
            if EndCycle(draft, doc.analysis, members).untangle(name, Budget(10**6)):
                yield draft


def test_symbols_that_must_pair_up_are_left_alone():
    assert not list(untangled("A -> a B | x\nB -> A b\n"))
    assert not list(untangled("A -> a B | x\nB -> A b | A b b | A c\n"))


def test_an_automaton_that_is_proved_exact_has_the_same_language():
    rng, used = random.Random(0), 0
    for _ in range(60):
        shapes = ["{} a", "b {}", "{} {}", "{} c {}", "a {} b", "{}", "ε", "c"]
        lines = []
        for name in "SA":
            chosen = (shape.format(*rng.choices("SA", k=2)) for shape in rng.sample(shapes, 2))
            lines.append(f"{name} -> {' | '.join(chosen)} | x\n")
        text = "".join(lines)
        expected = oracle.language(rules_of(Document.of(text)), 4)
        for draft in untangled(text):
            used += 1
            assert oracle.language(draft.rules, 4, "S") == expected, text
    assert used > 20


IF = "if c then"


@pytest.mark.parametrize(
    ("matched", "open_", "is_folded"),
    [
        (f"{IF} M else M | go", f"{IF} S | {IF} M else O", True),
        (f"{IF} M else M | go | loop M", f"{IF} M | {IF} O | {IF} M else O | loop O", True),
        (f"{IF} M else M | go | loop M", f"{IF} S | {IF} M else O", False),
        (f"{IF} M else M | go", f"{IF} S | {IF} M else O | unless S", False),
        (f"{IF} M else M | go", f"{IF} M | {IF} M else O", False),
    ],
)
def test_matched_and_open_statements_are_folded_only_in_their_exact_form(matched, open_, is_folded):
    text = f"S -> M | O\nM -> {matched}\nO -> {open_}\n".replace(IF, "if")
    result = grammar_ls.fix(text)
    assert any(step.startswith("folded M and O into S") for step in result.steps) == is_folded
    assert_same_language(text, result.text)


ELSE_BESIDE_A_JUMP = "S -> if c then n | if c then S | if c then S else S | "


@pytest.mark.parametrize("others", ["end", "go to n | go sub n"])
def test_a_dangling_else_beside_a_third_form_is_named_and_settled_only_on_request(others):
    before = Document.of(ELSE_BESIDE_A_JUMP + others)
    plain = Document(repair(before.source).source)
    (message,) = [diagnose(plain, finding).message for finding in plain.findings]
    assert message.startswith("dangling else") and "allow" not in plain.text
    settled = Document(repair(before.source, Options(nearest_else=True)).source)
    assert not settled.findings and "(each else goes to the nearest if)" in settled.text
    assert oracle.language(rules_of(settled), 8) == oracle.language(rules_of(before), 8)


def test_a_table_settles_a_dangling_else_beside_a_third_form():
    text = "%nonassoc then\n%nonassoc else\n" + ELSE_BESIDE_A_JUMP + "end"
    assert not Document(repair(Document.of(text).source).source).findings
