"""The sentences of a grammar, length by length: for samples, and to compare two languages."""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count, islice, product
from typing import NamedTuple

from grammar_ls.analysis.end_of_input import language_of
from grammar_ls.analysis.sets import Sets
from grammar_ls.analysis.shortest import Sentence, Shortest
from grammar_ls.model.grammar import Body, Grammar
from grammar_ls.support.graphs import components
from grammar_ls.support.limits import MAX_EXAMPLE_TOKENS, Budget, LimitExceeded

MAX_STEPS = 4_000_000
_BOUND = f"the search reached its limit of {MAX_STEPS:,} steps"


class Difference(NamedTuple):
    sentence: Sentence | None
    in_first: bool
    checked_length: int
    """The languages agree on all shorter sentences, and with no `sentence` on this length too."""


class Alphabet:
    """Gives each terminal one character, since strings join and hash far faster than tuples."""

    def __init__(self, *grammars: Grammar) -> None:
        self._terminals = list(dict.fromkeys(t for g in grammars for t in g.terminals))
        self.letters = {terminal: chr(i) for i, terminal in enumerate(self._terminals)}

    def sentence(self, word: str) -> Sentence:
        return tuple(self._terminals[ord(letter)] for letter in word)


def sample(grammar: Grammar, number: int) -> Iterator[Sentence]:
    """Up to `number` different sentences, shortest first."""
    grammar = language_of(grammar, grammar.starts[0])
    alphabet = Alphabet(grammar)
    language = _Language(grammar, alphabet, Budget(MAX_STEPS, _BOUND), number)
    if language.shortest_length > MAX_EXAMPLE_TOKENS:
        raise LimitExceeded(f"no sentence is within the limit of {MAX_EXAMPLE_TOKENS} tokens")
    lengths = islice(language.by_length(), MAX_EXAMPLE_TOKENS + 1)
    return islice((alphabet.sentence(word) for words in lengths for word in sorted(words)), number)


def shortest_difference(one: Grammar, other: Grammar, max_length: int, steps: int) -> Difference:
    """A shortest sentence in just one language, up to `max_length` or as far as the steps go.

    Both grammars come from `language_of`.
    """
    alphabet, budget, checked = Alphabet(one, other), Budget(steps, _BOUND), -1
    first, second = (_Language(g, alphabet, budget, None).by_length() for g in (one, other))
    empty = [not Sets(g).nullable.isdisjoint(g.starts) for g in (one, other)]
    if empty[0] != empty[1]:
        return Difference((), empty[0], 0)
    try:
        for length in range(max_length + 1):
            left, right = next(first), next(second)
            if difference := left.keys() ^ right.keys():
                word = min(difference)
                return Difference(alphabet.sentence(word), word in left, length)
            checked = length
    except LimitExceeded:
        return Difference(None, False, max(0, checked))
    return Difference(None, False, checked)


_Words = dict[str, None]
"""A set with a fixed order."""


class _Language:
    """Round n finds each nonterminal's longest strings that a sentence of n tokens can use."""

    def __init__(
        self, grammar: Grammar, alphabet: Alphabet, budget: Budget, cap: int | None
    ) -> None:
        self._shortest = Shortest(Sets(grammar))
        self._grammar, self._budget, self._cap = self._shortest.grammar, budget, cap
        self._words = {t: {1: {letter: None}} for t, letter in alphabet.letters.items()}
        self._words.update({name: {} for name in self._grammar.rules})
        self.shortest_length = self._shortest.length(self._grammar.starts)

    def by_length(self) -> Iterator[_Words]:
        margins, order = self._margins()
        rules, lengths = self._grammar.rules, self._shortest.lengths
        for total in count():
            for component in order:
                length, growing = total - margins[component[0]], True
                self._budget.spend()
                while growing and length >= lengths[component[0]]:
                    growing = False
                    for name in component:
                        for body in rules[name].bodies:
                            growing |= self._add(name, length, self._derive(body, length))
                    if len(component) == 1:
                        break
            starts = self._grammar.starts
            yield self._words[starts[0]].get(total, {}) if starts else {}

    def _margins(self) -> tuple[dict[str, int], list[list[str]]]:
        """The fewest tokens around each nonterminal, and an order in which one round can go."""
        rules, lengths = self._grammar.rules, self._shortest.lengths
        margins: dict[str, int] = {}
        edges: dict[str, list[tuple[int, str]]] = {}
        heap = [(0, start) for start in self._grammar.starts]
        while heap:
            margin, name = heappop(heap)
            if name not in margins:
                margins[name] = margin
                edges[name] = []
                for body in rules[name].bodies:
                    whole = margin + self._shortest.length(body)
                    edges[name] += [(whole - lengths[s], s) for s in body if s in rules]
                for edge in edges[name]:
                    heappush(heap, edge)
        same_round = {
            n: [s for margin, s in out if margin == margins[s]] for n, out in edges.items()
        }
        return margins, components(same_round)

    def _add(self, name: str, length: int, words: _Words) -> bool:
        if not words:
            return False
        known = self._words[name].setdefault(length, {})
        size = len(known)
        if self._cap is None or size < self._cap:
            known.update(words)
        return len(known) > size

    def _derive(self, body: Body, length: int) -> _Words:
        # Bit n of fits[i] says that body[i:] has a string of n tokens.
        fits = [1]
        for symbol in reversed(body):
            self._budget.spend(1 + len(self._words[symbol]) // 4)
            bits = 0
            for size in self._words[symbol]:
                bits |= fits[-1] << size
            fits.append(bits & ((2 << length) - 1))
        if not fits.pop() >> length:
            return {}
        heads: dict[int, _Words] = {0: {"": None}}
        for symbol in body:
            rest, longer = fits.pop(), dict[int, _Words]()
            for (done, left), (size, right) in product(heads.items(), self._words[symbol].items()):
                if done + size <= length and rest >> (length - done - size) & 1:
                    self._budget.spend(min(len(left) * len(right), self._cap or MAX_STEPS + 1))
                    joined = islice((a + b for a in left for b in right), self._cap)
                    longer.setdefault(done + size, {}).update(dict.fromkeys(joined))
            heads = longer
        return heads[length]
