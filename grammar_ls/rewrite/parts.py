"""What a shared part is, for its name: which rule it is a part of, and which part."""

from collections.abc import Iterable

from grammar_ls.model.alternative import Origin, origins_of
from grammar_ls.rewrite.draft import Draft, Hint, Purpose
from grammar_ls.rewrite.sequences import sequences_in
from grammar_ls.rewrite.steps.conventions import is_sign
from grammar_ls.syntax.rules import (
    Alternatives,
    Group,
    Sequence,
    is_terminal,
    symbols_in,
)


def of_choice(draft: Draft, ways: Alternatives, holder: str, ending: Sequence) -> Purpose:
    """The rule `holder` has each of `ways` as an alternative, with `ending` after it."""
    for name in _common_sources(ways):
        written = draft.original[name]
        if set(ways) < set(written) and name in draft.rules and draft.origin(holder) != name:
            return of_subset(name, ways, written)
        if all(any(_is_after_a_rule(way, whole) for whole in written) for way in ways):
            return Purpose(name, "suffix")
    origin = draft.origin(holder)
    if ending:
        return Purpose(origin, "start", hints_for_choice(ways))
    if holder in draft.made and set(draft.rules[holder]) == {*ways, ()}:
        return Purpose(origin, "more")
    if holder in draft.made:
        return Purpose(origin, "part", hints_for_choice(ways))
    return of_subset(origin, ways, draft.rules[holder])


def _common_sources(ways: Alternatives) -> list[str]:
    first, *others = ({origin.rule for origin in origins_of(way)} for way in ways)
    return sorted(first.intersection(*others))


def _is_after_a_rule(way: Sequence, whole: Sequence) -> bool:
    return whole[1:] == way and isinstance(whole[0], str) and not is_terminal(whole[0])


def of_subset(name: str, ways: Alternatives, alternatives: Alternatives) -> Purpose:
    others = [sequence for sequence in alternatives if sequence not in ways]
    if others == [()]:
        return Purpose(name, "nonempty")
    leaders = list(dict.fromkeys(next(symbols_in([sequence]), "") for sequence in others))
    hints: list[Hint] = []
    if all(_is_prefixed(way, name) for way in ways):
        hints.append(("prefixed",))
    if len(leaders) == 1 and leaders[0]:
        hints.append(("without", leaders[0]))
    hints += hints_for_choice(ways)
    if len(leaders) == 2 and all(leaders):
        hints.append(("without", leaders[0], "or", leaders[1]))
    return Purpose(name, "other", tuple(hints))


def hints_for_choice(ways: Alternatives) -> tuple[Hint, ...]:
    """A word for a choice among single tokens."""
    if all(map(_is_one_sign, ways)):
        return (("op",),)
    return (("token",),) if all(map(_is_token, ways)) else ()


def _is_token(sequence: Sequence) -> bool:
    return len(sequence) == 1 and isinstance(sequence[0], str) and is_terminal(sequence[0])


def _is_prefixed(way: Sequence, name: str) -> bool:
    """As `- term`, or `not factor` in `factor`."""
    return len(way) == 2 and _is_token(way[:1]) and (_is_one_sign(way[:1]) or way[1] == name)


def _is_one_sign(sequence: Sequence) -> bool:
    return _is_token(sequence) and is_sign(str(sequence[0]))


def of_run(draft: Draft, run: Sequence, holder: str, copy: Sequence) -> Purpose:
    """`copy` is the alternative of the rule `holder` that has the run at first hand."""
    for origin in sorted(origins_of(copy)):
        if found := _place_in(origin.rule, run, [_as_written(draft, origin)]):
            return found
    if len(run) > 1 and (found := _of_tails(draft, run, copy)):
        return found
    name = draft.origin(holder)
    return _place_in(name, run, [copy]) or Purpose(name, "part")


def _as_written(draft: Draft, origin: Origin) -> Sequence:
    return draft.original[origin.rule][origin.number]


def _place_in(name: str, run: Sequence, alternatives: Iterable[Sequence]) -> Purpose | None:
    """Nothing unless the run stands in one of the alternatives."""
    is_loop = len(run) == 1 and isinstance(run[0], Group) and run[0].operator == "*"
    for sequence in sequences_in(alternatives):
        for start in range(len(sequence)):
            if sequence[start : start + len(run)] != run:
                continue
            is_last = start + len(run) == len(sequence)
            if len(run) == 1 and isinstance(run[0], Group) and not run[0].operator:
                return Purpose(name, "part", hints_for_choice(run[0].alternatives))
            if is_loop:
                return Purpose(name, "tail" if is_last and start else "list")
            return Purpose(name, "rest" if is_last and start else "part")
    return None


def _of_tails(draft: Draft, run: Sequence, copy: Sequence) -> Purpose | None:
    """`product_tail sum_tail` is what is left of a `sum` after the operand of a `product`."""
    outermost = innermost = None
    for name in sorted({origin.rule for origin in origins_of(copy)}):
        for sequence in draft.rules.get(name, draft.original[name]):
            if len(sequence) == 2 and isinstance(sequence[0], str) and not _is_token(sequence[1:]):
                if sequence[1] == run[-1]:
                    outermost = name
                if sequence[1] == run[0]:
                    innermost = sequence[0]
    if outermost is None:
        return None
    return Purpose(outermost, "rest", (("after", innermost),) if innermost else ())
