"""The server on a bare pipe, for what no well-behaved client would send, and for timing."""

import json
import queue
import re
import subprocess
import threading
from collections import Counter

from tests.support.command import COMMAND

PATIENCE = 120
CAPABILITIES = {
    "workspace": {"workspaceEdit": {"documentChanges": True}},
    "window": {"workDoneProgress": True},
    "textDocument": {
        "hover": {"contentFormat": ["markdown"]},
        "publishDiagnostics": {"relatedInformation": True},
        "codeAction": {
            "resolveSupport": {"properties": ["edit"]},
            "codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}},
        },
    },
}


def frame(message):
    body = (
        message if isinstance(message, bytes) else json.dumps({"jsonrpc": "2.0"} | message).encode()
    )
    return b"Content-Length: %d\r\n\r\n" % len(body) + body


def position(text, offset):
    """In UTF-16."""
    *above, line = re.split(r"\r\n|\r|\n", text[:offset])
    return {"line": len(above), "character": len(line.encode("utf-16-le")) // 2}


class Wire:
    def __init__(self, command=(COMMAND,), initialize=True, **params):
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.texts, self.versions, self.published = {}, Counter(), {}
        self.replies, self.reply_counts, self.last_id = {}, Counter(), 0
        self._incoming = queue.SimpleQueue()
        self._reader = threading.Thread(target=self._read)
        self._reader.start()
        if initialize:
            self.call("initialize", {"processId": None, "capabilities": CAPABILITIES} | params)
            self.notify("initialized", {})

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self._reader.join()
        self.process.__exit__(None, None, None)

    def _read(self):
        """Anything on standard output but a well-framed message ends the reading."""
        stream = self.process.stdout
        while found := re.fullmatch(rb"Content-Length: (\d+)\r\n", stream.readline()):
            while stream.readline() not in (b"\r\n", b""):
                pass
            self._incoming.put(stream.read(int(found[1])))
        self._incoming.put(b"null")

    def write(self, *messages):
        self.process.stdin.write(b"".join(map(frame, messages)))
        self.process.stdin.flush()

    def notify(self, method, params):
        self.write({"method": method, "params": params})

    def ask(self, method, params):
        self.last_id += 1
        self.write({"id": self.last_id, "method": method, "params": params})
        return self.last_id

    def receive(self):
        message = json.loads(self._incoming.get(timeout=PATIENCE))
        assert message, "the server stopped speaking the protocol"
        if "method" not in message:
            self.replies[message["id"]] = message
            self.reply_counts[message["id"]] += 1
        elif "id" in message:
            self.write({"id": message["id"], "result": None})
        elif message["method"] == "textDocument/publishDiagnostics":
            self.published[message["params"]["uri"]] = message["params"]
        return message

    def reply(self, request):
        while request not in self.replies:
            self.receive()
        return self.replies.pop(request)

    def call(self, method, params):
        reply = self.reply(self.ask(method, params))
        assert "error" not in reply, reply
        return reply["result"]

    def error(self, method, params):
        return self.reply(self.ask(method, params))["error"]["code"]

    def open(self, uri, text):
        self.texts[uri] = text
        self.versions[uri] += 1
        item = {"uri": uri, "languageId": "grammar", "version": self.versions[uri], "text": text}
        self.notify("textDocument/didOpen", {"textDocument": item})

    def change(self, uri, start, end, new):
        """Changes the text here, and gives the message that would tell the server."""
        text = self.texts[uri]
        self.texts[uri] = text[:start] + new + text[end:]
        self.versions[uri] += 1
        span = {"start": position(text, start), "end": position(text, end)}
        params = {
            "textDocument": {"uri": uri, "version": self.versions[uri]},
            "contentChanges": [{"range": span, "text": new}],
        }
        return {"method": "textDocument/didChange", "params": params}

    def diagnostics(self, uri):
        while self.published.get(uri, {}).get("version") != self.versions[uri]:
            self.receive()
        return self.published[uri]["diagnostics"]

    def at(self, uri, offset):
        """Parameters that do for any request about one place."""
        place = position(self.texts[uri], offset)
        return {
            "textDocument": {"uri": uri},
            "position": place,
            "positions": [place],
            "range": {"start": place, "end": place},
            "context": {"diagnostics": [], "includeDeclaration": True, "triggerKind": 1},
            "options": {"tabSize": 4, "insertSpaces": True},
            "newName": "Z",
            "input": "a",
        }
