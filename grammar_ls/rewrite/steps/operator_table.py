"""What the declarations decide between two operators of one rule, as Yacc decides it.

An operator that has read its last operand is reduced, or the next one is shifted. The first is
ranked by its `%prec` or its last terminal, and the second by its first token. If either has no
level, the second is shifted.
"""

from typing import Literal, TypeAlias

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.declarations import Level
from grammar_ls.model.source import Source
from grammar_ls.rewrite.step import Remark
from grammar_ls.rewrite.steps.operators import (
    Expression,
    Operator,
    Sign,
    expression_rules,
    read_expression,
)

Decision: TypeAlias = Literal["shift", "reduce", "error"]

_AT_ONE_LEVEL: dict[str, Decision] = {"left": "reduce", "nonassoc": "error"}


def level_of(sign: Sign, levels: tuple[Level, ...]) -> int | None:
    """A terminal that is declared twice is infix at its first level, and unary at its last."""
    found = [index for index, level in enumerate(levels) if sign.terminal in level.terminals]
    if not found:
        return None
    return found[-1] if sign.is_unary else found[0]


def decision(waiting: int | None, coming: int | None, levels: tuple[Level, ...]) -> Decision:
    if waiting is None or coming is None or coming > waiting:
        return "shift"
    if coming < waiting:
        return "reduce"
    return _AT_ONE_LEVEL.get(levels[waiting].associativity, "shift")


class OperatorTable:
    def __init__(self, expression: Expression, declared: tuple[Level, ...]) -> None:
        self.expression, self.name = expression, expression.name
        self.operators = expression.operators
        self.signs = list(dict.fromkeys(sign for op in self.operators for sign in op.signs))
        self.is_declared = any(level_of(sign, declared) is not None for sign in self.signs)
        """Whether the file says anything about these operators."""
        self.levels = declared
        if len(self.operators) == 1 and not self.is_declared and self.signs:
            # It has no other to be ranked against, so it needs no declaration.
            convention = self.signs[0].convention
            associativity = convention.associativity if convention else "left"
            self.levels = (Level(associativity, tuple(sign.terminal for sign in self.signs)),)
        self._level = {sign: level_of(sign, self.levels) for sign in self.signs}

    def right_level(self, operator: Operator) -> int | None:
        return self._level[operator.right] if operator.right else None

    def left_levels(self, operator: Operator) -> set[int | None]:
        if operator.is_juxtaposition:
            return {self.right_level(operator)}
        return {self._level[sign] for sign in operator.left}

    def _decisions(self, waiting: Operator, coming: Operator) -> set[Decision]:
        level = self.right_level(waiting)
        if waiting.is_juxtaposition and level is None:
            return {"shift" if coming.fixity == "postfix" else "reduce"}
        return {decision(level, other, self.levels) for other in self.left_levels(coming) or {None}}

    def decide(self, waiting: Operator, coming: Operator) -> Decision:
        """Juxtaposition with no level is tighter than infix operators, and looser than postfix."""
        return max(self._decisions(waiting, coming))

    def decide_at(self, level: int | None, coming: Operator) -> Decision:
        """The same for anything that waits at this level, such as the arm of a `case`."""
        others = self.left_levels(coming) or {None}
        return max(decision(level, other, self.levels) for other in others)

    @property
    def waiting(self) -> list[Operator]:
        return [operator for operator in self.operators if operator.fixity != "postfix"]

    @property
    def coming(self) -> list[Operator]:
        return [operator for operator in self.operators if operator.fixity != "prefix"]

    @property
    def infix_levels(self) -> int:
        infix = (operator for operator in self.operators if operator.fixity == "infix")
        return len({frozenset(self.left_levels(operator)) for operator in infix})

    @property
    def torn(self) -> list[Operator]:
        """Those that can begin with tokens of which the table says different things."""
        several = [operator for operator in self.coming if len(self.left_levels(operator)) > 1]
        return [c for c in several if any(len(self._decisions(w, c)) > 1 for w in self.waiting)]

    @property
    def undeclared(self) -> list[Sign]:
        """The signs that need a level and have none."""
        signs: list[Sign] = []
        for operator in self.operators:
            is_ranked = any(self._level[sign] is not None for sign in operator.left)
            is_long = operator.fixity == "infix" and len(operator.elements) > 1
            # With `?` declared, Yacc lets `:` go without.
            signs += operator.left if is_ranked and is_long else operator.signs
        return [s for s in dict.fromkeys(signs) if self._level[s] is None and not s.is_optional]

    @property
    def unknown(self) -> list[Sign]:
        """Those whose precedence only the author knows."""
        return [sign for sign in self.undeclared if sign.convention is None]

    @property
    def narrows(self) -> bool:
        """Whether `%nonassoc` takes sentences out of the language."""
        if all(level.associativity != "nonassoc" for level in self.levels):
            return False
        return any(self.decide(w, c) == "error" for w in self.waiting for c in self.coming)

    @property
    def ranks_juxtaposition(self) -> bool:
        """Whether we give juxtaposition a level among other operators, for want of the user's."""
        unranked = (op.is_juxtaposition and self.right_level(op) is None for op in self.operators)
        return len(self.operators) > 1 and any(unranked)


def obstacle(table: OperatorTable) -> Remark | None:
    """Why the rule has to be left whole. Any other rewrite would hide its operators."""
    if table.unknown:
        return Remark("needs-table", table.name, tuple(sign.terminal for sign in table.unknown))
    if table.torn:
        return Remark("torn", table.name, tuple(sign.terminal for sign in table.torn[0].left))
    return None


def tables_at(source: Source, analysis: Analysis, name: str) -> list[OperatorTable]:
    """For the expression rules on the left-recursive cycle of `name`."""
    tables = []
    for rule in expression_rules(source, analysis, name):
        if expression := read_expression(source, analysis, rule):
            table = OperatorTable(expression, source.declarations.precedence)
            if _has_levels(table, is_nullable=rule in analysis.nullable):
                tables.append(table)
    return tables


def with_lists_closed(source: Source, analysis: Analysis, table: OperatorTable) -> OperatorTable:
    """The table in which `case Arms` is one operand, and not an operator for each of its forms."""
    if expression := read_expression(source, analysis, table.name, opens_lists=False):
        closed = OperatorTable(expression, source.declarations.precedence)
        if closed.is_declared and not closed.undeclared and not obstacle(closed):
            return closed
    return table


def all_tables(source: Source, analysis: Analysis) -> list[OperatorTable]:
    """In the order of the file."""
    one_of_each = dict.fromkeys(cycle[0] for cycle in analysis.recursive.values())
    tables = {t.name: t for name in one_of_each for t in tables_at(source, analysis, name)}
    return [tables[name] for name in source.grammar.names if name in tables]


def _has_levels(table: OperatorTable, is_nullable: bool) -> bool:
    """Whether there are levels to keep. Other recursion at both ends is left to `regular.py`."""
    if table.is_declared:
        return True
    if table.expression.out_of_reach and len(table.operators) == 1:
        return False
    if len(table.operators) == 1:
        return not is_nullable
    if any(op.right is None and not op.is_juxtaposition for op in table.waiting):
        return False
    infix_count = sum(operator.fixity == "infix" for operator in table.operators)
    return infix_count > 1 or not table.unknown
