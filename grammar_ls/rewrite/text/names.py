"""Fresh names that fit the file, and say what a rule is for: `E'`, `expr_tail`, `<stmt else>`."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import count, islice, product
from string import ascii_lowercase, ascii_uppercase
from typing import NamedTuple

from grammar_ls.rewrite.draft import Draft, Purpose
from grammar_ls.rewrite.sequences import sequences_in
from grammar_ls.rewrite.steps.conventions import BY_ROLE
from grammar_ls.rewrite.text.borrowed import purposes_for_names
from grammar_ls.rewrite.text.name_words import Words, cased_like, without_repeats, words_of
from grammar_ls.syntax.rules import Element, Sequence, is_terminal, symbols_in, text_of

_MARKS = "'`\"*+?"
"""A prime, and what some put after a name in its place."""
_MAX_PRIMES = 3
_LONGEST_NAME, _SHORT_SUFFIX = 36, 16
_MOST_NEIGHBOURS = 6
_LAST_RESORTS = ("next", "inner", "further", "last")
_PRIMED_ROLES = ("tail", "rest", "else")
"""A prime says "what is left of the rule", so other parts of a rule with a long name get words."""


class _Surroundings(NamedTuple):
    """Of a new rule. Its siblings have the same origin and role."""

    places: list[Sequence]
    """What stands before it, wherever it is used."""
    landmarks: list[str]
    """The symbols that come before it, and before none of its siblings."""
    has_siblings: bool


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
                if (name := todo.pop()) in seen:
                    continue
                seen.add(name)
                homes.setdefault(name, user)
                for used in reversed(list(symbols_in(draft.rules[name]))):
                    is_free = used in draft.made and homes.get(used, user) == user
                    if is_free and (not own_only or draft.made[used].origin == user):
                        todo.append(used)
    found: dict[str, list[str]] = {}
    for name, home in homes.items():
        if name in draft.made:
            found.setdefault(home, []).append(name)
    for home, names in found.items():
        # A cascade stands in the order in which it was made: from the loosest level on.
        if any(draft.made[name].role == "level" for name in names):
            found[home] = list(filter(set(names).__contains__, draft.rules))
    return found


class Namer:
    """Gives working names their final ones. It may be asked again, for an earlier draft."""

    def __init__(self, draft: Draft) -> None:
        tree = draft.source.tree
        self.names: dict[str, str] = {}
        self._letters = tree.style.notation == "letters"
        self._taken = {word for block in tree.blocks for word in block.words}
        self._taken |= tree.scope.names | set(map(text_of, draft.source.grammar.terminals))
        names = tree.scope.names
        short = sum(len(name) <= 2 or len(name.rstrip("0123456789")) == 1 for name in names)
        self._primes = 2 * short > len(names) or any(name.endswith("'") for name in names)
        joints = Counter(joint for name in names for joint in " -_" if joint in name)
        joints[""] = sum(bool(re.search("[a-z][A-Z]", name)) for name in names)
        usual = max(" -_", key=joints.__getitem__) if joints.total() > joints[""] else None
        self._joint = usual or (" " if tree.style.angles else "_")
        self._camel = joints[""] > joints[self._joint] or (usual is None and joints[""] > 0)
        self._plain = usual is None and not tree.style.angles
        self._counters: Counter[tuple[str, Words]] = Counter()

    def choose(self, draft: Draft, made: list[str]) -> None:
        made = [name for name in made if name not in self.names]
        places, purposes = _places(draft, made), purposes_for_names(draft, made)
        siblings: dict[tuple[str, str], list[str]] = {}
        for name in made:
            siblings.setdefault(purposes[name][:2], []).append(name)
        landmarks: dict[str, list[str]] = {}
        for family in siblings.values():
            before = {name: _symbols_before(places[name]) for name in family}
            counts = Counter(symbol for symbols in before.values() for symbol in symbols)
            for name in family:
                landmarks[name] = [symbol for symbol in before[name] if counts[symbol] == 1]
        for name in made:
            purpose = purposes[name]
            if purpose.is_common and not self._letters:
                candidates = self._by_content(draft, name, purpose)
            else:
                has_siblings = len(siblings[purpose[:2]]) > 1
                around = _Surroundings(places[name], landmarks[name], has_siblings)
                options = _options(draft, name, purpose, around)
                candidates = self._candidates(purpose, options)
            self.names[name] = next(new for new in candidates if new not in self._taken)
            self._taken.add(self.names[name])

    def _by_content(self, draft: Draft, name: str, purpose: Purpose) -> Iterator[str]:
        """`comma_item_tail` for `, item` any number of times, whichever lists end with it."""
        contents = [cased_like(purpose.origin, words) for words in _contents(draft, name)]
        if contents and purpose.hints[:1] == (("op",),):
            yield self._joined(contents[0][0], (*contents[0][1:], "op"))
        for words in contents:
            if len(words) > 1:
                yield self._joined(words[0], (*words[1:], purpose.role))
        stem, *others = contents[-1] if contents else ["common"]
        yield self._joined(stem, (*others, purpose.role))
        if () in draft.rules[name]:
            yield self._joined(stem, (*others, "option"))
        for word in ("shared", *_LAST_RESORTS):
            yield self._joined(stem, (*others, word, purpose.role))
        yield from self._numbered(stem, (*others, purpose.role))

    def _candidates(self, purpose: Purpose, options: Iterator[Words]) -> Iterator[str]:
        stem = purpose.origin.rstrip(_MARKS) or purpose.origin
        primes = range(len(purpose.origin) - len(stem) + 1, _MAX_PRIMES + 1)
        primed = [stem + "'" * number for number in primes]
        if len(stem) == 1 and purpose.role == "level":
            role = BY_ROLE.get(purpose.hints[0][0])
            usual = (role.letters if role else "") + "TF"
            yield from usual if stem.isupper() else usual.lower()
            yield from _letters_after(stem)
        takes_a_prime = purpose.role in _PRIMED_ROLES or (len(stem) < 3 and purpose.role != "level")
        if self._letters or len(stem) == 1 or (self._primes and takes_a_prime):
            yield from primed
        if self._letters:
            yield from _letters_after(stem)
            yield from (letter + "'" * n for n in count(1) for letter in ascii_uppercase)
        too_long = []
        for words in options:
            name = self._joined(stem, without_repeats(stem, words))
            if len(name) <= max(_LONGEST_NAME, len(stem) + _SHORT_SUFFIX):
                yield name
            else:
                too_long.append(name)
        yield from too_long
        yield from self._numbered(stem, (purpose.role,))

    def _numbered(self, stem: str, words: Words) -> Iterator[str]:
        """Only a grammar with hundreds of rules that come from one gets this far."""
        while True:
            self._counters[stem, words] += 1
            yield self._joined(stem, words) + str(1 + self._counters[stem, words])

    def _joined(self, stem: str, words: Words) -> str:
        joint = next((joint for joint in " -_" if joint in stem), None)
        if stem.isupper() and len(stem) > 1:
            return (joint or self._joint).join([stem, *map(str.upper, words)])
        if not joint and (self._camel or (stem[0].isupper() and self._plain)):
            return stem + "".join(map(str.capitalize, words))
        return (joint or self._joint).join([stem, *map(str.lower, words)])


def _letters_after(letter: str) -> str:
    alphabet = ascii_lowercase if letter.islower() else ascii_uppercase
    return alphabet.partition(letter)[2] + alphabet


def _places(draft: Draft, names: list[str]) -> dict[str, list[Sequence]]:
    """For each of `names`, what stands before it wherever another rule uses it."""
    places: dict[str, list[Sequence]] = {name: [] for name in names}
    for user in draft.changed():
        for sequence in sequences_in(draft.rules[user]):
            for position, element in enumerate(sequence):
                if position and isinstance(element, str) and element in places and element != user:
                    places[element].append(sequence[:position])
    return places


def _symbols_before(places: list[Sequence]) -> list[str]:
    """The symbols that stand before a rule in all its places, the nearest first."""
    nearest = places[0][-_MOST_NEIGHBOURS:] if places else ()
    symbols = [element for element in reversed(nearest) if isinstance(element, str)]
    return [s for s in dict.fromkeys(symbols) if all(s in place for place in places)]


def _options(draft: Draft, name: str, purpose: Purpose, around: _Surroundings) -> Iterator[Words]:
    """The words to add to the origin's name, the best first.

    Siblings are told apart by what they come after, or by what they begin with.
    """
    places, landmarks, has_siblings = around
    alternatives, role = draft.rules[name], purpose.role
    for hint in purpose.hints:
        parts = [words_of(draft, part) for part in hint]
        if all(parts):
            yield tuple(word for part in parts for word in part)
    neighbours = list(dict.fromkeys(place[-1] for place in places))
    after = _all_words(draft, neighbours)
    first = _all_words(draft, (next(symbols_in([sequence]), "") for sequence in alternatives))
    if role == "rest" and has_siblings:
        if len(alternatives) == 2 and () in alternatives and _is_keyword(alternatives[0][:1]):
            yield from first
        has_rivals = len(draft.rules.get(purpose.origin, ())) > 1
        if has_rivals and len(places) == 1 and len(places[0]) > 1 and _is_keyword(places[0][:1]):
            yield from ((*words, "rest") for words in _all_words(draft, places[0][:1]))
        if len(neighbours) == 1:
            yield from (("after", *words) for words in _all_words(draft, landmarks))
            yield from (("after", *words) for words in after)
    if role == "part" and len(first) == 1:
        yield (*first[0], "part")
    if role != "level":
        yield (role,)
    if role == "rest":
        yield from (("after", *words) for words in [*_all_words(draft, landmarks), *after])
        yield ("ending",)
    kind = role if role in ("tail", "list", "suffix") else "part"
    yield from ((*words, kind) for words in first)
    yield from ((role, "after", *words) for words in after)
    yield from ((*words, role) for words in first)
    yield from ((*other, kind, "after", *one) for one, other in product(after, first))
    yield from ((word, role) for word in _LAST_RESORTS)
    contents = list(_contents(draft, name))
    yield from ((*words, role) for words in contents)
    yield from ((*words, word, role) for word, words in product(_LAST_RESORTS, contents))


def _contents(draft: Draft, name: str) -> Iterator[Words]:
    """The words of a rule's first symbol, of its first two, and so on."""
    words: list[str] = []
    for symbol in islice(dict.fromkeys(symbols_in(draft.rules[name])), _MOST_NEIGHBOURS):
        words += words_of(draft, symbol, most=_MOST_NEIGHBOURS)
        if words:
            yield tuple(words)


def _all_words(draft: Draft, elements: Iterable[Element]) -> list[Words]:
    found = (words_of(draft, element) for element in islice(elements, _MOST_NEIGHBOURS) if element)
    return list(dict.fromkeys(words for words in found if words))


def _is_keyword(elements: tuple[Element, ...]) -> bool:
    return any(isinstance(i, str) and is_terminal(i) and text_of(i).islower() for i in elements)
