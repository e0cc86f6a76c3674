"""Runs the two sides of a conflict on the same input, as two parser stacks with one context.

Both searches that say what would help, for enough lookahead and for ambiguity, make these moves.
"""

from collections.abc import Iterator
from typing import NamedTuple

from grammar_ls.analysis.shortest import Shortest
from grammar_ls.model.grammar import Body
from grammar_ls.syntax.rules import END


class Pair(NamedTuple):
    """What each side has yet to read of the nonterminal `top`."""

    one: Body
    other: Body
    top: str | None
    """Nothing once the end of input is on both stacks."""


class Moves:
    def __init__(self, shortest: Shortest) -> None:
        self.shortest, self.sets, self.grammar = shortest, shortest.sets, shortest.grammar

    def next_tokens(self, stack: Body, top: str | None) -> int:
        first, nullable, bits = self.sets.first, self.sets.nullable, 0
        for symbol in stack:
            bits |= first[symbol]
            if symbol not in nullable:
                return bits
        return bits | (self.sets.follow[top] if top else 0)

    def expansions(self, pair: Pair) -> Iterator[Pair]:
        """Replace one leading nonterminal by each body that can agree with the other side.

        The one that may begin with the other goes first, so that equal symbols meet early.
        """
        one, other, top = pair
        if self.sets.ranks.get(one[0], -1) < self.sets.ranks.get(other[0], -1):
            one, other = other, one
        wanted, rest = self.next_tokens(other, top), one[1:]
        for body in self.grammar.rules[one[0]].bodies:
            stack = body + rest
            if self.next_tokens(stack, top) & wanted:
                yield Pair(stack, other, top)

    def widenings(self, pair: Pair) -> Iterator[tuple[Body, Pair]]:
        """One side is through: go on in each place where `top` is used. Gives what came before."""
        one, other, top = pair
        if top is None:
            return
        if top in self.grammar.starts:
            yield (), Pair((*one, END), (*other, END), None)
        wanted = self.next_tokens(one or other, top)
        for slot in self.grammar.occurrences[top]:
            body = self.grammar.body_at(slot)
            rest = body[slot.position + 1 :]
            if slot.name in self.shortest.contexts and self.next_tokens(rest, slot.name) & wanted:
                yield body[: slot.position], Pair(one + rest, other + rest, slot.name)

    def cost(self, pair: Pair) -> int:
        """The steps that moving on from `pair` counts for."""
        one, other, top = pair
        if one and other:
            rules = [self.grammar.rules.get(symbol) for symbol in (one[0], other[0])]
            width = max(len(rule.bodies) if rule else 0 for rule in rules)
        else:
            width = len(self.grammar.occurrences[top]) if top else 0
        return 1 + width // 4 + (len(one) + len(other)) // 16
