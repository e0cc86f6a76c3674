"""Left-factor: write a common prefix once, and put off the choice until after it.

Before:
    S -> if E then S | if E then S else S | print E
After:
    S -> if E then S S' | print E
    S' -> else S | ε
"""

from collections.abc import Callable, Iterable

from grammar_ls.model.alternative import changed, made_from
from grammar_ls.rewrite.draft import Draft, growth_budget
from grammar_ls.rewrite.sequences import empty_last, unique, with_groups
from grammar_ls.syntax.rules import Alternatives, Group, Sequence, common_prefix


def by_first_element(alternatives: Iterable[Sequence]) -> list[list[Sequence]]:
    groups: dict[Sequence, list[Sequence]] = {}
    for sequence in alternatives:
        groups.setdefault(sequence[:1], []).append(sequence)
    return list(groups.values())


def has_common_prefix(draft: Draft, name: str) -> bool:
    return any(len(group) > 1 for part in draft.nonterminals(name) for group in part.beginnings)


def left_factor(draft: Draft, names: Iterable[str]) -> None:
    """Factor each rule to completion: the longest prefixes, inside groups and inside the rests."""
    for name in names:
        if has_common_prefix(draft, name):
            draft.define(name, factored(draft, name, draft.rules[name], draft.define))


def factored(
    draft: Draft,
    owner: str,
    alternatives: Alternatives,
    define: Callable[[str, Alternatives], None],
) -> Alternatives:
    """`alternatives` without common prefixes. New rules, shared if equal, go to `define`."""
    budget = growth_budget()
    todo: list[tuple[str, Alternatives]] = []
    pending: dict[frozenset[Sequence], str] = {}

    def one_level(sequences: Alternatives) -> Alternatives:
        result: list[Sequence] = []
        for group in by_first_element(unique(sequences)):
            if len(group) == 1:
                result += group
                continue
            prefix = common_prefix(group)
            rests = empty_last(changed(sequence, sequence[len(prefix) :]) for sequence in group)
            budget.spend(len(prefix) + len(rests))
            key = frozenset(rests)
            name = pending.get(key) or draft.tail_for(key)
            if not name or draft.origin(name) != draft.origin(owner):
                name = pending[key] = draft.tails[key] = draft.new_name(owner, "rest")
                todo.append((name, rests))
            result.append(made_from(group, (*prefix, name)))
        return tuple(result)

    def in_group(group: Group) -> Sequence:
        inner = one_level(group.alternatives)
        if not group.operator and len(inner) == 1 and len(group.alternatives) > 1:
            return inner[0]
        return (Group(inner, group.operator),)

    def completely(sequences: Alternatives) -> Alternatives:
        # Opening a group can bare a new common prefix, so the outer level goes twice.
        return one_level(with_groups(one_level(sequences), in_group))

    result = completely(alternatives)
    for name, rests in todo:
        define(name, completely(rests))
    return result
