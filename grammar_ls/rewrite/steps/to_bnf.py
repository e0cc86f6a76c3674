"""Write groups, options and loops as plain rules.

Before:
    list = "[" (element ("," element)*)? "]"
After:
    list = "[" list_opt "]"
    list_opt = element list_tail | ε
    list_tail = "," element list_tail | ε
"""

from collections.abc import Iterable
from functools import partial

from grammar_ls.rewrite.draft import Draft, Role, growth_budget
from grammar_ls.rewrite.sequences import unique, with_groups
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import Group, Sequence


def to_bnf(draft: Draft, names: Iterable[str]) -> None:
    """Equal groups share one rule."""
    made: dict[Group, str] = {}
    budget = growth_budget()
    for name in names:
        if len(draft.nonterminals(name)) > 1:
            plain = partial(_plain, draft, name, made, budget)
            draft.define(name, with_groups(draft.rules[name], plain))


def _plain(
    draft: Draft, owner: str, made: dict[Group, str], budget: Budget, group: Group
) -> Sequence:
    alternatives, operator = group

    def rule(kind: str, role: Role) -> Sequence:
        if (key := Group(alternatives, kind)) not in made:
            name = made[key] = draft.new_name(owner, role)
            body = [(*s, name) for s in alternatives if s] if kind == "*" else list(alternatives)
            draft.define(name, unique([*body, ()] if kind else body))
        return (made[key],)

    if operator in ("?", "*"):
        return rule(operator, "opt" if operator == "?" else "tail")
    once = alternatives[0] if len(alternatives) == 1 else rule("", "group")
    budget.spend(len(once) * (int(operator) if operator.isdigit() else 1))
    return once + rule("*", "tail") if operator == "+" else once * int(operator or 1)
