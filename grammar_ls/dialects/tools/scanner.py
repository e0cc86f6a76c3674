"""What the lexers of all formats share."""

import re
from typing import cast

from grammar_ls.dialects.tools.host_code import CodeEnds, Host
from grammar_ls.support.limits import checkpoint
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.tokens import Token, TokenKind

SLASH_COMMENT = r"//[^\r\n]*+|/\*[\s\S]*?\*/"
UNCLOSED = r"/\*[\s\S]*+|['\"][^\r\n]*+"
SINGLE_QUOTED = r"'(?:[^'\\\r\n]|\\[^\r\n])*+'"
DOUBLE_QUOTED = r'"(?:[^"\\\r\n]|\\[^\r\n])*+"'
_NESTED_MARKS = {"(*": re.compile(r"\(\*|\*\)"), "/*": re.compile(r"/\*|\*/")}


def token_pattern(**kinds: str) -> re.Pattern[str]:
    """The first that matches wins. Any other character is a sign."""
    groups = "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in kinds.items())
    return re.compile(rf"{p.SPACE}*+(?:{groups}|(?P<bar>\|)|(?P<other>\S))")


class Scanner:
    """Cuts a text into tokens. Whatever lies between two of them is white space.

    A group of the pattern is named after a kind of token, or else `refine` gives it one.
    """

    def __init__(self, text: str, pattern: re.Pattern[str], host: Host) -> None:
        self.text, self.pattern = text, pattern
        self.tokens: list[Token] = []
        self.code_ends = CodeEnds(text, host)

    def scan(self, start: int, stop: int) -> list[Token]:
        text, at = self.text, start
        while found := self.pattern.match(text, at, stop):
            group = str(found.lastgroup)
            start, at = found.span(group)
            refined = self.refine(group, start, at)
            if refined:
                kind, at = refined
            else:
                kind = "sign" if group == "other" else cast(TokenKind, group)
            self.tokens.append(Token(kind, start, at, text[start:at]))
            if len(self.tokens) % 1024 == 0:
                checkpoint()
        return self.tokens

    def refine(self, group: str, start: int, end: int) -> tuple[TokenKind, int] | None:
        """The kind and the end of a token that the pattern cannot settle by itself."""
        raise NotImplementedError

    def code(self, start: int, opener: str = "{", closer: str = "}") -> tuple[TokenKind, int]:
        """Code in brackets that nest. If it is never closed, the rest of its line."""
        if end := self.code_ends.end(start, opener, closer):
            return "code", end
        return "unclosed", p.line_end(self.text, start)

    def until(self, kind: TokenKind, start: int, closer: str) -> tuple[TokenKind, int]:
        """From an opener of two characters to the first `closer`."""
        found = self.text.find(closer, start + 2)
        return (kind, found + len(closer)) if found >= 0 else ("unclosed", len(self.text))

    def nested_comment(self, start: int) -> tuple[TokenKind, int]:
        opener, depth = self.text[start : start + 2], 0
        for mark in _NESTED_MARKS[opener].finditer(self.text, start):
            depth += 1 if mark[0] == opener else -1
            if depth == 0:
                return "comment", mark.end()
        return "unclosed", len(self.text)
