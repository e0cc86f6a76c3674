"""One version of one file, with all that is known about it. Every part is computed on first use."""

from __future__ import annotations

from typing import TYPE_CHECKING

from grammar_ls.analysis.conflicts import Conflict
from grammar_ls.analysis.explain import Explainer, Explanation
from grammar_ls.analysis.left_recursion import Recursion
from grammar_ls.analysis.shortest import Shortest
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.dialects.reader import read
from grammar_ls.dialects.tools import Beside
from grammar_ls.ide.findings import Finding, find, is_doubt
from grammar_ls.model.source import Source
from grammar_ls.parsing.parser import Parser
from grammar_ls.support.lazy import lazy
from grammar_ls.syntax.documentation import allowed_codes
from grammar_ls.syntax.habits import Habits, habits_of
from grammar_ls.syntax.lines import Lines

if TYPE_CHECKING:
    from grammar_ls.analysis.lr.methods import Methods
    from grammar_ls.rewrite.fix import Options, Repair

_SMALL_RULES, _SMALL_TEXT = 300, 30_000
"""Up to this size, a search is quick enough to run while the user waits."""


class Document:
    def __init__(self, source: Source, previous: Document | None = None) -> None:
        self.source, self.tree, self.grammar = source, source.tree, source.grammar
        self.text = source.tree.text
        self.analysis: Analysis = Analysis(source.grammar, previous.analysis if previous else None)
        self.is_small = len(self.grammar.rules) <= _SMALL_RULES and len(self.text) <= _SMALL_TEXT
        self.is_prepared = False
        self.explanations: dict[tuple[type, Conflict | Recursion], Explanation] = {}
        self.trials: dict[Options, Repair] = {}
        """The repairs that have been tried."""
        self.previews: dict[str, Source] = {}
        """By its title, the file after each action that has been tried."""

    @staticmethod
    def of(
        text: str, previous: Document | None = None, suffix: str = "", beside: Beside | None = None
    ) -> Document:
        """`previous` saves work and never changes the result. `suffix` is the file's, as `.y`."""
        if previous is None:
            return Document(Source(read(text, None, suffix, beside)))
        tree = read(text, previous.tree, suffix, beside)
        return Document(Source(tree, previous.source), previous)

    @lazy
    def lines(self) -> Lines:
        return Lines(self.text)

    @lazy
    def habits(self) -> Habits:
        return habits_of(self.tree)

    @lazy
    def parser(self) -> Parser:
        allowed = allowed_codes(self.tree)
        greedy = {name for name, codes in allowed.items() if "first-follow-conflict" in codes}
        longest = {name for name, codes in allowed.items() if "common-prefix" in codes}
        patterns = self.source.declarations.patterns
        return Parser(self.analysis, patterns, greedy, longest, self.source)

    @lazy
    def lr(self) -> Methods:
        """The LR tables. Only a command or a request asks for them, never a keystroke."""
        from grammar_ls.ide.lr import methods_of

        return methods_of(self.source)

    @lazy
    def findings(self) -> list[Finding]:
        """Every problem, in the order of the file, not yet put into words."""
        return find(self.source, self.analysis, self.parser)

    @lazy
    def doubts(self) -> list[Finding]:
        return list(filter(is_doubt, self.findings))

    @lazy
    def fix_would_change(self) -> bool | None:
        """Nothing if that is too costly to find out."""
        from grammar_ls.rewrite.prospects import would_change

        return would_change(self.source, self.analysis) if self.is_small else None

    @lazy
    def shortest(self) -> Shortest:
        return Shortest(self.analysis)

    def prepare(self) -> None:
        """Do the work that all examples and witnesses share."""
        _ = self.shortest.contexts, self.lines
        self.is_prepared = True

    @lazy
    def _explainer(self) -> Explainer:
        return Explainer(self.analysis, self.shortest)

    def explain(self, cause: Conflict | Recursion, search: bool = True) -> Explanation:
        if (key := (type(cause), cause)) in self.explanations:
            return self.explanations[key]
        explanation = self._explainer.explain(cause, search)
        if search:
            self.explanations[key] = explanation
        return explanation
