"""Which nodes of the parse tree each step of a trace is about.

A node is known by its place in preorder. A group, an option or a loop has steps but no node, so its
step is about the nodes that it matches. Top-down, one that matches nothing is about its rule.
"""

from typing import NamedTuple

from grammar_ls.model.grammar import Grammar
from grammar_ls.parsing.outcome import Derivation
from grammar_ls.parsing.parser import Parse

_MOST_MARKED = 50


class Marks(NamedTuple):
    current: list[list[int]]
    """For each step but the last, which accepts."""
    made: list[int]
    """For each node, the step that expands or matches it; bottom-up, that reduces or shifts it."""


class _Visit(NamedTuple):
    """One step of the top-down parser."""

    is_group: bool
    rule: int
    """The node of its symbol. For a group, that of the rule around it."""
    parent: int | None


def marks(grammar: Grammar, parse: Parse, most: int) -> Marks:
    """Of the first tree of an accepted input. `current` has the first `most` steps."""
    visits = _visits(grammar, parse.start, parse.outcome.derivations[0])
    if parse.lr:
        return _bottom_up(parse, visits, most)
    current: list[list[int]] = [[] for _ in visits[:most]]
    made = []
    # For each visit, the steps of the nearest groups around it within its rule.
    groups: list[tuple[int, ...]] = []
    for step, visit in enumerate(visits):
        around = () if visit.parent is None else groups[visit.parent]
        if visit.is_group:
            groups.append((*around[-_MOST_MARKED:], step))
            continue
        groups.append(())
        made.append(step)
        for marked in (*around, step):
            if marked < most and len(current[marked]) < _MOST_MARKED:
                current[marked].append(visit.rule)
    return Marks([nodes or [v.rule] for nodes, v in zip(current, visits, strict=False)], made)


def _visits(grammar: Grammar, start: str, derivation: Derivation) -> list[_Visit]:
    visits: list[_Visit] = []
    todo: list[tuple[str, int | None]] = [(start, None)]
    choices, nodes = iter(derivation), 0
    while todo:
        symbol, parent = todo.pop()
        rule = grammar.rules.get(symbol)
        if rule and rule.kind != "rule" and parent is not None:
            visits.append(_Visit(True, visits[parent].rule, parent))
        else:
            visits.append(_Visit(False, nodes, parent))
            nodes += 1
        if rule:
            todo += [(inner, len(visits) - 1) for inner in reversed(rule.bodies[next(choices)])]
    return visits


def _postorder(visits: list[_Visit]) -> list[int]:
    order: list[int] = []
    path: list[int] = []
    for visit in visits:
        if not visit.is_group:
            while visit.parent is not None and path[-1] != visits[visit.parent].rule:
                order.append(path.pop())
            path.append(visit.rule)
    return order + path[::-1]


def _bottom_up(parse: Parse, visits: list[_Visit], most: int) -> Marks:
    """A shift or a reduction by a rule makes the next node in postorder."""
    assert parse.lr
    augmented, run = parse.lr.table.augmented, parse.lr.result.runs[0]
    order = _postorder(visits)
    made, waiting = [len(run) - 1] * len(order), iter(order)
    current: list[list[int]] = []
    stack: list[list[int]] = []
    for step, action in enumerate(run[:-1]):
        nodes, is_group = [], False
        if action.kind == "reduce":
            production = augmented.productions[action.number]
            kept = len(stack) - len(production.body)
            nodes = [node for entry in stack[kept:] for node in entry][-_MOST_MARKED:]
            del stack[kept:]
            is_group = augmented.grammar.rules[production.head].kind != "rule"
        if not is_group:
            nodes = [next(waiting)]
            made[nodes[0]] = step
        stack.append(nodes)
        current.append(nodes)
    return Marks(current[:most], made)
