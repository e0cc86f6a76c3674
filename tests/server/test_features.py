"""The conversions to and from the protocol. What the features find is tested in `tests/ide`."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

TEXT = "/* one\n   two */\nS -> 😀 Tail\n  | ε\nTail->b Tail|c\n"


async def test_navigation(editor):
    await editor.start(TEXT)
    client, document, here = editor.client, editor.document, editor.at("Tail")
    (found,) = await client.text_document_definition_async(types.DefinitionParams(document, here))
    assert found.range.start == editor.at("Tail->")
    params = types.ReferenceParams(types.ReferenceContext(False), document, here)
    uses = await client.text_document_references_async(params)
    assert [use.range.start for use in uses] == [here, editor.at("Tail|")]
    marks = await client.text_document_document_highlight_async(
        types.DocumentHighlightParams(document, here)
    )
    assert [mark.kind for mark in marks] == [2, 3, 2]
    symbols = await client.text_document_document_symbol_async(types.DocumentSymbolParams(document))
    assert [editor.covered(symbol.selection_range) for symbol in symbols] == ["S", "Tail"]
    folds = await client.text_document_folding_range_async(types.FoldingRangeParams(document))
    assert [(fold.start_line, fold.end_line) for fold in folds] == [(0, 1), (2, 3)]
    (grown,) = await client.text_document_selection_range_async(
        types.SelectionRangeParams(document, [here])
    )
    assert [editor.covered(grown.range), editor.covered(grown.parent.range)] == ["Tail", "😀 Tail"]


async def test_completion_rename_and_formatting(editor):
    await editor.start(TEXT)
    client, document, here = editor.client, editor.document, editor.at("ail")
    found = await client.text_document_completion_async(types.CompletionParams(document, here))
    assert {editor.covered(item.text_edit.range) for item in found.items} == {"T"}
    prepared = await client.text_document_prepare_rename_async(
        types.PrepareRenameParams(document, here)
    )
    assert prepared.placeholder == "Tail"
    with pytest.raises(JsonRpcException, match="already"):
        await client.text_document_rename_async(types.RenameParams(document, here, "S"))
    editor.apply(await client.text_document_rename_async(types.RenameParams(document, here, "T")))
    params = types.DocumentFormattingParams(document, types.FormattingOptions(4, True))
    editor.edit(*await client.text_document_formatting_async(params))
    assert editor.text.endswith("S -> 😀 T\n   | ε\nT -> b T | c\n")


async def test_formatting_ends_the_file_as_the_editor_asks(editor):
    await editor.start("")
    for text, options, formatted in [
        ("S  -> a", {}, "S -> a\n"),
        ("S  -> a  ", {"insert_final_newline": False}, "S -> a"),
        ("S  -> a\n", {"insert_final_newline": False}, "S -> a\n"),
        ("# c\r\n# d", {"insert_final_newline": True}, "# c\r\n# d\r\n"),
        ("", {"insert_final_newline": True}, ""),
        ("S  -> a\n\n", {}, "S -> a\n\n"),
        ("S  -> a \r\n\r\n \r\n", {"trim_final_newlines": True}, "S -> a\r\n"),
    ]:
        editor.type(editor.text, text)
        params = types.DocumentFormattingParams(
            editor.document, types.FormattingOptions(4, True, **options)
        )
        editor.edit(*await editor.client.text_document_formatting_async(params))
        assert editor.text == formatted


async def test_semantic_tokens(editor):
    await editor.start(TEXT)
    params = types.SemanticTokensParams(editor.document)
    data = (await editor.client.text_document_semantic_tokens_full_async(params)).data
    legend, found = editor.capabilities.semantic_tokens_provider.legend.token_types, []
    line = column = 0
    for down, right, length, kind, _ in zip(*[iter(data)] * 5, strict=True):
        line, column = line + down, right + column * (not down)
        span = types.Range(types.Position(line, column), types.Position(line, column + length))
        found.append((editor.covered(span), legend[kind]))
    assert found[:8] == [
        *(("/* one", "comment"), ("   two */", "comment"), ("S", "type"), ("->", "operator")),
        *(("😀", "string"), ("Tail", "type"), ("|", "operator"), ("ε", "keyword")),
    ]


async def test_hints_are_off_and_the_lens_is_on_until_the_settings_change(editor):
    async def shown():
        whole = types.Range(editor.position(0), editor.position(len(TEXT)))
        hints = await client.text_document_inlay_hint_async(
            types.InlayHintParams(editor.document, whole)
        )
        lenses = await client.text_document_code_lens_async(types.CodeLensParams(editor.document))
        return [hint.label for hint in hints], [lens.command.title for lens in lenses]

    client = editor.client
    await editor.start(TEXT, types.ClientCapabilities())
    assert await shown() == ([], ["LL(1) · bnf · start: S"])
    settings = {"grammar": {"inlayHints": True, "codeLens": False}}
    client.workspace_did_change_configuration(types.DidChangeConfigurationParams(settings))
    assert await shown() == (["{ 😀 }", "{ $ }", "{ b }", "{ c }"], [])
