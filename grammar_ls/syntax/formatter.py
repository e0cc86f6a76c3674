"""Tidies a file's layout. Only white space changes, and the user's line breaks stay.

Arrows line up within a run of rules, and bars stand under the arrow. A rule with a syntax error,
a lexical rule and ignored text are left as they are.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.edit import Edit
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Block, Definition, GroupNode, Tree, walk

_INDENT = 4
_MAX_PADDING = 24
"""One very long name does not push every arrow of its run to the right."""


class _Rule(NamedTuple):
    base: int
    block: Block
    definition: Definition
    number: Token | None


def layout_edits(tree: Tree) -> list[Edit]:
    gaps: dict[int, Edit] = {}
    for base, block in tree.placed():
        between = _between_rules(base, block)
        gaps.update((edit.start, edit) for edit in between if not _margin(tree, edit.start))
    for definitions in runs(tree):
        run = [_rule(tree, definition) for definition in filter(_is_tidied, definitions)]
        numbers = max((len(rule.number.text) + 1 for rule in run if rule.number), default=0)
        widths = sorted({len(rule.definition.head.text) for rule in run})
        for rule in run:
            own = len(rule.definition.head.text)
            width = max(w for w in widths if w <= max(own, widths[0] + _MAX_PADDING))
            gaps.update((edit.start, edit) for edit in _in_rule(tree, rule, numbers, width))
    edits = [
        edit for _, edit in sorted(gaps.items()) if tree.text[edit.start : edit.end] != edit.text
    ]
    if tree.rules and tree.text[-1] not in "\r\n" and not (tree.markup and tree.markup.pieces):
        newline = p.LINE_BREAK.search(tree.text)
        edits.append(Edit(len(tree.text), len(tree.text), newline[0] if newline else "\n"))
    return edits


def _margin(tree: Tree, offset: int) -> str:
    """What Markdown puts before each line there."""
    piece = tree.markup.piece_at(offset) if tree.markup else None
    return piece.margin if piece else ""


def _is_tidied(definition: Definition) -> bool:
    return not (definition.broken or definition.lexical)


def runs(tree: Tree) -> Iterator[list[Definition]]:
    """The definitions that follow one another with no blank line between."""
    run: list[Definition] = []
    for block in tree.blocks:
        run += block.definitions
        lines = (
            p.LINE_BREAK.split(block.text[block.definitions[-1].end :]) if block.definitions else []
        )
        if run and (not lines or any(not line.strip() for line in lines[1:-1])):
            yield run
            run = []
    if run:
        yield run


def _rule(tree: Tree, definition: Definition) -> _Rule:
    block = tree.blocks[tree.block_index[definition]]
    at = block.token_index(definition.head.start)
    number = block.tokens[at - 1] if at and block.tokens[at - 1].kind == "number" else None
    return _Rule(tree.base(definition), block, definition, number)


def _between_rules(base: int, block: Block) -> Iterator[Edit]:
    """After a block's last rule or directive: no trailing spaces, two blank lines at most."""
    last = block.definitions[-1] if block.definitions else block.directive
    if block.strays or not block.tokens or not all(map(_is_tidied, block.definitions)):
        return
    tokens = block.tokens[max(0, block.token_index(last.end if last else 0) - 1) :]
    for before, after in pairwise([*tokens, None]):
        assert before
        end = after.start if after else len(block.text)
        start = before.start + len(before.text.rstrip())
        gap = block.text[start:end]
        if breaks := p.LINE_BREAK.findall(gap):
            indent = gap[p.line_start(gap, len(gap)) :] if after else ""
            yield Edit(base + start, base + end, "".join(breaks[:3]) + indent)
        elif after is None:
            yield Edit(base + start, base + end, "")
        else:
            yield Edit(base + start, base + end, "  " if after.kind == "comment" else gap)


def _in_rule(tree: Tree, rule: _Rule, numbers: int, width: int) -> Iterator[Edit]:
    base, block, definition, number = rule
    text, head, arrow = block.text, definition.head, definition.arrow
    first = number or head
    line = p.line_start(text, first.start)
    margin = _margin(tree, base + head.start)
    if (
        text[line : first.start].strip()
        or p.HIDDEN in text[line : first.start]
        or p.line_start(tree.text, base + line, max(0, base - 1)) != base + line
    ):
        own_line, numbers, width = False, 0, len(head.text)
    else:
        own_line = True
        yield Edit(base + line, base + first.start, margin + ("" if number else " " * numbers))
    if number and own_line:
        yield Edit(base + number.end, base + head.start, " " * (numbers - len(number.text)))
    tokens = block.tokens[block.token_index(head.start) : block.token_index(definition.end)]
    arrow_below = bool(p.LINE_BREAK.search(text, head.end, arrow.start))
    body_below = len(tokens) > 2 and bool(
        p.LINE_BREAK.search(text, arrow.end, definition.nodes[0].start)
    )
    arrow_column = numbers + (_INDENT if arrow_below else width + 1)
    body_column = numbers + _INDENT if body_below else arrow_column + len(arrow.text) + 1
    depth_changes = _depth_changes(definition)
    depth = 0
    for before, token in pairwise(tokens):
        start = before.start + len(before.text.rstrip())
        gap = text[start : token.start]
        depth += depth_changes.get(before.start, 0) - depth_changes.get(-token.end, 0)
        is_terminator = definition.terminated and token is tokens[-1]
        if breaks := p.LINE_BREAK.findall(gap):
            column = body_column + 2 * depth
            if token.kind == "bar" or is_terminator:
                column -= 2
            column = {"arrow": arrow_column, "number": 0}.get(token.kind, column)
            if tree.style.layout == "lines":
                continue  # There the indents tell a new alternative from more of the last.
            gap = margin.rstrip().join(breaks[:2]) + margin + " " * column
        elif token.kind == "comment":
            gap = " " if token.text[1:2] == "*" else "  "
        elif token is arrow and tree.style.layout == "lines":
            continue
        elif token is arrow:
            gap = " " * (1 + width - len(head.text)) if before is head else " "
        elif gap or before.kind == "arrow" or (not depth and "bar" in (before.kind, token.kind)):
            gap = " "
        yield Edit(base + start, base + token.start, gap)


def _depth_changes(definition: Definition) -> dict[int, int]:
    """By offset, how many brackets open there; by negated end offset, how many close."""
    changes: dict[int, int] = {}
    for node in walk(definition.nodes):
        if isinstance(node, GroupNode) and node.alternatives[0].start > node.start:
            for key in node.start, -node.end:
                changes[key] = changes.get(key, 0) + 1
    return changes
