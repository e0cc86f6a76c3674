"""Changes to a text."""

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from grammar_ls.syntax.lines import Lines


class Edit(NamedTuple):
    start: int
    end: int
    text: str


def applied(text: str, edits: Iterable[Edit]) -> str:
    """`edits` are in order, and do not overlap."""
    parts, at = [], 0
    for edit in edits:
        parts += [text[at : edit.start], edit.text]
        at = edit.end
    return "".join([*parts, text[at:]])


def joined(edits: Iterable[Edit]) -> list[Edit]:
    """The same change, in order, with the edits that touch made one."""
    runs: list[tuple[int, int, list[str]]] = []
    for edit in sorted(edits, key=lambda edit: edit[:2]):
        if runs and runs[-1][1] >= edit.start:
            start, end, parts = runs.pop()
            parts.append(edit.text)
            runs.append((start, max(end, edit.end), parts))
        else:
            runs.append((edit.start, edit.end, [edit.text]))
    return [Edit(start, end, "".join(parts)) for start, end, parts in runs]


def smallest(text: str, edits: Iterable[Edit]) -> list[Edit]:
    """The same change, joined, and with the text that stays as it is left out."""
    trimmed = (_trimmed(text, edit) for edit in joined(edits))
    return [edit for edit in trimmed if edit.text or edit.start < edit.end]


def _trimmed(text: str, edit: Edit) -> Edit:
    old, new = text[edit.start : edit.end], edit.text
    head = shared_prefix(old, new)
    head -= old[head - 1 : head] == "\r"  # No position lies between a CR and its LF.
    tail = shared_suffix(old, new, min(len(old), len(new)) - head)
    tail -= tail > 0 and old[len(old) - tail] == "\n"
    return Edit(edit.start + head, edit.end - tail, new[head : len(new) - tail])


def shared_prefix(one: Sequence[str], other: Sequence[str]) -> int:
    """The length of the text, or the number of texts, that both begin with."""
    return _longest(min(len(one), len(other)), lambda a, b: one[a:b] == other[a:b])


def shared_suffix(one: Sequence[str], other: Sequence[str], most: int) -> int:
    """The length, up to `most`, of the text that both end with."""
    return _longest(most, lambda a, b: one[-b : -a or None] == other[-b : -a or None])


def _longest(most: int, agree: Callable[[int, int], bool]) -> int:
    """By halving, since comparing slices is far quicker than comparing character by character."""
    low, high = 0, most
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if agree(low, middle) else (low, middle - 1)
    return low


def lines_with_ends(text: str) -> list[str]:
    starts = Lines(text).starts
    return [text[a:b] for a, b in zip(starts, [*starts[1:], len(text)], strict=True) if a < b]


def difference(old: str, new: str) -> list[Edit]:
    """Edits, line by line, that turn `old` into `new`."""
    from difflib import SequenceMatcher

    before, after = lines_with_ends(old), lines_with_ends(new)
    starts = list(accumulate(map(len, before), initial=0))
    edits = (
        Edit(starts[i], starts[j], "".join(after[k:m]))
        for change, i, j, k, m in SequenceMatcher(None, before, after).get_opcodes()
        if change != "equal"
    )
    return smallest(old, edits)
