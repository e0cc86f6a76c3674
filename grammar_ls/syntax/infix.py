"""Finds the bare signs that can only be infix operators of the language, and so are terminals.

    sum -> sum + term | sum - term | "(" sum ")"        or -> and
                                                           | or | and

On the left, `ebnf` would have a loop and an exception. On the right, any notation would have a
choice. But nobody writes those rules, so the alternatives around a sign settle it.
"""

from collections import Counter

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token, by_line

INFIX_OPERATORS = frozenset({"+", "*", "-", "||"})
"""Those that mean something else in `ebnf`."""
_SEPARATORS = ("bar", "arrow")


def with_infix_terminals(text: str, head: Token, body: list[Token], style: Style) -> list[Token]:
    """`body`, with each such sign as a name, which is never an operator."""
    if len(body) < 5 or style.notation == "letters" or style.layout == "lines":
        return body
    if style.notation == "ebnf" and any(f" {sign} " in text for sign in INFIX_OPERATORS):
        body = _with_signs_among_their_like(body)
    if p.LINE_BREAK.search(text, body[0].end, body[-1].start):
        body = _with_bar_inside_a_line(text, head, body)
    return body


def _with_signs_among_their_like(body: list[Token]) -> list[Token]:
    """`a + b` is infix if the rule has another sign between the same two names."""
    joined = _with_double_bars(body)
    signs = [at for at in range(1, len(joined) - 1) if _is_whole_infix(joined, at)]
    operands = Counter((joined[at - 1].text, joined[at + 1].text) for at in signs)
    terminals = {
        joined[at].start: joined[at]._replace(kind="name")
        for at in signs
        if joined[at].text in INFIX_OPERATORS
        and operands[joined[at - 1].text, joined[at + 1].text] > 1
    }
    tokens: list[Token] = []
    for token in body:
        if not tokens or token.start >= tokens[-1].end:  # Else it is the second of two bars.
            tokens.append(terminals.get(token.start, token))
    return tokens


def _with_double_bars(body: list[Token]) -> list[Token]:
    tokens: list[Token] = []
    for token in body:
        if tokens and tokens[-1].text == token.text == "|" and tokens[-1].end == token.start:
            tokens[-1] = Token("sign", tokens[-1].start, token.end, "||")
        else:
            tokens.append(token)
    return tokens


def _is_whole_infix(body: list[Token], at: int) -> bool:
    """Whether a sign and a name on each side, with spaces between, are an alternative."""
    left, sign, right = body[at - 1 : at + 2]
    if not left.kind == right.kind == "name" or left.end == sign.start or sign.end == right.start:
        return False
    if sign.kind not in ("sign", "string") or any(map(str.isalnum, sign.text)):
        return False
    is_first = at == 1 or body[at - 2].kind in _SEPARATORS
    return is_first and (at + 2 == len(body) or body[at + 2].kind in _SEPARATORS)


def _with_bar_inside_a_line(text: str, head: Token, body: list[Token]) -> list[Token]:
    """In a rule with an alternative on each line, one line is `head | name` or `name | head`."""
    lines = by_line(text, body)
    alternatives = list(map(_without_outer_bars, lines))
    with_bars = [line for line in alternatives if any(token.kind == "bar" for token in line)]
    if len(with_bars) != 1 or len(with_bars[0]) != 3:
        return body
    left, bar, right = with_bars[0]
    if not left.kind == right.kind == "name" or head.text not in (left.text, right.text):
        return body
    for other in alternatives:
        words = [token.text for token in other]
        is_the_operand = words in ([left.text], [right.text]) and words != [head.text]
        is_alike = len(words) == 3 and words[::2] == [left.text, right.text]
        if other is not with_bars[0] and (is_the_operand or is_alike):
            return [token._replace(kind="name") if token is bar else token for token in body]
    return body


def _without_outer_bars(line: list[Token]) -> list[Token]:
    start = 1 if line[0].kind in _SEPARATORS else 0
    return line[start:-1] if line[-1].kind == "bar" else line[start:]
