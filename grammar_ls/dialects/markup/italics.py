"""Letters that were pasted from an equation editor, each one a symbol: `𝑆 → 𝑎𝑆𝑏 | 𝜀`."""

import re
from unicodedata import normalize

from grammar_ls.dialects.plain.split import head_lines
from grammar_ls.syntax.regexes import regex

_LETTER = regex("[\U0001d400-\U0001d7ffℎ]")


def unwrap(text: str) -> str | None:
    """With plain letters, if each head is one of those and some head is glued to another."""
    heads = {line.head.rstrip("'′") for line in head_lines(text, None)}
    if not heads or not all(map(_LETTER.fullmatch, heads)):
        return None
    own = f"[{''.join(sorted(heads))}]"
    if not re.search(rf"\w{own}|{own}\w", text):
        return None
    return _LETTER.sub(lambda letter: normalize("NFKC", letter[0]), text)
