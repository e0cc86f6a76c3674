"""Rules with no arrows, as a table that a program reads: the head, then one alternative."""

import re
from collections import Counter
from itertools import islice
from typing import NamedTuple

from grammar_ls.dialects.plain.split import head_lines
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex

_SAMPLE, _FEWEST_LINES = 2000, 3
_HEAD = rf"(?<![^\r\n])(?P<head>{p.NAME}|{p.ANGLE_NAME})"
_ROW = regex(rf"{_HEAD}[ \t\xa0](?P<body>[^\r\n]*+)")
_CAPITAL = regex(rf"[A-Z]{p.PRIME}*")
_ANY_LINE = regex(r"(?<![^\r\n])[ \t]*+[^\s%#/|]")
_OF_A_HEADER = regex(_ANY_LINE.pattern + p.REST_OF_LINE)
_ALONE_BELOW_ITS_RULE = regex(rf"{_HEAD}→[^\r\n]*+[\r\n]++(?P=head){p.LINE_END}")
_ALONE_ABOVE_ITS_RULE = regex(rf"{_HEAD}[\r\n]++(?P=head)→")
_AFTER_A_BAR = regex(r"(?<![^\r\n])[ \t]*+\|([^\r\n]*+)")
_LONGEST_ALTERNATIVE = 15
_FEWEST_SURE_HEADS = 8
_ROWS_OF_A_HEADER = 3


class Arrowless(NamedTuple):
    code: str
    is_sure: bool


def unwrap(text: str) -> Arrowless | None:
    if not _is_table(_without_header(text[:_SAMPLE])):
        return None
    text = _without_header(text)
    if not _is_table(text):
        return None
    rows = _ROW.findall(text)
    heads = {head for head, _ in rows}
    is_letters = all(map(_CAPITAL.fullmatch, heads)) and all(len(b.split()) < 2 for _, b in rows)
    symbol, bar = (_CAPITAL, "|") if is_letters else (p.ANY_NAME, " | ")
    bodies = [body for _, body in rows] + _AFTER_A_BAR.findall(text)
    used = heads.intersection(word for body in bodies for word in symbol.findall(body))
    has_choices = len(heads) < len(rows) or bar in text or len(bodies) > len(rows)
    if not has_choices or 2 * len(used) < len(heads):
        return None
    code = _with_empty_rows(_ROW.sub(_with_arrow, text))
    return Arrowless(code, is_surely_a_grammar(heads, used))


def _without_header(text: str) -> str:
    """Hides a row near the top that lists the heads, and the start and terminals around it."""
    for row in islice(_ROW.finditer(text), _ROWS_OF_A_HEADER):
        listed = row[0].split()
        if not _FEWEST_LINES <= len(listed) == len(set(listed)):
            continue
        below = list(_ROW.finditer(text, row.end()))
        rules = below[1:] if below and below[0]["head"] not in listed else below
        heads = {rule["head"] for rule in rules}
        if heads == set(listed):
            header, rest = text[: rules[0].start()], text[rules[0].start() :]
            firsts = {line.split()[0] for line in _OF_A_HEADER.findall(header)}
            if not firsts <= heads:  # With no terminals, `S A B` is more likely a rule.
                return _OF_A_HEADER.sub(lambda line: p.HIDDEN * len(line[0]), header) + rest
    return text


def is_surely_a_grammar(heads: set[str], used: set[str]) -> bool:
    """So many heads are used in other rows that it can be nothing else."""
    return len(used) >= _FEWEST_SURE_HEADS and 5 * len(used) >= 4 * len(heads)


def _is_table(text: str) -> bool:
    """Most lines begin with a name. No sign follows most, as an arrow would, garbled or not."""
    rows = _ROW.findall(text)
    seconds = Counter(word for _, body in rows for word in body.split()[:1])
    heads = [h for h in head_lines(text, None) if not (h.is_odd and h.arrow in p.WEAK_ARROWS)]
    return (
        len(rows) >= _FEWEST_LINES
        and 2 * max(seconds.values(), default=0) <= len(rows)
        and 5 * len(rows) >= 4 * len(_ANY_LINE.findall(text))
        and 4 * len(heads) <= len(rows) + 3
    )


def _with_empty_rows(code: str) -> str:
    """A head alone on its line has no room for an arrow, so it joins its rule's next row."""

    def below(rows: re.Match[str]) -> str:
        return rows[0].removesuffix(rows["head"]) + "→".ljust(len(rows["head"]))

    def above(rows: re.Match[str]) -> str:
        return f"{rows['head']}→ |".ljust(len(rows[0]))

    return _ALONE_ABOVE_ITS_RULE.sub(above, _ALONE_BELOW_ITS_RULE.sub(below, code))


def _with_arrow(row: re.Match[str]) -> str:
    words = row[0].split()
    is_symbol_list = len(set(words)) == len(words) > _LONGEST_ALTERNATIVE
    if is_symbol_list or all(map(str.isdigit, words)):
        return p.HIDDEN * len(row[0])
    return f"{row['head']}→{row['body']}"
