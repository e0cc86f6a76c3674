"""The role of each token, which shows how the file was read."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from grammar_ls.ide.occurrences import in_block
from grammar_ls.support.limits import checkpoint
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.rules import END, is_terminal
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Block, Span, Tree

Role = Literal["nonterminal", "terminal", "operator", "empty", "directive", "pattern", "comment"]


class Highlight(NamedTuple):
    span: Span
    role: Role
    is_head: bool = False


def highlights(tree: Tree, within: Span) -> Iterator[Highlight]:
    for index in range(tree.index_at(within.start), tree.index_at(within.end) + 1):
        checkpoint()
        base, block = tree.starts[index], tree.blocks[index]
        symbols = {found.span.start - base: found for found in in_block(tree, index)}
        for token in block.tokens:
            span = Span(base + token.start, base + token.end)
            if (
                span.end <= within.start
                or span.start >= within.end
                or token.kind in ("unclosed", "control")
            ):
                continue
            if found := symbols.get(token.start):
                role: Role = "terminal" if is_terminal(found.symbol) else "nonterminal"
                yield Highlight(span, "empty" if found.symbol == END else role, found.is_head)
            else:
                yield Highlight(span, _role(block, token))


def _role(block: Block, token: Token) -> Role:
    """Of a token that is no symbol."""
    if token.kind in ("comment", "number", "code") or any(
        s.start <= token.start < s.end for s in block.strays
    ):
        return "comment"
    if token.kind == "raw":
        return (
            "pattern"
            if block.directive and block.directive.name in ("token", "skip")
            else "terminal"
        )
    if token.kind in ("directive", "prec") or block.directive:
        return "directive"
    if token.kind in ("arrow", "bar"):
        return "operator"
    if any(d.lexical and d.arrow.end <= token.start < d.end for d in block.definitions):
        return "operator" if token.kind == "sign" else "pattern"
    is_empty = token.kind != "sign" or token.text in p.EMPTY_SIGNS or token.text == "#"
    return "empty" if is_empty and not token.text.isdigit() else "operator"
