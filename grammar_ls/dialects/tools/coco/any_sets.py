"""`ANY` is any terminal that nothing else could take at that place in its rule.

In `{ ANY } "end"` and in `ANY | "end"`, it is any terminal but `"end"`.
"""

from grammar_ls.dialects.tools.beginnings import EMPTY, Beginnings
from grammar_ls.dialects.tools.outline import Bracket, Branch, Rule, Wildcard
from grammar_ls.dialects.tools.wildcards import Wildcards


def fill_any_sets(rules: list[Rule], wildcards: Wildcards, beginnings: Beginnings) -> None:
    """`beginnings` were found while every `ANY` was still empty."""
    # Each choice, with the terminals that begin its rivals, and those that follow it in the rule.
    todo: list[tuple[list[Branch], set[str], set[str]]] = [
        (rule.branches, set(), set()) for rule in rules
    ]
    taken: dict[Wildcard, set[str]] = {}
    while todo:
        branches, rivals, following = todo.pop()
        firsts = [_then(beginnings.of(branch.elements), following) for branch in branches]
        at_start = rivals.union(*firsts) if len(branches) > 1 else rivals
        for branch in branches:
            before = at_start
            for i, element in enumerate(branch.elements):
                if isinstance(element, Wildcard):
                    taken[element] = before
                elif isinstance(element, Bracket):
                    after = _then(beginnings.of(branch.elements[i + 1 :]), following)
                    if element.operator == "*":
                        after |= beginnings.of([element])
                    inside = before | after if element.operator else before
                    todo.append((element.branches, inside, after))
                own = beginnings.of([element])
                before = before | own if EMPTY in own else set()
    for wildcard, terminals in taken.items():
        wildcards.fill(wildcard, terminals)


def _then(first: set[str], following: set[str]) -> set[str]:
    return first | following if EMPTY in first else first
