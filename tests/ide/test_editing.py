"""Navigation, rename, completion, colours, hints and the outline."""

import pytest

from grammar_ls.dialects.reader import read
from grammar_ls.ide import navigation, structure
from grammar_ls.ide.completion import MAX_ITEMS, complete
from grammar_ls.ide.diagnostics import summary
from grammar_ls.ide.highlighting import highlights
from grammar_ls.ide.hints import hints
from grammar_ls.ide.indentation import align_bar
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.edit import Edit, applied
from grammar_ls.syntax.tree import Span
from tests.support.fixtures import document, marked


def bracketed(doc, spans):
    return applied(doc.text, [Edit(*span, f"[{doc.text[slice(*span)]}]") for span in spans])


def renamed(text, name):
    doc, span = marked(text)
    return applied(doc.text, navigation.rename(doc, span.start, name))


def labels(text):
    doc, span = marked(text)
    return [item.label for item in complete(doc, span.start).items]


def completed(text):
    """The text after each item that begins with what is typed, as the strictest editor filters."""
    doc, span = marked(text)
    found = complete(doc, span.start)
    fitting = [i for i in found.items if i.filter_text.startswith(doc.text[slice(*found.span)])]
    return [applied(doc.text, [Edit(*found.span, item.text)]) for item in fitting]


def test_a_definition_is_every_rule_of_the_name():
    doc, span = marked("S -> ‸T\nT -> a\nT -> b T")
    assert bracketed(doc, navigation.definitions(doc, span.start)) == "S -> T\n[T] -> a\n[T] -> b T"


def test_references_include_directives_and_every_spelling_but_no_comment():
    doc, span = marked("%left if\nS -> ‸if S | 'if' # if")
    spans = [use.span for use in navigation.references(doc, span.start)]
    assert bracketed(doc, spans) == "%left [if]\nS -> [if] S | ['if'] # if"


@pytest.mark.parametrize(
    ("before", "name", "after"),
    [
        ("%start T\n‸T -> a T | 'T' # T", "U'", "%start U'\nU' -> a U' | 'T' # T"),
        ("<a> ::= x <‸a> | y", "two words", "<two words> ::= x <two words> | y"),
        ("S->a‸Tb\nT->cT|d", "X", "S->aXb\nX->cX|d"),
        ("s = ‸digit '+'\ndigit = [0-9]", "d", "s = d '+'\nd = [0-9]"),
    ],
)
def test_rename(before, name, after):
    assert renamed(before, name) == after


@pytest.mark.parametrize(
    ("text", "name", "reason"),
    [
        ("‸S -> a T\nT -> b", "T", "already"),
        ("‸S -> a", "a", "is a terminal"),
        ("‸S -> a", "two words", "cannot be a name"),
        ("‸S -> a", "", "cannot be a name"),
        ("‸S -> a", "eps", "empty string"),
        ("‸S->aSb|c", "Long", "letters notation"),
        ("S -> ‸a", "b", "only a rule"),
    ],
)
def test_rename_is_refused(text, name, reason):
    with pytest.raises(Refusal, match=reason):
        renamed(text, name)


def test_completion():
    assert labels("S -> a Term\nTerm -> 'b' ‸") == ["S", "Term", "a", "'b'", "ε"]
    assert labels("%start ‸\nS -> a") == ["S"]
    assert labels("%notation ‸\nS -> a") == ["bnf", "ebnf", "letters"]
    assert "%accept" in labels("%a‸\nS -> a")
    assert "common-prefix" in labels("# grammar-ls: allow ‸\nS -> a")
    assert labels("S -> a # b‸") == []


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("S -> a | eps‸", ["S -> a | ε"]),
        ("S -> a | epsilon‸", ["S -> a | ε"]),
        ("S -> a | \\eps‸", ["S -> a | ε"]),
        ("S -> a | \\vareps‸", ["S -> a | ε"]),
        ("S->aSb|eps‸", ["S->aSb|ε"]),
        ("S->aSb|\\e‸", ["S->aSb|ε"]),
        ("S \\to‸", ["S →"]),
        ("S -> T\nT'\\right‸", ["S -> T\nT'→"]),
        ("S -> \\‸", ["S -> ε", "S -> →"]),
        ("S -> a '\\t‸", []),
        ("S -> a '\\t‸'", []),
        ("S -> a # \\to‸", []),
        ("S -> a\n%token a /\\t‸", []),
    ],
)
def test_the_signs_are_offered_by_their_names(before, after):
    assert completed(before) == after


def test_the_empty_string_is_offered_among_too_many_rules():
    rules = "".join(f"Step{i} -> a\n" for i in range(2 * MAX_ITEMS))
    assert labels(f"{rules}S -> eps‸") == ["ε"]


@pytest.mark.parametrize("typed", ["<m", "<my", "<my ", "<my l", "<my long i", "<my long item"])
def test_a_name_with_spaces_is_completed_whole(typed):
    rules = "<s> ::= x\n<my long item> ::= y | "
    assert completed(f"{rules}{typed}‸") == [f"{rules}<my long item>"]


def test_the_pieces_of_an_open_name_are_not_offered():
    assert labels("<s> ::= x <my i‸\n<my item> ::= y") == ["<my item>"]
    assert labels("<s> ::= x <my‸\n<my item> ::= y") == ["<s>", "<my item>"]


def test_a_less_than_sign_opens_no_name():
    assert completed("<s> ::= item < it‸") == ["<s> ::= item < item"]
    assert completed("S -> item <b it‸") == ["S -> item <b item"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("S -> a\n   | b\n|‸", "S -> a\n   | b\n   |"),
        ("S -> a\r\n\t| b\r\n|‸ c", "S -> a\r\n\t| b\r\n\t| c"),
        ("S -> a\n   | b\n |‸", "S -> a\n   | b\n |"),
        ("S -> a\n   | b\n| c |‸", "S -> a\n   | b\n| c |"),
        ("S -> a\n|‸", "S -> a\n|"),
        ("|‸\n  | a", "|\n  | a"),
    ],
)
def test_a_bar_typed_at_the_margin_moves_under_the_bar_above(before, after):
    doc, span = marked(before)
    assert applied(doc.text, align_bar(doc.lines, span.start)) == after


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("S -> ( S ) | ε", "nonterminal operator terminal nonterminal terminal operator empty"),
        ("S = ( '+' )*", "nonterminal operator operator terminal operator operator"),
        (
            "%token n /x/ # c\nS -> n",
            "directive terminal pattern comment nonterminal operator terminal",
        ),
        ("S->aS|eps", "nonterminal operator terminal nonterminal operator empty"),
    ],
)
def test_colours_show_how_the_file_was_read(text, roles):
    assert [found.role for found in highlights(read(text), Span(0, len(text)))] == roles.split()


def test_hints_give_each_predict_set_and_shorten_a_long_one():
    doc = document("S -> T z\nT -> a | b | c | d | e f | g | ε")
    edits = [Edit(at, at, label) for at, label in hints(doc, Span(0, len(doc.text)))]
    assert applied(doc.text, edits) == (
        "S -> T z{ z a b c d … +2 }\n"
        "T -> a{ a } | b{ b } | c{ c } | d{ d } | e f{ e } | g{ g } | ε{ z }"
    )


def test_outline_folds_and_selections():
    doc, span = marked("# one\n# two\ns = 'a'\n  | '+' (t ‸t)*\nt = 'b'\nt = 'c'")
    assert [(s.name, s.detail) for s in structure.symbols(doc)] == [("s", "start"), ("t", "")]
    assert sorted(structure.folds(doc)) == [(0, 1, True), (2, 3, False), (4, 5, False)]
    grown = [doc.text[slice(*found)] for found in structure.selection_spans(doc, span.start)]
    assert grown[2:] == ["'+' (t t)*", "(t t)*", "t t", "t"]


def test_the_summary_has_the_verdict_the_notation_and_the_start():
    assert summary(document("S -> a")) == "LL(1) · bnf · start: S"
    assert summary(document("s = '+'* '+'")) == "not LL(1): 1 conflict · ebnf · start: s"
