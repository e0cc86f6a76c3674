"""How far a draft is from LL(1)."""

from collections.abc import Container
from typing import NamedTuple

from grammar_ls.rewrite.draft import Draft

_FREE_GROWTH = 12


class Score(NamedTuple):
    conflicts: int
    """As the user will see them reported."""
    tokens: int
    """The cells of the table that hold two productions."""
    growth: int

    def improves(self, old: "Score", growth_per_conflict: int) -> bool:
        """Better by one count, no worse by the other, and not much larger for little."""
        if self.conflicts > old.conflicts or self.tokens > old.tokens or self[:2] == old[:2]:
            return False
        allowed = _FREE_GROWTH + growth_per_conflict * (old.conflicts - self.conflicts)
        return self.growth - old.growth <= allowed


def score(draft: Draft, greedy: int = 0, accepted: Container[str] = ()) -> Score:
    """FIRST/FOLLOW conflicts on the `greedy` tokens do not count, as a comment will allow them.

    Nor do any in the `accepted` rules.
    """
    analysis = draft.analysis
    conflicts = tokens = 0
    for name, found in analysis.conflicts_by_name.items():
        if draft.origin(analysis.grammar.rules[name].owner) in accepted:
            continue
        bits, count = analysis.contested[name], len(found)
        if greedy and found and found[-1].cause == "first-follow":
            if not found[-1].tokens & ~greedy:
                count -= 1
            bits &= ~greedy
            for other in found[:-1]:
                bits |= other.tokens
        conflicts += count
        tokens += max(bits.bit_count(), min(count, 1))
    return Score(conflicts, tokens, draft.growth)
