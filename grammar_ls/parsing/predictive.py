"""The table-driven LL(1) parser. It takes linear time, and no recursion."""

from collections.abc import Sequence

from grammar_ls.analysis.sets import Sets
from grammar_ls.analysis.table import row
from grammar_ls.model.grammar import Body
from grammar_ls.parsing.outcome import Outcome
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import END


def parse_predictively(sets: Sets, start: str, tokens: Sequence[str], budget: Budget) -> Outcome:
    """The grammar must have no left recursion. At a conflict the parser is greedy, as a generated
    one is. An explicit `$` in the grammar can take the last token, once."""
    rules, last = sets.grammar.rules, len(tokens) - 1
    table: dict[str, dict[str, tuple[int, Body]]] = {}
    stack, derivation, at, token = [start], [], 0, tokens[0]
    # FOLLOW lets a rule vanish on a token that this context rejects, so what it offered is kept.
    passed: list[str] = []
    while stack:
        top = stack.pop()
        if top == token and at <= last:
            at += 1
            token, passed = tokens[min(at, last)], []
            continue
        if top in rules and top not in table:
            table[top] = _greedy_row(sets, top)
        if top not in rules or token not in table[top]:
            stack.append(top)
            break
        budget.spend()
        index, body = table[top][token]
        passed.append(top)
        derivation.append(index)
        stack += body
    if not stack and token == END:
        return Outcome((derivation,))
    expected = sets.first_of([*stack[::-1], END])
    for name in passed:
        expected |= sets.first[name]
    return Outcome((), min(at, last), tuple(sets.terminals(expected)), derivation)


def _greedy_row(sets: Sets, name: str) -> dict[str, tuple[int, Body]]:
    """For each token, the first body that can begin with it, or else the first that is nullable.

    Each comes with its index, and reversed for the stack.
    """
    bodies, chosen = sets.grammar.rules[name].bodies, {}
    for (token,), indexes in row(sets, name).items():
        beginners = (i for i in indexes if sets.first_of(bodies[i]) & sets.first[token])
        index = next(beginners, indexes[0])
        chosen[token] = index, bodies[index][::-1]
    return chosen
