"""The sentential forms of a derivation, leftmost or rightmost."""

from collections.abc import Iterator
from typing import NamedTuple

from grammar_ls.model.grammar import Body, Grammar
from grammar_ls.parsing.outcome import Derivation


class Form(NamedTuple):
    """Of a long form, only the part around the next step."""

    symbols: Body
    expanded: int | None
    """The index of the nonterminal that the next step replaces; nothing in the last form."""
    is_cut_left: bool
    is_cut_right: bool


class _Node(NamedTuple):
    symbol: str
    children: "list[_Node]"


def forms(
    grammar: Grammar, start: str, derivation: Derivation, rightmost: bool, reach: int
) -> Iterator[Form]:
    """`derivation` is a leftmost one. Each form shows `reach` symbols to either side."""
    done: list[str] = []
    todo = [_tree(grammar, start, derivation)]

    def form() -> Form:
        near = done[-reach:] + [node.symbol for node in reversed(todo[-reach:])]
        cut_done, cut_todo, index = len(done) > reach, len(todo) > reach, min(len(done), reach)
        if rightmost:
            mirrored = len(near) - 1 - index
            return Form(tuple(reversed(near)), mirrored if todo else None, cut_todo, cut_done)
        return Form(tuple(near), index if todo else None, cut_done, cut_todo)

    while todo:
        if todo[-1].symbol not in grammar.rules:
            done.append(todo.pop().symbol)
            continue
        yield form()
        children = todo.pop().children
        todo += children if rightmost else reversed(children)
    yield form()


def _tree(grammar: Grammar, start: str, derivation: Derivation) -> _Node:
    """Unlike a parse tree, it has a node for each group."""
    root, choices = _Node(start, []), iter(derivation)
    todo = [root]
    while todo:
        node = todo.pop()
        if rule := grammar.rules.get(node.symbol):
            node.children.extend(_Node(symbol, []) for symbol in rule.bodies[next(choices)])
            todo += reversed(node.children)
    return root
