"""Finds what a text's rules are wrapped in, and takes it off.

This runs on every keystroke, so a module is loaded only for a text that has one of its signs.
"""

from functools import lru_cache
from typing import NamedTuple

from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.tree import CloseCall, Markup

_MARKDOWN_SUFFIXES = (".md", ".markdown", ".mdx")
_PLAIN_SUFFIXES = (".grammar", ".bnf", ".ebnf")
_START = 3000
"""How much of a text is searched for those signs."""
_START_OF_A_HABIT = 600
"""The same, for a sign that most rules have."""
_LATEX = regex(r"\\(?:[lL]ong)?(?:[rR]ightarrow|to\b|[cC]oloneqq|langle|begin)")
_FULL_WIDTH = regex("[＜〈〈《‹｛［（：－]")
_ITALIC_CAPITAL = regex("[\U0001d400-\U0001d419\U0001d434-\U0001d44d\U0001d468-\U0001d481]")
_BULLET = regex(r"\n[ \t]*+(?:[-*•·▪●>@#]|//)[ \t]*+[\w<][^\n]*?(?:>|=|→)")
_SIDE_NOTE = regex(r"(?:[(\[]\d++[)\]]|[ \t][(\[]?[01]?\.\d++[)\]]?)[ \t]*+[\r\n|\#/]")
_INDEXED_ATTRIBUTE = regex(r"\.(?<=[0-9₀-₉]\.)[^\W\d]")
_HEAD_OF_AN_OUTLINE = regex(r"(?:\s|[%#/][^\r\n]*+)*+[\w<>'-]++[ \t]*+[\r\n]++[ \t]++[^\s:=→-]")
_MOST_SIGNS_IN_ROWS = 4
"""A row with no arrow may have `=` or `:` as its first symbol."""
_SETS_OF_RULES = ("P = {", "P={", "P ={", "P= {", "P ~ {", "R = {", "R={")
_PLAIN_ARROWS = ("->", "→", "::=")
_WEAK_HEAD = regex(r"\n[ \t]*+[^\s#/:=]++[ \t]*+[:=]")


class Unwrapped(NamedTuple):
    markup: Markup | None
    close_calls: tuple[CloseCall, ...] = ()


def unwrap(text: str, suffix: str) -> Unwrapped:
    markup, close_calls = _markdown(text, suffix)
    # In Markdown, mathematics is looked at only if there are no other rules.
    plain = markup.code if markup and not markup.code.isspace() else text
    start = plain if markup else plain[:_START]
    if suffix == ".tex" or _LATEX.search(start):
        from grammar_ls.dialects.markup import latex

        if code := latex.unwrap(plain, suffix):
            return Unwrapped(Markup(code, read_only="LaTeX"))
    if not start.isascii() and _FULL_WIDTH.search(start):
        from grammar_ls.dialects.markup import full_width

        if code := full_width.unwrap(markup.code if markup else text):
            markup = markup._replace(code=code) if markup else Markup(code)
    if markup is None and not start.isascii() and _ITALIC_CAPITAL.search(start):
        from grammar_ls.dialects.markup import italics

        if code := italics.unwrap(text):
            markup = Markup(code, read_only="the letters of equations")
    if markup is None:
        markup, close_calls = _listed(text)
    return Unwrapped(_without_indexes(text, _without_side_notes(text, markup)), close_calls)


def _without_indexes(text: str, markup: Markup | None) -> Markup | None:
    code = markup.code if markup else text
    start = code if markup else code[:_START]
    if "indexes=" in code or _INDEXED_ATTRIBUTE.search(start):
        from grammar_ls.dialects.markup import indexes

        if plain := indexes.unwrap(code):
            markup = markup or Markup(plain)
            return markup._replace(code=plain, read_only="indexed names", has_indexes=True)
    return markup


def _without_side_notes(text: str, markup: Markup | None) -> Markup | None:
    code = markup.code if markup else text
    if _SIDE_NOTE.search(code, 0, len(code) if markup else _START_OF_A_HABIT):
        from grammar_ls.dialects.markup import side_notes

        if noted := side_notes.unwrap(code):
            pieces = markup.pieces if markup else ()
            return Markup(noted.code, pieces, read_only=noted.what, has_side_notes=True)
    return markup


def _markdown(text: str, suffix: str) -> Unwrapped:
    # A file with one of our own extensions has fences only if it was pasted with them.
    has_fences = text.startswith("```") if suffix in _PLAIN_SUFFIXES else "```" in text[:_START]
    if suffix in _MARKDOWN_SUFFIXES or has_fences:
        from grammar_ls.dialects.markup import markdown

        if found := markdown.unwrap(text, is_named=suffix in _MARKDOWN_SUFFIXES):
            return Unwrapped(found[0], tuple(found[1]))
    return Unwrapped(None)


@lru_cache(8)
def _signs_of_a_list(start: str) -> tuple[bool, bool]:
    lines = "\n" + start.replace("\r", "\n")
    has_arrows = any(start.count(arrow) > 1 for arrow in _PLAIN_ARROWS)
    has_arrows = has_arrows or len(_WEAK_HEAD.findall(lines)) > _MOST_SIGNS_IN_ROWS
    return _BULLET.search(lines, 1) is not None, has_arrows


def _listed(text: str) -> Unwrapped:
    if any(opening in text[:_START] for opening in _SETS_OF_RULES):
        from grammar_ls.dialects.markup import tuples

        if code := tuples.unwrap(text):
            return Unwrapped(Markup(code, read_only="a set of productions"))
    has_bullets, has_arrows = _signs_of_a_list(text[:_START])
    if has_bullets:
        from grammar_ls.dialects.markup import bullets

        if marked := bullets.unwrap(text):
            marker = marked.comment_marker
            close_calls = (CloseCall("commented-rules", "", (marker,)),) if marker else ()
            return Unwrapped(Markup(marked.code, read_only="bulleted rules"), close_calls)
    if _HEAD_OF_AN_OUTLINE.match(text):
        from grammar_ls.dialects.markup import outlines

        if outline := outlines.unwrap(text):
            markup = Markup(outline.code, read_only="rules without arrows")
            return Unwrapped(markup, () if outline.is_sure else (CloseCall("outline", ""),))
    if not has_arrows:
        from grammar_ls.dialects.markup import columns

        if table := columns.unwrap(text):
            markup = Markup(table.code, read_only="rules without arrows")
            return Unwrapped(markup, () if table.is_sure else (CloseCall("no-arrows", ""),))
    return Unwrapped(None)
