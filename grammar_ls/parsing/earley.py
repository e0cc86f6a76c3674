"""Earley's parser, for any grammar, with up to two derivations of an accepted input.

It is written here because it has to work under a step budget and without recursion. It predicts
and completes only what the next token allows, which keeps right recursion linear.
"""

from collections.abc import Sequence
from typing import TypeAlias

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.parsing.outcome import Derivation, Outcome
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import END

Item: TypeAlias = tuple[str, int, int, int]
"""A nonterminal, the index of its body, the place of the dot, and where it began."""
_ANY = -1


class _Column:
    """The items that end at one position. Only two ways to each are kept."""

    def __init__(self, kernel: list[Item], position: int) -> None:
        self.kernel = kernel
        self.links: dict[Item, list[int]] = {item: [position - 1] for item in kernel}
        """Where the symbol before the dot began."""
        self.waiting: dict[str, list[Item]] = {}
        self.completed: dict[tuple[str, int], list[int]] = {}
        """The bodies by which a nonterminal reaches from an origin to here."""


class _Chart:
    def __init__(self, sets: Analysis, start: str, budget: Budget) -> None:
        self.sets, self.rules, self.start, self.budget = sets, sets.grammar.rules, start, budget
        self.columns: list[_Column] = []
        self._predictions: dict[tuple[str, int], list[int]] = {}

    def _predict(self, name: str, lookahead: int) -> list[int]:
        if (name, lookahead) not in self._predictions:
            bodies, sets = self.rules[name].bodies, self.sets
            self.budget.spend(len(bodies))
            self._predictions[name, lookahead] = [
                i
                for i, b in enumerate(bodies)
                if sets.first_of(b) & lookahead or sets.is_nullable(b)
            ]
        return self._predictions[name, lookahead]

    def add_column(self, kernel: list[Item], lookahead: int) -> _Column:
        here, rules = len(self.columns), self.rules
        self.columns.append(column := _Column(kernel, here))
        links, waiting, completed = column.links, column.waiting, column.completed
        todo = list(kernel)
        at_end = lookahead & self.sets.first[END]
        # The later a symbol begins, the more those before it have read, as a greedy parser's do.
        # With left recursion a rule may derive itself, and only the first way is sure to be finite.
        is_greedy = not self.sets.recursive

        def expect(symbol: str) -> None:
            waiting[symbol] = []
            if symbol in rules:
                todo.extend([(symbol, i, 0, here) for i in self._predict(symbol, lookahead)])

        def advance(item: Item, middle: int) -> None:
            self.budget.spend()
            moved = (item[0], item[1], item[2] + 1, item[3])
            if moved not in links:
                links[moved] = [middle]
                todo.append(moved)
            elif is_greedy and middle > links[moved][0]:
                links[moved] = [middle, links[moved][0]]
            elif len(links[moved]) < 2:
                links[moved].append(middle)

        if not here:
            expect(self.start)
        for item in todo:
            self.budget.spend()
            name, index, dot, origin = item
            body = rules[name].bodies[index]
            if dot < len(body):
                if body[dot] not in waiting:
                    expect(body[dot])
                waiting[body[dot]].append(item)
                if (body[dot], here) in completed:
                    advance(item, here)
            elif (name, origin) in completed:
                completed[name, origin][1:] = completed[name, origin][1:] or [index]
            elif at_end or self.sets.follow[name] & lookahead:
                completed[name, origin] = [index]
                for parent in self.columns[origin].waiting[name]:
                    advance(parent, origin)
        return column

    def derivation(self, end: int, deviate: bool) -> Derivation | None:
        """The first ways found, which form a finite tree. With `deviate`, the second way is taken
        at the first place that has one, and there is no result if none has."""
        derivation, todo = [], [(self.start, 0, end)]
        while todo:
            self.budget.spend()
            name, origin, end = todo.pop()
            ways = self.columns[end].completed[name, origin]
            index, deviate = ways[-deviate], deviate and len(ways) < 2
            derivation.append(index)
            body = self.rules[name].bodies[index]
            for dot in range(len(body), 0, -1):
                ways = self.columns[end].links[name, index, dot, origin]
                middle, deviate = ways[-deviate], deviate and len(ways) < 2
                if body[dot - 1] in self.rules:
                    todo.append((body[dot - 1], middle, end))
                end = middle
        return None if deviate else derivation


def parse_generally(sets: Analysis, start: str, tokens: Sequence[str], budget: Budget) -> Outcome:
    """`tokens` ends with `$`, which an explicit `$` in the grammar can take, once."""
    chart, kernel = _Chart(sets, start, budget), list[Item]()
    for token in (*tokens, END):
        column = chart.add_column(kernel, sets.first.get(token, 0))
        if not (kernel := [(n, i, d + 1, o) for n, i, d, o in column.waiting.get(token, ())]):
            break
    last = len(tokens) - 1
    ends = range(last, len(chart.columns)) if tokens[last] == END else ()
    derivations = [
        derivation
        for end in ends
        if (start, 0) in chart.columns[end].completed
        for deviate in (False, True)
        if (derivation := chart.derivation(end, deviate))
    ]
    if derivations:
        return Outcome(tuple(derivations[:2]))
    stopped_at = min(len(chart.columns) - 1, last)
    kernel = chart.columns[stopped_at].kernel
    del chart.columns[stopped_at:]
    column = chart.add_column(kernel, _ANY)
    expected = sum(sets.first[symbol] for symbol in column.waiting if symbol not in chart.rules)
    expected |= sets.first[END] if (start, 0) in column.completed else 0
    return Outcome((), stopped_at, tuple(sets.terminals(expected)))
