"""The words that a symbol lends to the name of a new rule."""

import re
import unicodedata

from grammar_ls.model.alternative import is_action
from grammar_ls.rewrite.draft import Draft
from grammar_ls.syntax.rules import Element, Group, text_of

_SIGNS = {
    "(": "paren",
    ")": "close",
    "[": "bracket",
    "]": "index",
    "{": "brace",
    "}": "block",
    ",": "comma",
    ";": "semicolon",
    ":": "colon",
    ".": "dot",
    "..": "dots",
    "...": "ellipsis",
    "=": "equals",
    ":=": "assign",
    "<-": "assign",
    "+": "plus",
    "-": "minus",
    "*": "star",
    "/": "slash",
    "\\": "backslash",
    "<": "less",
    ">": "greater",
    "->": "arrow",
    "=>": "arrow",
    "::": "colons",
    "!": "bang",
    "?": "question",
    "@": "at",
    "#": "hash",
    "^": "caret",
    "&": "and",
    "&&": "and",
    "~": "tilde",
    "%": "percent",
    "$": "dollar",
    "'": "quote",
    '"': "quote",
    "_": "underscore",
    "|": "bar",
    "||": "or",
}
_WORD = re.compile(r"[A-Z]+(?![a-z])\d*|[^\W_][^\W_A-Z]*")
_MOST_WORDS = 3
Words = tuple[str, ...]


def cased_like(model: str, words: Words) -> Words:
    """The first word sets the case of a name."""
    first, *others = words
    if model.isupper():
        return (first.upper(), *others)
    return (first.capitalize() if model[0].isupper() else first.lower(), *others)


def without_repeats(stem: str, words: Words) -> Words:
    """`expr_after_unary`, and not `expr_after_expr_unary`."""
    own = {word.lower() for word in _WORD.findall(stem)}
    first, *others = words
    kept = [word for word in others if word.lower() not in own]
    if not kept:
        return words
    return tuple(kept) if first.lower() in own else (first, *kept)


def words_of(draft: Draft, element: Element, most: int = _MOST_WORDS) -> Words:
    """A symbol or a word as a part of a name; nothing if it would make a poor one."""
    if isinstance(element, Group) or element in draft.made or is_action(element):
        return ()
    text = text_of(element)
    if text in _SIGNS:
        return (_SIGNS[text],)
    if not any(map(str.isalnum, text)):
        text = " ".join(_SIGNS.get(c) or unicodedata.name(c, "").rpartition(" ")[2] for c in text)
    words: list[str] = _WORD.findall(text)
    is_poor = len(words) > most or not words or words[-1][-1].isdigit()
    return () if is_poor else tuple(words)
