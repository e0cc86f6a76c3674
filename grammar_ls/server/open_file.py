"""A document that the editor has open.

pygls has a class for this, but it also ends lines at form feeds and at U+2028.
"""

from collections.abc import Iterable
from functools import partial
from itertools import count
from typing import NamedTuple

from lsprotocol import types

from grammar_ls.dialects.reader import suffix_of
from grammar_ls.ide.document import Document
from grammar_ls.server.disk import text_beside
from grammar_ls.server.positions import Json, Positions
from grammar_ls.syntax.edit import shared_prefix, shared_suffix
from grammar_ls.syntax.lines import Lines, VimLines
from grammar_ls.syntax.tree import Span

_revisions = count(1)


class Snapshot(NamedTuple):
    """One version, which another thread may work on while the file goes on changing."""

    uri: str
    version: int | None
    """Nothing for a file on disk."""
    revision: int
    document: Document
    positions: Positions

    def location(self, span: Span) -> Json:
        return {"uri": self.uri, "range": self.positions.range(span)}


class OpenFile:
    def __init__(
        self, uri: str, version: int | None, text: str, encoding: str, is_neovim: bool
    ) -> None:
        self.uri, self.version = uri, version
        self.revision = next(_revisions)
        """Unlike the version, this never comes again, even if the file is closed and opened."""
        self.last_edit = 0
        self.cursor: int | None = None
        """Where the last edit ended, and so where the user is likely to type on."""
        self._is_neovim = is_neovim
        self._positions = Positions(self._lines(text), encoding)
        self._document: Document | None = None

    @property
    def text(self) -> str:
        return self._positions.lines.text

    def _lines(self, text: str) -> Lines:
        """Neovim ends lines at a CR only in a file that has no LF, whatever LSP says."""
        return VimLines(text) if self._is_neovim and "\n" in text else Lines(text)

    def change(self, version: int, changes: Iterable[types.TextDocumentContentChangeEvent]) -> None:
        for change in changes:
            old = self._positions
            if isinstance(change, types.TextDocumentContentChangePartial):
                self.last_edit, end = old.span(change.range)
                lines = old.lines.replaced(self.last_edit, end, change.text)
                self.cursor = self.last_edit + len(change.text)
            else:
                self.last_edit = shared_prefix(old.lines.text, change.text)
                lines = self._lines(change.text)
                most = min(len(old.lines.text), len(change.text)) - self.last_edit
                self.cursor = len(change.text) - shared_suffix(old.lines.text, change.text, most)
            self._positions = Positions(lines, old.encoding)
        self.version, self.revision = version, next(_revisions)

    def snapshot(self) -> Snapshot:
        """Reads the text if it has changed. A version that nobody asks about is never read."""
        lines = self._positions.lines
        if self._document is None or self._document.text != lines.text:
            suffix, beside = suffix_of(self.uri), partial(text_beside, self.uri)
            self._document = Document.of(lines.text, self._document, suffix, beside)
            self._document.lines = lines
        return Snapshot(self.uri, self.version, self.revision, self._document, self._positions)
