"""A bar, a `#` or a `$` that is a terminal, as it stands alone in a list of signs.

    op -> & | | | ^             special -> ! | @ | # | $ | %

Nobody writes two empty alternatives side by side, or an empty one or the end of input in the
middle of so many signs.
"""

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.tokens import Token

_SEPARATORS = ("bar", "arrow")
_NAMES_A_BAR = regex(r"(?i:(?<![a-z])(?:or|bar|pipe)(?![a-z]))|(?:Or|Bar|Pipe)(?![a-z])")
_FEWEST_IN_A_LIST = 5


def with_lone_signs(text: str, head: Token, arrow: Token, body: list[Token]) -> list[Token]:
    """`body`, with each such sign as a name, which has no meaning in the notation."""
    signs = len(lone_signs(body))
    if len(body) > 1 and not signs:
        return body
    may_have_a_bar = bool(signs) or _NAMES_A_BAR.search(head.text) is not None
    tokens = [arrow]
    for i, token in enumerate(body):
        before, after = tokens[-1], body[i + 1] if i + 1 < len(body) else None
        is_alone = before.kind in _SEPARATORS and (after is None or after.kind == "bar")
        is_inside = 0 < i < len(body) - 1 and signs >= _FEWEST_IN_A_LIST
        if is_alone and token.text in ("#", "$") and is_inside:
            token = token._replace(kind="name")
        elif is_alone and token.text == "|" and may_have_a_bar:
            is_apart = before.end < token.start and (after is None or token.end < after.start)
            if is_apart and not p.LINE_BREAK.search(text, before.end, token.start):
                token = token._replace(kind="name")
        tokens.append(token)
    return tokens[1:]


def lone_signs(body: list[Token]) -> list[Token]:
    """The bare signs that are whole alternatives."""
    found = []
    for i, token in enumerate(body):
        if token.kind != "sign" or token.text in p.EMPTY_SIGNS:
            continue
        neighbours = body[max(0, i - 1) : i] + body[i + 1 : i + 2]
        if all(neighbour.kind in _SEPARATORS for neighbour in neighbours):
            found.append(token)
    return found
