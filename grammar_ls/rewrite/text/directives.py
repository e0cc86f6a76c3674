"""Where a new directive goes."""

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.documentation import comments_above
from grammar_ls.syntax.edit import Edit
from grammar_ls.syntax.tree import Tree


def directive_edit(tree: Tree, lines: str) -> Edit:
    """Insert directives before the first rule, and before the comments that document it."""
    found = p.LINE_BREAK.search(tree.text)
    newline, at = found[0] if found else "\n", 0
    if first := next(iter(tree.block_index), None):
        at = tree.span(first).start
        for comment in reversed(comments_above(tree, first)):
            at = tree.text.rindex(comment, 0, at)
        at = max(p.line_start(tree.text, at), min(at, tree.base(first)))
    return Edit(at, at, "".join(line + newline for line in lines.split("\n")))
