"""The grammar that LR methods work on: numbered productions, under a new start rule.

It differs from the user's in three ways. `S' → S $` comes first. Loops recurse on the left, as in
`x* → x* x | ε` and `x+ → x+ x | x`. Rules that no sentence uses are left out, as Yacc leaves them.
"""

from collections.abc import Container, Iterator
from typing import NamedTuple

from grammar_ls.analysis.sets import Sets
from grammar_ls.analysis.shortest import Shortest
from grammar_ls.model.grammar import Body, Grammar, Nonterminal
from grammar_ls.support.graphs import reachable
from grammar_ls.support.lazy import lazy
from grammar_ls.syntax.rules import END, is_terminal


class NoSentence(ValueError):
    """No start symbol derives a sentence, so there is nothing to build an automaton of."""


class Production(NamedTuple):
    head: str
    body: Body
    origin: tuple[str, int] | None
    """The nonterminal and alternative of the user's grammar that it stands for, if any."""
    repeats: bool = False
    """Whether it adds one more round to a loop, and so begins with its own head."""
    operator: tuple[int, ...] = ()
    """If its last symbol but one is an operator that was written out, the derivation of that."""


class Item(NamedTuple):
    production: int
    dot: int


class Augmented:
    def __init__(self, original: Grammar, operators: Container[str] = ()) -> None:
        """`E → E Op E` becomes a production for each terminal of Op, if one is in `operators`."""
        self.original = original
        productive = Sets(original).productive
        self.starts = tuple(start for start in original.starts if start in productive)
        """The user's start symbols. Production i and state i belong to start symbol i."""
        if not self.starts:
            raise NoSentence("the start symbol derives no sentence, so there is no LR automaton")
        useful = _useful(original, productive, self.starts, operators)
        accepting = list(_accepting(original, useful, self.starts))
        heads = tuple(production.head for production in accepting)
        self.productions = accepting + [p for p in useful if p.head not in heads]
        self.alternatives: dict[str, list[int]] = {}
        """For each nonterminal, the numbers of its productions."""
        for number, production in enumerate(self.productions):
            self.alternatives.setdefault(production.head, []).append(number)
        self.grammar = Grammar.of(map(self._nonterminal, self.alternatives), heads)
        self.sets = Sets(self.grammar)

    def _nonterminal(self, name: str) -> Nonterminal:
        bodies = tuple(self.productions[number].body for number in self.alternatives[name])
        if rule := self.original.rules.get(name):
            return Nonterminal(name, rule.owner, rule.kind, bodies, ())
        return Nonterminal(name, name, "rule", bodies, ())

    @lazy
    def shortest(self) -> Shortest:
        return Shortest(self.sets)

    @lazy
    def left_out(self) -> list[str]:
        """The user's rules that no sentence uses."""
        return [name for name in self.original.names if name not in self.alternatives]

    def is_accepting(self, production: int) -> bool:
        """Whether it is the `S' → S $` of a start symbol."""
        return production < len(self.starts)

    def head(self, item: Item) -> str:
        return self.productions[item.production].head

    def before(self, item: Item) -> Body:
        return self.productions[item.production].body[: item.dot]

    def after(self, item: Item) -> Body:
        return self.productions[item.production].body[item.dot :]

    def completed(self, production: int) -> Item:
        return Item(production, len(self.productions[production].body))


def repeated_group(grammar: Grammar, name: str) -> str | None:
    """The helper for the `x` of `x+`, if `name` is the helper of such a group."""
    rule = grammar.rules[name]
    if rule.kind != "sequence" or len(rule.bodies[0]) != 2:
        return None
    once, rest = rule.bodies[0]
    return once if once != rest else None  # `2 * x` has the same helper twice.


def _lowered(grammar: Grammar, name: str) -> Iterator[Production]:
    rule = grammar.rules[name]
    if once := repeated_group(grammar, name):
        for index, body in enumerate(grammar.rules[once].bodies):
            yield Production(name, (name, *body), (once, index), repeats=True)
        for index, body in enumerate(grammar.rules[once].bodies):
            yield Production(name, body, (once, index))
        return
    for index, body in enumerate(rule.bodies):
        if rule.kind == "loop" and body:
            yield Production(name, (name, *body[:-1]), (name, index), repeats=True)
        else:
            yield Production(name, body, (name, index))


def _single_terminals(grammar: Grammar, name: str) -> list[tuple[str, tuple[int, ...]]]:
    """Those that a symbol derives, each with its derivation, if it derives nothing else."""
    found, seen = [], set()
    todo: list[tuple[str, tuple[int, ...]]] = [(name, ())]
    while todo:
        symbol, derivation = todo.pop()
        if is_terminal(symbol):
            found.append((symbol, derivation))
            continue
        bodies = grammar.rules[symbol].bodies
        if symbol in seen or any(len(body) != 1 for body in bodies):
            return []
        seen.add(symbol)
        todo += reversed([(body[0], (*derivation, i)) for i, body in enumerate(bodies)])
    return found


def _written_out(
    grammar: Grammar, production: Production, operators: Container[str]
) -> list[Production]:
    body = production.body
    if len(body) < 2 or is_terminal(body[-1]) or is_terminal(body[-2]):
        return [production]
    choices = _single_terminals(grammar, body[-2])
    if not any(terminal in operators for terminal, _ in choices):
        return [production]
    return [
        production._replace(body=(*body[:-2], terminal, body[-1]), operator=derivation)
        for terminal, derivation in choices
    ]


def _useful(
    grammar: Grammar, productive: set[str], starts: tuple[str, ...], operators: Container[str]
) -> list[Production]:
    kept: dict[str, list[Production]] = {}
    for name in grammar.rules:
        kept[name] = [
            production
            for lowered in _lowered(grammar, name)
            for production in _written_out(grammar, lowered, operators)
            if all(is_terminal(symbol) or symbol in productive for symbol in production.body)
        ]
    used = reachable(starts, lambda name: (s for p in kept[name] for s in p.body if s in kept))
    return [production for name in kept if name in used for production in kept[name]]


def _accepting(
    grammar: Grammar, productions: list[Production], starts: tuple[str, ...]
) -> Iterator[Production]:
    """A user's own `S → E $` serves as it is, as in the textbooks that write one."""
    taken = set(grammar.rules)
    used = {symbol for production in productions for symbol in production.body}
    for start in starts:
        own = [production for production in productions if production.head == start]
        if len(own) == 1 and own[0].body[-1:] == (END,) and start not in used:
            yield own[0]
            continue
        name = start + "'"
        while name in taken:
            name += "'"
        taken.add(name)
        yield Production(name, (start, END), None)
