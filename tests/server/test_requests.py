"""The `grammar/*` requests of `docs/protocol.md`."""

import json

import pytest

from grammar_ls.report.sections.choices import VIEWS
from tests.support.pages import Parsed
from tests.support.wire import Wire


@pytest.fixture(scope="module")
def ask():
    with Wire() as wire:
        wire.open("file:///g", "E -> E + E | n\n")
        wire.open("file:///ll1", "S -> a\n")
        wire.open("file:///broken", "S -> 'a\n")

        def ask(method, uri="file:///g", /, **params):
            reply = wire.reply(
                wire.ask(f"grammar/{method}", {"textDocument": {"uri": uri}} | params)
            )
            return reply.get("result") or reply["error"]

        yield ask


def test_status_sets_and_table(ask):
    assert ask("status")["summary"] == "not LL(1): 1 conflict · bnf · start: E"
    assert ask("analyze", format="json", k=2)["content"]["rules"]["E"]["first_k"] == [
        ["'n'"],
        ["'n'", "'+'"],
    ]
    assert ask("table", format="csv") == {"version": 1, "content": ",n\nE,conflict: E + E | n"}


def test_parse(ask):
    result = ask("parse", input="n+n+n")
    assert (result["accepted"], result["ambiguous"], len(result["trees"])) == (True, True, 2)
    assert result["trace"][-1] == {"stack": "$", "input": "$", "action": "accept"}
    assert ask("parse", input="n+")["expected"] == ["'n'"]


def test_why_fix_generate_report_and_explain(ask):
    assert ask("why", rule="E", token="+")["follow"]["chain"][0]["message"] == "E comes before `+`"
    assert ask("fix")["content"] == "E -> n E'\nE' -> + n E' | ε\n"
    assert "def parse_S" in ask("generate", "file:///ll1")["content"]
    java = ask("generate", language="java", className="Sums")
    assert "public final class Sums {" in java["content"]
    assert java["notes"] == ["in E, the usual precedence is taken for `+`"]
    assert 'data-at="0:5"' in ask("report", fragment=True)["content"]
    assert ask("explain", code="left-recursion")["content"].startswith("## left-recursion")


def test_refusals_name_their_cause(ask):
    assert "line 1: this quote is not closed" in ask("table", "file:///broken")["message"]
    assert "`language` must be one of python, java, c" in ask("generate", language="go")["message"]
    assert "`a-b` cannot name" in ask("generate", language="java", className="a-b")["message"]
    assert "`format` must be one of" in ask("table", format="pdf")["message"]
    assert "`input` must be" in ask("parse", input=3)["message"]


def test_classes_automata_and_lr_tables(ask):
    classes = ask("classify", format="json")["content"]
    assert (classes["lr1"], classes["sentence"]) == (False, ["'n'", "'+'", "'n'", "'+'", "'n'"])
    assert "LR(0)      yes" in ask("classify", "file:///ll1")["content"]
    assert "  on n go to 2\n" in ask("automaton")["content"]
    assert ask("automaton", method="lr1", format="dot")["content"].startswith('digraph "LR(1)"')
    assert "4,conflict: s3/r1,,r1," in ask("table", method="slr", format="csv")["content"]
    assert "`method` must be one of lr0" in ask("automaton", method="ll")["message"]
    assert "`k` must be one of 1" in ask("table", method="lr1", k=2)["message"]


def test_rounds_lr_traces_and_rightmost_derivations(ask):
    rules = ask("analyze", rounds=True, format="json")["content"]["rules"]
    assert rules["E"]["rounds"] == {
        "nullable": None,
        "first": {"'n'": 1},
        "follow": {"$": 0, "'+'": 1},
    }
    assert "$₀  +₁" in ask("analyze", rounds=True)["content"]
    result = ask("parse", input="n+n", method="lalr", view="rightmost")
    assert result["content"] == "E\n⇒ E + E\n⇒ E + n\n⇒ n + n"
    assert result["trace"][-1] == {"stack": "0 E 1", "input": "$", "action": "accept"}
    assert "table has conflicts" in result["notes"][0]
    assert ask("parse", input="n", format="json")["content"].startswith('{"accepted": true')


def test_view_symbols_and_export(ask):
    position = {"line": 0, "character": 3}
    assert "data-current" in ask("view", view="sets", position=position)["content"]
    assert "1 syntax error" in ask("view", "file:///broken")["content"]
    found = ask("symbols", position=position)
    assert (found["rules"], found["terminals"], found["current"]) == (["E"], ["+", "n", "$"], "E")
    assert r"\begin{picture}" in ask("export", what="diagram", rule="E", format="latex")["content"]
    tree = ask("export", what="tree", format="dot", input="n+n+n", tree=1, folded=[0])["content"]
    assert tree.count("label=") == 1
    assert ask("parse", input="n")["marks"] == {"current": [[0], [1]], "made": [0, 1]}


def test_view_and_export_name_what_is_wrong(ask):
    assert "rejected at line 1" in ask("export", what="tree", input="n+")["message"]
    assert "`format` must be" in ask("export", what="table", format="dot")["message"]
    assert "`states` must be" in ask("export", what="automaton", states=["x"])["message"]
    assert "`page` must not be negative" in ask("view", page=-1)["message"]
    assert "the states 0 to 4" in ask("export", what="automaton", root=9)["message"]


def test_every_save_button_of_every_view_gives_a_file(ask):
    pages = [Parsed(ask("view", view=view)["content"]) for view in VIEWS]
    files = [json.loads(text) for page in pages for text in page.values("data-save")]
    kinds = {"tree", "sets", "table", "diagram", "rounds", "conflict", "automaton"}
    assert {file["what"] for file in files} == kinds
    for file in files:
        opening = "<svg" if file["format"] == "svg" else "\\begin{"
        assert opening in ask("export", **file)["content"], file
