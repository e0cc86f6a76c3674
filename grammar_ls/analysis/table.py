"""The predictive table: which bodies of a nonterminal each lookahead chooses."""

from typing import TypeAlias

from grammar_ls.analysis.ll_k import LookaheadSets
from grammar_ls.analysis.sets import Sets
from grammar_ls.analysis.shortest import Sentence

Row: TypeAlias = dict[Sentence, list[int]]
"""A cell with more than one index is a conflict."""


def row(sets: Sets, name: str) -> Row:
    cells: Row = {}
    for index, body in enumerate(sets.grammar.rules[name].bodies):
        for token in sets.terminals(sets.predict(name, body)):
            cells.setdefault((token,), []).append(index)
    return cells


def strong_row(sets: LookaheadSets, name: str) -> Row:
    """A row of the strong LL(k) table."""
    cells: Row = {}
    for index, body in enumerate(sets.analysis.grammar.rules[name].bodies):
        for string in sorted(sets.predict(body, sets.follow[name])):
            cells.setdefault(string, []).append(index)
    return cells
