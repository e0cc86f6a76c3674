"""Sets of characters, and how a regular expression spells them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

LAST_CODE = 0x10FFFF
_ESCAPES = {"\n": r"\n", "\r": r"\r", "\t": r"\t", "\f": r"\f", "\v": r"\v"}
_SPECIAL = frozenset(r"\/.^$*+?()[]{}|")
_SPECIAL_IN_CLASS = frozenset(r"\/^[]-")


class CharacterSet(NamedTuple):
    ranges: tuple[tuple[int, int], ...] = ()
    """First and last codes. They are in order, and no two touch."""
    properties: tuple[str, ...] = ()
    r"""Such as `\p{L}`. Their members are not listed."""
    is_negated: bool = False
    """Only a set with properties is. Any other lists its complement."""

    @staticmethod
    def between(ranges: Iterable[tuple[int, int]]) -> CharacterSet:
        merged: list[tuple[int, int]] = []
        for first, last in sorted(ranges):
            if merged and first <= merged[-1][1] + 1:
                merged[-1] = (merged[-1][0], max(last, merged[-1][1]))
            elif first <= last:
                merged.append((first, last))
        return CharacterSet(tuple(merged))

    @staticmethod
    def of(text: str) -> CharacterSet:
        return CharacterSet.between((ord(character), ord(character)) for character in text)

    def union(self, *others: CharacterSet) -> CharacterSet:
        """None may be negated."""
        parts = [part for part in (self, *others) if part != NOTHING]
        if len(parts) < 2:
            return parts[0] if parts else NOTHING
        ranges = CharacterSet.between(pair for part in parts for pair in part.ranges).ranges
        return CharacterSet(ranges, tuple(name for part in parts for name in part.properties))

    @property
    def size(self) -> int:
        """Of its ranges."""
        return sum(last - first + 1 for first, last in self.ranges)

    def complement(self) -> CharacterSet:
        if self.properties:
            return self._replace(is_negated=not self.is_negated)
        firsts = [0, *(last + 1 for _, last in self.ranges)]
        lasts = [*(first - 1 for first, _ in self.ranges), LAST_CODE]
        return CharacterSet.between(zip(firsts, lasts, strict=True))

    def without(self, other: CharacterSet) -> CharacterSet:
        """Neither may have properties."""
        return self.complement().union(other).complement()

    def overlaps(self, other: CharacterSet) -> bool:
        """Neither may have properties."""
        if not self.ranges or not other.ranges:
            return False
        return self.union(other).size < self.size + other.size

    def bound(self, ignore_case: bool) -> CharacterSet:
        """A set with no properties that holds at least the characters that this one matches."""
        if self.properties:
            return EVERYTHING
        if not ignore_case:
            return self
        ascii_codes = (code for a, b in self.ranges for code in range(a, min(b + 1, 0x80)))
        found = self.union(CharacterSet.of("".join(map(chr, ascii_codes)).swapcase()))
        if self.ranges and self.ranges[-1][1] > 0x7F:
            return found.union(CharacterSet(((0x80, LAST_CODE),)))
        return found

    def regex(self) -> str:
        r"""
        >>> CharacterSet.of("abcx").regex(), CharacterSet.of("\n").complement().regex()
        ('[a-cx]', '[^\\n]')
        """
        if not self.properties:
            if not self.ranges:
                return r"[^\s\S]"
            if self == EVERYTHING:
                return r"[\s\S]"
            if self.ranges[-1][1] == LAST_CODE:
                return self.complement()._replace(is_negated=True)._class()
            if len(self.ranges) == 1 and self.ranges[0][0] == self.ranges[0][1]:
                return escaped(chr(self.ranges[0][0]))
        return self._class()

    def _class(self) -> str:
        parts = ["[^" if self.is_negated else "["]
        for first, last in self.ranges:
            parts.append(_escaped(chr(first), _SPECIAL_IN_CLASS))
            if last > first + 1:
                parts.append("-")
            if last > first:
                parts.append(_escaped(chr(last), _SPECIAL_IN_CLASS))
        return "".join([*parts, *self.properties, "]"])


NOTHING = CharacterSet()
EVERYTHING = CharacterSet(((0, LAST_CODE),))


def escaped(text: str) -> str:
    """A regular expression for just this text. It can stand between slashes on one line."""
    return "".join(_escaped(character, _SPECIAL) for character in text)


def visible(character: str) -> str:
    """The character itself if it can be seen, or else its escape."""
    if character.isprintable() and character != "\ufffd":
        return character
    if character in _ESCAPES:
        return _ESCAPES[character]
    if ord(character) <= 0xFF:
        return f"\\x{ord(character):02x}"
    return f"\\u{ord(character):04x}" if ord(character) <= 0xFFFF else f"\\U{ord(character):08x}"


def _escaped(character: str, special: frozenset[str]) -> str:
    return f"\\{character}" if character in special else visible(character)
