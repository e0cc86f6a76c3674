"""The lens offers the repair only where it leads somewhere."""

import pytest
from lsprotocol import types

WITH_PLUGIN = {"commands": ["grammar.makeLL1"]}
LEFT_RECURSIVE = "E -> E + id | id\n"


async def commands(editor, text, experimental):
    await editor.start(text, types.ClientCapabilities(experimental=experimental))
    lenses = await editor.client.text_document_code_lens_async(
        types.CodeLensParams(editor.document)
    )
    return [lens.command for lens in lenses]


async def test_a_plugin_gets_the_repair_after_the_verdict(editor):
    verdict, repair = await commands(editor, LEFT_RECURSIVE, WITH_PLUGIN)
    assert verdict.title == "not LL(1): 1 conflict · bnf · start: E"
    assert (repair.command, list(repair.arguments)) == ("grammar.makeLL1", [editor.uri])


@pytest.mark.parametrize(
    ("text", "experimental"),
    [
        (LEFT_RECURSIVE, None),
        (LEFT_RECURSIVE, {"commands": ["another.command"]}),
        ("S -> a\n", WITH_PLUGIN),
        ("# grammar-ls: allow common-prefix\nS -> a b | a c\n", WITH_PLUGIN),
        (f"T -> 'a\n{LEFT_RECURSIVE}", WITH_PLUGIN),
    ],
    ids=["no plugin", "another plugin", "LL(1)", "allowed", "syntax error"],
)
async def test_otherwise_there_is_only_the_verdict(editor, text, experimental):
    assert [found.command for found in await commands(editor, text, experimental)] == [""]
