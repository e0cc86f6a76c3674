"""Drop an alternative that the others derive, as `a S` derives `a a S` in `S -> a S | a a S | b`.

Wherever a derivation took that alternative it can take the others, so every rule keeps its
language. Groups and actions are compared as they are written, like terminals.
"""

from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.step import Rules
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import Element, Sequence


def drop_derived(draft: Draft, budget: Budget) -> list[str]:
    """Gives the rules that lost an alternative."""
    pruned = []
    for name in list(draft.rules):
        for sequence in sorted(draft.rules[name], key=len, reverse=True):
            others = tuple(other for other in draft.rules[name] if other != sequence)
            if others and _derives({**draft.rules, name: others}, name, sequence, budget):
                draft.define(name, others)
                pruned.append(name)
    draft.drop_unused()
    return list(dict.fromkeys(pruned))


def _derives(rules: Rules, start: str, form: Sequence, budget: Budget) -> bool:
    """A chart parser for a sentential form, which fills its chart from the right."""
    chart: dict[tuple[Element, int], set[int]] = {(e, i): {i + 1} for i, e in enumerate(form)}
    """For an element and the place where it begins, the places where it can end."""

    def ends(sequence: Sequence, begin: int) -> set[int]:
        places = {begin}
        for element in sequence:
            places = {end for place in places for end in chart.get((element, place), ())}
            if not places:
                break
        return places

    for begin in reversed(range(len(form) + 1)):
        has_grown = True
        while has_grown:
            has_grown = False
            for name, alternatives in rules.items():
                budget.spend(len(alternatives))
                known = chart.setdefault((name, begin), set())
                found = {end for sequence in alternatives for end in ends(sequence, begin)}
                has_grown |= not found <= known
                known |= found
    return len(form) in chart[start, 0]
