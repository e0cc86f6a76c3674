"""`ANY` is any terminal that nothing else could take at that place in its rule.

In `{ ANY } "end"` and in `ANY | "end"`, it is any terminal but `"end"`.
"""

from grammar_ls.dialects.tools.beginnings import EMPTY, Beginnings
from grammar_ls.dialects.tools.outline import Bracket, Branch, OutlineElement, Rule, Wildcard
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
            afters = _afters(branch, following, beginnings)
            for element, after in zip(branch.elements, afters, strict=True):
                if isinstance(element, Wildcard):
                    taken[element] = before
                elif isinstance(element, Bracket):
                    inside = before | after if element.operator else before
                    if element.operator == "*":
                        after = after | beginnings.of([element])
                        inside |= _still_open(element.branches, beginnings)
                    todo.append((element.branches, inside, after))
                before = _open_after(element, before, beginnings)
    for wildcard, terminals in taken.items():
        wildcards.fill(wildcard, terminals)


def _afters(branch: Branch, following: set[str], beginnings: Beginnings) -> list[set[str]]:
    """For each element, the terminals that can come next in the rule."""
    afters = []
    for element in reversed(branch.elements):
        afters.append(following)
        following = _then(beginnings.of([element]), following)
    return afters[::-1]


def _open_after(element: OutlineElement, before: set[str], beginnings: Beginnings) -> set[str]:
    """The terminals that an option or a loop could still take after `element`."""
    own = beginnings.of([element])
    inner = _still_open(element.branches, beginnings) if isinstance(element, Bracket) else set()
    return before | own | inner if EMPTY in own else inner


def _still_open(branches: list[Branch], beginnings: Beginnings) -> set[str]:
    found: set[str] = set()
    for branch in branches:
        terminals: set[str] = set()
        for element in branch.elements:
            terminals = _open_after(element, terminals, beginnings)
        found |= terminals
    return found


def _then(first: set[str], following: set[str]) -> set[str]:
    return first | following if EMPTY in first else first
