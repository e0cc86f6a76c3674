"""Searches for two derivations of the same symbols that part at an LR conflict.

This is the unifying counterexample of Isradisaikul and Myers (2015), which Bison also gives. Each
side begins with the item of one action. It reads on to the right, and when it has nothing left to
read, it takes an item around itself. The search ends when both have become the same nonterminal.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from grammar_ls.analysis.lr.augmented import Augmented, Item
from grammar_ls.analysis.lr.stacks import Phrase, Stack, Stacks
from grammar_ls.analysis.shortest import Sentence
from grammar_ls.analysis.witness import without_end
from grammar_ls.model.grammar import Body
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import END

_OPENING_COST = 6
"""A symbol that both sides expect is seldom where they differ, so it is expanded late."""


@dataclass
class Tree:
    symbol: str
    children: list[Tree] | None = None
    """Nothing for a terminal, and for a nonterminal that both trees leave as it is."""
    production: int | None = None


class Ambiguity(NamedTuple):
    before: Body
    after: Body
    """Both trees derive `before` and `after`, and the conflict is between the two."""
    trees: tuple[Tree, Tree]
    sentence: Sentence
    """A whole input that holds those symbols, and so has two parse trees."""
    position: int
    """How many of its tokens come before the conflict."""


class _Move(NamedTuple):
    """What one side did last: take an item around itself, expand a symbol, or read one."""

    previous: _Move | None
    around: Item | None = None
    expansion: int | None = None


class _Side(NamedTuple):
    phrase: Phrase
    rest: Body
    """What it has yet to read of the phrase."""


class _Pair(NamedTuple):
    stack: Body
    """The symbols before the conflict, as far back as either side reaches."""
    sides: tuple[_Side, _Side]
    read: Body
    moves: tuple[_Move, _Move]
    cost: int


class AmbiguitySearch:
    def __init__(self, stacks: Stacks, top: Stack, token: str, budget: Budget) -> None:
        """`top` is the conflict's state, and as many of the states under it as are to be fixed."""
        self._stacks, self._automaton = stacks, stacks.automaton
        self._augmented, self._sets = stacks.automaton.augmented, stacks.automaton.augmented.sets
        self._token, self._budget = token, budget
        self._origins: dict[Body, list[int]] = {}
        for index, state in enumerate(top):
            self._origins[self._automaton.symbols_of(top[index + 1 :])] = [state]
        self._fixed = self._automaton.symbols_of(top[1:])
        self._parents: dict[tuple[Body, str], list[Item]] = {}

    def find(self, items: Iterable[tuple[Item, Item]]) -> Ambiguity | None:
        """Best first, small derivations before large. Mostly the budget ends a search in vain."""
        heap: list[tuple[int, int, _Pair]] = []
        serial, seen = count(), set()
        pairs: Iterable[_Pair] = [self._seed(one, other) for one, other in items]
        while True:
            for pair in pairs:
                self._budget.spend(1 + _size(pair) // 16)
                key = (pair.stack, pair.sides, bool(pair.read))
                if key not in seen and self._can_agree(pair):
                    seen.add(key)
                    unread = sum(len(side.rest) for side in pair.sides)
                    heappush(heap, (pair.cost + 2 * unread, next(serial), pair))
            if not heap:
                return None
            pair = heappop(heap)[2]
            if pair.sides[0] == pair.sides[1] and (found := self._in_context(pair)):
                return found
            pairs = self._successors(pair)

    def _seed(self, one: Item, other: Item) -> _Pair:
        augmented = self._augmented
        first, second = (
            _Side(Phrase(augmented.head(item), item.dot), augmented.after(item))
            for item in (one, other)
        )
        stack = max(augmented.before(one), augmented.before(other), key=len)
        return _Pair(stack, (first, second), (), (_Move(None, one), _Move(None, other)), 0)

    def _can_agree(self, pair: _Pair) -> bool:
        """Whether some token can come next on both sides."""
        tokens = -1 if pair.read else self._sets.first[self._token]
        for side in pair.sides:
            bits = self._sets.first_of(side.rest)
            if self._sets.is_nullable(side.rest):
                bits |= self._sets.follow[side.phrase.name] or self._sets.first[END]
            tokens &= bits
        return bool(tokens)

    def _successors(self, pair: _Pair) -> Iterator[_Pair]:
        one, other = pair.sides
        if one.rest and other.rest:
            yield from self._readings(pair)
            return
        for index, (side, opposite) in enumerate([(one, other), (other, one)]):
            if not side.rest:
                if opposite.rest or side.phrase.depth <= opposite.phrase.depth:
                    yield from self._widenings(pair, index)
            elif self._sets.is_nullable(side.rest):
                yield from self._expansions(pair, index)

    def _readings(self, pair: _Pair) -> Iterator[_Pair]:
        (one, other), sets = pair.sides, self._sets
        symbols = one.rest[0], other.rest[0]
        fits = pair.read or sets.first[symbols[0]] & sets.first[self._token]
        if symbols[0] == symbols[1] and fits:
            sides = one._replace(rest=one.rest[1:]), other._replace(rest=other.rest[1:])
            moves = _Move(pair.moves[0]), _Move(pair.moves[1])
            yield _Pair(pair.stack, sides, pair.read + symbols[:1], moves, pair.cost + 1)
        if symbols[0] == symbols[1]:
            pair = pair._replace(cost=pair.cost + _OPENING_COST)
        # A symbol cannot begin with one of a higher rank, so that one has to give way.
        ranks = [sets.ranks.get(symbol, -1) for symbol in symbols]
        for index, symbol in enumerate(symbols):
            if symbol in sets.nullable or 0 <= ranks[index] == max(ranks):
                yield from self._expansions(pair, index)

    def _expansions(self, pair: _Pair, index: int) -> Iterator[_Pair]:
        side = pair.sides[index]
        for number in self._augmented.alternatives[side.rest[0]]:
            body = self._augmented.productions[number].body
            move = _Move(pair.moves[index], expansion=number)
            yield _changed(pair, index, side._replace(rest=body + side.rest[1:]), move, len(body))

    def _widenings(self, pair: _Pair, index: int) -> Iterator[_Pair]:
        augmented, (name, depth) = self._augmented, pair.sides[index].phrase
        own = pair.stack[len(pair.stack) - depth :]
        for parent in self._parents_of(own, name):
            reached = augmented.before(parent) + own
            if _end_alike(reached, pair.stack) and _end_alike(reached, self._fixed):
                longer = max(reached, pair.stack, key=len)
                phrase = Phrase(augmented.head(parent), depth + parent.dot)
                side = _Side(phrase, augmented.after(parent)[1:])
                move, size = _Move(pair.moves[index], parent), parent.dot + len(side.rest) + 1
                yield _changed(pair._replace(stack=longer), index, side, move, size)

    def _origins_of(self, symbols: Body) -> list[int]:
        """The states from which `symbols` lead to the conflict."""
        automaton = self._automaton
        for start in reversed(range(len(symbols))):
            if symbols[start:] not in self._origins:
                states = self._origins[symbols[start + 1 :]]
                entered = (s for s in states if automaton.symbol_before(s) == symbols[start])
                found = [origin for state in entered for origin in automaton.predecessors[state]]
                self._budget.spend(len(found) // 8)
                self._origins[symbols[start:]] = found
        return self._origins[symbols]

    def _parents_of(self, symbols: Body, name: str) -> list[Item]:
        """The items that expect `name` where `symbols` begin."""
        if (symbols, name) not in self._parents:
            states, origins = self._automaton.states, self._origins_of(symbols)
            self._budget.spend(len(origins) // 8)
            by_target = {states[origin].moves.get(name): origin for origin in origins}
            lists = (self._automaton.expecting(origin, name) for origin in by_target.values())
            self._parents[symbols, name] = sorted({item for items in lists for item in items})
        return self._parents[symbols, name]

    def _in_context(self, pair: _Pair) -> Ambiguity | None:
        """The two derivations inside a sentence, if there is one with the token in its place."""
        stacks, sets, shortest = self._stacks, self._sets, self._augmented.shortest
        (name, _), rest = pair.sides[0]
        after, phrase, bit = pair.read + rest, Phrase(name, 0), sets.first[self._token]
        needed = None if sets.first_of(after) & bit else self._token
        for origin in sorted(self._origins_of(pair.stack), key=stacks.distance):
            if not self._begins_in(origin, name):
                continue
            stack = stacks.reaching(origin)
            if needed:
                stack = stacks.followed_by(origin, [phrase], needed, self._budget) or []
            beyond = stacks.continuation(stack, phrase, needed, self._budget) if stack else None
            if beyond is None:
                continue
            prefix = shortest.sentence(self._automaton.symbols_of(stack) + pair.stack)
            suffix = shortest.beginning_with(after + beyond, bit, self._budget)
            if suffix and is_input(prefix + suffix):
                one, other = (_tree(self._augmented, move) for move in pair.moves)
                sentence = without_end(prefix + suffix)
                return Ambiguity(pair.stack, after, (one, other), sentence, len(prefix))
        return None

    def _begins_in(self, state: int, name: str) -> bool:
        starts = self._augmented.grammar.starts
        if name in starts:
            return state == starts.index(name)
        return name in self._automaton.states[state].moves


def is_input(tokens: Sentence) -> bool:
    """Whether they can be read. A grammar may write `$` itself, but only once and last."""
    return END not in tokens[:-2] and tokens[-1:] == (END,)


def _end_alike(one: Body, other: Body) -> bool:
    length = min(len(one), len(other))
    return one[len(one) - length :] == other[len(other) - length :]


def _size(pair: _Pair) -> int:
    return len(pair.stack) + len(pair.sides[0].rest) + len(pair.sides[1].rest)


def _changed(pair: _Pair, index: int, side: _Side, move: _Move, size: int) -> _Pair:
    """A body of one symbol is cheap, as a cascade of operator levels is a long chain of them."""
    cost = pair.cost + (0 if size == 1 else 1 + size)
    if index == 0:
        return _Pair(pair.stack, (side, pair.sides[1]), pair.read, (move, pair.moves[1]), cost)
    return _Pair(pair.stack, (pair.sides[0], side), pair.read, (pair.moves[0], move), cost)


def _tree(augmented: Augmented, last: _Move) -> Tree:
    moves = [last]
    while previous := moves[-1].previous:
        moves.append(previous)
    root: Tree | None = None
    unread: list[Tree] = []
    for move in reversed(moves):
        if move.around:
            before = [Tree(symbol) for symbol in augmented.before(move.around)]
            unread = [Tree(symbol) for symbol in augmented.after(move.around)]
            if root:
                before.append(root)
                del unread[0]
            root = Tree(augmented.head(move.around), before + unread, move.around.production)
        elif move.expansion is not None:
            children = [Tree(symbol) for symbol in augmented.productions[move.expansion].body]
            unread[0].children, unread[0].production = children, move.expansion
            unread[:1] = children
        else:
            del unread[0]
    assert root
    return root
