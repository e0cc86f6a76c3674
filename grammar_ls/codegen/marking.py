"""The user's rules with marks that say where each node ends, and with recursion made iterative.

    E -> E + T | T      inside E:  T wrap(E) After      After:  + T wrap(E) After | ε
    L -> x L | ε        inside L:  x nest(L) (inside L) | wrap(L)

Left recursion, direct or not, goes by the left-corner transform: for each member X of the cycle,
a part reads the rest of the goal once an X is complete. Marks derive nothing, so they keep their
order. Precedence climbing is the same loop, with a guard on each way.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from grammar_ls.analysis.sets import Sets
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.codegen.elements import (
    EMPTY,
    NOTHING,
    Element,
    Elements,
    Part,
    Use,
    Way,
    first_of,
    is_nullable,
    union,
)
from grammar_ls.codegen.levels import Levels
from grammar_ls.codegen.lists import tail_cycles
from grammar_ls.codegen.plan import FOLLOW, Callee, Guard, Mark, Tokens, Unchain
from grammar_ls.model.alternative import Origin
from grammar_ls.model.grammar import Body
from grammar_ls.support.graphs import components, reachable
from grammar_ls.support.lazy import lazy
from grammar_ls.support.limits import Budget

Cycle: TypeAlias = tuple[str, ...]


class _Place(NamedTuple):
    """Where a body stands in an alternative of a user's rule."""

    origin: Origin
    is_leading: bool = True
    is_last: bool = True
    """Whether all that follows it in the alternative can be empty."""
    before: Body = ()
    """The symbols before it, back to the start of the alternative."""


class _Corners(NamedTuple):
    """The alternatives of a left-recursive rule, by what they begin with."""

    bases: list[Way]
    onward: list[tuple[str, Origin, Way]]
    """The member of the cycle that it begins with, the alternative, and the rest."""


class MarkedRules:
    def __init__(self, analysis: Analysis, sets: Sets, levels: Levels, budget: Budget) -> None:
        """`sets` are those of the grammar without the bodies that derive no sentence."""
        self.analysis, self._sets, self._levels, self._budget = analysis, sets, levels, budget
        self._rules = analysis.grammar.rules
        self.position = {name: index for index, name in enumerate(analysis.grammar.names)}
        self.size = sum(len(rule.bodies) for rule in self._rules.values())
        self._tails = tail_cycles(analysis)
        self._first: dict[str, Tokens] = {}
        self._insides: dict[Callee, Part] = {}
        self._uses: dict[tuple[Callee, bool, bool, str | None], Use] = {}
        self._groups: dict[tuple[bool, tuple[Way, ...]], Part] = {}
        self._corners: dict[str, _Corners] = {}

    @lazy
    def heights(self) -> dict[str, int]:
        """A rule is higher than those that it can begin with, and no higher than that needs."""
        corners, heights = self.analysis.left_corners, dict[str, int]()
        for component in components(corners):
            below = (heights.get(corner, 0) for name in component for corner in corners[name])
            heights.update(dict.fromkeys(component, 1 + max(below, default=0)))
        return heights

    def first(self, name: str) -> Tokens:
        if name not in self._first:
            tokens = frozenset(self._sets.terminals(self._sets.first[name]))
            self._first[name] = tokens | EMPTY if name in self._sets.nullable else tokens
        return self._first[name]

    def inside(self, callee: Callee) -> Part:
        """What a node of the rule is read by, at the start of an open place. See `ways`."""
        if callee not in self._insides:
            self._insides[callee] = Part([], self.first(callee.rule), callee)
        return self._insides[callee]

    def ways(self, part: Part) -> list[Way]:
        """Those of a rule's inside are made when they are first needed."""
        if (callee := part.inside_of) and not part.ways:
            if self._members(callee.rule):
                part.ways = self._left_corner(callee)
            else:
                part.ways = _empty_last(way for _, way in self._alternatives(callee.rule, True))
        return part.ways

    def takes_level(self, name: str) -> bool:
        """Whether precedence ever keeps a node of this rule from going on."""
        return bool(self._levels.waiting(name)) and any(
            self._guards(name, origin)
            for member in self._members(name)
            for corner, origin, _ in self._corners_of(member).onward
            if corner == name
        )

    def inlined(self, use: Use) -> list[Way]:
        """The ways that stand for `use` in the node around it."""
        if use.is_leading and use.callee.rule in self._tails:
            # A loop in place of right recursion needs its own place. The first round does not.
            return _empty_last(way for _, way in self._alternatives(use.callee.rule, False))
        ways = self.ways(use.inside)
        if use.is_leading:
            return ways
        if use.parent:
            return [
                way._replace(elements=(Mark("nest", use.parent), *way.elements)) for way in ways
            ]
        return [way._replace(elements=(Mark("open"), *way.elements, Mark("close"))) for way in ways]

    def _use(
        self,
        callee: Callee,
        is_leading: bool = False,
        is_operand: bool = False,
        parent: str | None = None,
    ) -> Use:
        key = (callee, is_leading, is_operand, parent)
        if key not in self._uses:
            is_list = parent is not None and self._tails[parent].is_list
            first, inside = self.first(callee.rule), self.inside(callee)
            self._uses[key] = Use(callee, first, inside, is_leading, is_operand, parent, is_list)
        return self._uses[key]

    def _bodies(self, name: str) -> Iterator[tuple[int, Body]]:
        for index, body in enumerate(self._rules[name].bodies):
            if all(s in self.analysis.productive or s not in self._rules for s in body):
                yield index, body

    def _alternatives(self, name: str, loops: bool) -> Iterator[tuple[int, Way]]:
        for index, body in self._bodies(name):
            elements = self._elements(body, _Place(Origin(name, index)))
            yield (
                index,
                Way(self._ending(elements, name) if loops else (*elements, Mark("wrap", name))),
            )

    def _elements(self, body: Body, place: _Place) -> Elements:
        elements: list[Element] = []
        last_solid = max(
            (i for i, symbol in enumerate(body) if symbol not in self._sets.nullable), default=0
        )
        for i, symbol in enumerate(body):
            here = place._replace(
                is_leading=place.is_leading and i == 0,
                is_last=place.is_last and i >= last_solid,
                before=place.before + body[:i],
            )
            if symbol not in self._rules:
                elements.append(symbol)
            elif self._rules[symbol].kind != "rule":
                elements.append(self._group(symbol, here))
            elif here.is_last and (
                levels := self._levels.operand(symbol, here.origin, here.before)
            ):
                elements = self._with_operand(elements, symbol, levels)
            else:
                elements.append(self._use(Callee(symbol), here.is_leading))
        return tuple(elements)

    def _with_operand(
        self, elements: list[Element], name: str, by_level: dict[int, Tokens]
    ) -> list[Element]:
        """In `E BinOp E`, the level of the right operand depends on the operator."""

        def operand(level: int) -> Use:
            return self._use(Callee(name, level), is_operand=True)

        if len(by_level) == 1 or not elements:
            return [*elements, operand(min(by_level))]
        ways = [Way((elements[-1], operand(level)), tokens) for level, tokens in by_level.items()]
        return [*elements[:-1], self._part(ways)]

    def _group(self, name: str, place: _Place) -> Part:
        if self._rules[name].kind != "loop":
            return self._part([Way(self._elements(body, place)) for _, body in self._bodies(name)])
        place = place._replace(is_leading=False)
        rounds = [Way(self._elements(body[:-1], place)) for _, body in self._bodies(name) if body]
        key = (True, tuple(rounds))
        if key not in self._groups:
            loop = self._groups[key] = Part([], self.first(name), repeats=True)
            loop.ways = [*(Way((*way.elements, loop)) for way in rounds), Way(())]
        return self._groups[key]

    def _part(self, ways: list[Way]) -> Part:
        """Groups that are written alike are one part, so that a shared prefix can hold them."""
        key = (False, tuple(ways))
        if key not in self._groups:
            self._groups[key] = Part(_empty_last(ways), union(way.first for way in ways))
        return self._groups[key]

    def _ending(self, elements: Elements, name: str) -> Elements:
        """`elements` and the end of their node. In right recursion, the last rule sees to that."""
        last = elements[-1] if elements else None
        cycle = self._tails.get(name)
        if cycle and isinstance(last, Use) and last.callee.rule in cycle.members:
            return (*elements[:-1], self._use(last.callee, False, last.is_operand, name))
        if cycle and isinstance(last, Part) and not last.repeats:
            ways = [way._replace(elements=self._ending(way.elements, name)) for way in last.ways]
            return (*elements[:-1], self._part(ways))
        return (*elements, Mark("wrap", name))

    def _members(self, name: str) -> list[str]:
        """The rules that `name` can begin with and that can begin with it, in a stable order."""
        if name not in self.analysis.recursive or not self._corners_of(name).onward:
            return []
        found = reachable([name], lambda n: (way[0] for way in self._corners_of(n).onward))
        return sorted(found, key=self.position.__getitem__)

    def _corners_of(self, name: str) -> _Corners:
        if name not in self._corners:
            cycle = self.analysis.recursive[name]
            corners = self._corners[name] = _Corners([], [])
            for index, alternative in self._alternatives(name, False):
                for way in self._unfolded(alternative, cycle, frozenset()):
                    head = way.elements[0]
                    if isinstance(head, Use) and self._is_in(head, cycle):
                        corners.onward.append(
                            (head.callee.rule, Origin(name, index), Way(way.elements[1:]))
                        )
                    else:
                        corners.bases.append(way)
        return self._corners[name]

    def _is_in(self, use: Use, cycle: Cycle) -> bool:
        return self.analysis.recursive.get(use.callee.rule) is cycle

    def _unfolded(self, way: Way, cycle: Cycle, seen: frozenset[Elements]) -> Iterator[Way]:
        """Write out leading groups, until no member of the cycle hides in or behind them."""
        self._budget.spend(len(way.elements))
        head = way.elements[0]
        if not isinstance(head, Part) or not self._begins_with(way.elements, cycle, set()):
            yield way
        elif way.elements not in seen:
            for inner in head.ways:
                longer = Way(inner.elements + way.elements[1:], inner.only or way.only)
                yield from self._unfolded(longer, cycle, seen | {way.elements})

    def _begins_with(self, elements: Elements, cycle: Cycle, seen: set[Part]) -> bool:
        for element in elements:
            if isinstance(element, Use):
                return self._is_in(element, cycle)
            if isinstance(element, Part) and element not in seen:
                seen.add(element)
                if any(self._begins_with(way.elements, cycle, seen) for way in element.ways):
                    return True
            if not is_nullable(element):
                break
        return False

    def _left_corner(self, goal: Callee) -> list[Way]:
        members = self._members(goal.rule)
        after = {member: Part([], NOTHING, repeats=member == goal.rule) for member in members}
        bases = []
        for member in members:
            corners = self._corners_of(member)
            bases += [
                way._replace(elements=(*way.elements, after[member])) for way in corners.bases
            ]
            for corner, origin, rest in corners.onward:
                way = Way((*rest.elements, after[member]), extends=corner)
                if corner == goal.rule:
                    after[corner].ways += self._guarded(
                        way, self._guards(corner, origin), goal.level
                    )
                else:
                    after[corner].ways.append(way)
        after[goal.rule].ways.append(Way(()))
        self._solve_first(list(after.values()))
        return _empty_last(bases)

    def _guards(self, name: str, origin: Origin) -> dict[Guard, Tokens]:
        """Those that some operand of `name` does not simply pass."""
        waiting = self._levels.waiting(name)
        guards = {}
        for guard, tokens in self._levels.guards(name, origin).items():
            if any(guard.forbids(level) or not guard.admits(level) for level in waiting):
                guards[guard] = tokens
        return guards

    def _guarded(self, way: Way, guards: dict[Guard, Tokens], level: int | None) -> Iterator[Way]:
        """One way for each precedence. Where the level is known, the guards are settled here."""
        if not guards:
            yield way
            return
        for guard, tokens in guards.items():
            if level is None:
                check = [Unchain(guard.level)] if guard.forbids(guard.level) else []
                yield way._replace(elements=(*check, *way.elements), only=tokens, guard=guard)
            elif guard.forbids(level):
                yield way._replace(elements=(Unchain(None), *way.elements), only=tokens)
            elif guard.admits(level):
                yield way._replace(only=tokens)
        yield way._replace(only=EMPTY.union(self._sets.grammar.terminals) - union(guards.values()))

    def _solve_first(self, parts: list[Part]) -> None:
        changed = True
        while changed:
            changed = False
            for part in parts:
                self._budget.spend(len(part.ways))
                first = union(way.first for way in part.ways)
                changed = changed or first != part.first
                part.first = first
        for part in parts:
            part.ways = [way for way in part.ways if way.first]


def _empty_last(ways: Iterable[Way]) -> list[Way]:
    """Where an input has two readings the first wins, and that should be the one that goes on."""
    return sorted(ways, key=lambda way: FOLLOW in first_of(way.elements))
