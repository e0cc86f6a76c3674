"""Rules that differ only in name, and rules that hold all the alternatives of another."""

from collections.abc import Mapping

from grammar_ls.rewrite.sequences import substituted
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import Alternatives, Sequence

_STEPS_FOR_A_SYMBOL = 3


def representatives(rules: Mapping[str, Alternatives], budget: Budget) -> dict[str, str]:
    """For each rule, the first that differs from it only in the names of such rules.

    Moore's partition refinement: all are taken to be equal, and told apart round by round.
    """
    first = dict.fromkeys(rules, next(iter(rules), ""))
    while True:
        shapes: dict[tuple[str, frozenset[Sequence]], str] = {}
        finer = {}
        for name, alternatives in rules.items():
            budget.spend(_STEPS_FOR_A_SYMBOL * (sum(map(len, alternatives)) + 1))
            shape = frozenset(renamed(alternatives, first))
            finer[name] = shapes.setdefault((first[name], shape), name)
        if finer == first:
            return first
        first = finer


def renamed(alternatives: Alternatives, names: Mapping[str, str]) -> Alternatives:
    return substituted(alternatives, lambda symbol: (names.get(symbol, symbol),))


def merged(rules: Mapping[str, Alternatives], budget: Budget) -> dict[str, Alternatives]:
    """Only the representatives. The first rule is one of them."""
    first = representatives(rules, budget)
    return {name: renamed(rules[name], first) for name in rules if first[name] == name}


def with_subsets_named(rules: Mapping[str, Alternatives]) -> dict[str, Alternatives]:
    """Where a rule has all the alternatives of a smaller one, that one's name takes their place."""
    sets = {name: frozenset(alternatives) for name, alternatives in rules.items()}
    largest_first = sorted(rules, key=lambda name: -len(sets[name]))
    result = {}
    for name, alternatives in rules.items():
        left, named = set(alternatives), []
        for other in largest_first:
            if 1 < len(sets[other]) < len(sets[name]) and sets[other] <= left:
                left -= sets[other]
                named.append((other,))
        result[name] = (*(sequence for sequence in alternatives if sequence in left), *named)
    return result
