"""The outline of a file: its symbols, what can be folded, and how a selection grows."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from grammar_ls.ide.document import Document
from grammar_ls.syntax.tree import Span, walk


class Symbol(NamedTuple):
    name: str
    detail: str
    lexical: bool
    span: Span
    head: Span


def symbols(document: Document) -> Iterator[Symbol]:
    """One for each run of definitions with the same name."""
    tree = document.tree
    for name, run in groupby(tree.block_index, key=lambda definition: definition.name):
        definitions = list(run)
        first, lexical = definitions[0], name in tree.scope.lexical
        span = Span(tree.span(first).start, tree.span(definitions[-1]).end)
        detail = ""
        if lexical:
            detail = "lexical"
        elif name in document.grammar.starts:
            detail = "start"
        yield Symbol(name, detail, lexical, span, tree.span(first, first.head))


def folds(document: Document) -> Iterator[tuple[int, int, bool]]:
    """First and last lines, and whether they are a comment's."""
    line_of = document.lines.line_of
    for symbol in symbols(document):
        if (first := line_of(symbol.span.start)) < (last := line_of(symbol.span.end)):
            yield first, last, False
    runs: list[list[int]] = []
    code_line = -1
    for base, block in document.tree.placed():
        for token in block.tokens:
            if token.kind != "comment":
                code_line = line_of(base + token.end)
            elif (first := line_of(base + token.start)) > code_line:
                if runs and runs[-1][1] + 1 >= first:
                    first = runs.pop()[0]
                runs.append([first, line_of(base + token.end)])
    yield from ((first, last, True) for first, last in runs if first < last)


def selection_spans(document: Document, offset: int) -> list[Span]:
    """Outermost first: the file, the rule, the alternative, each group, the symbol."""
    tree, spans = document.tree, [Span(0, len(document.text))]
    if definition := tree.definition_at(offset):
        spans.append(tree.span(definition))
        for part in definition.head, *walk(definition.nodes):
            start, end = span = tree.span(definition, part)
            if spans[-1].start <= start <= offset <= end <= spans[-1].end and span != spans[-1]:
                spans.append(span)
    return spans
