"""Rules that each follow a bullet, or a `#` as some courses' parser generators want."""

import re
from collections import Counter
from typing import NamedTuple

from grammar_ls.dialects.markup.masks import respelled
from grammar_ls.dialects.plain.split import head_lines
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.style import USUAL_COMMENTS

_SAMPLE = 2000
_BULLETED = re.compile(
    rf"(?<![^\r\n])[ \t]*+(?P<bullet>[-*•·▪●\#]|//)(?=[ \t]*+(?:{p.NAME}|{p.ANGLE_NAME})[ \t]*+"
    rf"(?:{'|'.join(re.escape(arrow) for arrow in p.ARROWS if arrow != ':')}))"
)
_BAR_FIRST = re.compile(r"[\r\n][ \t]*\|")


class Bulleted(NamedTuple):
    code: str
    comment_marker: str | None
    """The bullet, if it could as well begin a comment."""


def unwrap(text: str) -> Bulleted | None:
    sample = text[:_SAMPLE]
    found = Counter(match["bullet"] for match in _BULLETED.finditer(sample))
    if not found:
        return None
    bullet, count = found.most_common(1)[0]
    is_comment = bullet in USUAL_COMMENTS
    # Two rules in a comment are an example, unless lines outside of it go on with them.
    is_enough = count > 2 or (count > 1 and (not is_comment or _BAR_FIRST.search(sample)))
    if not is_enough or any(line.arrow != ":" or is_comment for line in head_lines(text, None)):
        return None
    code = respelled(text, _BULLETED, lambda margin: "" if margin.endswith(bullet) else margin)
    return Bulleted(code, bullet if is_comment else None)
