"""Where a FIRST/FOLLOW conflict is caused, which is where a repair has to work.

The conflict shows in a nullable rule. Its cause is an overlap: a place where that rule, or one that
it ends, stands before a token that it could also take itself.
"""

from grammar_ls.analysis.sets import Sets
from grammar_ls.model.grammar import Nonterminal
from grammar_ls.support.revisions import Equation


def optional_end_equation(sets: Sets, rule: Nonterminal) -> Equation:
    """A rule's optional end has the tokens on which it may either stop or go on."""
    rules = sets.grammar.rules
    last = (symbol for body in rule.bodies for symbol in sets.trailing(body))
    direct = sets.first[rule.name] if rule.name in sets.nullable else 0
    return Equation(direct, tuple(symbol for symbol in dict.fromkeys(last) if symbol in rules))


def overlap(sets: Sets, rule: Nonterminal, optional_ends: dict[str, int]) -> int:
    """The tokens of all the overlaps in a rule's own bodies."""
    tokens = 0
    for body in rule.bodies:
        following = 0
        for symbol in reversed(body):
            if following:
                tokens |= optional_ends.get(symbol, 0) & following
            if symbol in sets.nullable:
                following |= sets.first[symbol]
            else:
                following = sets.first[symbol]
    return tokens
