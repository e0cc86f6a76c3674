"""Earley's parser, for any grammar, with up to two derivations of an accepted input.

It is written here because it has to work under a step budget and without recursion. It predicts
and completes only what the next token allows. Where a chain of right recursion would be completed
link by link, it goes straight to the top, after Joop Leo (1991), so that lists take linear time.
"""

from collections.abc import Sequence
from itertools import chain, takewhile
from typing import TypeAlias

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.parsing.outcome import Derivation, Outcome
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import END

Item: TypeAlias = tuple[str, int, int, int]
"""An Earley item: a nonterminal, the index of its body, the place of the dot, and its origin."""
Phrase: TypeAlias = tuple[str, int]
"""A nonterminal, and where it began."""
_ANY = -1
_MAX_DEVIATIONS = 20


class _Column:
    """The items that end at one position. Only two ways to each are kept."""

    def __init__(self, kernel: list[Item], position: int) -> None:
        self.kernel = kernel
        self.links: dict[Item, list[int]] = {item: [position - 1] for item in kernel}
        """Where the symbol before the dot began."""
        self.waiting: dict[str, list[Item]] = {}
        self.completed: dict[Phrase, list[int]] = {}
        """The bodies by which a nonterminal reaches from an origin to here."""
        self.skipped: dict[Phrase, list[Phrase]] = {}
        """For the top of a chain, the phrases that led to it with the links between left out."""

    def link(self, item: Item, middle: int, is_greedy: bool) -> bool:
        """Note one way to `item`. True if it is the first."""
        ways = self.links.setdefault(item, [])
        if is_greedy and ways and middle > ways[0]:
            ways[:] = [middle, ways[0]]
        elif len(ways) < 2:
            ways.append(middle)
            return len(ways) == 1
        return False

    def complete(self, phrase: Phrase, index: int) -> bool:
        """Note one body for `phrase`. True if it is the first."""
        ways = self.completed.setdefault(phrase, [])
        if len(ways) < 2:
            ways.append(index)
            return len(ways) == 1
        return False


class _Chart:
    def __init__(self, sets: Analysis, start: str, budget: Budget) -> None:
        self.sets, self.rules, self.start, self.budget = sets, sets.grammar.rules, start, budget
        self.columns: list[_Column] = []
        self._predictions: dict[tuple[str, int], list[int]] = {}
        self._tops: dict[Phrase, Phrase] = {}
        # The later a symbol begins, the more those before it have read, as a greedy parser's do.
        # With left recursion a rule may derive itself, and only the first way is sure to be finite.
        self._is_greedy = not sets.recursive

    def _only_parent(self, phrase: Phrase) -> Item | None:
        """The one item that waits for `phrase`, if `phrase` is its last symbol."""
        name, origin = phrase
        waiting = self.columns[origin].waiting[name]
        if len(waiting) != 1 or phrase == (self.start, 0) or name in self.sets.recursive:
            return None
        parent, index, dot, _ = waiting[0]
        return waiting[0] if dot + 1 == len(self.rules[parent].bodies[index]) else None

    def _top(self, phrase: Phrase) -> Phrase:
        """The last phrase on the way up that has an only parent; `phrase` if it has none."""
        path: list[Phrase] = []
        while phrase not in self._tops and (parent := self._only_parent(phrase)):
            path.append(phrase)
            name, _, _, origin = parent
            phrase = (name, origin)
        top = self._tops.get(phrase, path[-1] if path else phrase)
        self._tops.update(dict.fromkeys(path, top))
        return top

    def _fill_in(self, column: _Column, top: Phrase) -> None:
        """Make the links of the chains that were skipped on the way to `top`."""
        for phrase in column.skipped.pop(top, ()):
            while phrase != top and (parent := self._only_parent(phrase)):
                self.budget.spend()
                name, index, dot, origin = parent
                is_new = column.link((name, index, dot + 1, origin), phrase[1], self._is_greedy)
                phrase = (name, origin)
                if not (is_new and column.complete(phrase, index)):
                    break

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
        column = _Column(kernel, here)
        self.columns.append(column)
        waiting, completed = column.waiting, column.completed
        todo = list(kernel)
        at_end = lookahead & self.sets.first[END]

        def expect(symbol: str) -> None:
            waiting[symbol] = []
            if symbol in rules:
                todo.extend([(symbol, i, 0, here) for i in self._predict(symbol, lookahead)])

        def advance(item: Item, middle: int) -> None:
            self.budget.spend()
            name, index, dot, origin = item
            moved = (name, index, dot + 1, origin)
            if column.link(moved, middle, self._is_greedy):
                todo.append(moved)

        def finish(phrase: Phrase, index: int) -> None:
            if not column.complete(phrase, index):
                return
            top = self._top(phrase) if phrase[1] < here else phrase
            is_first = top not in column.skipped and (top == phrase or top not in completed)
            if top != phrase:
                column.skipped.setdefault(top, []).append(phrase)
            if is_first:
                for parent in self.columns[top[1]].waiting[top[0]]:
                    advance(parent, top[1])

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
            elif at_end or self.sets.follow[name] & lookahead:
                finish((name, origin), index)
        return column

    def derivation(self, end: int, deviation: int | None = None) -> Derivation | None:
        """The first ways found, which form a finite tree. With a `deviation`, the second way is
        taken at the place of that number among those that have one, if there are so many."""
        places = 0

        def chosen(ways: list[int]) -> int:
            nonlocal places
            if len(ways) < 2:
                return ways[0]
            places += 1
            return ways[1] if places - 1 == deviation else ways[0]

        derivation, todo = [], [(self.start, 0, end)]
        while todo:
            self.budget.spend()
            name, origin, end = todo.pop()
            self._fill_in(self.columns[end], (name, origin))
            index = chosen(self.columns[end].completed[name, origin])
            derivation.append(index)
            body = self.rules[name].bodies[index]
            for dot in range(len(body), 0, -1):
                middle = chosen(self.columns[end].links[name, index, dot, origin])
                if body[dot - 1] in self.rules:
                    todo.append((body[dot - 1], middle, end))
                end = middle
        return derivation if deviation is None or deviation < places else None

    def derivations(self, ends: list[int]) -> tuple[Derivation, ...]:
        """One, and another if one is found whose tree differs. `a? a?` has just one for `a`."""
        first, *others = [found for end in ends if (found := self.derivation(end))]
        deviations = (self.derivation(ends[0], number) for number in range(_MAX_DEVIATIONS))
        for other in chain(others, takewhile(bool, deviations)):
            if other and self._outline(other) != self._outline(first):
                return first, other
        return (first,)

    def _outline(self, derivation: Derivation) -> list[str]:
        """The symbols of the tree in order, with an empty string where a node ends."""
        outline, stack, choices = [], [self.start], iter(derivation)
        while stack:
            symbol = stack.pop()
            if symbol not in self.rules:
                outline.append(symbol)
                continue
            if self.rules[symbol].kind == "rule":
                outline.append(symbol)
                stack.append("")
            stack += reversed(self.rules[symbol].bodies[next(choices)])
        return outline


def _filled(
    sets: Analysis, start: str, tokens: Sequence[str], budget: Budget
) -> tuple[_Chart, list[int]]:
    """The chart, and the columns in which a sentence ends."""
    chart, kernel = _Chart(sets, start, budget), list[Item]()
    for token in (*tokens, END):
        column = chart.add_column(kernel, sets.first.get(token, 0))
        scanned = column.waiting.get(token, ())
        kernel = [(name, index, dot + 1, origin) for name, index, dot, origin in scanned]
        if not kernel:
            break
    last = len(tokens) - 1
    ends = range(last, len(chart.columns)) if tokens[last] == END else ()
    return chart, [end for end in ends if (start, 0) in chart.columns[end].completed]


def recognises(sets: Analysis, start: str, tokens: Sequence[str], budget: Budget) -> bool:
    """`parse_generally`, for a caller that needs no tree."""
    return bool(_filled(sets, start, tokens, budget)[1])


def parse_generally(sets: Analysis, start: str, tokens: Sequence[str], budget: Budget) -> Outcome:
    """`tokens` ends with `$`, which an explicit `$` in the grammar can take, once."""
    chart, accepting = _filled(sets, start, tokens, budget)
    if accepting:
        return Outcome(chart.derivations(accepting))
    stopped_at = min(len(chart.columns), len(tokens)) - 1
    kernel = chart.columns[stopped_at].kernel
    del chart.columns[stopped_at:]
    column = chart.add_column(kernel, _ANY)
    expected = sum(sets.first[symbol] for symbol in column.waiting if symbol not in chart.rules)
    if (start, 0) in column.completed:
        expected |= sets.first[END]
    return Outcome((), stopped_at, tuple(sets.terminals(expected)))
