"""Inlay hints: each alternative's PREDICT set."""

from collections.abc import Iterator
from typing import NamedTuple

from grammar_ls.ide.document import Document
from grammar_ls.syntax.tree import Span

_MOST_TOKENS = 5
_LONGEST_TOKEN = 20


class Hint(NamedTuple):
    offset: int
    label: str


def hints(document: Document, within: Span) -> Iterator[Hint]:
    source, tree, sets = document.source, document.tree, document.analysis
    blocks = tree.blocks[tree.index_at(within.start) : tree.index_at(within.end) + 1]
    for name in dict.fromkeys(d.name for block in blocks for d in block.definitions):
        if name not in document.grammar.rules or name in source.broken:
            continue
        bodies = document.grammar.rules[name].bodies
        for body, (definition, node) in zip(bodies, source.alternatives(name), strict=True):
            if within.start <= (offset := tree.span(definition, node).end) <= within.end:
                bits = sets.predict(name, body)
                words = [
                    source.spell(t)[:_LONGEST_TOKEN] for t in sets.terminals(bits, _MOST_TOKENS)
                ]
                if bits.bit_count() > len(words):
                    words.append(f"… +{bits.bit_count() - len(words)}")
                yield Hint(offset, f"{{ {' '.join(words)} }}" if words else "{ }")
