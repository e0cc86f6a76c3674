"""Offsets to LSP positions and back, in any of the three encodings."""

from bisect import bisect_right
from itertools import accumulate
from typing import Any, TypeAlias

from lsprotocol import types

from grammar_ls.syntax.edit import Edit
from grammar_ls.syntax.lines import Lines
from grammar_ls.syntax.tree import Span

Json: TypeAlias = dict[str, Any]
"""Results are sent as plain data, since building and unpacking lsprotocol's classes for hundreds
of diagnostics takes longer than the analysis."""

# A code point takes one more unit for each of these bounds that it reaches.
_BOUNDS = {"utf-8": (0x80, 0x800, 0x10000), "utf-16": (0x10000,), "utf-32": ()}


class Positions:
    def __init__(self, lines: Lines, encoding: str) -> None:
        self.lines, self.encoding = lines, encoding
        self._is_ascii = lines.text.isascii()
        self._units: dict[int, list[int] | None] = {}

    def _units_before(self, line: int) -> list[int] | None:
        """For each character of a line; nothing if each takes one unit."""
        if line not in self._units:
            text, bounds = self.lines.columns_of(line), _BOUNDS[self.encoding]
            widths = (1 + bisect_right(bounds, ord(character)) for character in text)
            self._units[line] = None if text.isascii() else list(accumulate(widths, initial=0))
        return self._units[line]

    def locate(self, offset: int) -> tuple[int, int]:
        starts = self.lines.starts
        line = bisect_right(starts, offset) - 1
        if self._is_ascii or not (units := self._units_before(line)):
            return line, offset - starts[line]
        return line, units[min(offset - starts[line], len(units) - 1)]

    def position(self, offset: int) -> Json:
        line, character = self.locate(offset)
        return {"line": line, "character": character}

    def range(self, span: Span) -> Json:
        (first, start), (last, end) = self.locate(span[0]), self.locate(span[1])
        return {
            "start": {"line": first, "character": start},
            "end": {"line": last, "character": end},
        }

    def text_edits(self, edits: list[Edit]) -> list[Json]:
        return [
            {"range": self.range(Span(start, end)), "newText": text} for start, end, text in edits
        ]

    def offset(self, position: types.Position) -> int:
        """A position past a line's end means that end, and one past the last line the text's."""
        if position.line >= len(self.lines.starts):
            return len(self.lines.text)
        if units := self._units_before(position.line):
            column = bisect_right(units, position.character) - 1
        else:
            column = min(position.character, len(self.lines.columns_of(position.line)))
        return self.lines.starts[position.line] + column

    def span(self, given: types.Range) -> Span:
        return Span(*sorted((self.offset(given.start), self.offset(given.end))))
