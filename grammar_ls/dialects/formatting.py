"""Formats a file, unless it would then be read in another way."""

from grammar_ls.dialects.reader import read
from grammar_ls.syntax.edit import Edit, applied
from grammar_ls.syntax.formatter import layout_edits
from grammar_ls.syntax.tree import Tree


def format_edits(tree: Tree) -> list[Edit]:
    """The edits that tidy the file; none if the result would not mean the same."""
    if tree.style.tool:
        return []
    edits = layout_edits(tree)
    if edits and _meaning(read(applied(tree.text, edits), tree, tree.suffix)) != _meaning(tree):
        return []
    return edits


def _meaning(tree: Tree) -> object:
    rules = [(d.name, d.alternatives, d.lexical, d.broken) for d in tree.block_index]
    words = [t.text.rstrip() for b in tree.blocks for t in b.tokens if t.kind in ("comment", "raw")]
    return tree.style.notation, rules, words
