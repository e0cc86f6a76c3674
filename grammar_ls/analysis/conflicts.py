"""The choices that one token cannot make, sorted by cause so that each cause is found once."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import Literal, NamedTuple

from grammar_ls.analysis.left_recursion import Cycles
from grammar_ls.analysis.sets import Sets
from grammar_ls.model.grammar import Nonterminal

Cause = Literal["duplicate", "prefix", "first-first", "first-follow", "both-empty", "empty-loop"]
CODES: dict[Cause, str] = {
    "duplicate": "duplicate-alternative",
    "prefix": "common-prefix",
    "first-first": "first-first-conflict",
    "both-empty": "first-first-conflict",
    "first-follow": "first-follow-conflict",
    "empty-loop": "first-follow-conflict",
}
"""The code under which each cause is reported, and allowed."""


class Conflict(NamedTuple):
    cause: Cause
    name: str
    """The rule or the helper that has to choose."""
    alternatives: tuple[int, ...]
    """The first is at odds with each of the others. For `first-follow`, it is the nullable one."""
    tokens: int


def contested(sets: Sets, rule: Nonterminal) -> int | None:
    """The tokens that predict two of a nonterminal's bodies; nothing if it is LL(1) in itself.

    The set is empty where two bodies are nullable but nothing can follow.
    """
    if len(rule.bodies) < 2:
        return None
    first, nullable = sets.first, sets.nullable
    seen = twice = empties = 0
    for body in rule.bodies:
        if body and body[0] not in nullable:
            bits = first[body[0]]
        else:
            bits = sets.first_of(body)
            if nullable.issuperset(body):
                bits |= sets.follow[rule.name]
                empties += 1
        twice |= seen & bits
        seen |= bits
    return twice if twice or empties > 1 else None


def conflicts_in(
    sets: Sets, rule: Nonterminal, components: Cycles, explained: int = 0
) -> Iterator[Conflict]:
    """The conflicts of one nonterminal, but for those that left recursion explains.

    `explained` holds the tokens that follow it only because it hides a left recursion.
    """
    name, bodies, first, nullable = rule.name, rule.bodies, sets.first, sets.nullable
    for repeat, original in rule.duplicates.items():
        yield Conflict("duplicate", name, (original, repeat), sets.predict(name, bodies[repeat]))
    own = components.get(name)
    if own and rule.kind == "loop":
        empty = _nullable_bodies(sets, rule)
        if len(empty) > 1:  # The last is the loop's way out.
            yield Conflict("empty-loop", name, (empty[0], empty[-1]), sets.follow[name])
            return
    # Alternatives with a common prefix count as one against the others.
    units: list[tuple[tuple[int, ...], int]] = []
    for group in rule.beginnings:
        if own:
            group = tuple(
                i
                for i in group
                if all(components.get(s) is not own for s in sets.leading(bodies[i]))
            )
            if not group:
                continue
        body = bodies[group[0]]
        shared = first[body[0]] if body else 0
        if len(group) > 1 and shared:
            yield Conflict("prefix", name, group, shared)
        if body and body[0] not in nullable:
            units.append((group, shared))
        elif shared or len(group) == 1:
            bits = 0
            for i in group:
                bits |= sets.first_of(bodies[i])
            units.append((group, bits))
        else:
            units += [((i,), sets.first_of(bodies[i])) for i in group]
    yield from _first_first(sets, rule, units)
    if name in nullable:
        yield from _with_empty(sets, rule, units, sets.follow[name] & ~explained)


def _nullable_bodies(sets: Sets, rule: Nonterminal) -> list[int]:
    return [i for i, body in enumerate(rule.bodies) if sets.is_nullable(body)]


def _member(sets: Sets, rule: Nonterminal, group: tuple[int, ...], tokens: int) -> int:
    """The first alternative of `group` that can begin with one of `tokens`."""
    if len(group) == 1:
        return group[0]
    return next(i for i in group if sets.first_of(rule.bodies[i]) & tokens)


def _first_meeting(unions: list[int], bits: int) -> int:
    """The first of some growing sets that has one of `bits`, found by halving."""
    return bisect_left(unions, True, key=lambda union: bool(union & bits))


def _first_first(
    sets: Sets, rule: Nonterminal, units: list[tuple[tuple[int, ...], int]]
) -> Iterator[Conflict]:
    """Each alternative is held against the earliest one that shares a token with it."""
    seen, unions = 0, list[int]()
    rivals: dict[int, list[int]] = {}
    shared: dict[int, int] = {}
    for group, bits in units:
        if seen & bits:
            earlier_group, _ = units[_first_meeting(unions, bits)]
            earliest = _member(sets, rule, earlier_group, bits)
            tokens = bits & sets.first_of(rule.bodies[earliest])
            rivals.setdefault(earliest, []).append(_member(sets, rule, group, tokens))
            shared[earliest] = shared.get(earliest, 0) | tokens
        seen |= bits
        unions.append(seen)
    for earliest, others in rivals.items():
        yield Conflict("first-first", rule.name, (earliest, *others), shared[earliest])


def _with_empty(
    sets: Sets, rule: Nonterminal, units: list[tuple[tuple[int, ...], int]], follow: int
) -> Iterator[Conflict]:
    empties = {}
    for group, _ in units:
        for i in group:
            if sets.is_nullable(rule.bodies[i]):
                empties[group] = i
                break
    if not empties:
        return
    if len(empties) > 1:
        yield Conflict("both-empty", rule.name, tuple(empties.values()), sets.follow[rule.name])
    tokens, others = 0, []
    for group, bits in units:
        if group not in empties and bits & follow:
            tokens |= bits & follow
            others.append(_member(sets, rule, group, follow))
    if others:
        empty = next(iter(empties.values()))
        yield Conflict("first-follow", rule.name, (empty, *others), tokens)
