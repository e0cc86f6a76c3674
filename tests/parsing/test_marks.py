"""The nodes that each step of a trace is about."""

from itertools import product

from hypothesis import given, settings

from grammar_ls.ide.document import Document
from grammar_ls.parsing.marks import marks
from grammar_ls.report.parse import parsed, traces
from tests.support.grammars import TERMINALS, reduced_rule_sets, simple_text

LIST = "L = '[' I (',' I)* ']'\nI = 'n'\n"


def preorder(node):
    return [node, *(inner for child in node.children or () for inner in preorder(child))]


def stepped(document, parse):
    """The action of each step but the last, the nodes, and the marks."""
    actions = [row.action for row in traces(document, parse)[0]][:-1]
    return actions, preorder(document.parser.trees(parse)[0]), marks(document.grammar, parse, 999)


def marked(text, sentence, method):
    document = Document.of(text)
    actions, nodes, found = stepped(document, parsed(document, sentence, method))
    words = (" ".join(nodes[n].text or nodes[n].symbol for n in step) for step in found.current)
    return list(zip(actions, words, strict=True))


def test_a_loop_marks_what_it_has_still_to_match_and_at_its_end_its_rule():
    steps = marked(LIST, "[n,n,n]", "ll")
    assert [nodes for action, nodes in steps if action.startswith("(")] == [", I , I", ", I", "L"]


def test_bottom_up_a_loop_marks_what_it_has_matched():
    steps = marked(LIST, "[n,n,n]", "lalr")
    assert [nodes for action, nodes in steps if "* →" in action] == ["", ", I", ", I , I"]


def test_a_grammar_that_writes_the_end_of_input():
    for method in "ll", "lalr":
        assert "a" in dict(marked("S -> A $\nA -> a\n", "a", method)).values()


@settings(max_examples=settings.default.max_examples // 3)
@given(reduced_rule_sets(ebnf=True))
def test_each_node_is_made_by_a_step_that_names_it(rules):
    document = Document.of(simple_text(rules))
    inputs = [words for length in range(3) for words in product(TERMINALS, repeat=length)]
    for words, method in product(inputs, ("ll", "lalr")):
        parse = parsed(document, " ".join(word[1:-1] for word in words), method)
        if not parse.accepted:
            continue
        actions, nodes, found = stepped(document, parse)
        assert len(found.current) == len(actions) and len(set(found.made)) == len(nodes)
        for number, (node, step) in enumerate(zip(nodes, found.made, strict=True)):
            assert found.current[step] == [number]
            if node.children is None:
                assert actions[step].startswith("match" if method == "ll" else "shift")
            else:
                assert f" {node.symbol} → " in f" {actions[step]}"
            below = found.made[number : number + len(preorder(node))]
            assert step == (min(below) if method == "ll" else max(below))
