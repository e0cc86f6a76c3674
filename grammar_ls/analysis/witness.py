"""A real input on which a conflict shows."""

from heapq import heappop, heappush
from typing import NamedTuple

from grammar_ls.analysis.shortest import Sentence, Shortest
from grammar_ls.model.grammar import Body, Slot
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import END


class Witness(NamedTuple):
    """After `prefix`, with `token` next, the parser must choose. Each sentence goes one way."""

    prefix: Sentence
    token: str
    sentences: tuple[Sentence, Sentence]


def without_end(sentence: Sentence) -> Sentence:
    return tuple(token for token in sentence if token != END)


def witness(
    shortest: Shortest, name: str, one: Body, other: Body, tokens: int, budget: Budget
) -> Witness | None:
    """A witness with the shortest prefix, for two bodies of `name`, on one of `tokens`.

    There is none if no sentence reaches the choice. `tokens` is a set of `shortest.sets`.
    """
    if name not in shortest.contexts or not shortest.derives(one + other):
        return None
    sets = shortest.sets
    if shared := sets.first_of(one) & sets.first_of(other) & tokens:
        before, after = shortest.around(shortest.way_up(name))
        left = shortest.beginning_with(one, shared, budget)
        right = left and shortest.beginning_with(other, sets.first[left[0]], budget)
        assert left and right
        return _witness(shortest, before, left + after, right + after)
    if sets.is_nullable(one + other):
        before, after = shortest.around(shortest.way_up(name))
        return _witness(shortest, before, after, after)
    empty, solid = (one, other) if sets.is_nullable(one) else (other, one)
    wanted = sets.first_of(solid) & tokens
    if not sets.is_nullable(empty):
        return None
    slots = _followed_by(shortest, name, wanted, budget)
    if slots is None:
        return None
    before, after = shortest.around(slots)
    skipped = shortest.beginning_with(after, wanted, budget) or (END,)
    taken = shortest.beginning_with(solid, sets.first[skipped[0]], budget)
    assert taken
    ways = (skipped, taken + after) if empty is one else (taken + after, skipped)
    return _witness(shortest, before, *ways)


def _witness(shortest: Shortest, before: Body, one: Body, other: Body) -> Witness:
    prefix = shortest.sentence(before)
    left, right = shortest.sentence(before + one), shortest.sentence(before + other)
    token = (*left, END)[len(prefix)]
    return Witness(without_end(prefix), token, (without_end(left), without_end(right)))


def _followed_by(shortest: Shortest, name: str, tokens: int, budget: Budget) -> list[Slot] | None:
    """The context of `name`, innermost slot first, with the least input before it of those in
    which one of `tokens` can come next. An A* search up through the rules that `name` can end."""
    sets, grammar, contexts = shortest.sets, shortest.grammar, shortest.contexts
    trail: list[tuple[int, Slot | None]] = [(-1, None)]
    heap = [(contexts[name].before, True, 0, 0, name)]
    done = set()
    while heap:
        _, searching, entry, cost, current = heappop(heap)
        at_end = tokens & sets.first[END] and current in grammar.starts
        if not searching or at_end:
            slots = []
            while slot := trail[entry][1]:
                slots.append(slot)
                entry = trail[entry][0]
            return slots[::-1] + shortest.way_up(current)
        if current in done:
            continue
        done.add(current)
        for slot in grammar.occurrences[current]:
            body = grammar.body_at(slot)
            budget.spend(1 + len(body) // 8)
            rest = body[slot.position + 1 :]
            found = bool(sets.first_of(rest) & tokens)
            if slot.name in contexts and (found or sets.is_nullable(rest)):
                total = cost + shortest.length(body[: slot.position])
                estimate = total + contexts[slot.name].before
                heappush(heap, (estimate, not found, len(trail), total, slot.name))
                trail.append((entry, slot))
    return None
