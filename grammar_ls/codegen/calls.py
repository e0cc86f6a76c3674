"""Whether threads that begin with one rule can call it, and the call if so."""

from __future__ import annotations

from typing import NamedTuple

from grammar_ls.codegen.context import Findings, RoutineContext
from grammar_ls.codegen.elements import Elements, Use, Way, first_of, union
from grammar_ls.codegen.notes import Forced, Narrowed, Nearest, Note
from grammar_ls.codegen.overruns import contested, loses_nothing, seen_from
from grammar_ls.codegen.plan import FOLLOW, Call, Callee, Tokens
from grammar_ls.codegen.threads import (
    Threads,
)
from grammar_ls.model.grammar import Body


class Overrunning(NamedTuple):
    """A call would take `token` from its caller, once it has read `prefix`."""

    prefix: Body
    token: str


class Calls:
    def __init__(self, context: RoutineContext, findings: Findings) -> None:
        self._context, self._rules, self._findings = context, context.rules, findings
        self._calls: dict[tuple[Elements, ...], Use | Overrunning | None] = {}

    def shared(self, threads: Threads) -> Use | Overrunning | None:
        """The rule that all threads begin with, if calling it takes nothing from what follows."""
        key = tuple(thread.elements for thread in threads)
        uses = [elements[0] for elements in key if elements and isinstance(elements[0], Use)]
        if len(uses) < len(threads):
            return None
        if key not in self._calls:
            use = _common_use(uses)
            self._calls[key] = use and (self._overrunning(use, [i[1:] for i in key]) or use)
        return self._calls[key]

    def _overrunning(self, use: Use, rests: list[Elements]) -> Overrunning | None:
        context, rule = self._context, self._findings.rule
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
                    return Overrunning(overrun.prefix, token)
        self._findings.notes.update(notes)
        return None

    def call(self, use: Use, threads: Threads, prefix: Body) -> Call:
        routine = self._context.routine_for(use.callee)
        follow = union(first_of(thread.elements[1:]) for thread in threads)
        if FOLLOW in follow:
            overruns = seen_from(use, self._context.overruns_of(routine), prefix)
            self._findings.overruns.update(dict.fromkeys(overruns))
        heads = [thread.elements[0] for thread in threads]
        if any(isinstance(head, Use) and head.callee != use.callee for head in heads):
            loosest = self._rules.inside(Callee(use.callee.rule))
            if _operators(self._rules.ways(use.inside)) != _operators(self._rules.ways(loosest)):
                self._findings.notes[Narrowed(self._findings.rule, use.callee.rule)] = None
        return Call(routine, use.callee.level or 0, follow)


def _common_use(uses: list[Use]) -> Use | None:
    """In `if E then E | if E then E else E`, only one second E is an operand. Yacc stops both."""
    operands = {use.callee: use for use in uses if use.is_operand}
    if len({use.callee.rule for use in uses}) > 1 or len(operands) > 1:
        return None
    return next(iter(operands.values()), uses[0])


def _operators(ways: list[Way]) -> Tokens:
    """The tokens that extend a node of a left-recursive rule."""
    return union(first_of(way.elements[-1:]) for way in ways)
