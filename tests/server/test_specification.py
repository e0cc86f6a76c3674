"""What the text of LSP 3.17 asks of a server, and few clients exercise."""

from lsprotocol.types import ErrorCodes

from tests.support.wire import CAPABILITIES, Wire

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
