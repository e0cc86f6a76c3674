"""Cuts an ANTLR file into tokens. An action, an argument or an option is one token of code."""

import re

from grammar_ls.dialects.tools import scanner as s
from grammar_ls.dialects.tools.host_code import Host
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.tokens import Token, TokenKind

_NAME = r"[^\W\d][\w\u00b7\u0300-\u036f]*+"
_PATTERN = s.token_pattern(
    comment=s.SLASH_COMMENT,
    name=_NAME,
    string=s.SINGLE_QUOTED,
    opener=r"[{\[]",
    code=(
        rf"<(?:{s.SINGLE_QUOTED}|\{{[^{{}}]*+\}}|[^<>;]){{0,500}}+>"
        rf"|@\s*+{_NAME}(?:\s*+::\s*+{_NAME})?"
    ),
    sign=rf"\.\.|\+=|->|=>|{s.DOUBLE_QUOTED}",
    number=r"\d++",
    unclosed=s.UNCLOSED,
)
_CHARACTER_SET = re.compile(r"\[(?:[^\]\\\r\n]|\\[^\r\n])*+\]")
_BETWEEN_HEAD_AND_COLON = ("options", "returns", "locals")


class _Lexer(s.Scanner):
    def __init__(self, text: str, host: Host) -> None:
        super().__init__(text, _PATTERN, host)
        self.last_name = ""
        self.is_in_token_rule = False
        """There square brackets hold characters. Elsewhere they hold arguments."""

    def refine(self, group: str, start: int, end: int) -> tuple[TokenKind, int] | None:
        text = self.text[start:end]
        if group == "name" and text not in _BETWEEN_HEAD_AND_COLON:
            self.last_name = text
        elif text == "(":
            self.last_name = ""
        elif text == ":" and self.last_name:
            self.is_in_token_rule = self.last_name[0].isupper()
        elif text == ";":
            self.is_in_token_rule = False
        elif text == "{":
            return self.code(start)
        elif text == "[" and not self.is_in_token_rule:
            return self.code(start, "[", "]")
        elif text == "[":
            found = _CHARACTER_SET.match(self.text, start)
            return (
                ("characters", found.end()) if found else ("unclosed", p.line_end(self.text, end))
            )
        return None


def tokenize(text: str, host: Host) -> list[Token]:
    return _Lexer(text, host).scan(0, len(text))


def tokens_inside(code: Token) -> list[Token]:
    """What stands between the brackets of an option list or a token list, without comments."""
    tokens = _Lexer(code.text, Host.C).scan(1, len(code.text) - 1)
    return [
        token._replace(start=code.start + token.start, end=code.start + token.end)
        for token in tokens
        if token.kind != "comment"
    ]
