"""What the bare punctuation of one body shows: whether it is made of terminals or of operators."""

from collections.abc import Iterator

from grammar_ls.dialects.plain.facts import Brackets, Clue, Ending, Fact, Use
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.operators import is_one_or_more
from grammar_ls.syntax.style import ANY_TERMINATOR
from grammar_ls.syntax.tokens import Token

_EDGE = Token("bar", -1, -1, "|")
_CLOSERS = frozenset(p.BRACKETS.values())
_NO_EVIDENCE = frozenset({*p.END_SIGNS, *p.EMPTY_SIGNS, *p.MAYBE_EMPTY, "#", "..", "...", "…"})
_TERMINALS = frozenset({";", ":", "=", ":=", "==", "!=", "<", ">", "<=", ">=", "<>", "&&", "%"})
_SEPARATORS = frozenset({",", ";", "+", "-", "*", "/", "&&", "||", "and", "or"})
_BEFORE_A_BLOCK = frozenset({")", "else", "do"})
_OPENS_AN_OPTION = frozenset({",", ";", "=", ":=", "else", "elif", "elsif", "extends"})


def ends_an_operand(token: Token) -> bool:
    return token.kind in ("name", "string") or token.text in _CLOSERS or token.text in p.POSTFIX


def begins_an_operand(token: Token) -> bool:
    return token.kind in ("name", "string") or token.text in p.BRACKETS


def sign_facts(body: list[Token]) -> Iterator[Fact]:
    padded = [_EDGE, *body, _EDGE]
    opened: list[tuple[int, set[str]]] = []
    for i in range(1, len(padded) - 1):
        token = padded[i]
        if opened:
            opened[-1][1].add(token.kind)
        if token.kind != "sign" or token.text in _NO_EVIDENCE:
            continue
        before, after = padded[i - 1], padded[i + 1]
        if token.text in p.BRACKETS:
            opened.append((i, set()))
        elif token.text in _CLOSERS:
            if opened and p.BRACKETS[padded[opened[-1][0]].text] == token.text:
                start, inside = opened.pop()
                read = _parenthesis_facts if token.text == ")" else _bracket_facts
                yield from read(padded, start, i, inside)
                if opened and "string" in inside:
                    opened[-1][1].add("string")
            else:
                yield Clue.BARE_PUNCTUATION
        elif token.text in p.POSTFIX:
            yield from _postfix_facts(before, token, after)
        elif is_one_or_more(padded, i):
            yield Clue.POSTFIX
        elif (
            token.text == ","
            and (ends_an_operand(before) or is_one_or_more(padded, i - 1))
            and begins_an_operand(after)
        ):
            yield Clue.COMMA
        else:
            yield Clue.BARE_PUNCTUATION
            if token.text in _TERMINALS or (token.text == "," and before.text in p.BRACKETS):
                yield Clue.BARE_TERMINAL
            if token.text in ANY_TERMINATOR and after.kind == "bar" and after is not _EDGE:
                yield Ending(token.text, False)
    for start, _ in opened:
        yield Clue.BARE_PUNCTUATION
        yield Brackets(padded[start].text, Use.LIKE_TERMINALS)


def whole_postfixes(head: Token, alternatives: list[list[Token]]) -> Iterator[Fact]:
    """Of the alternatives that are a name with a sign glued to it."""
    alone = {tokens[0].text for tokens in alternatives if len(tokens) == 1}
    for name, sign in (tokens for tokens in alternatives if len(tokens) == 2):
        if sign.text in p.POSTFIX and name.end == sign.start and name.kind == "name":
            if name.text == head.text:
                yield Clue.OWN_POSTFIX
            elif name.text in alone:
                yield Clue.IDLE_POSTFIX


def _is_choice(tokens: list[Token], start: int, end: int, inside: set[str]) -> bool:
    return "bar" in inside and "bar" not in (tokens[start + 1].kind, tokens[end - 1].kind)


def _is_suffixed(tokens: list[Token], end: int) -> bool:
    return tokens[end + 1].text in p.POSTFIX and tokens[end + 1].start == tokens[end].end


def _parenthesis_facts(
    tokens: list[Token], start: int, end: int, inside: set[str]
) -> Iterator[Fact]:
    if _is_suffixed(tokens, end):
        following = tokens[end + 2]
        is_free = following.start != tokens[end + 1].end
        if is_free or following.kind == "bar" or following.text == ")":
            yield Clue.STARRED_GROUP
    elif _is_choice(tokens, start, end, inside):
        yield Clue.CHOICE_IN_PARENTHESES
    elif end == start + 1 or "bar" in inside:
        yield Clue.BARE_PUNCTUATION
    elif "string" in inside:
        yield Clue.QUOTES
    elif _may_group(tokens, start, end):
        yield Clue.SEQUENCE_IN_PARENTHESES
    else:
        yield Clue.IDLE_PARENTHESES
        if end == start + 2 and tokens[end + 1].text not in p.POSTFIX:
            yield Clue.LONE_IN_PARENTHESES


def _may_group(tokens: list[Token], start: int, end: int) -> bool:
    """Several symbols, tight in their parentheses, that are not a whole alternative or a call."""
    before, opener, first = tokens[start - 1 : start + 2]
    is_whole = before.kind == tokens[end + 1].kind == "bar"
    is_call = before.kind == "name" and before.end == opener.start
    names = sum(token.kind == "name" for token in tokens[start + 1 : min(end, start + 20)])
    return names > 1 and opener.end == first.start and not is_whole and not is_call


def _bracket_facts(tokens: list[Token], start: int, end: int, inside: set[str]) -> Iterator[Fact]:
    before, opener, first = tokens[start - 1 : start + 2]
    if _is_choice(tokens, start, end, inside):
        yield Brackets(opener.text, Use.CHOICE)
    elif end == start + 1 or "bar" in inside:
        yield Clue.BARE_PUNCTUATION
        yield Brackets(opener.text, Use.LIKE_TERMINALS)
        return
    elif "string" in inside:
        yield Brackets(opener.text, Use.AROUND_QUOTES)
    else:
        yield Brackets(opener.text, Use.PLAIN)
    yield Brackets(opener.text, Use.TIGHT if opener.end == first.start else Use.PADDED)
    is_tight = opener.end == first.start and tokens[end - 1].end == tokens[end].start
    is_whole = before.kind == tokens[end + 1].kind == "bar"
    is_apart = before.end < opener.start or before.text == "("
    if is_tight and is_apart and not is_whole and before.text not in _BEFORE_A_BLOCK:
        yield Brackets(opener.text, Use.AMID_SPACES)
        if before.text == "return" and end == start + 2:
            yield Brackets(opener.text, Use.RETURNED)
    if _is_suffixed(tokens, end) and tokens[end + 2].start != tokens[end + 1].end:
        is_plus = tokens[end + 1].text == "+"
        yield Brackets(opener.text, Use.ONE_OR_MORE if is_plus else Use.SUFFIXED)
        if tokens[end + 1].text == "?":
            yield Brackets(opener.text, Use.QUESTIONED)
    repeats = before.kind == "name" and before.text == tokens[end - 1].text
    if opener.text == "{":
        is_like = repeats or (first.text in _SEPARATORS and end > start + 2)
    else:
        is_like = first.text in _OPENS_AN_OPTION and (end > start + 2 or first.text == ";")
    if is_like:
        yield Brackets(opener.text, Use.LIKE_AN_OPERATOR)


def _postfix_facts(before: Token, token: Token, after: Token) -> Iterator[Fact]:
    glued, followed = before.end == token.start, begins_an_operand(after)
    if token.text == "*" and before.text.isdigit() and followed:
        yield Clue.COUNT
    elif not ends_an_operand(before):
        is_prose = token.text == "?" and after.kind == "name"
        yield Clue.PROSE if is_prose else Clue.BARE_PUNCTUATION
    elif glued and not (followed and token.end == after.start):
        yield Clue.REPEATED_QUOTE if before.kind == "string" else Clue.POSTFIX
    elif before.kind == "name" and token.text != "?":
        yield from [Clue.INFIX] if followed else [Clue.BARE_PUNCTUATION, Clue.SPACED_POSTFIX]
