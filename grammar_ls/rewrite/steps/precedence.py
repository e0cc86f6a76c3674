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

from collections import Counter
from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias

from grammar_ls.model.alternative import last_place, made_from, origins_of
from grammar_ls.rewrite.draft import Draft, Refusal
from grammar_ls.rewrite.items import unique
from grammar_ls.rewrite.steps.conventions import BY_ROLE
from grammar_ls.rewrite.steps.equal_rules import merged, renamed, with_subsets_named
from grammar_ls.rewrite.steps.operator_table import OperatorTable
from grammar_ls.rewrite.steps.operators import Operator
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import Alternatives, Sequence

OpenEnds: TypeAlias = Literal["exact", "greedy", "strict"]
"""What becomes of an open-ended operator, such as `let … in` or a loose `not`.

- exact: it stands in every level that can end with it. Each sentence has Yacc's tree alone.
- greedy: it is one more operand. A parser that reads as far as it can builds Yacc's tree.
- strict: it stands only at its own level, so that some sentences now need brackets.
"""

_MAX_STEPS = 10_000_000
_TOO_LARGE = f"this table's cascade takes more than the limit of {_MAX_STEPS:,} steps"
_Operators: TypeAlias = frozenset[int]


class _Context(NamedTuple):
    """All that matters about l and r."""

    shifted: _Operators
    """The operators that are shifted over l."""
    reduced: _Operators
    """Those that are reduced before r."""


def open_ended(table: OperatorTable) -> list[Operator]:
    """The operators whose last operand reaches further than what they stand in would let it."""
    cascade = _Cascade(table, "greedy")
    return [cascade.operators[index] for index in sorted(cascade.open_ended)]


def apply_precedence(draft: Draft, table: OperatorTable, open_ends: OpenEnds = "exact") -> None:
    source, name = draft.source, table.name
    if table.undeclared:
        spelled = dict.fromkeys(f"`{source.spell(sign.terminal)}`" for sign in table.undeclared)
        raise Refusal(f"declare {', '.join(spelled)} with %left, %right or %nonassoc first")
    cascade = _Cascade(table, open_ends)
    draft.narrowed |= table.narrows or (open_ends == "strict" and bool(cascade.open_ended))
    rules = cascade.rules()
    names = {next(iter(rules)): name}
    for state in list(rules)[1:]:
        names[state] = draft.new_name(name, "level", *cascade.hints(state, rules[state]))
    for state, alternatives in rules.items():
        alternatives = renamed(alternatives, names)
        if open_ends == "greedy":
            alternatives = _folded_back(draft, table, alternatives)
        draft.define(names[state], alternatives)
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


def _regrouped(table: OperatorTable) -> list[Operator]:
    """Signs that all have one level stay behind their name, such as `addop`."""
    groups: dict[Sequence, list[Operator]] = {}
    for operator in table.operators:
        groups.setdefault(operator.written, []).append(operator)
    operators = []
    for written, group in groups.items():
        ranks = {
            (frozenset(table.left_levels(op)), table.right_level(op), op.is_juxtaposition)
            for op in group
        }
        operators += [group[0]._replace(alternative=written)] if len(ranks) == 1 else group
    return operators


class _Cascade:
    """Operators are known by their index. Rules have provisional names, which are no symbols."""

    _OPERAND = "\0\0operand"

    def __init__(self, table: OperatorTable, open_ends: OpenEnds) -> None:
        self._table, self._open_ends = table, open_ends
        self.operators = _regrouped(table)
        numbered = list(enumerate(self.operators))
        waiting = {i: op for i, op in numbered if op.fixity != "postfix"}
        coming = {i: op for i, op in numbered if op.fixity != "prefix"}
        decisions = {(i, j): table.decide(waiting[i], coming[j]) for i in waiting for j in coming}
        self._shifted = {
            i: frozenset(j for j in coming if decisions[i, j] == "shift") for i in waiting
        }
        self._reduced = {
            j: frozenset(i for i in waiting if decisions[i, j] == "reduce") for j in coming
        }
        self._whole = _Context(frozenset(coming), frozenset(waiting))
        self.open_ended = {
            i
            for i in waiting
            for outer in self._shifted.values()
            if (i in outer or i not in coming) and not self._shifted[i] <= outer
        }
        self._names: dict[_Context, str] = {}
        self._contexts: list[_Context] = []
        self._neighbours: dict[str, tuple[str, ...]] = {}

    def rules(self) -> dict[str, Alternatives]:
        """The whole expression first, then the levels from the loosest on."""
        budget, rules = Budget(_MAX_STEPS, _TOO_LARGE), dict[str, Alternatives]()
        self._name(self._whole, ())
        operands = self._operands()
        innermost = operands[0] if len(operands) == 1 == len(operands[0]) else (self._OPERAND,)
        for context in self._contexts:
            budget.spend(10 * len(self.operators))
            rules[self._names[context]] = (*self._alternatives(context), innermost)
        if innermost == (self._OPERAND,):
            rules[self._OPERAND] = operands
        rules = merged(rules, budget)
        whole, *others = rules
        bare = {name: str(innermost[0]) for name in others if rules[name] == (innermost,)}
        levels = [name for name in others if name not in bare]
        levels.sort(key=lambda name: (name == self._OPERAND, -len(rules[name])))
        kept = {name: renamed(rules[name], bare) for name in [whole, *levels]}
        operand_rule = {name: kept.pop(name) for name in [self._OPERAND] if name in kept}
        return with_subsets_named(kept) | operand_rule

    def _name(self, context: _Context, neighbour: tuple[str, ...]) -> str:
        if context not in self._names:
            name = self._names[context] = f"\0\0{len(self._names)}"
            self._contexts.append(context)
            self._neighbours[name] = neighbour
        return self._names[context]

    def _operands(self) -> Alternatives:
        operands = list(self._table.expression.operands)
        if self._open_ends == "greedy":
            prefixes = (i for i in sorted(self.open_ended) if self.operators[i].fixity == "prefix")
            operands += [self._written(i, self._whole) for i in prefixes]
        return tuple(sorted(operands, key=self._place_in_file))

    def _place_in_file(self, sequence: Sequence) -> int:
        own = (o.number for o in origins_of(sequence) if o.rule == self._table.name)
        return min(own, default=0)

    def _alternatives(self, context: _Context) -> Iterator[Sequence]:
        for index, operator in enumerate(self.operators):
            is_prefix = operator.fixity == "prefix"
            if not is_prefix and index not in context.shifted:
                continue
            if operator.fixity == "postfix":
                yield self._written(index, context)
            elif self._open_ends == "greedy" and index in self.open_ended:
                if not is_prefix:
                    yield self._written(index, context._replace(reduced=self._whole.reduced))
            elif index in context.reduced and (
                self._open_ends != "strict" or self._shifted[index] <= context.shifted
            ):
                yield self._written(index, context)

    def _written(self, index: int, context: _Context) -> Sequence:
        """An operator's alternative, with the rules for its operands. Its `%prec` is used up."""
        operator = self.operators[index]
        items = list(operator.alternative)
        word = tuple(sign.terminal for sign in operator.signs[:1])
        if operator.fixity != "prefix":
            items[0] = self._name(context._replace(reduced=self._reduced[index]), ("before", *word))
        if operator.fixity != "postfix":
            after = self._name(context._replace(shifted=self._shifted[index]), ("after", *word))
            items[last_place(operator.alternative)] = after
        return made_from([operator.alternative], items)

    def hints(self, state: str, alternatives: Alternatives) -> list[tuple[str, ...]]:
        """Words for the name of a level: what is usual for its first operator, or its sign."""
        if state == self._OPERAND:
            return [("primary",), ("operand",)]
        origins = {origins_of(sequence) for sequence in alternatives}
        items = {item for sequence in alternatives for item in sequence}
        own = [op for op in self._table.operators if origins_of(op.written) in origins]
        own = [op for op in own if items.issuperset(op.items)] or own
        own = own or [op for op in self.operators if origins_of(op.alternative) in origins]
        if not own:
            return [("operand",), ("operand", *self._neighbours[state])]
        if not own[0].signs:
            return [("chain",), ("chain", *self._neighbours[state])]
        sign = (own[0].signs[0].terminal,)
        usual = Counter(op.signs[0].convention for op in own if op.signs)
        roles = [c.role for c, _ in usual.most_common() if c and c is not BY_ROLE["construct"]]
        # `&` is the plain `and` of a language that has no other.
        words = [(roles[0].removeprefix("bit "),), (roles[0],)] if roles else []
        return [*words, sign, (*(words or [sign])[0], *self._neighbours[state])]
