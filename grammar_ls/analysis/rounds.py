"""Nullable, FIRST and FOLLOW by iteration, as a lecture finds them, with the round of each member.

A round takes the rules in the file's order, each using what is known by then. A rule's groups count
as part of it. Each of the three begins again at round 1, with the one before it complete.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from grammar_ls.analysis.sets import Sets
from grammar_ls.model.grammar import Nonterminal
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import END

MAX_STEPS = 3_000_000
"""How many alternatives may be looked at, over all rounds."""


class Rounds(NamedTuple):
    """For the user's rules. The members of a set are in the order of their rounds."""

    nullable: dict[str, int]
    """Only those that are nullable."""
    first: dict[str, dict[str, int]]
    follow: dict[str, dict[str, int]]
    """The `$` that follows a start symbol is there from round 0."""


def last_round(sets: dict[str, dict[str, int]]) -> int:
    """The last round that added anything."""
    return max((number for members in sets.values() for number in members.values()), default=0)


def rounds(sets: Sets) -> Rounds:
    budget = Budget(MAX_STEPS, f"the rounds take more than the limit of {MAX_STEPS:,} steps")
    parts: dict[str, list[Nonterminal]] = {name: [] for name in sets.grammar.names}
    for rule in sets.grammar.rules.values():
        parts[rule.owner].append(rule)
    # What a group derives is needed by the rule around it; what follows it comes from that rule.
    inside_out = [rule for rules in parts.values() for rule in reversed(rules)]
    outside_in = [rule for rules in parts.values() for rule in rules]
    return Rounds(
        _nullable(inside_out, budget),
        _first(sets, inside_out, budget),
        _follow(sets, outside_in, budget),
    )


def _nullable(rules: list[Nonterminal], budget: Budget) -> dict[str, int]:
    found: dict[str, int] = {}
    number, known = 0, -1
    while len(found) > known:
        number, known = number + 1, len(found)
        for rule in rules:
            budget.spend(len(rule.bodies))
            if any(all(symbol in found for symbol in body) for body in rule.without_terminals):
                found.setdefault(rule.name, number)
    return {
        rule.name: found[rule.name] for rule in rules if rule.kind == "rule" and rule.name in found
    }


def _first(sets: Sets, rules: list[Nonterminal], budget: Budget) -> dict[str, dict[str, int]]:
    known = {terminal: sets.first[terminal] for terminal in sets.grammar.terminals}
    known.update(dict.fromkeys(sets.grammar.rules, 0))

    def additions(rule: Nonterminal) -> Iterator[tuple[str, int]]:
        for body in rule.bodies:
            for symbol in sets.leading(body):
                yield rule.name, known[symbol]

    return _iterate(sets, rules, known, additions, budget)


def _follow(sets: Sets, rules: list[Nonterminal], budget: Budget) -> dict[str, dict[str, int]]:
    known = dict.fromkeys(sets.grammar.rules, 0)
    for start in sets.grammar.starts:
        if not sets.grammar.ends_itself(start):
            known[start] = sets.first[END]

    def additions(rule: Nonterminal) -> Iterator[tuple[str, int]]:
        for body in rule.bodies:
            for position, symbol in enumerate(body):
                if symbol in known:
                    rest = body[position + 1 :]
                    yield symbol, sets.first_of(rest)
                    if sets.is_nullable(rest):
                        yield symbol, known[rule.name]

    return _iterate(sets, rules, known, additions, budget)


def _iterate(
    sets: Sets,
    rules: list[Nonterminal],
    known: dict[str, int],
    additions: Callable[[Nonterminal], Iterator[tuple[str, int]]],
    budget: Budget,
) -> dict[str, dict[str, int]]:
    """Add to `known` what each rule calls for, until a round adds nothing."""
    found = {name: dict.fromkeys(sets.terminals(known[name]), 0) for name in sets.grammar.names}
    number, has_changed = 0, True
    while has_changed:
        number, has_changed = number + 1, False
        for rule in rules:
            budget.spend(len(rule.bodies))
            for name, bits in additions(rule):
                if new := bits & ~known[name]:
                    known[name] |= new
                    has_changed = True
                    if name in found:
                        budget.spend(new.bit_count() // 8)
                        found[name].update(dict.fromkeys(sets.terminals(new), number))
    return found
