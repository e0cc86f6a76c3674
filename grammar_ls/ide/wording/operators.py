"""Operators and their precedence, in words."""

from grammar_ls.ide.wording import phrases
from grammar_ls.model.source import Source
from grammar_ls.rewrite.steps.operator_table import Operator
from grammar_ls.rewrite.text.usual_precedence import Row


def operator_list(source: Source, operators: list[Operator]) -> str:
    return phrases.tokens(source, list(dict.fromkeys(op.terminals[0] for op in operators)))


def binding_order(source: Source, table: list[Row], longest: int = 200) -> str:
    """The levels from the tightest on, as in "`*` `/` before `+` `-`"."""
    infix = {op.terminals[0] for row in table for op in row.operators if op.fixity == "infix"}
    levels = []
    for row in reversed(table):
        words = []
        for operator in row.operators:
            word = phrases.token(source, operator.terminals[0])
            is_also_infix = operator.fixity != "infix" and operator.terminals[0] in infix
            words.append(f"unary {word}" if is_also_infix else word)
        if words:
            levels.append(" ".join(dict.fromkeys(words)))
    if len(levels) == 1:
        side = next(row.associativity for row in table if row.operators)
        return f"{levels[0]} from the {side}"
    while len(" before ".join(levels)) > longest and len(levels) > 3:
        levels[-3:-1] = ["…"]
    return " before ".join(levels)


def table_request(source: Source, name: str, unknown: list[Operator]) -> str:
    return (
        f"only you know how tightly {operator_list(source, unknown)} "
        f"{'binds' if len(unknown) == 1 else 'bind'} in {source.spell(name)}: "
        "write a `%left` or `%right` line for each level, the loosest first"
    )
