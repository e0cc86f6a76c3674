"""Rules that were typed with a Chinese or Japanese keyboard: `＜项＞ ::= ＜因子＞｛＊＜因子＞｝`.

Such files mix the two widths freely, so all their punctuation is read as ASCII.
"""

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex

_OPENERS, _CLOSERS = "＜〈〈《‹", "＞〉〉》›"
_TELLING = regex(
    rf"(?<![^\r\n])[ \t\u3000]*+(?:[{_OPENERS}][^\r\n]{{1,60}}?[{_CLOSERS}>][ \t\u3000]*+"
    rf"(?:{p.ARROW}|[：－＝∷])|<?\w++>?[ \t\u3000]*+(?:：[：:]?[＝=]|::＝|－[＞>]))|[｛［][ ,，]*+<"
    r"|>[ ]*+（[^（）\r\n]{1,40}?[|｜]"
)
_NARROW = {
    **{wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F) if chr(wide) not in "＂＇＃｀"},
    **dict.fromkeys(map(ord, _OPENERS), ord("<")),
    **dict.fromkeys(map(ord, _CLOSERS), ord(">")),
}
_KEPT = rf"({p.NAME}|{p.STRING}|{p.LINE_COMMENT}|/\*(?s:.*?)\*/)"
_PARTS = regex(rf"{_KEPT}|[^\x00-\x7f]")
_NAME_IN_ANGLES = regex(rf"{_KEPT}|{p.ANGLE_NAME}")


def unwrap(text: str) -> str | None:
    if not _TELLING.search(text):
        return None
    return _PARTS.sub(lambda part: part[1] or part[0].translate(_NARROW), text)


def widened(new: str, head: str) -> str:
    """New text with the angles that `head` has. Comments and strings stay as they are."""
    if head[0] not in _OPENERS:
        return new
    return _NAME_IN_ANGLES.sub(lambda part: part[1] or head[0] + part[0][1:-1] + head[-1], new)
