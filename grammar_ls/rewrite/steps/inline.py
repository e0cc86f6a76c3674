"""Inline a rule: put its alternatives in the place of its name, at one use or at all.

Before:
    S -> Sign num
    Sign -> + | -
After:
    S -> + num | - num
"""

from grammar_ls.model.alternative import precedence_of, spliced
from grammar_ls.rewrite.draft import Draft, growth_budget
from grammar_ls.rewrite.sequences import (
    Path,
    alternatives_at,
    as_sequence,
    place_of,
    replaced_at,
    unique,
)
from grammar_ls.support.limits import Budget
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.rules import Alternatives, Element, Group, Sequence


def inline_here(draft: Draft, user: str, path: Path, alternative: int, position: int) -> None:
    old = alternatives_at(draft.rules[user], path)
    sequence = old[alternative]
    place = place_of(sequence, position)
    ways = _ways(draft, str(sequence[place]), alone=len(sequence) == 1)
    inlined = (spliced(sequence, place, way) for way in ways)
    new = unique((*old[:alternative], *inlined, *old[alternative + 1 :]))
    draft.define(user, replaced_at(draft.rules[user], path, new))
    draft.drop_unused()


def inline_everywhere(draft: Draft, name: str) -> None:
    if name in draft.uses(name):
        raise Refusal(f"{draft.source.spell(name)} uses itself, so it cannot be inlined everywhere")
    budget = growth_budget()
    for user in [user for user in draft.rules if name in draft.uses(user)]:
        draft.define(user, _inlined(draft, draft.rules[user], name, budget))
    if name not in draft.starts and name not in draft.source.used_by_lexical_rules:
        draft.remove(name)


def _ways(draft: Draft, name: str, alone: bool) -> Alternatives:
    """One sequence with a group where the file has groups; otherwise each alternative."""
    alternatives, style = draft.rules[name], draft.source.tree.style
    groups = draft.loops and (style.notation == "ebnf" or style.groups)
    if not groups or alone or any(map(precedence_of, alternatives)):
        return alternatives
    return (as_sequence(alternatives),)


def _inlined(draft: Draft, alternatives: Alternatives, name: str, budget: Budget) -> Alternatives:
    def ways(element: Element, alone: bool) -> Alternatives:
        if isinstance(element, Group):
            return (
                (Group(_inlined(draft, element.alternatives, name, budget), element.operator),),
            )
        return _ways(draft, name, alone)

    result: list[Sequence] = []
    for sequence in alternatives:
        variants = [sequence]
        for place in reversed(range(len(sequence))):
            element = sequence[place]
            if element == name or isinstance(element, Group):
                own = ways(element, len(sequence) == 1)
                budget.spend(len(variants) * sum(len(variants[0]) + len(way) for way in own))
                variants = [spliced(variant, place, way) for way in own for variant in variants]
        result += variants
    return unique(result)
