"""Tells which signs in a rule's body are operators."""

import re

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token

_EBNF_OPERATORS = frozenset({*p.BRACKETS, *p.BRACKETS.values(), *p.POSTFIX})
_COUNTS = {"{0,1}": "?", "{0,}": "*", "{1,}": "+"}
_COUNT = regex("|".join(map(re.escape, _COUNTS)))


def operators(body: list[Token], style: Style, names: frozenset[str]) -> set[int]:
    """The indexes of the tokens in `body` that are operators. Any other sign is a terminal."""
    signs = [i for i, token in enumerate(body) if token.kind == "sign"]
    if style.notation == "letters" or not signs:
        return set()
    if style.notation == "ebnf":
        return _ebnf_operators(body, signs, style)
    openers, choices = _parentheses(body)
    found = _option_and_loop_brackets(body, signs, style) if style.brackets else set()
    for i in reversed(signs):  # Whether `*)` ends a group depends on what follows it.
        if i in choices and style.groups:
            found |= {i, openers[i]}
        elif body[i].text in p.POSTFIX and i and body[i - 1].end == body[i].start:
            after = body[i + 1] if i + 1 < len(body) else None
            if i - 1 in choices and openers.get(i + 1) == openers[i - 1] - 1:  # `((a | b)?)`
                found |= {i + 1, openers[i + 1]}
            if after and after.start == body[i].end and not _closes(after, i + 1 in found):
                continue
            if i - 1 in openers:
                found |= {i, i - 1, openers[i - 1]}
            elif body[i - 1].kind == "name" and style.name_operators:
                operand = body[i - 1].text
                if p.name_of(operand) in names or (style.token_operators and is_token(operand)):
                    found.add(i)
            elif i - 1 in found and body[i - 1].text in ("]", "}"):
                found.add(i)
    return found


def is_token(spelling: str) -> bool:
    """Whether a terminal is spelled as a class of tokens is. An `int*` is a pointer."""
    return spelling[0] in "<⟨" or (len(spelling) > 1 and spelling.isupper())


def with_plain_operators(body: list[Token], names: frozenset[str]) -> list[Token]:
    """`body`, with `*` for the `∗` of a typeset `Stmt∗`. Elsewhere it may be a product."""
    tokens = list(body)
    for i, token in enumerate(body):
        if token.text not in p.TYPESET_OPERATORS or not i or body[i - 1].end < token.start:
            continue
        is_free = i + 1 == len(body) or token.end < body[i + 1].start or body[i + 1].kind == "bar"
        if is_free and body[i - 1].kind == "name" and p.name_of(body[i - 1].text) in names:
            tokens[i] = token._replace(text=p.TYPESET_OPERATORS[token.text])
    return tokens


def with_plain_counts(text: str, body: list[Token]) -> list[Token]:
    """`body`, with `?`, `*` and `+` for the `{0,1}`, `{0,}` and `{1,}` of a pattern."""
    tokens: list[Token] = []
    for token in body:
        if tokens and token.start < tokens[-1].end:
            continue
        is_glued = token.text == "{" and tokens and tokens[-1].end == token.start
        if is_glued and (count := _COUNT.match(text, token.start)):
            token = Token("sign", token.start, count.end(), _COUNTS[count[0]])
        tokens.append(token)
    return tokens


def _closes(token: Token, is_operator: bool) -> bool:
    """Whether it may be glued to the end of an operator, as in `{item*}` but not in `(type*)`."""
    if token.kind == "bar" or token.text == "}" or token.text in p.QUOTES:
        return True
    return is_operator and token.text not in p.BRACKETS


def _ebnf_operators(body: list[Token], signs: list[int], style: Style) -> set[int]:
    found = set()
    for i in signs:
        text = body[i].text
        if style.bare_signs and text in p.POSTFIX:
            before = body[i - 1] if i else None
            if before and (before.kind in ("name", "string") or before.text in (")", "]", "}")):
                found.add(i)
        elif text in p.POSTFIX and _is_whole_choice(body, i):
            continue
        elif text in _EBNF_OPERATORS or (style.commas and text == ",") or is_one_or_more(body, i):
            found.add(i)
    return found


def _is_whole_choice(body: list[Token], at: int) -> bool:
    """The `+` of `[ - | + ]`, which has no operand."""
    if not 0 < at < len(body) - 1:
        return False
    before, after = body[at - 1], body[at + 1]
    is_first = before.text in p.BRACKETS and after.kind == "bar"
    return is_first or (before.kind == "bar" and after.text in p.BRACKETS.values())


def is_one_or_more(body: list[Token], at: int) -> bool:
    """The `-` of ISO's `{ x }-`, which is a loop except for the empty string."""
    if body[at].text != "-" or not at or body[at - 1].text != "}":
        return False
    is_last = at + 1 == len(body) or body[at + 1].kind == "bar" or body[at + 1].text in ",;.)]}"
    return is_last and body[at - 1].end == body[at].start


def _option_and_loop_brackets(body: list[Token], signs: list[int], style: Style) -> set[int]:
    """In `bnf`, a bracket with no partner or with nothing inside is still a terminal."""
    found: set[int] = set()
    opened: list[int] = []
    for i in signs:
        if body[i].text in ("[", "{"):
            opened.append(i)
        elif opened and body[i].text == p.BRACKETS[body[opened[-1]].text]:
            start = opened.pop()
            is_tight = body[start].end == body[start + 1].start
            is_operator = body[start].text in style.brackets and i > start + 1
            # In a file that writes `{ {stmt}* }`, the outer braces are terminals.
            has_suffix = i + 1 < len(body) and body[i + 1].text in p.POSTFIX
            is_list = body[start + 1].text == ","  # No block begins with a comma.
            must_be_tight = style.tight_brackets or (
                body[start].text in style.suffixed and not has_suffix and not is_list
            )
            if is_operator and (is_tight or not must_be_tight):
                found |= {start, i}
    return found


def _parentheses(body: list[Token]) -> tuple[dict[int, int], set[int]]:
    """The opener of each closing parenthesis, and the closers of those around a choice."""
    openers, choices = {}, set()
    stack: list[int] = []
    with_bar = set()
    for i, token in enumerate(body):
        if token.text == "(":
            stack.append(i)
        elif stack and token.kind == "bar":
            with_bar.add(stack[-1])
        elif stack and token.text == ")":
            openers[i] = start = stack.pop()
            if start in with_bar and "bar" not in (body[start + 1].kind, body[i - 1].kind):
                choices.add(i)
    return openers, choices
