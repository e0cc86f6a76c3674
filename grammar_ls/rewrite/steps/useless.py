"""Remove useless rules: those that derive no sentence, and those that no start symbol reaches.

Before:
    S -> a | Loop b
    Loop -> c Loop
    Spare -> d
After:
    S -> a
"""

from collections.abc import Container, Iterable

from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.sequences import with_groups
from grammar_ls.support.graphs import reachable
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.rules import Alternatives, Group, Sequence

_DEAD = "~"


def remove_useless(draft: Draft) -> None:
    productive, source = draft.analysis.productive, draft.source
    if barren := [start for start in draft.starts if start not in productive]:
        raise Refusal(f"the start symbol {source.spell(barren[0])} derives no sentence")
    dead = {_DEAD, *(name for name in draft.rules if name not in productive)}
    for name in draft.rules:
        if name not in dead and not dead.isdisjoint(draft.uses(name)):
            draft.define(
                name, _alive(with_groups(draft.rules[name], lambda g: _pruned(g, dead)), dead)
            )
    remove_unreachable(draft, list(draft.rules))


def remove_unreachable(draft: Draft, names: Iterable[str]) -> None:
    """Remove those of `names` that no start symbol, and no rule that stays, has a use for."""
    unwanted, source = set(names) - draft.source.broken, draft.source
    roots = [
        *draft.starts,
        *source.used_by_lexical_rules,
        *(n for n in draft.rules if n not in unwanted),
    ]
    for name in sorted(unwanted - reachable(roots, draft.uses)):
        draft.remove(name)


def _alive(alternatives: Alternatives, dead: Container[object]) -> Alternatives:
    return tuple(s for s in alternatives if not any(element in dead for element in s))


def _pruned(group: Group, dead: Container[object]) -> Sequence:
    if alive := _alive(group.alternatives, dead):
        return (Group(alive, group.operator),)
    return () if group.operator in ("?", "*", "0") else (_DEAD,)
