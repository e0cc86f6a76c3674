"""Rules as railroad diagrams. The `railroad` library places the boxes and the tracks."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

import railroad

from grammar_ls.ide.document import Document
from grammar_ls.report.columns import printable
from grammar_ls.report.pictures.shapes import (
    LINE,
    Box,
    Curve,
    Group,
    Line,
    Picture,
    Point,
    Shape,
    Text,
    Track,
    text_width,
)
from grammar_ls.support.limits import checkpoint
from grammar_ls.syntax.rules import Alternatives, Element, Sequence, is_terminal, text_of

WIDTH = 640
"""About what a line of A4 holds, in LaTeX."""
MOST_SHOWN = 60
"""On a page, the alternatives of a choice and the symbols of an alternative."""
_DEEPEST = 12
_MARGIN = 8
_NARROWEST = 120
# What the library adds around the parts of each construct.
_ENDS, _GAP, _BEND = 60, 20, 20
_PATH_COMMAND = re.compile(r"([A-Za-z])([^A-Za-z]*)")
_CIRCLE = 0.5523
"""How far a Bézier curve's controls lie toward the corner, for a quarter of a circle."""


def rule_picture(rule: str, written: Alternatives, width: int, most: int | None = None) -> Picture:
    """It wraps at `width`. `most` bounds the alternatives and the symbols in each."""
    diagram = _diagram(written, width, most, 0)
    title = f"Railroad diagram of {rule}"
    return Picture(title, diagram.width + 2 * _MARGIN, _height(diagram), _shapes(diagram))


def rules_picture(document: Document, names: Iterable[str], width: int) -> Picture:
    """One under the other, each with its name."""
    shapes: list[Shape] = []
    widest, top = 0.0, 0.0
    for name in names:
        heading = document.source.spell(name)
        shapes.append(Text(_MARGIN, top + LINE, heading, "heading", "start"))
        diagram = _diagram(document.grammar.rules[name].written, width, None, top + 1.5 * LINE)
        shapes += _shapes(diagram)
        widest = max(widest, diagram.width, text_width(heading))
        top = _height(diagram)
    return Picture("Railroad diagrams", widest + 2 * _MARGIN, top, shapes)


def _diagram(written: Alternatives, width: int, most: int | None, top: float) -> Any:
    checkpoint()
    room = width - _ENDS - 2 * _MARGIN
    inside = _Builder(most).choice(written, room, 0)
    return railroad.Diagram(inside).format(top + _MARGIN, _MARGIN, _MARGIN, _MARGIN)


def _height(diagram: Any) -> float:
    return float(diagram.attrs["height"])


class _Builder:
    """Makes the library's items. `room` is the width that each may take."""

    def __init__(self, most: int | None) -> None:
        self._most = most

    def choice(self, alternatives: Alternatives, room: float, depth: int) -> Any:
        if len(alternatives) > 1:
            room -= 2 * _BEND
        ways = [self._sequence(sequence, room, depth) for sequence in alternatives[: self._most]]
        if more := len(alternatives) - len(ways):
            ways.append(_comment(f"{more:,} more alternatives"))
        return _choice(0, ways) if len(ways) > 1 else ways[0]

    def _sequence(self, sequence: Sequence, room: float, depth: int) -> Any:
        room = max(room, _NARROWEST)
        inner = room - _BEND - _GAP if len(sequence) > 1 else room
        items = [self._item(item, inner, depth) for item in sequence[: self._most]]
        if more := len(sequence) - len(items):
            items.append(_comment(f"{more:,} more symbols"))
        if not items:
            return railroad.Skip()
        whole = railroad.Sequence(*items)
        if whole.width <= room or len(items) == 1:
            return whole
        rows: list[list[Any]] = []
        used = room
        for item in items:
            if used + item.width > inner:
                rows.append([])
                used = 0
            rows[-1].append(item)
            used += item.width + _GAP
        return railroad.Stack(*(railroad.Sequence(*row) for row in rows))

    def _item(self, item: Element, room: float, depth: int) -> Any:
        if isinstance(item, str):
            kind = railroad.Terminal if is_terminal(item) else railroad.NonTerminal
            box = kind(printable(text_of(item)))
            box.width, box.symbol = text_width(box.text) + _GAP, item
            return box
        if depth >= _DEEPEST:
            return _comment("nested more deeply")
        if not item.operator:
            return self.choice(item.alternatives, room, depth + 1)
        bends = {"?": 2, "*": 3}.get(item.operator, 1)
        inner = self.choice(item.alternatives, room - bends * _BEND, depth + 1)
        if item.operator.isdigit():
            return railroad.OneOrMore(inner, _comment(f"{item.operator} times"))
        if item.operator != "?":
            inner = railroad.OneOrMore(inner)
        return inner if item.operator == "+" else _choice(1, [railroad.Skip(), inner])


def _choice(straight: int, ways: list[Any]) -> Any:
    """The library gets the depth wrong if the last way wraps, and would draw over that way."""
    choice = railroad.Choice(straight, *ways)
    choice.down += ways[-1].height
    return choice


def _comment(text: str) -> Any:
    comment = railroad.Comment(text)
    comment.width = text_width(text) + _GAP
    return comment


def _shapes(diagram: Any) -> list[Shape]:
    """The library's elements of SVG, as shapes that LaTeX can have too."""
    pieces: list[Line | Curve] = []
    boxes: list[Shape] = []
    todo = [diagram]
    while todo:
        element = todo.pop()
        if "d" in element.attrs:
            pieces += _pieces(element.attrs["d"])
        elif isinstance(element, railroad.Terminal | railroad.NonTerminal | railroad.Comment):
            paths = [child for child in element.children if isinstance(child, railroad.Path)]
            todo += paths
            boxes.append(_box(element, paths[-1]))
        else:
            todo += reversed(element.children)
    return [Track(pieces), *boxes]


def _box(element: Any, way_out: Any) -> Shape:
    left, y = way_out.x - element.width, way_out.y
    if isinstance(element, railroad.Comment):
        return Text(left + element.width / 2, y, element.text, "quiet")
    text = Text(left + element.width / 2, y, element.text)
    box = Box(left, y - element.up, element.width, element.up + element.down, "rule", 2)
    if isinstance(element, railroad.Terminal):
        return Group([box._replace(role="terminal", radius=element.up), text], {})
    return Group([box, text], {"rule": element.symbol})


def _pieces(path: str) -> Iterator[Line | Curve]:
    """The library writes moves, level and upright lines, and quarters of circles."""
    pen = Point(0, 0)
    for command, arguments in _PATH_COMMAND.findall(re.sub(r"[\d.]+e-\d+", "0", path)):
        numbers = [float(number) for number in arguments.split()]
        if command == "M":
            pen = Point(*numbers)
            continue
        across = 0 if command == "v" else numbers[0 if command == "h" else -2]
        down = 0 if command == "h" else numbers[-1]
        end = Point(pen.x + across, pen.y + down)
        if command == "a":
            yield _quarter(pen, end, is_clockwise=bool(numbers[4]))
        elif command != "m" and end != pen:
            yield Line(pen, end)
        pen = end


def _quarter(start: Point, end: Point, is_clockwise: bool) -> Curve:
    begins_level = is_clockwise == ((end.x > start.x) == (end.y > start.y))
    corner = Point(end.x, start.y) if begins_level else Point(start.x, end.y)
    first, second = (
        Point(x + (corner.x - x) * _CIRCLE, y + (corner.y - y) * _CIRCLE) for x, y in (start, end)
    )
    return Curve(start, first, second, end)
