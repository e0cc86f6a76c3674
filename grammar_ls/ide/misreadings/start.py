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
    best = _best_candidate(analysis, causes)
    lost = 1 + len(best.below)
    reached = sum(islice((1 for name in analysis.reachable if rules[name].kind == "rule"), lost))
    if lost > 2 * reached:
        return best
    if is_name_of_a_root(start):
        if not is_name_of_a_root(best.root):
            return None
    elif is_name_of_a_root(best.root) and lost > reached:
        return best
    all_lost = sum(1 + len(cause.below) for cause in causes)
    stands_out = lost > reached or lost == all_lost or (lost > 2 and 2 * lost > all_lost)
    if not stands_out and not is_name_of_a_root(best.root):
        return None
    return best if start in reachable([best.root], lambda name: rules[name].uses) else None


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
