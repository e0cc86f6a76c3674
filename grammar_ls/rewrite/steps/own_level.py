"""Move an open-ended construct from among the operands to the level that it reaches over.

Before:
    sum -> product ("+" product)*
    product -> primary ("*" primary)*
    primary -> NUM | "(" sum ")" | "fun" ID "=>" sum
After:
    sum -> product ("+" product)* | "fun" ID "=>" sum
    product -> primary ("*" primary)*
    primary -> NUM | "(" sum ")"

This takes sentences away: as an operand, the construct now needs brackets.
"""

from grammar_ls.analysis.greedy import open_ends
from grammar_ls.model.alternative import last_place
from grammar_ls.rewrite.draft import Draft
from grammar_ls.support.graphs import reachable


def move_to_own_level(draft: Draft, names: set[str]) -> list[str]:
    """For the conflicts in `names`, once left recursion is gone. Gives the rules that lost one."""
    analysis = draft.analysis
    rules = analysis.grammar.rules
    constructs = dict.fromkeys(
        (rules[end.name].owner, (rules[end.name].path or [(end.alternative, 0)])[0][0])
        for conflict in analysis.conflicts
        if rules[conflict.name].owner in names
        for end in open_ends(analysis, conflict)
    )
    old, moved = dict(draft.rules), []
    for name, index in constructs:
        sequence = old[name][index]
        level = sequence[last_place(sequence)]
        if not isinstance(level, str) or level == name or len(draft.rules[name]) < 2:
            continue
        if level in draft.rules and name in reachable([level], lambda n: _stands_alone(draft, n)):
            draft.define(name, (other for other in draft.rules[name] if other is not sequence))
            draft.define(level, (*draft.rules[level], sequence))
            draft.narrowed = True
            moved.append(draft.origin(name))
    return list(dict.fromkeys(moved))


def _stands_alone(draft: Draft, name: str) -> set[str]:
    """The nonterminals that can be the whole of `name`."""
    analysis = draft.analysis
    return {corner for corner in analysis.left_corners[name] if name in analysis.ends[corner]}
