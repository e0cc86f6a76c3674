"""LR results in each format. `docs/lr.md` shows the plain cases, and is tested too."""

import csv
import json
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

from grammar_ls.analysis import rounds
from grammar_ls.analysis.lr import automaton
from grammar_ls.ide.document import Document
from grammar_ls.report.classes import classes_data, classes_of, classes_text
from grammar_ls.report.lr import views
from grammar_ls.report.lr.automaton import automaton_lines
from grammar_ls.report.lr.table import lr_table_lines
from grammar_ls.report.lr.views import LrView
from grammar_ls.report.parse import parsed
from grammar_ls.report.parse_data import parse_json
from grammar_ls.report.rounds import rounds_lines
from grammar_ls.support.limits import LimitExceeded
from tests.support import shapes
from tests.support.lr_grammars import SEPARATING

AWKWARD = ["<b>", "\\N", "&lt;", "a|b", "=1", "`", '"']
AWKWARD_TEXT = "S -> S S | " + " | ".join(f"'{text}'" for text in AWKWARD) + "\n"
SUMS = "%nonassoc <\n%left +\nE -> E + E | E < E | E * E | n\n"


def table(text, form="text", method="lalr"):
    return "\n".join(lr_table_lines(LrView(Document.of(text), method), form))


def classified(text):
    document = Document.of(text)
    classes = classes_of(document)
    return "\n".join(classes_text(document, classes)), classes_data(document, classes)


def test_json_has_the_cells_the_conflicts_and_what_precedence_settles():
    data = json.loads(table(SUMS, "json"))
    assert data["counts"] == {"shift_reduce": 5, "reduce_reduce": 0, "settled": 4}
    assert data["states"][7]["action"] == {
        "'+'": ["s3"],
        "'<'": [],
        "'*'": ["s5", "r2"],
        "$": ["r2"],
    }
    assert [(c["state"], c["tokens"], c["precedence"][0]["winner"]) for c in data["settled"]] == [
        (6, ["'+'"], "reduce"),
        (6, ["'<'"], "reduce"),
        (7, ["'+'"], "shift"),
        (7, ["'<'"], "error"),
    ]
    conflict = data["conflicts"][0]
    assert [action["items"] for action in conflict["actions"]] == [["E → E • * E"], ["E → E + E •"]]
    assert conflict["input"] == ["'n'", "'+'", "'n'"]
    assert [tree["production"] for tree in conflict["ambiguity"]["trees"]] == [1, 3]


def test_items_keep_the_users_spelling_and_groups_that_look_alike_are_numbered():
    text = table('<a list> ::= "x"* "y" | "x"* "z"\n')
    assert "(0) <a list>' → <a list> $" in text
    assert '"x"*₁ → •' in text and '"x"*₂ → •' in text and "give them one rule" in text
    assert "#" not in text


def test_a_wide_table_is_listed_state_by_state():
    text = table("S -> " + " | ".join(f"word{number}" for number in range(60)))
    assert "\nState 2\n  r1  on $\n" in text and "ACTION" not in text


def test_a_state_that_precedence_cuts_off_is_named():
    text = table("%left a\nS -> A a | a a B\nA -> a\nB -> c | c\n")
    assert "no conflict left, 1 settled" in text and "leaves no way to these states" in text


def test_markdown_and_csv_keep_the_users_text_as_text():
    html = MarkdownIt("commonmark").enable("table").render(table(AWKWARD_TEXT, "markdown"))
    assert "<b>" not in html and html.count("<table>") == 2 and "&amp;lt;" in html
    assert html.split("<thead>")[2].count("<th>") == 1 + len(AWKWARD) + 2
    rows = list(csv.reader(table("E -> E + E | = | -", "csv").splitlines()))
    assert rows[0] == ["State", "'+", "'=", "'-", "$", "E"]
    assert {len(row) for row in rows} == {6} and "conflict: s4/r1" in rows[6]


@pytest.mark.skipif(not shutil.which("dot"), reason="dot is not installed (Debian: graphviz)")
def test_graphviz_draws_every_item_and_move_as_it_is_spelled():
    view = LrView(Document.of(AWKWARD_TEXT), "lr0")
    source = "\n".join(automaton_lines(view, "dot")).encode()
    done = subprocess.run(["dot", "-Tsvg"], input=source, capture_output=True, check=True)
    drawn = {node.text for node in ElementTree.fromstring(done.stdout).findall(".//{*}text")}
    assert {item.text for state in view.states for item in state.items} <= drawn
    assert {f"'{text}'" for text in AWKWARD} <= drawn


def test_items_have_lookaheads_where_the_method_does():
    def items(method, state):
        [line] = automaton_lines(LrView(Document.of("S -> C C\nC -> c C | d"), method), "json")
        return [(i["text"], i["lookaheads"]) for i in json.loads(line)["states"][state]["items"]]

    assert items("slr", 4) == [("C → d •", None)]
    assert items("lalr", 4) == [("C → d •", ["'c'", "'d'", "$"])]
    assert items("lr1", 4) == [("C → d •", ["'c'", "'d'"])]
    assert items("lr1", 6) == [("C → c • C", ["$"]), ("C → • c C", ["$"]), ("C → • d", ["$"])]


def test_classify_gives_each_failing_class_a_conflict():
    text, data = classified(SEPARATING["lr1"])
    assert [data[key] for key in ("lr0", "slr1", "lalr1", "lr1")] == [False, False, False, True]
    assert (data["ambiguous"], data["least_k"], data["states"]) == (False, 3, 13)
    assert data["conflicts"]["lalr1"]["cause"] == "merged"
    assert "\nNot LR(0): " in text and "\nNot SLR(1) or LALR(1): " in text


def test_classify_does_not_guess():
    text, data = classified("S -> a S a | b S b | ε\n")
    assert (data["lr1"], data["ambiguous"], data["sentence"]) == (False, None, None)
    assert "Ambiguous  not known" in text
    text, data = classified("S -> S a\n")
    assert data["lr1"] is None and "derives no sentence" in text


def test_past_a_limit_only_an_ambiguity_gives_a_verdict(monkeypatch):
    monkeypatch.setattr(automaton, "MAX_STATES", 3)
    text, data = classified(SEPARATING["slr"])
    assert data["lalr1"] is None and text.count("limit of 3 states") == 1
    assert classified(SUMS)[1]["lr1"] is False


def test_classify_does_not_build_the_canonical_automaton(monkeypatch):
    monkeypatch.setattr(automaton, "MAX_STATES", 13)
    assert classified(SEPARATING["lr1"])[1]["lr1"] is True
    with pytest.raises(LimitExceeded, match=r"LR\(1\) automaton is above the limit of 13 states"):
        table(SEPARATING["lr1"], method="lr1")


@pytest.mark.parametrize(
    ("module", "limit", "work"),
    [
        (automaton, "MAX_STEPS", lambda d: LrView(d, "lr0")),
        (views, "MAX_CELLS", lambda d: next(lr_table_lines(LrView(d, "slr"), "text"))),
        (views, "MAX_SHOWN", lambda d: next(automaton_lines(LrView(d, "lalr"), "text"))),
        (rounds, "MAX_STEPS", lambda d: rounds_lines(d, "text")),
    ],
)
def test_a_limit_is_named_before_anything_is_printed(monkeypatch, module, limit, work):
    monkeypatch.setattr(module, limit, 10)
    with pytest.raises(LimitExceeded, match="limit of 10"):
        work(Document.of(SEPARATING["slr"]))


def test_a_long_chain_takes_no_recursion():
    assert "LR(1)      " in classified(shapes.chain(1200) + "\n")[0]


def test_a_parse_as_json():
    def data(text, view="tree", method="ll"):
        document = Document.of("%token n /[0-9]+/\nS -> ( S ) | n\n")
        return parse_json(document, parsed(document, text, method), text, view)

    leaf = {"terminal": "'n'", "text": "42", "line": 2, "column": 2}
    assert json.loads(data("\n 42"))["trees"] == [{"rule": "S", "children": [leaf]}]
    assert json.loads(data("(1)", "rightmost"))["derivations"] == [["S", "( S )", "( n )"]]
    rejected = json.loads(data("(1", "trace", "lr0"))
    assert (rejected["error"]["expected"], rejected["trees"]) == (["')'"], [])
    assert rejected["traces"][0][-1] == {"stack": "0 ( 2 S 4", "input": "$", "action": "error"}
    assert data("(" * 6000 + "1" + ")" * 6000).count('"rule"') == 6001
