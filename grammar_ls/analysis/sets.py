"""The sets of one grammar, each computed on first use. A set of terminals is a bitset."""

from collections.abc import Iterable

from grammar_ls.analysis.first import First, first
from grammar_ls.analysis.follow import Follow, follow
from grammar_ls.analysis.nullable import nullable, productive
from grammar_ls.model.grammar import Body, Grammar
from grammar_ls.support.graphs import reachable
from grammar_ls.support.lazy import lazy


class Sets:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar

    @lazy
    def nullable(self) -> set[str]:
        return nullable(self.grammar)

    @lazy
    def productive(self) -> set[str]:
        return productive(self.grammar)

    @lazy
    def reachable(self) -> set[str]:
        rules = self.grammar.rules
        return reachable(self.grammar.starts, lambda name: rules[name].uses)

    @lazy
    def left_corners(self) -> First:
        return first(self.grammar, self.nullable)

    @lazy
    def ranks(self) -> dict[str, int]:
        """A nonterminal ranks above those that it can begin with."""
        order = self.left_corners.components
        return {name: rank for rank, component in enumerate(order) for name in component}

    @lazy
    def first(self) -> dict[str, int]:
        """For every symbol; a terminal's set is its own bit."""
        return self.left_corners.sets

    @lazy
    def right_corners(self) -> Follow:
        return follow(self.grammar, self.nullable, self.first)

    @lazy
    def right_cycles(self) -> dict[str, int]:
        """Nonterminals that can end with one another have the same number."""
        order = self.right_corners.components
        return {name: number for number, component in enumerate(order) for name in component}

    @lazy
    def follow(self) -> dict[str, int]:
        return self.right_corners.sets

    def is_nullable(self, symbols: Iterable[str]) -> bool:
        return self.nullable.issuperset(symbols)

    def first_of(self, symbols: Iterable[str]) -> int:
        bits = 0
        for symbol in symbols:
            bits |= self.first[symbol]
            if symbol not in self.nullable:
                break
        return bits

    def leading(self, body: Body) -> Body:
        """The symbols that can stand first: up to and including the first that is not nullable."""
        for i, symbol in enumerate(body):
            if symbol not in self.nullable:
                return body[: i + 1]
        return body

    def predict(self, name: str, body: Body) -> int:
        """PREDICT: the body's FIRST, and its rule's FOLLOW if the whole body is nullable."""
        return self.first_of(body) | (self.follow[name] if self.is_nullable(body) else 0)

    def terminals(self, bits: int, limit: int | None = None) -> list[str]:
        """The members of a set, or its first `limit`, in order of first use."""
        terminals, members = self.grammar.terminals, list[str]()
        if limit is not None:
            while bits and len(members) < limit:
                members.append(terminals[(bits & -bits).bit_length() - 1])
                bits &= bits - 1
            return members
        digits = bin(bits)[:1:-1]
        at = digits.find("1")
        while at >= 0:
            members.append(terminals[at])
            at = digits.find("1", at + 1)
        return members
