"""Pictures show what they should, and nothing in them overlaps."""

import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings

from grammar_ls.ide.document import Document
from grammar_ls.report.lr.views import LrView
from grammar_ls.report.parse import VIEWS, parsed
from grammar_ls.report.pictures import export, railroads, trees
from grammar_ls.report.pictures.automata import MOST_ARROWS, Part, automaton_picture
from grammar_ls.report.pictures.shapes import Box, Group, Text, Track, text_width, ungrouped
from grammar_ls.support.limits import LimitExceeded
from grammar_ls.support.refusal import Refusal
from tests.support.grammars import cases, reduced_rule_sets, simple_text

EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n"
CHAIN = "S -> A ; A\nA -> B\nB -> C\nC -> D\nD -> x\n"
few = settings(max_examples=settings.default.max_examples // 4)


def of_kind(kind, shapes):
    return [shape for shape in ungrouped(shapes) if isinstance(shape, kind)]


def groups(shapes, key):
    return [shape for shape in shapes if isinstance(shape, Group) and key in shape.data]


def svg_texts(lines):
    root = ElementTree.fromstring("\n".join(lines))
    return [text.text for text in root.iter("{http://www.w3.org/2000/svg}text")]


def holds(box, x, y, margin=0):
    return (
        box.x - margin <= x <= box.x + box.width + margin
        and box.y - margin <= y <= box.y + box.height + margin
    )


def assert_tidy(picture, boxes):
    frame = Box(0, 0, picture.width, picture.height)
    for box in boxes:
        assert holds(frame, box.x, box.y) and holds(frame, box.x + box.width, box.y + box.height)
    for a, b in combinations(boxes, 2):
        is_beside = a.x + a.width <= b.x or b.x + b.width <= a.x
        assert is_beside or a.y + a.height <= b.y or b.y + b.height <= a.y


def drawn_moves(view, picture):
    """Read from where each arrow begins and ends, and from the feet of the states."""
    cards = {int(card.data["state"]): card for card in groups(picture.shapes, "state")}
    boxes = {number: card.shapes[0] for number, card in cards.items()}
    assert_tidy(picture, list(boxes.values()))
    moves = []
    for track, head, label in (arrow.shapes for arrow in groups(picture.shapes, "tail")):
        (tail,) = (n for n, box in boxes.items() if holds(box, *track.pieces[0].start, 3))
        (to,) = (n for n, box in boxes.items() if holds(box, *head.tip, 3))
        moves.append((tail, label.text, to))
    for number, card in cards.items():
        for text in of_kind(Text, card.shapes):
            assert holds(boxes[number], text.x + text_width(text.text), text.y)
            if found := re.fullmatch(r"(.*) ⇒ (\d+)", text.text):
                moves.append((number, found[1], int(found[2])))
    return sorted(moves)


def moves_of(view):
    spelled = view.spelling.symbols
    return sorted((s.number, spelled[on], to) for s in view.states for on, to in s.moves.items())


@few
@given(reduced_rule_sets(ebnf=True))
def test_an_automaton_shows_each_move_once(rules):
    view = LrView(Document.of(simple_text(rules)), "lalr")
    assert drawn_moves(view, automaton_picture(view, Part())) == moves_of(view)


def test_a_large_automaton_has_one_arrow_into_each_state_and_loses_no_move():
    view = LrView(Document.of(cases("languages")["minic"]["text"]), "slr")
    picture = automaton_picture(view, Part())
    assert len(moves_of(view)) > MOST_ARROWS
    assert len(groups(picture.shapes, "tail")) == view.size - 1
    assert drawn_moves(view, picture) == moves_of(view)


def test_a_part_of_an_automaton():
    view = LrView(Document.of(EXPRESSIONS), "slr")

    def states(**part):
        picture = automaton_picture(view, Part(**part))
        return [int(card.data["state"]) for card in groups(picture.shapes, "state")]

    assert len(groups(automaton_picture(view, Part()).shapes, "tail")) == 22
    assert states(most=3) == [0, 1, 2]
    assert states(root=2, most=2) == [2, 7]
    assert states(states={1, 6, 7}) == [0, 1, 6]
    texts = svg_texts(export.saved_automaton(view, "svg", Part(most=1, kernels=True)))
    assert texts[:3] == ["State 0", "E' → • E $", "+ 6 by closure"]
    with pytest.raises(Refusal, match="the states 0 to 11"):
        states(root=12)


def test_a_tree_has_its_children_in_order_under_their_parent():
    document = Document.of(EXPRESSIONS)
    (tree,) = document.parser.trees(parsed(document, "id * (id + id) + (id) * id"))
    root = trees.parse_nodes(document, tree)
    picture = trees.tree_picture([root], "")
    texts = of_kind(Text, picture.shapes)
    places = dict(zip(map(id, trees.preorder(root)), texts, strict=True))
    for node in trees.preorder(root):
        below = [places[id(child)] for child in node.children]
        assert places[id(node)].text == node.label
        assert all(text.y > places[id(node)].y for text in below)
        assert below == sorted(below)
    assert_tidy(picture, [Box(t.x - 8, t.y - 9, 16, 18) for t in texts])


@pytest.mark.parametrize(
    ("folds", "labels"),
    [
        (export.Folds(), "S A B C D x ; A B C D x"),
        (export.Folds(chains=True), "S A D x ; A D x"),
        (export.Folds(nodes={2, 7}), "S A B ; A"),
        (export.Folds(chains=True, nodes={3}), "S A C ; A D x"),
    ],
)
def test_a_tree_is_saved_as_it_is_folded(folds, labels):
    document = Document.of(CHAIN)
    lines = export.saved_parse(document, "svg", parsed(document, "x;x"), "tree", folds)
    assert " ".join(svg_texts(lines)) == labels


def test_a_tree_past_the_limit_is_refused_but_graphviz_can_have_it():
    document = Document.of("L -> x L | ε")
    parse = parsed(document, "x " * trees.MAX_NODES)
    with pytest.raises(LimitExceeded, match="limit of 2,000"):
        export.saved_parse(document, "svg", parse, "tree", export.Folds())
    lines = export.saved_parse(document, "dot", parse, "tree", export.Folds())
    assert sum(" -> " in line for line in lines) == 2 * trees.MAX_NODES + 1


@pytest.mark.parametrize("width", [400, 640, 1000])
def test_a_long_rule_wraps_also_inside_its_groups(width):
    words = " ".join(f"'word{number}'" for number in range(12))
    document = Document.of(f"S = {words} ( {words} | '漢字漢字' )* 'end'")
    picture = railroads.rule_picture("S", document.grammar.rules["S"].written, width)
    boxes, texts = of_kind(Box, picture.shapes), of_kind(Text, picture.shapes)
    assert width / 2 < picture.width <= width and len(boxes) == 26
    assert all(text_width(t.text) < box.width for t, box in zip(texts, boxes, strict=True))
    assert_tidy(picture, boxes)


@few
@given(reduced_rule_sets(ebnf=True))
def test_a_track_leads_into_and_out_of_each_box(rules):
    document = Document.of(simple_text(rules))
    for name in document.grammar.names:
        picture = railroads.rule_picture(name, document.grammar.rules[name].written, 300)
        boxes, (track,) = of_kind(Box, picture.shapes), of_kind(Track, picture.shapes)
        assert_tidy(picture, boxes)
        ends = {(round(x, 2), round(y, 2)) for p in track.pieces for x, y in (p.start, p.end)}
        for box in boxes:
            for x in box.x, box.x + box.width:
                assert (round(x, 2), round(box.y + box.height / 2, 2)) in ends


def test_the_users_text_stays_text_in_every_svg():
    word = '</text><a&amp;"]]>'
    document = Document.of(f"S -> '{word}' S | '\x01\uffff' | ε")
    view, parse = LrView(document, "lr1"), parsed(document, word)
    for lines in (
        export.saved_sets(document, "svg", has_rounds=False),
        export.saved_sets(document, "svg", has_rounds=True),
        export.saved_table(document, "svg", "ll"),
        export.saved_table(document, "svg", "lr0"),
        export.saved_automaton(view, "svg", Part()),
        export.saved_diagrams(document, "svg", ["S"]),
        *(export.saved_parse(document, "svg", parse, kind, export.Folds()) for kind in VIEWS),
    ):
        assert any(word in text for text in svg_texts(lines))
