"""One routine as a graph of decisions, by the subset construction.

A state is a set of threads. Where one token tells them apart, the graph branches. Where it does
not, leading rules are replaced by their alternatives until the threads begin alike; that beginning
is read once, and the marks on which they differ wait. A state seen before is a loop or a join.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from grammar_ls.codegen.items import NOTHING, Items, Part, Use, Way, bare, first_of, union
from grammar_ls.codegen.marking import MarkedRules
from grammar_ls.codegen.notes import Ambiguous, Forced, Narrowed, Nearest, Note, Point, Undecidable
from grammar_ls.codegen.overruns import Overrun, contested, loses_nothing, seen_from
from grammar_ls.codegen.plan import FOLLOW, Action, Call, Callee, Expect, Guard, Mark, Tokens
from grammar_ls.codegen.threads import (
    Thread,
    Threads,
    agreed,
    ambiguous_rule,
    deferred,
    go_round,
    ways_of,
)
from grammar_ls.model.grammar import Body
from grammar_ls.support.limits import Budget

MAX_UNDECIDED_STATES = 400
"""How many states of one routine may have several threads."""
MAX_MARKS = 60
"""How many marks a thread may have ahead. Each rule that is read in place leaves one or two."""
MAX_SELF_NESTING = 4
"""How often a rule may be read in place inside itself."""
MAX_THREADS_OPENED = 3000
"""How many threads one routine may open to settle its conflicts, beyond the grammar's size."""
_MAX_VARIANTS = 8


class Edge(NamedTuple):
    tokens: Tokens
    guard: Guard | None
    actions: tuple[Action, ...]
    target: int | None
    """Nothing for the end of the routine."""


@dataclass
class Automaton:
    entry: Edge
    states: list[list[Edge]]
    overruns: list[Overrun]
    notes: list[Note]

    def actions(self) -> Iterator[Action]:
        yield from self.entry.actions
        for edges in self.states:
            for edge in edges:
                yield from edge.actions


@dataclass
class Context:
    """What the construction has to know of the other routines."""

    rules: MarkedRules
    routine_for: Callable[[Callee], Callee]
    overruns_of: Callable[[Callee], Collection[Overrun]]
    budget: Budget
    greedy: Tokens = NOTHING
    """The tokens that a call may take from its caller, whatever is lost by that."""
    first_wins: Tokens = NOTHING
    """The tokens on which the first of two rules is called, whatever is lost by that."""


class LevelDecides(Exception):
    """Which threads go on depends on the level, so the rule needs a routine for each level."""


class _MarksPileUp(Exception):
    def __init__(self, key: tuple[Items, ...]) -> None:
        self.key = key


class _Candidate(NamedTuple):
    """A thread while the next token is looked at."""

    thread: Thread
    tokens: Tokens
    guard: Guard | None = None
    ancestors: frozenset[Items] = frozenset()
    """What it was before leading items were replaced. To become one of these again is to idle."""
    reason: Point | None = None
    """The conflict for which a rule was read in place."""
    extends: str | None = None
    """The rule as whose operator it goes on."""


class _Trail(NamedTuple):
    """How a state was first reached."""

    prefix: Body = ()
    reasons: tuple[Point, ...] = ()
    keys: tuple[tuple[Items, ...], ...] = ()
    """The states with several threads since the last with one, without their pending marks."""


class _Overrunning(NamedTuple):
    """A call would take `token` from its caller, once it has read `prefix`."""

    prefix: Body
    token: str


def automaton(callee: Callee, context: Context) -> Automaton:
    """Raises `Undecidable` or `LevelDecides`."""
    deferring: set[tuple[Items, ...]] = set()
    room = Budget(MAX_THREADS_OPENED + context.rules.size)
    while True:
        try:
            return _Construction(callee, context, deferring, room).run()
        except _MarksPileUp as found:
            deferring.add(found.key)


class _Construction:
    def __init__(
        self,
        callee: Callee,
        context: Context,
        deferring: set[tuple[Items, ...]],
        room: Budget,
    ) -> None:
        self._callee, self._context, self._rules = callee, context, context.rules
        self._deferring, self._room = deferring, room
        self._numbers: dict[Threads, int] = {}
        self._todo: list[tuple[Threads, _Trail]] = []
        self._variants = Counter[tuple[Items, ...]]()
        self._overruns: dict[Overrun, None] = {}
        self._notes: dict[Note, None] = {}
        self._calls: dict[tuple[Items, ...], Use | _Overrunning | None] = {}

    def run(self) -> Automaton:
        start = Thread((self._rules.inside(self._callee),))
        entry = Edge(NOTHING, None, *self._straight((start,), _Trail()))
        edges = {}
        # Depth first, since readings that never part show as states that keep growing.
        while self._todo:
            threads, trail = self._todo.pop()
            edges[threads] = self._edges(threads, trail)
        states = [edges[threads] for threads in self._numbers]
        return Automaton(entry, states, list(self._overruns), list(self._notes))

    def _straight(self, threads: Threads, trail: _Trail) -> tuple[tuple[Action, ...], int | None]:
        """All that can be done before the next decision, and the state that makes that."""
        actions: list[Action] = []
        read = list(trail.prefix)
        while True:
            self._context.budget.spend(len(threads))
            marks, threads = agreed(self._distinct(threads))
            actions += marks
            heads = {thread.items[:1] for thread in threads}
            head = threads[0].items[0] if threads[0].items else None
            if heads == {()}:
                return tuple(actions), None
            if len(heads) == 1 and isinstance(head, str):
                actions.append(Expect(frozenset({head})))
                read.append(head)
            elif go_round(threads):
                threads = tuple(thread.round_again() for thread in threads)
                continue
            elif isinstance(use := self._shared_call(threads), Use):
                actions.append(self._call(use, threads, tuple(read)))
                read.append(use.callee.rule)
            elif len(heads) == 1 and isinstance(head, Part) and _is_plain(self._rules.ways(head)):
                threads = tuple(t.onto(head.ways[0].items + t.items[1:]) for t in threads)
                continue
            else:
                deferrals, state = self._state(threads, trail._replace(prefix=tuple(read)))
                return (*actions, *deferrals), state
            threads = tuple(thread.shifted() for thread in threads)

    def _distinct(self, threads: Threads) -> Threads:
        """Threads with the same left to read never part, so only the first is kept."""
        if len(threads) == 1:
            return threads
        firsts: dict[Items, Thread] = {}
        for thread in threads:
            self._note_ambiguity(firsts.setdefault(bare(thread.items), thread), thread)
        return tuple(firsts.values())

    def _note_ambiguity(self, kept: Thread, dropped: Thread) -> None:
        if kept != dropped:
            self._notes[Ambiguous(ambiguous_rule(kept, dropped) or self._callee.rule)] = None

    def _state(self, threads: Threads, trail: _Trail) -> tuple[list[Action], int]:
        key = tuple(thread.items for thread in threads)
        actions: list[Action] = []
        if key in self._deferring:
            actions, threads = deferred(threads)
        if threads not in self._numbers:
            if len(threads) > 1:
                self._variants[key] += 1
                if trail.keys.count(key) > 1 or self._variants[key] > _MAX_VARIANTS:
                    raise _MarksPileUp(key)
                if len(self._variants) > MAX_UNDECIDED_STATES:
                    raise self._undecidable(trail)
                trail = trail._replace(keys=(*trail.keys, key))
            else:
                trail = trail._replace(keys=())
            self._numbers[threads] = len(self._numbers)
            self._todo.append((threads, trail))
        return actions, self._numbers[threads]

    def _undecidable(self, trail: _Trail) -> Undecidable:
        """The conflict that keeps coming back is the cause. Its first time is the shortest."""
        if not trail.reasons:
            return Undecidable(Point(self._callee.rule, trail.prefix))
        times = Counter(point.token for point in reversed(trail.reasons))
        token = max(times, key=times.__getitem__)
        return Undecidable(next(point for point in trail.reasons if point.token == token))

    def _shared_call(self, threads: Threads) -> Use | _Overrunning | None:
        """The rule that all threads begin with, if calling it takes nothing from what follows."""
        key = tuple(thread.items for thread in threads)
        uses = [items[0] for items in key if items and isinstance(items[0], Use)]
        if len(uses) < len(threads):
            return None
        if key not in self._calls:
            use = _common_use(uses)
            self._calls[key] = use and (self._overrunning(use, [i[1:] for i in key]) or use)
        return self._calls[key]

    def _overrunning(self, use: Use, rests: list[Items]) -> _Overrunning | None:
        context, rule = self._context, self._callee.rule
        follow = union(map(first_of, rests))
        overruns = context.overruns_of(context.routine_for(use.callee))
        notes: dict[Note, None] = {}
        for overrun in seen_from(use, (o for o in overruns if not o.tokens.isdisjoint(follow))):
            for token in sorted(contested(overrun, rests)):
                if loses_nothing(overrun, rests, token, self._rules, context.budget):
                    notes[Nearest(rule, token)] = None
                elif token in context.greedy:
                    notes[Forced(rule, token)] = None
                else:
                    return _Overrunning(overrun.prefix, token)
        self._notes.update(notes)
        return None

    def _call(self, use: Use, threads: Threads, prefix: Body) -> Call:
        routine = self._context.routine_for(use.callee)
        follow = union(first_of(thread.items[1:]) for thread in threads)
        if FOLLOW in follow:
            overruns = seen_from(use, self._context.overruns_of(routine), prefix)
            self._overruns.update(dict.fromkeys(overruns))
        heads = [thread.items[0] for thread in threads]
        if any(isinstance(head, Use) and head.callee != use.callee for head in heads):
            loosest = self._rules.inside(Callee(use.callee.rule))
            if _operators(self._rules.ways(use.inside)) != _operators(self._rules.ways(loosest)):
                self._notes[Narrowed(self._callee.rule, use.callee.rule)] = None
        return Call(routine, use.callee.level or 0, follow)

    def _edges(self, threads: Threads, trail: _Trail) -> list[Edge]:
        decided = self._decide(threads, trail)
        may_end = any(FOLLOW in tokens for tokens, _ in decided)
        merged: dict[tuple[Guard | None, tuple[Action, ...], int | None], Tokens] = {}
        for tokens, candidates in decided:
            chosen, guard = tuple(c.thread for c in candidates), candidates[0].guard
            if may_end and FOLLOW not in tokens:
                left = frozenset(bare(thread.items) for thread in chosen)
                extends = frozenset(c.extends for c in candidates if c.extends)
                self._overruns[Overrun(tokens, left, trail.prefix, guard, extends)] = None
            reasons = [candidate.reason for candidate in candidates if candidate.reason][:1]
            onward = trail._replace(reasons=(*trail.reasons, *reasons))
            actions, target = self._straight(chosen, onward)
            # Branches that differ only in the token that they take are one branch.
            taken = Expect(tokens)
            if taken in actions and _first_reader(actions) == taken:
                at = actions.index(taken)
                actions = (*actions[:at], Expect(NOTHING), *actions[at + 1 :])
            key = (guard, actions, target)
            merged[key] = merged.get(key, NOTHING) | tokens
        return [
            Edge(tokens, guard, tuple(_taking(actions, tokens)), target)
            for (guard, actions, target), tokens in merged.items()
        ]

    def _decide(self, threads: Threads, trail: _Trail) -> list[tuple[Tokens, list[_Candidate]]]:
        """Sets of tokens, each with threads that can go on together."""
        candidates = [_Candidate(thread, first_of(thread.items)) for thread in threads]
        decided = []
        todo = _overlapping(candidates)[::-1]
        while todo:
            group = todo.pop()
            tokens = union(candidate.tokens for candidate in group)
            chosen = tuple(candidate.thread for candidate in group)
            is_one_guard = len({candidate.guard for candidate in group}) == 1
            go_together = chosen != threads and self._go_together(chosen, tokens)
            if go_together and is_one_guard:
                decided.append((tokens, group))
            elif not _begin_with_one_part(chosen) and len(parts := _by_token(group)) > 1:
                todo += parts[::-1]
            elif go_together and not _begin_with_one_part(chosen):
                raise LevelDecides
            else:
                todo += _overlapping(self._opened_up(group, tokens, trail))[::-1]
        return decided

    def _go_together(self, threads: Threads, tokens: Tokens) -> bool:
        heads = {thread.items[:1] for thread in threads}
        if heads == {()}:
            return True
        if len(heads) == 1 and isinstance(threads[0].items[0], str):
            return True
        if _begin_with_one_part(threads) or (len(heads) == 1 and go_round(threads)):
            # A later decision can see to it, if nothing that is known by now would be lost.
            return all(first_of(thread.items) <= tokens for thread in threads)
        return not go_round(threads) and isinstance(self._shared_call(threads), Use)

    def _opened_up(
        self, group: list[_Candidate], tokens: Tokens, trail: _Trail
    ) -> list[_Candidate]:
        """Replace leading groups by their ways, or else the rules that may begin with the rest."""
        heads = [c.thread.items[0] for c in group if c.thread.items]
        opening: set[Use | Part] = {head for head in heads if isinstance(head, Part)}
        if not opening:
            if tokens <= self._context.first_wins and len(group) > 1:
                for token in sorted(tokens - {FOLLOW})[:1]:
                    self._notes[Forced(self._callee.rule, token)] = None
                first = bare(group[0].thread.items)[:1]
                alike = [c for c in group if bare(c.thread.items)[:1] == first]
                if len(alike) < len(group):
                    return alike
            ranks = self._rules.analysis.ranks
            uses = [head for head in heads if isinstance(head, Use)]
            top = max(ranks[use.callee.rule] for use in uses)
            opening = {use for use in uses if ranks[use.callee.rule] == top}
            reason = self._reason(group, tokens, trail)
            group = [candidate._replace(reason=candidate.reason or reason) for candidate in group]
        result: dict[tuple[Items, Guard | None, Tokens], _Candidate] = {}
        for candidate in group:
            for child in self._children(candidate, opening):
                items = child.thread.items
                if len(group) > 1 or any(isinstance(head, Use) for head in opening):
                    self._room.left -= 1
                if _is_too_deep(items) or self._room.left < 0:
                    reasons = (*trail.reasons, child.reason) if child.reason else trail.reasons
                    raise self._undecidable(trail._replace(reasons=reasons))
                kept = result.setdefault((bare(items), child.guard, child.tokens), child)
                self._note_ambiguity(kept.thread, child.thread)
        return list(result.values())

    def _reason(self, group: list[_Candidate], tokens: Tokens, trail: _Trail) -> Point:
        call = self._shared_call(tuple(candidate.thread for candidate in group))
        if isinstance(call, _Overrunning):
            return Point(self._callee.rule, trail.prefix + call.prefix, call.token)
        return Point(self._callee.rule, trail.prefix, min(tokens - {FOLLOW}, default=None))

    def _children(self, parent: _Candidate, opening: set[Use | Part]) -> Iterator[_Candidate]:
        items = parent.thread.items
        if not items or not isinstance(items[0], Use | Part) or items[0] not in opening:
            yield parent
            return
        ancestors = parent.ancestors | {bare(items)}
        for way in ways_of(items[0], self._rules):
            self._context.budget.spend()
            thread = parent.thread.onto(way.items + items[1:])
            tokens = first_of(thread.items) & parent.tokens
            if way.only is not None:
                tokens &= way.only
            if tokens and bare(thread.items) in ancestors:
                self._notes[Ambiguous(self._callee.rule)] = None
            elif tokens:
                guard, extends = way.guard or parent.guard, way.extends or parent.extends
                yield _Candidate(thread, tokens, guard, ancestors, parent.reason, extends)


def _owners(candidates: list[_Candidate]) -> dict[tuple[int, ...], Tokens]:
    """The tokens that just the candidates of these indexes can begin with."""
    owners: dict[str, list[int]] = {}
    for index, candidate in enumerate(candidates):
        for token in candidate.tokens:
            owners.setdefault(token, []).append(index)
    groups: dict[tuple[int, ...], set[str]] = {}
    for token, indexes in owners.items():
        groups.setdefault(tuple(indexes), set()).add(token)
    return {indexes: frozenset(groups[indexes]) for indexes in sorted(groups)}


def _by_token(candidates: list[_Candidate]) -> list[list[_Candidate]]:
    """Groups in which all have the same tokens. A candidate may be split over several."""
    return [
        [candidates[index]._replace(tokens=tokens) for index in indexes]
        for indexes, tokens in _owners(candidates).items()
    ]


def _overlapping(candidates: list[_Candidate]) -> list[list[_Candidate]]:
    """The smallest groups that share no token."""
    groups = {index: {index} for index in range(len(candidates))}
    for indexes in _owners(candidates):
        merged = set[int]().union(*(groups[index] for index in indexes))
        groups.update(dict.fromkeys(merged, merged))
    firsts = (group for index, group in groups.items() if index == min(group))
    return [[candidates[index] for index in sorted(group)] for group in firsts]


def _begin_with_one_part(threads: Threads) -> bool:
    first = threads[0].items[:1]
    is_part = bool(first) and isinstance(first[0], Part)
    return is_part and all(thread.items[:1] == first for thread in threads)


def _is_too_deep(items: Items) -> bool:
    marks = [item for item in items if isinstance(item, Mark)]
    wraps = Counter(mark for mark in marks if mark.action == "wrap")
    return len(marks) > MAX_MARKS or max(wraps.values(), default=0) > MAX_SELF_NESTING


def _common_use(uses: list[Use]) -> Use | None:
    """In `if E then E | if E then E else E`, only one second E is an operand. Yacc stops both."""
    operands = {use.callee: use for use in uses if use.is_operand}
    if len({use.callee.rule for use in uses}) > 1 or len(operands) > 1:
        return None
    return next(iter(operands.values()), uses[0])


def _operators(ways: list[Way]) -> Tokens:
    """The tokens that extend a node of a left-recursive rule."""
    return union(first_of(way.items[-1:]) for way in ways)


def _is_plain(ways: list[Way]) -> bool:
    return len(ways) == 1 and ways[0].only is None and ways[0].guard is None


def _first_reader(actions: tuple[Action, ...]) -> Action | None:
    return next((action for action in actions if isinstance(action, Expect | Call)), None)


def _taking(actions: tuple[Action, ...], tokens: Tokens) -> Iterator[Action]:
    return (Expect(tokens) if action == Expect(NOTHING) else action for action in actions)
