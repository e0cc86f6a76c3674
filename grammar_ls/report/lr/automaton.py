"""The item sets and their moves, as text or for Graphviz."""

import json
from collections.abc import Iterator

from grammar_ls.report.columns import padded, subscript, width
from grammar_ls.report.lr.conflicts import caveats, summary
from grammar_ls.report.lr.data import automaton_data
from grammar_ls.report.lr.views import ItemView, LrView, StateView
from grammar_ls.report.pictures.layout import dot_string

_WIDEST_ALIGNED = 60
_MOST_DRAWN_LOOKAHEADS = 12


def _text(view: LrView) -> Iterator[str]:
    states = view.states
    yield from (summary(view), *caveats(view))
    for state in states:
        yield from ("", f"State {state.number}")
        yield from _state_lines(view, state)


def _state_lines(view: LrView, state: StateView) -> Iterator[str]:
    """The kernel's items stand out to the left."""
    spelling = view.spelling
    texts = [item.text if item.is_kernel else f"  {item.text}" for item in state.items]
    column = min(_WIDEST_ALIGNED, max(map(width, texts)))
    for item, text in zip(state.items, texts, strict=True):
        if item.lookaheads is None:
            yield f"  {text}"
        else:
            yield f"  {padded(text, column)}  {{ {'  '.join(spelling.each(item.lookaheads))} }}"
    if state.accepts:
        yield "  on $ accept"
    for symbol, target in state.moves.items():
        yield f"  on {spelling.symbols[symbol]} go to {target}"
    if state.conflicts:
        yield f"  !! conflict on {'  '.join(spelling.each(state.conflicts))}"


def _drawn_item(view: LrView, item: ItemView) -> str:
    if item.lookaheads is None:
        return item.text
    shown = view.spelling.each(item.lookaheads[:_MOST_DRAWN_LOOKAHEADS])
    if len(shown) < len(item.lookaheads):
        shown.append("…")
    return f"{item.text}  {{ {' '.join(shown)} }}"


def _dot(view: LrView) -> Iterator[str]:
    """An accepting state has two borders, and one with a conflict has a thick red one."""
    states = view.states
    yield f'digraph "{view.title}" {{'
    yield "  rankdir=LR;"
    yield '  node [shape=box, style=rounded, fontname="monospace"];'
    yield '  edge [fontname="monospace"];'
    for state in states:
        # Graphviz limits the length of one string, so each line has its own.
        lines = [f'"I{subscript(state.number)}\\n"']
        lines += [f'"{dot_string(_drawn_item(view, item))}\\l"' for item in state.items]
        attributes = [f"label={' + '.join(lines)}"]
        if state.accepts:
            attributes.append("peripheries=2")
        if state.conflicts:
            attributes.append("color=red, penwidth=2")
        yield f"  {state.number} [{', '.join(attributes)}];"
    for state in states:
        for symbol, target in state.moves.items():
            label = dot_string(view.spelling.symbols[symbol])
            yield f'  {state.number} -> {target} [label="{label}"];'
    yield "}"


def _json(view: LrView) -> Iterator[str]:
    yield json.dumps(automaton_data(view))


_FORMATS = {"text": _text, "dot": _dot, "json": _json}


def automaton_lines(view: LrView, form: str) -> Iterator[str]:
    return _FORMATS[form](view)
