"""The operator tables as the numbers that precedence climbing needs.

A right operand is read at the level of the operator that waits for it. Within it, the next operator
goes on if Yacc would shift it. Level 0 lets every operator go on.
"""

from collections.abc import Iterator

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.codegen.notes import Juxtaposition, Note, UnknownPrecedence, UsualPrecedence
from grammar_ls.codegen.plan import Guard, Tokens
from grammar_ls.model.alternative import Origin, origins_of, without_actions
from grammar_ls.model.declarations import Level
from grammar_ls.model.grammar import Body
from grammar_ls.model.source import Source
from grammar_ls.rewrite.steps.operator_table import OperatorTable, all_tables, level_of
from grammar_ls.rewrite.steps.operators import Operator, read_expression
from grammar_ls.rewrite.text.usual_precedence import completed_table
from grammar_ls.syntax.rules import Sequence, is_terminal


class Levels:
    def __init__(self, source: Source, analysis: Analysis) -> None:
        """Raises `UnknownPrecedence`."""
        self._analysis = analysis
        self.notes: list[Note] = []
        tables = [table for table in _tables(source, analysis) if table.name in analysis.reachable]
        for table in tables:
            if table.unknown:
                operators = tuple(dict.fromkeys(sign.terminal for sign in table.unknown))
                raise UnknownPrecedence(table.name, operators, _ambiguous_form(table))
            if usual := table.undeclared if table.is_declared else table.signs:
                operators = tuple(dict.fromkeys(s.terminal for s in usual if not s.is_optional))
                if operators:
                    self.notes.append(UsualPrecedence(table.name, operators))
            if table.ranks_juxtaposition:
                self.notes.append(Juxtaposition(table.name))
        completed = _completed(source, [table for table in tables if table.undeclared])
        self._tables = {
            table.name: OperatorTable(table.expression, completed) if table.undeclared else table
            for table in tables
        }

    def waiting(self, name: str) -> set[int]:
        """The levels at which the rule is read as an operand."""
        table = self._tables.get(name)
        return {_right_level(table, op) for op in table.waiting} if table else set()

    def guards(self, name: str, origin: Origin) -> dict[Guard, Tokens]:
        """The ranked tokens with which an alternative goes on from a node of `name`."""
        guards: dict[str, Guard] = {}
        if table := self._tables.get(name):
            for operator in table.coming:
                if origin in origins_of(operator.alternative):
                    guards.update(self._left_guards(table, operator))
        return {g: frozenset(t for t in guards if guards[t] == g) for g in guards.values()}

    def _left_guards(self, table: OperatorTable, op: Operator) -> Iterator[tuple[str, Guard]]:
        juxtaposed = _juxtaposed(table)
        if op.is_juxtaposition:
            level = _right_level(table, op)
            kind = "left" if level == juxtaposed else table.levels[level - 1].associativity
            for token in self._analysis.terminals(self._analysis.first[table.name]):
                yield token, Guard(level, kind)
        outranks = op.fixity == "postfix" and juxtaposed in self.waiting(table.name)
        for sign in op.left:
            if (index := level_of(sign, table.levels)) is not None:
                kind = table.levels[index].associativity
                yield sign.terminal, Guard(index + 1, kind, juxtaposed if outranks else None)

    def operand(self, name: str, origin: Origin, before: Body) -> dict[int, Tokens]:
        """The level of `name` where it ends an alternative, after `before`; nothing if unranked.

        In `E BinOp E` there may be several, each with the tokens that begin its operators.
        """
        table = self._tables.get(name)
        if table is None or not before:
            return {}
        operators = [op for op in table.waiting if origin in origins_of(op.alternative)]
        if is_terminal(before[-1]):
            operators = [
                op for op in operators if before[-1:] == without_actions(op.elements)[-1:]
            ][:1]
        beginners = self._analysis.terminals(self._analysis.first[before[-1]])
        levels: dict[int, Tokens] = {}
        for operator in operators:
            level = _right_level(table, operator)
            own = [token for token in beginners if token in operator.elements]
            own.sort(key=operator.elements.index)
            levels[level] = levels.get(level, frozenset()).union(own[:1])
        return levels if any(levels) else {}


def _tables(source: Source, analysis: Analysis) -> Iterator[OperatorTable]:
    """Those that `fix` follows, and that of `S -> S S | ε`, so that its list is a loop too."""
    ranked = {table.name: table for table in all_tables(source, analysis)}
    for name in analysis.grammar.names:
        if name in ranked:
            yield ranked[name]
        elif name in analysis.nullable and name in analysis.left_corners[name]:
            expression = read_expression(source, analysis, name)
            if expression and len(expression.operators) == 1 and not expression.out_of_reach:
                yield OperatorTable(expression, source.declarations.precedence)


def _juxtaposed(table: OperatorTable) -> int:
    """The level of a juxtaposition that has none of its own."""
    return len(table.levels) + 1


def _right_level(table: OperatorTable, operator: Operator) -> int:
    if (index := table.right_level(operator)) is not None:
        return index + 1
    return _juxtaposed(table) if operator.is_juxtaposition else 0


def _completed(source: Source, tables: list[OperatorTable]) -> tuple[Level, ...]:
    """The file's table, with the usual place for each operator that it lacks."""
    declared, levels = source.declarations.precedence, []
    for row in completed_table(source, tables):
        own = () if row.declared is None else declared[row.declared].terminals
        levels.append(Level(row.associativity, (*own, *row.added)))
    return tuple(levels)


def _ambiguous_form(table: OperatorTable) -> Body:
    """Two operators around one operand, one of them of unknown precedence."""

    def likeliest(operators: list[Operator]) -> Operator:
        return max(operators, key=lambda op: table.unknown[0] in op.signs)

    waiting, coming = likeliest(table.waiting), likeliest(table.coming)
    return (*_symbols(waiting.alternative), *_symbols(coming.alternative[1:]))


def _symbols(sequence: Sequence) -> Iterator[str]:
    for element in without_actions(sequence):
        if isinstance(element, str):
            yield element
        elif element.operator not in ("?", "*"):
            yield from _symbols(element.alternatives[0])
