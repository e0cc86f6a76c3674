"""Changes to a text that keep its length."""

import re
from collections.abc import Callable, Iterable

from grammar_ls.dialects.plain.arrows import is_head, own_arrow, usual_arrow
from grammar_ls.dialects.plain.split import head_lines
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.headers import START_HEADER
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.tree import Span

_LINE = regex(r"([^\r\n]*)(?:\r\n|\r|\n|\Z)")
_IN_A_LINE = regex(r"[^\r\n]+")
_TABLE_ROW = regex(r"\s*\|.*\|\s*")
OF_OURS = regex(
    r"\s*(?:%(?:start|notation|token|skip|left|right|nonassoc|accept|reject)\b|\# grammar-ls:)"
)
"""A directive, or a comment that is one."""


def showing(text: str, spans: Iterable[tuple[int, int]]) -> str:
    """`text` with all but `spans`, which are in order, hidden. Its line breaks stay."""
    parts, at = [], 0
    for start, end in [*spans, (len(text), len(text))]:
        parts += [_IN_A_LINE.sub(lambda line: p.HIDDEN * len(line[0]), text[at:start])]
        parts += [text[start:end]]
        at = end
    return "".join(parts)


def respelled(text: str, pattern: re.Pattern[str], new: Callable[[str], str]) -> str:
    """Each match replaced by a text that is no longer, and filled up with spaces."""
    return pattern.sub(lambda found: new(found[0]).ljust(len(found[0]))[: len(found[0])], text)


def rule_paragraphs(text: str) -> list[Span]:
    """Where the rules of a text with prose are: from each head up to the next blank line."""
    lines = head_lines(text, own_arrow(text))
    arrow = usual_arrow(lines)
    heads = {line.start for line in lines if is_head(line._replace(is_odd=False), arrow)}
    spans: list[Span] = []
    is_open = False
    for line in _LINE.finditer(text):
        words = line[1].strip()
        goes_on = bool(spans) and not text[spans[-1].end : line.start()].strip()
        is_bar = words.startswith("|") and not _TABLE_ROW.fullmatch(words)
        if not words:
            is_open = False
        elif goes_on and (is_open or is_bar) and not OF_OURS.match(words):
            spans[-1], is_open = Span(spans[-1].start, line.end()), True
        elif line.start() in heads or OF_OURS.match(words) or START_HEADER.match(words):
            spans.append(Span(*line.span()))
            is_open = line.start() in heads
    return spans
