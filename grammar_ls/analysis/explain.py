"""Everything that the bounded searches can say about one conflict or one left recursion."""

from collections.abc import Callable, Iterator
from itertools import combinations, islice
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from grammar_ls.analysis.ambiguity import ambiguous_sentence
from grammar_ls.analysis.conflicts import Conflict
from grammar_ls.analysis.left_recursion import Recursion, slots_within
from grammar_ls.analysis.lookahead import MAX_LOOKAHEAD, least_lookahead
from grammar_ls.analysis.nesting import nesting_bracket
from grammar_ls.analysis.pairs import Moves, Pair
from grammar_ls.analysis.provenance import WhyFollows, beginner, why_first, why_follows
from grammar_ls.analysis.shortest import Sentence, Shortest
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.analysis.witness import Witness, witness
from grammar_ls.model.grammar import Slot
from grammar_ls.support.lazy import lazy
from grammar_ls.support.limits import Budget, LimitExceeded

if TYPE_CHECKING:
    from grammar_ls.analysis.lr.names import Method

T = TypeVar("T")

WITNESS_STEPS = 20_000
_STEPS_PER_FILE = 12_000
_MOST_STEPS, _LEAST_STEPS = 3000, 150
_PAIRS_TRIED_FOR_A_WITNESS = 8
_LR_STEPS = 50_000


class Explanation(NamedTuple):
    reached: bool = True
    """Whether any sentence gets to the choice."""
    witness: Witness | None = None
    begins: tuple[list[Slot], ...] = ()
    """For each side that begins with the token by way of other rules, the chain of them."""
    follows: WhyFollows | None = None
    ambiguous: Sentence | None = None
    lookahead: int | None = None
    """The least number of tokens that decides the choice."""
    outlasts: int = 0
    """A number of tokens that is proven not to decide it."""
    steps: int = 0
    """The bound that each search had; 0 if none was asked for."""
    nesting: str | None = None
    """The bracket with any number of which both sides can begin."""
    unambiguous_by: "Method | None" = None
    """The LR class that proves the whole grammar unambiguous."""


class Explainer:
    """The bounds depend on the grammar alone, so an explanation is the same wherever it shows."""

    def __init__(self, analysis: Analysis, shortest: Shortest) -> None:
        self._analysis, self._shortest, self._moves = analysis, shortest, Moves(shortest)
        causes = len(analysis.conflicts) + len(analysis.recursions)
        self._steps = max(_LEAST_STEPS, min(_MOST_STEPS, _STEPS_PER_FILE // max(1, causes)))

    def explain(self, cause: Conflict | Recursion, search: bool = True) -> Explanation:
        """Without `search`, only the witness and the chains are looked for."""
        is_conflict = isinstance(cause, Conflict)
        name = cause.name if isinstance(cause, Conflict) else cause.slot.name
        tokens = self._productive(cause.tokens) if isinstance(cause, Conflict) else -1
        if name not in self._shortest.contexts:
            return Explanation(reached=False)
        found = Explanation()
        for pair in islice(self._pairs(cause), _PAIRS_TRIED_FOR_A_WITNESS):
            if pair.top == name and (shown := self._witness(pair, tokens)):
                found = self._with_chains(pair, shown) if is_conflict else Explanation(True, shown)
                break
        if search:
            found = found._replace(steps=self._steps)
        if found.witness and found.witness.sentences[0] == found.witness.sentences[1]:
            return found._replace(ambiguous=found.witness.sentences[0])
        if not search:
            return found
        if isinstance(cause, Conflict) and found.witness:
            found = self._with_lookahead(found, cause)
            if found.lookahead:
                return found
        sentence = _bounded(
            lambda budget: ambiguous_sentence(self._moves, self._rivals(cause), budget), self._steps
        )
        if sentence is None and is_conflict:
            return found._replace(unambiguous_by=self._unambiguous_by)
        return found._replace(ambiguous=sentence)

    def _with_lookahead(self, found: Explanation, conflict: Conflict) -> Explanation:
        if bracket := nesting_bracket(self._analysis, conflict):
            return found._replace(nesting=bracket)
        try:
            k = least_lookahead(self._moves, self._rivals(conflict), Budget(self._steps))
        except LimitExceeded:
            return found
        return found._replace(lookahead=k) if k else found._replace(outlasts=MAX_LOOKAHEAD)

    @lazy
    def _unambiguous_by(self) -> "Method | None":
        from grammar_ls.analysis.lr.verdicts import unambiguous_by

        return unambiguous_by(self._analysis.grammar, Budget(_LR_STEPS))

    def _rivals(self, cause: Conflict | Recursion) -> Iterator[Pair]:
        """`_pairs`, and then every other pair that competes for one of the conflict's tokens.

        A conflict names just the alternatives with one cause, but a claim is about the choice.
        """
        yield from self._pairs(cause)
        if isinstance(cause, Recursion):
            return
        analysis, name = self._analysis, cause.name
        bodies = analysis.grammar.rules[name].bodies
        tokens = [analysis.predict(name, body) & cause.tokens for body in bodies]
        competing = [
            i for i, body in enumerate(bodies) if tokens[i] and self._shortest.derives(body)
        ]
        for i, j in combinations(competing, 2):
            if tokens[i] & tokens[j] and not {i, j}.issubset(cause.alternatives):
                yield Pair(bodies[i], bodies[j], name)

    def _productive(self, tokens: int) -> int:
        """A set of the whole grammar as a set of its productive part."""
        sets = self._shortest.sets
        if sets is self._analysis:
            return tokens
        return sum(sets.edition.bits.get(token, 0) for token in self._analysis.terminals(tokens))

    def _pairs(self, cause: Conflict | Recursion) -> Iterator[Pair]:
        """The pairs of bodies that are at odds, where both derive a sentence."""
        for name, i, j in self._indexes(cause):
            bodies = self._analysis.grammar.rules[name].bodies
            if name in self._shortest.contexts and self._shortest.derives(bodies[i] + bodies[j]):
                yield Pair(bodies[i], bodies[j], name)

    def _indexes(self, cause: Conflict | Recursion) -> Iterator[tuple[str, int, int]]:
        analysis = self._analysis
        if isinstance(cause, Conflict):
            yield from ((cause.name, i, j) for i, j in combinations(cause.alternatives, 2))
            return
        members = [cause.slot.name, *([] if cause.direct else analysis.recursive[cause.rule])]
        for name in dict.fromkeys(members):
            slots = slots_within(analysis, analysis.recursive, name)
            recursive = dict.fromkeys(slot.alternative for slot in slots)
            bodies = analysis.grammar.rules[name].bodies
            lengths = [len(body) for body in bodies]
            others = [i for i in range(len(bodies)) if i not in recursive]
            others = sorted(others, key=lengths.__getitem__)  # For a short example.
            yield from ((name, i, j) for j in others for i in recursive)
            yield from ((name, i, j) for i, j in combinations(recursive, 2))

    def _witness(self, pair: Pair, tokens: int) -> Witness | None:
        name = pair.top or ""
        return _bounded(
            lambda budget: witness(self._shortest, name, pair.one, pair.other, tokens, budget),
            WITNESS_STEPS,
        )

    def _with_chains(self, pair: Pair, shown: Witness) -> Explanation:
        sets, token, budget = self._analysis, shown.token, Budget(WITNESS_STEPS)
        begins, follows = [], None
        try:
            for body in pair.one, pair.other:
                if (position := beginner(sets, body, token)) is None:
                    follows = follows or why_follows(sets, pair.top or "", token, budget)
                elif pair.one[:1] != pair.other[:1]:
                    begins.append(why_first(sets, body[position], token, budget))
        except LimitExceeded:
            pass
        return Explanation(True, shown, tuple(filter(None, begins)), follows)


def _bounded(search: Callable[[Budget], T | None], steps: int) -> T | None:
    try:
        return search(Budget(steps))
    except LimitExceeded:
        return None
