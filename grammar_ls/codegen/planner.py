"""Builds the automaton of every routine that a parser needs.

Whether a rule can be called depends on where its routine overruns, and that on the routines which
it calls. So a routine is built again whenever one that it has asked about turns out to have more.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from heapq import heappop, heappush

from grammar_ls.analysis.shortest import Shortest
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.codegen.automaton import Automaton, automaton
from grammar_ls.codegen.context import RoutineContext
from grammar_ls.codegen.decisions import LevelDecides
from grammar_ls.codegen.elements import EMPTY
from grammar_ls.codegen.levels import Levels
from grammar_ls.codegen.marking import MarkedRules
from grammar_ls.codegen.notes import NoSentence, Note, Point, Undecidable
from grammar_ls.codegen.overruns import Overrun
from grammar_ls.codegen.plan import Call, Callee, Defer, Mark, Plan, Routine
from grammar_ls.codegen.running import accepts
from grammar_ls.codegen.structure import NoWayOut, structured
from grammar_ls.model.source import Source
from grammar_ls.support.graphs import components
from grammar_ls.support.limits import Budget

MAX_STEPS, STEPS_PER_PRODUCTION = 1_000_000, 100


class Planner:
    def __init__(
        self, source: Source, analysis: Analysis, shortest: Shortest, allowed: Collection[str]
    ) -> None:
        """`allowed` holds the rules whose conflicts a comment allows."""
        if not shortest.grammar.starts:
            raise NoSentence
        self._analysis, self._shortest, self._allowed = analysis, shortest, allowed
        productions = sum(len(rule.bodies) for rule in analysis.grammar.rules.values())
        steps = MAX_STEPS + STEPS_PER_PRODUCTION * productions
        self._budget = Budget(
            steps, f"planning this parser takes more than the limit of {steps:,} steps"
        )
        self._levels = Levels(source, analysis)
        self._rules = MarkedRules(analysis, shortest.sets, self._levels, self._budget)
        order = components({name: rule.uses for name, rule in analysis.grammar.rules.items()})
        self._ranks = {name: rank for rank, component in enumerate(order) for name in component}
        self._takes_level: dict[str, bool] = {}
        self._one_for_each_level: set[str] = set()
        self._built: dict[Callee, Automaton] = {}
        self._overruns: dict[Callee, dict[Overrun, None]] = {}
        self._askers: dict[Callee, set[Callee]] = {}

    def plan(self, also: Iterable[str] = ()) -> tuple[Plan, list[Note]]:
        """A routine for each start symbol and each of `also`, and for what these call.

        Raises `Undecidable`.
        """
        starts = self._shortest.grammar.starts
        names = [*starts, *(name for name in also if name in self._analysis.productive)]
        while not self._build_all(names):
            self._built, self._overruns, self._askers = {}, {}, {}
        automata = self._reachable(names)
        position = self._rules.position
        callees = sorted(automata, key=lambda callee: (position[callee.rule], callee.level or 0))
        routines = tuple(self._routine(callee, automata[callee]) for callee in callees)
        rules = dict.fromkeys(n for r in routines for n in (r.callee.rule, *r.inlined))
        first = {name: self._rules.first(name) - EMPTY for name in rules}
        notes = [note for callee in callees for note in automata[callee].notes]
        plan = Plan(tuple(self._routine_for(Callee(name)) for name in starts), routines, first)
        return plan, list(dict.fromkeys([*self._levels.notes, *notes]))

    def accepts(self, tokens: Sequence[str]) -> bool:
        """Whether the parser that was planned accepts `tokens`, which end with `$`."""
        starts = [self._routine_for(Callee(name)) for name in self._shortest.grammar.starts]
        return any(accepts(self._built, start, tokens) for start in starts)

    def _routine_for(self, callee: Callee) -> Callee:
        name = callee.rule
        if name not in self._takes_level:
            self._takes_level[name] = self._rules.takes_level(name)
        if not self._takes_level[name]:
            return Callee(name)
        return callee if name in self._one_for_each_level else Callee(name, None)

    def _build_all(self, names: list[str]) -> bool:
        """False if it has to start afresh. Callees come before their callers."""
        heap: list[tuple[int, str, int, Callee]] = []
        waiting: set[Callee] = set()

        def schedule(callees: Iterable[Callee]) -> None:
            for callee in set(callees) - waiting:
                waiting.add(callee)
                heappush(heap, (self._ranks[callee.rule], callee.rule, callee.level or 0, callee))

        schedule(self._routine_for(Callee(name)) for name in names)
        while heap:
            callee = heappop(heap)[-1]
            waiting.remove(callee)
            try:
                built = self._built[callee] = self._build(callee)
            except LevelDecides:
                self._one_for_each_level.add(callee.rule)
                return False
            schedule(called for called in _callees(built) if called not in self._built)
            known = self._overruns.setdefault(callee, {})
            if any(overrun not in known for overrun in built.overruns):
                known.update(dict.fromkeys(built.overruns))
                schedule(self._askers.get(callee, ()))
        return True

    def _build(self, callee: Callee) -> Automaton:
        """Exact if that can be. Only then do the comments that allow a conflict count."""

        def overruns_of(routine: Callee) -> Collection[Overrun]:
            self._askers.setdefault(routine, set()).add(callee)
            return self._overruns.get(routine, ())

        exact = RoutineContext(self._rules, self._routine_for, overruns_of, self._budget)
        try:
            return automaton(callee, exact)
        except Undecidable as failure:
            for lenient in self._lenient(exact, callee.rule, self._allowed):
                with suppress(Undecidable):
                    return automaton(callee, lenient)
            if callee.rule not in self._allowed:
                most_lenient = list(self._lenient(exact, callee.rule, [callee.rule]))[-1]
                with suppress(Undecidable):
                    automaton(callee, most_lenient)
                    failure.can_be_forced = True
            raise

    def _lenient(
        self, exact: RoutineContext, name: str, allowed: Collection[str]
    ) -> Iterator[RoutineContext]:
        if not allowed:
            return
        analysis, bits = self._analysis, 0
        for rule in analysis.grammar.rules.values():
            if rule.owner in allowed:
                for symbol in (*rule.uses, *rule.terminals):
                    bits |= analysis.first[symbol]
        is_allowed = name in allowed
        tokens = frozenset(analysis.grammar.terminals if is_allowed else analysis.terminals(bits))
        if not tokens:
            return
        yield replace(exact, greedy=tokens)
        # Taking the first way into a left recursion that hides behind ε would never end.
        corners = (analysis.left_corners[member] for member in analysis.recursive.get(name, ()))
        if all(map(analysis.nullable.isdisjoint, corners)):
            yield replace(exact, greedy=tokens, first_wins=tokens | EMPTY)

    def _reachable(self, names: list[str]) -> dict[Callee, Automaton]:
        automata: dict[Callee, Automaton] = {}
        todo = [self._routine_for(Callee(name)) for name in names]
        for callee in todo:
            if callee not in automata:
                automata[callee] = self._built[callee]
                todo += _callees(automata[callee])
        return automata

    def _routine(self, callee: Callee, built: Automaton) -> Routine:
        marks = (a.mark if isinstance(a, Defer) else a for a in built.actions())
        wrapped = {mark.rule for mark in marks if isinstance(mark, Mark) and mark.rule}
        inlined = sorted(wrapped - {callee.rule}, key=self._rules.position.__getitem__)
        try:
            return Routine(callee, structured(built, self._shortest.lengths), tuple(inlined))
        except NoWayOut:
            raise Undecidable(Point(callee.rule, ())) from None


def _callees(built: Automaton) -> list[Callee]:
    return [action.routine for action in built.actions() if isinstance(action, Call)]
