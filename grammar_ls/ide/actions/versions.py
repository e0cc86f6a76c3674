"""Where rules are written out a second time: the edits that make one version a comment.

E -> E + n | n              # E -> E + n | n
                      ⇒
E -> n R                    E -> n R
R -> + n R | ε              R -> + n R | ε
"""

import re
from collections.abc import Iterator

from grammar_ls.ide.actions.action import CodeAction, editing
from grammar_ls.ide.document import Document
from grammar_ls.rewrite.text.directives import directive_edit
from grammar_ls.support.graphs import reachable
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.edit import Edit
from grammar_ls.syntax.tree import Definition, Tree


def one_version(document: Document, offset: int) -> Iterator[CodeAction]:
    """The second version begins with the head at `offset`."""
    tree = document.tree
    if not tree.style.comments or tree.markup:
        return
    earlier = [d for d in tree.block_index if tree.span(d).start < offset]
    later = [d for d in tree.block_index if tree.span(d).start >= offset]
    for which, kept, others in ("later", later, earlier), ("earlier", earlier, later):
        dropped = _replaced(document, kept, others)
        if edits := _commenting(document, dropped):
            title = f"Keep the {which} version, and make the other a comment"
            yield CodeAction(title, editing(*edits))


def _replaced(
    document: Document, kept: list[Definition], others: list[Definition]
) -> list[Definition]:
    """Those of `others` that `kept` defines too, and those that only they lead to."""
    tree, names = document.tree, {definition.name for definition in kept}
    twice = [definition for definition in others if definition.name in names]
    once = [definition for definition in others if definition.name not in names]
    before = _reached(document, list(tree.block_index))
    after = _reached(document, kept + once)
    return twice + [d for d in once if d.name in before and d.name not in after]


def _reached(document: Document, definitions: list[Definition]) -> set[str]:
    tree, uses = document.tree, dict[str, set[str]]()
    for definition in definitions:
        words = tree.blocks[tree.block_index[definition]].words
        uses.setdefault(definition.name, set()).update(words)
    return reachable(document.grammar.starts, lambda name: uses.get(name, ()))


def _commenting(document: Document, dropped: list[Definition]) -> list[Edit]:
    """Nothing if one of them shares its lines with more than line comments."""
    tree, edits = document.tree, list[Edit]()
    marker = tree.style.comments[0] + " "
    for definition in sorted(dropped, key=tree.block_index.__getitem__):
        if not _has_its_own_lines(tree, definition):
            return []
        start, end = tree.span(definition)
        start = p.line_start(tree.text, start)
        lines = re.sub(r"(?<![^\r\n])(?=[^\r\n])", marker, tree.text[start:end])
        edits.append(Edit(start, end, lines))
    gone = set(dropped)
    left = (d for d in tree.block_index if d not in gone and not d.lexical)
    root, first = document.grammar.starts[0], next(left, None)
    if edits and first and first.name != root and not document.source.declarations.starts:
        edits.insert(0, directive_edit(tree, f"%start {document.source.spell(root)}"))
    return edits


def _has_its_own_lines(tree: Tree, definition: Definition) -> bool:
    block = tree.blocks[tree.block_index[definition]]
    end = p.line_end(block.text, definition.end)
    has_open_comments = any(
        token.kind == "comment" and token.start < end < token.end for token in block.tokens
    )
    return len(block.definitions) == 1 and not block.directive and not has_open_comments
