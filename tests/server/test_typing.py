"""Completion and on-type formatting, as clients get them."""

from lsprotocol import types


async def items_at_the_end(editor, text, capabilities=None):
    await editor.start(text, capabilities)
    params = types.CompletionParams(editor.document, editor.position(len(text)))
    found = await editor.client.text_document_completion_async(params)
    return {item.label: item for item in found.items}


async def test_a_sign_replaces_its_name(editor):
    item = (await items_at_the_end(editor, "S -> a | \\eps"))["ε"]
    assert item.filter_text == item.insert_text == "\\epsilon"
    editor.edit(item.text_edit)
    assert editor.text == "S -> a | ε"


async def test_text_with_a_space_is_a_snippet_with_no_placeholder(editor):
    item = (await items_at_the_end(editor, "S -> 'a $b}' "))["'a $b}'"]
    assert item.insert_text_format == types.InsertTextFormat.Snippet
    assert item.text_edit.new_text == r"'a \$b\}'"


async def test_a_client_without_snippets_gets_it_plain(editor):
    items = await items_at_the_end(editor, "S -> 'a $b}' ", types.ClientCapabilities())
    item = items["'a $b}'"]
    assert (item.insert_text_format, item.text_edit.new_text) == (None, "'a $b}'")
