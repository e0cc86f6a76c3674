"""The installed server over stdio, driven by pytest-lsp, which also checks its replies."""

import asyncio
import re

import pytest
import pytest_lsp
from lsprotocol import types
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

from tests.support.command import COMMAND
from tests.support.fixtures import clean

CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Editor:
    """One buffer, kept as an editor would keep it."""

    uri = "untitled:Untitled-1"

    def __init__(self, client):
        self.client, self.version, self.text = client, 0, ""
        self.document = types.TextDocumentIdentifier(self.uri)
        self.published = asyncio.Queue()
        client.protocol.fm.features[types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS] = (
            self.published.put_nowait
        )

    async def start(self, text, capabilities=None, encoding="utf-16", options=None):
        capabilities = capabilities or client_capabilities("visual-studio-code")
        capabilities.general = types.GeneralClientCapabilities(position_encodings=[encoding])
        params = types.InitializeParams(capabilities, initialization_options=options)
        result = await self.client.initialize_session(params)
        assert result.capabilities.position_encoding == encoding
        self.capabilities, (self.codec, self.unit) = result.capabilities, CODECS[encoding]
        self.text, self.version = clean(text), 1
        item = types.TextDocumentItem(self.uri, "grammar", self.version, self.text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    async def diagnostics(self, wanted=lambda _: True):
        while True:
            params = await asyncio.wait_for(self.published.get(), 120)
            if params.version == self.version and wanted(params.diagnostics):
                return list(params.diagnostics)

    def position(self, offset):
        *above, line = re.split(r"\r\n|\r|\n", self.text[:offset])
        return types.Position(len(above), len(line.encode(self.codec)) // self.unit)

    def offset(self, position):
        # The last, since the middle of a CRLF has the same position as its end.
        return max(i for i in range(len(self.text) + 1) if self.position(i) == position)

    def at(self, words):
        return self.position(self.text.index(words))

    def covered(self, span):
        return self.text[self.offset(span.start) : self.offset(span.end)]

    def edit(self, *edits):
        changes = []
        for edit in sorted(edits, key=lambda edit: self.offset(edit.range.start), reverse=True):
            start, end = self.offset(edit.range.start), self.offset(edit.range.end)
            self.text = self.text[:start] + edit.new_text + self.text[end:]
            changes.append(types.TextDocumentContentChangePartial(edit.range, edit.new_text))
        self.version += 1
        document = types.VersionedTextDocumentIdentifier(self.version, self.uri)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(document, changes))

    def type(self, old, new):
        end = self.position(self.text.index(old) + len(old))
        self.edit(types.TextEdit(types.Range(self.at(old), end), new))

    def apply(self, workspace_edit):
        (change,) = workspace_edit.document_changes
        assert change.text_document.version == self.version
        self.edit(*change.edits)

    async def actions(self, span, diagnostics=(), only=None):
        context = types.CodeActionContext(diagnostics, only)
        params = types.CodeActionParams(self.document, span, context)
        return await self.client.text_document_code_action_async(params)

    async def hover(self, words):
        params = types.HoverParams(self.document, self.at(words))
        return await self.client.text_document_hover_async(params)


@pytest_lsp.fixture(config=ClientServerConfig(server_command=[COMMAND, "--stdio"]))
async def client(lsp_client: LanguageClient):
    # pytest-lsp has VS Code's capabilities, but no answer of its own to a registration.
    lsp_client.feature(types.CLIENT_REGISTER_CAPABILITY)(lambda params: None)
    yield
    await lsp_client.shutdown_session()


@pytest.fixture
def editor(client):
    return Editor(client)
