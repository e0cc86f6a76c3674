"""A tree's table of contents: where each block and each rule stands."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from grammar_ls.syntax.tree import Block, Definition


@dataclass(frozen=True, eq=False)
class Contents:
    starts: list[int]
    """The offset of each block, and last the length of the text."""
    block_index: dict[Definition, int]
    """In the order of the file."""
    rules: dict[str, list[Definition]]
    """The definitions of each name, in the order of the file."""
    scattered: list[str]
    """The rules with another block between two of their definitions."""
    marked: list[int]
    """The indexes of the blocks with a directive or a problem."""
    layout: object
    """Shared by the versions of a file that have the same heads in the same blocks."""

    @staticmethod
    def of(blocks: list[Block]) -> Contents:
        starts = list(accumulate([len(block.text) for block in blocks], initial=0))
        block_index = {d: i for i, block in enumerate(blocks) for d in block.definitions}
        rules: dict[str, list[Definition]] = {}
        for definition in block_index:
            rules.setdefault(definition.name, []).append(definition)
        scattered = [
            name
            for name, own in rules.items()
            if len(own) > 1 and any(block_index[b] > block_index[a] + 1 for a, b in pairwise(own))
        ]
        marked = [i for i, block in enumerate(blocks) if block.directive or block.problems]
        return Contents(starts, block_index, rules, scattered, marked, layout=object())

    def with_blocks(self, first: int, old: list[Block], new: list[Block]) -> Contents | None:
        """The contents once `new` stand for `old`, which begin at the block `first`.

        Nothing unless they have the same heads, as they do after most keystrokes.
        """
        if list(map(_heads, old)) != list(map(_heads, new)):
            return None
        stop = first + len(old)
        window = list(accumulate([len(block.text) for block in new], initial=self.starts[first]))
        shift = window[-1] - self.starts[stop]
        starts = self.starts[:first] + window + [at + shift for at in self.starts[stop + 1 :]]
        replaced = {
            before: after
            for was, now in zip(old, new, strict=True)
            for before, after in zip(was.definitions, now.definitions, strict=True)
        }
        definitions, indexes = list(self.block_index), list(self.block_index.values())
        at = bisect_left(indexes, first)
        definitions[at : at + len(replaced)] = replaced.values()
        rules = dict(self.rules)
        for name in {definition.name for definition in replaced}:
            rules[name] = [replaced.get(definition, definition) for definition in rules[name]]
        marked = [i for i in self.marked if not first <= i < stop]
        marked += [first + i for i, block in enumerate(new) if block.directive or block.problems]
        block_index = dict(zip(definitions, indexes, strict=True))
        return Contents(starts, block_index, rules, self.scattered, sorted(marked), self.layout)


def _heads(block: Block) -> list[tuple[str, bool]]:
    return [(definition.name, definition.lexical) for definition in block.definitions]
