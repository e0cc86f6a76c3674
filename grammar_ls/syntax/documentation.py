"""The comments right above a rule: its documentation, and the codes that it allows."""

from collections.abc import Iterator
from typing import NamedTuple

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex
from grammar_ls.syntax.tree import Definition, Span, Tree

ALLOW = "grammar-ls: allow"
_ALLOW = regex(r"grammar-ls:\s*allow\b((?:[ \t,]+[a-z]+(?:-[a-z]+)*)*)")
_MARKS = regex(r"\A(?:\#+|//+|/\*+|\(\*+)|\*+[/)]\Z|(?<=[\r\n])[ \t]*\*+")


def comments_above(tree: Tree, definition: Definition) -> list[str]:
    """The comments on the lines just before a head, with no blank line between."""
    index = tree.block_index[definition]
    edge, comments = tree.span(definition).start, list[str]()
    for i in range(index, max(index - 2, -1), -1):
        base, block = tree.starts[i], tree.blocks[i]
        for j in reversed(range(block.token_index(edge - base))):
            token = block.tokens[j]
            if token.kind != "number":
                breaks = len(p.LINE_BREAK.findall(tree.text, base + token.end, edge))
                if token.kind != "comment" or breaks > 1:
                    # A comment on the line of the rule before belongs to that rule.
                    return comments[: -1 if not breaks else None][::-1]
                comments.append(token.text)
            edge = base + token.start
    return comments[::-1]


def documentation(tree: Tree, definition: Definition) -> str:
    texts = (_MARKS.sub("", c) for c in comments_above(tree, definition) if not _ALLOW.search(c))
    lines = (line.strip() for text in texts for line in p.LINE_BREAK.split(text))
    return "\n".join(line for line in lines if any(map(str.isalnum, line)))


class Allowance(NamedTuple):
    """An `allow` comment."""

    rule: str | None
    """The one whose head comes next; nothing at the end of the file."""
    codes: tuple[str, ...]
    span: Span


def allowances(tree: Tree) -> Iterator[Allowance]:
    if "grammar-ls:" not in tree.text:
        return
    pending: list[Allowance] = []
    for base, block in tree.placed():
        if not pending and "grammar-ls:" not in block.text:
            continue
        for token in block.tokens:
            if token.kind == "comment" and (found := _ALLOW.search(token.text)):
                codes = tuple(found[1].replace(",", " ").split())
                pending.append(Allowance(None, codes, Span(base + token.start, base + token.end)))
            elif token.kind == "head" and pending:
                yield from (comment._replace(rule=p.name_of(token.text)) for comment in pending)
                pending = []
    yield from pending


def allowed_codes(tree: Tree) -> dict[str, set[str]]:
    """For each rule with an `allow` comment before it, the codes that the comment names."""
    allowed: dict[str, set[str]] = {}
    for rule, codes, _ in allowances(tree):
        if rule is not None:
            allowed.setdefault(rule, set()).update(codes)
    return allowed
