"""What `compare` found and what it tried, as text and as data."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from grammar_ls.ide.wording import phrases
from grammar_ls.ide.wording.phrases import listed, plural
from grammar_ls.model.source import Source
from grammar_ls.parsing.comparison import Comparison, Effort, SentenceKind, compare
from grammar_ls.syntax.rules import text_of

_WHAT_FOR: dict[SentenceKind, tuple[str, str]] = {
    "productions": ("that use every production", "that use some of the productions"),
    "pairs": ("that use each at every place", "that use some of them at other places"),
}


class Compared(NamedTuple):
    label: str
    source: Source


class Outcome(NamedTuple):
    one: Compared
    other: Compared
    start: str
    """The start symbol of the first file that `comparison` is for."""
    comparison: Comparison

    @property
    def has_and_lacks(self) -> tuple[str, str]:
        labels = (self.one.label, self.other.label)
        return labels if self.comparison.in_first else (labels[1], labels[0])


def compare_files(one: Compared, other: Compared, effort: Effort) -> Outcome:
    """Start symbols are paired in their order. The first pair that differs speaks, or the first."""
    grammars = one.source.grammar, other.source.grammar
    outcomes = []
    for starts in zip(grammars[0].starts, grammars[1].starts, strict=False):
        outcomes.append(Outcome(one, other, starts[0], compare(*grammars, starts, effort)))
        if outcomes[-1].comparison.sentence is not None:
            return outcomes[-1]
    return outcomes[0]


def comparison_lines(outcome: Outcome) -> Iterator[str]:
    found, source = outcome.comparison, outcome.one.source
    if found.sentence is not None:
        has, lacks = outcome.has_and_lacks
        is_first = outcome.start == source.grammar.starts[0]
        where = "" if is_first else f", from the start symbol {source.spell(outcome.start)}"
        text = " ".join(map(text_of, found.sentence)) or "ε (the empty input)"
        yield f"in {has} but not in {lacks}{where}: {text}"
        return
    yield f"the languages agree on all sentences of up to {plural(found.checked_length, 'token')}"
    if found.has_same_rules:
        yield "and on all longer ones, as the grammars have the same productions"
        return
    for kind, tried in found.tried.items():
        if tried.count:
            yield f"and on {_sentences(kind, tried.count, tried.is_complete)}"


def _sentences(kind: SentenceKind, count: int, is_complete: bool) -> str:
    if kind == "random":
        return plural(count, "random sentence")
    whole, part = _WHAT_FOR[kind]
    return f"{plural(count, 'sentence')} {whole if is_complete else part}"


def comparison_notes(outcome: Outcome) -> Iterator[str]:
    """The differences that no sentence of tokens can show."""
    one, other = outcome.one, outcome.other
    for longer, shorter in (one, other), (other, one):
        if extra := longer.source.grammar.starts[len(shorter.source.grammar.starts) :]:
            names = listed([longer.source.spell(name) for name in extra])
            yield f"{longer.label} has more start symbols; nothing was compared with {names}"
    patterns = _patterns(one.source), _patterns(other.source)
    for terminal in patterns[0] | patterns[1]:
        if patterns[0].get(terminal) != patterns[1].get(terminal):
            what = "`%skip`" if terminal is None else phrases.code(text_of(terminal))
            yield f"the patterns for {what} differ, and only tokens were compared, not their text"


def _patterns(source: Source) -> dict[str | None, list[str]]:
    found: dict[str | None, list[str]] = {}
    for pattern in source.declarations.patterns:
        found.setdefault(pattern.terminal, []).append(pattern.regex)
    return found


def comparison_data(outcome: Outcome) -> dict[str, Any]:
    found = outcome.comparison
    return {
        "sentence": found.sentence,
        "only_in": None if found.sentence is None else outcome.has_and_lacks[0],
        "checked_length": found.checked_length,
        "start": outcome.start,
        "tried": {kind: tried.count for kind, tried in found.tried.items()},
        "notes": list(comparison_notes(outcome)),
    }
