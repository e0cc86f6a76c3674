"""Whether a file writes its choices with another sign than a bar, as in `S -> a S / ε`.

It does if it has no other way to write one, and a rule with that sign makes no sense as a sequence.
"""

from collections.abc import Iterator

from grammar_ls.dialects.plain.facts import Clue, Evidence, Fact, Head, OtherBar
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import CloseCall

ANY = regex(r"[/|!]|\so[ru]\s")
"""A block without these has no facts here."""
_LIKE_EMPTY = frozenset({*p.EMPTY_SIGNS, "∈", "Є", "€", "^"})
_FEWEST_SURE_RULES = 3
_DOUBLE_BARS_FOR_A_BAR = 4
"""Who writes `||` for a choice may have `|` as a terminal."""


def facts(head: Token, body: list[Token]) -> Iterator[Fact]:
    """Of a rule with one alternative."""
    words = [token.text for token in body if token.kind != "string"]
    if len(head.text.rstrip("'")) == 1:  # In `letters`, `aS/b` is four symbols.
        words += [letter for word in words if "/" in word for letter in word]
        if "/" in words and _has_a_base_case(head.text, "".join(t.text for t in body).split("/")):
            yield from (Clue.SLASHED_LETTERS, OtherBar("/", True))
            return
    for sign in p.OTHER_BARS:
        if sign in words and body[0].text != sign and body[-1].text != sign:
            yield OtherBar(sign, head.text in words or not p.EMPTY_SIGNS.isdisjoint(words))


def _has_a_base_case(head: str, parts: list[str]) -> bool:
    """As choices, `aSb/ab` and `aA/^` make sense, and `T/a` does not."""
    if not head[0].isupper() or not all(parts) or head in parts:
        return False
    is_recursive = any(head in part for part in parts)
    has_an_end = any(part == part.lower() for part in parts)
    return (is_recursive and has_an_end) or not _LIKE_EMPTY.isdisjoint(parts)


def guess(evidence: Evidence) -> tuple[str, list[CloseCall]]:
    bars = evidence[Clue.BARS]
    if evidence[Clue.RULE] > len(evidence.of(Head)):
        return "", []
    if bars and evidence[OtherBar("||", True)] < _DOUBLE_BARS_FOR_A_BAR * bars:
        return "", []
    rules = {
        sign: evidence[OtherBar(sign, True)] + evidence[OtherBar(sign, False)]
        for sign in p.OTHER_BARS
        if evidence[OtherBar(sign, True)]
    }
    if not rules:
        return "", []
    sign = max(rules, key=rules.__getitem__)
    # `T -> T / F` may be all that has been typed so far.
    if rules[sign] == 1 and not evidence[Clue.SLASHED_LETTERS]:
        return "", []
    is_sure = rules[sign] >= _FEWEST_SURE_RULES and sign == "||"  # The others are often terminals.
    return sign, [] if is_sure else [CloseCall("taken-as-choice", sign, (sign,))]
