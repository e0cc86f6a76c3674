"""Fresh names that fit the file: `E'`, `expr_tail`, `<expr tail>`."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import count, pairwise
from string import ascii_uppercase

from grammar_ls.rewrite.draft import Draft
from grammar_ls.syntax.rules import (
    Alternatives,
    Group,
    Item,
    Sequence,
    items_in,
    symbols_in,
    text_of,
)

_SIGNS = {
    "(": "paren",
    ")": "close",
    "[": "bracket",
    "]": "index",
    "{": "brace",
    "}": "block",
    ",": "comma",
    ";": "semicolon",
    ":": "colon",
    ".": "dot",
    "=": "equals",
    "+": "plus",
    "-": "minus",
    "*": "star",
}
_WORD = re.compile(r"[A-Z]+(?![a-z])\d*|[^\W_][^\W_A-Z]*")
_MAX_PRIMES = 3


def families(draft: Draft) -> dict[str, list[str]]:
    """For each of the user's rules, the new rules that follow it, in the order a reader meets them.

    A new rule that its origin does not lead to follows the first rule that does.
    """
    homes: dict[str, str] = {}
    users = [name for name in draft.changed() if name not in draft.made]
    for own_only in True, False:
        for user in users:
            todo, seen = [user], set()
            while todo:
                if (name := todo.pop()) not in seen:
                    seen.add(name)
                    homes.setdefault(name, user)
                    for used in reversed(list(symbols_in(draft.rules[name]))):
                        if used in draft.made and homes.get(used, user) == user:
                            todo += [used] * (not own_only or draft.made[used].origin == user)
    found: dict[str, list[str]] = {}
    for name, home in homes.items():
        if name in draft.made:
            found.setdefault(home, []).append(name)
    return found


def choose_names(draft: Draft, homes: dict[str, list[str]]) -> dict[str, str]:
    """The final name for each working name."""
    namer, names = _Namer(draft), [name for family in homes.values() for name in family]
    rests = Counter(draft.made[name].origin for name in names if draft.made[name].role == "rest")
    before: dict[Item, set[Item]] = {name: set() for name in names}
    for sequence in (s for name in draft.changed() for s in _sequences(draft.rules[name])):
        for previous, item in pairwise(sequence):
            before.get(item, set()).add(previous)
    chosen = {}
    for name in names:
        origin, role, hints = draft.made[name]
        options: list[list[str]] = [hints[0][0].split() if role == "level" else [role]]
        if role == "rest" and rests[origin] > 1:
            # Siblings are told apart by what they come after, or by what they begin with.
            after = _words(draft, next(iter(before[name]))) if len(before[name]) == 1 else []
            first = _words(draft, next((s[0] for s in draft.rules[name] if s), ""))
            options = [["after", *after]] * bool(after) + options + [["at", *first]] * bool(first)
        chosen[name] = namer.fresh(origin, options, is_level=role == "level")
    return chosen


def _sequences(alternatives: Alternatives) -> list[Sequence]:
    groups = (item for item in items_in(alternatives) if isinstance(item, Group))
    return [*alternatives, *(sequence for group in groups for sequence in group.alternatives)]


def _words(draft: Draft, item: Item) -> list[str]:
    """A symbol as a part of a name; nothing if it would make a poor one."""
    if not item or isinstance(item, Group) or item in draft.made:
        return []
    words: list[str] = _WORD.findall(_SIGNS.get(text_of(item), text_of(item)))
    return words if len(words) <= 2 else []


def _is_letter(name: str) -> bool:
    """Whether a name is in the textbook's manner: `E`, or `E1`."""
    return len(name.rstrip("0123456789")) == 1


class _Namer:
    def __init__(self, draft: Draft) -> None:
        tree = draft.source.tree
        self._letters = tree.style.notation == "letters"
        self._taken = {word for block in tree.blocks for word in block.words}
        self._taken |= tree.scope.names | set(map(text_of, draft.source.grammar.terminals))
        names = tree.scope.names
        short = sum(len(name) <= 2 or _is_letter(name) for name in names)
        self._primes = 2 * short > len(names) or any(name.endswith("'") for name in names)
        joints = Counter(joint for name in names for joint in " -_" if joint in name)
        joints[""] = sum(bool(re.search("[a-z][A-Z]", name)) for name in names)
        usual = max(" -_", key=joints.__getitem__) if joints.total() > joints[""] else None
        self._joint = usual or (" " if tree.style.angles else "_")
        self._camel = joints[""] > joints[self._joint] or (usual is None and joints[""] > 0)
        self._plain = usual is None and not tree.style.angles
        self._streams: dict[object, Iterator[str]] = {}

    def fresh(self, stem: str, options: list[list[str]], is_level: bool) -> str:
        """`options` are the words to add to `stem`, the best first."""
        key = (stem, is_level, *map(tuple, options))
        if key not in self._streams:
            self._streams[key] = self._candidates(stem, options, is_level)
        name = next(name for name in self._streams[key] if name not in self._taken)
        self._taken.add(name)
        return name

    def _candidates(self, stem: str, options: list[list[str]], is_level: bool) -> Iterator[str]:
        bare = stem.rstrip("'")
        primed = [bare + "'" * n for n in range(len(stem) - len(bare) + 1, _MAX_PRIMES + 1)]
        if self._letters:
            free = list(ascii_uppercase.partition(bare[0])[2] + ascii_uppercase)
            yield from free + primed if is_level else primed + free
            yield from (letter + "'" * n for n in count(1) for letter in free)
        elif _is_letter(bare) or (self._primes and (len(bare) == 2 or not is_level)):
            yield from () if is_level else primed
            yield from (f"{bare}{'_' * bare[-1].isdigit()}{n}" for n in count(1))
        else:
            yield from (self._joined(bare, words) for words in options)
            yield from (f"{self._joined(bare, options[0])}{n}" for n in count(2))

    def _joined(self, stem: str, words: list[str]) -> str:
        joint = next((joint for joint in " -_" if joint in stem), None)
        if stem.isupper():
            return (joint or self._joint).join([stem, *map(str.upper, words)])
        if not joint and (self._camel or (stem[0].isupper() and self._plain)):
            return stem + "".join(map(str.capitalize, words))
        return (joint or self._joint).join([stem, *map(str.lower, words)])
