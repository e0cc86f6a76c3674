"""Which sign is a file's arrow, and which unusual lines are heads all the same."""

from collections import Counter
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.headers import HEADER, PART_OF_A_TUPLE
from grammar_ls.syntax.regexes import regex

_LINES_THAT_SETTLE, _LINES_SAMPLED = 4, 16
_START_SAMPLED = 3000
# Word keeps its arrows in fonts of its own, and they are pasted as `à`, `®` or private characters.
_TYPESET = r"\u2190-\u21ff\u2794-\u27be\u27f5-\u27ff\u2900-\u297f\u2b62\u2254\u2a74\uf0ae\uf0e0®à"
_AFTER_A_NAME = regex(
    rf"[\r\n][ \t]*+(?:{p.RULE_NUMBER}[ \t]*+)?(?:{p.NAME}|{p.PADDED_ANGLE_NAME})[ \t]*+"
    rf"(?P<sign>\|[=-]>?|- >|: ?: =|: :=|[-–—−=:>~{_TYPESET}]++|<-++)(?P<space>\s?)"
)
_AT_THE_MARGIN = regex(r"(?<![^\r\n])[\w<]")
_SAME_ARROW = dict.fromkeys((*p.TYPESET_ARROWS, "–>", "—>"), "->")
_LIKE_A_BODY = regex(r"[^\r\n]*?(?:\||'.+'|\".+\"|<\w+>)")
_MISTYPED_ARROW = regex(p.MISTYPED_ARROW)
_MOST_CHARACTERS_SEARCHED = 30_000_000
_ALONE_ON_ITS_LINE = regex(rf"[ \t]*(?:{p.LINE_END}|\(?one of\b|{p.LINE_COMMENT})")


class Line(NamedTuple):
    """One that begins like a rule."""

    start: int
    indent: int
    head: str
    is_odd: bool
    """The head is no ordinary name."""
    arrow: str
    body: int
    """Where the arrow ends."""


def own_arrow(text: str) -> str | None:
    """The sign that follows the first name on most lines, if it is none of the usual arrows.

    >>> own_arrow("S :: a T\\nT :: b"), own_arrow("S->-a\\nT->-b"), own_arrow("S -> a")
    ('::', None, None)
    """
    return _own_arrow(text[:_START_SAMPLED])


@lru_cache(8)
def _own_arrow(start: str) -> str | None:
    matches = _AFTER_A_NAME.finditer("\n" + start)
    found = list(islice(matches, _LINES_THAT_SETTLE))
    if len({match["sign"] for match in found}) == 1 and found[0]["sign"] in p.PLAIN_ARROWS:
        return None
    found += islice(matches, _LINES_SAMPLED)
    signs = Counter(match["sign"] for match in found)
    if not signs:
        return None
    sign, count = signs.most_common(1)[0]
    if sign in p.ARROWS or 3 * count < 2 * len(found):
        return None
    if count == 1 and len(_AT_THE_MARGIN.findall(start)) > 3:
        return None
    if sign.startswith(p.ARROWS):
        # In `S->-a` the rest is a terminal; and so it may be in one `Op ->> x` alone.
        if count >= _LINES_THAT_SETTLE and count == len(found):
            return sign
        is_apart = sum(bool(match["space"]) for match in found) > count // 2
        return sign if is_apart and (count > 1 or sign[0] == ":") else None
    # One `E -` or `E --` is an arrow that is still being typed.
    return sign if count > 1 or not sign.isascii() or sign in (">", "- >", "--->", "<-") else None


def usual_arrow(lines: list[Line]) -> str:
    """`Author: Ada` above a short grammar, and `id = Expr` on a continuation line, are no rules."""
    equations = {line.head for line in lines if line.arrow == "="}
    is_a_tuple = len(equations) > 2 and all(PART_OF_A_TUPLE.match(f"{h}=") for h in equations)
    is_a_tuple = is_a_tuple and "P" in equations and any(head[0] in "NV" for head in equations)
    if is_a_tuple and lines[-1].arrow in p.PLAIN_ARROWS:
        lines = [line for line in lines if line.arrow != "="]
    weights: Counter[str] = Counter()
    for line in [line for line in lines if not line.is_odd] or lines:
        weights[line.arrow] += (1 if line.indent else 3) * (1 if line.arrow in p.WEAK_ARROWS else 4)
    return weights.most_common(1)[0][0] if weights else "->"


def with_mistyped_arrow(text: str, line: Line) -> Line:
    """In a file of `::=`, the arrow of `<a> :: = b` is more than its first colon."""
    if line.arrow != "::=" and (found := _MISTYPED_ARROW.match(text, line.body - len(line.arrow))):
        return line._replace(arrow=found[0], body=found.end())
    return line


def is_head(line: Line, usual: str) -> bool:
    """Whether a line begins a rule whatever the rest of the file holds."""
    if line.is_odd:
        return False
    return _is_same(line.arrow, usual) or (line.arrow in p.PLAIN_ARROWS and not line.indent)


def is_stacked_head(text: str, line: Line, usual: str) -> bool:
    """With an alternative on each line, `label : statement` and `p -> id` are alternatives."""
    if line.is_odd or line.arrow != usual:
        return False
    if _ALONE_ON_ITS_LINE.match(text, line.body):
        return True
    is_glued = not text[line.body - len(line.arrow) - 1].isspace()
    return not line.indent and (is_glued or usual != ":")


def _is_same(arrow: str, other: str) -> bool:
    return _SAME_ARROW.get(arrow, arrow) == _SAME_ARROW.get(other, other)


def odd_heads(text: str, lines: list[Line], usual: str) -> list[Line]:
    """The lines with an unusual head or arrow that the rest of the file shows to be rules."""
    heads = [line for line in lines if is_head(line, usual)]
    margin = min((line.indent for line in heads or lines), default=0)
    candidates = [
        line
        for line in lines
        if not is_head(line, usual)
        and line.indent <= margin
        and not HEADER.match(line.head + line.arrow)
        and not _continues(text, line)
    ]
    named = [c for c in candidates if c.is_odd and _is_same(c.arrow, usual)]
    # `:==` in a file of `->` is a slip, not a shorter arrow and a terminal.
    arrowed = [c for c in candidates if not c.is_odd and not text.startswith((":", "="), c.body)]
    return _with_odd_names(text, named) + _with_odd_arrows(text, arrowed, heads)


def _continues(text: str, line: Line) -> bool:
    above = text[max(0, line.start - 80) : line.start].rstrip()
    is_option = above.endswith(("choice=|", "choice=||"))
    return above.endswith(("|", ",")) and not is_option


def _with_odd_names(text: str, lines: list[Line]) -> list[Line]:
    """`first dish` is a name if it is used; and then so is the root, which nothing uses."""
    defined = Counter(line.head for line in lines)
    searched = islice(defined, _MOST_CHARACTERS_SEARCHED // (len(text) + 1))
    used = {head for head in searched if text.count(head) > defined[head]}
    is_habit = len(used) > 1 or any(line.arrow != ":" for line in lines if line.head in used)
    return [line for line in lines if line.head in used or is_habit or line.head[0] in "<⟨"]


def _shape(head: str) -> tuple[bool, bool]:
    """Tokens are often defined in a notation of their own, and are named unlike the rules."""
    return head.isupper(), head[0] == "<"


def _with_odd_arrows(text: str, lines: list[Line], heads: list[Line]) -> list[Line]:
    """A `:` or `=` begins a rule that is used. If several do, so does one that is not."""
    found = [line for line in lines if line.arrow not in p.WEAK_ARROWS]
    if len(found) == len(lines):
        return found
    words, defined = Counter(p.ANY_NAME.findall(text)), {line.head for line in heads}
    shapes = set(map(_shape, defined))
    has_angles = any(is_angled for _, is_angled in shapes)
    likely = []
    for line in lines:
        if line.arrow in p.WEAK_ARROWS and line.head not in defined:
            is_like_a_rule = _shape(line.head) in shapes and _LIKE_A_BODY.match(text, line.body)
            if is_like_a_rule or (has_angles and line.head[0] == "<"):
                likely.append(line)
    habits = Counter(line.arrow for line in likely if words[line.head] > 1)
    return found + [line for line in likely if words[line.head] > 1 or habits[line.arrow] > 1]
