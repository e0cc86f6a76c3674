"""An alternative with an identity, so that its comments and its `%prec` survive a rewrite."""

from collections.abc import Iterable
from typing import NamedTuple

from grammar_ls.model.source import Source
from grammar_ls.syntax.rules import Alternatives, Element, Group, Sequence
from grammar_ls.syntax.tree import AlternativeNode, GroupNode

_ACTION = "\0"


class Origin(NamedTuple):
    """One alternative of the user's text. Its comments belong to whatever is made from it."""

    rule: str
    number: int


class Alternative(tuple[Element, ...]):
    """A sequence that knows where it comes from. It compares as its elements do."""

    origins: frozenset[Origin]
    precedence: str | None
    """The terminal that its `%prec` names."""


def origins_of(sequence: Sequence) -> frozenset[Origin]:
    return sequence.origins if isinstance(sequence, Alternative) else frozenset()


def precedence_of(sequence: Sequence) -> str | None:
    return sequence.precedence if isinstance(sequence, Alternative) else None


def changed(old: Sequence, elements: Iterable[Element], *others: Sequence) -> Alternative:
    """`old` with other elements. `others` are the alternatives that gave some of them."""
    new = Alternative(elements)
    new.origins = origins_of(old)
    for other in others:
        new.origins |= origins_of(other)
    new.precedence = precedence_of(old)
    return new


def made_from(parents: Iterable[Sequence], elements: Iterable[Element]) -> Alternative:
    """A new alternative, such as the prefix that `parents` share. It takes no `%prec`."""
    new = Alternative(elements)
    new.origins = frozenset().union(*map(origins_of, parents))
    new.precedence = None
    return new


def spliced(outer: Sequence, position: int, inner: Sequence) -> Alternative:
    """`outer` with `inner` for one of its elements. A `%prec` goes with its alternative's end."""
    new = changed(outer, (*outer[:position], *inner, *outer[position + 1 :]), inner)
    if new.precedence is None and position == len(outer) - 1:
        new.precedence = precedence_of(inner)
    return new


def action(text: str) -> str:
    """The symbol of an action such as `#push`. It derives nothing, but its place counts."""
    return _ACTION + text


def is_action(element: Element) -> bool:
    return isinstance(element, str) and element[0] == _ACTION


def action_text(symbol: str) -> str:
    return symbol.removeprefix(_ACTION)


def without_actions(sequence: Sequence) -> Sequence:
    return tuple(element for element in sequence if not is_action(element))


def last_place(sequence: Sequence) -> int:
    """The index of the last element that is no action; -1 if there is none."""
    return max((i for i, element in enumerate(sequence) if not is_action(element)), default=-1)


def annotated(source: Source, name: str) -> Alternatives:
    """A rule's alternatives, each with its origin and its `%prec`, and its actions as symbols."""
    alternatives = []
    written = source.grammar.rules[name].written
    for number, (_, node) in enumerate(source.alternatives(name)):
        is_flat = not node.actions and len(source.nonterminals(name)) == 1
        alternative = Alternative(
            written[number] if is_flat else _with_actions(written[number], node)
        )
        alternative.origins = frozenset([Origin(name, number)])
        alternative.precedence = node.precedence
        alternatives.append(alternative)
    return tuple(alternatives)


def _with_actions(sequence: Sequence, node: AlternativeNode) -> Sequence:
    elements = list(sequence)
    for position, (element, part) in enumerate(zip(sequence, node.elements, strict=False)):
        if isinstance(element, Group) and isinstance(part, GroupNode):
            inner = tuple(map(_with_actions, element.alternatives, part.alternatives))
            elements[position] = Group(inner, element.operator)
    for found in reversed(node.actions):
        elements.insert(found.position, action(found.text))
    return tuple(elements)
