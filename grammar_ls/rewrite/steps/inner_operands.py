"""The uses of an expression rule that are no operator's last operand, and that Yacc ranks too.

- `Arm -> p => E`, in a list of arms that ends the expression, is reduced before a looser operator.
- So is `if c then E`. The first `E` of `if c then E else E` is read in the same state of the
  parser, and so it holds no looser operator either.

Each such use is replaced by a mark for its level, and the cascade then names a rule for each mark.
The sentences that are lost by this are those that Yacc rejects.
"""

from collections.abc import Callable, Mapping

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.alternative import changed, is_action, last_place, precedence_of
from grammar_ls.rewrite.steps.operator_table import OperatorTable, level_of
from grammar_ls.rewrite.steps.operators import Sign
from grammar_ls.syntax.rules import Alternatives, Group, Sequence, is_nullable, is_terminal


class InnerOperands:
    def __init__(
        self, table: OperatorTable, analysis: Analysis, rule: Callable[[str], Alternatives]
    ) -> None:
        """`rule` gives the alternatives of any other rule."""
        self._table, self._nullable = table, analysis.nullable
        self._unseen = set(analysis.right_cycles.get(table.name, ()))
        self._unseen -= {table.name, *analysis.recursive.get(table.name, ())}
        self._todo: list[str] = []
        self.levels: dict[str, int] = {}
        """For each mark, the level of the operator that waits for it."""
        self.signs: dict[str, None] = {}
        """Of the operators that wait in other rules."""
        self.ends: set[int | None] = set()
        """The levels that wait at the very end of an operand; nothing for one that takes all."""
        self.own: dict[Sequence, Sequence] = {}
        """The expression's own alternatives that have a mark, each with its marked form."""
        self.rules: dict[str, Alternatives] = {}
        """The other rules that have a mark."""
        if table.is_declared:
            self._mark_own_alternatives()
            self.signs.clear()
            self._mark_rules(rule)
            # The last item of such a list has become an operator. The others are at no end.
            ends = set(self.ends)
            for name in sorted(table.expression.inlined.intersection(analysis.recursive)):
                self._visit(name)
            self._mark_rules(rule)
            self.ends = ends

    def _mark_rules(self, rule: Callable[[str], Alternatives]) -> None:
        while self._todo:
            name = self._todo.pop()
            if (marked := self._marked_choice(rule(name))) != rule(name):
                self.rules[name] = marked

    def _mark_own_alternatives(self) -> None:
        table = self._table
        forms = {
            _up_to_its_operand(operator.alternative): level
            for operator in table.waiting
            if (level := table.right_level(operator)) is not None and self._ends_early(level)
        }
        for sequence in *table.expression.operands, *(op.alternative for op in table.operators):
            marked = self._marked_after(forms, sequence, last_place(sequence))
            if sequence in table.expression.open_operands:
                marked = self._marked_end(marked)
            if marked != sequence:
                self.own[sequence] = marked

    def _ends_early(self, level: int) -> bool:
        return any(self._table.decide_at(level, other) != "shift" for other in self._table.coming)

    def _marked_choice(self, alternatives: Alternatives) -> Alternatives:
        forms = {}
        for sequence in alternatives:
            form = _up_to_its_operand(sequence)
            if len(form) > 1 and form[-1] == self._table.name and (sign := _sign_of(sequence)):
                level = level_of(sign, self._table.levels)
                if level is not None and self._ends_early(level):
                    forms[form], self.signs[sign.terminal] = level, None
        return tuple(self._marked_end(self._marked_after(forms, s, len(s))) for s in alternatives)

    def _marked_after(self, forms: Mapping[Sequence, int], old: Sequence, stop: int) -> Sequence:
        """Marks each operand before `stop` with which one of `forms` would be complete."""
        elements = list(old)
        for place in range(1, stop):
            if (level := forms.get(old[: place + 1])) is not None:
                mark = f"\0\0inner {level}"
                elements[place], self.levels[mark] = mark, level
        return changed(old, elements)

    def _marked_end(self, sequence: Sequence) -> Sequence:
        """Goes into the groups and rules that `sequence` can end with."""
        elements = list(sequence)
        for place, element in reversed(list(enumerate(sequence))):
            if isinstance(element, Group):
                elements[place] = Group(self._marked_choice(element.alternatives), element.operator)
            elif element == self._table.name or element in self.levels:
                self.ends.add(self.levels.get(element))
            else:
                self._visit(element)
            if not is_action(element) and not is_nullable((element,), self._nullable):
                break
        return changed(sequence, elements)

    def _visit(self, symbol: str) -> None:
        if symbol in self._unseen:
            self._unseen.remove(symbol)
            self._todo.append(symbol)


def _up_to_its_operand(sequence: Sequence) -> Sequence:
    return sequence[: last_place(sequence) + 1]


def _sign_of(sequence: Sequence) -> Sign | None:
    """Its `%prec`, or its last terminal."""
    if given := precedence_of(sequence):
        return Sign(given, True, None)
    tokens = [element for element in sequence if isinstance(element, str) and is_terminal(element)]
    return Sign(tokens[-1], sequence[0] == tokens[-1], None) if tokens else None
