"""Looks for a sentence that one grammar has and another lacks. Finding none proves nothing.

All short sentences are compared first. Then each grammar's sentences are parsed by the other: one
for each production, one for each pair of a production and a place to use it, and random ones. The
productions that only one grammar has go first, so a small change shows in a grammar of any size.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import cycle, islice
from random import Random
from typing import Literal, NamedTuple, TypeAlias

from grammar_ls.analysis.coverage import Coverage
from grammar_ls.analysis.end_of_input import language_of
from grammar_ls.analysis.sentences import MAX_STEPS, shortest_difference
from grammar_ls.analysis.shortest import Sentence, Shortest
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.grammar import Grammar
from grammar_ls.parsing.earley import recognises
from grammar_ls.support.limits import MAX_EXAMPLE_TOKENS, Budget, LimitExceeded
from grammar_ls.syntax.rules import END

SentenceKind: TypeAlias = Literal["productions", "pairs", "random"]
KINDS: tuple[SentenceKind, ...] = ("productions", "pairs", "random")

_SHARE_OF_ONE_SENTENCE = 4


class Effort(NamedTuple):
    short_length: int = 20
    short_steps: int = MAX_STEPS
    longest: int = MAX_EXAMPLE_TOKENS
    parse_steps: int = 400_000
    """For each kind of sentence, and each of the two grammars."""
    random_sentences: int = 500


@dataclass
class Tried:
    count: int = 0
    is_complete: bool = True
    """False if a limit kept a sentence of this kind from being tried."""


@dataclass
class Comparison:
    checked_length: int
    """The languages agree on all shorter sentences, and on this length if `sentence` is longer."""
    sentence: Sentence | None = None
    in_first: bool = False
    has_same_rules: bool = False
    """The grammars have the same productions, which does prove that the languages are equal."""
    tried: dict[SentenceKind, Tried] = field(default_factory=dict)


class _Side:
    def __init__(self, grammar: Grammar, agreed_length: int) -> None:
        """It has all the other grammar's sentences of up to `agreed_length` tokens."""
        self._agreed_length, self._accepted = agreed_length, set[Sentence]()
        self.analysis = Analysis(grammar)
        self.coverage = Coverage(Shortest(self.analysis))

    def accepts(self, sentence: Sentence, budget: Budget) -> bool:
        """For a sentence of the other grammar."""
        if len(sentence) <= self._agreed_length or sentence in self._accepted:
            return True
        analysis = self.analysis
        if not all(token in analysis.edition.bits for token in sentence):
            return False
        if recognises(analysis, analysis.grammar.starts[0], [*sentence, END], budget):
            self._accepted.add(sentence)
        return sentence in self._accepted


def compare(
    one: Grammar,
    other: Grammar,
    starts: tuple[str, str],
    effort: Effort,
    only_additions: bool = False,
) -> Comparison:
    """With `only_additions`, a sentence that only `one` has does not count."""
    one, other = language_of(one, starts[0]), language_of(other, starts[1])
    result = Comparison(0)
    if not only_additions:
        found = shortest_difference(one, other, effort.short_length, effort.short_steps)
        result = Comparison(found.checked_length, found.sentence, found.in_first)
    if result.sentence is not None:
        return result
    agreed_length = -1 if only_additions else result.checked_length
    first, second = _Side(one, agreed_length), _Side(other, agreed_length)
    if one.starts == other.starts and {*first.coverage.productions} == {
        *second.coverage.productions
    }:
        result.has_same_rules = True
        return result
    directions = [(second, first)] if only_additions else [(first, second), (second, first)]
    for kind in KINDS:
        tried = result.tried[kind] = Tried()
        for speaker, listener in directions:
            sentence = _first_rejected(kind, speaker, listener, effort, tried)
            if sentence is not None and (
                not result.sentence or len(sentence) < len(result.sentence)
            ):
                result.sentence, result.in_first = sentence, speaker is first
        if result.sentence is not None:
            break
    return result


def _first_rejected(
    kind: SentenceKind, speaker: _Side, listener: _Side, effort: Effort, tried: Tried
) -> Sentence | None:
    budget, seen = Budget(effort.parse_steps), set[Sentence]()
    try:
        for sentence in _sentences(kind, speaker, listener, effort, budget):
            budget.spend(1 + len(sentence or ()))
            if sentence is None or len(sentence) > effort.longest:
                tried.is_complete = False
            elif sentence not in seen:
                seen.add(sentence)
                if not _is_accepted(listener, sentence, effort, budget, tried):
                    return sentence
    except LimitExceeded:
        tried.is_complete = False
    return None


def _is_accepted(
    listener: _Side, sentence: Sentence, effort: Effort, budget: Budget, tried: Tried
) -> bool:
    """One costly sentence is given up, and so passes, rather than have it use up all the steps."""
    steps = effort.parse_steps // _SHARE_OF_ONE_SENTENCE
    own, is_accepted = Budget(steps), True
    try:
        is_accepted = listener.accepts(sentence, own)
        tried.count += 1
    except LimitExceeded:
        tried.is_complete = False
    if is_accepted:
        budget.spend(steps - own.left)
    return is_accepted


def _sentences(
    kind: SentenceKind, speaker: _Side, listener: _Side, effort: Effort, budget: Budget
) -> Iterator[Sentence | None]:
    coverage, theirs = speaker.coverage, set(listener.coverage.productions)
    own = [production for production in coverage.productions if production not in theirs]
    ordered = own + [production for production in coverage.productions if production in theirs]
    if kind == "productions":
        yield from map(coverage.through, ordered)
    elif kind == "pairs":
        yield from (coverage.through_pair(*pair) for pair in coverage.pairs(ordered))
    else:
        rng = Random(0)
        chosen = rng.sample(own or ordered, len(own or ordered))
        for production in islice(cycle(chosen), effort.random_sentences):
            yield coverage.at_random(production, rng, budget)
