"""What the text of LSP 3.17 asks of a server, and few clients exercise."""

import pytest
from lsprotocol.types import ErrorCodes, LSPErrorCodes

from tests.support.wire import CAPABILITIES, Wire, frame

URI = "file:///g"


def test_unknown_values_among_the_capabilities_are_ignored():
    kinds = {"valueSet": [1, 27]}
    capabilities = {
        "general": {"positionEncodings": ["utf-7", "utf-8"]},
        "workspace": {
            "symbol": {"symbolKind": kinds, "tagSupport": kinds},
            "workspaceEdit": {"resourceOperations": ["copy"], "failureHandling": "retry"},
        },
        "textDocument": {
            "hover": {"contentFormat": ["html", "markdown"]},
            "documentSymbol": {"symbolKind": kinds},
            "publishDiagnostics": {"tagSupport": {"valueSet": [3, 1]}},
            "rename": {"prepareSupportDefaultBehavior": 2},
            "foldingRange": {"foldingRangeKind": {"valueSet": ["rule"]}},
            "completion": {
                "insertTextMode": 9,
                "completionItemKind": {"valueSet": [99]},
                "completionItem": {"documentationFormat": ["html"], "tagSupport": kinds},
            },
            "semanticTokens": {
                "requests": {},
                "tokenTypes": [],
                "tokenModifiers": [],
                "formats": ["absolute"],
            },
        },
    }
    with Wire(capabilities=capabilities, trace="compact") as wire:
        wire.open(URI, "S -> a\nU -> b")
        assert wire.diagnostics(URI)[0]["tags"] == [1]
        assert wire.call("textDocument/hover", wire.at(URI, 0))["contents"]["kind"] == "markdown"


def test_unknown_values_in_a_request_are_ignored_and_come_back():
    with Wire(capabilities=CAPABILITIES) as wire:
        wire.open(URI, "S -> S a | b")
        strange = wire.diagnostics(URI)[0] | {"tags": [3], "severity": 5}
        context = {"diagnostics": [strange], "triggerKind": 3, "only": ["quickfix", "new.kind"]}
        action, *_ = wire.call("textDocument/codeAction", wire.at(URI, 5) | {"context": context})
        resolved = wire.call("codeAction/resolve", action | {"diagnostics": [strange]})
        assert resolved["edit"]["documentChanges"]
        assert resolved["diagnostics"] == [strange]
        params = wire.at(URI, 6) | {"context": {"triggerKind": 4}}
        assert "items" in wire.call("textDocument/completion", params)
        params = wire.at(URI, 6) | {"context": {"triggerKind": [1]}}
        assert wire.error("textDocument/completion", params) == ErrorCodes.InvalidParams


def test_a_document_that_is_not_open_is_read_from_disk(tmp_path):
    (path := tmp_path / "é b.grammar").write_text("S -> S a | b", encoding="utf-16")
    with Wire() as wire:
        wire.texts[uri := path.as_uri()] = "S -> S a | b"
        status = wire.call("grammar/status", wire.at(uri, 0))
        assert (status["ll1"], status["version"]) == (False, None)
        action, *_ = wire.call("textDocument/codeAction", wire.at(uri, 5))
        (change,) = wire.call("codeAction/resolve", action)["edit"]["documentChanges"]
        assert change["textDocument"] == {"uri": uri, "version": None}
        wire.open(uri, "S -> b")
        assert wire.call("grammar/status", wire.at(uri, 0))["ll1"]
        assert wire.error("codeAction/resolve", action) == LSPErrorCodes.ContentModified


@pytest.mark.parametrize("name", ["missing", "folder", "binary"])
def test_a_document_that_is_neither_open_nor_readable(tmp_path, name):
    (tmp_path / "folder").mkdir()
    (tmp_path / "binary").write_bytes(b"\x7fELF\0\0\1")
    with Wire() as wire:
        params = {"textDocument": {"uri": (tmp_path / name).as_uri()}}
        assert wire.error("textDocument/documentSymbol", params) == ErrorCodes.InvalidParams


def test_a_charset_other_than_utf8_is_refused():
    with Wire() as wire:
        for charset, outcome in ("latin1", "error"), ("utf8", "result"), ("UTF-8", "result"):
            header = f"Content-Type: application/vscode-jsonrpc; charset={charset}\r\n"
            request = {"id": charset, "method": "grammar/explain"}
            wire.process.stdin.write(header.encode() + frame(request))
            wire.process.stdin.flush()
            assert outcome in wire.reply(charset)
