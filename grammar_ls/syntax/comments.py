"""Finds the comments that may span lines, which is all that one rule's text cannot tell."""

from collections.abc import Iterator

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex

_OPENER = regex(r"/\*|\(\*|%\{")
_NESTED = regex(r"\(\*|\*\)")
_HIDES_AN_OPENER = regex(
    rf"(?P<opener>{_OPENER.pattern})|{p.RAW_LINE}|\#x[0-9A-Fa-f]+\b|\#(?=[ \t]*\|)"
    rf"|{p.LINE_COMMENT}|\w++{p.PRIMES}|'\\'(?=\s)|\"\\\"(?=\s)|{p.STRING}"
)


class CommentEnds:
    """Tells where a comment that opens at an offset ends, in linear time over a whole text."""

    _MAX_FAILED_SEARCHES = 8

    def __init__(self, text: str, parentheses: bool) -> None:
        """With `parentheses`, `(*` opens a comment anywhere; without, only at a line's start."""
        self._text = text
        self._parentheses = parentheses
        self.failures: dict[str, int] = {}

    def may_open(self, start: int) -> bool:
        text = self._text
        if text[start] == "/" or (text[start] == "(" and self._parentheses):
            return True
        before = text[p.line_start(text, start, max(0, start - 200)) : start]
        return not before.strip() and text[start + 2 : start + 3] in " \t\r\n*"

    def end(self, start: int) -> int | None:
        opener = self._text[start]
        if self.failures.get(opener, 0) < self._MAX_FAILED_SEARCHES:
            if end := self._search(start):
                return end
            self.failures[opener] = self.failures.get(opener, 0) + 1
        return None

    def _search(self, start: int) -> int:
        if self._text[start] != "(":
            closer = self._text.find("*/" if self._text[start] == "/" else "%}", start + 2)
            return closer + 2 if closer >= 0 else 0
        depth = 0
        for mark in _NESTED.finditer(self._text, start):
            depth += 1 if mark[0] == "(*" else -1
            if not depth:
                return mark.end()
        return 0


def _block_comments(text: str, ends: CommentEnds) -> Iterator[tuple[int, int]]:
    at = 0 if "*" in text or "%{" in text else len(text)
    while opener := _OPENER.search(text, at):
        # Strings and line comments end with their line, so only this line needs scanning.
        for found in _HIDES_AN_OPENER.finditer(text, p.line_start(text, opener.start(), at)):
            if (at := found.end()) > opener.start():
                start = found.start()
                if found["opener"] and ends.may_open(start) and (end := ends.end(start)):
                    yield start, end
                    at = end
                break


def without_block_comments(text: str, parentheses: bool) -> tuple[str, bool]:
    """`text`, as long as it was, with spaces for its block comments; and whether all are closed.

    A comment of several lines ends in a line break, so that a rule can begin right after it.
    """
    parts, at, ends = [], 0, CommentEnds(text, parentheses)
    for start, end in _block_comments(text, ends):
        last = "\n" if p.LINE_BREAK.search(text, start, end) else " "
        parts += [text[at:start], last.rjust(end - start)]
        at = end
    return "".join([*parts, text[at:]]), not ends.failures
