"""The layout of language specifications: one alternative on each line, `opt` and `one of`.

    Block:                      Sign: one of
        { Statementsopt }           + -

The bars and question marks that this stands for become tokens of the body, but not of the block.
"""

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token

ONE_OF = regex(r"\s*\(?one of\)?(?!\S)")
_TIGHT_CHOICE = regex(r"\([^\s()|][^()|\r\n]*+(?:\|[^()|\r\n]++)++(?<!\s)\)")
_OPTIONAL = regex(r"(.+?)[-_/]?opt")
_NOT_OPTIONAL = frozenset({"adopt", "getopt", "sockopt"})


def optional_stem(word: str) -> str | None:
    """What `word` would make optional.

    >>> optional_stem("expression_opt"), optional_stem("adopt")
    ('expression', None)
    """
    found = _OPTIONAL.fullmatch(word) if word.endswith("opt") else None
    return found[1] if found and word not in _NOT_OPTIONAL else None


def with_bars(text: str, arrow: Token, body: list[Token], style: Style) -> list[Token]:
    """`body`, with a bar before each line that is not indented below the first."""
    if one_of := ONE_OF.match(text, arrow.end):
        return _choices(text, [token for token in body if token.start >= one_of.end()])
    tokens: list[Token] = []
    margin, depth, previous = None, 0, arrow
    grouped = _bars_in_parentheses(text, body) if "|" in text and "(" in text else set()
    for token in body:
        if p.LINE_BREAK.search(text, previous.end, token.start):
            indent = len(text[p.line_start(text, token.start) : token.start].expandtabs(4))
            margin = indent if margin is None else margin
            is_open = previous.kind == "bar" or token.kind == "bar" or depth > 0
            if tokens and indent <= margin and not (is_open and style.notation == "ebnf"):
                tokens.append(Token("bar", previous.end, previous.end, ""))
        if token.kind == "sign":
            depth += (token.text in p.BRACKETS) - (token.text in p.BRACKETS.values())
        is_terminal = token.kind == "bar" and style.notation == "bnf" and token.start not in grouped
        tokens.append(token._replace(kind="sign") if is_terminal else token)
        previous = token
    return tokens


def _bars_in_parentheses(text: str, body: list[Token]) -> set[int]:
    """Where those of `(a | b)` start."""
    pairs = _TIGHT_CHOICE.finditer(text, body[0].start, body[-1].end) if body else ()
    return {at for pair in pairs for at in range(*pair.span()) if text[at] == "|"}


def _choices(text: str, body: list[Token]) -> list[Token]:
    """Each run of tokens with no space between is one terminal."""
    tokens: list[Token] = []
    for token in body:
        if tokens and tokens[-1].end == token.start:
            start = tokens[-1].start
            tokens[-1] = Token("sign", start, token.end, text[start : token.end])
            continue
        if tokens:
            tokens.append(Token("bar", tokens[-1].end, tokens[-1].end, ""))
        tokens.append(token if token.kind in ("name", "string") else token._replace(kind="sign"))
    return tokens


def _without_tildes(body: list[Token]) -> list[Token]:
    """`~opt~`, which is a subscript in Pandoc's Markdown, as one word."""
    tokens: list[Token] = []
    for token in body:
        tokens.append(token)
        if token.text == "~" and [last.text for last in tokens[-3:]] == ["~", "opt", "~"]:
            tokens[-3:] = [Token("name", tokens[-3].start, token.end, "opt")]
    return tokens


def with_options(body: list[Token], names: frozenset[str]) -> tuple[list[Token], set[int]]:
    """`body` with `?` for each `opt`, and the indexes of those operators."""
    tokens: list[Token] = []
    marks: set[int] = set()
    for token in _without_tildes(body):
        if token.kind != "name" or token.text in names:
            tokens.append(token)
        elif token.text in ("opt", "_opt") and tokens and tokens[-1].kind != "bar":
            marks.add(len(tokens))
            tokens.append(Token("sign", token.start, token.end, "?"))
        elif stem := optional_stem(token.text):
            middle = token.start + len(stem)
            tokens.append(Token("name", token.start, middle, stem))
            marks.add(len(tokens))
            tokens.append(Token("sign", middle, token.end, "?"))
        else:
            tokens.append(token)
    return tokens, marks
