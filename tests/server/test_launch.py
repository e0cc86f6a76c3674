"""The arguments that LSP recommends for a server's command line."""

import json
import socket
import subprocess
import sys

import pytest

from tests.support.command import COMMAND, run
from tests.support.wire import PATIENCE, Wire, frame


def converse(listener, arguments):
    """Plays an editor that listens, and gives the server's name and exit status."""
    listener.settimeout(PATIENCE)
    with subprocess.Popen([COMMAND, *arguments], stdin=subprocess.DEVNULL) as server:
        connection, _ = listener.accept()
        with connection, connection.makefile("rb") as stream:
            start = {"processId": None, "capabilities": {}}
            connection.sendall(frame({"id": 1, "method": "initialize", "params": start}))
            connection.sendall(frame({"id": 2, "method": "shutdown"}) + frame({"method": "exit"}))
            content = stream.read().decode().partition("\r\n\r\n")[2]
    reply, _ = json.JSONDecoder().raw_decode(content)
    return reply["result"]["serverInfo"]["name"], server.returncode


@pytest.mark.parametrize("form", ["--socket={}", "--socket {}", "--socket --port={}", "--port {}"])
def test_a_socket(form):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        arguments = form.format(listener.getsockname()[1]).split()
        assert converse(listener, arguments) == ("grammar-ls", 0)


def test_a_socket_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with socket.create_server("editor.sock", family=socket.AF_UNIX) as listener:
        assert converse(listener, ["--pipe=editor.sock"]) == ("grammar-ls", 0)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--pipe=missing.sock", "cannot reach the editor at missing.sock"),
        ("--socket", "needs a port"),
        ("--socket=70000", "not in the range"),
        ("--stdio --pipe=missing.sock", "only one of"),
        ("--node-ipc", "use --stdio"),
        ("--clientProcessId=me", "not a valid integer"),
    ],
)
def test_a_channel_that_cannot_be_had(arguments, cause, tmp_path):
    done = run(*arguments.split(), cwd=tmp_path)
    assert (done.returncode, done.out, done.err.count("\n")) == (2, "", 1)
    assert cause in done.err


AS_ON_WINDOWS = (
    "import sys, psutil, grammar_ls.server.serve; from grammar_ls.cli.main import run;"
    "sys.platform = 'win32'; run()"
)


@pytest.mark.parametrize("command", [[COMMAND], [sys.executable, "-c", AS_ON_WINDOWS]])
@pytest.mark.parametrize("form", ["--clientProcessId={}", "--stdio --clientProcessId {}"])
def test_it_exits_when_the_named_process_ends_even_before_initialize(command, form):
    with (
        subprocess.Popen(["sleep", "600"]) as editor,
        Wire([*command, *form.format(editor.pid).split()], initialize=False) as wire,
    ):
        wire.error("shutdown", None)
        editor.kill()
        editor.wait()
        assert wire.process.wait(PATIENCE) == 1


def test_a_process_of_another_container_is_not_missed():
    with Wire([COMMAND, f"--clientProcessId={2**31 - 1}"], processId=2**31 - 1) as wire:
        assert wire.call("grammar/explain", {})["codes"]
