"""Make LL(1): a bounded, deterministic search over the other rewrites.

Left recursion always goes. Any other step is kept only if it, with the steps that it makes
necessary, leaves fewer contested tokens; of those that do, the smallest result wins.
"""

from collections.abc import Callable, Collection, Iterator
from itertools import permutations
from typing import Literal, NamedTuple

from grammar_ls.rewrite.draft import Draft, Refusal
from grammar_ls.rewrite.items import unique
from grammar_ls.rewrite.steps.junctions import Junctions
from grammar_ls.rewrite.steps.left_factor import has_common_prefix, left_factor
from grammar_ls.rewrite.steps.left_recursion import cycles, remove_left_recursion
from grammar_ls.rewrite.steps.unfold import Context, Stuck, Unfolding
from grammar_ls.support.limits import Budget, LimitExceeded
from grammar_ls.syntax.rules import Sequence

Kind = Literal["precedence", "left-recursion", "left-factor", "inline"]
KINDS: tuple[Kind, ...] = ("left-recursion", "left-factor", "inline", "precedence")
MAX_STEPS = 12_000_000

_CONTEXTS: tuple[Context, ...] = ("least", "whole", "none")
_STEPS_FOR_A_SYMBOL = 2
"""Each candidate is analysed whole."""
_MAX_FOLLOW_UPS = 8
_MAX_ORDERED_RULES = 6
_MAX_RULES_FOR_ORDERS = 400


class Step(NamedTuple):
    kind: Kind | Literal["usual-precedence", "nearest-else"]
    rules: tuple[str, ...]
    """The user's rules that it was applied to."""
    inlined: tuple[str, ...] = ()
    pulled_context: bool = False
    words: tuple[str, ...] = ()
    """For a dangling else, its two terminals."""


class _Candidate(NamedTuple):
    draft: Draft
    steps: list[Step]


def conflict_count(draft: Draft) -> int:
    return sum(max(1, tokens.bit_count()) for tokens in draft.analysis.contested.values())


def _rank(candidate: _Candidate) -> tuple[int, int]:
    return conflict_count(candidate.draft), _size(candidate.draft)


def _size(draft: Draft) -> int:
    return sum(2 + sum(map(len, rule.bodies)) for rule in draft.analysis.grammar.rules.values())


class Search:
    def __init__(
        self,
        draft: Draft,
        scope: Collection[str] | None,
        accepted: Collection[str],
        left_whole: Collection[str],
        budget: Budget,
        progress: Callable[[str], None],
    ) -> None:
        """`scope` holds the rules to repair, or nothing for all. Conflicts in `accepted` stay,
        and in `left_whole` even left recursion does."""
        self.draft, self._scope, self._accepted = draft, scope, {*accepted, *left_whole}
        self._left_whole = set(left_whole)
        self._budget, self._progress = budget, progress
        self.steps: list[Step] = []
        self.refusals: list[Refusal] = []
        self.cut_short = False
        self._stuck: set[object] = set()

    def run(self, kinds: Collection[Kind], literal: bool) -> None:
        """With `literal`, every common prefix of a contested rule is factored, helpful or not."""
        if "left-recursion" in kinds:
            self._left_recursion(try_orders="inline" in kinds)
        if literal:
            contested = filter(self._in_scope, self.draft.analysis.contested_by_rule)
            names = [name for name in contested if has_common_prefix(self.draft, name)]
            left_factor(self.draft, names)
            self.steps += [Step("left-factor", (self.draft.origin(name),)) for name in names]
        if "inline" in kinds:
            best = _Candidate(self.draft, self.steps)
            try:
                for best in self._improvements(best, self._in_scope):  # noqa: B020, B007
                    pass
            except LimitExceeded:
                self.cut_short = True
            self.draft, self.steps = best

    def _in_scope(self, name: str) -> bool:
        origin = self.draft.origin(name)
        wanted = self._scope is None or origin in self._scope
        return wanted and origin not in self._accepted and origin not in self.draft.source.broken

    def _left_recursion(self, try_orders: bool) -> None:
        draft = self.draft
        wanted = [
            members
            for members in cycles(draft.analysis)
            if self._scope is None or any(draft.origin(name) in self._scope for name in members)
            if self._left_whole.isdisjoint(members)
        ]
        if not wanted:
            return
        self._progress("removing left recursion")
        position = {name: i for i, name in enumerate(draft.rules)}
        in_order = sorted(wanted, key=lambda members: position[members[0]])
        if try_orders:
            for members in wanted:
                _flatten_doubling(draft, members)
            for members in wanted if len(draft.rules) <= _MAX_RULES_FOR_ORDERS else ():
                if 1 < len(members) <= _MAX_ORDERED_RULES and all(
                    n in draft.rules for n in members
                ):
                    remove_left_recursion(draft, members, self._best_order(members))
        self.refusals += remove_left_recursion(
            draft, {name for members in wanted for name in members}
        )
        left = draft.analysis.recursive
        self.steps += [
            Step("left-recursion", tuple(dict.fromkeys(map(draft.origin, members))))
            for members in in_order
            if not any(name in left for name in members)
        ]

    def _best_order(self, members: list[str]) -> tuple[str, ...]:
        """Which rule of a cycle keeps the loop decides whether the result can be made LL(1)."""
        if len(members) <= 3:
            orders = list(permutations(members))
        else:
            rest = [[name for name in members if name != last] for last in members]
            orders = [tuple(members)]
            orders += [
                (*r[::way], last) for r, last in zip(rest, members, strict=True) for way in (-1, 1)
            ]
        origins, ranks = set(map(self.draft.origin, members)), {}
        try:
            for order in orders:
                best = _Candidate(self.draft.copy(), [])
                self._stuck.clear()
                remove_left_recursion(best.draft, members, order)
                *_, best = (
                    best,
                    *self._improvements(best, lambda n: n.partition("\0")[0] in origins),
                )
                ranks[order] = _rank(best)
        except LimitExceeded:
            self.cut_short = True
        self._stuck.clear()
        return min(ranks, key=ranks.__getitem__, default=orders[0])

    def _improvements(
        self, best: _Candidate, in_scope: Callable[[str], bool]
    ) -> Iterator[_Candidate]:
        """Better and better drafts, until no rule has a step that helps."""
        improved = True
        while improved:
            improved, sets = False, Junctions(best.draft.analysis)
            for name in _suspects(best.draft, sets, in_scope):
                while name in best.draft.rules and not best.draft.analysis.is_ll1:
                    self._progress(f"repairing {best.draft.origin(name)}")
                    count = conflict_count(best.draft)
                    if not (found := self._best_step(best.draft, sets, name, count)):
                        break
                    yield (best := _Candidate(found.draft, best.steps + found.steps))
                    improved, sets = True, Junctions(best.draft.analysis)

    def _best_step(self, draft: Draft, sets: Junctions, name: str, count: int) -> _Candidate | None:
        """The whole rule at once if that helps; failing that, one of its problems."""
        for chosen in _problems(draft, sets, name):
            found = [
                self._followed_up(c, sets, name) for c in self._attempts(draft, sets, name, chosen)
            ]
            if helpful := [
                candidate for candidate in found if conflict_count(candidate.draft) < count
            ]:
                return min(helpful, key=_rank)
        return None

    def _attempts(
        self, draft: Draft, sets: Junctions, name: str, chosen: list[Sequence]
    ) -> Iterator[_Candidate]:
        seen = set()
        for context in _CONTEXTS if draft.analysis.nullable else _CONTEXTS[:2]:
            if (attempt := (name, tuple(chosen), context)) in self._stuck:
                continue
            unfolding = Unfolding(draft, sets, name, context, self._budget)
            try:
                unfolding.run(chosen)
            except Stuck:
                self._stuck.add(attempt)
                continue
            if (shape := unfolding.shape()) in seen:
                continue
            seen.add(shape)
            self._budget.spend(_STEPS_FOR_A_SYMBOL * _size(draft))
            unfolding.commit(twin := draft.copy())
            twin.drop_unused()
            # Using a state again is sound only after a token, and else shows as left recursion.
            if all(
                n in draft.analysis.recursive for n in twin.analysis.recursive if n in twin.rules
            ):
                inlined = tuple(n for n in unfolding.opened if n not in draft.made and n != name)
                kind: Kind = (
                    "inline" if unfolding.opened or unfolding.pulled_context else "left-factor"
                )
                step = Step(kind, (draft.origin(name),), inlined, unfolding.pulled_context)
                yield _Candidate(twin, [step])

    def _followed_up(self, candidate: _Candidate, before: Junctions, name: str) -> _Candidate:
        """A step can move a conflict to the users of a rule, and one conflict can have several
        bad junctions. Mend those too, and give the best draft on the way."""
        best, tried = candidate, set()
        old = {rule: set(before.analysis.terminals(bits)) for rule, bits in before.bad.items()}
        for _ in range(_MAX_FOLLOW_UPS):
            draft = candidate.draft
            sets = Junctions(draft.analysis)
            for rule, bits in sets.bad.items():
                tokens = set(draft.analysis.terminals(bits))
                related = tokens - old.get(rule, set()) or tokens & old.get(name, set())
                if related and rule not in tried and draft.origin(rule) not in self._accepted:
                    break
            else:
                break
            tried.add(rule)
            bad = [s for s in draft.rules[rule] if _has_inner_problem(sets, s)]
            if not bad or not (found := next(self._attempts(draft, sets, rule, bad), None)):
                break
            candidate = _Candidate(found.draft, candidate.steps + found.steps)
            if conflict_count(candidate.draft) < conflict_count(best.draft):
                best = candidate
        return best


def _suspects(draft: Draft, sets: Junctions, in_scope: Callable[[str], bool]) -> list[str]:
    """The rules that cause the conflicts in scope, those that others begin with first."""
    contested = {n: bits for n, bits in draft.analysis.contested_by_rule.items() if in_scope(n)}
    tokens = 0
    for bits in contested.values():
        tokens |= bits
    causes = [name for name, bits in sets.bad.items() if bits & tokens]
    names = {*contested, *causes} - draft.source.broken
    return sorted(names, key=lambda name: (sets.analysis.ranks[name], name))


def _has_inner_problem(sets: Junctions, sequence: Sequence) -> bool:
    return any(sets.is_unsound(item) or sets.is_bad(sequence, i) for i, item in enumerate(sequence))


def _problems(draft: Draft, sets: Junctions, name: str) -> Iterator[list[Sequence]]:
    """All the alternatives that are in trouble; then each set of them that compete, by itself."""
    alternatives = draft.rules[name]
    empty = 1 << len(draft.analysis.grammar.terminals)
    bits = {s: sets.first(s) | empty * sets.is_nullable(s) for s in unique(alternatives)}
    seen = twice = 0
    for sequence in alternatives:
        twice |= seen & bits[sequence]
        seen |= bits[sequence]
    troubled = [s for s in bits if bits[s] & twice or _has_inner_problem(sets, s)]
    if not troubled:
        return
    yield troubled
    clusters: list[tuple[int, list[Sequence]]] = []
    for sequence in troubled[:200]:
        tokens, members = bits[sequence], [sequence]
        for cluster in [cluster for cluster in clusters if cluster[0] & bits[sequence]]:
            clusters.remove(cluster)
            tokens, members = tokens | cluster[0], cluster[1] + members
        clusters.append((tokens, members))
    if len(clusters) > 1:
        yield from (sorted(members, key=troubled.index) for _, members in clusters)


def _flatten_doubling(draft: Draft, members: list[str]) -> None:
    """`A -> A A | β` is one or more β, and has no operator whose precedence we could get wrong."""
    name, alternatives = members[0], draft.rules[members[0]]
    others = [sequence for sequence in alternatives if sequence != (name, name)]
    if len(members) > 1 or len(others) in (0, len(alternatives)):
        return
    if not any(name in sequence[:1] + sequence[-1:] for sequence in others):
        solid = [sequence for sequence in others if sequence]
        draft.define(name, [*((name, *s) for s in solid), *([()] if () in others else solid)])
