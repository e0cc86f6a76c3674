"""Whether each character of a file is a symbol, as in `S->aSb|ε`."""

from collections.abc import Iterator

from grammar_ls.dialects.plain.facts import Clue, Evidence, Fact, Glued, Guess, Head, Word
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.statement import Statement
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import CloseCall
from grammar_ls.syntax.words import KEYWORDS

LONGEST_HEAD = len("X12")
_CAPITAL = regex(rf"[A-Z][0-9]{{0,2}}{p.PRIME}*")
_ONE_CAPITAL = regex(rf"[A-Z]{p.PRIME}*[*+?]?")
_SMALL_LETTERS = regex("[a-z]{2,}")
_WHOLE_WORDS = {word for word in KEYWORDS if len(word) > 2} - {"num"} | {"if", "do", "or", "nil"}
_FREE_DIGIT = regex(r"(?<![A-Z0-9])[0-9]")


def facts(text: str, head: Token, alternatives: list[list[Token]]) -> Iterator[Fact]:
    if not _CAPITAL.fullmatch(head.text):
        return
    yield Clue.CAPITAL_HEAD
    for tokens in filter(None, alternatives):
        runs = _SMALL_LETTERS.findall(text, tokens[0].start, tokens[-1].end)
        yield from (Word(run) for run in runs if run in _WHOLE_WORDS)
        for spelled in filter(None, text[tokens[0].start : tokens[-1].end].split("||")):
            spelled = spelled.strip()
            if _FREE_DIGIT.search(spelled):
                yield Clue.FREE_DIGIT
            if len(spelled.split()) > 1 or tokens[0].kind == "string":
                yield Clue.SPACED
            elif not _ONE_CAPITAL.fullmatch(spelled):
                capitals = tuple(p.name_of(capital) for capital in _CAPITAL.findall(spelled))
                if capitals and spelled.lower().strip("<>") not in p.EMPTY_WORDS:
                    # In a word such as STRING, the S is no rule unless the other letters are too.
                    is_one_word = spelled.isalpha() and spelled.isupper() and len(spelled) > 2
                    yield Glued(spelled, capitals, is_one_word)


def is_letters(evidence: Evidence) -> bool:
    other_heads = evidence[Clue.RULE] - evidence[Clue.CAPITAL_HEAD]
    if 4 * other_heads > evidence[Clue.RULE]:
        return False
    glued = 0
    for (spelled, capitals, is_one_word), count in evidence.of(Glued).items():
        if _is_one_name(spelled.rstrip("*+?"), evidence):
            continue
        are_rules = [_begins_with_a_rule(capital, evidence) for capital in capitals]
        if all(are_rules) if is_one_word else any(are_rules):
            glued += count
    return glued > 2 * (evidence[Clue.SPACED] + other_heads)


def _is_one_name(spelled: str, evidence: Evidence) -> bool:
    """`S1` is, in a file whose heads have digits. In another it is `S`, then `1`."""
    return bool(_CAPITAL.fullmatch(spelled) and _numbered(evidence))


def _begins_with_a_rule(capital: str, evidence: Evidence) -> bool:
    is_letter_and_digit = capital[1:2].isdigit() and evidence[Head(capital[0])]
    return bool(evidence[Head(capital)] or is_letter_and_digit)


def guess_numbered(evidence: Evidence, style: Style, _: Statement) -> Guess:
    """A head such as `S0` stays whole in a body, unless that could be `S` and the terminal `0`."""
    if style.notation != "letters":
        return Guess(style, [])
    heads = _numbered(evidence)
    used = {name.rstrip("'") for glued in evidence.of(Glued) for name in glued.capitals}
    has_digits = evidence[Clue.FREE_DIGIT] or any(len(name) > 1 for name in used - heads)
    alone = {glued.spelled for glued in evidence.of(Glued)}  # `S -> S1 | S2`
    split = {name for name in heads - alone if has_digits and evidence[Head(name[0])]}
    close_calls = [CloseCall("letter-and-digit", "", (name,)) for name in sorted(split & used)]
    return Guess(style._replace(numbered_letters=heads - split), close_calls[:1])


def _numbered(evidence: Evidence) -> frozenset[str]:
    """The heads such as `X1`, without their primes."""
    names = (head.name.rstrip("'") for head in evidence.of(Head))
    return frozenset(name for name in names if len(name) > 1 and _CAPITAL.fullmatch(name))
