"""Line breaks and bars that may part a rule's alternatives otherwise than its author meant."""

from collections.abc import Iterator
from itertools import pairwise

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.tokens import Token, by_line
from grammar_ls.syntax.tree import Problem, Scope

_CLOSERS = frozenset(p.BRACKETS.values())
_SHORT_LINE, _LINE_WITH_ROOM = 30, 45
_FEWEST_BARRED_LINES = 3


def stacked_lines(text: str, head: Token, body: list[Token], scope: Scope) -> Iterator[Problem]:
    """Lines of a rule with no bars that begin as new alternatives would."""
    first, depth = body[0], 0
    ends = [a for a, b in pairwise(body) if p.LINE_BREAK.search(text, a.end, b.start)] + body[-1:]
    all_end_alike = len(ends) > 2 and all(token.text == ";" for token in ends)
    has_rules = any(p.name_of(token.text) in scope.names for token in body)
    are_all_terminals = len(ends) == len(body) > 2 and not has_rules
    for before, token in pairwise(body):
        depth += _change_of_depth(before)
        if depth > 0 or token.kind not in ("name", "string"):
            continue
        repeats_the_first = token.text == first.text  # `if a else b` below `if a`
        begins_a_list = token.text == head.text and token is not body[-1]  # `list x` below `x`
        ends_a_list = first.text == head.text and token.text == before.text  # `x` below `list x`
        is_like_a_beginning = repeats_the_first or begins_a_list or ends_a_list
        if before in ends and (is_like_a_beginning or all_end_alike or are_all_terminals):
            yield Problem("lines-as-sequence", token.start, token.end, (token.text,))


def lines_below_a_choice(text: str, body: list[Token]) -> Iterator[Problem]:
    """Lines that no bar parts, below a short `a | b` that had room for them."""
    line_end = p.line_end(text, body[0].start)
    first_line = [token for token in body if token.start < line_end]
    below = body[len(first_line) :]
    if line_end - body[0].start >= _SHORT_LINE or first_line[-1].kind != "name":
        return
    kinds = {token.kind for token in first_line}
    if not below or "sign" in kinds or "bar" not in kinds:
        return
    depth = 0
    for token in below:
        depth += _change_of_depth(token)
        if token.kind in ("bar", "arrow") and depth < 1:
            return
    yield Problem("lines-as-sequence", below[0].start, below[0].end, (below[0].text,))


def line_without_its_bar(text: str, body: list[Token]) -> Iterator[Problem]:
    """A line right below a short alternative, in a rule whose other lines are parted by bars."""
    barred, unbarred, depth = 0, list[Token](), 0
    first = body[0]  # Of the alternative.
    for before, token in pairwise(body):
        depth += _change_of_depth(before)
        if before.kind == "bar" and depth < 1:
            first = token
        if depth > 0 or not p.LINE_BREAK.search(text, before.end, token.start):
            continue
        if "bar" in (before.kind, token.kind):
            barred += 1
        elif token.kind in ("name", "string") and column(text, token) == column(text, first):
            is_short = before.end - first.start < _LINE_WITH_ROOM
            unbarred += [token] if is_short else []
    if len(unbarred) == 1 and barred >= _FEWEST_BARRED_LINES:
        yield Problem("lines-as-sequence", unbarred[0].start, unbarred[0].end, (unbarred[0].text,))


def lines_of_choices(text: str, body: list[Token]) -> Iterator[Problem]:
    """Several lines with no bars between them, though each has some inside, or just the last."""
    lines = by_line(text, body)
    unparted = [
        below[0]
        for above, below in pairwise(lines)
        if _is_a_whole_choice(above) and _is_a_whole_choice(below)
    ]
    has_bars_above = any(token.kind in ("bar", "arrow") for line in lines[:-1] for token in line)
    if len(lines) > 2 and not has_bars_above and _is_a_whole_choice(lines[-1]):
        unparted = [line[0] for line in lines[1:]]
    if len(unparted) > 1:
        yield Problem("lines-as-sequence", unparted[0].start, unparted[0].end, (unparted[0].text,))


def _is_a_whole_choice(line: list[Token]) -> bool:
    """It has a bar outside all brackets, closes those, and has a symbol at each end."""
    depth, has_bar = 0, False
    for token in line:
        depth += _change_of_depth(token)
        has_bar = has_bar or (token.kind == "bar" and not depth)
    return has_bar and not depth and {line[0].kind, line[-1].kind}.isdisjoint(("bar", "arrow"))


def _change_of_depth(token: Token) -> int:
    if token.kind != "sign":
        return 0
    if token.text in p.BRACKETS:
        return 1
    return -1 if token.text in _CLOSERS else 0


def line_after_a_gap(text: str, body: list[Token], scope: Scope) -> Iterator[Problem]:
    """Words that are no rules, indented below a blank line, as a title may be."""
    for before, token in pairwise(body):
        is_word = token.kind == "name" and token.text[1:].islower() and token.text[0].isupper()
        if before.kind in ("bar", "arrow") or not is_word or token.text in scope.names:
            continue
        if p.BLANK_LINE.search(text, before.end, token.start):
            yield Problem("line-after-gap", token.start, token.end, (token.text,))


def column(text: str, token: Token) -> int:
    return len(text[p.line_start(text, token.start) : token.start].expandtabs())


def unlikely_bars(
    text: str, head: Token, body: list[Token], operators: set[int]
) -> Iterator[Problem]:
    """One that is likely to be layout, or to be meant as a terminal."""
    for i in range(1, len(body) - 1):
        before, bar, after = body[i - 1 : i + 2]
        if bar.kind != "bar" or before.kind == "bar":
            continue
        if before.text in p.BRACKETS and i - 1 in operators:
            if p.LINE_BREAK.search(text, before.end, bar.start):
                yield Problem("bar-after-bracket", bar.start, bar.end)
        elif after.kind == "bar":
            is_trailing = not p.LINE_BREAK.search(text, before.end, bar.start)
            between = text[bar.end : after.start]
            if is_trailing and between.isspace() and p.LINE_BREAK.search(between):
                yield Problem("bar-twice", bar.start, bar.end)
        elif before.text == head.text and _is_like_an_operator(body, i):
            yield Problem("bar-as-operator", bar.start, bar.end)


def _is_like_an_operator(body: list[Token], at: int) -> bool:
    """The bar in `E | T`, where `E` stands alone before it and the rule also has `E & T`."""
    if at > 1 and body[at - 2].kind not in ("bar", "arrow"):
        return False
    left, right = body[at - 1].text, body[at + 1].text
    triples = zip(body, body[1:], body[2:], strict=False)
    return any((a.text, sign.kind, b.text) == (left, "sign", right) for a, sign, b in triples)
