"""The formats of parser generators.

`recognition` tells which format a file has. Yacc, ANTLR and Coco/R have a package each, with a
lexer and a reader that make an `outline`. A `vocabulary` resolves its names, and `assemble` gives
the same kind of tree as plain rules have. Any other format is only named, by its `signatures`.
"""

from collections.abc import Callable
from typing import TypeAlias

from grammar_ls.dialects.tools.recognition import Readable, recognise
from grammar_ls.dialects.unread import foreign_file
from grammar_ls.syntax.tree import Tree

Beside: TypeAlias = Callable[[str], str | None]
"""Gives the text of another file in the same folder, by its name; nothing if there is none."""


def read_tool_file(text: str, suffix: str, beside: Beside | None) -> Tree | None:
    """The tree of a tool's file; nothing for a text that is left to the plain reader."""
    found = recognise(text, suffix)
    if found is Readable.YACC:
        from grammar_ls.dialects.tools.yacc.meaning import read_yacc

        return read_yacc(text, suffix)
    if found is Readable.ANTLR:
        from grammar_ls.dialects.tools.antlr.meaning import read_antlr

        return read_antlr(text, suffix, beside)
    if found is Readable.COCO:
        from grammar_ls.dialects.tools.coco.meaning import read_coco

        return read_coco(text)
    return None if found is None else foreign_file(text, found)
