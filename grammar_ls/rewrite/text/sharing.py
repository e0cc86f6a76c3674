"""Inlining copies parts of a rule. This gives each copied part one rule again.

Only true copies are shared: equal parts that come from one alternative of the user's. Naming a part
changes no choice that a parser has to make.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations
from typing import NamedTuple, TypeAlias

from grammar_ls.model.alternative import Origin, changed, made_from, origins_of, precedence_of
from grammar_ls.rewrite import parts
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.sequences import sequences_in, size, unique
from grammar_ls.support.graphs import reachable
from grammar_ls.support.limits import Budget, LimitExceeded
from grammar_ls.syntax.documentation import allowed_codes
from grammar_ls.syntax.rules import Element, Group, Sequence, is_nullable, symbols_in, terminal

_STEPS = 200_000
_BRACKETS = [
    (terminal(opener), terminal(closer)) for opener, closer in zip("([{", ")]}", strict=True)
]
_LONGEST_RUN = 12
_LEAST_SAVING = 3
_FEWEST_COPIED_ENDINGS = 3
_LARGE_PART, _LARGE_LOOP = 4, 2
"""A part with so many symbols is not left in two places, even if that would be shorter."""


def _weight(sequence: Sequence) -> int:
    return sum(1 for _ in symbols_in([sequence]))


def _rules_with_copies(draft: Draft) -> list[str]:
    """The rules that we wrote, and the user's rules that they were made from."""
    names = set(draft.changed())
    sources = {o.rule for name in names for s in draft.rules[name] for o in origins_of(s)}
    names |= sources - draft.source.broken - allowed_codes(draft.source.tree).keys()
    return [name for name in draft.rules if name in names]


class _Choice(NamedTuple):
    """The alternatives of one rule that have one ending."""

    rule: str
    ending: Sequence


_Choices: TypeAlias = dict[_Choice, dict[Sequence, Sequence]]
"""For each ending, the beginnings that it has, each with its whole alternative."""


def share_alternatives(draft: Draft) -> None:
    """`a X | b X` here and `a Y | b Y` there become `C X` and `C Y`, with `C -> a | b`."""
    budget = Budget(_STEPS)
    with suppress(LimitExceeded):
        while True:
            choices = _choices(draft, budget)
            if _fold_back(draft, choices) or _share_best_choice(draft, choices, budget):
                continue
            if not _fold_back_some(draft, choices):
                return


def _choices(draft: Draft, budget: Budget) -> _Choices:
    found: _Choices = {}
    budget.spend(5 * len(draft.rules))
    nullable = draft.analysis.nullable
    for name in _rules_with_copies(draft):
        for sequence in draft.rules[name]:
            budget.spend(3 * len(sequence))
            if precedence_of(sequence) is not None:
                continue
            for cut in range(1, len(sequence) + 1):
                head, ending = sequence[:cut], sequence[cut:]
                if not is_nullable(head, nullable) and not _splits_brackets(head, ending):
                    found.setdefault(_Choice(name, ending), {})[head] = sequence
    return found


def _splits_brackets(head: Sequence, ending: Sequence) -> bool:
    """A rule that opens a bracket, for its user to close, is hard to read."""
    return any(
        head.count(opener) > head.count(closer) and closer in ending for opener, closer in _BRACKETS
    )


def _fold_back(draft: Draft, choices: _Choices) -> bool:
    """Where all the alternatives of a rule were inlined and still end alike, its name will do."""
    has_folded, corners = False, draft.analysis.left_corners
    done: set[str] = set()
    for (name, ending), heads in choices.items():
        if name in done:
            continue
        sources = {origin.rule for sequence in heads.values() for origin in origins_of(sequence)}
        for source in sorted(sources - done - {draft.origin(name)}):
            own = draft.rules.get(source, ())
            is_worthwhile = len(own) > 1 or any(len(sequence) > 1 for sequence in own)
            is_whole = is_worthwhile and all(sequence in heads for sequence in own)
            if is_whole and name not in reachable([source], corners.__getitem__):
                _put_name(draft, _Choice(name, ending), [heads[s] for s in own], source)
                done |= {name, source}
                has_folded = True
                break
    return has_folded


def _fold_back_some(draft: Draft, choices: _Choices) -> bool:
    """Where most alternatives of an inlined rule still end alike, those get a name together."""
    for place, heads in choices.items():
        if not place.ending or len(heads) < _FEWEST_COPIED_ENDINGS:
            continue
        sources = {origin.rule for sequence in heads.values() for origin in origins_of(sequence)}
        for source in sorted(sources - {draft.origin(place.rule)}):
            ways = tuple(way for way in draft.original[source] if way in heads)
            saving = (len(ways) - 1) * _weight(place.ending) - 2
            if len(ways) >= _FEWEST_COPIED_ENDINGS and saving >= _LEAST_SAVING:
                name = draft.name_for(parts.of_subset(source, ways, draft.original[source]))
                draft.define(name, ways)
                _put_name(draft, place, [heads[way] for way in ways], name)
                return True
    return False


def _put_name(draft: Draft, place: _Choice, old: list[Sequence], name: str) -> None:
    new = made_from(old, (name, *place.ending))
    draft.define(place.rule, unique(new if s in old else s for s in draft.rules[place.rule]))


def _share_best_choice(draft: Draft, choices: _Choices, budget: Budget) -> bool:
    choices = {c: heads for c, heads in choices.items() if len(heads) > 1}
    holders: dict[Sequence, list[_Choice]] = {}
    for choice, heads in choices.items():
        for head in heads:
            holders.setdefault(head, []).append(choice)
    common: dict[tuple[_Choice, _Choice], list[Sequence]] = {}
    for head, own in holders.items():
        budget.spend(len(own) ** 2 // 2)
        for one, other in combinations(own, 2):
            if origins_of(choices[one][head]) & origins_of(choices[other][head]):
                common.setdefault((one, other), []).append(head)

    def places(heads: tuple[Sequence, ...]) -> list[_Choice]:
        return [c for c in holders[heads[0]] if all(head in choices[c] for head in heads)]

    def saving(heads: tuple[Sequence, ...]) -> int:
        weight = sum(map(_weight, heads))
        saved = (weight - 1 + (len(heads) - 1) * _weight(c.ending) for c in places(heads))
        return sum(saved) - weight - 1

    # Where both endings begin alike, the same alternatives are also there with longer beginnings.
    candidates = [
        tuple(heads)
        for (one, other), heads in common.items()
        if len(heads) > 1 and (not one.ending or one.ending[:1] != other.ending[:1])
    ]
    best = max(dict.fromkeys(candidates), key=saving, default=None)
    if best is None or saving(best) < _LEAST_SAVING:
        return False
    _name_choice(draft, best, {place: choices[place] for place in places(best)})
    return True


def _name_choice(draft: Draft, heads: tuple[Sequence, ...], places: _Choices) -> None:
    # The place with the shortest ending and the fewest sources is the one that was copied.
    def distance(place: _Choice) -> tuple[int, int]:
        return len(place.ending), len(origins_of(places[place][heads[0]]))

    source = min(places, key=distance)
    if set(draft.rules[source.rule]) == set(heads):
        name = source.rule
    else:
        ways = tuple(changed(places[source][head], head) for head in heads)
        name = draft.name_for(parts.of_choice(draft, ways, source.rule, source.ending))
        draft.define(name, ways)
    for place, alternatives in places.items():
        if place.rule != name:
            _put_name(draft, place, [alternatives[head] for head in heads], name)


def share_runs(draft: Draft) -> None:
    """A run of elements that stands in several places gets a rule, and its name stands there."""
    budget = Budget(_STEPS)
    with suppress(LimitExceeded):
        while _share_best_run(draft, budget):
            pass


def _runs(alternative: Sequence) -> Iterator[Sequence]:
    for sequence in sequences_in([alternative]):
        for start in range(len(sequence)):
            for stop in range(start + 1, min(len(sequence), start + _LONGEST_RUN) + 1):
                if stop - start > 1 or isinstance(sequence[start], Group):
                    yield sequence[start:stop]


def _is_worth_a_rule(run: Sequence, copies: int, is_ending: bool) -> bool:
    operator = run[0].operator if len(run) == 1 and isinstance(run[0], Group) else ""
    is_construct = operator in ("*", "+") or (operator == "?" and copies > 2)
    large = _LARGE_LOOP if is_construct else _LARGE_PART
    return _weight(run) >= large or (is_ending and _saving(run, copies) >= _LEAST_SAVING)


def _saving(run: Sequence, copies: int) -> int:
    return (copies - 1) * _weight(run) - copies - 1


def _share_best_run(draft: Draft, budget: Budget) -> bool:
    names = _rules_with_copies(draft)
    places: dict[Sequence, list[Sequence]] = {}
    for alternative in (sequence for name in names for sequence in draft.rules[name]):
        for run in _runs(alternative):
            budget.spend()
            places.setdefault(run, []).append(alternative)
    found: dict[Sequence, tuple[Origin, int]] = {}
    for run, alternatives in places.items():
        if len(alternatives) > 1:
            counts = Counter(origin for s in alternatives for origin in sorted(origins_of(s)))
            for origin, copies in counts.most_common(1):
                was = sum(own == run for own in _runs(draft.original[origin.rule][origin.number]))
                is_ending = all(s[-len(run) :] == run for s in alternatives)
                if copies > max(1, was) and _is_worth_a_rule(run, copies, is_ending):
                    found[run] = origin, copies
    if not found:
        return False
    best = max(found, key=lambda run: (_saving(run, found[run][1]), size([run])))
    _name_run(draft, names, best, found[best][0])
    return True


def _name_run(draft: Draft, names: list[str], run: Sequence, origin: Origin) -> None:
    copies = [
        (name, sequence)
        for name in names
        for sequence in draft.rules[name]
        if origin in origins_of(sequence) and run in _runs(sequence)
    ]
    source, copied = min(copies, key=lambda copy: len(origins_of(copy[1])))
    if draft.rules[source] == (run,):
        shared = source
    elif inlined := _inlined_rule(draft, run, copied):
        shared = inlined
    else:
        shared = draft.name_for(parts.of_run(draft, run, source, copied))
    for name in dict.fromkeys(name for name, _ in copies if name != shared):
        alternatives = draft.rules[name]
        draft.define(
            name,
            (_replaced(s, run, shared) if origin in origins_of(s) else s for s in alternatives),
        )
    if shared != source:
        only = run[0] if len(run) == 1 else None
        ways = only.alternatives if isinstance(only, Group) and not only.operator else [run]
        draft.define(shared, (made_from([copied], way) for way in ways))


def _inlined_rule(draft: Draft, run: Sequence, copy: Sequence) -> str | None:
    """The user's rule that was just this run, and was dropped when it was inlined."""
    for origin in sorted(origins_of(copy)):
        if origin.rule not in draft.rules and draft.original[origin.rule] == (run,):
            return origin.rule
    return None


def _replaced(sequence: Sequence, run: Sequence, name: str) -> Sequence:
    elements: list[Element] = []
    at = 0
    while at < len(sequence):
        element = sequence[at]
        if sequence[at : at + len(run)] == run:
            elements.append(name)
            at += len(run)
            continue
        if isinstance(element, Group):
            element = Group(
                tuple(_replaced(s, run, name) for s in element.alternatives), element.operator
            )
        elements.append(element)
        at += 1
    return changed(sequence, elements)
