"""A class of operators in a rule that cannot be a token: `sum -> term ([+-] term)*`.

It is a choice of terminals there. Elsewhere, as in `int -> [+-]? digits`, it makes a token.
"""

from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.tokens import Token

_OF_SIGNS = regex(r"\[[-+*/%&!]{2,5}\]")


def with_sign_choices(head: Token, body: list[Token]) -> tuple[list[Token], set[int]]:
    """`body` with `( + | - )` for each such class, and where those parentheses start."""
    classes = [i for i, token in enumerate(body) if token.kind == "characters"]
    are_signs = all(_OF_SIGNS.fullmatch(body[i].text) for i in classes)
    is_negated = any(i > 0 and body[i - 1].text.endswith(("~", "!", "^")) for i in classes)
    if not classes or not are_signs or is_negated or len(body) == 1:
        return body, set()
    is_recursive = any(token.text == head.text for token in body)
    if not is_recursive and not any(_is_an_operator(body, i) for i in classes):
        return body, set()
    tokens: list[Token] = []
    parentheses = set()
    for token in body:
        if token.kind == "characters":
            tokens += _choice(token)
            parentheses |= {token.start, token.end - 1}
        else:
            tokens.append(token)
    return tokens, parentheses


def _is_an_operator(body: list[Token], at: int) -> bool:
    """It is no sign of a number, or it parts two uses of one name."""
    if body[at].text not in ("[+-]", "[-+]"):
        return True
    before = [token for token in body[max(0, at - 2) : at] if token.text not in ("(", "{")]
    after = body[at + 1 : at + 2]
    return bool(before and after) and after[0].kind == "name" and before[-1].text == after[0].text


def _choice(signs: Token) -> list[Token]:
    tokens = [Token("sign", signs.start, signs.start + 1, "(")]
    for at, sign in enumerate(signs.text[1:-1], start=signs.start + 1):
        if len(tokens) > 1:
            tokens.append(Token("bar", at, at, ""))
        tokens.append(Token("name", at, at + 1, sign))
    return [*tokens, Token("sign", signs.end - 1, signs.end, ")")]
