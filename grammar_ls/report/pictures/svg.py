"""A picture as SVG.

Colours are attributes, which every slide program reads. A page's style sheet overrides them by
class.
"""

import re
from collections.abc import Iterator
from html import escape

from grammar_ls.report.columns import printable
from grammar_ls.report.pictures.shapes import (
    FONT_SIZE,
    Arrowhead,
    Box,
    Group,
    Line,
    Picture,
    Point,
    Role,
    Shape,
    Text,
    Track,
)

_FONTS = "Menlo, Consolas, 'DejaVu Sans Mono', monospace"
_GREY = "#59636e"
_INKS: dict[Role, str] = {
    "plain": "#1f2328",
    "quiet": _GREY,
    "heading": "#1f2328",
    "rule": "#0a5bc4",
    "terminal": "#17753a",
    "conflict": "#c7222e",
}
_FILLS_AND_BORDERS: dict[Role, tuple[str, str]] = {
    "plain": ("#ffffff", _GREY),
    "quiet": ("#ffffff", "#d1d9e0"),
    "heading": ("#f3f5f7", "#d1d9e0"),
    "rule": ("#f2f7fe", "#0a5bc4"),
    "terminal": ("#f0f9f2", "#17753a"),
    "conflict": ("#fdf0f0", "#c7222e"),
}
_BASELINE = 4.5
_NOT_IN_XML = re.compile("[\ufffe\uffff]")


def svg_file(picture: Picture) -> Iterator[str]:
    """On white, so that it can be read on a slide of any colour."""
    yield _opening(picture, 'xmlns="http://www.w3.org/2000/svg" xml:space="preserve"')
    yield f"<title>{_escaped(picture.title)}</title>"
    yield '<rect width="100%" height="100%" fill="#ffffff"/>'
    yield from map(_element, picture.shapes)
    yield "</svg>"


def svg_element(picture: Picture, kind: str) -> str:
    """For a page. `kind` is its class."""
    opening = _opening(picture, f'class="picture {kind}" aria-label="{_escaped(picture.title)}"')
    return f"{opening}{''.join(map(_element, picture.shapes))}</svg>"


def _opening(picture: Picture, attributes: str) -> str:
    width, height = round(picture.width), round(picture.height)
    return (
        f'<svg {attributes} width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        f'font-family="{_FONTS}" font-size="{FONT_SIZE}" stroke-width="1.25">'
    )


def _escaped(text: str) -> str:
    return escape(_NOT_IN_XML.sub("\ufffd", printable(text)))


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def _points(*points: Point) -> str:
    return " ".join(f"{_number(x)} {_number(y)}" for x, y in points)


def _element(shape: Shape) -> str:
    if isinstance(shape, Group):
        data = "".join(f' data-{key}="{_escaped(value)}"' for key, value in shape.data.items())
        return f"<g{data}>{''.join(map(_element, shape.shapes))}</g>"
    if isinstance(shape, Track):
        return _track(shape)
    if isinstance(shape, Arrowhead):
        return f'<polygon points="{_points(shape.tip, *shape.corners)}" fill="{_GREY}"/>'
    return _box(shape) if isinstance(shape, Box) else _text(shape)


def _track(track: Track) -> str:
    steps, pen = [], None
    for piece in track.pieces:
        if piece.start != pen:
            steps.append(f"M{_points(piece.start)}")
        if isinstance(piece, Line):
            steps.append(f"L{_points(piece.end)}")
        else:
            steps.append(f"C{_points(piece.first, piece.second, piece.end)}")
        pen = piece.end
    dashes = ' stroke-dasharray="2 3"' if track.is_dotted else ""
    return f'<path d="{"".join(steps)}" fill="none" stroke="{_GREY}"{dashes}/>'


def _box(box: Box) -> str:
    fill, border = _FILLS_AND_BORDERS[box.role]
    return (
        f'<rect class="as-{box.role}" x="{_number(box.x)}" y="{_number(box.y)}" '
        f'width="{_number(box.width)}" height="{_number(box.height)}" rx="{_number(box.radius)}" '
        f'fill="{fill}" stroke="{border}"/>'
    )


def _text(text: Text) -> str:
    weight = ' font-weight="bold"' if text.role == "heading" else ""
    return (
        f'<text class="as-{text.role}" x="{_number(text.x)}" y="{_number(text.y + _BASELINE)}" '
        f'text-anchor="{text.anchor}" fill="{_INKS[text.role]}"{weight}>'
        f"{_escaped(text.text)}</text>"
    )
