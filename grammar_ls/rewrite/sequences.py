"""Small operations on alternatives that several rewrites share."""

from collections.abc import Callable, Iterable

from grammar_ls.model.alternative import changed, is_action, made_from
from grammar_ls.syntax.rules import (
    Alternatives,
    Element,
    Group,
    Sequence,
    common_prefix,
    elements_in,
)

Path = tuple[tuple[int, int], ...]
"""The way to a group: an alternative's index and an element's, at each depth.

It is a way through the text's nodes, so it counts no actions.
"""


def unique(sequences: Iterable[Sequence]) -> Alternatives:
    return tuple(dict.fromkeys(sequences))


def empty_last(sequences: Iterable[Sequence]) -> Alternatives:
    return tuple(sorted(unique(sequences), key=lambda sequence: not sequence))


def size(alternatives: Iterable[Sequence]) -> int:
    """Moore's measure of a rule: its head, and each symbol or group in its body."""
    total = 1
    for sequence in alternatives:
        total += len(sequence)
        for element in sequence:
            if not isinstance(element, str):
                total += size(element.alternatives) - 1
    return total


def sequences_in(alternatives: Iterable[Sequence]) -> list[Sequence]:
    """The alternatives, and those of each group in them."""
    outer = list(alternatives)
    groups = (element for element in elements_in(outer) if isinstance(element, Group))
    return [*outer, *(sequence for group in groups for sequence in group.alternatives)]


def common_suffix(sequences: Iterable[Sequence]) -> Sequence:
    return common_prefix([sequence[::-1] for sequence in sequences])[::-1]


def unfolded(group: Group) -> Alternatives:
    """The alternatives that a group stands for, with its first round written out."""
    alternatives, operator = group
    if operator.isdigit():
        once = alternatives[0] if len(alternatives) == 1 else (Group(alternatives),)
        return (once * int(operator),)
    if operator in ("*", "+"):
        alternatives = tuple((*sequence, Group(alternatives, "*")) for sequence in alternatives)
    return (*alternatives, ()) if operator in ("?", "*") else alternatives


def as_sequence(alternatives: Alternatives) -> Sequence:
    """The elements that stand for a choice: its one alternative, an option, or a group."""
    if len(alternatives) == 1:
        return alternatives[0]
    return made_from(alternatives, _as_group(alternatives))


def _as_group(alternatives: Alternatives) -> Sequence:
    if () not in alternatives:
        return (Group(alternatives),)
    solid = tuple(sequence for sequence in alternatives if sequence)
    if len(solid) == 1 and len(solid[0]) == 1 and isinstance(inner := solid[0][0], Group):
        if inner.operator in ("", "?"):
            return as_sequence(unique((*inner.alternatives, ())))
        if inner.operator in ("*", "+"):
            return (Group(inner.alternatives, "*"),)
    return (Group(solid, "?"),) if solid else ()


def substituted(alternatives: Alternatives, replace: Callable[[str], Sequence]) -> Alternatives:
    """`alternatives` with each symbol, at any depth, replaced by a sequence."""

    def replacement(element: Element) -> Sequence:
        if isinstance(element, str):
            return replace(element)
        inner = substituted(element.alternatives, replace)
        return made_from(inner, [Group(inner, element.operator)])

    return tuple(_with_elements(sequence, replacement) for sequence in alternatives)


def with_groups(alternatives: Alternatives, change: Callable[[Group], Sequence]) -> Alternatives:
    """`alternatives` with each group changed, the inner ones first."""

    def replacement(element: Element) -> Sequence:
        if isinstance(element, str):
            return (element,)
        return change(Group(with_groups(element.alternatives, change), element.operator))

    return tuple(_with_elements(sequence, replacement) for sequence in alternatives)


def _with_elements(sequence: Sequence, replacement: Callable[[Element], Sequence]) -> Sequence:
    parts = [replacement(element) for element in sequence]
    return changed(sequence, (element for part in parts for element in part), *parts)


def place_of(sequence: Sequence, position: int) -> int:
    """The index in `sequence` of the element that has this position if actions are not counted."""
    return [index for index, element in enumerate(sequence) if not is_action(element)][position]


def alternatives_at(alternatives: Alternatives, path: Path) -> Alternatives:
    for index, position in path:
        sequence = alternatives[index]
        group = sequence[place_of(sequence, position)]
        assert isinstance(group, Group)
        alternatives = group.alternatives
    return alternatives


def replaced_at(alternatives: Alternatives, path: Path, new: Alternatives) -> Alternatives:
    """`alternatives` with those of the group at `path` replaced."""
    if not path:
        return new
    index, position = path[0]
    sequence = alternatives[index]
    place = place_of(sequence, position)
    group = sequence[place]
    assert isinstance(group, Group)
    inner = Group(replaced_at(group.alternatives, path[1:], new), group.operator)
    sequence = changed(sequence, (*sequence[:place], inner, *sequence[place + 1 :]))
    return (*alternatives[:index], sequence, *alternatives[index + 1 :])
