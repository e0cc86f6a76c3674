"""The precedence that well-known operators usually have, written into the file's own table.

Before:
    %left *
    E -> E + E | E * E | E ^ E | id
After:
    %left +
    %left *
    %right ^
    E -> E + E | E * E | E ^ E | id
"""

from collections.abc import Iterable
from typing import NamedTuple

from grammar_ls.model.source import Source
from grammar_ls.rewrite.steps.operator_table import CONVENTIONS, Operator, operators_of
from grammar_ls.rewrite.steps.precedence import level_of, undeclared
from grammar_ls.rewrite.text.edits import directive_edit
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.directives import ASSOCIATIVITIES
from grammar_ls.syntax.edit import Edit, joined


class Row(NamedTuple):
    """One level of the completed table."""

    associativity: str
    convention: int | None
    declared: int | None
    """Its index in the file's table, if it stands there."""
    operators: list[Operator]
    added: list[str]
    """The terminals that the file does not have at this level yet."""


def unknown_operators(source: Source, name: str) -> list[Operator]:
    """Those whose precedence only the author knows."""
    return [operator for operator in undeclared(source, name) if operator.convention is None]


def completed_table(source: Source, names: Iterable[str]) -> list[Row]:
    """The file's levels, loosest first, with a place for each operator that has none.

    An unknown operator gets a level of its own at the top, for the author to move.
    """
    levels = source.declarations.precedence
    operators = [operator for name in names for operator in operators_of(source, name)[0]]
    rows = []
    for index, level in enumerate(levels):
        own = [operator for operator in operators if level_of(operator, levels) == index]
        conventions = [operator.convention for operator in own if operator.convention is not None]
        rows.append(Row(level.associativity, min(conventions, default=None), index, own, []))
    for operator in operators:
        if level_of(operator, levels) is None:
            row = _row_for(operator, rows)
            row.operators.append(operator)
            if operator.terminals[0] not in row.added:
                row.added.append(operator.terminals[0])
    return rows


def _row_for(operator: Operator, rows: list[Row]) -> Row:
    """The row of its convention. A new one stands before the first that usually binds tighter."""
    convention = operator.convention
    if convention is None:
        place = sum(row.convention is None and row.declared is None for row in rows)
        rows.insert(place, Row("left", None, None, [], []))
        return rows[place]
    for row in rows:
        if row.convention == convention:
            return row
    tighter = (i for i, row in enumerate(rows) if (row.convention or 0) > convention)
    place = next(tighter, len(rows))
    rows.insert(place, Row(CONVENTIONS[convention].associativity, convention, None, [], []))
    return rows[place]


def declaring(source: Source, rows: list[Row], newline: str) -> list[Edit]:
    """The edits that turn the file's table into `rows`."""
    tree = source.tree
    lines = [(base, d) for base, d in tree.directives if d.name in ASSOCIATIVITIES]
    edits: list[Edit] = []
    waiting: list[str] = []
    for row in rows:
        words = "".join(f" {source.spell(terminal)}" for terminal in row.added)
        if row.declared is None:
            waiting.append(f"%{row.associativity}{words}")
            continue
        base, directive = lines[row.declared]
        start, end = base + directive.start, base + directive.end
        edits.append(Edit(start, start, "".join(line + newline for line in waiting)))
        edits.append(Edit(end, end, words))
        waiting = []
    if waiting and lines:
        base, directive = lines[-1]
        end = p.line_end(tree.text, base + directive.end)
        edits.append(Edit(end, end, "".join(newline + line for line in waiting)))
    elif waiting:
        edits.append(directive_edit(tree, "\n".join(waiting)))
    return source.fitted(joined(edit for edit in edits if edit.text))
