"""Finds the places in a rule where its author may have meant something else than we read."""

from collections.abc import Iterator
from itertools import pairwise

from grammar_ls.dialects.plain.strays import unread_head
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Problem, Scope

_EDGE = Token("bar", -1, -1, "|")
_ELLIPSES = ("...", "…")
_JOINT = regex(r"[-./]")
_SWALLOWED = regex(r"(?:\#|//)[ \t]*(?:\Z|\S*[ \t]*\|[ \t])")


def doubts(body: list[Token], operators: set[int], style: Style, scope: Scope) -> Iterator[Problem]:
    for i, token in enumerate(body):
        if token.kind == "string" or (token.text in scope.names and not style.angles):
            continue
        before = body[i - 1] if i else _EDGE
        after = body[i + 1] if i + 1 < len(body) else _EDGE
        alone = before.kind in ("bar", "arrow") and after.kind in ("bar", "arrow")
        kind = None
        if token.text == "λ" and style.lambda_is_terminal:
            continue
        if token.text in p.EMPTY_SIGNS and any(
            other.kind in ("name", "string", "sign") and j not in operators
            for j, other in ((i - 1, before), (i + 1, after))
        ):
            kind = "empty-inside" if token.text == "λ" else "empty-among"
        elif token.kind == "name":
            kind = _name_doubt(token.text, style, scope)
        elif token.text in p.END_SIGNS and after.kind in ("name", "string"):
            kind = "end-inside"
        elif token.text == "/" and style.notation == "ebnf" and not alone:
            kind = "slash-as-terminal"
        elif token.text == "," and i not in operators and not alone:
            is_ebnf = style.notation == "ebnf" and not style.bare_signs
            is_odd = (
                is_ebnf and before.text not in p.BRACKETS
            ) or before.kind == after.kind == "string"
            kind = "comma-as-terminal" if is_odd else None
        elif token.kind == before.kind == "bar" and before.end == token.start:
            kind = "double-bar" if token.text and before.text else None
        elif token.text in _ELLIPSES and (alone or style.notation == "ebnf"):
            kind = "ellipsis"
        elif token.text in ("->", "=>") and token.start > before.end + 1 and i and not alone:
            ends = i + 2 >= len(body) or body[i + 2].kind == "bar"
            is_label = after.kind == "name" and p.name_of(after.text) not in scope.names
            kind = "arrow-as-terminal" if ends and is_label and before.kind != "bar" else None
        elif token.text in ("|>", "|="):
            is_habit = any(a.kind == "bar" and a.end == b.start for a, b in pairwise(body[:200]))
            kind = "bar-in-sign" if is_habit else None
        elif token.text == "?" and i in operators and before.end < token.start:
            is_conditional = any(later.text == ":" for later in body[i + 2 : i + 5])
            kind = "question-as-operator" if is_conditional else None
        elif token.text in p.POSTFIX:
            kind = _postfix_doubt(before, token, after, i in operators, style)
        if kind:
            start = before.start if kind in ("operator-as-terminal", "double-bar") else token.start
            yield Problem(kind, start, token.end, (token.text, before.text))


def _name_doubt(text: str, style: Style, scope: Scope) -> str | None:
    if text in scope.names:
        angled = style.angles and text not in scope.lexical and text not in style.keywords
        return "bare-rule-name" if angled else None
    if not text.isidentifier() and len(parts := _JOINT.split(text)) > 1:
        return "joined-names" if scope.names.issuperset(parts) else None
    return None


def _postfix_doubt(
    before: Token, token: Token, after: Token, is_operator: bool, style: Style
) -> str | None:
    glued = before.end == token.start
    if style.notation == "ebnf":
        between = before.kind == "name" and after.kind == "name" and not before.text.isdigit()
        infix = between and glued == (token.end == after.start) and token.text != "?"
        return "terminal-as-operator" if infix else None
    if style.notation == "bnf" and glued and not is_operator and before.kind in ("name", "string"):
        free = after.start != token.end or after.kind == "bar" or after.text in ")]};,"
        return "operator-as-terminal" if free else None
    return None


def swallowed_symbols(text: str, comments: list[Token], style: Style) -> Iterator[Problem]:
    """Comments at the end of a rule's line that look like the terminal `//` or `#`."""
    for comment in comments if style.notation != "ebnf" else ():
        if (
            _SWALLOWED.match(comment.text)
            and text[p.line_start(text, comment.start) : comment.start].strip()
        ):
            marker = "#" if comment.text[0] == "#" else "//"
            end = comment.start + len(marker)
            yield Problem("comment-as-terminal", comment.start, end, (marker,))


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
