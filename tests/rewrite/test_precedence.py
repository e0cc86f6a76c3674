"""Precedence means the tree that Yacc builds."""

import random

import pytest

import grammar_ls
from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.document import Document
from grammar_ls.report.repair import repair_lines
from grammar_ls.rewrite.fix import Options, repair
from tests.support import oracle
from tests.support.bison import Bison, needs_bison
from tests.support.fixtures import apply_action, offered, rules_of
from tests.support.operators import greedy_parser, operand_ends, random_operators, spans, trees


def repaired(text, **options):
    return Document(repair(Document.of(text).source, Options(**options)).source)


def fixed(text, **options):
    """With what `fix` says, which takes a search for each conflict that is left."""
    before = Document.of(text)
    result = repair(before.source, Options(**options))
    after = Document(result.source)
    return after, "\n".join(repair_lines(before, after, result))


def brackets(rules, words):
    """The one tree of some words, as text."""

    def text(tree):
        if isinstance(tree, str):
            return tree[1:-1]
        inner = " ".join(map(text, tree[1]))
        return f"({inner})" if len(tree[1]) > 1 else inner

    (tree,) = trees(rules, next(iter(rules)), tuple(f"'{word}'" for word in words.split()))
    return text(tree)[1:-1]


@needs_bison
@pytest.mark.parametrize("seed", range(40))
def test_the_cascade_has_bisons_tree_and_no_other(seed):
    rng = random.Random(seed)
    operators = random_operators(rng, ("left", "left", "right", "nonassoc"))
    bison = Bison({"E": operators.bodies}, operators.levels)
    after = repaired(operators.text, only=["precedence"])
    assert not [finding for finding in after.findings if finding.code not in NOT_LL1]
    for _ in range(8):
        sentence = operators.sentence(rng, 4)
        theirs = bison.parse(sentence)
        ours = [spans(tree) for tree in trees(rules_of(after), "E", sentence)]
        assert ours == ([] if theirs is None else [spans(theirs)]), (operators.text, sentence)


@needs_bison
@pytest.mark.parametrize("seed", range(40))
def test_a_greedy_parser_of_the_repair_gives_each_operator_bisons_last_operand(seed):
    rng = random.Random(seed)
    operators = random_operators(rng)
    bison = Bison({"E": operators.bodies}, operators.levels)
    after, said = fixed(operators.text)
    assert after.findings == [], (operators.text, said)
    parse = greedy_parser(rules_of(after))
    for _ in range(12):
        sentence = operators.sentence(rng, 5)
        theirs, ours = operand_ends(bison.parse(sentence)), operand_ends(parse(sentence))
        assert {at: ours.get(at) for at in theirs} == theirs, (operators.text, sentence)


@needs_bison
@pytest.mark.parametrize("seed", range(15))
def test_the_strict_cascade_has_bisons_tree_or_none_and_says_so(seed):
    rng = random.Random(seed)
    operators = random_operators(rng)
    bison = Bison({"E": operators.bodies}, operators.levels)
    after, said = fixed(operators.text, only=["precedence"], strict=True)
    for _ in range(8):
        sentence = operators.sentence(rng, 3)
        ours = [spans(tree) for tree in trees(rules_of(after), "E", sentence)]
        assert ours == [spans(bison.parse(sentence))] or (not ours and "narrows" in said)
    assert oracle.Facts(rules_of(repaired(operators.text, strict=True))).is_strong(), operators.text


LET = "%left +\n%left *\nE -> E + E | E * E | let x = E in E | n | [ E ]\n"


@pytest.mark.parametrize(
    ("text", "words", "tree"),
    [
        ("%left not\n%left +\nE -> not E | E + E | n", "n + not n + n", "n + (not (n + n))"),
        (LET, "n * let x = n in n + n", "n * (let x = n in (n + n))"),
        ("%left + -\n%left *\nE -> E + E | E * E | - E | n", "n * - n * n", "n * (- (n * n))"),
        ("%left !\n%left +\nE -> E ! | E + E | n", "n + n ! + n", "((n + n) !) + n"),
        ("%left or\n%left *\nE -> E or E | E E | E * | a", "a a * a or a", "((a (a *)) a) or a"),
        ("%left app\n%left +\nE -> E + E | E E %prec app | a", "a a + a", "a (a + a)"),
        ("E -> E Op E | n\nOp -> + | * | -", "n - n * n + n", "(n - (n * n)) + n"),
        (
            "%right =\n%left +\n%left .\nE -> L = E | L | E + E | n\nL -> v | E . v",
            "n + n . v = n + n",
            "n + (n . v = (n + n))",
        ),
    ],
)
def test_trees(text, words, tree):
    after = repaired(text + "\n", only=["precedence"])
    assert brackets(rules_of(after), words) == tree
    assert "unreachable-rule" not in [finding.code for finding in after.findings]


def test_an_open_ended_construct_is_written_once_and_a_comment_says_how_far_it_reaches():
    after, said = fixed(LET)
    assert after.text.count("let x") == 1
    assert after.text.count("allow first-follow-conflict (an open-ended let reaches") == 2
    assert said.endswith("LL(1) but for allowed conflicts")
    assert grammar_ls.fix(after.text).text == after.text


def test_strictly_it_needs_brackets_and_the_title_says_so():
    title = "Make E strictly LL(1) (an open-ended operand will need brackets)"
    after = Document.of(apply_action(LET.replace("E ->", "‸E ->"), title))
    assert after.analysis.is_ll1 and "allow" not in after.text
    assert after.parser.parse("n + [ let x = n in n ]").accepted
    assert not after.parser.parse("n + let x = n in n").accepted


def test_a_cascade_by_hand_gets_the_same_two_answers():
    text = 'sum = product ‸("+" product)*\nproduct = atom ("*" atom)*\natom = "n" | "fun" sum\n'
    menu = offered(text)
    assert menu['Let `"fun"` reach as far right as possible'].preferred
    assert Document.of(apply_action(text, "Let")).findings == []
    assert Document.of(apply_action(text, "Make sum strictly")).analysis.is_ll1


def test_fix_all_neither_narrows_nor_silences():
    after = repaired(LET, is_safe=True)
    assert "allow" not in after.text


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        ("%left or\n%left *\nE -> E or E | E E | E * | a", "juxtaposition in E has no level"),
        ('%left "+"\n%left "*"\ne = "n" ("+" e | "*" e)*', 'not applied to `"+"` and `"*"` in e'),
        (
            "%left +\n%left .\nE -> E + E | L | n\nL -> L ! | E . v",
            "the table was not applied where E begins with itself by way of L",
        ),
        (
            "%left else\n%left then\nS -> if c then S | if c then S else S | go",
            "the table was not applied to `else` in S",
        ),
        (
            "%left (\n%left +\n%left [\nE -> E + E | E Args | n\nArgs -> ( E ) | [ E ]",
            "which the table ranks differently",
        ),
    ],
)
def test_a_table_is_never_passed_over_in_silence(text, remark):
    notation = "ebnf" if '"' in text else "bnf"
    assert remark in fixed(f"%notation {notation}\n{text}\n")[1]


def test_the_recursion_of_new_levels_is_not_said_to_have_been_hidden():
    after, said = fixed("E -> E + E | E * E | n\n", only=["precedence"])
    assert len(after.findings) == 2 and "hid them" not in said


def test_a_table_that_shifts_the_else_settles_it():
    text = "%nonassoc then\n%nonassoc else\nS -> if c then S | if c then S else S | go\n"
    after, said = fixed(text)
    assert after.findings == [] and "gave each `else` to the nearest `if`" in said


@pytest.mark.parametrize(
    ("others", "table"),
    [("E <> E", "%left and\n%left = <>\n"), ("E == E", "%right =\n%left and\n%left ==\n")],
)
def test_an_undeclared_equals_sign_compares_unless_another_sign_does(others, table):
    text = f"E -> E and E | E = E | {others} | id\n"
    assert repair(Document.of(text).source).source.tree.text.startswith(table)


@pytest.mark.parametrize("strict", [False, True])
def test_a_chain_that_nonassoc_no_longer_rejects_is_remarked_on(strict):
    text = "%right not\n%nonassoc <\n%left +\nE -> E < E | E + E | not E | id\n"
    result = repair(Document.of(text).source, Options(strict=strict))
    is_accepted = Document(result.source).parser.parse("not id < id < id").accepted
    assert is_accepted != strict
    assert [remark.kind for remark in result.remarks] == ([] if strict else ["chain-accepted"])
