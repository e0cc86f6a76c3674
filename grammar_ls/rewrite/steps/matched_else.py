"""Fold the textbook's matched and open statements back into one rule with a dangling else.

Before:
    S -> Matched | Open
    Matched -> if c Matched else Matched | other
    Open -> if c S | if c Matched else Open
After:
    S -> if c S else S | other | if c S

The two have one language, as any `else` can be given to the nearest `if` instead. The first form
has no ambiguity and suits an LR parser. But a top-down parser would have to know at the first `if`
whether the last one will find its `else`. The second form is one greedy choice short of LL(1).
"""

from collections.abc import Iterator
from typing import NamedTuple

from grammar_ls.analysis.greedy import DanglingElse
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.alternative import annotated, spliced
from grammar_ls.model.source import Source
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.sequences import unique
from grammar_ls.syntax.rules import Sequence, is_terminal


class MatchedElse(NamedTuple):
    statement: str
    matched: str
    open: str
    words: DanglingElse
    alternatives: list[Sequence]
    """Of the matched and the open rule together."""


def matched_else(source: Source, analysis: Analysis, name: str) -> MatchedElse | None:
    """The form is recognised, not the words."""
    written = analysis.grammar.rules[name].written
    if len(written) != 2 or any(len(sequence) != 1 for sequence in written):
        return None
    one, other = (sequence[0] for sequence in written)
    if not (isinstance(one, str) and isinstance(other, str)) or len({name, one, other}) < 3:
        return None
    if not all(rule in analysis.right_cycles for rule in (one, other)):
        return None
    return _form(source, name, one, other) or _form(source, name, other, one)


def _alternatives(source: Source, name: str, trio: tuple[str, ...]) -> Iterator[Sequence]:
    """With a rule such as `MatchedIf` in the place of its name."""
    for sequence in annotated(source, name):
        only = sequence[0] if len(sequence) == 1 else None
        is_rule = isinstance(only, str) and only in source.grammar.rules and only not in trio
        inner = annotated(source, str(only)) if is_rule else ()
        if any(way[-1:] and way[-1] in trio[1:] for way in inner):
            yield from (spliced(sequence, 0, way) for way in inner)
        else:
            yield sequence


def _form(source: Source, statement: str, matched: str, open_: str) -> MatchedElse | None:
    trio = (statement, matched, open_)
    if not source.broken.isdisjoint(trio):
        return None
    closed, opened = (list(_alternatives(source, name, trio)) for name in (matched, open_))

    def heads(alternatives: list[Sequence], last: str) -> set[Sequence]:
        return {sequence[:-1] for sequence in alternatives if sequence[-1:] == (last,)}

    if any(not sequence or sequence[-1] not in trio for sequence in opened):
        return None
    # What has a form with an `else` makes an `if`. All else passes on how its last statement ends.
    passing = heads(closed, matched)
    opening = heads(opened, statement) | heads(opened, matched)
    ifs = opening - passing
    if heads(closed, open_) or heads(opened, open_) | heads(opened, statement) != passing | ifs:
        return None
    words = None
    for head in passing | ifs:
        inner = [index for index, element in enumerate(head) if element in (matched, open_)]
        if not inner:
            continue
        index = inner[0]
        if len(inner) > 1 or head[index] != matched or head[:index] not in ifs:
            return None
        if head in ifs or index + 1 == len(head):
            return None
        ends = (head[0], head[index + 1])
        if not all(isinstance(element, str) and is_terminal(element) for element in ends):
            return None
        words = min(words or DanglingElse(*map(str, ends)), DanglingElse(*map(str, ends)))
    others = (sequence for sequence in closed if sequence[-1:] != (matched,))
    if words is None or any(
        element in (matched, open_) for sequence in others for element in sequence
    ):
        return None
    # An `else` can move inwards only if every kind of `if` takes every kind of `else`.
    elses = {head[head.index(matched) :] for head in passing if matched in head}
    if not all(head + tail in passing for head in ifs for tail in elses):
        return None
    return MatchedElse(statement, matched, open_, words, closed + opened)


def fold(draft: Draft, form: MatchedElse) -> None:
    """Matched or open statements inside a group keep their rules, and so their meaning."""
    names = {form.matched: form.statement, form.open: form.statement}
    folded = []
    for sequence in form.alternatives:
        for place, element in enumerate(sequence):
            if element in names:
                sequence = spliced(sequence, place, (form.statement,))
        folded.append(sequence)
    draft.define(form.statement, unique(folded))
    draft.drop_unused()
