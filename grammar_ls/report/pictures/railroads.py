"""A rule's railroad diagram, as SVG."""

from typing import Any

import railroad

from grammar_ls.report.columns import printable
from grammar_ls.syntax.rules import Alternatives, Item, Sequence, is_terminal, text_of

_MOST_ALTERNATIVES = 60
_MOST_ITEMS = 60
_ITEMS_PER_ROW = 7
_DEEPEST = 12


def diagram(alternatives: Alternatives) -> str:
    """The library escapes the text of each box."""
    parts: list[str] = []
    railroad.Diagram(_choice(alternatives, 0)).format(8).writeSvg(parts.append)
    return "".join(parts)


def _choice(alternatives: Alternatives, depth: int) -> Any:
    ways = [_sequence(sequence, depth) for sequence in alternatives[:_MOST_ALTERNATIVES]]
    if more := len(alternatives) - len(ways):
        ways.append(railroad.Comment(f"{more:,} more alternatives"))
    return railroad.Choice(0, *ways) if len(ways) > 1 else ways[0]


def _sequence(sequence: Sequence, depth: int) -> Any:
    items = [_item(item, depth) for item in sequence[:_MOST_ITEMS]]
    if more := len(sequence) - len(items):
        items.append(railroad.Comment(f"{more:,} more symbols"))
    rows = [
        railroad.Sequence(*items[i : i + _ITEMS_PER_ROW])
        for i in range(0, len(items), _ITEMS_PER_ROW)
    ]
    return railroad.Stack(*rows) if len(rows) > 1 else rows[0] if rows else railroad.Skip()


def _item(item: Item, depth: int) -> Any:
    if isinstance(item, str):
        box = railroad.Terminal if is_terminal(item) else railroad.NonTerminal
        return box(printable(text_of(item)))
    if depth >= _DEEPEST:
        return railroad.Comment("nested more deeply")
    inner = _choice(item.alternatives, depth + 1)
    if item.operator.isdigit():
        return railroad.OneOrMore(inner, railroad.Comment(f"{item.operator} times"))
    wrap = {"?": railroad.Optional, "*": railroad.ZeroOrMore, "+": railroad.OneOrMore}.get(
        item.operator
    )
    return wrap(inner) if wrap else inner
