"""Plays the run of an LR parser, to give its trace, and its derivation in the user's grammar."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from grammar_ls.analysis.lr.augmented import Augmented, Production, repeated_group
from grammar_ls.analysis.lr.table import Action, Table
from grammar_ls.parsing.outcome import Derivation
from grammar_ls.parsing.shift_reduce import Run

_Piece: TypeAlias = "list[int | _Piece]"
"""A leftmost derivation, nested so that joining two copies neither."""


class LrMove(NamedTuple):
    """One step of the parser, and its state before that step."""

    states: list[int]
    """Top last. The same list in every move, so read it before asking for the next."""
    position: int
    action: Action | None
    """Nothing for the error at the end of a rejected input's run."""


def lr_moves(table: Table, start: int, run: Run) -> Iterator[LrMove]:
    states, position = [start], 0
    for action in run:
        yield LrMove(states, position, action)
        if action.kind == "accept":
            return
        if action.kind == "shift":
            states.append(action.number)
            position += 1
        else:
            production = table.augmented.productions[action.number]
            del states[len(states) - len(production.body) :]
            states.append(table.automaton.states[states[-1]].moves[production.head])
    yield LrMove(states, position, None)


def derivation_of(augmented: Augmented, run: Run) -> Derivation:
    """The run must end by accepting."""
    pieces: list[_Piece] = []
    for action in run:
        if action.kind != "reduce":
            pieces.append([])  # A terminal; accepting takes the `$`.
        if action.kind != "shift":
            production = augmented.productions[action.number]
            kept = len(pieces) - len(production.body)
            pieces[kept:] = [_piece(augmented, production, pieces[kept:])]
    derivation, todo = [], list["int | _Piece"](pieces)
    while todo:
        part = todo.pop()
        if isinstance(part, int):
            derivation.append(part)
        else:
            todo += reversed(part)
    return derivation


def _piece(augmented: Augmented, production: Production, children: list[_Piece]) -> _Piece:
    """The user's loops recurse on the right, so a new round goes before the loop's way out."""
    if production.origin is None:
        return children[0]
    if production.operator:
        children[-2] = list(production.operator)
    is_plus = repeated_group(augmented.original, production.head) is not None
    # Each round of `x+` is the first body of its sequence, or of the loop after that.
    choice: _Piece = [0, production.origin[1]] if is_plus else [production.origin[1]]
    if production.repeats:
        children[0].insert(-1, [*choice, *children[1:]])
        return children[0]
    return [*choice, *children, 1] if is_plus else [*choice, *children]
