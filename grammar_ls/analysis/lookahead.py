"""How many tokens of lookahead one choice needs."""

from collections.abc import Iterable

from grammar_ls.analysis.pairs import Moves, Pair
from grammar_ls.model.grammar import Body
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import END

MAX_LOOKAHEAD = 4


def least_lookahead(moves: Moves, pairs: Iterable[Pair], budget: Budget) -> int | None:
    """The least k for which k tokens tell the sides of every pair apart in any one context.

    Nothing if `MAX_LOOKAHEAD` tokens do not.
    """
    sets, lengths, rules = moves.sets, moves.shortest.lengths, moves.grammar.rules

    def cut(stack: Body, needed: int) -> Body:
        for i, symbol in enumerate(stack):
            needed -= lengths[symbol]
            if needed <= 0:
                return stack[: i + 1]
        return stack

    most_shared, seen = 0, set()
    for seed in pairs:
        todo = [(seed, 0)]
        while todo:
            (one, other, top), shared = todo.pop()
            needed = MAX_LOOKAHEAD - shared
            one, other = cut(one, needed), cut(other, needed)
            pair = Pair(one, other, top)
            if (pair, shared) in seen:
                continue
            seen.add((pair, shared))
            budget.spend(moves.cost(pair))
            if one == other:
                return None
            if sets.first_of(one) & sets.first_of(other):
                most_shared = max(most_shared, shared + 1)
                if needed == 1 or (one[0] == other[0] and lengths[one[0]] >= needed):
                    return None
            if not (one and other):
                todo += [(wider, shared) for _, wider in moves.widenings(pair)]
            elif one[0] in rules or other[0] in rules:
                todo += [(expanded, shared) for expanded in moves.expansions(pair)]
            elif one[0] == other[0]:
                if one[0] == END:
                    return None
                todo.append((Pair(one[1:], other[1:], top), shared + 1))
    return most_shared + 1
