"""The steps of the table-driven LL(1) parser, and what they share with those of an LR parser."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from grammar_ls.ide.document import Document
from grammar_ls.parsing.lexer import Lexeme
from grammar_ls.parsing.outcome import Derivation
from grammar_ls.parsing.parser import Parse
from grammar_ls.parsing.replay import moves
from grammar_ls.syntax.rules import END

_MOST_SYMBOLS = 16


class TraceRow(NamedTuple):
    stack: str
    input: str
    action: str


def input_ahead(lexemes: list[Lexeme], position: int) -> str:
    ahead = [lexeme.text or END for lexeme in lexemes[position : position + _MOST_SYMBOLS]]
    if len(lexemes) > position + _MOST_SYMBOLS:
        ahead.append("…")
    return " ".join(ahead).replace("\n", "\\n")


def ll_trace_rows(document: Document, parse: Parse, derivation: Derivation) -> Iterator[TraceRow]:
    """The stack has its top on the left."""
    source, grammar = document.source, document.grammar
    tokens = [lexeme.terminal for lexeme in parse.lexemes]
    bottom = [] if grammar.ends_itself(parse.start) else [END]
    for stack, position, alternative, last in moves(grammar, parse.start, derivation, tokens):
        top = list(map(source.spell, islice(reversed(stack), _MOST_SYMBOLS)))
        if last:
            action = "accept" if parse.accepted else "error"
        elif alternative is None:
            action = f"match {top[0]}"
        else:
            action = f"{top[0]} → {source.spell_body(grammar.rules[stack[-1]].bodies[alternative])}"
        if len(stack) > _MOST_SYMBOLS:
            top.append("…")
        yield TraceRow(" ".join(top + bottom), input_ahead(parse.lexemes, position), action)
