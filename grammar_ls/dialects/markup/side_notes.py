"""Rules that each have a number or a weight beside them: `S -> a T   (3)`, `S -> a [0.4]`."""

from typing import NamedTuple

from grammar_ls.dialects.markup.masks import respelled
from grammar_ls.dialects.plain.split import head_lines
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex

_LAST = rf"(?=[ \t]*+(?:{p.LINE_END}|\#|//))"
_NUMBER = regex(rf"(?<=[ \t])(?:\(\d{{1,4}}\)|\[\d{{1,4}}\]){_LAST}")
_COUNTED = regex(rf"(?:(?<![.…])(?:\.{{3,}}+|…++)[ \t]{{0,80}}+)?\((\d{{1,4}})\){_LAST}")
"""It may be glued to its alternative, or follow a row of dots."""
_WEIGHT = regex(rf"(?<=[ \t])[(\[]?(?:0?\.\d++|1\.0*+|(?<=\[)1)[)\]]?(?:{_LAST}|(?=[ \t]*+\|))")
_FEWEST = 3


class Noted(NamedTuple):
    code: str
    what: str


def unwrap(text: str) -> Noted | None:
    heads = len(head_lines(text, None))
    counted = list(map(int, _COUNTED.findall(text)))
    is_telling = len(counted) > _FEWEST or len(_NUMBER.findall(text)) > 1  # Not `f(1)`, `g(2)`.
    if is_telling and len(counted) >= heads and counted == list(range(1, len(counted) + 1)):
        return Noted(respelled(text, _COUNTED, lambda _: ""), "numbered alternatives")
    fewest = max(_FEWEST, 3 * heads // 4)
    numbers = [int(number[1:-1]) for number in _NUMBER.findall(text)]
    if len(numbers) >= fewest and len(set(numbers)) == len(numbers):
        return Noted(respelled(text, _NUMBER, lambda _: ""), "numbered alternatives")
    if len(_WEIGHT.findall(text)) >= fewest and not _has_only_a_weight(text):
        return Noted(respelled(text, _WEIGHT, lambda _: ""), "weighted alternatives")
    return None


def _has_only_a_weight(text: str) -> bool:
    """In `price -> 0.5 | 0.75` the numbers are terminals."""
    for weight in _WEIGHT.finditer(text):
        before = text[max(0, weight.start() - 40) : weight.start()].rstrip(" \t")
        if before.endswith(("|", *p.ARROWS)) and weight[0][0] != "[":
            return True
    return False
