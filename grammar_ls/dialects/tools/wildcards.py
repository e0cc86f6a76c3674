"""Spells out each wildcard as a choice of terminals."""

from collections.abc import Collection

from grammar_ls.dialects.tools.outline import Outline, Wildcard, elements_in
from grammar_ls.dialects.tools.vocabulary import Vocabulary
from grammar_ls.support.lazy import lazy
from grammar_ls.support.limits import MAX_WILDCARD_TERMINALS
from grammar_ls.syntax.tree import Problem


class Wildcards:
    def __init__(self, outline: Outline, vocabulary: Vocabulary, terminals: list[str]) -> None:
        """`terminals` are those that the lexer can give to the parser."""
        self._vocabulary, self._terminals = vocabulary, terminals
        bodies = (rule.branches for rule in outline.rules if not rule.is_lexical)
        self.all = [e for body in bodies for e in elements_in(body) if isinstance(e, Wildcard)]
        if len(self.all) * len(terminals) > MAX_WILDCARD_TERMINALS:
            first = self.all[0]
            outline.problems.append(Problem("too-many-wildcards", first.start, first.end))
            self._terminals = []

    @lazy
    def _other(self) -> str:
        """For a wildcard that leaves none of the terminals that the file mentions."""
        return self._vocabulary.fresh("OTHER")

    def fill(self, wildcard: Wildcard, taken: Collection[str] = ()) -> None:
        excluded = {*taken, *map(self._vocabulary.symbol, wildcard.excluded)}
        left = [symbol for symbol in self._terminals if symbol not in excluded]
        wildcard.terminals = left or [self._other]
