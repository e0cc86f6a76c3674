"""The kinds of dangling else are named, and only those are settled that lose no sentence by it."""

import pytest

from grammar_ls.ide.document import Document
from grammar_ls.rewrite.fix import Options, repair
from tests.support import oracle
from tests.support.fixtures import diagnostics, rules_of
from tests.support.operators import greedy_parser


def settled(text):
    return Document(repair(Document.of(text).source, Options(nearest_else=True)).source)


@pytest.mark.parametrize(
    "text",
    [
        's = "if" s {"elsif" s} ["else" s] | "go"\n',
        "S -> if S Rest | go\nRest -> elsif S Rest | else S | ε\n",
        "S -> if S Elsifs Else | go\nElsifs -> elsif S Elsifs | ε\nElse -> else S | ε\n",
    ],
)
def test_a_dangling_elsif_is_named_and_goes_to_the_nearest_if(text):
    found = diagnostics(text)
    assert all(d.message.startswith("dangling else") for d in found)
    assert "elsif" in found[0].message and "add a closing word" in found[0].outlook[-1]
    after = settled(text)
    assert after.findings == []
    parse = greedy_parser(rules_of(after))
    assert all(map(parse, oracle.language(rules_of(Document.of(text)), 8)))


@pytest.mark.parametrize(
    "text",
    [
        "S -> if S | if S else S | case Arm end | case Arm else S end | go\nArm -> n S\n",
        's = "if" s ["else" s] | "case" "n" s ["else" s {";" s}] "end" | "go"\n',
        "S -> if S Else | case Rest | go\nElse -> else S | ε\nRest -> S else S end\n",
    ],
)
def test_an_else_that_case_shares_is_named_and_not_given_to_the_nearest_if(text):
    (found,) = [d for d in diagnostics(text) if d.message.startswith("dangling else")]
    assert "or the `case` around it can own the `else`" in found.message.replace('"', "")
    assert "closing word" in found.help and "may reject" in found.outlook[-1]
    assert "allow" not in settled(text).text


@pytest.mark.parametrize(
    "text", ["E -> n T | not E T\nT -> + E T | ε\n", "S -> a S B | c\nB -> b B | ε\n"]
)
def test_other_lists_are_no_dangling_else(text):
    (found,) = diagnostics(text)
    assert "dangling" not in found.message
