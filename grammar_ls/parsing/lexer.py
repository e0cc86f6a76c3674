"""Splits an input into the grammar's terminals."""

from __future__ import annotations

import re
from collections.abc import Iterable
from math import prod
from typing import TYPE_CHECKING, NamedTuple

from grammar_ls.model.declarations import Pattern
from grammar_ls.support.limits import LimitExceeded, checkpoint
from grammar_ls.syntax.rules import END, text_of

if TYPE_CHECKING:
    import regex

PATTERN_SECONDS = 1.0
"""How long one match of a user's pattern may take."""
_MAX_REPEATS = 100_000
_MIN_COUNT = re.compile(r"\{(\d+)(?:,\d*)?\}")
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


def compile_pattern(pattern: Pattern) -> regex.Pattern[str]:
    import regex

    # The time-out covers matching only, and compiling unrolls counted repeats.
    counts = _MIN_COUNT.findall(pattern.regex)
    if prod(max(1, int(count[:9])) for count in counts) > _MAX_REPEATS:
        raise BadPattern(pattern, f"its counted repeats multiply to more than {_MAX_REPEATS:,}")
    try:
        return regex.compile(pattern.regex)
    except RecursionError:
        raise BadPattern(pattern, "it is nested too deeply") from None
    except (regex.error, ValueError, KeyError, OverflowError) as error:
        raise BadPattern(pattern, str(error)) from None


def literals(terminals: Iterable[str], patterns: Iterable[Pattern]) -> list[str]:
    """The terminals that match their own spelling, longest first."""
    others = {END, *(pattern.terminal for pattern in patterns)}
    return sorted((t for t in terminals if t not in others), key=len, reverse=True)


class Lexer:
    """The longest match wins; then a spelling before a `%token`, and that before a `%skip`.

    White space that nothing matches is skipped.
    """

    def __init__(self, terminals: Iterable[str], patterns: tuple[Pattern, ...]) -> None:
        ordered = sorted(patterns, key=lambda pattern: pattern.terminal is None)
        self._patterns = [(pattern, compile_pattern(pattern)) for pattern in ordered]
        self._terminals = {text_of(t): t for t in literals(terminals, patterns)}
        self._lengths: dict[str, dict[int, None]] = {}
        for text in self._terminals:
            self._lengths.setdefault(text[0], {})[len(text)] = None

    def split(self, text: str, seconds: float = PATTERN_SECONDS) -> list[Lexeme]:
        lexemes, at = [], 0
        while at < len(text):
            terminal, end = None, at
            for length in self._lengths.get(text[at], ()):
                if terminal := self._terminals.get(word := text[at : at + length]):
                    end = at + len(word)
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
