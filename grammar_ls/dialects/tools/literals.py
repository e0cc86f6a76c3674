"""The characters that a quoted literal stands for."""

import re

from grammar_ls.dialects.tools.characters import LAST_CODE

ESCAPE = (
    r"\\(?:u\{(?P<braced>[0-9A-Fa-f]{1,8})\}|u(?P<short>[0-9A-Fa-f]{4})|U(?P<long>[0-9A-Fa-f]{8})"
    r"|x(?P<hex>[0-9A-Fa-f]{1,8})|(?P<octal>[0-7]{1,3})|(?P<other>[\s\S]))"
)
_ESCAPE = re.compile(ESCAPE)
_LETTERS = {"a": "\a", "b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "v": "\v"}


def unescaped(text: str) -> str:
    r"""By the escapes of C, which the other tools borrow.

    >>> unescaped(r"\x41\101\u0041\u{41}\'")
    "AAAA'"
    """
    if "\\" not in text:
        return text
    # Java, and so ANTLR, spells a character beyond U+FFFF as two surrogates.
    halves = _ESCAPE.sub(_character, text).encode("utf-16-le", "surrogatepass")
    return halves.decode("utf-16-le", "surrogatepass")


def _character(escape: re.Match[str]) -> str:
    if escape["other"]:
        return _LETTERS.get(escape["other"], escape["other"])
    if escape["octal"]:
        return chr(int(escape["octal"], 8))
    digits = escape["braced"] or escape["short"] or escape["long"] or escape["hex"]
    return chr(min(int(digits, 16), LAST_CODE))
