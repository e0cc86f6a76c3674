"""Parse trees as a picture, or for Graphviz."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeVar

from grammar_ls.ide.document import Document
from grammar_ls.parsing.replay import ParseNode
from grammar_ls.report.columns import printable, width
from grammar_ls.report.parse import leaf_label
from grammar_ls.report.pictures import layout
from grammar_ls.report.pictures.shapes import (
    Box,
    Line,
    Picture,
    Point,
    Role,
    Shape,
    Text,
    Track,
    text_width,
)
from grammar_ls.support.limits import LimitExceeded

if TYPE_CHECKING:
    from grammar_ls.analysis.lr.ambiguity import Tree
    from grammar_ls.report.lr.views import LrView

T = TypeVar("T")

MAX_NODES = 2000
_HEIGHT = 22
_LONGEST_LABEL = 60
_TRIANGLE = 14


@dataclass
class Node:
    label: str
    role: Role
    number: int | None
    """Its place in preorder. An ε has none."""
    children: list[Node] = field(default_factory=list)
    is_link: bool = False
    """Whether it is one of several in the middle of a chain of rules with one child each."""
    is_folded: bool = False
    is_after_links: bool = False
    """Whether links above it are left out."""


def _nodes_of(
    root: T, describe: Callable[[T], tuple[str, Role]], children: Callable[[T], list[T] | None]
) -> Node:
    """`children` gives nothing for a leaf, and an empty list for a rule that derives ε."""
    roots: list[Node] = []
    todo, number = [(root, roots)], 0
    while todo:
        original, siblings = todo.pop()
        label, role = describe(original)
        if width(label) > _LONGEST_LABEL:
            label = f"{label[: _LONGEST_LABEL - 1]}…"
        node = Node(printable(label).replace("\n", " "), role, number)
        siblings.append(node)
        number += 1
        if below := children(original):
            todo += [(child, node.children) for child in reversed(below)]
        elif below is not None:
            node.children.append(Node("ε", "quiet", None))
    _mark_links(roots[0])
    return roots[0]


def parse_nodes(document: Document, tree: ParseNode) -> Node:
    def describe(node: ParseNode) -> tuple[str, Role]:
        return leaf_label(document, node), "terminal" if node.children is None else "plain"

    return _nodes_of(tree, describe, lambda node: node.children)


def conflict_nodes(view: LrView, tree: Tree) -> Node:
    """One of the two trees at an LR conflict. Its leaves may be nonterminals."""

    def describe(node: Tree) -> tuple[str, Role]:
        role: Role = "terminal" if node.symbol in view.terminals else "plain"
        return view.spelling.symbols.get(node.symbol, node.symbol), role

    return _nodes_of(tree, describe, lambda node: node.children)


def preorder(root: Node) -> Iterator[Node]:
    todo = [root]
    while todo:
        node = todo.pop()
        yield node
        todo += reversed(node.children)


def _mark_links(root: Node) -> None:
    """A chain keeps its first rule and its last."""
    todo = [root]
    while todo:
        chain = [todo.pop()]
        while len(chain[-1].children) == 1 and chain[-1].children[0].children:
            chain.append(chain[-1].children[0])
        links = chain[1:-1]
        if len(links) > 1:
            for link in links:
                link.is_link = True
        todo += chain[-1].children


def fold(root: Node, folded: Collection[int], chains: bool) -> None:
    """Drops what is under the nodes with these numbers and, with `chains`, the links of chains."""
    for node in preorder(root):
        if node.number in folded and node.children:
            node.children, node.is_folded = [], True
        while chains and node.children and node.children[0].is_link:
            if node.children[0].number in folded:
                break
            node.children = node.children[0].children
            node.children[0].is_after_links = True


def _numbered(roots: Sequence[Node]) -> tuple[list[Node], list[layout.Edge]]:
    nodes = [node for root in roots for node in preorder(root)]
    places = {id(node): place for place, node in enumerate(nodes)}
    edges = [
        layout.Edge(place, places[id(child)])
        for place, node in enumerate(nodes)
        for child in node.children
    ]
    return nodes, edges


def tree_picture(roots: Sequence[Node], title: str) -> Picture:
    """The trees stand side by side."""
    nodes, edges = _numbered(roots)
    if len(nodes) > MAX_NODES:
        raise LimitExceeded(
            f"a tree of {len(nodes):,} nodes is above the limit of {MAX_NODES:,} for a picture; "
            "the format dot has no limit"
        )
    sizes = [layout.Size(text_width(node.label) + 16, _HEIGHT) for node in nodes]
    placed = layout.lay_out(sizes, edges, layout.TREE)
    shapes: list[Shape] = []
    for edge in edges:
        above, below = placed.centres[edge.tail], placed.centres[edge.head]
        line = Line(Point(above.x, above.y + _HEIGHT / 2), Point(below.x, below.y - _HEIGHT / 2))
        shapes.append(Track([line], nodes[edge.head].is_after_links))
    for node, size, (x, y) in zip(nodes, sizes, placed.centres, strict=True):
        if node.role == "terminal":
            shapes.append(Box(x - size.width / 2, y - _HEIGHT / 2, *size, "terminal", _HEIGHT / 2))
        if node.is_folded:
            shapes.append(_triangle(Point(x, y + _HEIGHT / 2)))
        shapes.append(Text(x, y, node.label, node.role))
    return Picture(title, placed.size.width, placed.size.height + _TRIANGLE, shapes)


def _triangle(top: Point) -> Track:
    left, right = (Point(top.x + side, top.y + _TRIANGLE) for side in (-_TRIANGLE, _TRIANGLE))
    return Track([Line(top, left), Line(left, right), Line(right, top)])


def tree_dot(roots: Sequence[Node]) -> Iterator[str]:
    nodes, edges = _numbered(roots)
    yield 'digraph "parse tree" {'
    yield "  ordering=out; ranksep=0.3;"
    yield '  node [shape=plaintext, fontname="monospace", width=0, height=0.3];'
    yield "  edge [arrowhead=none];"
    for number, node in enumerate(nodes):
        label = f"{node.label} …" if node.is_folded else node.label
        box = ", shape=box, style=rounded" if node.role == "terminal" else ""
        yield f'  {number} [label="{layout.dot_string(label)}"{box}];'
    for edge in edges:
        style = " [style=dotted]" if nodes[edge.head].is_after_links else ""
        yield f"  {edge.tail} -> {edge.head}{style};"
    yield "}"
