"""What a table decides, as sets of operators: the ground that both kinds of cascade stand on."""

from collections import Counter
from typing import Literal, NamedTuple, TypeAlias

from grammar_ls.model.alternative import origins_of
from grammar_ls.rewrite.draft import Hint
from grammar_ls.rewrite.steps.conventions import BY_ROLE
from grammar_ls.rewrite.steps.inner_operands import InnerOperands
from grammar_ls.rewrite.steps.operator_table import OperatorTable
from grammar_ls.rewrite.steps.operators import Operator
from grammar_ls.syntax.rules import Alternatives, Sequence

OpenEnds: TypeAlias = Literal["exact", "greedy", "strict"]
"""What becomes of an open-ended operator, such as `let … in` or a loose `not`.

- exact: it stands in every level that can end with it. Each sentence has Yacc's tree alone.
- greedy: it is one more operand. A parser that reads as far as it can builds Yacc's tree.
- strict: it stands only at its own level, so that some sentences now need brackets.
"""

Operators: TypeAlias = frozenset[int]
"""By their indexes in `Ranking.operators`."""
Hints: TypeAlias = list[Hint]

_PLAIN_ROLES = {"bit and": "and", "bit or": "or"}


class Levels(NamedTuple):
    rules: dict[str, Alternatives]
    marks: dict[str, str]
    """The rule that stands for the mark of each inner operand."""


class Ranking:
    def __init__(self, table: OperatorTable, inner: InnerOperands | None = None) -> None:
        marked, marks = (inner.own, inner.levels) if inner else ({}, {})
        self.table = table
        plain = _regrouped(table)
        self.operators = [
            operator._replace(alternative=marked.get(operator.alternative, operator.alternative))
            for operator in plain
        ]
        self.operands = [marked.get(operand, operand) for operand in table.expression.operands]
        numbered = list(enumerate(self.operators))
        self.waiting = frozenset(i for i, op in numbered if op.fixity != "postfix")
        self.coming = frozenset(i for i, op in numbered if op.fixity != "prefix")
        self._decisions = {
            (i, j): table.decide(self.operators[i], self.operators[j])
            for i in self.waiting
            for j in self.coming
        }
        self.shifted = {i: self.after(i, "shift") for i in self.waiting}
        """For each operator that waits for its last operand, those that are shifted over it."""
        self.marks = {mark: self.after_level(level, "shift") for mark, level in marks.items()}
        """The same for the mark of each inner operand."""
        self.reduced = {
            j: frozenset(i for i in self.waiting if self._decisions[i, j] == "reduce")
            for j in self.coming
        }
        """For each operator that can come after an operand, those that are reduced before it."""
        self.open_ended = frozenset(
            i
            for i in self.waiting
            for outer in self.shifted.values()
            if (i in outer or i not in self.coming) and not self.shifted[i] <= outer
        )
        """Those whose last operand reaches further than what they stand in would let it."""
        prefixes = {i: plain[i].alternative for i in self.waiting - self.coming}
        self.as_operands = frozenset(
            i
            for i, own in prefixes.items()
            for j in self.open_ended.intersection(prefixes)
            if all(a == b for a, b in zip(own, prefixes[j], strict=False))
        )
        """The open-ended prefixes, and with one form of a dangling else the other too."""

    def after_level(self, level: int | None, decision: str) -> Operators:
        decide = self.table.decide_at
        return frozenset(j for j in self.coming if decide(level, self.operators[j]) == decision)

    def after(self, waiting: int, *decisions: str) -> Operators:
        return frozenset(j for j in self.coming if self._decisions[waiting, j] in decisions)

    def in_order(self, operands: list[Sequence]) -> Alternatives:
        """As the file has them."""

        def place(sequence: Sequence) -> int:
            return min(
                (o.number for o in origins_of(sequence) if o.rule == self.table.name), default=0
            )

        return tuple(sorted(operands, key=place))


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


def level_hints(table: OperatorTable, operators: list[Operator]) -> Hints:
    """Words for the name of a level: what is usual for most of its operators, or its first sign."""
    if not operators:
        return [("operand",)]
    if not operators[0].signs:
        return [("chain",)]
    usual = Counter(operator.signs[0].convention for operator in operators if operator.signs)
    roles = [c.role for c, _ in usual.most_common() if c and c is not BY_ROLE["construct"]]
    if len(roles) > 1:  # `=` and `<` at one level are comparisons.
        roles = [role for role in roles if role not in ("assign", "equality")] or roles
    # `&` is the plain `and` of a language that has no other.
    all_roles = {s.convention.role for op in table.operators for s in op.signs if s.convention}
    words: Hints = [(role,) for role in roles[:1]]
    if roles and (plain := _PLAIN_ROLES.get(roles[0])) and plain not in all_roles:
        words.insert(0, (plain,))
    return [*words, (operators[0].signs[0].terminal,)]
