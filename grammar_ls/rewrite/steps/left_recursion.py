"""Remove left recursion: direct, indirect, or hidden behind nullable symbols and inside groups.

Before:
    E -> E + T | T
After:
    E -> T E'
    E' -> + T E' | ε
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from contextlib import suppress
from typing import Literal, TypeAlias

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.alternative import changed, spliced
from grammar_ls.rewrite.draft import Draft, growth_budget
from grammar_ls.rewrite.sequences import size, unique
from grammar_ls.rewrite.steps.cycle import Cycle, NeedsSplit
from grammar_ls.rewrite.steps.left_corner import left_corner
from grammar_ls.support.graphs import reachable
from grammar_ls.support.limits import Budget, LimitExceeded
from grammar_ls.support.refusal import Refusal

Method: TypeAlias = Literal["substitution", "split", "left-corner"]
"""The first to try. `split` is substitution after the empty string is split off each rule."""

_SPLITS: dict[Method, tuple[bool, ...]] = {
    "substitution": (False, True),
    "split": (True,),
    "left-corner": (),
}
_MAX_SUBSTITUTED_RULES = 12
_MAX_ROUNDS = 10


def cycles(analysis: Analysis) -> list[list[str]]:
    """The sets of rules that begin with one another, each after those that it can begin with."""
    if not analysis.recursive:
        return []
    position = {name: i for i, name in enumerate(analysis.grammar.names)}
    found: dict[int, list[str]] = {}
    for name in filter(analysis.recursive.__contains__, position):
        found.setdefault(analysis.ranks[name], []).append(name)
    return [found[rank] for rank in sorted(found)]


def remove_left_recursion(
    draft: Draft,
    names: Collection[str] | None = None,
    order: Sequence[str] = (),
    method: Method = "substitution",
) -> list[Refusal]:
    """Remove the cycles through `names`, or all. Gives the reasons for those that have to stay.

    `order` is the order of substitution for one cycle. The file's order is the textbook's.
    """
    refusals: dict[str, Refusal] = {}
    settled: set[str] = set()
    if names is not None:
        wanted = [cycle for cycle in cycles(draft.analysis) if not set(names).isdisjoint(cycle)]
        settled = set(draft.rules).difference(*wanted)
    budget = growth_budget()
    # The non-empty copy of a rule that is still to come can be recursive too, hence the rounds.
    for _ in range(_MAX_ROUNDS):
        analysis = draft.analysis_with_actions()
        nullable = set(analysis.nullable)
        if not (todo := [cycle for cycle in cycles(analysis) if not settled.issuperset(cycle)]):
            return [*refusals.values(), *_behind_actions(draft, settled)]
        for members in todo:
            ordered = list(order) if set(order) == set(members) else members
            try:
                _remove(draft, analysis, nullable, ordered, method, budget)
            except Refusal as refusal:
                refusals.setdefault(str(refusal), refusal)
                settled.update(members)
        draft.drop_unused()
    raise LimitExceeded(f"left recursion remains after the limit of {_MAX_ROUNDS} rounds")


def _behind_actions(draft: Draft, settled: set[str]) -> list[Refusal]:
    """The cycles that are left once all those are gone in which no action comes first."""
    return [
        Refusal(
            f"an action comes before {draft.source.spell(draft.origin(members[0]))} begins with "
            "itself, and a parser cannot know how often to run it. Move the action first"
        )
        for members in cycles(draft.analysis)
        if not settled.issuperset(members)
    ]


def _remove(
    draft: Draft,
    analysis: Analysis,
    nullable: set[str],
    members: list[str],
    method: Method,
    budget: Budget,
) -> None:
    if broken := draft.source.broken.intersection(members):
        raise Refusal(f"{draft.source.spell(min(broken))} has a syntax error")
    allowance = 12 * sum(size(draft.rules[name]) for name in members) + 600
    splits = _SPLITS[method] if len(members) <= _MAX_SUBSTITUTED_RULES else ()
    for split in splits:
        with suppress(LimitExceeded, NeedsSplit):
            cycle = Cycle(draft, analysis, nullable, members, Budget(allowance))
            cycle.expose(split)
            _substitute(cycle)
            if len(members) == 1 or sum(map(size, cycle.work.values())) <= allowance // 4:
                cycle.commit()
                return
    cycle = Cycle(draft, analysis, nullable, members, budget)
    cycle.expose(split_off_empty=True)
    inside, occurrences, rules = set(members), analysis.grammar.occurrences, analysis.grammar.rules
    used = {n for n in members if any(rules[s.name].owner not in inside for s in occurrences[n])}
    left_corner(cycle, used | draft.roots.intersection(members))
    cycle.commit()


def _substitute(cycle: Cycle) -> None:
    """Paull's algorithm, substituting only the rules that lead back to the one at hand."""
    done: list[str] = []
    for name in cycle.members:
        users: defaultdict[str | None, list[str]] = defaultdict(list)
        for earlier in done:
            for sequence in cycle.work[earlier]:
                users[cycle.leader(sequence)].append(earlier)
        back = reachable([name], users.__getitem__) - {name}
        alternatives, todo = [], list(reversed(cycle.work[name]))
        while todo:
            sequence = todo.pop()
            cycle.budget.spend(len(sequence))
            if (leader := cycle.leader(sequence)) and leader in back:
                todo += [spliced(sequence, 0, head) for head in reversed(cycle.work[leader])]
            else:
                alternatives.append(sequence)
        cycle.define(name, alternatives)
        _remove_immediate(cycle, name)
        done.append(name)


def _remove_immediate(cycle: Cycle, name: str) -> None:
    """`A -> A α | β` becomes `A -> β A'` and `A' -> α A' | ε`."""
    bases = [sequence for sequence in cycle.work[name] if sequence[:1] != (name,)]
    if not bases:
        raise cycle.no_base_case(name)
    rests = (changed(s, s[1:]) for s in cycle.work[name] if s[:1] == (name,))
    rounds = unique(solid for rest in rests for solid in cycle.nonempty(rest))
    if not rounds:
        cycle.define(name, bases)
        return
    tail = name if bases == [()] else cycle.draft.new_name(name, "tail")
    cycle.define(tail, [*(changed(rest, (*rest, tail)) for rest in rounds), ()])
    if tail != name:
        cycle.define(name, [changed(base, (*base, tail)) for base in bases])
