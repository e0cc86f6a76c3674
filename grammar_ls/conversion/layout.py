"""Puts entries and comments in the order of the file that they come from."""

import re
from collections.abc import Iterable
from operator import attrgetter

from grammar_ls.conversion.comments import Comment
from grammar_ls.conversion.entries import Entry, can_trail
from grammar_ls.syntax import patterns as p

_BLANK_LINE = re.compile(r"(?>\r\n|\r|\n)[^\S\r\n]*+[\r\n]")


def laid_out(text: str, entries: Iterable[Entry], comments: Iterable[Comment]) -> list[str]:
    """Lexical rules come last, below `@terminals`."""
    joined = _with_comments(text, sorted([*entries, *comments], key=attrgetter("start")))
    lines = _lines(text, [entry for entry in joined if not entry.is_lexical])
    if lexical := [entry for entry in joined if entry.is_lexical]:
        lines += ["", "@terminals", *_lines(text, lexical)]
    return lines


def _breaks(text: str, start: int, end: int) -> int:
    return len(p.LINE_BREAK.findall(text, start, end))


def _with_comments(text: str, parts: list[Entry | Comment]) -> list[Entry]:
    """A comment joins the entry on whose line it stands, or else the one right below it."""
    entries: list[Entry] = []
    is_comment = False
    """Whether the last of `entries` has only comments so far."""
    for part in parts:
        last = entries[-1] if entries else None
        distance = _breaks(text, last.end, part.start) if last else 2
        if isinstance(part, Comment) and last and not is_comment and distance == 0:
            if last.takes_comment and can_trail(part) and part.start >= last.end:
                last.lines[-1] += f"  {part.lines[0]}"
            else:
                last.lines[:0] = part.lines
            last.end = max(last.end, part.end)
            continue
        entry = Entry(part.start, part.end, list(part.lines)) if isinstance(part, Comment) else part
        if last and is_comment and distance < 2:
            last.lines += entry.lines
            last.end, last.is_lexical = entry.end, entry.is_lexical
            last.takes_comment = entry.takes_comment
        else:
            entries.append(entry)
        is_comment = isinstance(part, Comment)
    return entries


def _lines(text: str, entries: list[Entry]) -> list[str]:
    lines: list[str] = []
    end = 0
    for entry in entries:
        # A comment right above a rule is its documentation, so no other may end up there.
        is_comment = bool(lines) and lines[-1].lstrip().startswith("#")
        is_appendix = entry.start == len(text) > end
        if lines and (is_comment or is_appendix or _BLANK_LINE.search(text, end, entry.start)):
            lines.append("")
        lines += entry.lines
        end = entry.end
    return lines
