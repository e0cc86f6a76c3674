"""`$` is the end of input, so a sentence has it once at most, and nothing after it."""

from collections.abc import Iterator

from grammar_ls.analysis.sets import Sets
from grammar_ls.model.grammar import Body, Grammar, Nonterminal
from grammar_ls.support.graphs import reachable
from grammar_ls.syntax.rules import END

_START = "\0start"


def language_of(grammar: Grammar, start: str) -> Grammar:
    """A grammar with no `$` for the sentences of one start symbol."""
    holders = [name for name, rule in grammar.rules.items() if END in rule.terminals]
    if not holders:
        return Grammar(grammar.rules, (start,))
    sets = Sets(grammar)
    ending = reachable(holders, sets.edition.users)

    def ended(body: Body) -> Iterator[Body]:
        """The ways for a body to reach the end of input."""
        for position, symbol in enumerate(body):
            if (symbol == END or symbol in ending) and sets.is_nullable(body[position + 1 :]):
                yield body[:position] if symbol == END else (*body[:position], _ended(symbol))
            if symbol == END:
                return

    rules = {_START: [(start,), *ended((start,))]}
    for name, rule in grammar.rules.items():
        rules[name] = [body for body in rule.bodies if END not in body]
        if name in ending:
            rules[_ended(name)] = [way for body in rule.bodies for way in ended(body)]
    plain = (Nonterminal(name, name, "rule", tuple(bodies), ()) for name, bodies in rules.items())
    return Grammar.of(plain, (_START,))


def _ended(name: str) -> str:
    return f"{name}\0{END}"
