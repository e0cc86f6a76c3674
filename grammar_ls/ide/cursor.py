"""What stands under the cursor, or in the selection, in the grammar's terms."""

from typing import NamedTuple

from grammar_ls.model.grammar import Nonterminal
from grammar_ls.model.source import Source
from grammar_ls.rewrite.steps.extract import Selection
from grammar_ls.syntax.tree import AlternativeNode, Definition, GroupNode, Span


class Place(NamedTuple):
    """The innermost choice around an offset."""

    definition: Definition
    choice: Nonterminal
    """The rule, or the helper whose bodies are the alternatives of the group."""
    group: str | None
    """The helper for that group with its operator."""
    alternative: int | None
    element: int | None


def _first_alternative(source: Source, definition: Definition) -> int:
    definitions = source.tree.rules[definition.name]
    return sum(len(other.nodes) for other in definitions[: definitions.index(definition)])


def _holding(source: Source, helper: str) -> Nonterminal:
    """The helper that has the written alternatives of `x+` or `3 * x`, or `helper` itself."""
    rule = source.grammar.rules[helper]
    if rule.kind != "sequence":
        return rule
    parts = source.nonterminals(rule.owner)
    return next(part for part in parts if part.path == rule.path and part.written)


def place_at(source: Source, offset: int) -> Place | None:
    definition = source.tree.definition_at(offset)
    if definition is None or definition.name not in source.grammar.rules:
        return None
    at = offset - source.tree.base(definition)
    choice, group = source.grammar.rules[definition.name], None
    nodes, first = definition.nodes, _first_alternative(source, definition)
    if at < definition.arrow.start:
        return Place(definition, choice, None, None, None)
    while True:
        # A bar, or the arrow, belongs to the alternative after it.
        i = next(
            (i for i, node in enumerate(nodes) if at < node.end or at <= node.start), len(nodes) - 1
        )
        if group and not nodes[0].start <= at < nodes[-1].end:
            return Place(definition, choice, group, None, None)
        elements = nodes[i].elements
        j = next(
            (j for j, element in enumerate(elements) if element.start <= at < element.end), None
        )
        inner = None if j is None else elements[j]
        if j is None or not isinstance(inner, GroupNode):
            return Place(definition, choice, group, first + i, j)
        group = choice.bodies[first + i][j]
        nodes, choice, first = inner.alternatives, _holding(source, group), 0


def selection_in(source: Source, span: Span) -> Selection | None:
    """The whole elements or alternatives that a selection covers, if it cuts through none."""
    text = source.tree.text[span.start : span.end]
    start, end = span.end - len(text.lstrip()), span.start + len(text.rstrip())
    definition = source.tree.definition_at(start)
    if start >= end or not definition or definition.name not in source.grammar.rules:
        return None
    base = source.tree.base(definition)
    start, end = start - base, end - base
    nodes: tuple[AlternativeNode, ...] = definition.nodes
    first, path = _first_alternative(source, definition), list[tuple[int, int]]()
    while True:
        touched = [i for i, node in enumerate(nodes) if node.start < end and start < node.end]
        if not touched:
            return None
        chosen = range(first + touched[0], first + touched[-1] + 1)
        if len(touched) > 1:
            whole = (nodes[touched[0]].start, nodes[touched[-1]].end) == (start, end)
            return Selection(definition.name, tuple(path), chosen, None) if whole else None
        elements = nodes[touched[0]].elements
        inside = [
            j for j, element in enumerate(elements) if element.start < end and start < element.end
        ]
        if not inside:
            return None
        if (elements[inside[0]].start, elements[inside[-1]].end) == (start, end):
            return Selection(definition.name, tuple(path), chosen, range(inside[0], inside[-1] + 1))
        group = elements[inside[0]]
        if len(inside) > 1 or not isinstance(group, GroupNode):
            return None
        path.append((chosen.start, inside[0]))
        nodes, first = group.alternatives, 0
