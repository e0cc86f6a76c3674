"""Turn an ambiguous expression rule into a cascade, by `%left`, `%right` and `%nonassoc`.

Before:
    %left +
    %left *
    E -> E + E | E * E | ( E ) | id
After:
    %left +
    %left *
    E -> E + E1 | E1
    E1 -> E1 * E2 | E2
    E2 -> ( E ) | id

The plain cascade loses `a * not b` if `not` binds less tightly than `*`. So the right operand of
a level may begin with any looser prefix operator, and the left may end with any looser postfix.
"""

from typing import NamedTuple

from grammar_ls.model.declarations import Level
from grammar_ls.model.source import Source
from grammar_ls.rewrite.draft import Draft, Refusal
from grammar_ls.rewrite.steps.operator_table import CONVENTIONS, Fixity, Operator, operators_of
from grammar_ls.syntax.rules import Sequence


class _Step(NamedTuple):
    """One rule of the cascade."""

    fixity: Fixity
    associativity: str
    operators: list[Operator]


def level_of(operator: Operator, levels: tuple[Level, ...]) -> int | None:
    """A terminal that is declared twice is infix at its first level, and unary at its last."""
    for terminal in operator.terminals:
        if found := [i for i, level in enumerate(levels) if terminal in level.terminals]:
            return found[0 if operator.fixity == "infix" else -1]
    return None


def _levels(source: Source, operators: list[Operator]) -> tuple[Level, ...]:
    """A rule's only operator has no other to be ranked against, so it needs no declaration."""
    levels = source.declarations.precedence
    if len(operators) == 1 and level_of(operators[0], levels) is None:
        convention = operators[0].convention
        associativity = "left" if convention is None else CONVENTIONS[convention].associativity
        return (Level(associativity, operators[0].terminals),)
    return levels


def undeclared(source: Source, name: str) -> list[Operator]:
    operators = operators_of(source, name)[0]
    levels = _levels(source, operators)
    return [operator for operator in operators if level_of(operator, levels) is None]


def narrows(source: Source, name: str) -> bool:
    """Whether `%nonassoc` takes sentences out of the language."""
    levels = source.declarations.precedence
    return any(
        op.fixity == "infix"
        and (i := level_of(op, levels)) is not None
        and levels[i].associativity == "nonassoc"
        for op in operators_of(source, name)[0]
    )


def apply_precedence(draft: Draft, name: str) -> None:
    source = draft.source
    if missing := undeclared(source, name):
        spelled = ", ".join(dict.fromkeys(f"`{source.spell(op.terminals[0])}`" for op in missing))
        raise Refusal(f"declare {spelled} with %left, %right or %nonassoc first")
    draft.narrowed |= narrows(source, name)
    operators, operands = operators_of(source, name)
    steps = _steps(operators, _levels(source, operators))
    names = [name, *(draft.new_name(name, "level", (_role(step),)) for step in steps[1:])]
    single = len(operands) == 1 and len(operands[0]) == 1
    innermost = operands[0] if single else (draft.new_name(name, "level", ("primary",)),)
    prefixes: list[Sequence] = []
    postfixes: list[Sequence] = []

    def operand(
        core: Sequence, role: str, before: list[Sequence], after: list[Sequence]
    ) -> Sequence:
        if not (before or after):
            return core
        rule = draft.new_name(name, "level", (role,))
        draft.define(rule, [*((*s, rule) for s in before), *((rule, *s) for s in after), core])
        return (rule,)

    for own, inner, step in zip(names, [*((n,) for n in names[1:]), innermost], steps, strict=True):
        role = f"{_role(step)} operand"
        left: Sequence = ()
        right: Sequence = ()
        if step.fixity != "prefix":
            chains = step.fixity == "postfix" or step.associativity == "left"
            left = operand((own,) if chains else inner, role, [], postfixes)
        if step.fixity != "postfix":
            chains = step.fixity == "prefix" or step.associativity == "right"
            right = operand((own,) if chains else inner, role, prefixes, [])
        draft.define(own, [*(left + operator.items + right for operator in step.operators), inner])
        if step.fixity != "infix":
            (prefixes if step.fixity == "prefix" else postfixes).extend(
                op.items for op in step.operators
            )
    if not single:
        draft.define(str(innermost[0]), operands)


def _steps(operators: list[Operator], levels: tuple[Level, ...]) -> list[_Step]:
    """Within one level, the order is the one that yacc's shifts and reductions give."""
    steps = []
    for i, level in enumerate(levels):
        fixities: list[Fixity] = ["postfix", "infix", "prefix"]
        for fixity in fixities[:: -1 if level.associativity == "right" else 1]:
            if found := [
                op for op in operators if op.fixity == fixity and level_of(op, levels) == i
            ]:
                steps.append(_Step(fixity, level.associativity, found))
    return steps


def _role(step: _Step) -> str:
    rank = step.operators[0].convention
    return "binary" if rank is None else CONVENTIONS[rank].role
