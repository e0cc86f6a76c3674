"""Makes the rules that a rewrite wrote as small as a person would. No step here adds a conflict."""

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress

from grammar_ls.model.alternative import origins_of
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.sequences import empty_last, substituted, unique
from grammar_ls.rewrite.steps.equal_rules import representatives
from grammar_ls.rewrite.steps.loops import as_loops
from grammar_ls.rewrite.text.sharing import share_alternatives, share_runs
from grammar_ls.support.limits import Budget, LimitExceeded
from grammar_ls.syntax.rules import Alternatives, Sequence, symbols_in

_MOST_RULES_READ = 400
_STEPS_FOR_TWINS = 50_000
_ITSELF = "\0\0"


def polish(draft: Draft) -> None:
    draft.drop_unused()
    while _merge_equal_rules(draft) or _inline_trivial_rules(draft):
        draft.drop_unused()
    _merge_twins(draft)
    share_alternatives(draft)
    if draft.loops:
        as_loops(draft, [name for name in draft.rules if name in draft.made])
        while _merge_equal_rules(draft):
            draft.drop_unused()
    share_runs(draft)
    _inline_aliases(draft)


def _replace(draft: Draft, replacements: Mapping[str, Sequence]) -> None:
    for name in draft.changed():
        if any(used in replacements for used in draft.uses(name)):
            new = substituted(draft.rules[name], lambda s: replacements.get(s, (s,)))
            draft.define(name, unique(new))


def _nameless(name: str, alternatives: Alternatives) -> Alternatives:
    return substituted(alternatives, lambda symbol: (_ITSELF if symbol == name else symbol,))


def _merge_equal_rules(draft: Draft) -> bool:
    """A new rule goes if an earlier rule has its alternatives, or the same ones about itself."""
    alike: dict[frozenset[Sequence], list[str]] = {}
    twins: dict[str, Sequence] = {}
    for name in draft.changed():
        shapes = [draft.rules[name]]
        if name in draft.uses(name):
            shapes.append(_nameless(name, draft.rules[name]))
        for shape in map(frozenset, shapes):
            others = alike.setdefault(shape, [])
            if name in draft.made and name not in twins:
                for other in others:
                    if other not in twins and _can_stand_for(draft, other, name):
                        twins[name] = (other,)
                        break
            others.append(name)
    _replace(draft, twins)
    return bool(twins)


def _can_stand_for(draft: Draft, other: str, name: str) -> bool:
    """Equal rules may be so by chance. Then neither should go by the name of the other.

    A very large grammar has them share one rule all the same, named after what it holds.
    """
    if _are_related(draft, name, other):
        return True
    if other in draft.made and len(draft.original) > _MOST_RULES_READ:
        draft.made[other] = draft.made[other]._replace(is_common=True)
        return True
    return False


def _merge_twins(draft: Draft) -> None:
    """New rules of one origin that differ only in name, as they lead to one another alike."""
    families: dict[str, dict[str, Alternatives]] = {}
    for name in filter(draft.made.__contains__, draft.rules):
        families.setdefault(draft.origin(name), {})[name] = draft.rules[name]
    budget, twins = Budget(_STEPS_FOR_TWINS), dict[str, Sequence]()
    with suppress(LimitExceeded):
        for family in families.values():
            firsts = representatives(family, budget) if len(family) > 2 else {}
            twins.update({name: (first,) for name, first in firsts.items() if first != name})
    _replace(draft, twins)
    draft.drop_unused()


def _are_related(draft: Draft, name: str, other: str) -> bool:
    if draft.origin(name) == draft.origin(other):
        return True
    sources = {origin for sequence in draft.rules[name] for origin in origins_of(sequence)}
    return any(sources & origins_of(sequence) for sequence in draft.rules[other])


def _inline_aliases(draft: Draft) -> None:
    """Sharing can leave a new rule with nothing but the name of another."""
    for name in list(filter(draft.made.__contains__, draft.rules)):
        only, *others = draft.rules[name]
        if not others and len(only) == 1 and isinstance(only[0], str) and only[0] != name:
            _replace(draft, {name: only})
    draft.drop_unused()


def _inline_trivial_rules(draft: Draft) -> bool:
    """A new rule goes if it offers no choice, or is all of the one alternative that uses it."""
    changed, rules = draft.changed(), draft.rules
    uses = Counter(symbol for name in changed for symbol in symbols_in(rules[name]))
    replacements: dict[str, Sequence] = {}
    touched: set[str] = set()
    for name in changed:
        if name in touched:
            continue
        alternatives = rules[name]
        only = alternatives[0] if len(alternatives) == 1 else None
        wholes = [s[0] for s in alternatives if len(s) == 1 and s[0] in draft.made and s[0] != name]
        inner = str(wholes[0]) if wholes and wholes[0] not in touched else None
        if only is not None and name in draft.made and (uses[name] == 1 or len(only) < 2):
            symbols = set(symbols_in([only]))
            if name not in symbols and symbols.isdisjoint(replacements):
                replacements[name] = only
                touched |= {name, *symbols}
        elif inner and only and inner not in replacements:
            # `A -> A'`: A takes the new rule's place.
            draft.define(name, rules[inner])
            replacements[inner] = (name,)
            touched |= {name, inner}
        elif inner and uses[inner] == 1 and draft.made[inner].role in ("rest", "base"):
            spliced = [n for s in alternatives for n in (rules[inner] if s == (inner,) else [s])]
            draft.define(name, empty_last(spliced))
            touched |= {name, inner}
    _replace(draft, replacements)
    return bool(touched)
