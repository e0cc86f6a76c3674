"""Makes the rules that a rewrite wrote as small as a person would. No step here adds a conflict."""

from collections import Counter
from collections.abc import Mapping

from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.items import empty_last, size, substituted, unique
from grammar_ls.rewrite.steps.loops import as_loops
from grammar_ls.support.limits import checkpoint
from grammar_ls.syntax.rules import Alternatives, Sequence, symbols_in

_ITSELF = "~"
_LONGEST_ENDING = 8
_LEAST_SAVING = 3
_MOST_RULES_SEARCHED = 500


def polish(draft: Draft, share_endings: bool = False) -> None:
    """Inlining copies the ends of alternatives; `share_endings` gives them a rule again."""
    draft.drop_unused()
    while _merge_equal_rules(draft) or _inline_trivial_rules(draft):
        draft.drop_unused()
    while share_endings and _share_an_ending(draft):
        checkpoint()
    if draft.loops:
        as_loops(draft, [name for name in draft.rules if name in draft.made])
        while _merge_equal_rules(draft):
            draft.drop_unused()


def _replace(draft: Draft, replacements: Mapping[str, Sequence]) -> None:
    for name in draft.changed():
        if any(used in replacements for used in draft.uses(name)):
            new = substituted(draft.rules[name], lambda s: replacements.get(s, (s,)))
            draft.define(name, unique(new))


def _nameless(name: str, alternatives: Alternatives) -> Alternatives:
    return substituted(alternatives, lambda symbol: (_ITSELF if symbol == name else symbol,))


def _merge_equal_rules(draft: Draft) -> bool:
    """A new rule goes if an earlier rule has its alternatives, or the same ones about itself."""
    first: dict[frozenset[Sequence], str] = {}
    twins: dict[str, Sequence] = {}
    for name in draft.changed():
        alternatives = draft.rules[name]
        shape = _nameless(name, alternatives)
        others = [first.setdefault(frozenset(key), name) for key in (alternatives, shape)]
        other = next((other for other in others if other != name and other not in twins), None)
        if other and name in draft.made and (other in draft.made or other == draft.origin(name)):
            twins[name] = (other,)
    _replace(draft, twins)
    return bool(twins)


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


def _share_an_ending(draft: Draft) -> bool:
    """Give a name to the run of items that ends the most new alternatives, if that is smaller."""
    old = {name: set(draft.original.get(name, ())) for name in draft.changed()}
    if len(old) > _MOST_RULES_SEARCHED:
        return False
    endings = Counter(
        sequence[-length:]
        for name in old
        for sequence in draft.rules[name]
        if sequence not in old[name]
        for length in range(2, min(len(sequence), _LONGEST_ENDING) + 1)
    )
    savings = {e: n * (size([e]) - 2) - size([e]) for e, n in endings.items() if n > 2}
    if not savings or savings[ending := max(savings, key=savings.__getitem__)] < _LEAST_SAVING:
        return False
    cut = -len(ending)
    users = {n: {s for s in draft.rules[n] if s[cut:] == ending} - old[n] for n in old}
    shared = draft.new_name(next(name for name in users if users[name]), "ending")
    for name, chosen in users.items():
        draft.define(name, ((*s[:cut], shared) if s in chosen else s for s in draft.rules[name]))
    draft.define(shared, [ending])
    return True
