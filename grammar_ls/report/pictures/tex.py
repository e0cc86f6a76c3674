"""A picture as a LaTeX `picture`, which needs no package.

With `graphicx`, one that is wider than the line shrinks to fit.
"""

from collections.abc import Iterator
from math import dist

from grammar_ls.report.latex import typewritten
from grammar_ls.report.pictures.shapes import (
    CHARACTER,
    Arrowhead,
    Box,
    Curve,
    Line,
    Picture,
    Point,
    Text,
    Track,
    ungrouped,
)
from grammar_ls.report.tabular import fragment
from grammar_ls.support.limits import LimitExceeded

POINTS_PER_PIXEL = 4.25 / CHARACTER
"""A character of LaTeX's typewriter font is 4.25 pt wide at 8 pt."""
MAX_POINTS = 8000
"""TeX stops at a length of twice this, which it reaches as it computes a curve."""
MAX_DOTS = 40_000
"""Without a package, a curve is a row of dots, and TeX holds them all in its memory."""
_DOTS_PER_PIXEL = 1.4
_DOTS_PER_SHAPE = 5
_BASELINE = 4
_ANCHORS = {"start": "l", "middle": "c", "end": "r"}


def tex_lines(picture: Picture) -> Iterator[str]:
    pen = _Pen(picture.height)
    commands = [command for shape in ungrouped(picture.shapes) for command in pen.draw(shape)]
    if max(picture.width, picture.height) * POINTS_PER_PIXEL > MAX_POINTS:
        raise LimitExceeded(
            f"the picture is above LaTeX's limit of {MAX_POINTS:,} pt; save it as SVG, or a part"
        )
    if pen.dots + _DOTS_PER_SHAPE * len(commands) > MAX_DOTS:
        raise LimitExceeded(
            f"the picture is above the limit of {MAX_DOTS:,} dots in TeX's memory; "
            "save it as SVG, or a part"
        )
    return fragment(
        [
            r"\begingroup\setbox0=\hbox{\fontsize{8}{10}\selectfont",
            rf"\setlength{{\unitlength}}{{{POINTS_PER_PIXEL:.4f}pt}}%",
            rf"\begin{{picture}}({picture.width:.0f},{picture.height:.0f})",
            *commands,
            r"\end{picture}}%",
            r"\ifdim\wd0>\linewidth\ifdefined\resizebox",
            r"\setbox0=\hbox{\resizebox{\linewidth}{!}{\box0}}\fi\fi",
            r"\noindent\box0\endgroup",
        ]
    )


def _between(one: Point, other: Point) -> Point:
    return Point((one.x + other.x) / 2, (one.y + other.y) / 2)


def _halves(curve: Curve) -> tuple[Curve, Curve]:
    """De Casteljau's construction."""
    near, far = _between(curve.start, curve.first), _between(curve.second, curve.end)
    middle = _between(curve.first, curve.second)
    before, after = _between(near, middle), _between(middle, far)
    joint = _between(before, after)
    return Curve(curve.start, near, before, joint), Curve(joint, after, far, curve.end)


def _control(curve: Curve) -> Point:
    """That of the nearest quadratic curve, which is the kind that LaTeX has."""
    inner, outer = _between(curve.first, curve.second), _between(curve.start, curve.end)
    return Point((3 * inner.x - outer.x) / 2, (3 * inner.y - outer.y) / 2)


class _Pen:
    def __init__(self, height: float) -> None:
        self._height = height
        self.dots = 0

    def draw(self, shape: Track | Arrowhead | Box | Text) -> Iterator[str]:
        if isinstance(shape, Track):
            for piece in shape.pieces:
                if isinstance(piece, Curve) and len({point.y for point in piece}) > 1:
                    for half in _halves(piece):
                        yield self._curve(half.start, _control(half), half.end)
                else:
                    yield self._line(Line(piece.start, piece.end), shape.is_dotted)
        elif isinstance(shape, Arrowhead):
            for corner in (*shape.corners, shape.base):
                yield self._line(Line(corner, shape.tip))
        elif isinstance(shape, Box):
            yield self._box(shape)
        else:
            text = rf"\makebox[0pt][{_ANCHORS[shape.anchor]}]{{{typewritten(shape.text)}}}"
            yield rf"\put{self._at(Point(shape.x, shape.y + _BASELINE))}{{{text}}}"

    def _at(self, point: Point) -> str:
        return f"({point.x:.1f},{self._height - point.y:.1f})"

    def _curve(self, start: Point, control: Point, end: Point, is_dotted: bool = False) -> str:
        length = dist(start, control) + dist(control, end)
        dots = 2 + round(length / 4 if is_dotted else length * _DOTS_PER_PIXEL)
        self.dots += dots
        return rf"\qbezier[{dots}]{self._at(start)}{self._at(control)}{self._at(end)}"

    def _line(self, line: Line, is_dotted: bool = False) -> str:
        start, end = sorted(line)
        if start.y == end.y and not is_dotted:
            return rf"\put{self._at(start)}{{\line(1,0){{{end.x - start.x:.1f}}}}}"
        if start.x == end.x and not is_dotted:
            return rf"\put{self._at(start)}{{\line(0,-1){{{end.y - start.y:.1f}}}}}"
        return self._curve(start, _between(start, end), end, is_dotted)

    def _box(self, box: Box) -> str:
        size = f"({box.width:.1f},{box.height:.1f})"
        weight = r"\linethickness{1.4pt}" if box.role == "conflict" else ""
        if 2 * box.radius >= box.height:
            centre = Point(box.x + box.width / 2, box.y + box.height / 2)
            return rf"\put{self._at(centre)}{{\oval{size}}}"
        return rf"\put{self._at(Point(box.x, box.y + box.height))}{{{weight}\framebox{size}{{}}}}"
