"""Formats a file, unless it would then be read in another way."""

from grammar_ls.dialects.reader import read
from grammar_ls.syntax.edit import Edit, applied
from grammar_ls.syntax.formatter import layout_edits
from grammar_ls.syntax.tree import Markup, Tree

_KEPT = ("comment", "raw", "action")


def format_edits(tree: Tree) -> list[Edit]:
    """The edits that tidy the file; none if the result would not mean the same."""
    markup = tree.markup
    if tree.style.tool or (markup and markup.read_only):
        return []
    edits = layout_edits(tree)
    if markup and markup.pieces:
        edits = [edit for edit in edits if _is_in_a_piece(edit, markup)]
    if edits and _meaning(read(applied(tree.text, edits), tree, tree.suffix)) != _meaning(tree):
        return []
    return edits


def _is_in_a_piece(edit: Edit, markup: Markup) -> bool:
    piece = markup.piece_at(edit.start)
    if piece is None:
        return False
    return edit.end <= piece.end if piece.ticks else edit.end < piece.end


def _meaning(tree: Tree) -> object:
    rules = [(d.name, d.alternatives, d.lexical, d.broken) for d in tree.block_index]
    words = [t.text.rstrip() for b in tree.blocks for t in b.tokens if t.kind in _KEPT]
    margins = [piece.margin for piece in tree.markup.pieces] if tree.markup else []
    return tree.style.notation, rules, words, margins
