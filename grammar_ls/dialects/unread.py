"""The tree of a text that is not read at all."""

from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tree import Block, Problem, Scope, Tree


def unread(text: str, style: Style, problem: Problem) -> Tree:
    block = Block(text, [], (), None, (), (problem,), frozenset(), False)
    return Tree(text, style, [block], Scope(frozenset(), frozenset()))


def foreign_file(text: str, tool: str) -> Tree:
    """A file for another tool."""
    return unread(text, Style(foreign=tool), Problem("foreign-format", 0, 0, (tool,)))
