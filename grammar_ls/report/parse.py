"""A parse as text: its tree, its leftmost derivation and its trace. Each is linear in the input."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from grammar_ls.ide.document import Document
from grammar_ls.ide.wording.rules import rejection
from grammar_ls.parsing.outcome import Derivation
from grammar_ls.parsing.parser import Parse
from grammar_ls.parsing.replay import Move, ParseNode, moves
from grammar_ls.report.columns import grid, printable
from grammar_ls.report.terminal import location
from grammar_ls.syntax.lines import Lines
from grammar_ls.syntax.rules import END, text_of

AMBIGUOUS = "this input has two parse trees, so the grammar is ambiguous"
_DEEPEST_INDENTED = 40
_MOST_SYMBOLS = 16


class TraceRow(NamedTuple):
    stack: str
    input: str
    action: str


def leaf_label(document: Document, node: ParseNode) -> str:
    """A terminal, with the text that its pattern matched."""
    spelled = document.source.spell(node.symbol)
    return spelled if node.text in ("", text_of(node.symbol)) else f"{spelled} {node.text!r}"


def tree_lines(document: Document, tree: ParseNode) -> Iterator[str]:
    todo = [(tree, "", "", 0)]
    while todo:
        node, lead, below, depth = todo.pop()
        if depth > _DEEPEST_INDENTED:
            lead = f"{below}[{depth}] "
        if node.children is None:
            yield printable(lead + leaf_label(document, node))
            continue
        yield printable(lead + document.source.spell(node.symbol))
        grows = depth < _DEEPEST_INDENTED
        for i, child in enumerate(reversed(node.children or [ParseNode("ε", None)])):
            branch, trunk = ("├─ ", "│  ") if i else ("└─ ", "   ")
            todo.append((child, below + branch, below + trunk * grows, depth + 1))


def _moves(document: Document, parse: Parse, derivation: Derivation) -> Iterator[Move]:
    return moves(
        document.grammar, parse.start, derivation, [lexeme.terminal for lexeme in parse.lexemes]
    )


def derivation_lines(document: Document, parse: Parse, derivation: Derivation) -> Iterator[str]:
    """Each sentential form. Of a long one, only the part around the next step is shown."""
    spell, previous, most = document.source.spell, None, 2 * _MOST_SYMBOLS
    for stack, position, alternative, last in _moves(document, parse, derivation):
        if alternative is not None or last:
            read = [
                spell(lexeme.terminal)
                for lexeme in parse.lexemes[max(0, position - most) : position]
            ]
            rest = list(map(spell, islice(reversed(stack), most)))
            form = (
                " ".join(["…"] * (position > most) + read + rest + ["…"] * (len(stack) > most))
                or "ε"
            )
            yield printable(form if previous is None else f"⇒ {form}")
            previous = form


def trace_rows(document: Document, parse: Parse, derivation: Derivation) -> Iterator[TraceRow]:
    """The stack has its top on the left."""
    source, lexemes = document.source, parse.lexemes
    bottom = [] if document.grammar.ends_itself(parse.start) else [END]
    for stack, position, alternative, last in _moves(document, parse, derivation):
        top = list(map(source.spell, islice(reversed(stack), _MOST_SYMBOLS)))
        ahead = [lexeme.text or END for lexeme in lexemes[position : position + _MOST_SYMBOLS]]
        if last:
            action = "accept" if parse.accepted else "error"
        elif alternative is None:
            action = f"match {top[0]}"
        else:
            body = document.grammar.rules[stack[-1]].bodies[alternative]
            action = f"{top[0]} → {source.spell_body(body)}"
        yield TraceRow(
            " ".join(top + ["…"] * (len(stack) > _MOST_SYMBOLS) + bottom),
            " ".join(ahead + ["…"] * (len(lexemes) > position + _MOST_SYMBOLS)).replace(
                "\n", "\\n"
            ),
            action,
        )


def trace_lines(document: Document, parse: Parse, derivation: Derivation) -> Iterator[str]:
    rows = [list(map(printable, row)) for row in trace_rows(document, parse, derivation)]
    return grid([["Stack", "Input", "Action"], *rows])


def parse_lines(document: Document, parse: Parse, view: str = "tree") -> Iterator[str]:
    """`view` is `tree`, `trace` or `derivation`. Of a rejected input there is only the trace."""
    outcome = parse.outcome
    if view == "trace" and outcome.attempt is not None:
        yield from trace_lines(document, parse, outcome.attempt)
    trees = document.parser.trees(parse) if view == "tree" else []
    for i, derivation in enumerate(outcome.derivations):
        if len(outcome.derivations) > 1:
            yield from ("", "second parse:") if i else (f"{AMBIGUOUS}", "", "first parse:")
        if view == "tree":
            yield from tree_lines(document, trees[i])
        else:
            yield from (trace_lines if view == "trace" else derivation_lines)(
                document, parse, derivation
            )


def rejection_line(document: Document, parse: Parse, text: str) -> str:
    line, column = location(Lines(text), parse.lexemes[parse.outcome.stopped_at].start)
    return printable(f"line {line}, column {column}: {rejection(document.source, parse)}")
