"""Rules that each follow a bullet, or a `#` as some courses' parser generators want."""

import re
from collections import Counter
from typing import NamedTuple

from grammar_ls.dialects.markup.masks import respelled
from grammar_ls.dialects.plain.split import head_lines
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.style import USUAL_COMMENTS

_SAMPLE = 2000
_BULLETED = regex(
    rf"(?<![^\r\n])[ \t]*+(?P<bullet>[-*•·▪●>@\#]|//)\#*+"
    rf"(?=[ \t]*+(?:{p.RULE_NUMBER}[ \t]*+)?(?P<head>{p.NAME}|{p.ANGLE_NAME})[ \t]*+"
    rf"(?:{'|'.join(re.escape(arrow) for arrow in p.ARROWS if arrow != ':')}))"
)
_QUOTED_BAR = regex(r"(?<![^\r\n])[ \t]*+>(?=[ \t]*+\|)")
_BAR_FIRST = regex(r"[\r\n][ \t]*\|")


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
    others = [line.head for line in head_lines(text, None) if line.arrow != ":" or is_comment]
    if not is_enough or (others and not _is_ticked_off(text, bullet, others)):
        return None
    code = respelled(text, _BULLETED, lambda margin: "" if margin.endswith(bullet) else margin)
    if bullet == ">":
        code = respelled(code, _QUOTED_BAR, lambda _: "")
    if is_comment and _is_a_legend(code):
        return None
    return Bulleted(code, bullet if is_comment else None)


def _is_a_legend(code: str) -> bool:
    """Comments such as `# NP = noun phrase` explain names, and use none of them."""
    lines = head_lines(code, None)
    bodies = (code[line.body : p.line_end(code, line.body)] for line in lines)
    return {line.head for line in lines}.isdisjoint(
        w for b in bodies for w in p.ANY_NAME.findall(b)
    )


def _is_ticked_off(text: str, bullet: str, others: list[str]) -> bool:
    """Most rules have a `-` or `>` and the `others` have none. Notes would repeat their heads."""
    if bullet not in ("-", ">") or "/*" in text or "(*" in text:
        return False
    heads = [found["head"] for found in _BULLETED.finditer(text) if found["bullet"] == bullet]
    return len(heads) > len(others) and set(heads).intersection(others) <= {others[0]}
