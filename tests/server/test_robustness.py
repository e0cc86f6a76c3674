"""Every request gets one reply, whatever the client sends, and the server knows when to stop."""

import subprocess
import sys

import pytest
from lsprotocol.types import ErrorCodes, LSPErrorCodes

from tests.support import shapes
from tests.support.soak import REQUESTS, soak
from tests.support.wire import PATIENCE, Wire

URI = "file:///g"


@pytest.fixture
def wire():
    with Wire() as wire:
        wire.open(URI, "S -> a")
        yield wire


def test_bad_requests_get_proper_errors(wire):
    for method in [*REQUESTS, "codeAction/resolve", "workspace/executeCommand"]:
        elsewhere = wire.at(URI, 0) | {"textDocument": {"uri": "file:///unknown"}}
        for params in None, [], {"textDocument": 3}, elsewhere:
            assert wire.error(method, params) == ErrorCodes.InvalidParams, (method, params)
    for method in "nothing", "$/nothing", "textDocument/didOpen":
        assert wire.error(method, {}) == ErrorCodes.MethodNotFound
    for message, code in (b"{", ErrorCodes.ParseError), (b"[]", ErrorCodes.InvalidRequest):
        wire.write(message)
        assert wire.reply(None)["error"]["code"] == code


def test_bad_notifications_change_nothing(wire):
    wire.notify("textDocument/didChange", {"textDocument": {"uri": URI}})
    wire.notify("textDocument/didClose", {"textDocument": {"uri": "file:///unknown"}})
    wire.notify("$/cancelRequest", {"id": [1]})
    wire.write({"id": 999, "result": None})
    assert wire.call("grammar/status", wire.at(URI, 0))["ll1"]


def test_a_position_outside_the_document_means_its_end(wire):
    for line, character in (0, 99), (99, 0):
        params = wire.at(URI, 0) | {"position": {"line": line, "character": character}}
        (use,) = wire.call("textDocument/documentHighlight", params)
        assert use["range"]["start"] == {"line": 0, "character": 5}


def test_the_server_outlives_an_exception_and_a_stray_print():
    sabotage = (
        "from grammar_ls.server.features import reading; from grammar_ls.cli.main import run;"
        "reading.hover_at = lambda *a, **k: print('noise', flush=True) or 1 / 0; run()"
    )
    with Wire([sys.executable, "-c", sabotage]) as wire:
        wire.open(URI, "S -> a")
        assert wire.error("textDocument/hover", wire.at(URI, 0)) == ErrorCodes.InternalError
        assert wire.call("grammar/status", wire.at(URI, 0))["ll1"]


def test_superseded_versions_are_skipped(wire):
    wire.open(URI, shapes.language(3000))
    wire.write(*(wire.change(URI, 0, 0, "\n") for _ in range(50)))
    versions = []
    while wire.versions[URI] not in versions:
        versions.append(wire.receive().get("params", {}).get("version"))
    assert len(versions) < 25


@pytest.mark.parametrize("by_user", [False, True])
def test_a_long_repair_shows_progress_and_can_be_cancelled(wire, by_user):
    wire.open(URI, shapes.cycle(3000))
    request = wire.ask("grammar/fix", wire.at(URI, 0) | {"workDoneToken": "work"})
    while (message := wire.receive())["method"] != "$/progress":
        pass
    assert message["params"]["value"]["kind"] == "begin"
    if by_user:
        wire.notify("window/workDoneProgress/cancel", {"token": "work"})
    else:
        wire.notify("$/cancelRequest", {"id": request})
    assert wire.reply(request)["error"]["code"] == LSPErrorCodes.RequestCancelled


def test_the_order_of_a_session():
    with Wire(initialize=False) as wire:
        assert wire.error("shutdown", None) == ErrorCodes.ServerNotInitialized
        start = {"processId": None, "capabilities": {}}
        assert wire.call("initialize", start)["serverInfo"]["name"] == "grammar-ls"
        assert wire.error("initialize", start) == ErrorCodes.InvalidRequest
        assert wire.call("shutdown", None) is None
        assert wire.error("grammar/explain", {}) == ErrorCodes.InvalidRequest
        wire.notify("exit", None)
        assert wire.process.wait(PATIENCE) == 0


def test_it_exits_when_its_input_closes(wire):
    wire.process.stdin.close()
    assert wire.process.wait(PATIENCE) == 1


def test_it_exits_when_the_editor_dies():
    with subprocess.Popen(["sleep", "600"]) as editor, Wire(processId=editor.pid) as wire:
        wire.call("grammar/explain", {})
        editor.kill()
        editor.wait()
        assert wire.process.wait(PATIENCE) == 1


def test_after_many_edits_the_diagnostics_equal_a_fresh_readings():
    with Wire() as wire:
        for uri in soak(wire, 600):
            fresh = uri.replace("soak", "fresh")
            wire.open(fresh, wire.texts[uri])
            old, new = (
                [(found["code"], found["range"]) for found in wire.diagnostics(name)]
                for name in (uri, fresh)
            )
            assert old == new
