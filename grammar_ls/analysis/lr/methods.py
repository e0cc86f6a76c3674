"""The four LR methods on one grammar. They differ only in the lookaheads of a reduction."""

from grammar_ls.analysis.lr.augmented import Augmented
from grammar_ls.analysis.lr.automaton import Automaton, budget_for, lr0_automaton
from grammar_ls.analysis.lr.canonical import Canonical
from grammar_ls.analysis.lr.lalr import LalrLookaheads
from grammar_ls.analysis.lr.names import Method
from grammar_ls.analysis.lr.precedence import NO_PRECEDENCE, Precedence
from grammar_ls.analysis.lr.table import Table
from grammar_ls.support.lazy import lazy
from grammar_ls.support.limits import Budget


class Methods:
    """Each table is built on first use, and raises `LimitExceeded` if it is too large."""

    def __init__(
        self,
        augmented: Augmented,
        precedence: Precedence = NO_PRECEDENCE,
        budget: Budget | None = None,
    ) -> None:
        """`budget` takes the place of the stated limit."""
        self.augmented, self.precedence, self._budget = augmented, precedence, budget
        self._tables: dict[Method, Table] = {}

    @lazy
    def lr0(self) -> Automaton:
        return lr0_automaton(self.augmented, self._budget or budget_for("LR(0)"))

    def table(self, method: Method) -> Table:
        if method not in self._tables:
            self._tables[method] = self._build(method)
        return self._tables[method]

    def _build(self, method: Method) -> Table:
        augmented, sets, precedence = self.augmented, self.augmented.sets, self.precedence
        if method == "lr0":
            every = sum(sets.first[terminal] for terminal in augmented.grammar.terminals)
            return Table(method, self.lr0, lambda state, item: every, precedence)
        if method == "slr":
            return Table(
                method, self.lr0, lambda state, item: sets.follow[augmented.head(item)], precedence
            )
        if method == "lalr":
            lookaheads = LalrLookaheads(self.lr0, self._budget or budget_for("LALR(1)"))
            return Table(method, self.lr0, lookaheads.of, precedence)
        canonical = Canonical(self.lr0, self._budget or budget_for("LR(1)"))
        return Table(method, canonical.automaton, canonical.of, precedence)
