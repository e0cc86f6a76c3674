"""FIRST: the terminals that can begin what a symbol derives."""

from collections.abc import Container, Mapping

from grammar_ls.model.grammar import Nonterminal
from grammar_ls.support.revisions import Equation


def first_equation(
    rule: Nonterminal, nullable: Container[str], bits: Mapping[str, int]
) -> Equation:
    """FIRST(A) holds FIRST(X) for each X with only nullable symbols before it in a body of A.

    `bits` has each terminal's bit. The nonterminals among those X are the left corners of A.
    """
    direct, corners = 0, []
    for body in rule.bodies:
        for symbol in body:
            if symbol in bits:
                direct |= bits[symbol]
                break
            corners.append(symbol)
            if symbol not in nullable:
                break
    return Equation(direct, tuple(dict.fromkeys(corners)))
