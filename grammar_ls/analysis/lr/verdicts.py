"""Which LR classes a grammar is in. Precedence plays no part in that."""

from grammar_ls.analysis.lr.augmented import Augmented, NoSentence
from grammar_ls.analysis.lr.examples import Explainer
from grammar_ls.analysis.lr.methods import Methods
from grammar_ls.analysis.lr.names import TITLES, Method
from grammar_ls.analysis.lr.table import Cell, Table
from grammar_ls.model.grammar import Grammar
from grammar_ls.support.limits import Budget, LimitExceeded


def lr1_conflict(lalr: Table, budget: Budget) -> Cell | None:
    """A conflict of the LALR(1) table that the LR(1) table has too, without building that.

    Merging states adds no conflict with a shift. One between reductions is the grammar's own if
    both are right on a single stack.
    """
    sets, shifted = lalr.augmented.sets, lalr.automaton.shifted
    for state, tokens in lalr.contested.items():
        for token in sets.terminals(tokens & shifted[state], 1):
            return lalr.cell(state, token)
    explainer = Explainer(lalr)
    return next((c for c in lalr.conflicts() if explainer.rivals(c, c.actions, budget)), None)


def unambiguous_by(grammar: Grammar, budget: Budget) -> Method | None:
    """The weakest LR method that has no conflict, which proves the grammar unambiguous.

    Nothing if there is none, or if `budget` runs out first. `TITLES` names the method's class.
    """
    if sum(1 + len(b) for rule in grammar.rules.values() for b in rule.bodies) > budget.left:
        return None  # Each item takes a step, and even to number them takes a while.
    try:
        methods = Methods(Augmented(grammar), budget=budget)
        for method in TITLES:
            if method == "lr1":
                return None if lr1_conflict(methods.table("lalr"), budget) else method
            if not methods.table(method).contested:
                return method
    except (LimitExceeded, NoSentence):
        pass
    return None
