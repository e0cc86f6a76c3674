"""Inline a rule: put its alternatives in the place of its name, at one use or at all.

Before:
    S -> Sign num
    Sign -> + | -
After:
    S -> + num | - num
"""

from itertools import product

from grammar_ls.rewrite.draft import Draft, Refusal, growth_budget
from grammar_ls.rewrite.items import Path, alternatives_at, as_sequence, replaced_at, unique
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import Alternatives, Group, Item, Sequence


def inline_here(draft: Draft, user: str, path: Path, alternative: int, position: int) -> None:
    old = alternatives_at(draft.rules[user], path)
    sequence = old[alternative]
    before, after = sequence[:position], sequence[position + 1 :]
    ways = _ways(draft, str(sequence[position]), alone=len(sequence) == 1)
    new = unique(
        (*old[:alternative], *(before + way + after for way in ways), *old[alternative + 1 :])
    )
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
    return (as_sequence(alternatives),) if groups and not alone else alternatives


def _inlined(draft: Draft, alternatives: Alternatives, name: str, budget: Budget) -> Alternatives:
    def ways(item: Item, alone: bool) -> Alternatives:
        if isinstance(item, Group):
            return ((Group(_inlined(draft, item.alternatives, name, budget), item.operator),),)
        return _ways(draft, name, alone) if item == name else ((item,),)

    result: list[Sequence] = []
    for sequence in alternatives:
        for parts in product(*[ways(item, len(sequence) == 1) for item in sequence]):
            result.append(tuple(item for part in parts for item in part))
            budget.spend(1 + len(result[-1]))
    return unique(result)
