"""What `%left`, `%right`, `%nonassoc` and `%prec` say about a shift and a reduction, as in Yacc."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, NamedTuple, TypeAlias

from grammar_ls.analysis.lr.augmented import Production
from grammar_ls.model.grammar import Body
from grammar_ls.model.source import Source
from grammar_ls.syntax.rules import is_terminal
from grammar_ls.syntax.tree import GroupNode

Winner: TypeAlias = Literal["shift", "reduce", "error"]
_AT_ONE_LEVEL: dict[str, Winner] = {"left": "reduce", "right": "shift", "nonassoc": "error"}


class Rank(NamedTuple):
    level: int
    associativity: str


class Decision(NamedTuple):
    operator: str
    """The terminal that gives the production its precedence."""
    winner: Winner
    associativity: str | None
    """What decided, if the operator and the lookahead are at one level."""


class Precedence(NamedTuple):
    ranks: Mapping[str, list[Rank]]
    """A terminal that is declared twice is infix at its first level, and unary at its last."""
    given: Mapping[tuple[str, int], str]
    """For each alternative with a `%prec`, the terminal that it names."""

    @staticmethod
    def of(source: Source) -> Precedence:
        ranks: dict[str, list[Rank]] = {}
        for number, level in enumerate(source.declarations.precedence):
            for terminal in level.terminals:
                ranks.setdefault(terminal, []).append(Rank(number, level.associativity))
        return Precedence(ranks, _given(source) if ranks else {})

    def operator(self, production: Production) -> str | None:
        """Its `%prec`, or else its last terminal, whether that has a level or not."""
        if production.origin and production.origin in self.given:
            return self.given[production.origin]
        return next(filter(is_terminal, reversed(production.body)), None)

    def _rank(self, terminal: str, is_unary: bool) -> Rank:
        return self.ranks[terminal][-1] if is_unary else self.ranks[terminal][0]

    def decide(self, production: Production, token: str, shifting: list[Body]) -> Decision | None:
        """Between reducing by `production`, and shifting `token` in the bodies of `shifting`."""
        operator = self.operator(production)
        if operator is None or operator not in self.ranks or token not in self.ranks:
            return None
        own = self._rank(operator, _is_unary(production.body))
        next_ = self._rank(token, all(map(_is_unary, shifting)))
        if own.level != next_.level:
            return Decision(operator, "reduce" if own.level > next_.level else "shift", None)
        if own.associativity not in _AT_ONE_LEVEL:
            return None
        return Decision(operator, _AT_ONE_LEVEL[own.associativity], own.associativity)


NO_PRECEDENCE = Precedence({}, {})


def _is_unary(body: Body) -> bool:
    return len(body) > 1 and (is_terminal(body[0]) or is_terminal(body[-1]))


def _given(source: Source) -> dict[tuple[str, int], str]:
    given = {}
    for name, rule in source.grammar.rules.items():
        if not rule.written:
            continue
        nodes = [node for _, node in source.alternatives(rule.owner)]
        for alternative, position in rule.path:
            group = nodes[alternative].elements[position]
            assert isinstance(group, GroupNode)
            nodes = list(group.alternatives)
        for index, node in enumerate(nodes):
            if node.precedence:
                given[name, index] = node.precedence
    return given
