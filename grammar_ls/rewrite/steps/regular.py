"""Untangle a cycle that recurses at both ends, by way of its minimal automaton.

Before:
    Row -> Row [ Row ] Row | ε
After:
    Row -> [ Row ] Row | ε

A use of the cycle that is bracketed, as the middle `Row` is, counts as one letter, like a terminal.
Over such letters the language of the cycle is often regular. An automaton that forgets where each
rule was called from accepts at least that language. It accepts no more if a parser with a bounded
stack accepts all that it does, and that is proved before the automaton is used. So `aⁿ x bⁿ` is
left alone.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.alternative import last_place, made_from
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.sequences import empty_last, substituted
from grammar_ls.rewrite.steps.equal_rules import merged, renamed, with_subsets_named
from grammar_ls.support.graphs import components, is_cycle, reachable
from grammar_ls.support.limits import Budget
from grammar_ls.syntax.rules import Alternatives, Element, Group, Sequence

MAX_RULES = 60
_DEEPEST_STACK = 3


class _Call(NamedTuple):
    """A use of the cycle at an end of a body."""

    name: str


_Body: TypeAlias = tuple[Element | _Call, ...]


class _Place(NamedTuple):
    name: str
    alternative: int
    position: int


_Stack: TypeAlias = tuple[_Place, ...]


class _State(NamedTuple):
    moves: dict[Element, int]
    is_final: bool


def end_cycles(analysis: Analysis) -> list[list[str]]:
    """The sets of nonterminals that begin or end with one another, in the order of the grammar."""
    graph = {name: list(corners) for name, corners in analysis.left_corners.items()}
    for name, users in analysis.ends.items():
        for user in users:
            graph[user].append(name)
    position = {name: index for index, name in enumerate(analysis.grammar.rules)}
    found = (c for c in components(graph, position) if is_cycle(graph, c))
    return [sorted(cycle, key=position.__getitem__) for cycle in found if len(cycle) <= MAX_RULES]


class EndCycle:
    def __init__(self, draft: Draft, analysis: Analysis, members: list[str]) -> None:
        """`analysis` takes actions for tokens."""
        self._draft, self._analysis, self._members = draft, analysis, members
        self._bodies = {name: list(self._lettered(name)) for name in members}

    def _lettered(self, name: str) -> Iterator[_Body]:
        analysis, rule = self._analysis, self._analysis.grammar.rules[name]
        for index, body in enumerate(rule.bodies):
            written = rule.written[index] if index < len(rule.written) else ()
            elements: list[Element | _Call] = []
            for position, symbol in enumerate(body):
                before, after = body[:position], body[position + 1 :]
                is_at_an_end = analysis.is_nullable(before) or analysis.is_nullable(after)
                is_member = symbol in self._members
                if is_member and (is_at_an_end or analysis.grammar.rules[symbol].kind != "rule"):
                    elements.append(_Call(symbol))
                else:
                    elements.append(written[position] if written else self._part_of_repeat(symbol))
            yield tuple(elements)

    def _part_of_repeat(self, helper: str) -> Group:
        """The two helpers of `x+` stand for `(x)` and `x*`, which nobody wrote."""
        rules = self._analysis.grammar.rules
        if rules[helper].kind == "loop":
            return Group(rules[rules[helper].bodies[0][0]].written, "*")
        return Group(rules[helper].written)

    def entries(self) -> list[str]:
        """The rules that are needed by themselves, and not only at the ends of the others."""
        members, users = set(self._members), self._analysis.edition.users
        letters = {
            element for bodies in self._bodies.values() for body in bodies for element in body
        }
        return [
            name
            for name in self._members
            if name in self._draft.rules
            and (
                name in self._draft.roots or name in letters or not members.issuperset(users(name))
            )
        ]

    def recurses_at_both_ends(self) -> bool:
        """A plain list only ends with itself, and its automaton is the list again."""
        bodies = (body for own in self._bodies.values() for body in own)
        return any(isinstance(element, _Call) for body in bodies for element in body[:-1])

    def has_levels(self) -> bool:
        """Whether the rules rank some operators, which the automaton would put all in a row."""
        rules = self._analysis.grammar.rules
        origin = {name: self._draft.origin(rules[name].owner) for name in self._members}
        infix: set[str] = set()
        continued: set[str] = set()
        prefixed: list[tuple[str, str]] = []
        for name, bodies in self._bodies.items():
            for body in bodies:
                calls = [element.name for element in body if isinstance(element, _Call)]
                if len(calls) > 1:
                    infix.add(origin[name])
                if len(body) > 1 and isinstance(body[0], _Call):
                    continued.add(origin[name])
                elif len(body) > 1 and calls:
                    prefixed.append((origin[name], calls[0]))

        def spans(name: str) -> set[str]:
            corners = reachable([name], self._analysis.left_corners.__getitem__)
            return {origin[corner] for corner in corners if corner in origin}

        has_tight_prefix = any(o not in infix and not continued <= spans(n) for o, n in prefixed)
        postfix = (name for name in self._members if origin[name] in continued - infix)
        return len(infix) > 1 or has_tight_prefix or any(infix & spans(name) for name in postfix)

    def untangle(self, name: str, budget: Budget) -> bool:
        """Redefine one rule by its automaton, unless that cannot be proved exact."""
        states = self._automaton(name, budget)
        depths = range(1, _DEEPEST_STACK + 1)
        if not any(self._is_exact(name, states, depth, budget) for depth in depths):
            return False
        rules = self._as_rules(states, budget)
        if not all(rules.values()):
            return False
        start, *others = rules
        names = {start: name} | {state: self._draft.new_name(name, "rest") for state in others}
        for state, alternatives in rules.items():
            self._draft.define(names[state], empty_last(renamed(alternatives, names)))
        self._draft.drop_unused()
        return True

    def _next(self, place: _Place) -> Element | _Call | None:
        body = self._bodies[place.name][place.alternative]
        return body[place.position] if place.position < len(body) else None

    def _beginnings(self, name: str) -> list[_Place]:
        return [_Place(name, index, 0) for index in range(len(self._bodies[name]))]

    def _automaton(self, start: str, budget: Budget) -> list[_State]:
        """The subset construction. The end of a rule leads on to every place that calls it."""
        returns: dict[str, list[_Place]] = {name: [] for name in self._members}
        for name, bodies in self._bodies.items():
            for index, body in enumerate(bodies):
                for position, element in enumerate(body):
                    if isinstance(element, _Call):
                        returns[element.name].append(_Place(name, index, position + 1))

        def silent_moves(place: _Place) -> list[_Place]:
            budget.spend()
            element = self._next(place)
            if element is None:
                return returns[place.name]
            return self._beginnings(element.name) if isinstance(element, _Call) else []

        subsets = [frozenset(reachable(self._beginnings(start), silent_moves))]
        numbers, states = {subsets[0]: 0}, []
        order = {name: index for index, name in enumerate(self._members)}
        for subset in subsets:
            kernels: dict[Element, list[_Place]] = {}
            for place in sorted(subset, key=lambda place: (order[place.name], place)):
                following = self._next(place)
                if following is not None and not isinstance(following, _Call):
                    kernels.setdefault(following, []).append(_after(place))
            moves = {}
            for letter, kernel in kernels.items():
                target = frozenset(reachable(kernel, silent_moves))
                if target not in numbers:
                    numbers[target] = len(subsets)
                    subsets.append(target)
                moves[letter] = numbers[target]
            is_final = any(place.name == start and self._next(place) is None for place in subset)
            states.append(_State(moves, is_final))
        return states

    def _is_exact(self, start: str, states: list[_State], depth: int, budget: Budget) -> bool:
        """Whether a parser with `depth` unfinished bodies accepts all that the automaton does."""

        def silent_moves(stack: _Stack) -> Iterator[_Stack]:
            budget.spend()
            if not stack:
                return
            element = self._next(stack[-1])
            if element is None:
                yield stack[:-1]
            elif isinstance(element, _Call):
                waiting = _after(stack[-1])
                for place in self._beginnings(element.name):
                    if self._can_end(waiting):
                        yield (*stack[:-1], place)
                    if len(stack) < depth and self._next(waiting) is not None:
                        yield (*stack[:-1], waiting, place)

        def closure(stacks: Iterable[_Stack]) -> frozenset[_Stack]:
            return frozenset(reachable(stacks, silent_moves))

        todo = [(0, closure((place,) for place in self._beginnings(start)))]
        seen = set(todo)
        for number, stacks in todo:
            if not stacks or (states[number].is_final and () not in stacks):
                return False
            for letter, target in states[number].moves.items():
                readers = (stack for stack in stacks if stack and self._next(stack[-1]) == letter)
                pair = (target, closure((*stack[:-1], _after(stack[-1])) for stack in readers))
                if pair not in seen:
                    seen.add(pair)
                    todo.append(pair)
        return True

    def _can_end(self, place: _Place) -> bool:
        rule = self._analysis.grammar.rules[place.name]
        return self._analysis.is_nullable(rule.bodies[place.alternative][place.position :])

    def _as_rules(self, states: list[_State], budget: Budget) -> dict[str, Alternatives]:
        """One rule for each state of the minimal automaton that has a choice to make."""
        parents: dict[Element, list[Sequence]] = {}
        for name in self._members:
            for sequence in self._draft.rules.get(name, ()):
                if own := [element for element in sequence if element not in self._members]:
                    parents.setdefault(own[last_place(tuple(own))], []).append(sequence)
        rules: dict[str, Alternatives] = {}
        for number, (moves, is_final) in enumerate(states):
            ways = [made_from(parents.get(x, ()), (x, f"\0\0{to}")) for x, to in moves.items()]
            rules[f"\0\0{number}"] = (*ways, ()) if is_final else tuple(ways)
        rules = with_subsets_named(merged(rules, budget))
        for state in list(rules)[1:]:
            if len(rules[state]) == 1 and state not in rules[state][0]:
                only = {state: rules.pop(state)[0]}
                for other, alternatives in rules.items():
                    rules[other] = substituted(alternatives, lambda s: only.get(s, (s,)))  # noqa: B023
        return rules


def _after(place: _Place) -> _Place:
    return place._replace(position=place.position + 1)
