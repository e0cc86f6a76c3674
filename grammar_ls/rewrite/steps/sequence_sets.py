"""A draft's analysis, asked about elements and sequences instead of symbols and bodies."""

from grammar_ls.rewrite.draft import Draft
from grammar_ls.support.graphs import components, reachable
from grammar_ls.support.limits import checkpoint
from grammar_ls.syntax.rules import Alternatives, Element, Group, Sequence


class SequenceSets:
    """A group is looked up by its helper, so it must come from a rule that `alternatives` gave."""

    def __init__(self, draft: Draft, ignored: int = 0) -> None:
        """Overlaps on the `ignored` tokens are taken to be there for good."""
        self.draft, self.analysis, self.ignored = draft, draft.analysis, ignored
        self._helpers: dict[Group, str] = {}
        self._entered: set[str] = set()
        self._heights: dict[str, int] = {}
        self._has_conflict: dict[Group, bool] = {}

    def alternatives(self, name: str) -> Alternatives:
        if name not in self._entered:
            self._entered.add(name)
            for part in self.draft.nonterminals(name):
                for sequence, body in zip(part.written, part.bodies, strict=False):
                    for element, symbol in zip(sequence, body, strict=False):
                        if isinstance(element, Group):
                            self._enter(element, symbol)
        return self.draft.rules[name]

    def _enter(self, group: Group, helper: str) -> None:
        self._helpers[group] = helper
        if group.operator not in ("", "?", "*"):
            # Written out, `x+` has `x*` in it, and `3 * (x)` has `(x)`.
            parts = self.analysis.grammar.rules[helper].uses
            for symbol, operator in zip(parts, ("", "*"), strict=False):
                self._helpers[Group(group.alternatives, operator)] = symbol

    def symbol(self, element: Element) -> str:
        return element if isinstance(element, str) else self._helpers[element]

    def is_nullable(self, sequence: Sequence) -> bool:
        return self.analysis.is_nullable(map(self.symbol, sequence))

    def first(self, sequence: Sequence) -> int:
        return self.analysis.first_of(map(self.symbol, sequence))

    def first_of_any(self, sequences: Alternatives | list[Sequence]) -> int:
        bits = 0
        for sequence in sequences:
            bits |= self.first(sequence)
        return bits

    def optional_end(self, sequence: Sequence) -> int:
        """The tokens on which `sequence` may either stop or go on."""
        bits = 0
        for symbol in self.analysis.leading(tuple(map(self.symbol, reversed(sequence)))):
            bits |= self.analysis.optional_ends.get(symbol, 0)
        return bits & ~self.ignored

    def overlaps(self, sequence: Sequence, position: int) -> bool:
        """Whether one element can take a token that what follows it can begin with."""
        checkpoint()
        tokens = self.analysis.optional_ends.get(self.symbol(sequence[position]), 0)
        return bool(tokens and tokens & ~self.ignored & self.first(sequence[position + 1 :]))

    def overlaps_by_rule(self) -> dict[str, int]:
        rules, found = self.analysis.grammar.rules, dict[str, int]()
        for name, bits in self.analysis.overlaps.items():
            if bits := bits & ~self.ignored:
                found[rules[name].owner] = found.get(rules[name].owner, 0) | bits
        return found

    def has_conflict(self, element: Element) -> bool:
        """Whether `element` is a group with a conflict whose cause lies wholly inside it."""
        if isinstance(element, str):
            return False
        if element not in self._has_conflict:
            rules = self.analysis.grammar.rules
            parts = reachable(
                [self._helpers[element]],
                lambda name: (used for used in rules[name].uses if rules[used].kind != "rule"),
            )
            self._has_conflict[element] = any(map(self.causes_conflict, parts))
        return self._has_conflict[element]

    def causes_conflict(self, nonterminal: str) -> bool:
        if self.analysis.overlaps.get(nonterminal, 0) & ~self.ignored:
            return True
        conflicts = self.analysis.conflicts_by_name.get(nonterminal, ())
        return any(conflict.cause != "first-follow" for conflict in conflicts)

    def is_troubled(self, nonterminal: str) -> bool:
        """Whether it causes a conflict, or shows one."""
        shown = self.analysis.contested.get(nonterminal, 0) & ~self.ignored
        return bool(shown) or self.causes_conflict(nonterminal)

    def height(self, name: str) -> int:
        """Like a rank, but as low as can be, so that rules which begin alike have one height."""
        if name not in self._heights:
            corners, heights = self.analysis.left_corners, self._heights
            for component in components(corners, [name]):
                if component[0] not in heights:
                    below = (heights.get(c, 0) for member in component for c in corners[member])
                    heights.update(dict.fromkeys(component, 1 + max(below, default=0)))
        return self._heights[name]
