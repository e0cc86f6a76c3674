"""One version of a grammar, and how it differs from the version before."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from grammar_ls.model.grammar import Grammar
from grammar_ls.support.lazy import lazy

_MOST_UNUSED_BITS = 1000


class Edition:
    def __init__(self, grammar: Grammar, previous: Edition | None = None) -> None:
        self.grammar = grammar
        self.edited: set[str] = set()
        """The nonterminals that are new, gone or different, or that start or cease to start."""
        self.bits: dict[str, int] = {}
        """Each terminal's bit. A terminal keeps it, so that sets stay valid across an edit."""
        self.numbered: list[str] = []
        """The terminals by their bits' numbers. Some may be in use no more."""
        self.is_first = previous is None
        if previous is None:
            self._number(grammar.terminals)
            self.first_count = len(self.numbered)
            return
        self.first_count = previous.first_count
        self.bits, self.numbered = dict(previous.bits), list(previous.numbered)
        old, new = previous.grammar, grammar
        self.edited = {rule.name for rule in set(old.rules.values()) ^ set(new.rules.values())}
        self.edited |= set(old.starts) ^ set(new.starts)
        for name in sorted(self.edited & new.rules.keys()):
            self._number(new.rules[name].terminals)
        self._users = _revised_users(previous._users, old, new, self.edited)

    @property
    def is_worn_out(self) -> bool:
        """Whether it is time to start afresh, before the bits of deleted terminals pile up."""
        return len(self.numbered) > self.first_count + _MOST_UNUSED_BITS

    def _number(self, terminals: Iterable[str]) -> None:
        for terminal in terminals:
            if terminal not in self.bits:
                self.bits[terminal] = 1 << len(self.numbered)
                self.numbered.append(terminal)

    def members(self, bits: int) -> Iterator[str]:
        """The terminals of a set, in the order of their bits."""
        digits = f"{bits:b}"  # Searching this is much quicker than shifting a long int.
        at = digits.rfind("1")
        while at >= 0:
            yield self.numbered[len(digits) - 1 - at]
            at = digits.rfind("1", 0, at)

    @lazy
    def _users(self) -> dict[str, set[str]]:
        users: defaultdict[str, set[str]] = defaultdict(set)
        for name, rule in self.grammar.rules.items():
            for used in rule.uses:
                users[used].add(name)
        return dict(users)

    def users(self, name: str) -> Collection[str]:
        """The nonterminals with `name` in a body, in no fixed order."""
        return self._users.get(name, ())

    def stale(self, old: object | None, *changes: Iterable[str]) -> Collection[str]:
        """The rules to look at again, for a result that each rule draws from the symbols in it.

        `old` is that result in the version before. `changes` are the symbols whose facts changed.
        """
        if old is None:
            return self.grammar.rules.keys()
        return self.edited.union(*(self.users(name) for names in changes for name in names))


def _revised_users(
    users: dict[str, set[str]], old: Grammar, new: Grammar, edited: set[str]
) -> dict[str, set[str]]:
    """The sets are shared with the version before, so one is copied before it changes."""
    copies: dict[str, set[str]] = {}
    for name in edited:
        before = set(old.rules[name].uses if name in old.rules else ())
        after = set(new.rules[name].uses if name in new.rules else ())
        for used in before ^ after:
            if used not in copies:
                copies[used] = set(users.get(used, ()))
            copies[used] ^= {name}
    revised = users | copies
    for used, names in copies.items():
        if not names:
            del revised[used]
    return revised
