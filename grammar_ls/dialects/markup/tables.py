"""Rules in a Markdown table: each in one cell, with a cell for the arrow, or with no arrow."""

import re
from collections import Counter

from grammar_ls.dialects.markup.masks import showing
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.tree import Span

_ROW = regex(r"(?<![^\r\n])[ \t]*+\|[^\r\n]*+")
_CELL = regex(r"(?<=\|)(?:\\.|`[^`]*+`|[^|])*+")
_ARROW = "|".join(map(re.escape, sorted(p.PLAIN_ARROWS, key=len, reverse=True)))
_HEAD = rf"(?:{p.NAME}|\\?<[^<>]{{1,80}}+>)"
_WHOLE_RULE = regex(rf"[\s`*]*+{_HEAD}[\s`*]*+(?:{_ARROW})")
_ONLY_AN_ARROW = regex(rf"[\s`]*+(?:{_ARROW})[\s`]*+")
_NAME = regex(_HEAD)
_ONLY_A_HEAD = regex(rf"[\s`*]*+({_HEAD})[\s`*]*+")
_ROW_OF_TITLES = regex(rf"{_ROW.pattern}(?=[\r\n]++[ \t]*+\|[ :]*+-[-| :]*+{p.LINE_END})")
_FEWEST_USED_HEADS = 3
_ONLY_A_BAR = regex(r"[\s`]*+\\\|[\s`]*+")


def rule_cells(text: str) -> str | None:
    """`text` with only the cells of its rules, and no borders between them."""
    rows = [_cells(text, row) for row in _ROW.finditer(text)]
    columns = Counter(i for row in rows for i, cell in enumerate(row) if _has_arrow(text, cell))
    if len(columns) != 1:  # A parsing table has rules in several.
        return None
    (column,) = columns
    rules = [cells for row in rows if (cells := _rule(text, row, column))]
    code = list(showing(text, (Span(cells[0].start, cells[-1].end) for cells in rules)))
    for cells in rules:
        for cell in cells[:-1]:
            code[cell.end] = " "
    return "".join(code).replace("`", " ")


def definitions(text: str) -> str | None:
    """The same for a table of names and their bodies, in which most of the names are used."""
    rows = [_cells(text, row)[:2] for row in _ROW.finditer(text)]
    titles = {ruled.start() for ruled in _ROW_OF_TITLES.finditer(text)}
    rules: list[tuple[str, Span, Span]] = []
    for head, body in (row for row in rows if len(row) == 2):
        name = _ONLY_A_HEAD.fullmatch(text, *head)
        if name and p.line_start(text, head.start) not in titles:
            rules.append((name[1], head, body))
    heads = {name for name, _, _ in rules}
    used = heads.intersection(w for _, _, body in rules for w in _NAME.findall(text, *body))
    if len(used) < _FEWEST_USED_HEADS or 3 * len(used) < 2 * len(heads):
        return None
    code = list(showing(text, (Span(head.start, body.end) for _, head, body in rules)))
    for _, head, _ in rules:
        code[head.end] = "→"
    return "".join(code).replace("`", " ")


def _cells(text: str, row: re.Match[str]) -> list[Span]:
    cells, at = [], text.index("|", row.start()) + 1
    while at < row.end() and (cell := _CELL.match(text, at, row.end())):
        cells.append(Span(*cell.span()))
        at = cell.end() + 1
    return cells


def _has_arrow(text: str, cell: Span) -> bool:
    return bool(_WHOLE_RULE.match(text, *cell) or _ONLY_AN_ARROW.fullmatch(text, *cell))


def _rule(text: str, row: list[Span], column: int) -> list[Span]:
    """The cells of a row that hold a rule, or more alternatives of the last."""
    if column >= len(row):
        return []
    cell = row[column]
    if _ONLY_AN_ARROW.fullmatch(text, *cell) or _ONLY_A_BAR.fullmatch(text, *cell):
        return row[max(0, column - 1) : column + 2]
    goes_on = text[cell.start : cell.end].lstrip(" \t`").startswith("\\|")
    return [cell] if goes_on or _WHOLE_RULE.match(text, *cell) else []
