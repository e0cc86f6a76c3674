"""Which classes a grammar is in, top-down and bottom-up, and whether it is ambiguous."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from grammar_ls.analysis import explain
from grammar_ls.analysis.ll_k import MAX_K, LookaheadSets
from grammar_ls.analysis.lr.augmented import Augmented, NoSentence
from grammar_ls.analysis.lr.examples import AMBIGUITY_STEPS, Explainer, Explanation
from grammar_ls.analysis.lr.methods import Methods
from grammar_ls.analysis.lr.names import TITLES, Method
from grammar_ls.analysis.lr.precedence import Precedence
from grammar_ls.analysis.lr.table import Cell, Table
from grammar_ls.analysis.lr.verdicts import lr1_conflict
from grammar_ls.analysis.shortest import Sentence, Shortest
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.grammar import Grammar
from grammar_ls.support.limits import Budget, LimitExceeded
from grammar_ls.syntax.rules import END

LR1_STEPS = 2_000_000
LOOKAHEAD_STRINGS = 500_000
"""For all k together."""
_SEARCHES = (40, AMBIGUITY_STEPS // 20), (3, AMBIGUITY_STEPS)
"""A short search for two trees at many conflicts, then a long one at a few."""
_LL_CAUSES_SEARCHED = 40


class Refutation(NamedTuple):
    """A conflict that keeps a grammar out of an LR class. For LR(1) it is in the LALR(1) table."""

    table: Table
    cell: Cell
    explanation: Explanation


class Classes(NamedTuple):
    ll1: bool
    least_k: int | None
    not_ll: int | None
    """The largest k for which it is proved not LL(k); nothing if that holds for every k."""
    lr: dict[Method, bool | None]
    """Nothing for what a limit leaves open."""
    limit: str | None
    failures: dict[Method, Refutation]
    methods: Methods | None
    """Nothing if the grammar has no automaton, or none within the limit."""
    ambiguous: Sentence | None
    """A sentence with two parse trees."""

    @property
    def is_unambiguous(self) -> bool:
        """Whether that is proved."""
        return self.least_k is not None or any(self.lr.values())


def classify(analysis: Analysis, precedence: Precedence) -> Classes:
    """No verdict depends on `precedence`. The tables carry it, to tell what it would settle."""
    lr: dict[Method, bool | None] = dict.fromkeys(TITLES)
    failures: dict[Method, Refutation] = {}
    methods = limit = ambiguous = None
    try:
        candidate = Methods(Augmented(analysis.grammar), precedence)
        _ = candidate.lr0
        methods = candidate
        for method, failure in _verdicts(methods):
            lr[method] = failure is None
            if failure:
                failures[method] = failure
    except (LimitExceeded, NoSentence) as error:
        limit = str(error)
    if "lr1" in failures and (ambiguity := failures["lr1"].explanation.ambiguity):
        ambiguous = ambiguity.sentence
    explanations = list(_top_down(analysis)) if ambiguous is None else []
    if ambiguous is None and not _has_inner_end(analysis.grammar):
        ambiguous = next((e.ambiguous for e in explanations if e.ambiguous is not None), None)
    if ambiguous is not None:
        lr = dict.fromkeys(TITLES, False)
    if ambiguous is not None or analysis.recursive:
        least_k, not_ll = None, None
    else:
        outlasted = max((explanation.outlasts for explanation in explanations), default=0)
        least_k, not_ll = _least_k(analysis, outlasted)
    return Classes(analysis.is_ll1, least_k, not_ll, lr, limit, failures, methods, ambiguous)


def _verdicts(methods: Methods) -> Iterator[tuple[Method, Refutation | None]]:
    """Each class holds the one before it, so no table is built once one has no conflict."""
    is_member = False
    for method in TITLES:
        if is_member:
            yield method, None
            continue
        table = methods.table("lalr" if method == "lr1" else method)
        failure = _lr1_failure(table) if method == "lr1" else _first_failure(table)
        is_member = failure is None
        yield method, failure


def _first_failure(table: Table) -> Refutation | None:
    if (cell := next(table.conflicts(), None)) is None:
        return None
    return Refutation(table, cell, Explainer(table).explain(cell, cell.actions, steps=0))


def _lr1_failure(lalr: Table) -> Refutation | None:
    """An ambiguity is the best reason, if one is found."""
    budget = Budget(LR1_STEPS, f"deciding LR(1) takes more than the limit of {LR1_STEPS:,} steps")
    if (conflict := lr1_conflict(lalr, budget)) is None:
        return None
    explainer = Explainer(lalr)
    for cells, steps in _SEARCHES:
        for cell in islice(_varied(lalr), cells):
            explanation = explainer.explain(cell, cell.actions, steps)
            if explanation.ambiguity:
                return Refutation(lalr, cell, explanation)
    return Refutation(lalr, conflict, explainer.explain(conflict, conflict.actions, steps=0))


def _varied(table: Table) -> Iterator[Cell]:
    """Conflicts, the first at each state before any second, as those of a state are often alike."""
    terminals = table.augmented.sets.terminals
    for state, tokens in table.contested.items():
        yield table.cell(state, terminals(tokens, 1)[0])
    for state, tokens in table.contested.items():
        yield from (table.cell(state, token) for token in terminals(tokens)[1:])


def _top_down(analysis: Analysis) -> Iterator[explain.Explanation]:
    """What the searches of the LL(1) diagnostics find. They need no automaton."""
    explainer = explain.Explainer(analysis, Shortest(analysis))
    yield from map(explainer.explain, analysis.conflicts[:_LL_CAUSES_SEARCHED])
    yield from map(explainer.explain, analysis.recursions[:_LL_CAUSES_SEARCHED])


def _has_inner_end(grammar: Grammar) -> bool:
    """Where something can follow a written `$`, a sentence need not be an input."""
    return any(
        slot.name not in grammar.starts
        or grammar.occurrences[slot.name]
        or slot.position < len(grammar.body_at(slot)) - 1
        for slot in grammar.occurrences[END]
    )


def _least_k(analysis: Analysis, too_small: int) -> tuple[int | None, int]:
    """That k, if it is found, and the largest that is too small."""
    budget = Budget(LOOKAHEAD_STRINGS)
    for k in range(too_small + 1, MAX_K + 1):
        try:
            if LookaheadSets(analysis, k, budget).is_ll_k:
                return k, k - 1
        except LimitExceeded:
            return None, k - 1
    return None, MAX_K
