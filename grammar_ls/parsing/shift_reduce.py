"""The LR parser. Where its table leaves a choice, it follows every action at once.

All stacks share one graph, as in Tomita's parser, and a reduction pops one symbol at a time, as in
Lang's. So it is linear where the table decides, at worst cubic, and safe from cycles of rules.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from grammar_ls.analysis.lr.table import Action, Cell, Table
from grammar_ls.parsing.greedy_choices import GreedyChoices
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import END

Run: TypeAlias = list[Action]
"""What a parser that is never in doubt does, step by step."""


class Result(NamedTuple):
    runs: tuple[Run, ...]
    """One for an accepted input, or two if there are more. For a rejected one, how far it got."""
    accepted: bool
    stopped_at: int = 0
    expected: tuple[str, ...] = ()
    forbidden: bool = False
    """Whether `%nonassoc` made the rejected token an error."""


@dataclass(eq=False, slots=True)
class _Node:
    """A state on top of all the stacks that have it at this place in the input."""

    state: int
    position: int
    below: dict[_Node, _Phrase] = field(default_factory=dict)


@dataclass(eq=False, slots=True)
class _Phrase:
    """One symbol between two nodes. Here and in a tail, only two ways are kept."""

    ways: list[tuple[Action, _Tail]]


@dataclass(eq=False, slots=True)
class _Tail:
    """The symbols that a reduction has popped so far: the first, and the others. Or none yet."""

    ways: list[tuple[_Phrase, _Tail]]


_NOTHING = _Tail([])


class _Popping(NamedTuple):
    """A reduction that has got down to `node`, and has `left` more symbols to pop."""

    action: Action
    left: int
    node: _Node


class ShiftReduceParser:
    def __init__(self, table: Table, greedy: GreedyChoices | None = None, as_yacc: bool = False):
        """`as_yacc` takes only the first action of a cell: a shift, or the earliest production."""
        self.table, self.greedy, self._as_yacc = table, greedy, as_yacc
        self._cells: dict[tuple[int, str], Cell] = {}

    def cell(self, state: int, token: str) -> Cell:
        if (state, token) not in self._cells:
            cell = self.table.cell(state, token)
            if self._as_yacc:
                cell = cell._replace(remaining=cell.remaining[:1])
            self._cells[state, token] = cell
        return self._cells[state, token]

    def parse(self, start: int, tokens: Sequence[str], budget: Budget) -> Result:
        """`tokens` ends with `$`, which an explicit `$` in the grammar can take, once."""
        last, tokens = len(tokens) - 1, [*tokens, END]
        tops, whole = [_Node(start, 0)], _Phrase([])
        for position, token in enumerate(tokens):
            column = _Column(self, tops, tokens, token, budget)
            whole.ways += column.accepted.ways
            shifted = column.shifted() if position <= last else []
            if not shifted:
                break
            tops = shifted
        if whole.ways:
            first, second = _run([whole], budget), _run([whole], budget, deviate=True)
            assert first
            return Result((first, second) if second else (first,), accepted=True)
        attempt = _run(_stack_under(column.last_top()), budget) or []
        expected = self._expected(tops, tokens, budget) if position <= last else ()
        return Result((attempt,), False, min(position, last), expected, column.is_forbidden())

    def _expected(self, tops: list[_Node], tokens: list[str], budget: Budget) -> tuple[str, ...]:
        """A table may reduce on a token that it will not shift, so each is tried."""
        candidates, position = 0, tops[0].position
        for node in tops:
            candidates |= self.table.tokens(node.state)
        expected = []
        for token in self.table.augmented.sets.terminals(candidates):
            tokens[position] = token
            column = _Column(self, tops, tokens, token, budget)
            if column.accepted.ways or column.shifted():
                expected.append(token)
        return tuple(expected)


class _Column:
    """Every reduction between one shift and the next."""

    def __init__(
        self,
        parser: ShiftReduceParser,
        tops: list[_Node],
        tokens: Sequence[str],
        token: str,
        budget: Budget,
    ) -> None:
        self._parser, self._tokens, self._token, self._budget = parser, tokens, token, budget
        self._productions = parser.table.augmented.productions
        self._position = tops[0].position
        self._nodes = {node.state: node for node in tops}
        self._tails: dict[_Popping, _Tail] = {}
        self._todo: list[_Popping] = []
        self._waiting: dict[_Node, list[_Popping]] = {}
        """The reductions at each node of this column, which may yet get another node below it."""
        self.accepted = _Phrase([])
        for node in tops:
            self._begin(node)
        for popping in self._todo:  # The list grows while it is read.
            if not popping.left:
                self._finish(popping)
                continue
            if popping.node.position == self._position:
                self._waiting.setdefault(popping.node, []).append(popping)
            for below in popping.node.below:
                self._pop(popping, below)

    def _actions(self, node: _Node) -> tuple[Action, ...]:
        return self._parser.cell(node.state, self._token).remaining

    def _begin(self, node: _Node) -> None:
        greedy = self._parser.greedy
        for action in self._actions(node):
            if action.kind == "shift":
                continue
            production = self._productions[action.number]
            length = len(production.body)
            if action.kind == "accept":
                length -= 1
                if production.origin and self._position == len(self._tokens) - 1:
                    continue  # The `$` of the user's own start rule is already taken.
            if greedy is None or greedy.may_reduce(production, self._token):
                popping = _Popping(action, length, node)
                self._tails[popping] = _NOTHING
                self._todo.append(popping)

    def _pop(self, popping: _Popping, below: _Node) -> None:
        self._budget.spend()
        action, left, node = popping
        if greedy := self._parser.greedy:
            production, is_empty = self._productions[action.number], below.position == node.position
            if not greedy.may_end(production, left - 1, is_empty, self._tokens[node.position]):
                return
        way, lower = (node.below[below], self._tails[popping]), _Popping(action, left - 1, below)
        if lower not in self._tails:
            self._tails[lower] = _Tail([way])
            self._todo.append(lower)
        elif len(self._tails[lower].ways) < 2:
            self._tails[lower].ways.append(way)

    def _finish(self, popping: _Popping) -> None:
        self._budget.spend()
        action, _, below = popping
        way = action, self._tails[popping]
        if action.kind == "accept":
            self.accepted.ways.append(way)
            return
        moves = self._parser.table.automaton.states[below.state].moves
        state = moves[self._productions[action.number].head]
        if state not in self._nodes:
            self._nodes[state] = _Node(state, self._position)
            self._begin(self._nodes[state])
        node = self._nodes[state]
        if below not in node.below:
            node.below[below] = _Phrase([way])
            for waiting in self._waiting.get(node, ()):
                self._pop(waiting, below)
        elif len(node.below[below].ways) < 2:
            node.below[below].ways.append(way)

    def shifted(self) -> list[_Node]:
        """The tops of the stacks after the token."""
        tops: dict[int, _Node] = {}
        for node in self._nodes.values():
            for action in self._actions(node):
                if action.kind == "shift":
                    if action.number not in tops:
                        tops[action.number] = _Node(action.number, self._position + 1)
                    tops[action.number].below[node] = _Phrase([(action, _NOTHING)])
        return list(tops.values())

    def last_top(self) -> _Node:
        """Where a parser finds the error."""
        nodes = list(self._nodes.values())
        return next((node for node in nodes if not self._actions(node)), nodes[-1])

    def is_forbidden(self) -> bool:
        cells = (self._parser.cell(state, self._token) for state in self._nodes)
        return any(cell.actions and not cell.remaining for cell in cells)


def _stack_under(node: _Node) -> list[_Phrase]:
    phrases = []
    while node.below:
        node, phrase = next(iter(node.below.items()))
        phrases.append(phrase)
    return phrases[::-1]


def _run(phrases: list[_Phrase], budget: Budget, deviate: bool = False) -> Run | None:
    """By the first ways found, which form finite trees. With `deviate`, the second way is taken at
    the first place that has one, and there is no result if none has."""
    backwards, todo = [], list(phrases)
    while todo:
        budget.spend()
        ways = todo.pop().ways
        action, tail = ways[0]
        if deviate and len(ways) > 1:
            (action, tail), deviate = ways[1], False
        backwards.append(action)
        while links := tail.ways:
            child, tail = links[0]
            if deviate and len(links) > 1:
                (child, tail), deviate = links[1], False
            todo.append(child)
    return None if deviate else backwards[::-1]
