"""Enter leads to the margin, where a rule begins. A bar typed there moves under the one above."""

import re

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.edit import Edit
from grammar_ls.syntax.lines import Lines

_INDENTED_BAR = re.compile(rf"([ \t]+)[{p.BARS}]")


def align_bar(lines: Lines, offset: int) -> list[Edit]:
    """The edit for a bar just before `offset`. Indentation that the user typed stays."""
    line = lines.line_of(offset)
    start = lines.starts[line]
    if line == 0 or offset != start + 1 or not lines.text_of(line).startswith("|"):
        return []
    above = _INDENTED_BAR.match(lines.text_of(line - 1))
    return [Edit(start, start, above[1])] if above else []
