"""Why a token is in a set: the shortest chain of rules that puts it there."""

from collections import deque
from typing import NamedTuple

from grammar_ls.analysis.sets import Sets
from grammar_ls.model.grammar import Body, Slot
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import END


class WhyFollows(NamedTuple):
    ends: list[Slot]
    """The symbol of each slot ends that slot's rule, which is the symbol of the next."""
    before: Slot | None
    """Where the last of them comes before the token; nothing where it is a start symbol."""
    successor: int
    """The position, in that body, of the symbol that begins with the token."""
    begins: list[Slot]
    """From that symbol down to the token."""


def why_first(sets: Sets, symbol: str, token: str, budget: Budget) -> list[Slot]:
    """The slots from `symbol` down to `token`: the symbol of each can begin its rule."""
    rules, bit = sets.grammar.rules, sets.first[token]
    came_by: dict[str, Slot | None] = {symbol: None}
    queue = deque([symbol] if symbol in rules else [])
    while queue and token not in came_by:
        name = queue.popleft()
        budget.spend(1 + len(rules[name].bodies) // 8)
        for i, body in enumerate(rules[name].bodies):
            for j, inner in enumerate(sets.leading(body)):
                if inner not in came_by and sets.first[inner] & bit:
                    came_by[inner] = Slot(name, i, j)
                    if inner in rules:
                        queue.append(inner)
    return _chain(came_by, token)[::-1]


def beginner(sets: Sets, body: Body, token: str, start: int = 0) -> int | None:
    """The position of the symbol by which `body`, from `start` on, can begin with `token`."""
    for position in range(start, len(body)):
        if sets.first[body[position]] & sets.first[token]:
            return position
        if body[position] not in sets.nullable:
            break
    return None


def why_follows(sets: Sets, name: str, token: str, budget: Budget) -> WhyFollows | None:
    grammar, bit = sets.grammar, sets.first[token]
    chains: dict[str, tuple[str, Slot] | None] = {name: None}
    queue = deque([name])

    def ends(last: str) -> list[Slot]:
        slots = []
        while link := chains[last]:
            last, slot = link
            slots.append(slot)
        return slots[::-1]

    while queue:
        current = queue.popleft()
        if token == END and current in grammar.starts and not grammar.ends_itself(current):
            return WhyFollows(ends(current), None, 0, [])
        for slot in grammar.occurrences[current]:
            body = grammar.body_at(slot)
            budget.spend(1 + len(body) // 8)
            if (position := beginner(sets, body, token, slot.position + 1)) is not None:
                begins = why_first(sets, body[position], token, budget)
                return WhyFollows(ends(current), slot, position, begins)
            inherits = slot.name not in chains and sets.follow[slot.name] & bit
            if inherits and sets.is_nullable(body[slot.position + 1 :]):
                chains[slot.name] = (current, slot)
                queue.append(slot.name)
    return None


def _chain(came_by: dict[str, Slot | None], last: str) -> list[Slot]:
    slots = []
    while slot := came_by.get(last):
        slots.append(slot)
        last = slot.name
    return slots
