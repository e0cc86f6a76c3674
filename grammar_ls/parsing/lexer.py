"""Splits an input into the grammar's terminals."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, NamedTuple
from unicodedata import normalize

from grammar_ls.model.declarations import Pattern
from grammar_ls.support.limits import LimitExceeded, checkpoint
from grammar_ls.syntax.rules import END, text_of

if TYPE_CHECKING:
    import regex

PATTERN_SECONDS = 1.0
"""How long one match of a user's pattern may take."""
_MAX_REPEATS = 100_000
_PIECE = re.compile(r"\{(\d+)(?:,\d*)?\}|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]|\\?.", re.DOTALL)
_WORD = re.compile(r"\w+|\S")


class Lexeme(NamedTuple):
    terminal: str
    """Empty for text that is no terminal. The last lexeme is either that or `$`."""
    text: str
    start: int


class BadPattern(ValueError):
    def __init__(self, pattern: Pattern, reason: str) -> None:
        super().__init__(f"the pattern /{pattern.regex}/ is not valid: {reason}")
        self.pattern = pattern


def _unrolled_size(text: str) -> int:
    """About how many pieces a pattern has once its counted repeats are written out."""
    outer, size, last = list[int](), 0, 0
    for piece in _PIECE.finditer(text):
        if piece[1]:
            repeated = last * max(1, int(piece[1].lstrip("0")[:9] or 0))
            size, last = size - last + repeated, repeated
        elif piece[0] == "(":
            outer.append(size)
            size = last = 0
        elif piece[0] == ")" and outer:
            size, last = outer.pop() + size, max(size, last)
        elif piece[0].isspace():  # In a verbose pattern, a count may stand apart.
            size, last = size + 1, max(last, 1)
        else:
            size, last = size + 1, 1
    return size + sum(outer)


def compile_pattern(pattern: Pattern) -> regex.Pattern[str]:
    import regex

    # The time-out covers matching only, and compiling unrolls counted repeats.
    if _unrolled_size(pattern.regex) > _MAX_REPEATS:
        raise BadPattern(pattern, f"its counted repeats come to more than {_MAX_REPEATS:,}")
    try:
        return regex.compile(pattern.regex)
    except RecursionError:
        raise BadPattern(pattern, "it is nested too deeply") from None
    except (regex.error, ValueError, KeyError, OverflowError) as error:
        raise BadPattern(pattern, str(error)) from None


def literals(
    terminals: Iterable[str], patterns: Iterable[Pattern], spellings: Mapping[str, str]
) -> dict[str, str]:
    """The texts of the terminals that match their own spelling, longest first.

    A terminal is kept in composed form, which need not be how the file or the input has it. So it
    also matches its decomposed form, and what `spellings` says that the file writes.
    """
    others = {END, *(pattern.terminal for pattern in patterns)}
    texts = {}
    for terminal in terminals:
        if terminal not in others:
            text, written = text_of(terminal), spellings.get(terminal, "")
            texts[text] = terminal
            for form in normalize("NFD", text), written, written[1:-1]:
                if normalize("NFC", form) == text:
                    texts.setdefault(form, terminal)
    return dict(sorted(texts.items(), key=lambda item: len(item[0]), reverse=True))


class Lexer:
    """The longest match wins; then a spelling before a `%token`, and that before a `%skip`.

    White space that nothing matches is skipped.
    """

    def __init__(
        self, terminals: Iterable[str], patterns: tuple[Pattern, ...], spellings: Mapping[str, str]
    ) -> None:
        ordered = sorted(patterns, key=lambda pattern: pattern.terminal is None)
        self._patterns = [(pattern, compile_pattern(pattern)) for pattern in ordered]
        self._terminals = literals(terminals, patterns, spellings)
        self._lengths: dict[str, dict[int, None]] = {}
        for text in self._terminals:
            self._lengths.setdefault(text[0], {})[len(text)] = None

    def split(self, text: str, seconds: float = PATTERN_SECONDS) -> list[Lexeme]:
        lexemes, at = [], 0
        while at < len(text):
            terminal, end = None, at
            for length in self._lengths.get(text[at], ()):
                word = text[at : at + length]
                if word in self._terminals:
                    terminal, end = self._terminals[word], at + len(word)
                    break
            for pattern, compiled in self._patterns:
                checkpoint()
                try:
                    found = compiled.match(text, at, timeout=seconds, concurrent=True)
                except (TimeoutError, MemoryError):
                    raise LimitExceeded(
                        f"the pattern /{pattern.regex}/ ran over the limit of {seconds:g} s"
                    ) from None
                if found and found.end() > end:
                    terminal, end = pattern.terminal, found.end()
            if terminal:
                lexemes.append(Lexeme(terminal, text[at:end], at))
            elif end == at and (unknown := _WORD.match(text, at)):
                return [*lexemes, Lexeme("", unknown[0], at)]
            at = max(end, at + 1)
        return [*lexemes, Lexeme(END, "", len(text.rstrip()))]
