"""One set of mutually left-recursive rules, with its recursion brought to the front.

Afterwards every alternative either begins with a member, or cannot lead to one at all.
"""

from collections import ChainMap
from collections.abc import Iterable

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.alternative import changed, spliced
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.sequences import unfolded, unique
from grammar_ls.support.graphs import components
from grammar_ls.support.limits import Budget
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.rules import Alternatives, Element, Group, Sequence, is_nullable

_MOST_INLINED = 3


class NeedsSplit(Exception):
    """A nullable member hides recursion itself, so its empty string has to be split off first."""


class NoBaseCase(Refusal):
    """The rules of a cycle derive nothing."""


class Cycle:
    """Changes go to `work`, and reach the draft only by `commit`."""

    def __init__(
        self,
        draft: Draft,
        analysis: Analysis,
        nullable: set[str],
        members: list[str],
        budget: Budget,
    ) -> None:
        self.draft, self.nullable, self.budget = draft, nullable, budget
        self.work: dict[str, Alternatives] = {}
        self.rules = ChainMap(self.work, draft.rules)
        self.members = list(members)
        self._analysis = analysis
        self._members = set(members)
        self._on_cycle = set(members)
        self._nonempty: dict[str, str] = {}
        self._unwritten: list[str] = []

    def commit(self) -> None:
        self._write_nonempty_rules()
        self.draft.nonempty.update(self._nonempty)
        for name, alternatives in self.work.items():
            self.draft.define(name, alternatives)

    def define(self, name: str, alternatives: Iterable[Sequence]) -> None:
        before = sum(1 + len(sequence) for sequence in self.rules.get(name, ()))
        self.work[name] = unique(alternatives)
        self.budget.spend(max(1, sum(1 + len(s) for s in self.work[name]) - before))
        if any(is_nullable(sequence, self.nullable) for sequence in self.work[name]):
            self.nullable.add(name)

    def leader(self, sequence: Sequence) -> str | None:
        """The member that `sequence` begins with."""
        first = sequence[0] if sequence else None
        return first if isinstance(first, str) and first in self._members else None

    def no_base_case(self, name: str) -> Refusal:
        name = self.draft.source.spell(self.draft.origin(name))
        return NoBaseCase(
            f"{name} has no base case: every alternative leads back to {name}, so it derives "
            "nothing. Add an alternative that does not begin with it"
        )

    def expose(self, split_off_empty: bool) -> None:
        """Without `split_off_empty`, this and `nonempty` may raise `NeedsSplit`."""
        if split_off_empty:
            self._split_off_empty()
        for name in self.members:
            self.define(name, self._exposed(self.rules[name]))
            for sequence in self.work[name]:
                if self.leader(sequence) in self.nullable and self._leads_to_cycle(sequence[1:]):
                    raise NeedsSplit
        self._merge_unit_cycles()

    def _split_off_empty(self) -> None:
        """`A -> A⁺ | ε` for each nullable member. A⁺ takes its place in the cycle."""
        nullable = [name for name in self.members if name in self.nullable]
        for name in filter(self._has_tokens, nullable):
            self._nonempty[name] = self.draft.new_name(name, "nonempty")
        for name in nullable:
            if solid := self._nonempty.get(name):
                self.define(solid, [s for old in self.rules[name] for s in self.nonempty(old)])
            self.define(name, [(solid,), ()] if solid else [()])
        kept = (self._nonempty.get(name, name) for name in self.members)
        self.members = [name for name in kept if name not in self.nullable]
        self._members = set(self.members)
        self._on_cycle |= self._members

    def _merge_unit_cycles(self) -> None:
        """Rules that can each be just the next have one language, and the first stands for all."""

        def unit(sequence: Sequence) -> str | None:
            leader = self.leader(sequence)
            return leader if leader and is_nullable(sequence[1:], self.nullable) else None

        graph = {n: [u for s in self.work[n] if (u := unit(s))] for n in self.members}
        position = {name: i for i, name in enumerate(self.members)}
        for component in components(graph):
            first, *others = sorted(component, key=position.__getitem__)
            merged: list[Sequence] = []
            same = set(component)
            for sequence in (s for name in (first, *others) for s in self.work[name]):
                if unit(sequence) in same:
                    rests = self.nonempty(sequence[1:])
                    merged += [changed(sequence, (first, *rest)) for rest in rests]
                elif self.leader(sequence) in same:
                    merged.append(spliced(sequence, 0, (first,)))
                else:
                    merged.append(sequence)
            if not merged:
                raise self.no_base_case(first)
            self.define(first, merged)
            for name in others:
                self.define(name, [(first,)])

    def _leads_to_cycle(self, sequence: Sequence) -> bool:
        for element in sequence:
            if isinstance(element, str):
                if element in self._on_cycle:
                    return True
            elif any(map(self._leads_to_cycle, element.alternatives)):
                return True
            if not is_nullable((element,), self.nullable):
                break
        return False

    def _exposed(self, alternatives: Alternatives) -> list[Sequence]:
        exposed, todo, seen = [], list(reversed(alternatives)), set()
        while todo:
            if (sequence := todo.pop()) in seen:
                continue
            seen.add(sequence)
            self.budget.spend(len(sequence))
            if self.leader(sequence) or not self._leads_to_cycle(sequence):
                exposed.append(sequence)
                continue
            first = sequence[0]
            if isinstance(first, Group) and first.operator not in ("*", "+"):
                heads = list(unfolded(first))
            else:
                heads = self._nonempty_element(first)
                if is_nullable((first,), self.nullable):
                    heads.append(())
            todo += [spliced(sequence, 0, head) for head in reversed(heads)]
        return exposed

    def nonempty(self, sequence: Sequence) -> list[Sequence]:
        """Sequences for all that `sequence` derives, but the empty string."""
        if not is_nullable(sequence, self.nullable):
            return [sequence]
        self.budget.spend(len(sequence) ** 2 // 2)
        return [
            changed(sequence, head + sequence[i + 1 :], head)
            for i, element in enumerate(sequence)
            for head in self._nonempty_element(element)
        ]

    def _nonempty_element(self, element: Element) -> list[Sequence]:
        if isinstance(element, Group):
            loops = element.operator in ("*", "+")
            again = (Group(element.alternatives, "*"),) if loops else ()
            rounds = element.alternatives if loops else unfolded(element)
            return [head + again for inner in rounds for head in self.nonempty(inner)]
        if element in self._nonempty:
            return [(self._nonempty[element],)]
        if not self._has_tokens(element):
            return []
        if element in self._on_cycle:
            raise NeedsSplit
        if (known := self.draft.nonempty.get(element, "")) in self.draft.rules:
            return [(known,)]
        solid = [sequence for sequence in self.rules[element] if sequence]
        if len(solid) <= _MOST_INLINED and not any(is_nullable(s, self.nullable) for s in solid):
            return solid
        self._nonempty[element] = self.draft.new_name(element, "nonempty")
        self._unwritten.append(element)
        return [(self._nonempty[element],)]

    def _has_tokens(self, name: str) -> bool:
        return self._analysis.first.get(name, 1) != 0

    def _write_nonempty_rules(self) -> None:
        for name in self._unwritten:
            solid = [s for sequence in self.rules[name] for s in self.nonempty(sequence)]
            self.define(self._nonempty[name], solid)
