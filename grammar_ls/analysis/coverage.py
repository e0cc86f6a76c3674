"""Sentences that between them use every part of a grammar, however long they have to be."""

from collections.abc import Iterable, Iterator
from random import Random
from typing import NamedTuple

from grammar_ls.analysis.shortest import Sentence, Shortest
from grammar_ls.model.grammar import Body, Slot
from grammar_ls.support.limits import MAX_EXAMPLE_TOKENS, Budget

_MOST_EXPANSIONS = 40


class Production(NamedTuple):
    name: str
    body: Body


class Coverage:
    """Each method gives nothing for a sentence that would be past the limit on examples."""

    def __init__(self, shortest: Shortest) -> None:
        self._shortest, self._rules = shortest, shortest.grammar.rules
        self.productions = [
            Production(name, body)
            for name, rule in self._rules.items()
            if name in shortest.contexts
            for body in dict.fromkeys(rule.bodies)
        ]
        """Those that some sentence uses."""

    def through(self, production: Production) -> Sentence | None:
        """A short sentence that uses the production."""
        return self._sentence(self._shortest.way_up(production.name), production.body)

    def pairs(self, productions: Iterable[Production]) -> Iterator[tuple[Slot, Body]]:
        """Each production at each place of its rule, and each of its symbols in every way."""
        shortest, seen = self._shortest, set()
        for name, body in productions:
            index = self._rules[name].bodies.index(body)
            above = [(slot, body) for slot in shortest.grammar.occurrences[name]]
            below = [
                (Slot(name, index, position), inner)
                for position, symbol in enumerate(body)
                if symbol in self._rules
                for inner in self._rules[symbol].bodies
            ]
            for pair in below + above:
                if pair not in seen and pair[0].name in shortest.contexts:
                    seen.add(pair)
                    yield pair

    def through_pair(self, place: Slot, body: Body) -> Sentence | None:
        return self._sentence([place, *self._shortest.way_up(place.name)], body)

    def at_random(self, production: Production, rng: Random, budget: Budget) -> Sentence | None:
        """A sentence that uses the production, with some choices in and around it random."""
        shortest, slots, name = self._shortest, list[Slot](), production.name
        for _ in range(rng.randrange(6)):
            places = [s for s in shortest.grammar.occurrences[name] if s.name in shortest.contexts]
            budget.spend(1 + len(places) // 8)
            if places:
                slots.append(rng.choice(places))
                name = slots[-1].name
        before, after = shortest.around(slots + shortest.way_up(name))
        form = [*before, *production.body, *after]
        for _ in range(rng.randrange(_MOST_EXPANSIONS)):
            budget.spend(1 + len(form) // 8)
            if open_places := [i for i, symbol in enumerate(form) if symbol in self._rules]:
                at = rng.choice(open_places)
                form[at : at + 1] = rng.choice(self._rules[form[at]].bodies)
        return self._sentence([], tuple(form))

    def _sentence(self, slots: list[Slot], body: Body) -> Sentence | None:
        before, after = self._shortest.around(slots)
        form = before + body + after
        is_too_long = self._shortest.length(form) > MAX_EXAMPLE_TOKENS
        return None if is_too_long else self._shortest.sentence(form)
