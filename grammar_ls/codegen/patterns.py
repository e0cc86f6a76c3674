"""A `%token` or `%skip` pattern for another engine, so that it matches just what `parse` matches.

`parse` uses the `regex` package. Python's `re` and Java's `Pattern` share most of its syntax, but
not its idea of a letter, a digit or a case. So whatever stands for one character is copied only if
it is plain, and is otherwise written out as the ranges that `regex` itself gives. Any construct
that is not known here is refused.
"""

import re
import sys
import warnings
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Literal, NamedTuple, TypeAlias

import regex

from grammar_ls.model.declarations import Pattern
from grammar_ls.parsing.lexer import compile_pattern

Engine: TypeAlias = Literal["python", "java"]
Ranges: TypeAlias = tuple[tuple[int, int], ...]


class LongClass(NamedTuple):
    """The inside of a character class that is too long to stand in a pattern."""

    name: str
    text: str


Piece: TypeAlias = str | LongClass


class Untranslatable(Exception):
    def __init__(self, pattern: Pattern, construct: str) -> None:
        self.pattern, self.construct = pattern, construct


_ESCAPE = r"\\(?:[pPN]\{[^}]*\}|[pP]\w|x\w\w|u\w{4}|U\w{8}|0[0-7]{0,2}|[0-7]{3}|[^1-9])"
_POSIX = r"\[:\^?\w+:\]"
_TOKEN = re.compile(
    rf"""(?P<comment> \(\?\#[^)]*\) )
    | (?P<flags> \(\?(?P<on>[aimsux]*)(?:-(?P<off>[imsx]+))?(?P<scope>[:)]) )
    | (?P<named> \(\?P?<(?P<name>\w+)> )
    | (?P<reference> \(\?P=(?P<referred>\w+)\) | \\(?![0-7]{{3}})(?P<number>[1-9]\d?) )
    | (?P<open> \(\?<?[=!] | \(\?> | \((?![?*]) )
    | (?P<condition> \(\?\((?P<tested>\w+)\) )
    | (?P<close> \) )
    | (?P<repeat> (?:[*+?] | \{{(?:\d+|\d*,\d*)\}}) [?+]? )
    | (?P<anchor> [$^|] | \\[AZzbB] )
    | (?P<unknown> \(.. | \\[GKLRXgmM] | \{{[\d<=+ ]*[deis][^}}]*\}} )
    | (?P<set> \[\^?\]?(?:{_POSIX}|\\.|[^\]])*\] )
    | (?P<character> {_ESCAPE} | . )""",
    re.VERBOSE | re.DOTALL,
)
_MEMBER = re.compile(rf"{_POSIX}|{_ESCAPE}|\\?.", re.DOTALL)
_CLASS = re.compile(rf"{_POSIX}|\\[dDsSwWhpP].*")
_CONTROLS = {"\n": r"\n", "\r": r"\r", "\t": r"\t", "\f": r"\f"}
_TABLE_NAMES = {r"\w": "WORD", r"\d": "DIGIT", r"\s": "SPACE", r"\p{L}": "LETTER"}
_JAVA_WORD = r"\p{IsAlphabetic}\p{M}\p{Nd}\p{Pc}\u200c\u200d"
_JAVA_CLASSES = {r"\w": _JAVA_WORD, r"\d": r"\p{Nd}", r"\D": r"\P{Nd}", r"\W": f"[^{_JAVA_WORD}]"}
_GENERAL_CATEGORY = re.compile(r"\\[pP]\{[LMNPSZ][a-z]?\}")
_MAX_INLINE = 40


def translated(pattern: Pattern, engine: Engine) -> list[Piece]:
    """Raises `BadPattern` or `Untranslatable`."""
    compile_pattern(pattern)
    pieces = _Translation(pattern, "python").pieces()
    try:
        # Java too needs a look-behind of a known length, and a group before its reference.
        with warnings.catch_warnings(action="error"):
            re.compile("".join(p if isinstance(p, str) else p.text for p in pieces))
    except (re.error, Warning, OverflowError, RecursionError) as error:
        raise Untranslatable(pattern, getattr(error, "msg", str(error))) from None
    return pieces if engine == "python" else _Translation(pattern, engine).pieces()


def beginnings(pattern: Pattern) -> str:
    """A class with every ASCII character that a match can begin with, for Python's `re`."""
    if re.search(r"\(\?<?[=!]|\\[bBAZz]|(?<!\[)\^|\$", pattern.regex):
        return r"[\x00-\x7f]"
    compiled = compile_pattern(pattern)
    found = "".join(c for c in map(chr, range(128)) if compiled.fullmatch(c, partial=True))
    if not found:
        return r"[^\x00-\x7f]"
    return f"[{_spelled(_ranges('[' + regex.escape(found) + ']', ''), 'python')}]"


@cache
def _all_characters() -> str:
    return "".join(map(chr, range(sys.maxunicode + 1)))


@lru_cache(1024)
def _ranges(atom: str, flags: str) -> Ranges:
    """The code points that `regex` matches with `atom`."""
    runs = regex.finditer(f"(?{flags}:{atom})+" if flags else f"(?:{atom})+", _all_characters())
    return tuple((run.start(), run.end() - 1) for run in runs)


def _character(code: int, engine: Engine, special: str) -> str:
    character = chr(code)
    if character in special:
        return "\\" + character
    if " " <= character <= "~":
        return character
    if character in _CONTROLS:
        return _CONTROLS[character]
    if code < 0x100:
        return f"\\x{code:02x}"
    if engine == "java":
        return f"\\x{{{code:x}}}"
    return f"\\u{code:04x}" if code < 0x10000 else f"\\U{code:08x}"


def _spelled(ranges: Ranges, engine: Engine) -> str:
    parts = []
    for low, high in ranges:
        ends = [_character(code, engine, r"\[]^-&~|") for code in dict.fromkeys((low, high))]
        parts.append(("-" if high > low + 1 else "").join(ends))
    return "".join(parts)


class _Translation:
    def __init__(self, pattern: Pattern, engine: Engine) -> None:
        self._pattern, self._engine = pattern, engine
        self._flags = [frozenset[str]()]
        """For each group that is open."""
        self._groups: list[str | None] = []

    def pieces(self) -> list[Piece]:
        """Neighbouring strings are joined."""
        result: list[Piece] = []
        for token in self._tokens():
            for piece in self._translated(token):
                if result and isinstance(piece, str) and isinstance(result[-1], str):
                    result[-1] += piece
                else:
                    result.append(piece)
        return result or [""]

    def _tokens(self) -> Iterator[re.Match[str]]:
        text, at = self._pattern.regex, 0
        while token := _TOKEN.match(text, at):
            at = token.end()
            if "x" in self._flags[-1] and token[0] == "#":
                return
            if not ("x" in self._flags[-1] and token[0].isspace()):
                yield token

    def _translated(self, token: re.Match[str]) -> list[Piece]:
        text, flags = token[0], self._flags[-1]
        match token.lastgroup:
            case "comment":
                return []
            case "flags" if token["scope"] == ":" or token.start() == 0:
                self._flags.append(flags.union(token["on"]).difference(token["off"] or ""))
                return ["(?:"] if token["scope"] == ":" else []
            case "named" | "open" if token["name"] is None or token["name"] not in self._groups:
                self._flags.append(flags)
                if token["name"] or text == "(":
                    self._groups.append(token["name"])
                return ["(" if token["name"] else text]
            case "condition" if self._engine == "python":
                self._flags.append(flags)
                return [f"(?({self._number(token['tested'], text)})"]
            case "close":
                self._flags.pop()
                return [text]
            case "reference" if "i" not in flags:
                return [f"(?:\\{self._number(token['number'] or token['referred'], text)})"]
            case "repeat":
                return [text.replace("{,", "{0,")]
            case "anchor":
                return self._anchor(text)
            case "set" | "character":
                return self._atom(text)
        raise Untranslatable(self._pattern, text)

    def _number(self, group: str, text: str) -> int:
        if group.isdigit():
            return int(group)
        if group not in self._groups:
            raise Untranslatable(self._pattern, text)
        return self._groups.index(group) + 1

    def _anchor(self, text: str) -> list[Piece]:
        end = r"\Z" if self._engine == "python" else r"\z"
        if text in (r"\b", r"\B"):
            word = self._atom(r"\w")
            after_word, elsewhere = ("!", "=") if text == r"\b" else ("=", "!")
            first = ["(?:(?<=", *word, f")(?{after_word}", *word]
            return [*first, ")|(?<!", *word, f")(?{elsewhere}", *word, "))"]
        if "m" in self._flags[-1] and text in "^$":
            return [r"(?<![^\n])" if text == "^" else r"(?![^\n])"]
        return [{"^": r"\A", "$": rf"(?=\n?{end})", r"\Z": end, r"\z": end}.get(text, text)]

    def _atom(self, text: str) -> list[Piece]:
        flags = "".join(sorted(self._flags[-1] & {"a", "i", "s"}))
        if text == ".":
            return ["(?s:.)" if "s" in flags else r"[^\n]"]
        if text.startswith("[") and "i" not in flags:
            return self._set(text, flags)
        if _CLASS.fullmatch(text) and "i" not in flags:
            return ["[", self._class(text, flags), "]"]
        if len(text) == 1 and "i" not in flags:
            return [_character(ord(text), self._engine, "{}]")]
        ranges = _ranges(text, flags)
        if len(ranges) == 1 and ranges[0][0] == ranges[0][1]:
            return [_character(ranges[0][0], self._engine, r"\.[]{}()*+?^$|")]
        return ["[", self._members(ranges, "CHARACTERS"), "]"] if ranges else ["(?!)"]

    def _set(self, text: str, flags: str) -> list[Piece]:
        opener = "[^" if text.startswith("[^") else "["
        members = _MEMBER.findall(text[len(opener) : -1])
        pieces: list[Piece] = [opener]
        while members:
            is_range = len(members) > 2 and members[1] == "-"
            if _CLASS.fullmatch(members[0]):
                pieces.append(self._class(members.pop(0), flags))
            elif is_range and not _CLASS.fullmatch(members[2]):
                pieces.append(_spelled(((_code(members[0]), _code(members[2])),), self._engine))
                del members[:3]
            else:
                code = _code(members.pop(0))
                pieces.append(_spelled(((code, code),), self._engine))
        return [*pieces, "]"]

    def _class(self, text: str, flags: str) -> Piece:
        name = _TABLE_NAMES.get(text, "CHARACTERS")
        if self._engine == "java" and "a" not in flags:
            # Java tries a class range by range, so hundreds of them would be slow.
            if text in _JAVA_CLASSES:
                return (
                    LongClass(name, _JAVA_CLASSES[text])
                    if text in (r"\w", r"\W")
                    else _JAVA_CLASSES[text]
                )
            if _GENERAL_CATEGORY.fullmatch(text):
                return text
        return self._members(_ranges(f"[{text}]", flags), name)

    def _members(self, ranges: Ranges, name: str) -> Piece:
        text = _spelled(ranges, self._engine)
        return text if len(text) <= _MAX_INLINE else LongClass(name, text)


def _code(member: str) -> int:
    """The character that a member of a class stands for."""
    return ord(member) if len(member) == 1 else _ranges(f"[{member}]", "")[0][0]
