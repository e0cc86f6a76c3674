"""What a terminal shows for a character that its encoding lacks.

No stand-in is the spelling of one bare terminal, as `e` for `ε` or `*` for `•` would be.
"""

import re
from contextvars import ContextVar

screen_encoding: ContextVar[str | None] = ContextVar("screen_encoding", default=None)
"""Set where results go to a terminal that cannot show every character."""

_SIGNS = {
    **dict.fromkeys("εϵɛλ𝜀𝜖", "%empty"),
    "→": r"\to",
    "⇒": r"\Rightarrow",
    "•": r"\bullet",
    "·": r"\cdot",
    "…": r"\dots",
}
_BRANCHES = {"├─": "|_", "└─": "\\_", "│ ": "| "}
_PART_OF_A_SYMBOL = re.compile(r"""[\w'"]""")


def stand_in(text: str, index: int) -> str:
    """For the character at `index`."""
    before, character, after = text[index - 1 : index], text[index], text[index + 1 : index + 2]
    if character + after in _BRANCHES:
        return _BRANCHES[character + after][0]
    if before + character in _BRANCHES:
        return _BRANCHES[before + character][1]
    if character in _SIGNS and not _PART_OF_A_SYMBOL.search(before + after):
        return _SIGNS[character]
    return character.encode("ascii", "backslashreplace").decode()


def as_shown(text: str) -> str:
    """`text` as the terminal will show it."""
    if (encoding := screen_encoding.get()) is None:
        return text
    return "".join(
        character if character.encode(encoding, "ignore") else stand_in(text, index)
        for index, character in enumerate(text)
    )
