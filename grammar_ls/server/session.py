"""The state of one connection, and the table of its handlers."""

import threading
from collections.abc import Callable
from queue import SimpleQueue
from typing import Any, NamedTuple, TypeVar

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from grammar_ls.server.client_process import ClientProcess
from grammar_ls.server.converter import create_converter
from grammar_ls.server.disk import text_on_disk
from grammar_ls.server.open_file import OpenFile, Snapshot
from grammar_ls.server.positions import Json
from grammar_ls.server.protocol import Later, Protocol
from grammar_ls.server.settings import Abilities, settings_from
from grammar_ls.syntax.edit import Edit
from grammar_ls.version import VERSION

_SMALL_TEXT = 20_000

Handler = TypeVar("Handler", bound=Callable[..., object])


class Feature(NamedTuple):
    method: str
    options: object
    handler: Callable[["Session", Any], object]


class Features(list[Feature]):
    """The handlers of one module. Each takes the session and the parameters."""

    def __call__(self, method: str, options: object = None) -> Callable[[Handler], Handler]:
        def add(handler: Handler) -> Handler:
            self.append(Feature(method, options, handler))
            return handler

        return add


class Session(LanguageServer):
    protocol: Protocol

    def __init__(self) -> None:
        super().__init__(
            "grammar-ls", VERSION, protocol_cls=Protocol, converter_factory=create_converter
        )
        self.inbox: SimpleQueue[object] = SimpleQueue()
        """Messages from the client, and functions from workers to run on the loop."""
        self.files: dict[str, OpenFile] = {}
        self._last_from_disk: OpenFile | None = None
        self.stale: dict[str, None] = {}
        """The files whose diagnostics are due."""
        self.abilities = Abilities({})
        self.client_name = ""
        self.client_process = ClientProcess()
        self.initial_options: dict[str, object] = {}
        self.settings, _ = settings_from({})
        self.complaints: list[str] = []
        """What the user has been told is wrong with the present settings."""
        self.cancellable: dict[int | str, threading.Event] = {}
        """For each progress that the user sees, the event that cancels its request."""

    def new_file(self, uri: str, version: int | None, text: str) -> OpenFile:
        encoding = self.server_capabilities.position_encoding
        name = getattr(encoding, "value", None) or str(encoding)
        return OpenFile(uri, version, text, name, is_neovim=self.client_name == "Neovim")

    def snapshot(self, uri: str) -> Snapshot:
        return (self.files.get(uri) or self._from_disk(uri)).snapshot()

    def _from_disk(self, uri: str) -> OpenFile:
        """A request may be about a document that is not open."""
        text, last = text_on_disk(uri), self._last_from_disk
        if last is None or (last.uri, last.text) != (uri, text):
            last = self._last_from_disk = self.new_file(uri, None, text)
        return last

    def at(self, params: Any) -> tuple[Snapshot, int]:
        """The document and the offset that a request is about."""
        snapshot = self.snapshot(params.text_document.uri)
        return snapshot, snapshot.positions.offset(params.position)

    def is_current(self, uri: str, revision: int) -> bool:
        file = self.files.get(uri) or self._last_from_disk
        return file is not None and file.revision == revision

    def workspace_edit(self, snapshot: Snapshot, edits: list[Edit]) -> Json:
        """One undo step, for the version that it was computed on if the client can check that."""
        changes = snapshot.positions.text_edits(edits)
        if not self.abilities.has("workspace.workspaceEdit.documentChanges"):
            return {"changes": {snapshot.uri: changes}}
        document = {"uri": snapshot.uri, "version": snapshot.version}
        return {"documentChanges": [{"textDocument": document, "edits": changes}]}

    def show(self, kind: types.MessageType, message: str) -> None:
        self.window_show_message(types.ShowMessageParams(kind, f"grammar-ls: {message}"))


def promptly(snapshot: Snapshot, work: Callable[[], object]) -> object:
    """A result over a whole file: at once for a small one, and else without holding up the loop."""
    return work() if len(snapshot.document.text) < _SMALL_TEXT else Later(lambda _: work())
