"""Whether a call leaves alone the token that its caller needs next.

A routine that could end or go on always goes on. That is harmless if the token cannot follow the
call; if precedence decides; or if the routine can read whatever the caller would have read, as
with a dangling else. Otherwise the rule has to be read in place, where the choice can wait.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from grammar_ls.codegen.elements import (
    EMPTY,
    NOTHING,
    Elements,
    Part,
    Use,
    bare,
    cost,
    first_of,
    is_nullable,
    skips,
    union,
)
from grammar_ls.codegen.marking import MarkedRules
from grammar_ls.codegen.plan import FOLLOW, Guard, Tokens
from grammar_ls.model.grammar import Body
from grammar_ls.support.limits import Budget

_MAX_OPENINGS = 500


@dataclass(frozen=True)
class Overrun:
    """A place where a routine could end, but goes on if one of `tokens` is next."""

    tokens: Tokens
    threads: frozenset[Elements]
    """What it may then read."""
    prefix: Body = field(compare=False)
    """Symbols that lead there, for a message."""
    guard: Guard | None = None
    extends: frozenset[str] = frozenset()
    """The rules as whose operator it goes on."""
    operands: frozenset[str] = frozenset()
    """Those of these in whose ranked operand the place is."""


def seen_from(use: Use, overruns: Iterable[Overrun], before: Body = ()) -> Iterator[Overrun]:
    """The overruns of a routine, as they are for one call of it, after `before`."""
    for overrun in overruns:
        if overrun.guard and not overrun.guard.admits(use.callee.level or 0):
            continue
        operands = overrun.operands
        if use.is_operand and use.callee.rule in overrun.extends:
            operands |= {use.callee.rule}
        yield replace(overrun, prefix=before + overrun.prefix, guard=None, operands=operands)


def contested(overrun: Overrun, rests: list[Elements]) -> Tokens:
    """The overrun's tokens that the caller wants too, other than as an operator that has a rank."""
    wanted = union(_first_but_operators(rest, overrun.operands, set()) for rest in rests)
    return overrun.tokens & wanted


def _first_but_operators(elements: Elements, operands: frozenset[str], seen: set[Part]) -> Tokens:
    if not operands:
        return first_of(elements)
    tokens = NOTHING
    for element in elements:
        if not isinstance(element, Part) or element.inside_of:
            tokens |= first_of([element])
        elif element not in seen:
            seen.add(element)
            for way in element.ways:
                if way.extends not in operands:
                    tokens |= _first_but_operators(way.elements, operands, seen) & way.first
        if not is_nullable(element):
            break
    return tokens - EMPTY


def loses_nothing(
    overrun: Overrun, rests: list[Elements], token: str, rules: MarkedRules, budget: Budget
) -> bool:
    """Whether each way for the caller to go on with `token` is one that the routine has too,
    followed by one that the caller has anyway. Then the sentence can be read greedily."""
    outer = _openings(rests, token, rules, budget)
    inner = _openings(overrun.threads, token, rules, budget)
    if outer is None or inner is None:
        return False
    anyway = {elements[at:] for elements in outer for at in skips(elements)}
    readable = {
        elements[: len(elements) - skipped]
        for elements in inner
        if elements[:1] == (token,)
        for skipped in skips(elements[::-1])
    }
    return all(
        any(
            elements[:at] in readable and elements[at:] in anyway
            for at in range(1, len(elements) + 1)
        )
        for elements in outer
        if elements[:1] == (token,)
    )


def _openings(
    threads: Iterable[Elements], token: str, rules: MarkedRules, budget: Budget
) -> set[Elements] | None:
    """`threads` and all that they become as what can begin with `token` is written out."""
    seen = set(map(bare, threads))
    todo = list(seen)
    limit = len(seen) + _MAX_OPENINGS
    while todo:
        elements = todo.pop()
        if not elements or not isinstance(elements[0], Part) or token not in first_of(elements):
            continue
        for way in rules.ways(elements[0]):
            budget.spend(cost(elements))
            longer = bare(way.elements + elements[1:])
            if longer not in seen and not way.first.isdisjoint((token, FOLLOW)):
                seen.add(longer)
                todo.append(longer)
        if len(seen) > limit:
            return None
    return seen
