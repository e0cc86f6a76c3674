"""FOLLOW: the terminals that can come right after a nonterminal.

For A -> α B β, FOLLOW(B) holds FIRST(β), and FOLLOW(A) too if β is nullable.
"""

from collections.abc import Container, Iterable, Mapping
from typing import NamedTuple

from grammar_ls.model.grammar import Nonterminal
from grammar_ls.support.graphs import union
from grammar_ls.support.revisions import Equation


class Successors(NamedTuple):
    """What the bodies of one rule say about the nonterminals in them."""

    after: dict[str, int]
    """FIRST(β) for each B, over all its places."""
    last: frozenset[str]
    """Each B whose β is nullable."""


def successors(rule: Nonterminal, nullable: Container[str], first: Mapping[str, int]) -> Successors:
    after, last = dict.fromkeys(rule.uses, 0), set()
    for body in rule.bodies:
        following, is_at_end = 0, True
        for symbol in reversed(body):
            if symbol in after:
                after[symbol] = union(after[symbol], following)
                if is_at_end:
                    last.add(symbol)
            if symbol in nullable:
                following |= first[symbol]
            else:
                following, is_at_end = first[symbol], False
    return Successors(after, frozenset(last))


def follow_equation(
    name: str, users: Iterable[str], rules: Mapping[str, Successors], end: int
) -> Equation:
    """`end` is the bit of `$` for a start symbol, and else 0."""
    direct, ended = end, []
    for user in users:
        after, last = rules[user]
        direct = union(direct, after[name])
        if name in last:
            ended.append(user)
    return Equation(direct, tuple(sorted(ended)))
