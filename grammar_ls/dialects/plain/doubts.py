"""Finds the places in a rule where its author may have meant something else than we read."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from grammar_ls.dialects.plain.strays import unread_head
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.body import is_in_tight_brackets
from grammar_ls.syntax.lexical import is_prose
from grammar_ls.syntax.lone_signs import lone_signs
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Problem, Scope
from grammar_ls.syntax.words import EMPTY_PHRASES

_EDGE = Token("bar", -1, -1, "|")
_ELLIPSES = ("...", "…")
_SEPARATORS = ("bar", "arrow")
_DOUBTED_SIGNS = frozenset(
    {*p.END_SIGNS, *_ELLIPSES, *p.QUOTES, "/", "||", ",", "->", "=>", "|>", "|=", "#"}
)
_FEWEST_SIGNS_AROUND_A_QUOTE = 4
_ONLY_FOR_EMPTY = frozenset({"eps", "EPS", "epsilon", "Epsilon", "EPSILON", "empty"})
_TOKENS_SAMPLED = 200
_ANGLED = regex(p.ANGLE_NAME)
_COMMENT = regex("(?i)comm?ent|komm?ent")
_JOINT = regex(r"[-./]")
_SWALLOWED = regex(
    r"(?:\#|//)[ \t]*(?:\Z|\S*[ \t]*\|[ \t])|\#[ ]?[A-Z]'?(?:[ ]?(?:\#|[A-Z]'?(?!\w)))*+\s*\Z"
)
"""A comment with nothing in it, with a bar, or with only single capitals: `# E #`."""


class _Place(NamedTuple):
    """A token of a body, with its neighbours."""

    body: list[Token]
    at: int
    before: Token
    token: Token
    after: Token

    @property
    def is_alone(self) -> bool:
        return self.before.kind in _SEPARATORS and self.after.kind in _SEPARATORS

    @property
    def is_between_quotes(self) -> bool:
        return self.before.kind == self.after.kind == "string"


def doubts(body: list[Token], operators: set[int], style: Style, scope: Scope) -> Iterator[Problem]:
    padded = [_EDGE, *body, _EDGE]
    for i, token in enumerate(body):
        before, start, kind = padded[i], token.start, None
        if token.text in p.EMPTY_SIGNS:
            kind = _empty_doubt(body, i, operators, style)
        elif token.text in _ONLY_FOR_EMPTY and token.text not in scope.names:
            is_phrase = f"{token.text} {padded[i + 2].text}" in EMPTY_PHRASES
            is_phrase = is_phrase or _is_a_whole_remark(padded[max(0, i - 1) : i + 4])
            is_before_a_group = padded[i + 2].text in p.BRACKETS
            if not is_phrase and (is_before_a_group or _empty_doubt(body, i, operators, style)):
                kind = "word-among"
        elif token.text in ('""', "''"):
            is_before_a_group = padded[i + 2].text in p.BRACKETS
            if is_before_a_group or _empty_doubt(body, i, operators, style):
                kind = "empty-quotes"
        elif token.text in ("or", "OR") and before.kind == padded[i + 2].kind == "string":
            kind = None if token.text in scope.names else "slash-as-terminal"
        elif token.kind == "name":
            kind = _name_doubt(token.text, style, scope)
        elif token.kind == "bar":
            if before.kind == "bar" and before.end == start and token.text and before.text:
                kind, start = "double-bar", before.start
        elif token.kind == "sign" and token.text in p.POSTFIX:
            kind = _postfix_doubt(_Place(body, i, before, token, padded[i + 2]), operators, style)
            if kind == "operator-as-terminal":
                start = before.start
        elif token.text in p.TYPESET_OPERATORS and _is_glued_behind(before, token, padded[i + 2]):
            kind = "typeset-operator"
        elif token.kind == "sign" and i not in operators and token.text in _DOUBTED_SIGNS:
            kind = _sign_doubt(_Place(body, i, before, token, padded[i + 2]), style, scope)
        if kind:
            yield Problem(kind, start, token.end, (token.text, before.text))


def _is_a_whole_remark(tokens: list[Token]) -> bool:
    """`(empty)` between two bars, which is read as the empty alternative."""
    if len(tokens) < 5 or tokens[0].kind not in _SEPARATORS or tokens[4].kind not in _SEPARATORS:
        return False
    return is_in_tight_brackets(*tokens[1:4])


def _is_glued_behind(before: Token, sign: Token, after: Token) -> bool:
    return before.end == sign.start and (after.start != sign.end or after.kind == "bar")


def _empty_doubt(body: list[Token], at: int, operators: set[int], style: Style) -> str | None:
    is_lambda = body[at].text == "λ"
    if is_lambda and style.lambda_is_terminal:
        return None
    for i in at - 1, at + 1:
        if 0 <= i < len(body) and body[i].kind in ("name", "string", "sign") and i not in operators:
            return "empty-inside" if is_lambda else "empty-among"
    return None


def _sign_doubt(place: _Place, style: Style, scope: Scope) -> str | None:
    """Of a sign that is read as a terminal."""
    sign, is_ebnf = place.token.text, style.notation == "ebnf"
    if sign in p.END_SIGNS and (
        place.after.kind in ("name", "string") or place.after.text in p.BRACKETS
    ):
        return "end-inside"
    ends_a_choice = place.before.kind == "bar" and place.after.text in p.BRACKETS.values()
    if (sign == "/" and is_ebnf and not place.is_alone and not ends_a_choice) or (
        sign == "||" and place.is_between_quotes
    ):
        return "slash-as-terminal"
    is_last = place.after.kind in _SEPARATORS or place.after.text == ")"
    if sign == "," and place.before.text == "+" and place.at > 1 and is_last:
        operand = place.body[place.at - 2]
        if operand.end == place.before.start and p.name_of(operand.text) in scope.names:
            return "comma-after-loop"
    if sign == "," and not place.is_alone:
        is_exception = is_ebnf and not style.bare_signs and place.before.text not in p.BRACKETS
        return "comma-as-terminal" if is_exception or place.is_between_quotes else None
    if sign in _ELLIPSES:
        is_after_an_operator = place.before.text in ("+", "-", "*", "/", ";")
        is_inside = place.after.kind == "name" or place.after.text == ","
        is_inside = is_inside or (place.before.end == place.token.start and place.after.text == ")")
        is_open = place.is_alone or is_ebnf or is_inside or is_after_an_operator
        return "ellipsis" if is_open else None
    if sign in p.QUOTES and sign not in p.BARE_QUOTES[style.quotes] and place.is_alone:
        is_listed = len(lone_signs(place.body[:_TOKENS_SAMPLED])) >= _FEWEST_SIGNS_AROUND_A_QUOTE
        return None if is_listed else "lone-quote"
    if sign == "#" and place.is_alone and _is_among_signs(place):
        return "hash-as-empty"
    if sign in ("->", "=>") and _is_before_a_label(place, scope):
        return "arrow-as-terminal"
    if sign in ("|>", "|="):
        pairs = pairwise(place.body[:_TOKENS_SAMPLED])
        if any(bar.kind == "bar" and bar.end == token.start for bar, token in pairs):
            return "bar-in-sign"
    return None


def _is_among_signs(place: _Place) -> bool:
    """As in `_ | @ | # | $`."""
    others = [token for token in place.body[:_TOKENS_SAMPLED] if token.kind not in _SEPARATORS]
    alternatives = 1 + len(place.body[:_TOKENS_SAMPLED]) - len(others)
    return len(others) == alternatives and sum(token.kind == "sign" for token in others) > 2


def _is_before_a_label(place: _Place, scope: Scope) -> bool:
    body, at, before, arrow, word = place
    is_set_apart = before.kind not in _SEPARATORS and arrow.start > before.end + 1
    is_last = at + 2 >= len(body) or body[at + 2].kind in _SEPARATORS
    is_label = word.kind == "name" and p.name_of(word.text) not in scope.names
    return is_set_apart and is_last and is_label


def _name_doubt(text: str, style: Style, scope: Scope) -> str | None:
    if text in scope.names:
        angled = style.angles and text not in scope.lexical and text not in style.keywords
        return "bare-rule-name" if angled else None
    if not text.isidentifier() and len(parts := _JOINT.split(text)) > 1:
        return "joined-names" if scope.names.issuperset(parts) else None
    return None


def _postfix_doubt(place: _Place, operators: set[int], style: Style) -> str | None:
    body, at, before, token, after = place
    glued, is_operator = before.end == token.start, at in operators
    if token.text == "?" and is_operator and not glued:
        is_conditional = any(later.text == ":" for later in body[at + 2 : at + 5])
        return "question-as-operator" if is_conditional else None
    if is_operator and not glued and token.end == after.start and after.text == token.text == "+":
        return "terminal-as-operator"  # `name ++`
    if style.notation == "ebnf":
        between = before.kind == "name" and after.kind == "name" and not before.text.isdigit()
        infix = between and glued == (token.end == after.start) and token.text != "?"
        return "terminal-as-operator" if infix else None
    is_last = after.kind in _SEPARATORS and after.start != token.end
    if style.token_operators and before.text == ")" and is_last and not is_operator:
        return "operator-as-terminal"  # `(a b) *`, in a file that also has `(a b)*`
    is_before_a_closer = before.kind == "name" and before.text[0] == "<" and after.text == ")"
    if style.token_operators and is_before_a_closer and not glued and "type" not in before.text:
        return "spaced-loop"  # `( <operand> * )`
    if not style.name_operators:
        return None
    if style.notation == "bnf" and glued and not is_operator and before.kind in ("name", "string"):
        free = after.start != token.end or after.kind == "bar" or after.text in ")]};,"
        return "operator-as-terminal" if free else None
    return None


def swallowed_symbols(text: str, comments: list[Token], style: Style) -> Iterator[Problem]:
    """Comments at the end of a rule's line that look like the terminal `//` or `#`."""
    if style.notation == "ebnf":
        return
    for comment in comments:
        if (
            _SWALLOWED.match(comment.text)
            and text[p.line_start(text, comment.start) : comment.start].strip()
        ):
            marker = "#" if comment.text[0] == "#" else "//"
            end = comment.start + len(marker)
            yield Problem("comment-as-terminal", comment.start, end, (marker,))


def commented_body(
    head: Token, body: list[Token], comments: list[Token], style: Style
) -> Iterator[Problem]:
    """`<remark> ::= /* <text> */` describes the language's own comments."""
    first = comments[0]
    marker = "#" if first.text[0] == "#" else first.text[:2]
    has_names = style.angles is not None and _ANGLED.search(first.text) is not None
    is_for_comments = _COMMENT.search(head.text) is not None and is_prose([first])
    has_symbols = has_names or is_for_comments
    if not body and marker in ("/*", "//", "#") and has_symbols:
        yield Problem("symbols-in-comment", first.start, first.start + len(marker), (marker,))


def commented_rules(text: str, comments: list[Token], style: Style) -> Iterator[Problem]:
    """The signs of `( + / - /* )` open a comment that runs on over other rules."""
    for comment in comments:
        if comment.text[:2] != "/*" or not (line_break := p.LINE_BREAK.search(comment.text)):
            continue
        is_glued = not text[comment.start - 1].isspace()
        if is_glued and style.arrow in comment.text[line_break.end() :]:
            yield Problem("rules-in-comment", comment.start, comment.start + 2, ("/*",))


def swallowed_head(text: str, body: list[Token], style: Style) -> Iterator[Problem]:
    """A line at the margin that has the file's arrow, but no name before it that we know of."""
    for before, token in pairwise(body):
        is_flush = text[token.start - 1] in "\r\n" and "bar" not in (before.kind, token.kind)
        if is_flush and (problem := unread_head(text, token.start, style.arrow)):
            yield problem
            return


def name_parts(name: str) -> list[str]:
    """The names that `name` would be, were its `-`, `.` and `/` operators."""
    return _JOINT.split(name)
