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
from grammar_ls.rewrite.steps.conventions import Convention
from grammar_ls.rewrite.steps.operator_table import OperatorTable, level_of
from grammar_ls.rewrite.steps.operators import Sign
from grammar_ls.rewrite.text.directives import directive_edit
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.directives import ASSOCIATIVITIES
from grammar_ls.syntax.edit import Edit, joined


class Row(NamedTuple):
    """One level of the completed table."""

    associativity: str
    convention: Convention | None
    declared: int | None
    """Its index in the file's table, if it stands there."""
    signs: list[Sign]
    added: list[str]
    """The terminals that the file does not have at this level yet."""


def completed_table(source: Source, tables: Iterable[OperatorTable]) -> list[Row]:
    """The file's levels, loosest first, with a place for each operator that has none.

    An unknown operator gets a level of its own at the top, for the author to move.
    """
    levels, tables = source.declarations.precedence, list(tables)
    signs = list(dict.fromkeys(sign for table in tables for sign in table.signs))
    rows = []
    for index, level in enumerate(levels):
        own = [sign for sign in signs if level_of(sign, levels) == index]
        usual = min((sign.convention for sign in own if sign.convention), default=None)
        rows.append(Row(level.associativity, usual, index, own, []))
    for sign in dict.fromkeys(sign for table in tables for sign in table.undeclared):
        row = _row_for(sign.convention, rows)
        row.signs.append(sign)
        if sign.terminal not in row.added:
            row.added.append(sign.terminal)
    return rows


def _row_for(convention: Convention | None, rows: list[Row]) -> Row:
    """A new row stands before the first that usually binds tighter."""
    if convention is None:
        place = sum(row.convention is None and row.declared is None for row in rows)
        rows.insert(place, Row("left", None, None, [], []))
        return rows[place]
    for row in rows:
        if row.convention == convention:
            return row
    tighter = (i for i, row in enumerate(rows) if row.convention and row.convention > convention)
    place = next(tighter, len(rows))
    rows.insert(place, Row(convention.associativity, convention, None, [], []))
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
