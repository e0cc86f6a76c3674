"""Finds where a piece of code in a parser's own language ends.

Brackets count unless they stand in a string or a comment, and what those are depends on the
language. No file says which it has, so a reader tries the likely ones in turn.
"""

import re
from enum import Enum
from functools import cache

_STRING = r'"(?:[^"\\\r\n]|\\\r\n|\\[\s\S])*+"'
_LONG_STRING = r'"(?:[^"\\]|\\[\s\S]){0,5000}+"'
_APOSTROPHES = r"'(?:[^'\\\r\n]|\\[\s\S])*+'"
_CHARACTER = r"'(?:[^'\\\r\n]|\\[^\r\n][^'\s]{0,8})'"
_SLASH_COMMENTS = r"//[^\r\n]*+|/\*[\s\S]*?(?:\*/|\Z)"
_BACKTICKS = r"`[^`]{0,20000}+`"
_TRIPLE_QUOTES = r"\"\"\"[\s\S]*?(?:\"\"\"|\Z)|'''[\s\S]*?(?:'''|\Z)"
_RAW_STRING = r'R"(?P<mark>\w{0,16})\([\s\S]*?(?:\)(?P=mark)"|\Z)'
_REGEX = r"[(,=:!&|?][ \t]*+/(?![/*])(?:[^/\\\r\n\[]|\\[^\r\n]|\[[^\]\r\n]*+\]){1,200}+/"
_MOST_FAILURES = 8


class Host(Enum):
    """Each value matches the text in which a bracket does not count."""

    C = rf"{_RAW_STRING}|{_STRING}|\d'\d|{_APOSTROPHES}|{_BACKTICKS}|{_SLASH_COMMENTS}"
    """And C++, C#, D, Go, Java and PHP."""
    JAVASCRIPT = rf"{_STRING}|{_APOSTROPHES}|{_BACKTICKS}|{_SLASH_COMMENTS}|{_REGEX}"
    PYTHON = rf"{_TRIPLE_QUOTES}|{_STRING}|{_APOSTROPHES}|(?<![$\w])\#(?!\{{)[^\r\n]*+"
    """And Perl and Ruby."""
    RUST = rf"{_LONG_STRING}|{_CHARACTER}|{_SLASH_COMMENTS}"
    """An apostrophe may begin a lifetime."""
    ML = rf"{_LONG_STRING}|\w++'++|{_CHARACTER}|\(\*(?!\))[\s\S]*?(?:\*\)|\Z)"
    """OCaml and F#. An apostrophe may end a name, or begin a type variable."""


@cache
def _pattern(host: Host, opener: str, closer: str) -> re.Pattern[str]:
    marks = f"(?P<opener>{re.escape(opener)})|(?P<closer>{re.escape(closer)})"
    return re.compile(rf"{marks}|\\[^\r\n]|{host.value}")


class CodeEnds:
    """Tells where the code that opens at an offset ends, in linear time over a whole text."""

    def __init__(self, text: str, host: Host) -> None:
        self._text, self._host = text, host
        self._failures = 0

    def end(self, start: int, opener: str = "{", closer: str = "}") -> int | None:
        """After the closer that matches the opener at `start`; nothing if there is none."""
        if self._failures >= _MOST_FAILURES:
            return None
        depth = 0
        for found in _pattern(self._host, opener, closer).finditer(self._text, start):
            if found["opener"]:
                depth += 1
            elif found["closer"]:
                depth -= 1
                if depth == 0:
                    return found.end()
        self._failures += 1
        return None
