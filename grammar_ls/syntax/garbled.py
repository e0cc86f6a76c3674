"""Signs that a wrong encoding has garbled: `ε` in UTF-8, read as code page 437, is `╬╡`."""

from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.edit import Edit
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Problem, Span, Tree

_MARK = "\ufeff"
_LOST = "\ufffd"
_ARROWS = tuple(arrow for arrow in p.ARROWS if not arrow.isascii())
# `ɛ` and `¦` are left out: garbled, they are pairs of letters that real words have.
_SIGNS = (*_ARROWS, *"εϵλ𝜀𝜖∣│｜′‘’“”⟨⟩", _MARK)
# Those of Windows, of its consoles, and of old Unix and Mac editors.
_CODE_PAGES = (
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257"),
    *("cp437", "cp850", "cp852", "cp857", "cp866", "cp775"),
    *("latin-1", "mac-roman"),
)
# The Chinese, Japanese and Korean code pages make letters of `ε`, which could be part of a name.
# They cut `→` in two, and lose its last byte.
_EAST_ASIAN = {"蔚": "ε", "ﾎｵ": "ε", "琯": "ε", "鈫?": "→", "竊?": "→"}

_NOT_A_SIGN = regex(rf"[^\x00-\x7f{''.join(_SIGNS)}]")
_RUN = regex(r"[^\x00-\x7f]+")
# One accent or one `∧` is no reason to load the code pages.
_SUSPECT_RUN = regex(rf"[^\x00-\x7f]{{2,}}|[{_LOST}{''.join(s[0] for s in _EAST_ASIAN)}]")
_LOST_RUN = regex(f"{_LOST}+")
_LITERAL_KINDS = ("string", "comment", "raw", "characters")
_LONE_HEAD = regex(  # The name may be garbled too.
    rf"[ \t]*+(?:{p.RULE_NUMBER}[ \t]*+)?(?:<[^<>]++>|[^ \t]++)[ \t]*+"
)
_OPENS_ALTERNATIVE = regex(rf"(?:{p.ARROW}|[{p.BARS}]|{_LOST})[ \t]*\Z")
_CLOSES_ALTERNATIVE = regex(rf"[ \t]*+(?:[{p.BARS};.\#]|//|{p.LINE_END})")
_LONGEST_HEAD = 200
_LONGEST_RUN = 200


class _Mishap(NamedTuple):
    """UTF-8 was read in a code page and saved as UTF-8 again, once or twice."""

    code_page: str
    times: int

    def garble(self, text: str) -> str:
        characters = _characters(self.code_page)
        for _ in range(self.times):
            text = "".join(characters[byte] for byte in text.encode())
        return text

    def undo(self, text: str) -> str | None:
        characters = _characters(self.code_page)
        try:
            for _ in range(self.times):
                text = bytes(map(characters.index, text)).decode()
        except ValueError:
            return None
        return text


@cache
def _characters(code_page: str) -> str:
    """For each byte. Windows reads one that the page leaves undefined as a control character."""
    return "".join(bytes([byte]).decode(code_page, "ignore") or chr(byte) for byte in range(256))


_MISHAPS = [_Mishap(code_page, times) for times in (1, 2) for code_page in _CODE_PAGES]


@cache
def _originals() -> dict[str, str]:
    """Each garbled spelling, with the sign that it was."""
    return {mishap.garble(sign): sign for mishap in _MISHAPS for sign in _SIGNS} | _EAST_ASIAN


@cache
def _spellings_by_initial() -> dict[str, list[str]]:
    """The longest first."""
    found: dict[str, list[str]] = {}
    for spelling in sorted(_originals(), key=len, reverse=True):
        found.setdefault(spelling[0], []).append(spelling)
    return found


def _spellings(text: str) -> Iterator[tuple[Span, str]]:
    """The garbled spellings in a text, each with its sign, or with `_LOST` if nothing is left."""
    for run in _SUSPECT_RUN.finditer(text):
        is_all_garbled = len(run[0]) <= _LONGEST_RUN and any(m.undo(run[0]) for m in _MISHAPS)
        start = run.start()
        while start < run.end():
            candidates = _spellings_by_initial().get(text[start], ())
            spelling = next((s for s in candidates if text.startswith(s, start)), "")
            span = Span(start, start + len(spelling))
            if lost := _LOST_RUN.match(text, start):
                span = Span(*lost.span())
                yield span, _LOST
            elif spelling and (is_all_garbled or not _is_in_a_word(text, span)):
                yield span, _originals()[spelling]
            start = max(span.end, start + 1)


def _is_in_a_word(text: str, span: Span) -> bool:
    """`О»` is a garbled `λ`, but not at the end of `«ЭТО»`."""
    neighbours = text[span.start - 1 : span.start] + text[span.end : span.end + 1]
    return bool(_NOT_A_SIGN.search(neighbours))


def garbled_signs(text: str, tokens: list[Token], strays: list[Span]) -> Iterator[Problem]:
    """Those of one block that change its meaning. Quotes keep any text as it is."""
    if not any(_NOT_A_SIGN.search(token.text) for token in tokens if token.kind != "comment"):
        return
    literals = [Span(token.start, token.end) for token in tokens if _is_literal(text, token)]
    has_garbled_arrow = False
    for span, sign in _spellings(text):
        spelling = text[span.start : span.end]
        if _is_inside(span.start, literals):
            continue
        if sign == _LOST:
            sign = _lost_sign(text, span)
        elif sign == "ε" and spelling in _EAST_ASIAN and not _is_alternative(text, span):
            continue
        if sign == _MARK:
            yield Problem("garbled-mark", *span, (spelling, sign))
            continue
        # Prose may stay garbled, but a rule without its arrow only looks like prose.
        has_garbled_arrow = has_garbled_arrow or (sign in _ARROWS and _follows_a_head(text, span))
        if has_garbled_arrow or not _is_inside(span.start, strays):
            kind = "lost-character" if sign == _LOST else "garbled-sign"
            yield Problem(kind, *span, (spelling, sign))


def _is_literal(text: str, token: Token) -> bool:
    """The `’` of `â†’` opens no string."""
    is_debris = not token.text[0].isascii() and not text[token.start - 1 : token.start].isascii()
    return token.kind in _LITERAL_KINDS and not is_debris


def _is_inside(offset: int, spans: list[Span]) -> bool:
    index = bisect_right(spans, offset, key=lambda span: span.start) - 1
    return index >= 0 and offset < spans[index].end


def _line_before(text: str, span: Span) -> str:
    return text[p.line_start(text, span.start, max(0, span.start - _LONGEST_HEAD)) : span.start]


def _follows_a_head(text: str, span: Span) -> bool:
    return bool(_LONE_HEAD.fullmatch(_line_before(text, span)))


def _is_alternative(text: str, span: Span) -> bool:
    opens = _OPENS_ALTERNATIVE.search(_line_before(text, span))
    return bool(opens and _CLOSES_ALTERNATIVE.match(text, span.end))


def _lost_sign(text: str, span: Span) -> str:
    """Only its place says what it was."""
    if _is_alternative(text, span):
        return "ε"
    is_apart = _line_before(text, span)[-1:].isspace()
    return "→" if is_apart and _follows_a_head(text, span) else _LOST


def restoring_edits(tree: Tree) -> list[Edit]:
    """Restores every garbled sign, and whatever else the same mishap did, in comments too."""
    signs = [
        Edit(base + problem.start, base + problem.end, problem.details[1])
        for base, block in tree.placed()
        for problem in block.problems
        if problem.kind in ("garbled-sign", "garbled-mark")
    ]
    seen = {(tree.text[start:end], sign) for start, end, sign in signs}
    suspects = [m for m in _MISHAPS if any(m.garble(sign) == spelling for spelling, sign in seen)]
    edits = max((_undoing(tree.text, mishap) for mishap in suspects), key=len, default=[])
    undone = [Span(start, end) for start, end, _ in edits]
    edits += [edit for edit in signs if not _is_inside(edit.start, undone)]
    return sorted(edit._replace(text=edit.text.replace(_MARK, "")) for edit in edits)


def _undoing(text: str, mishap: _Mishap) -> list[Edit]:
    runs = ((run, mishap.undo(run[0])) for run in _RUN.finditer(text))
    return [Edit(*run.span(), original) for run, original in runs if original]
