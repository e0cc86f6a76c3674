"""Factor through nonterminals, and pull the following context into what is optional.

Before:
    Item -> id | Pair
    Pair -> id : id
After:
    Item -> id ItemRest
    ItemRest -> : id | ε

It works like the subset construction. A state is a set of sequences that the parser may be in.
Leading rules are replaced by their alternatives until those that compete begin alike; then the
common prefix is taken, and what is left is the next state. A state seen before is used again,
which is how a trailing separator comes out as a finite grammar.
"""

from collections.abc import Iterable, Mapping
from operator import itemgetter
from typing import Literal, NamedTuple

from grammar_ls.model.alternative import changed, is_action, made_from, origins_of, spliced
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.sequences import common_suffix, empty_last, size, unfolded, unique
from grammar_ls.rewrite.step import Step, StepKind
from grammar_ls.rewrite.steps.equal_rules import renamed
from grammar_ls.rewrite.steps.left_factor import by_first_element
from grammar_ls.rewrite.steps.nearby import Nearby
from grammar_ls.rewrite.steps.sequence_sets import SequenceSets
from grammar_ls.support.limits import Budget, LimitExceeded
from grammar_ls.syntax.rules import (
    Alternatives,
    Element,
    Group,
    Sequence,
    common_prefix,
    is_terminal,
)

Context = Literal["least", "whole", "none"]
"""How much of what follows an overlap is pulled in."""

_EXTRA_LENGTH = 14
_EXTRA_STATES = 24
_MAX_NEW_SYMBOLS = 600
_STEPS_FOR_AN_ATTEMPT, _STEPS_FOR_NEARBY, _STEPS_FOR_AN_OLD_SYMBOL = 15_000, 3000, 80
_STEPS_FOR_A_RULE = 350
_STEPS_FOR_A_SEQUENCE = 8
_LEAST_SAVING = 6


class Plan(NamedTuple):
    context: Context
    twins: Mapping[str, str] = {}
    """Rules that have the same value here differ only in name."""
    is_nearby: bool = False
    """Open only what soon pays, and leave the other conflicts where they are."""


class Stuck(LimitExceeded):
    """The states do not close within the bounds, or a rule that cannot be opened is in the way."""


def _steps_for(plan: Plan, rules: int, old_size: int) -> int:
    """An attempt that fails takes all its steps, and one that helps mostly takes a tenth."""
    most = _STEPS_FOR_NEARBY if plan.is_nearby else _STEPS_FOR_AN_ATTEMPT
    steps = min(most, _STEPS_FOR_A_RULE * rules) + _STEPS_FOR_AN_OLD_SYMBOL * old_size
    # With the whole context, the states close at once or not at all.
    return steps // 3 if plan.context == "whole" else steps


class Unfolding:
    """Works out new alternatives for one rule. The draft does not change until `commit`."""

    def __init__(self, sets: SequenceSets, name: str, plan: Plan, budget: Budget) -> None:
        self._draft, self._sets, self._name = sets.draft, sets, name
        self._context, self._twins, self._budget = plan.context, plan.twins, budget
        self._nearby = Nearby(sets) if plan.is_nearby else None
        old = sets.alternatives(name)
        # A small grammar has little to unfold, and its search runs while the user waits.
        self._max_length = max(map(len, old)) + min(
            _EXTRA_LENGTH, 3 + len(sets.analysis.grammar.rules)
        )
        self._max_states = len(old) + min(_EXTRA_STATES, 6 + 2 * len(sets.analysis.grammar.rules))
        self._room = _MAX_NEW_SYMBOLS + 2 * sum(map(len, old))
        self._steps_left = _steps_for(plan, len(sets.draft.rules), size(old))
        self._states: dict[frozenset[Sequence], str] = {frozenset(old): name}
        self._todo: list[tuple[str, Alternatives]] = []
        self._rules: dict[str, Alternatives] = {}
        self.opened: dict[str, None] = {}
        """The rules whose alternatives were put in their place."""
        self.merged: dict[str, str] = {}
        """The rules that gave way to a twin."""
        self.pulled_context = self._dropped_redundant = False
        self.optional_end = 0
        """The tokens on which a new rule may either stop or go on."""
        self._chosen: Alternatives = ()

    def run(self, chosen: Iterable[Sequence]) -> None:
        """Make the `chosen` alternatives free of conflicts, and leave the others as they are."""
        self._chosen = unique(chosen)
        self._rules[self._name] = self._factor(self._open(self._chosen))
        for name, sequences in self._todo:
            self._rules[name] = empty_last(self._factor(sequences))
            if any(map(self._sets.is_nullable, sequences)):
                self.optional_end |= self._sets.first_of_any(sequences)

    @property
    def growth(self) -> int:
        return sum(map(size, self._rules.values())) - size(self._chosen)

    def shape(self) -> object:
        """The result without its working names, to tell whether two attempts differ."""
        numbers = {name: str(i) for i, name in enumerate(self._rules)}
        return tuple(renamed(alternatives, numbers) for alternatives in self._rules.values())

    def commit(self, draft: Draft) -> None:
        draft.made.update({name: self._draft.made[name] for name, _ in self._todo})
        old, chosen = draft.rules[self._name], set(self._chosen)
        places = [i for i, sequence in enumerate(old) if sequence in chosen]

        def place(new: Sequence) -> int:
            """That of the first alternative that it was made from."""
            return next((i for i in places if origins_of(old[i]) <= origins_of(new)), places[0])

        placed = [(place(new), new) for new in self._rules[self._name]]
        placed += [(i, sequence) for i, sequence in enumerate(old) if sequence not in chosen]
        draft.define(self._name, unique(s for _, s in sorted(placed, key=itemgetter(0))))
        for name, _ in self._todo:
            draft.define(name, self._rules[name])
        draft.tails.update({k: name for k, name in self._states.items() if name != self._name})

    def step(self) -> Step:
        draft, name = self._draft, self._name
        return Step(
            self._kind_of_step(),
            (draft.origin(name),),
            inlined=tuple(rule for rule in self.opened if rule not in draft.made and rule != name),
            pulled_context=self.pulled_context,
            merged=tuple((draft.origin(a), draft.origin(b)) for a, b in self.merged.items()),
        )

    def _kind_of_step(self) -> StepKind:
        if self._dropped_redundant:
            return "redundant"
        return "inline" if self.opened or self.pulled_context or self.merged else "left-factor"

    def _spend(self, steps: int) -> None:
        self._budget.spend(steps)
        self._steps_left -= steps
        if self._steps_left < 0:
            raise Stuck

    def _needs_opening(self, group: list[Sequence], position: int) -> bool:
        if self._sets.has_conflict(group[0][position]):
            return True
        overlaps = (self._nearby or self._sets).overlaps
        return self._context != "none" and any(overlaps(s, position) for s in group)

    def _open(self, sequences: Alternatives) -> Alternatives:
        """Replace leading elements until no two sequences compete, but by beginning alike."""
        seen = set(sequences)
        while True:
            kept = self._without_redundant(self._with_twins_merged(sequences))
            # What gave way to another sequence must be let in again when that one is opened.
            if kept is not sequences:
                seen -= set(sequences) - set(kept)
                sequences = kept
            heads = {
                element: self._alternatives_of(element) for element in self._in_the_way(sequences)
            }
            if not heads:
                return sequences
            result = []
            for sequence in sequences:
                if not sequence or sequence[0] not in heads:
                    result.append(sequence)
                    continue
                for longer in (spliced(sequence, 0, head) for head in heads[sequence[0]]):
                    self._spend(len(longer))
                    if len(longer) > self._max_length:
                        raise Stuck
                    if longer not in seen:
                        seen.add(longer)
                        result.append(longer)
            sequences = tuple(result)
            if len(sequences) > self._room:
                raise Stuck

    def _without_redundant(self, sequences: Alternatives) -> Alternatives:
        """Not in a left-recursive rule, which may derive a sequence only by that very sequence."""
        parts, recursive = self._draft.nonterminals(self._name), self._sets.analysis.recursive
        if self._nearby is None or self._draft.actions or any(p.name in recursive for p in parts):
            return sequences
        self._spend(len(sequences) ** 2)
        kept = self._nearby.without_redundant(sequences)
        self._dropped_redundant |= len(kept) < len(sequences)
        return kept

    def _with_twins_merged(self, sequences: Alternatives) -> Alternatives:
        """Of leading rules that differ only in name, the one that more rules use stands for all."""
        if not self._twins:
            return sequences
        alike: dict[str, list[str]] = {}
        for sequence in sequences:
            if sequence and isinstance(first := sequence[0], str) and first in self._twins:
                alike.setdefault(self._twins[first], []).append(first)
        users, names = self._sets.analysis.edition.users, {}
        for twins in alike.values():
            kept = max(reversed(twins), key=lambda name: len(users(name)))
            names.update({name: kept for name in twins if name != kept})
        if not names:
            return sequences
        self.merged.update(names)
        return unique(
            spliced(s, 0, (names[str(s[0])],)) if s and s[0] in names else s for s in sequences
        )

    def _alternatives_of(self, element: Element) -> Alternatives:
        if isinstance(element, Group):
            return unfolded(element)
        draft = self._draft
        if element not in draft.rules or element in draft.source.broken:
            raise Stuck
        if element in self._sets.analysis.recursive:
            raise Stuck
        self.opened[element] = None
        return self._sets.alternatives(element)

    def _in_the_way(self, sequences: Alternatives) -> list[Element]:
        """Of the leading elements that are in the way, those that may begin with the others."""
        sets, groups = self._sets, by_first_element(sequences)
        self._spend(_STEPS_FOR_A_SEQUENCE * len(sequences))
        firsts, empties = [], []
        for group in groups:
            # Mostly the element that they share cannot be empty, and then it alone counts.
            lead = group[0][:1]
            if sets.is_nullable(lead):
                firsts.append(sets.first_of_any(group))
                empties.append(any(map(sets.is_nullable, group)))
            else:
                firsts.append(sets.first(lead))
                empties.append(False)
        seen = twice = 0
        for bits in firsts:
            twice |= seen & bits
            seen |= bits
        both_empty, elements = sum(empties) > 1, []
        for group, bits, empty in zip(groups, firsts, empties, strict=True):
            if group[0] and (isinstance(group[0][0], Group) or not is_terminal(group[0][0])):
                competes = bits & twice or (empty and both_empty)
                if competes and self._nearby:
                    self._spend(_STEPS_FOR_A_SEQUENCE * len(groups) * 4)
                    rivals = (
                        g[0][0]
                        for g, b in zip(groups, firsts, strict=True)
                        if b & bits and g is not group
                    )
                    competes = self._nearby.meets(group[0][0], rivals)
                if competes or (self._needs_opening(group, 0) and not self._reach(group, 0)):
                    elements.append(group[0][0])
        if groups_in_the_way := [element for element in elements if isinstance(element, Group)]:
            return [groups_in_the_way[0]]
        heights = {
            element: 0 if is_action(element) else sets.height(str(element)) for element in elements
        }
        top = max(heights.values(), default=0)
        return [element for element in elements if heights[element] == top]

    def _reach(self, group: list[Sequence], position: int) -> int:
        """Where the context of an overlap ends, or 0 if it takes the whole sequence."""
        if self._context == "whole" or len(group) > 1:
            return 0
        sequence, sets, end = group[0], self._sets, position + 1
        while self._context == "least" and (
            sets.optional_end(sequence[position:end]) & sets.first(sequence[end:])
        ):
            end += 1
            if end > position + _EXTRA_LENGTH:
                raise Stuck
        return end if end < len(sequence) else 0

    def _factor(self, sequences: Alternatives) -> Alternatives:
        result = tuple(self._joined(group) for group in by_first_element(sequences))
        self._room -= sum(map(len, result))
        if self._room < 0 or not result:
            raise Stuck
        return result

    def _joined(self, group: list[Sequence]) -> Sequence:
        """One sequence for several that begin alike: their prefix, and a state for the rest."""
        done: Sequence = ()
        parents = group
        while True:
            prefix = common_prefix(group)
            self._spend(_STEPS_FOR_A_SEQUENCE * len(group) * (1 + len(prefix)))
            cut = next(
                (i for i in range(len(prefix)) if self._needs_opening(group, i)), len(prefix)
            )
            if len(group) == 1 and cut == len(prefix):
                return made_from(parents, done + prefix) if done else group[0]
            done += prefix[:cut]
            self.pulled_context |= cut < len(prefix) and not self._sets.has_conflict(prefix[cut])
            end = self._reach(group, cut) if cut < len(prefix) else 0
            rests: list[Sequence] = [changed(s, s[cut : end or None]) for s in group]
            after = group[0][end:] if end else self._separable_suffix(rests)
            if after and not end:
                rests = [changed(rest, rest[: -len(after)]) for rest in rests]
            done += (self._state(rests),)
            if not after:
                return made_from(parents, done)
            group = [made_from(group, after)]

    def _separable_suffix(self, rests: list[Sequence]) -> Sequence:
        """What all of `rests` end with, as far as it plays no part in choosing among them."""
        suffix = common_suffix(rests) if self._context != "whole" and len(rests) > 1 else ()
        while suffix:
            heads, unsure = [rest[: -len(suffix)] for rest in rests], 0
            for head in heads:
                unsure |= self._sets.optional_end(head)
            if any(map(self._sets.is_nullable, heads)):
                unsure |= self._sets.first_of_any(heads)
            if not unsure & self._sets.first(suffix):
                break
            suffix = suffix[1:]
        # The textbook leaves a short ending in each alternative, where it is easier to read.
        saving = (size([suffix]) - 1) * (len(rests) - 1)
        return suffix if self._draft.loops or saving >= _LEAST_SAVING else ()

    def _state(self, sequences: list[Sequence]) -> str:
        key = frozenset(sequences)
        if name := self._known(key):
            return name
        opened = self._open(unique(sequences))
        if not (name := self._known(frozenset(opened))):
            if len(self._todo) >= self._max_states:
                raise Stuck
            name = self._states[frozenset(opened)] = self._draft.new_name(self._name, "rest")
            self._todo.append((name, opened))
        self._states[key] = name
        return name

    def _known(self, key: frozenset[Sequence]) -> str | None:
        if key in self._states:
            return self._states[key]
        # A rule of an earlier step will do, if it is free of conflicts and has the same sources.
        draft, name = self._draft, self._draft.tail_for(key)
        if name is None or any(self._sets.is_troubled(p.name) for p in draft.nonterminals(name)):
            return None
        sources = {origin.rule for sequence in draft.rules[name] for origin in origins_of(sequence)}
        is_related = any(origin.rule in sources for s in key for origin in origins_of(s))
        return name if is_related or draft.origin(name) == draft.origin(self._name) else None
