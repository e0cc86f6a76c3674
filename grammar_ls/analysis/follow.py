"""FOLLOW: the terminals that can come right after a nonterminal."""

from typing import NamedTuple

from grammar_ls.model.grammar import Grammar
from grammar_ls.support.graphs import components, propagate
from grammar_ls.syntax.rules import END


class Follow(NamedTuple):
    sets: dict[str, int]
    ends: dict[str, list[str]]
    """For each nonterminal, those in whose bodies it can stand last."""
    components: list[list[str]]
    """The strongly connected components of `ends`."""


def follow(grammar: Grammar, nullable: set[str], first: dict[str, int]) -> Follow:
    """For A -> α B β, FOLLOW(B) holds FIRST(β), and FOLLOW(A) too if β is nullable."""
    sets = dict.fromkeys(grammar.rules, 0)
    ends: dict[str, list[str]] = {name: [] for name in grammar.rules}
    for start in grammar.starts:
        if not grammar.ends_itself(start):
            sets[start] = first[END]
    for name, rule in grammar.rules.items():
        if not rule.uses:
            continue
        for body in rule.bodies:
            after, at_end = 0, True
            for symbol in reversed(body):
                if symbol in sets:
                    if after:
                        sets[symbol] |= after
                    if at_end:
                        ends[symbol].append(name)
                    if symbol in nullable:
                        after |= first[symbol]
                        continue
                after, at_end = first[symbol], False
    order = components(ends)
    propagate(sets, ends, order)
    return Follow(sets, ends, order)
