"""Cuts a Coco/R file into tokens. An action, an attribute or a resolver is one token of code."""

import re

from grammar_ls.dialects.tools import scanner as s
from grammar_ls.dialects.tools.host_code import Host
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.tokens import Token, TokenKind

SECTIONS = (
    "IGNORECASE",
    "CHARACTERS",
    "TOKENS",
    "KEYWORDS",
    "NAMES",
    "PRAGMAS",
    "COMMENTS",
    "IGNORE",
    "PRODUCTIONS",
)
_STRING = f"{s.SINGLE_QUOTED}|{s.DOUBLE_QUOTED}"
_PATTERN = s.token_pattern(
    comment=r"//[^\r\n]*+",
    opener=r"/\*|\(\*|\(\.|<\.|IF\s*+\(",
    name=r"[^\W\d]\w*+",
    string=rf"{_STRING}|'\\'|\"\\\"",
    code=rf"<(?:{_STRING}|->|[^>]){{0,2000}}+>|\$[\w=.:+-]++",
    sign=r"\.\.",
    number=r"\d++",
    unclosed=r"['\"][^\r\n]*+",
)
_HIDING = rf"/\*[\s\S]*?(?:\*/|\Z)|//[^\r\n]*+|\(\*\s[\s\S]*?(?:\*\)|\Z)|{_STRING}"
_HEADER = re.compile(rf"{_HIDING}|\b(?P<word>COMPILER)\b")
_SECTION = re.compile(rf"{_HIDING}|\b(?P<word>{'|'.join(SECTIONS)})\b")
_END_OF_ACTION = re.compile(rf"{_STRING}|//[^\r\n]*+|/\*[\s\S]*?(?:\*/|\Z)|(?<!\.\.)(?P<word>\.\))")
_ALL_STRINGS_CLOSE = re.compile(rf"(?:{_STRING}|[^'\"\r\n])*+{p.LINE_END}")
_LEADING_COMMENT = re.compile(rf"{p.SPACE}*+(?://|/\*|\(\*|(?P<code>\S))")


class _Lexer(s.Scanner):
    def __init__(self, text: str) -> None:
        super().__init__(text, _PATTERN, Host.C)

    def run(self) -> list[Token]:
        """Any code may stand before `COMPILER`, and between its name and the first section."""
        header = self._find(_HEADER, 0)
        if header is None:
            return self.scan(0, len(self.text))
        self._declarations(0, header)
        at = header + len("COMPILER")
        self.tokens.append(Token("name", header, at, "COMPILER"))
        if (name := _PATTERN.match(self.text, at)) and name["name"]:
            self.scan(at, name.end())
            at = name.end()
        section = self._find(_SECTION, at) or at
        self._declarations(at, section)
        return self.scan(section, len(self.text))

    def _find(self, pattern: re.Pattern[str], start: int) -> int | None:
        matches = pattern.finditer(self.text, start)
        return next((found.start() for found in matches if found["word"]), None)

    def _declarations(self, at: int, stop: int) -> None:
        """Comments, and then one token of code."""
        while found := _LEADING_COMMENT.match(self.text, at, stop):
            start = found.start("code") if found["code"] else found.end() - 2
            kind: TokenKind = "comment"
            if self.text.startswith("//", start):
                at = p.line_end(self.text, start)
            elif not found["code"]:
                kind, at = self.nested_comment(start)
            if found["code"] or kind != "comment" or at > stop:
                kind, at = "code", start + len(self.text[start:stop].rstrip())
            self.tokens.append(Token(kind, start, at, self.text[start:at]))

    def refine(self, group: str, start: int, end: int) -> tuple[TokenKind, int] | None:
        text = self.text[start:end]
        if group == "string" and text[1:3] == f"\\{text[0]}" and len(text) > 3:
            # The first versions had no escapes, so there `"\"` is a backslash.
            is_escape = _ALL_STRINGS_CLOSE.match(self.text, end, end + 1000)
            if not is_escape and _ALL_STRINGS_CLOSE.match(self.text, start + 3, start + 1000):
                return "string", start + 3
        if group != "opener":
            return None
        if text in ("/*", "(*"):
            return self.nested_comment(start)
        if text == "<.":
            return self.until("code", start, ".>")
        if text == "(.":
            closer = self._find(_END_OF_ACTION, end)
            return ("unclosed", len(self.text)) if closer is None else ("code", closer + 2)
        closer = self.code_ends.end(end - 1, "(", ")")
        return ("code", closer) if closer else ("sign", start + len("IF"))


def tokenize(text: str) -> list[Token]:
    return _Lexer(text).run()
