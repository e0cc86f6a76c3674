"""The choices a file has made that do not change how it is read, for new text to follow."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.tree import AlternativeNode, Block, Definition, GroupNode, Tree, walk

_BLOCKS_SAMPLED = 500
_ONLY_QUOTE = {"single": "'", "double": '"', "none": "`"}


class Habits(NamedTuple):
    newline: str = "\n"
    empty: str = "ε"
    quote: str = "'"
    braces: bool = False
    """Loops are `{ x }` rather than `x*`."""
    brackets: bool = False
    """Options are `[ x ]` rather than `x?`."""
    padded: bool = False
    """Brackets have a space inside."""
    repeated_heads: bool = False
    """Each alternative has a line with its own head."""
    blank_lines: bool = False
    """A blank line stands between rules."""


def habits_of(tree: Tree, empty: str = "ε") -> Habits:
    """`empty` is written for the empty string in a file that does not have it yet."""
    seen: Counter[str] = Counter()
    empties: Counter[str] = Counter()
    blocks = [block for block in tree.blocks if block.definitions][:_BLOCKS_SAMPLED]
    for block in blocks:
        seen.update(token.text[0] for token in block.tokens if token.kind == "string")
        for definition in block.definitions:
            seen["listed"] += len(definition.nodes) > 1
            _count_nodes(block, definition, seen, empties)
    for block, following in pairwise(blocks):
        if block.definitions[-1].name == following.definitions[0].name:
            seen["repeated"] += 1
        else:
            rest = p.LINE_BREAK.split(block.text[block.definitions[-1].end :])[1:-1]
            seen["blank" if any(not line.strip() for line in rest) else "close"] += 1
    newline = p.LINE_BREAK.search(tree.text)
    if (tree.style.arrow, tree.style.terminator) == (":", ";"):
        empty = "%empty"
    braces = seen["{"] > seen["*"]
    return Habits(
        newline=newline[0] if newline else "\n",
        empty=empties.most_common(1)[0][0] if empties else empty,
        quote=_ONLY_QUOTE.get(tree.style.quotes, '"' if seen['"'] > seen["'"] else "'"),
        braces=braces or (seen["["] > seen["?"] and not seen["*"] and not seen["+"]),
        brackets=seen["["] > seen["?"] or (braces and not seen["?"]),
        padded=seen["padded"] > seen["tight"],
        repeated_heads=seen["repeated"] > seen["listed"],
        blank_lines=seen["blank"] > seen["close"],
    )


def _count_nodes(
    block: Block, definition: Definition, seen: Counter[str], empties: Counter[str]
) -> None:
    for node in walk(definition.nodes):
        if isinstance(node, AlternativeNode) and not node.elements and not definition.broken:
            spelled = block.text[node.start : node.end]
            if node.precedence is None and not node.actions and len(spelled.split()) < 2:
                empties[spelled] += 1
        elif isinstance(node, GroupNode):
            opener = block.text[node.start]
            seen[opener if opener in "[{" else node.operator] += 1
            if opener in p.BRACKETS:
                seen["padded" if block.text.startswith(" ", node.start + 1) else "tight"] += 1
