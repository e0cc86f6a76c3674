"""Searches for a sentence that both sides of a conflict can read, which so has two parse trees."""

from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import count

from grammar_ls.analysis.pairs import Moves, Pair
from grammar_ls.analysis.shortest import Sentence
from grammar_ls.analysis.witness import without_end
from grammar_ls.model.grammar import Body
from grammar_ls.support.limits import Budget

_SYMBOLS_PER_STEP = 64


def ambiguous_sentence(moves: Moves, pairs: Iterable[Pair], budget: Budget) -> Sentence | None:
    """A best-first search, short sentences and short stacks first.

    It ends empty if the sides cannot agree at all; mostly, the budget ends it.
    """
    shortest, rules = moves.shortest, moves.grammar.rules
    heap: list[tuple[int, int, Pair, Body, str]] = []
    serial, seen = count(), set[Pair]()

    def push(pair: Pair, read: Body, outermost: str) -> None:
        if pair not in seen:
            seen.add(pair)
            budget.spend(1 + (len(pair.one) + len(pair.other)) // _SYMBOLS_PER_STEP)
            longer = max(shortest.length(pair.one), shortest.length(pair.other))
            rank = shortest.length(read) + longer + len(pair.one) + len(pair.other)
            heappush(heap, (rank, next(serial), pair, read, pair.top or outermost))

    for pair in pairs:
        push(pair, (), "")
    while heap:
        _, _, pair, read, outermost = heappop(heap)
        one, other, top = pair
        if one == other or not shortest.length(one + other):
            before, after = shortest.around(shortest.way_up(outermost))
            return without_end(shortest.sentence(before + read + one + after))
        budget.spend(moves.cost(pair))
        if not (one and other):
            for before, wider in moves.widenings(pair):
                push(wider, before + read, outermost)
            continue
        if one[0] == other[0]:
            push(Pair(one[1:], other[1:], top), read + one[:1], outermost)
        if one[0] in rules or other[0] in rules:
            for expanded in moves.expansions(pair):
                push(expanded, read, outermost)
    return None
