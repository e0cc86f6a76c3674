"""Runs a grammar on an input, with the table if that decides, and else by Earley's algorithm.

Where the file declares precedence or allows a greedy choice, an LR parser follows that first.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from grammar_ls.analysis.greedy import is_safely_greedy
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.declarations import Pattern
from grammar_ls.model.source import Source
from grammar_ls.parsing.earley import parse_generally
from grammar_ls.parsing.lexer import PATTERN_SECONDS, Lexeme, Lexer
from grammar_ls.parsing.outcome import Outcome
from grammar_ls.parsing.predictive import parse_predictively
from grammar_ls.parsing.replay import ParseNode, tree
from grammar_ls.support.lazy import lazy
from grammar_ls.support.limits import Budget, LimitExceeded
from grammar_ls.syntax.rules import END, text_of

if TYPE_CHECKING:
    from grammar_ls.analysis.lr.table import Table
    from grammar_ls.parsing.bottom_up import LrParse
    from grammar_ls.parsing.greedy_choices import GreedyChoices

MAX_STEPS = 10_000_000
STEPS_FOR_AN_EXAMPLE, PATTERN_SECONDS_FOR_AN_EXAMPLE = 200_000, 0.1
"""A file's own examples are run while its author waits."""


class Parse(NamedTuple):
    start: str
    lexemes: list[Lexeme]
    outcome: Outcome
    lr: LrParse | None = None
    """What the LR parser did, if its method was asked for."""
    forbidden: bool = False
    """Whether `%nonassoc` is why it is rejected."""
    ruled_out: bool = False
    """Whether the grammar derives the input, but by no tree that the declarations leave."""

    @property
    def accepted(self) -> bool:
        return bool(self.outcome.derivations)


class Parser:
    def __init__(
        self,
        analysis: Analysis,
        patterns: tuple[Pattern, ...],
        greedy: Collection[str] = (),
        longest: Collection[str] = (),
        source: Source | None = None,
    ) -> None:
        """`greedy` holds the rules whose first-follow conflicts the author has allowed, and
        `longest` those whose common prefixes. Without `source`, only the LL(1) table is greedy."""
        self._longest, self._source = longest, source
        self._analysis, self._patterns, self._greedy = analysis, patterns, greedy

    @lazy
    def is_deterministic(self) -> bool:
        """Whether the table decides every choice, given that allowed ones are made greedily."""
        analysis = self._analysis
        if analysis.recursive:
            return False
        return all(
            analysis.grammar.rules[conflict.name].owner in self._greedy
            and is_safely_greedy(analysis, conflict)
            for conflict in analysis.conflicts
        )

    @lazy
    def lexer(self) -> Lexer:
        spellings = self._source.spellings if self._source else {}
        return Lexer(self._analysis.grammar.terminals, self._patterns, spellings)

    def parse(self, text: str, steps: int = MAX_STEPS, seconds: float = PATTERN_SECONDS) -> Parse:
        """Follows the declarations. It may build an LR table, so it is not for a keystroke."""
        lexemes = self.lexer.split(text, seconds)
        if (table := self._declared_table) is None:
            return self._parse(lexemes, steps)
        declared = self._parse_bottom_up(table, self._choices, lexemes, steps)._replace(lr=None)
        if declared.accepted or declared.forbidden:
            return declared
        try:
            plain = self._parse(lexemes, steps)
        except LimitExceeded:
            return declared
        return plain._replace(ruled_out=plain.accepted)

    def parse_plainly(self, text: str, steps: int, seconds: float) -> Parse:
        """By the rules alone, with no regard to precedence."""
        return self._parse(self.lexer.split(text, seconds), steps)

    def parse_by(self, table: Table, text: str, steps: int = MAX_STEPS) -> Parse:
        """As the LR parser with this table does, if it guesses right at each conflict."""
        lexemes = self.lexer.split(text)
        parse = self._parse_bottom_up(table, self._choices, lexemes, steps)
        if not parse.accepted and self._choices:
            parse = self._parse_bottom_up(table, None, lexemes, steps)
            parse = parse._replace(ruled_out=parse.accepted)
        if not parse.accepted and not parse.forbidden and table.counts.settled:
            with suppress(LimitExceeded):
                return parse._replace(ruled_out=self._parse(lexemes, steps).accepted)
        return parse

    def parse_sentence(self, sentence: Sequence[str], steps: int = MAX_STEPS) -> Parse:
        lexemes = [Lexeme(token, text_of(token), 0) for token in sentence]
        return self._parse([*lexemes, Lexeme(END, "", 0)], steps)

    def trees(self, parse: Parse) -> list[ParseNode]:
        grammar, derivations = self._analysis.grammar, parse.outcome.derivations
        return [tree(grammar, parse.start, derivation, parse.lexemes) for derivation in derivations]

    @lazy
    def _choices(self) -> GreedyChoices | None:
        if not (self._greedy or self._longest):
            return None
        from grammar_ls.parsing.greedy_choices import GreedyChoices

        return GreedyChoices(self._analysis, self._greedy, self._longest) or None

    @lazy
    def _declared_table(self) -> Table | None:
        """Nothing if there is no declaration to follow, or no need to."""
        source = self._source
        if source is None or self.is_deterministic:
            return None
        if not (source.declarations.precedence or self._choices):
            return None
        from grammar_ls.parsing.declared_table import declared_table

        return declared_table(source)

    def _parse_bottom_up(
        self, table: Table, choices: GreedyChoices | None, lexemes: list[Lexeme], steps: int
    ) -> Parse:
        from grammar_ls.parsing.bottom_up import parse_bottom_up

        tokens = [lexeme.terminal for lexeme in lexemes]
        lr = parse_bottom_up(table, choices, tokens, _budget(steps))
        return Parse(table.augmented.starts[lr.start], lexemes, lr.outcome, lr, lr.result.forbidden)

    def _parse(self, lexemes: list[Lexeme], steps: int) -> Parse:
        """Tries each start symbol. If none accepts, the one that got furthest speaks."""
        budget = _budget(steps)
        algorithm = parse_predictively if self.is_deterministic else parse_generally
        tokens, parses = [lexeme.terminal for lexeme in lexemes], []
        for start in self._analysis.grammar.starts:
            parses.append(Parse(start, lexemes, algorithm(self._analysis, start, tokens, budget)))
            if parses[-1].accepted:
                return parses[-1]
        return max(parses, key=lambda parse: parse.outcome.stopped_at)


def _budget(steps: int) -> Budget:
    return Budget(steps, f"parsing this input takes more than the limit of {steps:,} steps")
