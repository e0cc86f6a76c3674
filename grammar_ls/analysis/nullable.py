"""Which nonterminals derive the empty string, and which derive any sentence at all."""

from collections import defaultdict
from collections.abc import Iterable

from grammar_ls.model.grammar import Body, Grammar


def nullable(grammar: Grammar) -> set[str]:
    """A nonterminal is nullable if one of its bodies holds nullable nonterminals alone."""
    rules = reversed(list(grammar.rules.values()))
    return _closure([(r.name, r.without_terminals) for r in rules if r.without_terminals])


def productive(grammar: Grammar) -> set[str]:
    """A nonterminal is productive if all the nonterminals in one of its bodies are."""
    return _closure([(rule.name, rule.needs) for rule in reversed(list(grammar.rules.values()))])


def _closure(rules: Iterable[tuple[str, tuple[Body, ...]]]) -> set[str]:
    """The least set with every name that has a body wholly in the set, in linear time.

    Each body waits for one symbol at a time, and goes on from there when that one is proven.
    Grammars are mostly written top-down, so giving the last rule first leaves less to wait for.
    """
    proven: set[str] = set()
    waiting: defaultdict[str, list[tuple[str, Iterable[str]]]] = defaultdict(list)
    for name, bodies in rules:
        for body in bodies:
            for symbol in body:
                if symbol not in proven:
                    waiting[symbol].append((name, body))
                    break
            else:
                proven.add(name)
                break
    todo = list(proven.intersection(waiting))
    while todo:
        for name, symbols in waiting.pop(todo.pop(), ()):
            if name not in proven:
                rest = iter(symbols)
                for symbol in rest:
                    if symbol not in proven:
                        waiting[symbol].append((name, rest))
                        break
                else:
                    proven.add(name)
                    todo.append(name)
    return proven
