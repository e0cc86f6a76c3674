import asyncio

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

SUMS, FIXED = "E -> E + n | n\n", "E -> n E'\nE' -> + n E' | ε\n"
HERE = types.Range(types.Position(0, 5), types.Position(0, 5))


async def test_a_plain_client_gets_plain_text_and_edits_at_once(editor):
    literals = types.ClientCodeActionLiteralOptions(types.ClientCodeActionKindOptions(["quickfix"]))
    text_document = types.TextDocumentClientCapabilities(
        code_action=types.CodeActionClientCapabilities(code_action_literal_support=literals)
    )
    await editor.start(SUMS, types.ClientCapabilities(text_document=text_document))
    assert (await editor.diagnostics())[0].related_information is None
    contents = (await editor.hover("E")).contents
    assert (contents.kind, "FIRST(E) = { n }" in contents.value) == ("plaintext", True)
    edit = (await editor.actions(HERE))[0].edit
    assert edit.document_changes is None
    editor.edit(*edit.changes[editor.uri])
    assert editor.text == FIXED


async def test_a_client_with_no_action_literals_gets_commands(editor):
    applied = asyncio.Queue()

    @editor.client.feature(types.WORKSPACE_APPLY_EDIT)
    def apply_edit(params):
        applied.put_nowait(params.edit)
        return types.ApplyWorkspaceEditResult(applied=True)

    workspace = types.WorkspaceClientCapabilities(apply_edit=True)
    await editor.start(SUMS, types.ClientCapabilities(workspace=workspace))
    assert editor.capabilities.code_action_provider is True
    command = (await editor.actions(HERE))[0]
    params = types.ExecuteCommandParams(command.command, command.arguments)
    await editor.client.workspace_execute_command_async(params)
    editor.edit(*(await applied.get()).changes[editor.uri])
    assert editor.text == FIXED


async def test_kinds_are_filtered_and_fix_all_repairs_the_file(editor):
    await editor.start(SUMS)
    refactorings = await editor.actions(HERE, only=["refactor"])
    assert {action.kind for action in refactorings} == {"refactor.rewrite"}
    (action,) = await editor.actions(HERE, only=["source.fixAll"])
    editor.apply((await editor.client.code_action_resolve_async(action)).edit)
    assert editor.text == FIXED


async def test_a_stale_action_is_refused(editor):
    await editor.start(SUMS)
    action = (await editor.actions(HERE))[0]
    editor.type("+", "-")
    with pytest.raises(JsonRpcException) as refusal:
        await editor.client.code_action_resolve_async(action)
    assert refusal.value.code == types.LSPErrorCodes.ContentModified


async def test_saving_gets_no_action(editor):
    await editor.start(SUMS)
    for kind in ("source.fixAll", "source"):
        context = types.CodeActionContext([], [kind], types.CodeActionTriggerKind.Automatic)
        params = types.CodeActionParams(editor.document, HERE, context)
        assert list(await editor.client.text_document_code_action_async(params)) == []


async def test_fix_all_never_narrows_the_language(editor):
    narrowing = "%nonassoc <\nC -> C < C | E\n"
    await editor.start(narrowing + SUMS)
    (action,) = await editor.actions(HERE, only=["source.fixAll"])
    editor.apply((await editor.client.code_action_resolve_async(action)).edit)
    assert editor.text == narrowing + FIXED


async def test_a_long_search_that_finds_nothing_says_so_plainly(editor):
    padding = "".join(f"R{i} -> r{i} R{i + 1}\n" for i in range(400))
    await editor.start("S -> A | B | R0\nA -> a A b | 0\nB -> a B b b | 1\n" + padding)
    action = (await editor.actions(HERE))[0]
    resolved = await editor.client.code_action_resolve_async(action)
    assert (action.title, list(resolved.edit.document_changes[0].edits)) == ("Make S LL(1)", [])
    assert editor.client.messages[-1].message == (
        "grammar-ls: nothing was changed: the search found no rewrite that removes a conflict here."
    )
