"""The terminals that come in pairs. Recovery skips a pair, and all inside it, as one piece."""

from grammar_ls.model.grammar import Body, Grammar
from grammar_ls.support.graphs import components
from grammar_ls.syntax.rules import END, is_terminal


def brackets(grammar: Grammar) -> dict[str, str]:
    """For each opener its closer. They balance in every body, and somewhere they can nest."""
    order = components({name: rule.uses for name, rule in grammar.rules.items()})
    recursion = {name: number for number, component in enumerate(order) for name in component}
    pairs: dict[str, str] = {}
    for closer in grammar.terminals:
        steps = grammar.occurrences[closer]
        if closer == END or closer in pairs or not steps:
            continue
        befores = [grammar.body_at(step)[: step.position] for step in steps]
        openers = _openers(grammar, closer, befores)
        if pairs.keys().isdisjoint(openers) and set(openers).isdisjoint(pairs.values()):
            for step, before, opener in zip(steps, befores, openers, strict=False):
                inside = before[before.index(opener) :]
                if any(recursion.get(symbol) == recursion[step.name] for symbol in inside):
                    pairs.update(dict.fromkeys(openers, closer))
    return pairs


def _openers(grammar: Grammar, closer: str, befores: list[Body]) -> list[str]:
    """One for each use of `closer`, or none. In `if C then S end`, `then` and `if` are tried."""
    candidates = [
        [s for s in before if is_terminal(s) and s != closer and _is_closed(grammar, s, closer)]
        for before in befores
    ]
    if not all(candidates):
        return []
    for side in -1, 0:
        openers = [found[side] for found in candidates]
        if sum(len(grammar.occurrences[opener]) for opener in set(openers)) == len(befores):
            return openers
    return []


def _is_closed(grammar: Grammar, opener: str, closer: str) -> bool:
    steps = grammar.occurrences[opener]
    return all(closer in grammar.body_at(step)[step.position :] for step in steps)
