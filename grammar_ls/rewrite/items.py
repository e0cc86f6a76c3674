"""Small operations on alternatives that several rewrites share."""

from collections.abc import Callable, Container, Iterable

from grammar_ls.syntax.rules import Alternatives, Group, Item, Sequence, common_prefix, items_in

Path = tuple[tuple[int, int], ...]
"""The way to a group: an alternative's index and an item's, at each depth."""


def unique(sequences: Iterable[Sequence]) -> Alternatives:
    return tuple(dict.fromkeys(sequences))


def empty_last(sequences: Iterable[Sequence]) -> Alternatives:
    return tuple(sorted(unique(sequences), key=lambda sequence: not sequence))


def size(alternatives: Iterable[Sequence]) -> int:
    """Moore's measure of a rule: its head, and each symbol or group in its body."""
    return 1 + sum(1 for _ in items_in(alternatives))


def common_suffix(sequences: Iterable[Sequence]) -> Sequence:
    return common_prefix([sequence[::-1] for sequence in sequences])[::-1]


def is_nullable(sequence: Sequence, nullable: Container[str]) -> bool:
    for item in sequence:
        if isinstance(item, str):
            if item not in nullable:
                return False
        elif item.operator not in ("?", "*", "0"):
            for inner in item.alternatives:
                if is_nullable(inner, nullable):
                    break
            else:
                return False
    return True


def unfolded(group: Group) -> Alternatives:
    """The alternatives that a group stands for, with its first round written out."""
    alternatives, operator = group
    if operator in ("*", "+"):
        again = tuple((*sequence, Group(alternatives, "*")) for sequence in alternatives)
        return again + ((),) * (operator == "*")
    if operator.isdigit():
        return (as_sequence(alternatives) * int(operator),)
    return alternatives + ((),) * (operator == "?")


def as_sequence(alternatives: Alternatives) -> Sequence:
    """The items that stand for a choice: its one alternative, an option, or a group."""
    if len(alternatives) == 1:
        return alternatives[0]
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
    result = []
    for sequence in alternatives:
        items: list[Item] = []
        for item in sequence:
            if isinstance(item, str):
                items += replace(item)
            else:
                items.append(Group(substituted(item.alternatives, replace), item.operator))
        result.append(tuple(items))
    return tuple(result)


def with_groups(alternatives: Alternatives, change: Callable[[Group], Sequence]) -> Alternatives:
    """`alternatives` with each group changed, the inner ones first."""
    result = []
    for sequence in alternatives:
        items: list[Item] = []
        for item in sequence:
            if isinstance(item, str):
                items.append(item)
            else:
                items += change(Group(with_groups(item.alternatives, change), item.operator))
        result.append(tuple(items))
    return tuple(result)


def alternatives_at(alternatives: Alternatives, path: Path) -> Alternatives:
    for i, j in path:
        group = alternatives[i][j]
        assert isinstance(group, Group)
        alternatives = group.alternatives
    return alternatives


def replaced_at(alternatives: Alternatives, path: Path, new: Alternatives) -> Alternatives:
    """`alternatives` with those of the group at `path` replaced."""
    if not path:
        return new
    (i, j), sequence = path[0], alternatives[path[0][0]]
    group = sequence[j]
    assert isinstance(group, Group)
    inner = Group(replaced_at(group.alternatives, path[1:], new), group.operator)
    return (*alternatives[:i], (*sequence[:j], inner, *sequence[j + 1 :]), *alternatives[i + 1 :])
