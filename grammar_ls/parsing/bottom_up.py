"""Parses by an LR table, which is how an input gets the tree that the declarations mean."""

from collections.abc import Sequence
from typing import NamedTuple

from grammar_ls.analysis.lr.table import Table
from grammar_ls.parsing.greedy_choices import GreedyChoices
from grammar_ls.parsing.lr_replay import derivation_of
from grammar_ls.parsing.outcome import Outcome
from grammar_ls.parsing.shift_reduce import Result, ShiftReduceParser
from grammar_ls.support.limits import Budget


class LrParse(NamedTuple):
    table: Table
    start: int
    """The state in which it began."""
    result: Result

    @property
    def outcome(self) -> Outcome:
        result = self.result
        if not result.accepted:
            return Outcome((), result.stopped_at, result.expected)
        return Outcome(tuple(derivation_of(self.table.augmented, run) for run in result.runs))


def parse_bottom_up(
    table: Table, greedy: GreedyChoices | None, tokens: Sequence[str], budget: Budget
) -> LrParse:
    """Tries each start symbol. If none accepts, the one that got furthest speaks."""
    parses = []
    for start in range(len(table.augmented.starts)):
        result = ShiftReduceParser(table, greedy).parse(start, tokens, budget)
        if len(result.runs) > 1:
            yaccs = ShiftReduceParser(table, greedy, as_yacc=True).parse(start, tokens, budget)
            if yaccs.accepted:
                other = next(run for run in result.runs if run != yaccs.runs[0])
                result = result._replace(runs=(yaccs.runs[0], other))
        parses.append(LrParse(table, start, result))
        if result.accepted:
            return parses[-1]
    return max(parses, key=lambda parse: parse.result.stopped_at)
