"""A grammar of plain productions."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import chain, filterfalse
from typing import Literal, NamedTuple, TypeAlias

from grammar_ls.support.lazy import lazy
from grammar_ls.support.limits import checkpoint
from grammar_ls.syntax.rules import END, Alternatives, is_terminal

Body: TypeAlias = tuple[str, ...]
NonterminalKind: TypeAlias = Literal["rule", "group", "option", "loop", "sequence"]


class Slot(NamedTuple):
    """The place of one symbol in one body."""

    name: str
    alternative: int
    position: int


@dataclass(frozen=True, eq=False)
class Nonterminal:
    """A user's rule, or a helper that stands for one of its groups.

    | kind       | for               | bodies                              |
    |------------|-------------------|-------------------------------------|
    | `rule`     | `A -> a | b`      | `a`, `b`                            |
    | `group`    | `(a | b)`         | `a`, `b`                            |
    | `option`   | `(a | b)?`        | `a`, `b`, empty                     |
    | `loop`     | `(a | b)*`        | `a` itself, `b` itself, empty       |
    | `sequence` | `(…)+`, `3 * (…)` | the group and a loop; three groups  |

    It holds no positions, so it outlives edits to other rules, and so do its lazy values.
    """

    name: str
    owner: str
    """The user's rule that it is or is part of."""
    kind: NonterminalKind
    bodies: tuple[Body, ...]
    written: Alternatives
    """The alternatives as the user wrote them. Element i of one is symbol i of its body.

    Empty for a sequence, and for the loop that follows the first round of a `+`.
    """
    path: tuple[tuple[int, int], ...] = ()
    """From the owner to the group: an alternative's index and an element's, at each depth."""

    @lazy
    def uses(self) -> tuple[str, ...]:
        """The nonterminals in its bodies, each once."""
        return tuple(filterfalse(is_terminal, dict.fromkeys(chain(*self.bodies))))

    @lazy
    def terminals(self) -> tuple[str, ...]:
        return tuple(filter(is_terminal, dict.fromkeys(chain(*self.bodies))))

    @lazy
    def needs(self) -> tuple[Body, ...]:
        """The different lists of nonterminals in its bodies, shortest first."""
        lists = [tuple(filterfalse(is_terminal, body)) for body in self.bodies]
        return tuple(sorted(dict.fromkeys(lists), key=len))

    @lazy
    def without_terminals(self) -> tuple[Body, ...]:
        """The bodies that might derive the empty string."""
        return tuple(body for body in self.bodies if not any(map(is_terminal, body)))

    @lazy
    def beginnings(self) -> tuple[tuple[int, ...], ...]:
        """The indexes of its alternatives, grouped by first element. Duplicates are left out."""
        groups: dict[object, list[int]] = {}
        for index in range(len(self.bodies)):
            if index not in self.duplicates:
                written = self.written[index] if index < len(self.written) else ()
                groups.setdefault(written[0] if written else index, []).append(index)
        return tuple(map(tuple, groups.values()))

    @lazy
    def duplicates(self) -> dict[int, int]:
        """For each alternative that repeats an earlier one, the index of that one."""
        first: dict[object, int] = {}
        originals = [first.setdefault(written, i) for i, written in enumerate(self.written)]
        return {i: original for i, original in enumerate(originals) if original != i}


@dataclass(frozen=True, eq=False)
class Grammar:
    rules: Mapping[str, Nonterminal]
    """Every nonterminal by name, each helper after its owner."""
    starts: tuple[str, ...]
    """Empty only if there are no rules."""

    @staticmethod
    def of(nonterminals: Iterable[Nonterminal], starts: tuple[str, ...]) -> Grammar:
        return Grammar({nonterminal.name: nonterminal for nonterminal in nonterminals}, starts)

    @lazy
    def names(self) -> list[str]:
        """The user's rules, in the order of the file."""
        return [name for name, rule in self.rules.items() if rule.kind == "rule"]

    @lazy
    def terminals(self) -> list[str]:
        """In order of first use, and last the end of input."""
        used = dict.fromkeys(chain.from_iterable([r.terminals for r in self.rules.values()]))
        used.pop(END, None)
        return [*used, END]

    @lazy
    def terminal_numbers(self) -> dict[str, int]:
        return {terminal: number for number, terminal in enumerate(self.terminals)}

    @lazy
    def occurrences(self) -> dict[str, list[Slot]]:
        """Where each symbol is used."""
        found: dict[str, list[Slot]] = {symbol: [] for symbol in (*self.rules, *self.terminals)}
        for name, rule in self.rules.items():
            checkpoint()
            for i, body in enumerate(rule.bodies):
                for j, symbol in enumerate(body):
                    found[symbol].append(Slot(name, i, j))
        return found

    @property
    def has_groups(self) -> bool:
        return len(self.rules) > len(self.names)

    def body_at(self, slot: Slot) -> Body:
        return self.rules[slot.name].bodies[slot.alternative]

    def symbol_at(self, slot: Slot) -> str:
        return self.body_at(slot)[slot.position]

    def ends_itself(self, start: str) -> bool:
        """Whether every alternative of `start` ends with `$`, so that none is implied after it."""
        return all(body[-1:] == (END,) for body in self.rules[start].bodies)
