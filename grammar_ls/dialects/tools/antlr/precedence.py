"""States the order of a left-recursive rule's alternatives as a table of precedence.

    e : '-' e | e '*' e | <assoc=right> e '=' e | ID ;

gives `%right '='`, `%left '*'`, `%right '-'`. A table has one level for a terminal, in all rules.
An alternative that needs another level for its operator is reported.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

from grammar_ls.dialects.tools.beginnings import EMPTY, Beginnings
from grammar_ls.dialects.tools.outline import Branch, OutlineElement, Rule
from grammar_ls.dialects.tools.vocabulary import Vocabulary
from grammar_ls.support.graphs import components
from grammar_ls.support.limits import checkpoint
from grammar_ls.syntax.rules import END, is_terminal
from grammar_ls.syntax.tokens import Token

Fixity = Literal["infix", "prefix", "postfix"]


class Precedence(NamedTuple):
    levels: list[tuple[str, list[str]]]
    """Associativities and terminals, loosest first."""
    lost: list[Branch]
    """The alternatives whose place in the order it does not state."""


@dataclass(eq=False)
class _Level:
    fixity: Fixity
    branches: list[Branch]
    is_right: bool
    terminals: list[str]


def precedence_table(rules: list[Rule], right: set[Branch], vocabulary: Vocabulary) -> Precedence:
    """Also gives a `%prec` to each alternative that needs one. `right` have `<assoc=right>`."""
    orders = {rule: order for rule in rules if (order := _order(rule, right))}
    if not orders:
        return Precedence([], [])
    beginnings, lost = Beginnings(rules, vocabulary), list[Branch]()
    for rule, order in orders.items():
        lost += _place_operators(rule, order, beginnings, vocabulary)
    taken = {t for order in orders.values() for level in order for t in level.terminals}
    accepted: list[list[_Level]] = []
    levels: list[tuple[str, list[str]]] = []
    for order in orders.values():
        checkpoint()
        for level in order:
            if not level.terminals:
                level.terminals = _stand_ins(level, taken, vocabulary)
                taken.update(level.terminals)
        if merged := _merged([*accepted, order]):
            accepted.append(order)
            levels = merged
            for level in order:
                _annotate(level, vocabulary)
        else:
            lost.append(order[0].branches[0])
    return Precedence(levels, lost)


def _is_named(element: OutlineElement, name: str) -> bool:
    return isinstance(element, Token) and element.text == name


def _order(rule: Rule, right: set[Branch]) -> list[_Level]:
    """Tightest first. Nothing for a rule in which the order settles nothing."""
    order: list[_Level] = []
    for branch in rule.branches:
        if len(branch.elements) < 2:
            continue
        opens, closes = (_is_named(branch.elements[i], rule.name) for i in (0, -1))
        if opens and closes:
            order.append(_Level("infix", [branch], branch in right, []))
        elif opens or closes:
            fixity: Fixity = "postfix" if opens else "prefix"
            if order and order[-1].fixity == fixity:  # No input tells their order.
                order[-1].branches.append(branch)
            else:
                order.append(_Level(fixity, [branch], fixity == "prefix", []))
    fixities = {level.fixity for level in order}
    return order if "infix" in fixities or len(fixities) > 1 else []


def _place_operators(
    rule: Rule, order: list[_Level], beginnings: Beginnings, vocabulary: Vocabulary
) -> list[Branch]:
    """Give each terminal that can follow an operand a level, and return those that lose by it.

    Of `e '<' '<' e` and `e '<' e`, the shorter wins.
    """
    places: dict[str, _Level] = {}
    lost = []
    ranks = {symbol: rank for rank, symbol in enumerate([*vocabulary.terminals, END])}
    candidates = [(b, level) for level in order if level.fixity != "prefix" for b in level.branches]
    for branch, level in sorted(candidates, key=lambda candidate: len(candidate[0].elements)):
        operator = branch.elements[1:-1] if level.fixity == "infix" else branch.elements[1:]
        first = beginnings.of(operator)
        if EMPTY in first or _is_named(branch.elements[1], rule.name):
            lost.append(branch)
            continue
        if any(places.get(symbol, level) is not level for symbol in first):
            lost.append(branch)
        for symbol in sorted(first.difference(places), key=lambda symbol: ranks.get(symbol, 0)):
            places[symbol] = level
            level.terminals.append(symbol)
    return lost


def _stand_ins(level: _Level, taken: set[str], vocabulary: Vocabulary) -> list[str]:
    """The terminals for a level that has none yet: its prefixes if they are free, or a new one."""
    own = [_last_terminal(b, vocabulary) if len(b.elements) == 2 else None for b in level.branches]
    if level.fixity == "prefix" and None not in own and taken.isdisjoint(own):
        return list(dict.fromkeys(filter(None, own)))
    return [vocabulary.fresh(level.fixity.upper())]


def _last_terminal(branch: Branch, vocabulary: Vocabulary) -> str | None:
    symbols = [vocabulary.symbol(e) for e in branch.elements if isinstance(e, Token)]
    return next(filter(is_terminal, reversed(symbols)), None)


def _annotate(level: _Level, vocabulary: Vocabulary) -> None:
    """With no `%prec`, an alternative has the level of its last terminal."""
    for branch in level.branches:
        if level.fixity != "postfix" and _last_terminal(branch, vocabulary) not in level.terminals:
            branch.precedence = level.terminals[0]


def _merged(orders: list[list[_Level]]) -> list[tuple[str, list[str]]] | None:
    """One table that agrees with every order, if there is one."""
    looser: dict[str, list[str]] = {}
    for order in orders:
        for level in order:
            for symbol in level.terminals:  # Those of one level make a cycle.
                looser.setdefault(symbol, []).append(level.terminals[0])
            looser[level.terminals[0]] += level.terminals
        for tight, loose in pairwise(order):
            looser[tight.terminals[0]].append(loose.terminals[0])
    groups = components(looser)
    ranks = {symbol: rank for rank, group in enumerate(groups) for symbol in group}
    sides: dict[int, bool] = {}
    for order in orders:
        if len({ranks[level.terminals[0]] for level in order}) < len(order):
            return None
        for level in order:
            rank = ranks[level.terminals[0]]
            if (
                level.fixity != "postfix"
                and sides.setdefault(rank, level.is_right) != level.is_right
            ):
                return None
    places = {symbol: place for place, symbol in enumerate(looser)}
    return [
        ("right" if sides.get(rank) else "left", sorted(group, key=places.__getitem__))
        for rank, group in enumerate(groups)
    ]
