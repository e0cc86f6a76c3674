"""Plays a leftmost derivation on a stack, to give its tree and its trace."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grammar_ls.model.grammar import Grammar
from grammar_ls.parsing.lexer import Lexeme
from grammar_ls.parsing.outcome import Derivation


class ParseNode(NamedTuple):
    symbol: str
    children: list[ParseNode] | None
    """Nothing for a terminal. What a group, an option or a loop matched stands in its rule."""
    text: str = ""
    start: int = 0
    """Where a terminal's text begins in the input."""


class Move(NamedTuple):
    """One step of the table-driven parser, and its state before that step."""

    stack: list[str]
    """Top last. The same list in every move, so read it before asking for the next."""
    position: int
    alternative: int | None
    """The body that replaces the top; nothing for a match, and for the state in which it ends."""
    last: bool = False


def moves(
    grammar: Grammar, start: str, derivation: Derivation, tokens: Sequence[str]
) -> Iterator[Move]:
    """The derivation may be that of a rejected input, which ends early."""
    stack, at, choices = [start], 0, iter(derivation)
    while stack:
        if (rule := grammar.rules.get(stack[-1])) is None:
            if at >= len(tokens) or tokens[at] != stack[-1]:
                break
            yield Move(stack, at, None)
            stack.pop()
            at += 1
        elif (index := next(choices, None)) is not None:
            yield Move(stack, at, index)
            stack[-1:] = reversed(rule.bodies[index])
        else:
            break
    yield Move(stack, at, None, last=True)


def tree(
    grammar: Grammar, start: str, derivation: Derivation, lexemes: Sequence[Lexeme]
) -> ParseNode:
    roots: list[ParseNode] = []
    stack, tokens, choices = [(start, roots)], iter(lexemes), iter(derivation)
    while stack:
        symbol, siblings = stack.pop()
        if (rule := grammar.rules.get(symbol)) is None:
            lexeme = next(tokens)
            siblings.append(ParseNode(symbol, None, lexeme.text, lexeme.start))
            continue
        children = siblings
        if rule.kind == "rule":
            children = []
            siblings.append(ParseNode(symbol, children))
        stack += [(inner, children) for inner in reversed(rule.bodies[next(choices)])]
    return roots[0]
