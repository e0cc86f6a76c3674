"""Finds the rule that a bare word was probably meant to be."""

import re
from functools import lru_cache

_SEPARATORS = re.compile(r"[-_ ./]")
_DIGIT = re.compile(r"\d")
_MOST_COMPARED = 20
_MOST_REMEMBERED = 100_000


class NearNames:
    """Two words one slip apart share their first half or their last, so those are indexed."""

    def __init__(self, names: frozenset[str]) -> None:
        self._index: dict[tuple[int, str], list[str]] = {}
        self._found: dict[str, tuple[str, ...]] = {}
        self._folded = {name: _fold(name) for name in sorted(names)}
        for name, folded in self._folded.items():
            for key in (0, folded), *_halves(folded, len(folded)):
                self._index.setdefault(key, []).append(name)

    def near(self, word: str) -> tuple[str, ...]:
        """The names that differ from `word` by case, separators and at most one slip."""
        if word not in self._found:
            if len(self._found) > _MOST_REMEMBERED:
                self._found.clear()
            folded = _fold(word)
            lengths = len(folded), len(folded) + 1, len(folded) - 1
            keys = [(0, folded), *(key for length in lengths for key in _halves(folded, length))]
            # A half that many names share, as in a numbered series, points at none of them.
            lists = (self._index.get(key, ()) for key in keys)
            names = dict.fromkeys(n for some in lists if len(some) <= _MOST_COMPARED for n in some)
            self._found[word] = tuple(n for n in names if _one_slip(folded, self._folded[n]))
        return self._found[word]


@lru_cache(maxsize=4)
def near_names(names: frozenset[str]) -> NearNames:
    return NearNames(names)


@lru_cache(maxsize=10_000)
def is_likely_slip(word: str, name: str, name_is_unused: bool) -> bool:
    """Whether `word`, which has no rule, is a misspelling of `name` rather than a terminal.

    Terminals often resemble rules on purpose: `If -> if`, `items -> item items`, `NUM` and `num`.
    """
    a, b = _fold(word), _fold(name)
    if word.rstrip("'") == name.rstrip("'"):
        return True
    stem = _DIGIT.sub("", a)
    is_numbered_series = stem != a and stem == _DIGIT.sub("", b)
    if min(len(a), len(b)) < 3 or is_numbered_series:
        return False
    if shape(word) != shape(name):
        return a == b and not word.isupper() and (name_is_unused or not word.islower())
    if b in (a + "s", a + "es") and not name_is_unused:
        return False
    if a == b or name_is_unused:
        return len(b) >= 4
    return len(b) >= (4 if shape(word) == "Capitalised" else 6)


def shape(word: str) -> str:
    if word.isupper():
        return "UPPER"
    return "Capitalised" if word[0].isupper() else "lower"


def _fold(word: str) -> str:
    return _SEPARATORS.sub("", word).casefold()


def _halves(word: str, length: int) -> tuple[tuple[int, str], ...]:
    half = (length - 1) // 2
    return (length, word[:half]), (-length, word[max(0, len(word) - half) :])


def _one_slip(a: str, b: str) -> bool:
    """Whether one letter was added, dropped or changed, or two were swapped, at the most."""
    if len(a) > len(b):
        a, b = b, a
    i = next((i for i, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), len(a))
    if len(a) < len(b):
        return a[i:] == b[i + 1 :]
    is_changed = a[i + 1 :] == b[i + 1 :]
    is_swapped = a[i : i + 2] == b[i : i + 2][::-1] and a[i + 2 :] == b[i + 2 :]
    return is_changed or is_swapped
