"""A generated parser accepts just the grammar's sentences, with the grammar's own trees."""

from itertools import product
from random import Random

import pytest
from hypothesis import given, reject, settings

from grammar_ls.codegen import decisions
from grammar_ls.ide.document import Document
from grammar_ls.support.refusal import Refusal
from tests.support import oracle, shapes
from tests.support.bison import Bison, needs_bison
from tests.support.generated import attempt, is_derivation, leaves, load, shape
from tests.support.grammars import TERMINALS, cases, reduced_rule_sets, simple_text
from tests.support.lr_grammars import operator_grammar, rules_of, with_precedence

INPUTS = [words for length in range(5) for words in product(TERMINALS, repeat=length)]
LANGUAGES = {name: case["text"] for name, case in cases("languages").items()}


def spelled(words):
    return " ".join(word[1:-1] for word in words)


def bracketed(node):
    if not hasattr(node, "rule"):
        return node.text
    return f"{node.rule}[{' '.join(map(bracketed, node.children))}]"


def grouped(node):
    """Brackets only around the nodes that have several children."""
    if not hasattr(node, "rule"):
        return node.text
    inner = " ".join(map(grouped, node.children))
    return f"({inner})" if len(node.children) > 1 else inner


def random_sentence(document, rng, choices=30):
    rules, todo, words = document.grammar.rules, [document.grammar.starts[0]], []
    while todo and choices > 0:
        if (symbol := todo.pop()) in rules:
            todo += reversed(rng.choice(rules[symbol].bodies))
            choices -= len(rules[symbol].bodies) > 1
        else:
            words.append(symbol)
    return (*words, *document.shortest.sentence(reversed(todo)))


@pytest.mark.parametrize(
    ("grammar", "text", "tree"),
    [
        ("E -> E - n | n", "n - n - n", "E[E[E[n] - n] - n]"),
        ("A -> B x | a\nB -> A y | b", "a y x y x", "A[B[A[B[A[a] y] x] y] x]"),
        ('E = (E "+")? "n"', "n + n", "E[E[n] + n]"),
        ("S -> a b c | a b d", "a b d", "S[a b d]"),
        ("S -> V = n | C\nV -> id\nC -> id ( )", "id = n", "S[V[id] = n]"),
        ("S -> A x y | B x z\nA -> a\nB -> a", "a x z", "S[B[a] x z]"),
        ("P -> L a\nL -> a b L | ε", "a b a b a", "P[L[a b L[a b L[]]] a]"),
        ("S -> [ L ] | [ L , ]\nL -> n | L , n", "[ n , n , ]", "S[[ L[L[n] , n] , ]]"),
        ("L -> n T\nT -> , L | ε", "n , n", "L[n T[, L[n T[]]]]"),
        ("S -> A x | B y\nA -> A a | a\nB -> a B | a", "a a a x", "S[A[A[A[a] a] a] x]"),
        ("S -> A x | B y\nA -> A a | a\nB -> a B | a", "a a a y", "S[B[a B[a B[a]]] y]"),
        ("S -> i S | i S e S | x", "i i x e x", "S[i S[i S[x] e S[x]]]"),
        ("S -> A | B | x\nA -> i S\nB -> i S e S", "i i x e x", "S[A[i S[B[i S[x] e S[x]]]]]"),
        ("P -> S ; x\nS -> do S | ( S ) | a | a ;", "do do a ; x", "P[S[do S[do S[a]]] ; x]"),
        ("S -> S S | ( S ) | ε", "( ) ( )", "S[S[( S[] )] S[( S[] )]]"),
        ("S -> y | A S\nA -> x | ε", "x y", "S[A[x] S[y]]"),
        ('S = L*\nL = "x" ("." | $)', "x . x", "S[L[x .] L[x ]]"),
        ("%start A B\nA -> x a\nB -> x b", "x b", "B[x b]"),
    ],
)
def test_every_node_is_an_alternative_as_written(grammar, text, tree):
    assert bracketed(load(grammar).parse(text)) == tree


@pytest.mark.parametrize(
    ("grammar", "text", "tree"),
    [
        ("E -> E - E | E * E | - E | n", "- n * n - n - n", "((((- n) * n) - n) - n)"),
        ("%left not\n%left +\nE -> not E | E + E | n", "n + not n + n", "(n + (not (n + n)))"),
        ("%left +\n%left *\nE -> E Op E | n\nOp -> + | *", "n + n * n + n", "((n + (n * n)) + n)"),
        (
            "%left -\n%left *\n%left U\nE -> E - E | E * E | - E %prec U | n",
            "- n * n",
            "((- n) * n)",
        ),
        (
            "%left +\n%left -\nE -> B | N | n\nB -> E + E\nN -> - E",
            "- n + n + n",
            "(((- n) + n) + n)",
        ),
        ("%left +\n%left .\nE -> E + E | V\nV -> n | E . n", "n + n . n", "(n + (n . n))"),
        ("%left +\nE -> E + E | let E in E | n", "n + let n in n + n", "(n + (let n in (n + n)))"),
        ("%right ?\n%left +\nE -> E ? E : E | E + E | n", "n ? n : n + n", "(n ? n : (n + n))"),
        ("%left +\n%left !\nR -> R + R | R R | R ! | a", "a + a a ! a", "(a + ((a (a !)) a))"),
        ("%left !\n%left -\nR -> R R | R ! | - R | a", "a a !", "(a (a !))"),
        ("%left !\n%left -\nR -> R R | R ! | - R | a", "- a !", "((- a) !)"),
        ("%left +\n%left *\nS -> n = E | E\nE -> E + E | E * E | n", "n * n + n", "((n * n) + n)"),
        ("%left +\nE -> E + E | T\nT -> n | n + all", "n + n + n", "((n + n) + n)"),
        ("%left +\nE -> E + E | T\nT -> n | n + all", "n + n + all", "(n + (n + all))"),
    ],
)
def test_operators_nest_as_in_yacc(grammar, text, tree):
    assert grouped(load(grammar).parse(text)) == tree


@settings(max_examples=settings().max_examples // 5)
@given(reduced_rule_sets() | reduced_rule_sets(ebnf=True))
def test_random_grammars_give_their_own_sentences_and_trees(rules):
    text = simple_text(rules)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(decisions, "MAX_THREADS_OPENED", 100)  # A refusal need not take long here.
        try:
            module = load(text)
        except Refusal:
            reject()
    sentences, parser = oracle.language(rules, 4), Document.of(text).parser
    for words in INPUTS:
        tree, errors = attempt(module, spelled(words))
        assert (not errors) == (words in sentences)
        assert is_derivation(rules, tree)
        if not errors:
            assert [leaf.text for leaf in leaves(tree)] == spelled(words).split()
        elif len(words) < 3:
            parse = parser.parse(spelled(words))
            assert errors[0].column == parse.lexemes[parse.outcome.stopped_at].start + 1
            expected = {"$" if kind == module.END else f"'{kind}'" for kind in errors[0].expected}
            assert expected == set(parse.outcome.expected)


@pytest.mark.parametrize("name", [name for name in LANGUAGES if name not in ("lua", "sql")])
def test_course_languages_need_no_fix(name):
    document, module, rng = Document.of(LANGUAGES[name]), load(LANGUAGES[name]), Random(name)
    for _ in range(20):
        words = random_sentence(document, rng)
        tree = module.parse(spelled(words))
        assert [f"'{leaf.kind}'" for leaf in leaves(tree)] == list(words)
        assert is_derivation(rules_of(document), tree)
    assert not any(
        "state" in m.__code__.co_varnames for m in vars(module.Parser).values() if callable(m)
    )


def test_many_rules_that_begin_alike_are_opened_together():
    tree = load(shapes.wide(150)).parse("a t149")
    assert bracketed(tree) == "S[A149[a t149]]"


@needs_bison
@pytest.mark.parametrize("seed", range(settings().max_examples // 10))
def test_operator_trees_and_errors_are_bisons(seed):
    rng = Random(seed)
    rules, levels = operator_grammar(rng, complete=True)
    text = with_precedence(rules, levels)
    bison, module, document = Bison(rules, levels), load(text), Document.of(text)
    for _ in range(30):
        words = random_sentence(document, rng, choices=8)
        tree, errors = attempt(module, spelled(words))
        theirs = bison.parse(words)
        assert (None if errors else repr(shape(tree))) == (theirs and repr(theirs).replace('"', ""))
