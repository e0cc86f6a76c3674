"""The conflicts that an `allow` comment leaves to a greedy parser, as a ban on ending early."""

from collections.abc import Container

from grammar_ls.analysis.lr.augmented import Production, repeated_group
from grammar_ls.analysis.verdict import Analysis


class GreedyChoices:
    def __init__(
        self, analysis: Analysis, first_follow: Container[str], prefix: Container[str]
    ) -> None:
        """The last two hold the rules whose conflicts of that kind are allowed."""
        self._rules = analysis.grammar.rules
        self._goes_on: dict[str, set[str]] = {}
        """The tokens before which a part is not empty, and a loop does not end."""
        self._too_short: dict[tuple[str, int], set[str]] = {}
        """The tokens with which another alternative goes on where this one ends."""
        for conflict in analysis.conflicts:
            rule = self._rules[conflict.name]
            if conflict.cause == "first-follow" and rule.owner in first_follow:
                self._goes_on[rule.name] = set(analysis.terminals(conflict.tokens))
            elif conflict.cause == "prefix" and rule.owner in prefix:
                for index in conflict.alternatives:
                    short, tokens = rule.bodies[index], 0
                    for body in rule.bodies:
                        if body[: len(short)] == short:
                            tokens |= analysis.first_of(body[len(short) :])
                    if tokens:
                        self._too_short[rule.name, index] = set(analysis.terminals(tokens))
        self._loops = {name for name in self._goes_on if self._rules[name].kind == "loop"}
        for name, rule in self._rules.items():
            if repeated_group(analysis.grammar, name) and rule.bodies[0][1] in self._loops:
                self._goes_on[name] = self._goes_on[rule.bodies[0][1]]
                self._loops.add(name)

    def __bool__(self) -> bool:
        return bool(self._goes_on or self._too_short)

    def may_reduce(self, production: Production, token: str) -> bool:
        return not production.origin or token not in self._too_short.get(production.origin, ())

    def may_end(self, production: Production, position: int, is_empty: bool, token: str) -> bool:
        """Whether the symbol at `position` in `production` may end before `token`."""
        symbol = production.body[position]
        if token not in self._goes_on.get(symbol, ()):
            return True
        if symbol in self._loops:
            return production.repeats and position == 0
        return not is_empty
