"""What a picture is made of. Lengths are in pixels, and y runs downward."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Literal, NamedTuple, TypeAlias

from grammar_ls.report.columns import width

FONT_SIZE = 13
CHARACTER = 7.9
"""The width of a character in the usual monospaced fonts, at that size."""
LINE = 18

Role: TypeAlias = Literal["plain", "quiet", "heading", "rule", "terminal", "conflict"]
"""What a shape stands for. Each format chooses its own look for it."""


class Point(NamedTuple):
    x: float
    y: float


class Curve(NamedTuple):
    """A cubic Bézier curve."""

    start: Point
    first: Point
    second: Point
    end: Point

    def at(self, t: float) -> Point:
        """`t` runs from 0 at the start to 1 at the end."""
        weights = (1 - t) ** 3, 3 * (1 - t) ** 2 * t, 3 * (1 - t) * t**2, t**3
        terms = list(zip(weights, self, strict=True))
        return Point(sum(w * p.x for w, p in terms), sum(w * p.y for w, p in terms))


class Line(NamedTuple):
    start: Point
    end: Point


class Track(NamedTuple):
    pieces: list[Line | Curve]
    is_dotted: bool = False


class Arrowhead(NamedTuple):
    base: Point
    tip: Point

    @property
    def corners(self) -> tuple[Point, Point]:
        x, y = self.base
        across, down = (self.tip.y - y) * 0.4, (x - self.tip.x) * 0.4
        return Point(x + across, y + down), Point(x - across, y - down)


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    role: Role = "plain"
    radius: float = 0


class Text(NamedTuple):
    x: float
    y: float
    """The middle of the line."""
    text: str
    role: Role = "plain"
    anchor: Literal["start", "middle", "end"] = "middle"


class Group(NamedTuple):
    """Shapes that a page lets the user click. `data` says what they stand for."""

    shapes: list[Shape]
    data: Mapping[str, str]


Shape: TypeAlias = Track | Arrowhead | Box | Text | Group


class Picture(NamedTuple):
    title: str
    width: float
    height: float
    shapes: list[Shape]


def text_width(text: str) -> float:
    return width(text) * CHARACTER


def ungrouped(shapes: Iterable[Shape]) -> Iterator[Track | Arrowhead | Box | Text]:
    for shape in shapes:
        if isinstance(shape, Group):
            yield from ungrouped(shape.shapes)
        else:
            yield shape
