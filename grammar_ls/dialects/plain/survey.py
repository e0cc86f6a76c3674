"""The first pass over a file: its blocks, and the style that they vote for."""

from __future__ import annotations

from collections import Counter
from itertools import chain
from typing import NamedTuple

from grammar_ls.dialects.plain.evidence import gather
from grammar_ls.dialects.plain.split import Split, split, split_again
from grammar_ls.syntax.tokens import Token


class Survey(NamedTuple):
    text: str
    split: Split
    each: list[tuple[str, ...]]
    """The votes of each block."""
    votes: Counter[str]


def survey(text: str, previous: Survey | None, scanned: dict[str, list[Token]]) -> Survey:
    """Only the blocks that differ from `previous` vote again. `scanned` gets their tokens."""
    if previous:
        new, head, tail = split_again(text, previous.text, previous.split)
    else:
        new, head, tail = split(text), 0, 0
    if not previous or previous.split.arrow != new.arrow:
        previous = Survey("", Split([], new.arrow, False), [], Counter())
    stop = len(previous.each) - tail
    known = dict(zip(previous.split.texts[head:stop], previous.each[head:stop], strict=True))
    changed = [
        known[block] if block in known else gather(block, new.arrow, True, scanned)
        for block in new.texts[head : len(new.texts) - tail]
    ]
    votes = previous.votes.copy() if head or tail else Counter[str]()
    votes.update(chain.from_iterable(changed))
    for vote in chain.from_iterable(previous.each[head:stop] if head or tail else ()):
        votes[vote] -= 1
        if not votes[vote]:
            del votes[vote]
    return Survey(text, new, [*previous.each[:head], *changed, *previous.each[stop:]], votes)
