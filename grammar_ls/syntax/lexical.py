"""Tells whether a rule describes characters, and so is one terminal."""

from itertools import takewhile

from grammar_ls.syntax import words
from grammar_ls.syntax.operators import is_one_or_more
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token

_ELLIPSES = ("..", "..=", "...", "....", ".....", "…")
_MINUS_SIGNS = ("-", "–", "−")
_BARE_RANGE = regex("(?:a-z|A-Z|[01]-9|_)++")
_QUOTED_RANGE = regex(r"[a-y]\.\.[b-z]|[A-Y]\.\.[B-Z]|[0-8]\.\.[1-9]|(?:a-z|A-Z|[01]-9)+")
_QUOTED_CHARACTERS = regex(r".[{｛][^\r\n{}]{0,80}(?:字符|[ ]characters?\b)[^\r\n{}]{0,80}[}｝].")
"""`"{ any character }"`, whose quotation marks are part of the token."""
_WHOLE_RANGES = (("a", "z"), ("A", "Z"), ("0", "9"), ("1", "9"))
_LEFT_OUT = regex(r"[(\[{<,;][)\]}>]")
_MEANS_EMPTY = regex(r"(?i)\b(?:empty|epsilon|eps|lambda|nothing|null|none|nil)\b|[εϵɛλ]")


def is_lexical(body: list[Token], comments: list[Token], style: Style) -> bool:
    """By a class, a range, an exception or prose."""
    is_ebnf = style.notation == "ebnf"
    if not body:
        return is_ebnf and is_prose([c for c in comments if c.text[:2] in ("/*", "(*")])
    for i, (kind, _, _, text) in enumerate(body):
        if kind == "name":
            if "-" in text and _BARE_RANGE.fullmatch(text):
                return True
            if text == "r" and _is_raw_pattern(body[i : i + 2]):
                return True
            if text in words.QUANTIFIERS and is_description(body[i : i + 5]):
                return True
        elif kind == "string":
            if (".." in text or "-" in text) and _QUOTED_RANGE.fullmatch(text[1:-1]):
                return True
            if len(body) == 1 and _QUOTED_CHARACTERS.fullmatch(text):
                return True
            if text[1:-1] in _ELLIPSES and _is_range(body, i, i + 1, is_quoted=True):
                return True
        elif kind == "characters" or (kind == "sign" and _is_lexical_sign(body, i, style)):
            return True
    return False


def _is_raw_pattern(tokens: list[Token]) -> bool:
    r"""`r"\d+"`, as Python writes it."""
    if len(tokens) < 2 or tokens[0].end < tokens[1].start or tokens[1].kind != "string":
        return False
    return "\\" in tokens[1].text or "-" in tokens[1].text.partition("[")[2]


def is_prose(comments: list[Token]) -> bool:
    """Whether comments that stand for a body say anything but that it is empty."""
    return bool(comments) and not any(_MEANS_EMPTY.search(comment.text) for comment in comments)


def _is_lexical_sign(body: list[Token], i: int, style: Style) -> bool:
    sign = body[i].text
    if sign in _ELLIPSES:
        return _is_range(body, i, i + 1)
    if sign == "*" and _is_between_quotation_marks(body, i):
        return True
    if sign in _MINUS_SIGNS and _is_dashed_range(body, i):
        return True
    if sign == "." and _is_any_text(body, i, style):
        return True
    if sign == ".":
        return all(dot.text == "." for dot in body[i : i + 3]) and _is_range(body, i, i + 3)
    if style.notation != "ebnf" or style.bare_signs or sign not in (*_MINUS_SIGNS, "~", "?"):
        return False
    if i + 1 == len(body):
        return False
    after_operand = i > 0 and (
        body[i - 1].kind in ("name", "string") or body[i - 1].text in ")]}*+?"
    )
    if sign in _MINUS_SIGNS:
        return after_operand and not is_one_or_more(body, i)
    if after_operand:
        return False
    return sign == "~" or any("?" in later.text for later in body[i + 1 :])


def is_description(tokens: list[Token]) -> bool:
    """Whether they begin as `any printable character` does."""
    if not tokens or tokens[0].text not in words.QUANTIFIERS:
        return False
    row = takewhile(lambda token: token.kind == "name", tokens[1:5])
    return any(token.text in words.CHARACTERS for token in row)


def _is_range(body: list[Token], start: int, end: int, is_quoted: bool = False) -> bool:
    """Whether an ellipsis stands between two characters: `a | b | … | z`, `"0".."9"`."""
    before = [token for token in body[max(0, start - 2) : start] if not _is_separator(token)][-1:]
    after = [token for token in body[end : end + 2] if not _is_separator(token)][:1]
    if not (before and after):
        return False
    low, high = before[0].text, after[0].text
    if before[0].kind == after[0].kind == "string":
        low, high = low[1:-1], high[1:-1]
        if not is_quoted:  # In `"(" ... ")"` and `"," ... ")"` something is left out.
            return not _LEFT_OUT.fullmatch(low + high)
    return len(low) == len(high) == 1 and low.isalnum() and high.isalnum() and low < high


def _is_any_text(body: list[Token], at: int, style: Style) -> bool:
    """`.*` after a string or in a rule with no names, in a file that quotes its signs."""
    if style.notation != "ebnf" or style.bare_signs or at + 1 == len(body):
        return False
    dot, after = body[at : at + 2]
    if after.text not in ("*", "+") or dot.end < after.start:
        return False
    return (at > 0 and body[at - 1].kind == "string") or all(t.kind != "name" for t in body)


def _is_between_quotation_marks(body: list[Token], at: int) -> bool:
    """The star of `'"' * '"'`, which is any text."""
    if at != 1 or len(body) != 3 or body[0].end == body[1].start:
        return False
    return body[0].text == body[2].text and body[0].text[1:-1] in ('"', "'", '\\"', "\\'")


def _is_dashed_range(body: list[Token], at: int) -> bool:
    """`"a"-"z"` or `0 - 9`. Only these ends are sure: `a - b` is a difference."""
    if not 0 < at < len(body) - 1:
        return False
    low, high = (t.text[1:-1] if t.kind == "string" else t.text for t in body[at - 1 : at + 2 : 2])
    return (low, high) in _WHOLE_RANGES


def _is_separator(token: Token) -> bool:
    return token.kind == "bar" or token.text == ","


def is_capital_token(name: str, body: list[Token]) -> bool:
    """Whether a rule's own name and all the names in it are in capitals, as `NIL` and `WS`."""
    return name.isupper() and all(token.text.isupper() for token in body if token.kind == "name")
