"""Everything that keeps one grammar from being LL(1)."""

from grammar_ls.analysis.conflicts import Conflict, conflicts_in, contested
from grammar_ls.analysis.left_recursion import (
    Recursion,
    recursions,
    recursive_components,
    steps_within,
)
from grammar_ls.analysis.sets import Sets
from grammar_ls.support.graphs import reachable
from grammar_ls.support.lazy import lazy


class Analysis(Sets):
    """The sets, and what follows from them. One analysis serves every front end."""

    @lazy
    def recursive(self) -> dict[str, list[str]]:
        """For each left-recursive nonterminal, all those on its cycles."""
        return recursive_components(self)

    @lazy
    def recursions(self) -> list[Recursion]:
        return recursions(self, self.recursive)

    @lazy
    def contested(self) -> dict[str, int]:
        """For each nonterminal with a conflict of any cause, the tokens on which it has one."""
        return contested(self)

    @property
    def is_ll1(self) -> bool:
        return not self.contested and not self.recursive

    @lazy
    def contested_by_rule(self) -> dict[str, int]:
        """`contested`, with each helper's tokens counted for its owner."""
        tokens: dict[str, int] = {}
        for name, bits in self.contested.items():
            owner = self.grammar.rules[name].owner
            tokens[owner] = tokens.get(owner, 0) | bits
        return tokens

    @lazy
    def conflicts(self) -> list[Conflict]:
        """One for each cause other than left recursion."""
        rules, explained = self.grammar.rules, self._explained_by_hidden_recursion()
        return [
            conflict
            for name in self.contested
            for conflict in conflicts_in(self, rules[name], self.recursive, explained.get(name, 0))
        ]

    def _explained_by_hidden_recursion(self) -> dict[str, int]:
        """In `A -> Pad A x`, all that begins Pad also follows it. That is the recursion's doing.

        The same goes for the options in a loop whose body can be empty, as in `(x?)*`.
        """
        rules, corners = self.grammar.rules, self.left_corners.corners
        explained: dict[str, int] = {}
        for name in self.recursive if self.nullable else ():
            for step in steps_within(self, self.recursive, name):
                body = rules[name].bodies[step.alternative]
                is_loop = rules[body[step.position]].kind == "loop"
                hiding = (s for s in body[: step.position] if s not in explained)
                for symbol in reachable(hiding, lambda s: self.nullable.intersection(corners[s])):
                    if not is_loop or rules[symbol].owner == rules[name].owner:
                        explained[symbol] = explained.get(symbol, 0) | self.first[name]
        return explained
