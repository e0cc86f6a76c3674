"""A Markdown buffer is read, doubted and repaired like any other."""

from lsprotocol import types

TEXT = "# It's a sum\n\n```\nE -> E + n | Opt\nOpt -> m Opt | e\n```\n\nMore prose\n"


async def test_the_lens_counts_the_doubt_and_its_fix_stays_in_the_fence(editor):
    editor.uri = "file:///notes/grammar.md"
    editor.document = types.TextDocumentIdentifier(editor.uri)
    await editor.start(TEXT)
    recursion, doubt = await editor.diagnostics()
    assert (editor.covered(recursion.range), editor.covered(doubt.range)) == ("E", "e")
    lenses = await editor.client.text_document_code_lens_async(
        types.CodeLensParams(editor.document)
    )
    assert lenses[0].command.title == "not LL(1): 1 conflict · 1 doubt · bnf · start: E"
    in_prose = types.CompletionParams(editor.document, editor.at("rose"))
    assert not (await editor.client.text_document_completion_async(in_prose)).items
    (fix,) = (a for a in await editor.actions(doubt.range, [doubt]) if "empty=e`" in a.title)
    editor.apply(fix.edit or (await editor.client.code_action_resolve_async(fix)).edit)
    assert editor.text == TEXT.replace("```\nE", "```\n%notation empty=e\nE")
