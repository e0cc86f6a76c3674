"""Turn an ambiguous expression rule into a cascade whose trees are those that Yacc builds.

Before:
    %left +
    %left *
    E -> E + E | E * E | ( E ) | id
After:
    %left +
    %left *
    E -> E + T | T
    T -> T * F | F
    F -> ( E ) | id

An operand has an operator l waiting to its left, and an operator r coming to its right. It gets
one rule for each such pair:

    E[l,r] -> E[l,o] o E[o,r]   if o is shifted over l, and reduced before r
            | p E[p,r]          if the prefix p is reduced before r
            | E[l,q] q          if the postfix q is shifted over l
            | operand

Then equal rules are merged, which for an ordinary table leaves the textbook's cascade.
"""

from collections.abc import Iterator
from typing import NamedTuple

from grammar_ls.model.alternative import last_place, made_from, origins_of
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.sequences import unique
from grammar_ls.rewrite.steps.equal_rules import renamed, representatives, with_subsets_named
from grammar_ls.rewrite.steps.inner_operands import InnerOperands
from grammar_ls.rewrite.steps.operator_table import OperatorTable
from grammar_ls.rewrite.steps.ranking import (
    Hints,
    Levels,
    OpenEnds,
    Operators,
    Ranking,
    level_hints,
)
from grammar_ls.rewrite.steps.tail_cascade import TailCascade
from grammar_ls.support.limits import Budget
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.rules import Alternatives, Sequence

_MAX_STEPS = 10_000_000
_TOO_LARGE = f"this table's cascade takes more than the limit of {_MAX_STEPS:,} steps"


class _Context(NamedTuple):
    """All that matters about l and r."""

    shifted: Operators
    """The operators that are shifted over l."""
    reduced: Operators
    """Those that are reduced before r."""


def has_open_ends(table: OperatorTable) -> bool:
    return bool(Ranking(table).open_ended)


def apply_precedence(
    draft: Draft, table: OperatorTable, open_ends: OpenEnds = "exact", with_inner: bool = True
) -> None:
    """`with_inner` ranks the inner operands too, which can take sentences away."""
    if table.undeclared:
        spelled = dict.fromkeys(f"`{draft.source.spell(s.terminal)}`" for s in table.undeclared)
        raise Refusal(f"declare {', '.join(spelled)} with %left, %right or %nonassoc first")
    inner = InnerOperands(table, draft.analysis, draft.rules.__getitem__) if with_inner else None
    ranking = Ranking(table, inner)
    draft.narrowed |= table.narrows or bool(ranking.marks)
    draft.narrowed |= open_ends == "strict" and bool(ranking.open_ended)
    with_tails = TailCascade(ranking, open_ends)
    cascade = with_tails if with_tails.is_needed else _Cascade(ranking, open_ends)
    rules, marks = cascade.named_rules(draft)
    for name, alternatives in rules.items():
        if open_ends == "greedy":
            alternatives = _folded_back(draft, table, alternatives)
        draft.define(name, renamed(alternatives, marks))
    for name, alternatives in inner.rules.items() if inner else ():
        draft.define(name, renamed(alternatives, marks))
    draft.drop_unused()


def _folded_back(draft: Draft, table: OperatorTable, alternatives: Alternatives) -> Alternatives:
    """An alternative that was taken apart for nothing, such as `let_expr`, is written as it was."""
    expression, present = table.expression, set(alternatives)
    pieces: dict[int, list[Sequence]] = {}
    for piece in [*expression.operands, *(op.alternative for op in expression.operators)]:
        for origin in origins_of(piece):
            if origin.rule == table.name:
                pieces.setdefault(origin.number, []).append(piece)
    whole = {
        piece: draft.original[table.name][number]
        for number, own in pieces.items()
        if present.issuperset(own) and all(piece[:1] != (table.name,) for piece in own)
        for piece in own
    }
    return unique(whole.get(sequence, sequence) for sequence in alternatives)


class _Cascade:
    """Its rules have provisional names, which are no symbols."""

    _OPERAND = "\0\0operand"

    def __init__(self, ranking: Ranking, open_ends: OpenEnds) -> None:
        self._ranking, self._open_ends = ranking, open_ends
        self._whole = _Context(ranking.coming, ranking.waiting)
        self._names: dict[_Context, str] = {}
        self._contexts: list[_Context] = []
        self._neighbours: dict[str, tuple[str, ...]] = {}

    def named_rules(self, draft: Draft) -> Levels:
        (rules, marks), name = self._levels(), self._ranking.table.name
        whole, *levels = rules
        names = {whole: name}
        for level in levels:
            names[level] = draft.new_name(name, "level", *self._hints(level, rules[level]))
        return Levels(
            {names[level]: renamed(rules[level], names) for level in rules},
            {mark: names.get(level, level) for mark, level in marks.items()},
        )

    def _levels(self) -> Levels:
        """The whole expression first, then the levels from the loosest on."""
        budget, rules = Budget(_MAX_STEPS, _TOO_LARGE), dict[str, Alternatives]()
        self._name(self._whole, ())
        operands = self._operands()
        marks = {
            mark: self._name(self._whole._replace(shifted=reach), ("inner",))
            for mark, reach in self._ranking.marks.items()
        }
        is_one_symbol = len(operands) == 1 and len(operands[0]) == 1
        innermost = operands[0] if is_one_symbol else (self._OPERAND,)
        for context in self._contexts:
            budget.spend(10 * len(self._ranking.operators))
            rules[self._names[context]] = (*self._alternatives(context), innermost)
        if innermost == (self._OPERAND,):
            rules[self._OPERAND] = operands
        first = representatives(rules, budget)
        rules = {name: renamed(rules[name], first) for name in rules if first[name] == name}
        whole, *others = rules
        bare = {name: str(innermost[0]) for name in others if rules[name] == (innermost,)}
        levels = [name for name in others if name not in bare]
        levels.sort(key=lambda name: (name == self._OPERAND, -len(rules[name])))
        kept = {name: renamed(rules[name], bare) for name in [whole, *levels]}
        operand_rule = {name: kept.pop(name) for name in [self._OPERAND] if name in kept}
        marks = {mark: bare.get(first[name], first[name]) for mark, name in marks.items()}
        return Levels(with_subsets_named(kept) | operand_rule, marks)

    def _name(self, context: _Context, neighbour: tuple[str, ...]) -> str:
        if context not in self._names:
            name = self._names[context] = f"\0\0{len(self._names)}"
            self._contexts.append(context)
            self._neighbours[name] = neighbour
        return self._names[context]

    def _operands(self) -> Alternatives:
        operands = list(self._ranking.operands)
        if self._open_ends == "greedy":
            operands += [self._written(i, self._whole) for i in sorted(self._ranking.as_operands)]
        return self._ranking.in_order(operands)

    def _alternatives(self, context: _Context) -> Iterator[Sequence]:
        for index, operator in enumerate(self._ranking.operators):
            is_prefix = operator.fixity == "prefix"
            if not is_prefix and index not in context.shifted:
                continue
            if operator.fixity == "postfix":
                yield self._written(index, context)
            elif self._open_ends == "greedy" and index in self._ranking.as_operands:
                continue
            elif self._open_ends == "greedy" and index in self._ranking.open_ended:
                yield self._written(index, context._replace(reduced=self._whole.reduced))
            elif index in context.reduced and (
                self._open_ends != "strict" or self._ranking.shifted[index] <= context.shifted
            ):
                yield self._written(index, context)

    def _written(self, index: int, context: _Context) -> Sequence:
        """An operator's alternative, with the rules for its operands. Its `%prec` is used up."""
        operator = self._ranking.operators[index]
        elements = list(operator.alternative)
        word = tuple(sign.terminal for sign in operator.signs[:1])
        if operator.fixity != "prefix":
            elements[0] = self._name(
                context._replace(reduced=self._ranking.reduced[index]), ("before", *word)
            )
        if operator.fixity != "postfix":
            after = self._name(
                context._replace(shifted=self._ranking.shifted[index]), ("after", *word)
            )
            elements[last_place(operator.alternative)] = after
        return made_from([operator.alternative], elements)

    def _hints(self, level: str, alternatives: Alternatives) -> Hints:
        if level == self._OPERAND:
            return [("primary",), ("operand",)]
        origins = {origins_of(sequence) for sequence in alternatives}
        elements = {element for sequence in alternatives for element in sequence}
        own = [op for op in self._ranking.table.operators if origins_of(op.alternative) in origins]
        own = own or [
            op for op in self._ranking.table.operators if origins_of(op.written) in origins
        ]
        hints = level_hints(
            self._ranking.table, [op for op in own if elements.issuperset(op.elements)] or own
        )
        return [*hints, (*hints[0], *self._neighbours[level])]
