"""Runs a grammar on an input, with the table if that decides, and else by Earley's algorithm."""

from collections.abc import Container, Sequence
from typing import NamedTuple

from grammar_ls.analysis.greedy import is_safely_greedy
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.declarations import Pattern
from grammar_ls.parsing.earley import parse_generally
from grammar_ls.parsing.lexer import PATTERN_SECONDS, Lexeme, Lexer
from grammar_ls.parsing.outcome import Outcome
from grammar_ls.parsing.predictive import parse_predictively
from grammar_ls.parsing.replay import ParseNode, tree
from grammar_ls.support.lazy import lazy
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import END, text_of

MAX_STEPS = 10_000_000


class Parse(NamedTuple):
    start: str
    lexemes: list[Lexeme]
    outcome: Outcome

    @property
    def accepted(self) -> bool:
        return bool(self.outcome.derivations)


class Parser:
    def __init__(
        self, analysis: Analysis, patterns: tuple[Pattern, ...], greedy: Container[str] = ()
    ) -> None:
        """`greedy` holds the rules whose first-follow conflicts the author has allowed."""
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
        return Lexer(self._analysis.grammar.terminals, self._patterns)

    def parse(self, text: str, steps: int = MAX_STEPS, seconds: float = PATTERN_SECONDS) -> Parse:
        return self._parse(self.lexer.split(text, seconds), steps)

    def parse_sentence(self, sentence: Sequence[str], steps: int = MAX_STEPS) -> Parse:
        lexemes = [Lexeme(token, text_of(token), 0) for token in sentence]
        return self._parse([*lexemes, Lexeme(END, "", 0)], steps)

    def trees(self, parse: Parse) -> list[ParseNode]:
        grammar, derivations = self._analysis.grammar, parse.outcome.derivations
        return [tree(grammar, parse.start, derivation, parse.lexemes) for derivation in derivations]

    def _parse(self, lexemes: list[Lexeme], steps: int) -> Parse:
        """Tries each start symbol. If none accepts, the one that got furthest speaks."""
        budget = Budget(steps, f"parsing this input takes more than the limit of {steps:,} steps")
        algorithm = parse_predictively if self.is_deterministic else parse_generally
        tokens, parses = [lexeme.terminal for lexeme in lexemes], []
        for start in self._analysis.grammar.starts:
            parses.append(Parse(start, lexemes, algorithm(self._analysis, start, tokens, budget)))
            if parses[-1].accepted:
                return parses[-1]
        return max(parses, key=lambda parse: parse.outcome.stopped_at)
