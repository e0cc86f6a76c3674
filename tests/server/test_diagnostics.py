import pytest
from lsprotocol import types


@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8", "\r\n"), ("utf-16", "\r"), ("utf-32", "\n")]
)
async def test_type_see_hover_and_repair(editor, encoding, newline):
    await editor.start(f"# 😀\f\u2028\x85{newline}E -> 😀 é | x{newline}", encoding=encoding)
    assert await editor.diagnostics() == []
    editor.type("x", "E + 😀 # 😀")
    (found,) = await editor.diagnostics()
    assert (found.code, editor.covered(found.range)) == ("left-recursion", "E")
    assert editor.covered(found.related_information[0].location.range) == "😀 é"
    hover = await editor.hover("E +")
    assert hover.range == found.range
    assert "**FOLLOW(E)** = { `+` `$` }" in hover.contents.value
    (action,) = [a for a in await editor.actions(found.range, [found]) if a.is_preferred]
    editor.apply((await editor.client.code_action_resolve_async(action)).edit)
    assert editor.text.split(newline)[1:] == ["E -> 😀 é E' # 😀", "E' -> + 😀 E' | ε", ""]
    assert await editor.diagnostics() == []


async def test_the_witness_comes_after_the_first_diagnostics(editor):
    await editor.start("S -> if S E | x\nE -> else S | ε")
    (first,), (second,) = await editor.diagnostics(), await editor.diagnostics()
    assert "•" not in first.message
    assert second.message.startswith(f"{first.message}\non the input `if if x • else x`, ")
    assert [r.message for r in second.related_information] == ["also chosen on `else`", "E ends S"]


async def test_an_unreachable_rule_is_faded_and_closing_clears(editor):
    await editor.start("S -> a\nU -> b")
    (found,) = await editor.diagnostics()
    assert list(found.tags) == [types.DiagnosticTag.Unnecessary]
    editor.client.text_document_did_close(types.DidCloseTextDocumentParams(editor.document))
    assert list((await editor.published.get()).diagnostics) == []


async def test_those_nearest_to_the_edit_are_sent_and_the_rest_are_counted(editor):
    text = "S -> a\n" + "".join(f"U{i} -> b{i}\n" for i in range(9)) + "%start S\n"
    await editor.start(text, options={"grammar": {"maxDiagnostics": 2}})
    editor.type("U8", "U8")
    *kept, rest = await editor.diagnostics()
    assert [editor.covered(found.range) for found in kept] == ["U7", "U8"]
    assert rest.message.startswith("7 more problems")


async def test_severities_change_live_and_a_bad_value_is_named(editor):
    await editor.start("S -> S a | b\nU -> c", options={"severity.left-recursion": "error"})
    assert [found.severity for found in await editor.diagnostics()] == [1, 2]
    settings = {"grammar": {"severity": {"unreachable-rule": "off"}, "maxDiagnostics": "ten"}}
    editor.client.workspace_did_change_configuration(types.DidChangeConfigurationParams(settings))
    (found,) = await editor.diagnostics(lambda found: len(found) == 1)
    assert found.severity == 1
    assert "grammar.maxDiagnostics must be a whole number" in editor.client.messages[0].message


async def test_settings_are_pulled_again_after_a_change(editor):
    editor.client.set_configuration({"severity": {"left-recursion": "hint"}}, section="grammar")
    await editor.start("S -> S a | b")
    await editor.diagnostics(lambda found: found[0].severity == 4)
    editor.client.set_configuration({}, section="grammar")
    editor.client.workspace_did_change_configuration(types.DidChangeConfigurationParams(None))
    assert await editor.diagnostics(lambda found: found[0].severity == 2)


@pytest.mark.parametrize("text", ["", "# My grammar\n\n"])
async def test_a_new_file_is_quiet(editor, text):
    await editor.start(text)
    assert await editor.diagnostics() == []


async def test_the_rule_being_typed_is_not_red_until_the_user_moves_on(editor):
    await editor.start("S -> a Tail | c\n")
    await editor.diagnostics()
    for old, new in ("c\n", "c\nTail"), ("\nTail", "\nTail -"), ("Tail -", "Tail -> 'b"):
        editor.type(old, new)
        (found,) = await editor.diagnostics()
        assert (found.code, found.severity) == ("syntax-error", types.DiagnosticSeverity.Hint)
    editor.type("| c", "| d")
    (found,) = await editor.diagnostics()
    assert found.severity == types.DiagnosticSeverity.Error
