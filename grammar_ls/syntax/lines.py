"""Offsets to lines and back. Only LF, CRLF and CR end a line, as in LSP."""

from __future__ import annotations

import re
from bisect import bisect_right

from grammar_ls.syntax.patterns import LINE_BREAK


class Lines:
    """Lines are numbered from 0."""

    _BREAK = LINE_BREAK

    def __init__(self, text: str, starts: list[int] | None = None) -> None:
        self.text = text
        self.starts = starts or [0, *(found.end() for found in self._BREAK.finditer(text))]

    def line_of(self, offset: int) -> int:
        return bisect_right(self.starts, offset) - 1

    def text_of(self, line: int) -> str:
        """A line without its line break."""
        return self._with_break(line).rstrip("\r\n")

    def columns_of(self, line: int) -> str:
        """The characters of a line that an editor counts."""
        return self.text_of(line)

    def _with_break(self, line: int) -> str:
        end = self.starts[line + 1] if line + 1 < len(self.starts) else len(self.text)
        return self.text[self.starts[line] : end]

    def replaced(self, start: int, end: int, new: str) -> Lines:
        """The lines after an edit. Only those around it are searched again."""
        text = "".join((self.text[:start], new, self.text[end:]))
        # One line more on each side, as an edit can join or part a CR and an LF.
        first, last = max(0, self.line_of(start) - 1), self.line_of(end) + 2
        shift = len(text) - len(self.text)
        after = [offset + shift for offset in self.starts[last:]]
        breaks = self._BREAK.finditer(text, self.starts[first], after[0] if after else len(text))
        return type(self)(text, [*self.starts[: first + 1], *(b.end() for b in breaks), *after[1:]])


class VimLines(Lines):
    """Only LF ends a line. A CR is one more character, which Vim shows as `^M`."""

    _BREAK = re.compile("\n")

    def columns_of(self, line: int) -> str:
        return self._with_break(line).removesuffix("\n")
