"""Cuts a Yacc file into tokens. An action, a type or the epilogue is one token of code."""

import re
from functools import cache

from grammar_ls.dialects.tools import scanner as s
from grammar_ls.dialects.tools.host_code import Host
from grammar_ls.dialects.tools.yacc.flavour import GRMTOOLS, Flavour
from grammar_ls.syntax.tokens import Token, TokenKind

_TYPE = r"<(?:->|[^<>{};\r\n]|<(?:->|[^<>{};\r\n]|<(?:->|[^<>{};\r\n]|<[^<>\r\n]*+>)*+>)*+>)*+>"
_ML_TYPE = r"<(?:->|\[[<>]|<[^<>%]*+>|[^>%]){0,2000}+>"
_END_OF_LEXER = re.compile(r"(?<![^\r\n])[ \t]*/lex\b")


@cache
def _pattern(flavour: Flavour) -> re.Pattern[str]:
    name = r"(?:[^\W\d]|\.(?=[^\W\d]))(?:[\w.$]|-(?!>))*+"
    code = rf"{_TYPE}|\[[ \t]*+[\w.-]++[ \t]*+\]|->(?:::|[^:;{{}}|]){{0,500}}+(?=:)"
    opener = r"%?\{"
    if flavour.is_ml:
        name, code, opener = r"[^\W\d][\w']*+", rf"{_ML_TYPE}|\[@[^\]]*+\]", rf"{opener}|\(\*"
    elif flavour.is_jison:
        code = rf"{_TYPE}|\[[\w-]++\]|(?:->|→|%options\b|%include\b)[^\r\n]*+"
        opener += r"|%lex(?![\w-])"
    elif flavour == GRMTOOLS:
        code += r"|%(?:parse-param|parse-generics|actiontype)\b[^\r\n]*+"
    return s.token_pattern(
        comment=rf"{s.SLASH_COMMENT}|(?<![^\r\n])\#[ \t]*(?:line\b|\d)[^\r\n]*+",
        name=name,
        string=f"{s.SINGLE_QUOTED}|{s.DOUBLE_QUOTED}",
        opener=opener,
        code=code,
        directive=r"%(?:[%?<>=02]|[A-Za-z][\w-]*+)",
        number=r"\d\w*+",
        unclosed=s.UNCLOSED,
    )


class _Lexer(s.Scanner):
    def __init__(self, text: str, flavour: Flavour, host: Host) -> None:
        super().__init__(text, _pattern(flavour), host)
        self.separators = 0

    def refine(self, group: str, start: int, end: int) -> tuple[TokenKind, int] | None:
        if group == "directive" and self.text[start:end] == "%%":
            self.separators += 1
            if self.separators == 2:
                self.pattern = s.token_pattern(code=r"\S[\s\S]*+")  # The epilogue.
        if group != "opener":
            return None
        opener = self.text[start:end]
        if opener == "{":
            return self.code(start)
        if opener == "(*":
            return self.nested_comment(start)
        if opener == "%{":
            return self._prologue(start)
        found = _END_OF_LEXER.search(self.text, end)
        return ("code", found.end()) if found else ("unclosed", len(self.text))

    def _prologue(self, start: int) -> tuple[TokenKind, int]:
        """A `%}` in a string or a comment does not end it, unless no other does."""
        end = self.code_ends.end(start, "%{", "%}")
        return ("code", end) if end else self.until("code", start, "%}")


def tokenize(text: str, flavour: Flavour, host: Host) -> list[Token]:
    return _Lexer(text, flavour, host).scan(0, len(text))
