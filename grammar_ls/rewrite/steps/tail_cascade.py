"""A cascade that is free of left recursion from the start, for a table with a loose postfix.

Before:
    %left !
    %left +
    %left *
    E -> E ! | E + E | E * E | n
After:
    %left !
    %left +
    %left *
    E -> T E'
    E' -> ! E'' E' | + T E' | ε
    T -> n E''
    E'' -> * n E'' | ε

In `n + n ! * n` the whole `n + n !` is the left operand of a tighter operator. The exact cascade
says so by left recursion through several levels, and removing that seldom gives LL(1). Here each
level has a tail rule, and what ends a left operand is followed by the tails of the tighter levels.
"""

from itertools import pairwise

from grammar_ls.model.alternative import last_place, made_from
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.steps.ranking import Levels, OpenEnds, Operators, Ranking, level_hints
from grammar_ls.syntax.rules import Sequence


class TailCascade:
    def __init__(self, ranking: Ranking, open_ends: OpenEnds) -> None:
        self._ranking, self._open_ends = ranking, open_ends
        self._kept = {i: ranking.after(i, "shift", "error") for i in ranking.waiting}
        """For each operator, those that cannot take it as their left operand."""
        sets = {ranking.coming, frozenset(), *ranking.shifted.values(), *self._kept.values()}
        sets.update(ranking.marks.values())
        self._reaches: list[Operators] = sorted(sets, key=len, reverse=True)
        """The operators that an operand of each level may hold, the loosest level first."""

    def _level_of(self, coming: int) -> int:
        return max(level for level, reach in enumerate(self._reaches) if coming in reach)

    def _goes_on_from(self, coming: int) -> int:
        """The level after the tightest whose operators may follow this one and its operand."""
        return self._reaches.index(self._kept.get(coming, frozenset()))

    @property
    def is_needed(self) -> bool:
        """Whether the plain cascade would not do, and this one can."""
        ranking = self._ranking
        if self._open_ends == "exact" or not all(b < a for a, b in pairwise(self._reaches)):
            return False
        if ranking.open_ended & ranking.coming:
            return self._open_ends == "greedy"
        return any(self._goes_on_from(i) > self._level_of(i) + 1 for i in ranking.coming)

    def named_rules(self, draft: Draft) -> Levels:
        ranking, name = self._ranking, self._ranking.table.name
        innermost = len(self._reaches) - 1
        members: list[list[int]] = [[] for _ in range(innermost)]
        for index in sorted(ranking.coming):
            members[self._level_of(index)].append(index)
        hints = [
            level_hints(ranking.table, [ranking.operators[index] for index in own])
            for own in members
        ]
        levels = [name, *(draft.new_name(name, "level", *own) for own in hints[1:])]
        levels.append(draft.new_name(name, "level", ("primary",), ("operand",)))
        tails = [
            draft.new_name(name, "tail", *((*words, "tail") for words in own)) for own in hints
        ]
        tails[0] = draft.new_name(name, "tail")

        rules: dict[str, list[Sequence]] = {}
        for level, own in enumerate(members):
            rules[levels[level]] = [(levels[level + 1], tails[level])]
            rules[tails[level]] = []
            for index in own:
                onward = tails[level : self._goes_on_from(index)][::-1]
                sequence = self._with_operand(index, levels)
                rules[tails[level]].append(made_from([sequence], (*sequence[1:], *onward)))
            rules[tails[level]].append(())
        operands = list(ranking.operands)
        for index in sorted(ranking.waiting - ranking.coming, reverse=True):
            level = self._reaches.index(ranking.shifted[index])
            is_operand = self._open_ends == "greedy" and index in ranking.as_operands
            home = operands if is_operand or level == innermost else rules[levels[level]]
            home.insert(0, self._with_operand(index, levels))
        rules[levels[innermost]] = list(ranking.in_order(operands))
        marks = {mark: levels[self._reaches.index(reach)] for mark, reach in ranking.marks.items()}
        return Levels({level: tuple(rule) for level, rule in rules.items()}, marks)

    def _with_operand(self, index: int, levels: list[str]) -> Sequence:
        """An operator's alternative, with the level of its last operand."""
        alternative = self._ranking.operators[index].alternative
        elements = list(alternative)
        if index in self._ranking.waiting:
            level = self._reaches.index(self._ranking.shifted[index])
            elements[last_place(alternative)] = levels[level]
        return made_from([alternative], elements)
