"""Operators and their precedence, in words."""

from collections.abc import Iterable

from grammar_ls.ide.wording import phrases
from grammar_ls.model.source import Source
from grammar_ls.rewrite.step import Remark
from grammar_ls.rewrite.text.usual_precedence import Row


def operator_list(source: Source, terminals: Iterable[str]) -> str:
    return phrases.tokens(source, list(dict.fromkeys(terminals)))


def binding_order(source: Source, table: list[Row], longest: int = 200) -> str:
    """The levels from the tightest on, as in "`*` `/` before `+` `-`"."""
    infix = {sign.terminal for row in table for sign in row.signs if not sign.is_unary}
    levels = []
    for row in reversed(table):
        words = []
        for sign in row.signs:
            word = phrases.token(source, sign.terminal)
            words.append(f"unary {word}" if sign.is_unary and sign.terminal in infix else word)
        if words:
            levels.append(" ".join(dict.fromkeys(words)))
    if len(levels) == 1:
        side = next(row.associativity for row in table if row.signs)
        return f"{levels[0]} from the {side}"
    while len(" before ".join(levels)) > longest and len(levels) > 3:
        levels[-3:-1] = ["…"]
    return " before ".join(levels)


def describe_remark(source: Source, remark: Remark) -> str:
    rule, symbols = source.spell(remark.rule), list(dict.fromkeys(remark.symbols))
    if remark.kind == "needs-table":
        return (
            f"only you know how tightly {operator_list(source, symbols)} "
            f"{'binds' if len(symbols) == 1 else 'bind'} in {rule}: "
            "write a `%left` or `%right` line for each level, the loosest first"
        )
    if remark.kind == "torn":
        return (
            f"one operator of {rule} can begin with {phrases.tokens(source, symbols, joint='or')}, "
            "which the table ranks differently: declare them at one level"
        )
    if remark.kind == "out-of-reach":
        rules = phrases.listed([phrases.symbol(source, name) for name in symbols])
        return (
            f"the table was not applied where {rule} begins with itself by way of {rules}: "
            f"write those operators as alternatives of {rule}"
        )
    if remark.kind == "recursion-kept":
        return (
            f"the left recursion through {rule} stays, as removing it would make more conflicts; "
            "`--only left-recursion` removes it all the same"
        )
    if remark.kind == "still-open":
        return (
            f"an operand ends with {rule} inside a loop or a recursive rule: an operator after it "
            "may stay ambiguous, as the cascade does not say how far that operand reaches"
        )
    if remark.kind == "chain-accepted":
        return (
            f"after an open-ended construct in {rule}, a chain of `%nonassoc` operators is still "
            "accepted, though Yacc rejects it; `--strict` rejects it too"
        )
    if remark.kind == "chain-stays":
        return (
            f"after a prefix operator or a list that ends with {rule}, a chain of `%nonassoc` "
            "operators may still be accepted, though Yacc rejects it"
        )
    if remark.kind == "not-reached":
        return (
            f"the table was not applied to {operator_list(source, symbols)}, which comes before "
            f"{rule} in another rule: that {rule} takes in operators of every level, unlike "
            "Yacc's; put the rule of a tighter level there"
        )
    if remark.kind == "other-side":
        return (
            f"the table does not group {operator_list(source, symbols)} in {rule}, here or in "
            "Yacc, as the rule's own recursion does that: a table is for alternatives such as "
            f"`{rule} op {rule}`"
        )
    if remark.kind == "not-applied":
        return (
            f"the table was not applied to {operator_list(source, symbols)} in {rule}: "
            f"it is for alternatives such as `{rule} op {rule}`, `op {rule}` and `{rule} op`"
        )
    return (
        f"juxtaposition in {rule} has no level, so it binds more tightly than every infix operator "
        "and less than the postfix ones; `%prec` gives it one"
    )
