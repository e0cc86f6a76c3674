"""Rules as the set in a formal definition: `G = (N, T, P, S)`, `P = { S -> a A, A -> b }`."""

from grammar_ls.dialects.markup.masks import showing
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex

_HEAD = rf"\s*+(?:{p.NAME}|{p.ANGLE_NAME})[ \t]*+(?:--?>|=>|→|::=)"
_OPENING = regex(rf"(?<![^\r\n])[ \t]*+[PR][ \t]*+[=~][ \t]*+\{{(?={_HEAD})")
_SEPARATOR = regex(rf",(?={_HEAD})")
_BRACE = regex("[{}]")


def unwrap(text: str) -> str | None:
    if not (opening := _OPENING.search(text)):
        return None
    depth = 1
    for brace in _BRACE.finditer(text, opening.end()):
        depth += 1 if brace[0] == "{" else -1
        if not depth:
            outside = text[: opening.start()] + text[brace.end() :]
            if any(arrow in outside for arrow in p.PLAIN_ARROWS):
                return None  # Those rules would be hidden.
            return _SEPARATOR.sub("\n", showing(text, [(opening.end(), brace.start())]))
    return None
