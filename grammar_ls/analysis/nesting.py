"""Two kinds of brackets that nest without bound before they differ.

In `cond -> ( cond ) | expr = expr` and `expr -> ( expr ) | id`, both alternatives can begin with
any number of `(`. So no number of tokens decides between them.
"""

from itertools import dropwhile

from grammar_ls.analysis.conflicts import Conflict
from grammar_ls.analysis.sets import Sets
from grammar_ls.model.grammar import Body
from grammar_ls.support.graphs import reachable
from grammar_ls.syntax.rules import common_prefix

_MOST_SIDES = 8


def nesting_bracket(sets: Sets, conflict: Conflict) -> str | None:
    """The opening bracket, if the conflict is of that kind."""
    if conflict.cause not in ("prefix", "first-first"):
        return None
    bodies = sets.grammar.rules[conflict.name].bodies
    rivals = [bodies[i] for i in conflict.alternatives[:_MOST_SIDES]]
    if bracket := _bracket(sets, conflict.name, rivals):
        return bracket
    shared = len(common_prefix(rivals))
    return _bracket(sets, None, [body[shared:] for body in rivals]) if shared else None


def _bracket(sets: Sets, name: str | None, rivals: list[Body]) -> str | None:
    """`name` is the rule whose bodies they are; nothing if they are only the ends of those."""
    sides = [_nests(sets, name, body) for body in rivals]
    for token in sorted({bracket for side in sides for _, bracket in side}):
        kinds = {frozenset(rule for rule, own in side if own == token) for side in sides}
        if len(kinds - {frozenset()}) > 1:
            return token
    return None


def _nests(sets: Sets, name: str | None, body: Body) -> set[tuple[str, str]]:
    """Each rule that `body` can begin with, and the bracket with which it encloses itself.

    A body that opens a bracket of its own, as `( expr = expr )` does, may have the rule inside it.
    """
    rules = sets.grammar.rules

    def corners(symbols: Body) -> set[str]:
        first = (symbol for symbol in sets.leading(symbols) if symbol in rules)
        return reachable(first, sets.left_corners.__getitem__)

    opener = body[0] if body and body[0] not in rules else None
    inside = tuple(dropwhile(lambda symbol: symbol == opener, body))
    productions = [(corner, own) for corner in corners(inside) for own in rules[corner].bodies]
    if name is not None:
        productions.append((name, body))
    return {
        (rule, own[0])
        for rule, own in productions
        if len(own) > 2 and own[0] not in rules and own[1] in rules
        if not sets.nullable.issuperset(own[2:])
        if opener in (None, own[0])
        if sets.productive.issuperset(s for s in own if s in rules) and rule in corners(own[1:2])
    }
