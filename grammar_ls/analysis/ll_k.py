"""FIRST_k, FOLLOW_k, and the two verdicts for k tokens of lookahead.

A strong LL(k) parser chooses by the next k tokens alone. An LL(k) parser also knows what it has
yet to read. From k = 2 on, the second can do more.
"""

from collections import deque
from collections.abc import Iterable, Set
from typing import TypeAlias

from grammar_ls.analysis.shortest import Sentence
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.grammar import Body
from grammar_ls.support.graphs import components, reachable
from grammar_ls.support.lazy import lazy
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import END

MAX_K = 10
MAX_STRINGS = 5_000_000
"""How many lookahead strings may be built in all."""

Strings: TypeAlias = Set[Sentence]
_EMPTY: Strings = frozenset({()})


class LookaheadSets:
    """A string is shorter than k only if the sentence ends there, or in FOLLOW_k with `$`."""

    def __init__(self, analysis: Analysis, k: int, budget: Budget | None = None) -> None:
        self.analysis, self.k, self._rules = analysis, k, analysis.grammar.rules
        self._budget = budget or Budget(
            MAX_STRINGS,
            f"the sets for k = {k} outgrow the limit of {MAX_STRINGS:,} lookahead strings; "
            "try a smaller k",
        )

    def _join(self, heads: Strings, tails: Strings) -> set[Sentence]:
        joined: set[Sentence] = set()
        cut: dict[int, Strings] = {}
        self._budget.spend(1 + len(heads))
        for head in heads:
            room = self.k - len(head)
            if not room or head[-1:] == (END,):
                joined.add(head)
                continue
            if room not in cut:
                self._budget.spend(len(tails))
                cut[room] = {tail[:room] for tail in tails}
            self._budget.spend(len(cut[room]))
            joined.update([head + tail for tail in cut[room]])
        return joined

    def _first_of(self, body: Iterable[str], first: dict[str, set[Sentence]]) -> Strings:
        strings = _EMPTY
        for symbol in body:
            strings = self._join(strings, first.get(symbol, {(symbol,)}))
            if all(len(string) == self.k for string in strings):
                break
        return strings

    @lazy
    def first(self) -> dict[str, set[Sentence]]:
        rules, occurrences = self._rules, self.analysis.grammar.occurrences
        first: dict[str, set[Sentence]] = {name: set() for name in rules}
        for component in components({name: rule.uses for name, rule in rules.items()}):
            members = set(component)
            todo = deque((n, i) for n in reversed(component) for i in range(len(rules[n].bodies)))
            queued = set(todo)
            while todo:
                name, i = todo.popleft()
                queued.remove((name, i))
                strings = self._first_of(rules[name].bodies[i], first)
                if not strings <= first[name]:
                    first[name] |= strings
                    for user, j, _ in occurrences[name]:
                        if user in members and (user, j) not in queued:
                            queued.add((user, j))
                            todo.append((user, j))
        return first

    def predict(self, body: Body, context: Strings) -> Strings:
        return self._join(self._first_of(body, self.first), context)

    @lazy
    def _rests(self) -> dict[str, list[tuple[str, Strings]]]:
        """For each nonterminal, those in its bodies, with FIRST_k of what comes after each."""
        rests: dict[str, list[tuple[str, Strings]]] = {name: [] for name in self._rules}
        for name, rule in self._rules.items():
            for body in rule.bodies:
                after = _EMPTY
                for position in reversed(range(len(body))):
                    if (symbol := body[position]) in rests:
                        rests[name].append((symbol, after))
                    if position:
                        after = self._join(self.first.get(symbol, {(symbol,)}), after)
        return rests

    @lazy
    def follow(self) -> dict[str, set[Sentence]]:
        follow: dict[str, set[Sentence]] = {name: set() for name in self._rules}
        # Only what is new in a set is passed on.
        news: dict[str, set[Sentence]] = {name: set() for name in self._rules}
        for start in self.analysis.grammar.starts:
            if not self.analysis.grammar.ends_itself(start):
                follow[start], news[start] = {(END,)}, {(END,)}
        todo = deque(news)
        while todo:
            name = todo.popleft()
            context = news.pop(name)
            for symbol, after in self._rests[name]:
                if new := self._join(after, context) - follow[symbol]:
                    follow[symbol] |= new
                    if symbol not in news:
                        todo.append(symbol)
                    news.setdefault(symbol, set()).update(new)
        return follow

    def _decides(self, name: str, context: Strings) -> bool:
        bodies = self._rules[name].bodies
        sets = [self.predict(body, context) for body in bodies]
        disjoint = sum(map(len, sets)) == len(set().union(*sets))
        return disjoint and sum(map(self.analysis.is_nullable, bodies)) < 2

    @lazy
    def undecided(self) -> list[str]:
        """The nonterminals that keep the grammar from being strong LL(k)."""
        contested = [name for name in self._rules if name in self.analysis.contested]
        if self.k == 1:
            return contested
        return [n for n in contested if not self._decides(n, self.follow[n])]

    @lazy
    def is_strong(self) -> bool:
        return not self.analysis.recursive and not self.undecided

    @lazy
    def is_ll_k(self) -> bool:
        """Aho and Ullman's test: each nonterminal must decide in each context that it can have."""
        analysis, grammar = self.analysis, self.analysis.grammar
        if self.is_strong or self.k == 1 or analysis.recursive:
            return self.is_strong
        undecided = set(self.undecided)
        if not undecided <= analysis.reachable:
            return False
        above = reachable(undecided, lambda name: (s.name for s in grammar.occurrences[name]))
        todo = deque((start, frozenset[Sentence]({(END,)})) for start in grammar.starts)
        seen = set(todo)
        while todo:
            name, context = todo.popleft()
            if name in undecided and not self._decides(name, context):
                return False
            for symbol, after in self._rests[name]:
                if symbol in above:
                    state = (symbol, frozenset(self._join(after, context)))
                    if state not in seen:
                        seen.add(state)
                        todo.append(state)
        return True
