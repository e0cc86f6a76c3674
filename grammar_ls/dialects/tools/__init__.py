"""The formats of parser generators."""

from grammar_ls.syntax.tree import Tree


def read_tool_file(text: str, suffix: str, previous: Tree | None) -> Tree | None:
    """The tree of a tool's file; nothing for a text that is left to the plain reader."""
    return None
