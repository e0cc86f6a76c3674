"""An LR automaton as a picture, whole or from one state on.

A small one has an arrow for each move. In a large one, arrows would hide each other, so a state has
one arrow into it, on a shortest way there, and lists its other moves at its foot.
"""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from grammar_ls.report.columns import width
from grammar_ls.report.lr.views import ItemView, LrView, StateView
from grammar_ls.report.pictures import layout
from grammar_ls.report.pictures.shapes import (
    CHARACTER,
    LINE,
    Box,
    Group,
    Line,
    Picture,
    Point,
    Role,
    Shape,
    Text,
    Track,
    text_width,
)
from grammar_ls.support.limits import LimitExceeded, checkpoint
from grammar_ls.support.refusal import Refusal

MAX_STATES = 1000
MOST_ARROWS = 70
"""Up to this many moves, each has an arrow."""
_PADDING = 9
_HEADING = 24
_COLUMNS, _INDENT = 36, 2
_FEWEST_LOOKAHEAD_LINES, _MOST_LOOKAHEAD_LINES = 1, 4
_NARROWEST_FOOT, _FEWEST_FOOT_LINES = 24, 2
_UNFOLDED_AT_ONCE = 8


class Part(NamedTuple):
    """What to draw of an automaton."""

    root: int | None = None
    """The state to begin with; by default the start states."""
    states: Collection[int] | None = None
    """Those to draw, as far as they can be reached from there by way of each other."""
    most: int | None = None
    """Without `states`, how many to draw, nearest first. By default all."""
    kernels: bool = False
    """Whether to leave out the items that the closure adds, and to cut long lists short."""


class _Row(NamedTuple):
    text: str
    role: Role
    indent: int
    is_beside: bool = False
    """Whether it is on the line of the row before."""


class _Card(NamedTuple):
    state: StateView
    title: str
    rows: list[_Row]
    foot: list[list[tuple[str, int | None]]]
    """Lines of moves, each with its target."""
    size: layout.Size


def selection(view: LrView, part: Part) -> dict[int, int | None]:
    """Each state that is drawn, with the one that first leads to it."""
    if part.root is not None and not 0 <= part.root < view.size:
        raise Refusal(f"the {view.title} automaton has the states 0 to {view.size - 1}")
    queue = list(range(len(view.augmented.starts))) if part.root is None else [part.root]
    parents: dict[int, int | None] = dict.fromkeys(queue)
    for number in queue:
        for target in view.table.automaton.states[number].moves.values():
            if part.states is not None:
                is_wanted = target in part.states
            else:
                is_wanted = part.most is None or len(parents) < part.most
            if is_wanted and target not in parents:
                parents[target] = number
                queue.append(target)
    if len(parents) > MAX_STATES:
        raise LimitExceeded(
            f"{len(parents):,} states are above the limit of {MAX_STATES:,} for a picture; "
            "draw a part, or use the format dot"
        )
    return parents


def automaton_picture(view: LrView, part: Part, has_controls: bool = False) -> Picture:
    """With `has_controls`, each state that can fold or unfold has a sign for it."""
    parents = selection(view, part)
    states = [view.state(number) for number in parents]
    places = {number: place for place, number in enumerate(parents)}
    moves = [(s.number, to) for s in states for to in s.moves.values() if to in parents]
    if len(moves) > MOST_ARROWS:
        moves = [(tail, head) for tail, head in moves if parents[head] == tail]
    arrows = set(moves)
    labels = {to: view.spelling.symbols[symbol] for s in states for symbol, to in s.moves.items()}
    cards = [_card(view, state, arrows, part.kernels) for state in states]
    edges = [
        layout.Edge(places[tail], places[head], width(labels[head]) or 1, parents[head] == tail)
        for tail, head in moves
    ]
    placed = layout.lay_out([card.size for card in cards], edges, layout.NETWORK)
    shapes: list[Shape] = []
    for tail, head in moves:
        route = placed.routes[places[tail], places[head]]
        arrow: list[Shape] = [Track(list(route.curves)), route.arrowhead]
        arrow.append(Text(*route.label, labels[head], "rule"))
        shapes.append(Group(arrow, {"tail": str(tail), "head": str(head)}))
    for card, centre in zip(cards, placed.centres, strict=True):
        number = card.state.number
        corner = Point(centre.x - card.size.width / 2, centre.y - card.size.height / 2)
        inside = list(_drawn(card, corner))
        if has_controls:
            inside += _controls(card, corner, parents)
        shapes.append(Group(inside, {"state": str(number)}))
    return Picture(f"{view.title} automaton", *placed.size, shapes)


def _wrapped(words: list[str], columns: int, gap: int) -> list[list[int]]:
    """The indexes of the words on each line."""
    lines: list[list[int]] = []
    used = columns
    for index, word in enumerate(words):
        if not lines or used + width(word) > columns:
            lines.append([])
            used = 0
        lines[-1].append(index)
        used += width(word) + gap
    return lines


def _filled(words: list[str], columns: int) -> list[str]:
    return [" ".join(words[index] for index in line) for line in _wrapped(words, columns, 1)]


def _item_rows(item: ItemView, lookaheads: list[str], most_lines: int) -> Iterator[_Row]:
    """A long item wraps, and has its lookaheads under it."""
    role: Role = "plain" if item.is_kernel else "quiet"
    for number, line in enumerate(_filled(item.text.split(" "), _COLUMNS)):
        yield _Row(line, role, _INDENT if number else 0)
    if not lookaheads:
        return
    lines = _filled(["{", *lookaheads, "}"], _COLUMNS)
    shown = len(lookaheads)
    while len(lines) > most_lines and shown > 1:
        shown = min(shown - 1, most_lines * _COLUMNS // 2)
        lines = _filled(["{", *lookaheads[:shown], f"… +{len(lookaheads) - shown} }}"], _COLUMNS)
    yield from (_Row(line, "terminal", _INDENT) for line in lines)


def _rows(view: LrView, items: list[ItemView], most_lines: int) -> Iterator[_Row]:
    """Lookaheads stand beside the items if all of them fit there."""
    lookaheads = [view.spelling.each(item.lookaheads or ()) for item in items]
    beside = [f"{{ {' '.join(words)} }}" if words else "" for words in lookaheads]
    column = max(width(item.text) for item in items) + 2
    if column + max(map(width, beside)) > _COLUMNS + _INDENT:
        for item, words in zip(items, lookaheads, strict=True):
            yield from _item_rows(item, words, most_lines)
        return
    for item, text in zip(items, beside, strict=True):
        yield _Row(item.text, "plain" if item.is_kernel else "quiet", 0)
        if text:
            yield _Row(text, "terminal", column, is_beside=True)


def _card(view: LrView, state: StateView, arrows: set[tuple[int, int]], kernels: bool) -> _Card:
    checkpoint()
    spelling, title = view.spelling, f"State {state.number}"
    if state.conflicts:
        tokens = spelling.each(state.conflicts)
        title += f": conflict on {' '.join(tokens if len(tokens) <= 4 else [*tokens[:3], '…'])}"
    # An ε-production is reduced in this state, though the closure adds it.
    items = [
        item
        for item in state.items
        if item.is_kernel or not kernels or not view.augmented.productions[item.production].body
    ]
    rows = list(_rows(view, items, _FEWEST_LOOKAHEAD_LINES if kernels else _MOST_LOOKAHEAD_LINES))
    if hidden := len(state.items) - len(items):
        rows.append(_Row(f"+ {hidden} by closure", "quiet", 0))
    # LaTeX sets an arrow as wide as two characters.
    inner = max(row.indent + width(row.text) + 1 for row in rows) * CHARACTER
    moves: list[tuple[str, int | None]] = [("$ ⇒ accept", None)] if state.accepts else []
    for symbol, target in state.moves.items():
        if (state.number, target) not in arrows:
            moves.append((f"{spelling.symbols[symbol]} ⇒ {target}", target))
    columns = max(_NARROWEST_FOOT, int(inner / CHARACTER))
    lines = _wrapped([text for text, _ in moves], columns, 3)
    foot = [[moves[index] for index in line] for line in lines]
    if kernels and len(foot) > _FEWEST_FOOT_LINES + 1:
        more = sum(map(len, foot[_FEWEST_FOOT_LINES:]))
        foot[_FEWEST_FOOT_LINES:] = [[(f"… and {more} more moves", None)]]
    widths = (sum(_advance(text) for text, _ in line) - 2 * CHARACTER for line in foot)
    inner = max(inner, text_width(title) + 7 * CHARACTER, *widths)
    line_count = sum(not row.is_beside for row in rows) + len(foot)
    height = _HEADING + LINE * line_count + (2 if foot else 1) * _PADDING
    return _Card(state, title, rows, foot, layout.Size(inner + 2 * _PADDING, height))


def _advance(move: str) -> float:
    return text_width(move) + 3 * CHARACTER


def _drawn(card: _Card, corner: Point) -> Iterator[Shape]:
    left, right = corner.x + _PADDING, corner.x + card.size.width
    role: Role = "terminal" if card.state.accepts else "plain"
    yield Box(*corner, *card.size, "conflict" if card.state.conflicts else role, 6)
    ink: Role = "conflict" if card.state.conflicts else "heading"
    yield Text(left, corner.y + _HEADING / 2 + 2, card.title, ink, "start")
    y = corner.y + _HEADING - LINE / 2
    for row in card.rows:
        if not row.is_beside:
            y += LINE
        yield Text(left + row.indent * CHARACTER, y, row.text, row.role, "start")
    y += LINE
    if card.foot:
        rule = y - LINE / 2 + _PADDING / 2
        yield Track([Line(Point(corner.x, rule), Point(right, rule))])
        y += _PADDING
    for line in card.foot:
        x = left
        for text, target in line:
            if target is None:
                yield Text(x, y, text, "quiet", "start")
            else:
                yield Group([Text(x, y, text, "rule", "start")], {"goto": str(target)})
            x += _advance(text)
        y += LINE


def _controls(card: _Card, corner: Point, parents: dict[int, int | None]) -> Iterator[Group]:
    """Each sign has the states that it would add to the picture, or take from it."""
    targets = card.state.moves.values()
    hidden = [target for target in targets if target not in parents]
    children = [target for target in targets if parents.get(target) == card.state.number]
    x, y = corner.x + card.size.width - 14, corner.y + 14
    for sign, key, states in ("+", "unfold", hidden[:_UNFOLDED_AT_ONCE]), ("−", "fold", children):
        if states:
            button: list[Shape] = [
                Box(x - 10, y - 10, 20, 20, "rule", 10),
                Text(x, y, sign, "rule"),
            ]
            yield Group(button, {key: " ".join(map(str, states))})
            x -= 24
