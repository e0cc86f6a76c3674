"""Rules with no arrows, as an outline: each head at the margin, and its alternatives indented."""

from grammar_ls.dialects.markup.columns import Arrowless, is_surely_a_grammar
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex

_LINE_START = r"(?<![^\r\n])"
_HEAD = regex(rf"{_LINE_START}({p.NAME}|{p.ANGLE_NAME})[ \t]*+(?=[\r\n]++[ \t]++\S)")
_AT_THE_MARGIN = regex(rf"{_LINE_START}[^\s%#/]")
_INDENTED = regex(rf"{_LINE_START}[ \t](?=[ \t]*+(\S[^\r\n]*+))")
_NOT_AN_ALTERNATIVE = regex(r"\|(?!\||\s*\Z)|\#[ ]|//[ ]")
_ARROW = regex(p.ARROW)
_FIRST_BAR = regex(rf"({_HEAD.pattern}\s++)\|")
_FEWEST_HEADS = 3


def unwrap(text: str) -> Arrowless | None:
    """`text`, with an arrow for the first blank of each alternative, or for a rule's first bar."""
    heads, lines = _HEAD.findall(text), _INDENTED.findall(text)
    if len(heads) < _FEWEST_HEADS or len(heads) < len(_AT_THE_MARGIN.findall(text)):
        return None
    if 2 * sum(bool(_ARROW.match(line)) for line in lines) > len(heads):
        return None  # The arrows stand below their heads.
    used = set(heads).intersection(name for line in lines for name in p.ANY_NAME.findall(line))
    if 2 * len(used) < len(heads):
        return None
    code = _INDENTED.sub(lambda line: line[0] if _NOT_AN_ALTERNATIVE.match(line[1]) else "→", text)
    return Arrowless(_FIRST_BAR.sub(r"\1→", code), is_surely_a_grammar(set(heads), used))
