"""A pass over a file under one `Lexis`: its blocks, and the evidence in them."""

from __future__ import annotations

from typing import NamedTuple

from grammar_ls.dialects.plain.evidence import gather
from grammar_ls.dialects.plain.facts import Evidence, Fact
from grammar_ls.dialects.plain.split import Lexis, Split, split, split_again
from grammar_ls.syntax.style import ANY_TERMINATOR, Style
from grammar_ls.syntax.tokens import Token


class Survey(NamedTuple):
    text: str
    lexis: Lexis
    split: Split
    each: list[tuple[Fact, ...]]
    """The facts of each block."""
    evidence: Evidence
    style: Style
    """The one in which evidence is gathered. It takes sides in nothing that is still open."""

    def shows_the_same_as(self, other: Survey) -> bool:
        return self.evidence is other.evidence


def _neutral_style(lexis: Lexis, blocks: Split) -> Style:
    return Style(
        arrow=blocks.arrow,
        terminator=ANY_TERMINATOR,
        angles=("<", ">"),
        comments=lexis.comments,
        actions=lexis.actions,
        layout=lexis.layout,
        loose_angles=lexis.loose_angles,
        choice=lexis.choice,
        quotes=lexis.quotes,
        odd_heads=blocks.odd_heads,
    )


def survey(
    text: str, lexis: Lexis, previous: Survey | None, scanned: dict[str, list[Token]]
) -> Survey:
    """Only the blocks that differ from `previous` are looked at. `scanned` gets their tokens."""
    if previous and previous.lexis == lexis:
        new, head, tail = split_again(text, lexis, previous.text, previous.split)
    else:
        new, head, tail = split(text, lexis), 0, 0
    style = _neutral_style(lexis, new)
    if not previous or previous.lexis != lexis or previous.style != style:
        previous = Survey("", lexis, Split([], "", False), [], Evidence(), style)
        head = tail = 0
    stop = len(previous.each) - tail
    spare: dict[str, list[tuple[Fact, ...]]] = {}
    for block, facts in zip(previous.split.texts[head:stop], previous.each[head:stop], strict=True):
        spare.setdefault(block, []).append(facts)
    between, added = [], list[Fact]()
    for block in new.texts[head : len(new.texts) - tail]:
        if known := spare.get(block):
            between.append(known.pop())
        else:
            between.append(gather(block, style, True, scanned))
            added += between[-1]
    removed = (fact for unused in spare.values() for facts in unused for fact in facts)
    evidence = previous.evidence.changed(added, removed)
    each = [*previous.each[:head], *between, *previous.each[stop:]]
    return Survey(text, lexis, new, each, evidence, style)
