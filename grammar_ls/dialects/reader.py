"""Text to tree, by the reader that the file's name and content call for. Reading never fails."""

import re
from dataclasses import replace

from grammar_ls.dialects.markup.unwrap import unwrap
from grammar_ls.dialects.plain.reader import read_plain
from grammar_ls.dialects.tools import Beside, read_tool_file
from grammar_ls.dialects.tools.recognition import foreign_code
from grammar_ls.dialects.unread import foreign_file, unread
from grammar_ls.support.limits import MAX_FILE_BYTES
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tree import Problem, Tree

_SUFFIX = re.compile(r"\.\w+\Z")


def suffix_of(name: str) -> str:
    """The extension of a path or a URI, as `read` takes it.

    >>> suffix_of("src/Parser.Y"), suffix_of("v1.0/grammar")
    ('.y', '')
    """
    found = _SUFFIX.search(name)
    return found[0].lower() if found else ""


def read(
    text: str, previous: Tree | None = None, suffix: str = "", beside: Beside | None = None
) -> Tree:
    """The tree of `text`. `previous` saves work and never changes the result."""
    tree = _read(text, previous, suffix, beside)
    return tree if tree.suffix == suffix else replace(tree, suffix=suffix)


def _read(text: str, previous: Tree | None, suffix: str, beside: Beside | None) -> Tree:
    if len(text) > MAX_FILE_BYTES:
        return unread(text, Style(), Problem("too-large", 0, 0))
    if (nul := text.find("\0")) >= 0:
        return unread(text, Style(), Problem("binary", nul, nul + 1))
    return read_tool_file(text, suffix, beside) or _read_rules(text, previous, suffix)


def _read_rules(text: str, previous: Tree | None, suffix: str) -> Tree:
    markup, close_calls = unwrap(text, suffix)
    if markup is None:
        return read_plain(text, previous, suffix)
    code = "\n".join(markup.code[piece.start : piece.end] for piece in markup.pieces)
    if "%notation" not in code and (tool := foreign_code(code)):
        return foreign_file(text, tool)
    tree = read_plain(markup.code, previous, suffix)
    return replace(tree, text=text, markup=markup, close_calls=close_calls + tree.close_calls)
