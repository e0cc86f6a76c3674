"""Explains an LR conflict by inputs: one that reaches it, and for each action one that needs it."""

from contextlib import suppress
from itertools import combinations, product
from typing import Literal, NamedTuple, TypeAlias

from grammar_ls.analysis.lr.ambiguity import Ambiguity, AmbiguitySearch
from grammar_ls.analysis.lr.stacks import Phrase, Stack, Stacks
from grammar_ls.analysis.lr.table import Action, Cell, Table
from grammar_ls.analysis.shortest import Sentence
from grammar_ls.analysis.witness import without_end
from grammar_ls.model.grammar import Body
from grammar_ls.support.limits import Budget, LimitExceeded

EXAMPLE_STEPS = 100_000
AMBIGUITY_STEPS = 20_000

Cause: TypeAlias = Literal["ambiguous", "lookahead", "merged", "needless", "unknown"]
"""Why a cell has more than one action.

| `ambiguous` | One sentence can take either.                                                   |
| `lookahead` | After the same input each is right in some sentence. LR(1) has the conflict too. |
| `merged`    | Each is right after some input, but never after the same. LR(1) does not have it. |
| `needless`  | At most one is ever right. LALR(1) does not have it.                             |
| `unknown`   | The search passed its bound.                                                     |
"""


class Example(NamedTuple):
    """A sentence in which an action is right after `position` tokens."""

    sentence: Sentence
    position: int


class Explanation(NamedTuple):
    cause: Cause
    states: Stack
    stack: Body
    """The states and the symbols on the parser's stack when it has read `prefix`."""
    prefix: Sentence | None
    """A shortest input that reaches the conflict; nothing if it is too long to show."""
    examples: dict[Action, Example]
    """Unless the cause is unknown, an action that has none is right in no sentence."""
    rivals: tuple[Action, Action] | None = None
    """Two actions that are both right after `prefix`."""
    ambiguity: Ambiguity | None = None
    """Its trees are in the order of `rivals`."""


class Explainer:
    def __init__(self, table: Table) -> None:
        self._table, self._augmented = table, table.augmented
        self._stacks = Stacks(table.automaton)

    def explain(
        self, cell: Cell, actions: tuple[Action, ...], steps: int = AMBIGUITY_STEPS
    ) -> Explanation:
        """`actions` are the cell's, before or after precedence. `steps` bound the trees' search."""
        try:
            found = self._with_examples(cell, actions, Budget(EXAMPLE_STEPS))
        except LimitExceeded:
            return self.reach(cell)
        if not found.rivals:
            return found
        one, other = (self._table.items_of(cell, action) for action in found.rivals)
        # The stack that is known to suit both actions leaves far less to try, and mostly will do.
        for top in found.states, [cell.state]:
            with suppress(LimitExceeded):
                search = AmbiguitySearch(self._stacks, top, cell.token, Budget(steps // 2))
                if ambiguity := search.find(product(one, other)):
                    return found._replace(cause="ambiguous", ambiguity=ambiguity)
        return found

    def reach(self, cell: Cell) -> Explanation:
        """With no search: only a shortest input that leads to the state."""
        return self._reached_by("unknown", self._stacks.reaching(cell.state), {})

    def rivals(
        self, cell: Cell, actions: tuple[Action, ...], budget: Budget
    ) -> tuple[tuple[Action, Action], Stack] | None:
        """Two actions that are right on one stack, which makes this a conflict of LR(1) too."""
        for pair in combinations(actions, 2):
            if stack := self._stack_for(cell, pair, budget):
                return pair, stack
        return None

    def _stack_for(self, cell: Cell, actions: tuple[Action, ...], budget: Budget) -> Stack | None:
        """A shift is right on every stack, so only reductions narrow the search."""
        items = [self._augmented.completed(a.number) for a in actions if a.kind == "reduce"]
        phrases = [Phrase(self._augmented.head(item), item.dot) for item in items]
        return self._stacks.followed_by(cell.state, phrases, cell.token, budget)

    def _with_examples(
        self, cell: Cell, actions: tuple[Action, ...], budget: Budget
    ) -> Explanation:
        stacks = {action: self._stack_for(cell, (action,), budget) for action in actions}
        right = {action: stack for action, stack in stacks.items() if stack}
        rivals = self.rivals(cell, tuple(right), budget)
        if rivals:
            right.update(dict.fromkeys(rivals[0], rivals[1]))
        examples = {a: self._example(cell, a, stack, budget) for a, stack in right.items()}
        if rivals:
            return self._reached_by("lookahead", rivals[1], examples)._replace(rivals=rivals[0])
        stack = min(right.values(), key=self._length, default=self._stacks.reaching(cell.state))
        return self._reached_by("merged" if len(right) > 1 else "needless", stack, examples)

    def _length(self, stack: Stack) -> int:
        return self._augmented.shortest.length(self._table.automaton.symbols_of(stack))

    def _reached_by(
        self, cause: Cause, stack: Stack, examples: dict[Action, Example]
    ) -> Explanation:
        symbols = self._table.automaton.symbols_of(stack)
        try:
            prefix = without_end(self._augmented.shortest.sentence(symbols))
        except LimitExceeded:
            return Explanation(cause, stack, symbols, None, examples)
        return Explanation(cause, stack, symbols, prefix, examples)

    def _example(self, cell: Cell, action: Action, stack: Stack, budget: Budget) -> Example:
        augmented, shortest, endings = self._augmented, self._augmented.shortest, []
        for item in self._table.items_of(cell, action):
            phrase = Phrase(augmented.head(item), item.dot)
            needed = cell.token if action.kind == "reduce" else None
            beyond = self._stacks.continuation(stack, phrase, needed, budget)
            assert beyond is not None
            endings.append(augmented.after(item) + beyond)
        bit = augmented.sets.first[cell.token]
        suffix = shortest.beginning_with(min(endings, key=shortest.length), bit, budget)
        assert suffix
        prefix = without_end(shortest.sentence(self._table.automaton.symbols_of(stack)))
        return Example(prefix + without_end(suffix), len(prefix))
