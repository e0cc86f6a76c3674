"""A tool's file over the protocol."""

import pytest

from tests.support.wire import Wire

PARSER = "parser grammar P;\noptions { tokenVocab = L; }\ne : {é}? e '+' N | N ;\n"


@pytest.fixture(scope="module")
def wire():
    with Wire() as wire:
        yield wire


def ask(wire, method, uri, **params):
    reply = wire.reply(wire.ask(method, {"textDocument": {"uri": uri}} | params))
    return reply["result"] if "result" in reply else reply["error"]


def test_convert_takes_the_text_of_a_document_that_is_not_open(wire, tmp_path):
    (tmp_path / "L.g4").write_text("lexer grammar L; N : [0-9]+ ;")
    result = ask(wire, "grammar/convert", (tmp_path / "P.g4").as_uri(), text=PARSER)
    assert "e -> e '+' N | N\n\n%token N /[0-9]+/\n" in result["content"]
    assert result["notes"][-1] == "dropped 1 predicate"
    assert result["notes"][0].startswith("line 3: predicates such as `{é}?` are ignored")
    assert "`text` must be" in ask(wire, "grammar/convert", "file:///a.y", text=1)["message"]
    assert "line 2" in ask(wire, "grammar/convert", "file:///a.y", text="%%\ns: {")["message"]


def test_an_open_file_is_analysed_in_place_and_offered_no_edit(wire):
    uri, at = "file:///calc.y", {"line": 2, "character": 11}
    wire.open(uri, "%token N\n%%\ne : { f; } e '+' N | N ;\n")
    assert "FIRST(e)" in ask(wire, "textDocument/hover", uri, position=at)["contents"]["value"]
    page = ask(wire, "grammar/report", uri, fragment=True)["content"]
    assert 'data-at="2:' in page and "grammar-ls convert" in page
    place = {"range": {"start": at, "end": at}, "context": {"diagnostics": []}}
    assert ask(wire, "textDocument/codeAction", uri, **place) == []
    assert "e -> e '+' N | N" in ask(wire, "grammar/convert", uri)["content"]
