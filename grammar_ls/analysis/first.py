"""FIRST: the terminals that can begin what a symbol derives."""

from typing import NamedTuple

from grammar_ls.model.grammar import Grammar
from grammar_ls.support.graphs import components, propagate


class First(NamedTuple):
    sets: dict[str, int]
    """A bitset for every symbol. A terminal's holds itself alone."""
    corners: dict[str, list[str]]
    """The nonterminals that can stand first in each nonterminal's bodies."""
    components: list[list[str]]
    """The strongly connected components of `corners`."""


def first(grammar: Grammar, nullable: set[str]) -> First:
    """FIRST(A) holds FIRST(X) for each X with only nullable symbols before it in a body of A."""
    rules = grammar.rules
    sets = {terminal: 1 << bit for bit, terminal in enumerate(grammar.terminals)}
    corners = {}
    for name, rule in rules.items():
        direct, inner = 0, []
        for body in rule.bodies:
            for symbol in body:
                if symbol not in rules:
                    direct = direct | sets[symbol] if direct else sets[symbol]
                    break
                inner.append(symbol)
                if symbol not in nullable:
                    break
        sets[name] = direct
        corners[name] = inner
    order = components(corners, reversed(corners))  # Grammars are mostly written top-down.
    propagate(sets, corners, order)
    return First(sets, corners, order)
