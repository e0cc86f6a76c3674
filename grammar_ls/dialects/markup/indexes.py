"""Uses of a rule that an index tells apart, as in `E -> E1 + T { E.val = E1.val + T.val }`.

`E1` may as well be a rule that is yet to be written. So it takes an action with an attribute such
as `E1.val`, or a `%notation` line, to read it as `E`.
"""

import re

from grammar_ls.dialects.plain.arrows import own_arrow
from grammar_ls.dialects.plain.split import head_lines
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.tokens import looks_like_code

_STATED = regex(r"%notation\b[^\r\n`]*\sindexes=(rules|terminals)(?![^\s`])")
_BRACED = regex(rf"{p.LINE_COMMENT}|/\*(?s:.{{0,2000}}?)\*/|(\{{[^{{}}]{{0,2000}}+\}})")
_WORD = regex(rf"%token[^\r\n]*+|{p.NAME}|{p.STRING}")
"""A name, or what is skipped whole."""
_INDEXED = regex(r"(?P<stem>[^.]*?[^\d₀-₉._])_?[0-9₀-₉]")


def unwrap(text: str) -> str | None:
    """`text`, with a space for each index."""
    stated = _STATED.search(text)
    if stated and stated[1] == "terminals":
        return None
    heads = {line.head for line in head_lines(text, own_arrow(text))}
    words = set(_WORD.findall(text))
    declared = {name for line in words if line.startswith("%token") for name in line.split()}
    stems = {}
    for word in words - heads - declared:
        if (found := _INDEXED.fullmatch(word)) and found["stem"] in heads:
            stems[word] = found["stem"]
    if not stems or not (stated or _has_attributes(text, stems)):
        return None

    def without_index(word: re.Match[str]) -> str:
        return stems.get(word[0], word[0]).ljust(len(word[0]))

    return _WORD.sub(without_index, text)


def _has_attributes(text: str, indexed: dict[str, str]) -> bool:
    actions = (braced for braced in _BRACED.findall(text) if braced and looks_like_code(braced))
    words = (word for action in actions for word in p.ANY_NAME.findall(action))
    return any("." in word and word.partition(".")[0] in indexed for word in words)
