"""Whether quotation marks quote, or are the terminals of the language's own strings.

In `string -> " chars "` they are terminals, if `chars` has a rule and no other string has them.
"""

from collections.abc import Iterator
from functools import cache

from grammar_ls.dialects.plain.facts import Evidence, Fact, Head, Quoted
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.style import Quotes
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import CloseCall
from grammar_ls.syntax.words import KEYWORDS

_ANGLED, _NAME = regex(p.ANGLE_NAME), regex(p.NAME)
_MOST_WORDS = 6


def facts(alternatives: list[list[Token]], has_angles: bool) -> Iterator[Fact]:
    for tokens in alternatives:
        for kind, _, _, text in tokens:
            if kind != "string" or text[0] == "`":
                continue
            if " " not in text and "<" not in text:
                yield _quoting(text[0])
            elif not text[1:-1].isspace():
                words = _symbols_in(text[1:-1], has_angles)
                is_whole = bool(words) and len(tokens) == 1
                is_spaced = has_angles and bool(words) and text[1] == text[-2] == " "
                yield Quoted(text[0], words, is_whole, is_spaced)


@cache
def _quoting(mark: str) -> Quoted:
    """Most strings give this one fact."""
    return Quoted(mark)


def _symbols_in(inner: str, has_angles: bool) -> tuple[str, ...]:
    if has_angles:
        found = _ANGLED.findall(inner) if "<" in inner else []
    elif inner.startswith(" ") and inner.endswith(" "):
        found = [word for word in _NAME.findall(inner) if word not in KEYWORDS]
    else:
        found = []
    return tuple(map(p.name_of, found[:_MOST_WORDS]))


def guess(evidence: Evidence) -> tuple[Quotes, list[CloseCall]]:
    around_rules: list[Quoted] = []
    quoting: set[bool] = set()
    for quoted in evidence.of(Quoted):
        if quoted.is_spaced or any(evidence[Head(word)] for word in quoted.words):
            around_rules.append(quoted)
        else:
            quoting.add(quoted.is_double)
    around_rules = [quoted for quoted in around_rules if quoted.is_double not in quoting]
    bare = {quoted.is_double for quoted in around_rules}
    if not bare:
        return "both", []
    quotes: Quotes = "none"
    if len(bare) == 1:
        quotes = "single" if True in bare else "double"
    if any(quoted.is_whole for quoted in around_rules):
        return quotes, []
    return quotes, [CloseCall("quotes-as-terminals", min(around_rules).mark)]
