"""Extract some symbols of one alternative, or some whole alternatives, into a new rule.

Before:
    S -> print ⟦( E )⟧ end
After:
    S -> print S' end
    S' -> ( E )
"""

from typing import NamedTuple

from grammar_ls.model.alternative import changed
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.sequences import Path, alternatives_at, place_of, replaced_at
from grammar_ls.syntax.rules import Group, Sequence


class Selection(NamedTuple):
    rule: str
    path: Path
    alternatives: range
    elements: range | None
    """Nothing where whole alternatives are selected."""


def extract(draft: Draft, selection: Selection) -> None:
    rule, path, chosen, elements = selection
    old, name = alternatives_at(draft.rules[rule], path), draft.new_name(rule, "part")
    use: Sequence = (name,)
    if elements is None:
        body = old[chosen.start : chosen.stop]
    else:
        sequence = old[chosen.start]
        start, stop = place_of(sequence, elements.start), place_of(sequence, elements.stop - 1) + 1
        body = (sequence[start:stop],)
        if len(elements) == 1 and isinstance(group := body[0][0], Group) and not group.operator:
            body = group.alternatives
        use = changed(sequence, (*sequence[:start], name, *sequence[stop:]))
    draft.define(name, body)
    new = (*old[: chosen.start], use, *old[chosen.stop :])
    draft.define(rule, replaced_at(draft.rules[rule], path, new))
