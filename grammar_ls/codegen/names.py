"""Identifiers for rules, terminals and sets. For any text, they are valid and differ."""

import re
import unicodedata
from collections.abc import Iterable

_SIGNS = dict(
    zip(
        "!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~_",
        """BANG QUOTE HASH DOLLAR PERCENT AMPERSAND APOSTROPHE LPAREN RPAREN STAR PLUS COMMA MINUS
        DOT SLASH COLON SEMICOLON LESS EQUAL GREATER QUESTION AT LBRACKET BACKSLASH RBRACKET CARET
        BACKTICK LBRACE BAR RBRACE TILDE UNDERSCORE""".split(),  # noqa: SIM905
        strict=True,
    )
)
_PART = re.compile(r"[A-Za-z0-9]+|.", re.DOTALL)
_MAX_WORDS = 8
_MAX_LETTERS = 60


class Names:
    """Hands out names, with a number for one that is taken."""

    def __init__(self, reserved: Iterable[str] = ()) -> None:
        self._taken = set(reserved)
        self._numbers: dict[str, int] = {}

    def new(self, wanted: str) -> str:
        name = wanted
        while name in self._taken:
            self._numbers[wanted] = self._numbers.get(wanted, 1) + 1
            name = f"{wanted}_{self._numbers[wanted]}"
        self._taken.add(name)
        return name


def words(text: str) -> list[str]:
    """ASCII words for any text.

    >>> words("<="), words("else-if"), words("E'"), words("é→")
    (['LESS', 'EQUAL'], ['else', 'if'], ['E', 'prime'], ['e', 'RIGHTWARDS', 'ARROW'])
    """
    letters = "".join(
        c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c)
    )
    has_word = any(character.isalnum() for character in letters)
    found = []
    for part in _PART.findall(letters):
        if part.isascii() and part.isalnum():
            found.append(part[:_MAX_LETTERS])
        elif has_word and part in "-_ '":
            if part == "'":
                found.append("prime")
        elif part in _SIGNS:
            found.append(_SIGNS[part])
        elif part.isalpha():
            found.append(unicodedata.name(part, f"U{ord(part):X}").replace("-", " ").split()[-1])
        else:
            found += unicodedata.name(part, f"U{ord(part):X}").replace("-", " ").split()
    return found[:_MAX_WORDS] or ["MARK"]


def constant(text: str) -> str:
    return "_".join(words(text)).upper()
