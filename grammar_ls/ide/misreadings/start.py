"""Whether the first rule, which is read as the start symbol, is plainly not the root."""

from itertools import islice

from grammar_ls.analysis.useless import Unreachable
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.ide.misreadings import MOST_RULES_SEARCHED
from grammar_ls.support.graphs import reachable
from grammar_ls.syntax.words import is_name_of_a_root

_MOST_CANDIDATES = 12


def likely_root(analysis: Analysis, causes: list[Unreachable]) -> Unreachable | None:
    """The start symbol that was probably meant, with all the unreachable rules that it leads to."""
    if not causes:
        return None
    rules, start = analysis.grammar.rules, analysis.grammar.starts[0]
    root, below = _best_candidate(analysis, causes)
    lost = 1 + len(below)
    reached = sum(islice((1 for name in analysis.reachable if rules[name].kind == "rule"), lost))
    if lost > 2 * reached:
        return Unreachable(root, below)
    is_better_named = is_name_of_a_root(root) and not is_name_of_a_root(start)
    is_worse_named = is_name_of_a_root(start) and not is_name_of_a_root(root)
    if is_worse_named or not (len(causes) == 1 or lost > reached or is_better_named):
        return None
    is_above = start in reachable([root], lambda name: rules[name].uses)
    return Unreachable(root, below) if is_above or (is_better_named and lost > reached) else None


def _best_candidate(analysis: Analysis, causes: list[Unreachable]) -> Unreachable:
    """The one that leads to most. One that is named as a root wins with half as many."""
    by_size = sorted(causes, key=lambda cause: -len(cause.below))
    if len(causes) == 1 or len(analysis.grammar.names) > MOST_RULES_SEARCHED:
        return by_size[0]
    named = [cause for cause in causes if is_name_of_a_root(cause.root)]
    roots = dict.fromkeys(cause.root for cause in named + by_size)
    candidates = [_with_all_below(analysis, root) for root in islice(roots, _MOST_CANDIDATES)]

    def weight(candidate: Unreachable) -> int:
        size = 1 + len(candidate.below)
        return 2 * size if is_name_of_a_root(candidate.root) else size

    return max(candidates, key=weight)


def _with_all_below(analysis: Analysis, root: str) -> Unreachable:
    """Among several causes, a rule that two of them lead to is counted for just one."""
    rules = analysis.grammar.rules

    def unreached_uses(name: str) -> list[str]:
        return [used for used in rules[name].uses if used not in analysis.reachable]

    found = reachable([root], unreached_uses) - {root}
    return Unreachable(root, [name for name in analysis.grammar.names if name in found])
