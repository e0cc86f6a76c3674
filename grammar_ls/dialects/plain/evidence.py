"""What one block says about its file's style, as votes that `detect` weighs."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from grammar_ls.dialects.tools import foreign
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.extents import extents
from grammar_ls.syntax.style import ANY_TERMINATOR, Style
from grammar_ls.syntax.tokens import Token, reads_alike_in_any_style, tokenize

# Even a `bnf` file has to quote a bar, a dollar, a quote and what would open a comment.
_QUOTED_PUNCTUATION = re.compile(r"(?!(?:\||\$\$?|\#|//|/\*|[\\'\"`]+)\Z)[!-/:-@\[-`{-~]+")
_CAPITAL = re.compile(rf"[A-Z]{p.PRIME}*")
_CLOSERS = frozenset(p.BRACKETS.values())
_NO_EVIDENCE = frozenset({*p.END_SIGNS, *p.EMPTY_SIGNS, *p.MAYBE_EMPTY, "#", "..", "...", "…"})


@cache
def _neutral(arrow: str) -> Style:
    return Style(arrow=arrow, terminator=ANY_TERMINATOR, angles=("<", ">"))


def gather(
    text: str, arrow: str, parenthesis_comments: bool, scanned: dict[str, list[Token]]
) -> tuple[str, ...]:
    """The votes of one block. Its tokens go to `scanned` if they will do for reading it too."""
    style = _neutral(arrow)
    votes: list[str] = []
    if parenthesis_comments and "(*" in text:
        comments = [
            t for t in tokenize(text, style._replace(notation="ebnf")) if t.kind == "comment"
        ]
        votes += ["parenthesis comment" for t in comments if t.text[:3] in ("(* ", "(*\n", "(*\r")]
        text = _blanked(text, comments)
    if reads_alike_in_any_style(text, all_tokens := tokenize(text, style)):
        scanned[text] = all_tokens
    for extent in extents(text, all_tokens, style):
        tokens = extent.tokens
        if extent.kind == "rule":
            votes += _rule_votes(text, tokens)
            continue
        if tokens[0].text == "%notation" and len(tokens) > 1:
            votes.append(f"declared {tokens[1].text.lower()}")
        if tool := foreign.tool_of_stray_text(text[tokens[0].start : tokens[-1].end + 1]):
            votes.append(f"foreign {tool}")
    return tuple(votes)


def _blanked(text: str, comments: list[Token]) -> str:
    parts, at = [], 0
    for comment in comments:
        parts += [text[at : comment.start], " "]
        at = comment.end
    return "".join([*parts, text[at:]])


def _rule_votes(text: str, tokens: list[Token]) -> Iterator[str]:
    head, body = tokens[0].text, tokens[2:]
    yield "rule"
    yield f"head {p.name_of(head)}"
    if head[0] in "<⟨":
        yield f"angles {head[:2] if head[1] == ' ' else head[0]}"
    last = tokens[-1]
    if last.kind == "sign" and last.text[-1] in ANY_TERMINATOR and not last.text.endswith(".."):
        yield f"ends with {last.text[-1]}"
        body[-1:] = [Token("sign", last.start, last.end - 1, last.text[:-1])] * (len(last.text) > 1)
    if _CAPITAL.fullmatch(head):
        yield "capital head"
        yield from _letter_votes(text, body)
    kinds = {token.kind for token in body}
    if "string" in kinds:
        yield "quotes"
        for token in body:
            if token.kind == "string" and _QUOTED_PUNCTUATION.fullmatch(token.text[1:-1]):
                yield "quoted punctuation"
    if "characters" in kinds:
        return
    if "sign" in kinds:
        yield from _sign_votes(body)
        if any(token.text in foreign.TELLING for token in body):
            code = [t if t.kind != "string" else t._replace(text="s") for t in tokens]
            if tool := foreign.tool_of_rule(_joined(code)):
                yield f"foreign {tool}"
    for before, after in pairwise(body):
        if _ends_an_operand(before) and _begins_an_operand(after):
            yield "no comma"


def _joined(tokens: list[Token]) -> str:
    gaps = [" " * (a.end < b.start) for a, b in pairwise(tokens)]
    return "".join(token.text + gap for token, gap in zip(tokens, [*gaps, ""], strict=True))


def _letter_votes(text: str, body: list[Token]) -> Iterator[str]:
    alternatives: list[list[Token]] = [[]]
    for token in body:
        if token.kind in ("bar", "arrow") or token.text == "||":
            alternatives.append([])
        else:
            alternatives[-1].append(token)
    for tokens in filter(None, alternatives):
        spelled = text[tokens[0].start : tokens[-1].end]
        if len(spelled.split()) > 1 or tokens[0].kind == "string":
            yield "spaced"
        elif not re.fullmatch(rf"{_CAPITAL.pattern}[*+?]?", spelled):
            capitals = [p.name_of(capital) for capital in _CAPITAL.findall(spelled)]
            if capitals and spelled.lower().strip("<>") not in p.EMPTY_WORDS:
                # In a word such as STRING, the S is no rule unless the other letters are too.
                whole = spelled.isalpha() and spelled.isupper() and len(spelled) > 2
                yield f"glued {'all' if whole else 'any'} {' '.join(capitals)}"


def _ends_an_operand(token: Token) -> bool:
    return token.kind in ("name", "string") or token.text in _CLOSERS or token.text in p.POSTFIX


def _begins_an_operand(token: Token) -> bool:
    return token.kind in ("name", "string") or token.text in p.BRACKETS


def _sign_votes(body: list[Token]) -> Iterator[str]:
    edge = Token("bar", -1, -1, "|")
    padded = [edge, *body, edge]
    opened: list[tuple[int, set[str]]] = []
    for i in range(1, len(padded) - 1):
        before, token, after = padded[i - 1 : i + 2]
        if opened:
            opened[-1][1].add(token.kind)
        if token.kind != "sign" or token.text in _NO_EVIDENCE:
            continue
        if token.text in p.BRACKETS:
            opened.append((i, set()))
        elif token.text in _CLOSERS:
            if opened and p.BRACKETS[padded[opened[-1][0]].text] == token.text:
                start, inside = opened.pop()
                yield from _bracket_votes(padded, start, i, inside)
                if opened and "string" in inside:
                    opened[-1][1].add("string")
            else:
                yield "bare punctuation"
        elif token.text in p.POSTFIX:
            yield from _postfix_votes(before, token, after)
        elif token.text == "," and _ends_an_operand(before) and _begins_an_operand(after):
            yield "comma"
        else:
            yield "bare punctuation"
            if token.text in ANY_TERMINATOR and after.kind == "bar" and after is not edge:
                yield f"alternative ends with {token.text}"
    yield from ["bare punctuation"] * len(opened)


def _bracket_votes(tokens: list[Token], start: int, end: int, inside: set[str]) -> Iterator[str]:
    first, after = tokens[start + 1], tokens[end + 1]
    choice = "bar" in inside and "bar" not in (first.kind, tokens[end - 1].kind)
    starred = after.text in p.POSTFIX and after.start == tokens[end].end
    if starred and tokens[start].text == "(":
        following = tokens[end + 2]
        if following.start != after.end or following.kind == "bar" or following.text == ")":
            yield "starred group"
    elif end == start + 1 or ("bar" in inside and not choice):
        yield "bare punctuation"
    elif choice:
        yield "choice in parentheses" if tokens[start].text == "(" else "choice in brackets"
    elif "string" in inside:
        yield "brackets around quotes" if tokens[start].text != "(" else "quotes"
    elif tokens[start].text == "(":
        yield "idle parentheses"
    else:
        yield "brackets"
        if tokens[start].text == "{" and first.text in (",", ";", "+", "-", "*", "/"):
            yield "braces like a loop"


def _postfix_votes(before: Token, token: Token, after: Token) -> Iterator[str]:
    glued, followed = before.end == token.start, _begins_an_operand(after)
    if token.text == "*" and before.text.isdigit() and followed:
        yield "count"
    elif not _ends_an_operand(before):
        yield "prose" if token.text == "?" and after.kind == "name" else "bare punctuation"
    elif glued and not (followed and token.end == after.start):
        yield "repeated quote" if before.kind == "string" else "postfix"
    elif before.kind == "name" and token.text != "?":
        yield "infix" if followed else "bare punctuation"
