"""The sets of a rule's alternatives that are worth factoring together."""

from collections.abc import Iterator

from grammar_ls.rewrite.sequences import unique
from grammar_ls.rewrite.steps.left_factor import by_first_element
from grammar_ls.rewrite.steps.sequence_sets import SequenceSets
from grammar_ls.syntax.rules import Sequence

_MOST_CLUSTERED = 200


def has_inner_problem(sets: SequenceSets, sequence: Sequence) -> bool:
    return any(
        sets.has_conflict(element) or sets.overlaps(sequence, position)
        for position, element in enumerate(sequence)
    )


def problems(sets: SequenceSets, name: str) -> Iterator[list[Sequence]]:
    """All the alternatives that are in trouble; then each set of them that compete, by itself; and
    last those that begin alike, which can be factored beside a conflict that stays."""
    alternatives = sets.alternatives(name)
    empty = 1 << len(sets.analysis.edition.numbered)
    bits = {s: sets.first(s) | (empty if sets.is_nullable(s) else 0) for s in unique(alternatives)}
    seen = twice = 0
    for sequence in alternatives:
        twice |= seen & bits[sequence]
        seen |= bits[sequence]
    troubled = [s for s in bits if bits[s] & twice or has_inner_problem(sets, s)]
    if not troubled:
        return
    clusters: list[tuple[int, list[Sequence]]] = []
    for sequence in troubled[:_MOST_CLUSTERED]:
        tokens, members = bits[sequence], [sequence]
        for cluster in [cluster for cluster in clusters if cluster[0] & bits[sequence]]:
            clusters.remove(cluster)
            tokens, members = tokens | cluster[0], cluster[1] + members
        clusters.append((tokens, members))
    competing = [sorted(members, key=troubled.index) for _, members in clusters]
    alike = [group for group in by_first_element(troubled) if len(group) > 1]
    yield from map(list, dict.fromkeys(map(tuple, [troubled, *competing, *alike])))
