"""A rule's name in quotes, as in `<char> ::= '<letter>'`, in a file that has other strings too.

As a whole alternative it means the rule between two quotation marks, unless the file has tags, as
in `"<title>" <text> "</title>"`. Who states the notation has seen it read as a terminal.
"""

from collections.abc import Iterator

from grammar_ls.dialects.plain.facts import Clue, Evidence, Guess, Head, QuotedName
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.statement import Statement
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import CloseCall

_ANGLE_NAME = regex(p.ANGLE_NAME)
_NARROW = str.maketrans("＜＞", "<>")
_SEPARATORS = ("bar", "arrow")


def name_in(string: Token) -> str | None:
    """The name in angles that is all of a string, as it is spelled."""
    inner = string.text[1:-1]
    if inner[:1] not in ("<", "＜") or string.text[0] == "`":
        return None
    inner = inner.translate(_NARROW)
    return inner if _ANGLE_NAME.fullmatch(inner) else None


def facts(head: Token, alternatives: list[list[Token]]) -> Iterator[QuotedName]:
    for tokens in alternatives:
        name = name_in(tokens[0]) if len(tokens) == 1 and tokens[0].kind == "string" else None
        if name and name != head.text:
            yield QuotedName(tokens[0].text, p.name_of(name))


def guess(evidence: Evidence, style: Style, stated: Statement) -> Guess:
    if stated.quoted_rules is not None:
        return Guess(style._replace(quoted_rules=stated.quoted_rules), [])
    if not style.angles or stated.notation or stated.quotes == "both" or evidence[Clue.CLOSING_TAG]:
        return Guess(style, [])
    spellings = [fact.spelling for fact in evidence.of(QuotedName) if evidence[Head(fact.name)]]
    if not spellings:
        return Guess(style, [])
    first = min(spellings)
    return Guess(style._replace(quoted_rules=True), [CloseCall("rule-in-quotes", first, (first,))])


def with_quoted_rules(head: Token, body: list[Token], names: frozenset[str]) -> list[Token]:
    tokens: list[Token] = []
    for i, token in enumerate(body):
        name = name_in(token) if token.kind == "string" else None
        if name and name != head.text and p.name_of(name) in names and _is_alone(body, i):
            _, start, end, text = token
            tokens.append(Token("name", start, start + 1, text[0]))
            tokens.append(Token("name", start + 1, end - 1, name))
            tokens.append(Token("name", end - 1, end, text[-1]))
        else:
            tokens.append(token)
    return tokens


def _is_alone(body: list[Token], at: int) -> bool:
    neighbours = body[max(0, at - 1) : at] + body[at + 1 : at + 2]
    return all(token.kind in _SEPARATORS for token in neighbours)
