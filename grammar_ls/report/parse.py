"""A parse as text: its tree, its derivations and its trace. Each is linear in the input."""

from collections.abc import Iterator
from typing import Literal

from grammar_ls.analysis.lr.names import TITLES, Method
from grammar_ls.ide.document import Document
from grammar_ls.ide.wording.rules import rejection
from grammar_ls.parsing.forms import Form, forms
from grammar_ls.parsing.outcome import Derivation
from grammar_ls.parsing.parser import Parse
from grammar_ls.parsing.replay import ParseNode
from grammar_ls.report.columns import branches, grid, printable
from grammar_ls.report.terminal import location
from grammar_ls.report.trace import TraceRow, ll_trace_rows
from grammar_ls.syntax.lines import Lines
from grammar_ls.syntax.rules import text_of

AMBIGUOUS = "this input has two parse trees, so the grammar is ambiguous"
VIEWS = ("tree", "trace", "derivation", "rightmost")
FORM_REACH = 32


def parsed(document: Document, text: str, method: Method | Literal["ll"] = "ll") -> Parse:
    if method == "ll":
        return document.parser.parse(text)
    return document.parser.parse_by(document.lr.table(method), text)


def leaf_label(document: Document, node: ParseNode) -> str:
    """A terminal, with the text that its pattern matched."""
    spelled = document.source.spell(node.symbol)
    return spelled if node.text in ("", text_of(node.symbol)) else f"{spelled} {node.text!r}"


def tree_lines(document: Document, tree: ParseNode) -> Iterator[str]:
    def children(node: ParseNode) -> list[ParseNode]:
        return [] if node.children is None else node.children or [ParseNode("ε", None)]

    return branches(tree, lambda node: leaf_label(document, node), children)


def form_text(form: Form, words: list[str]) -> str:
    """`words` are its symbols, as they are to be shown."""
    left = ["…"] if form.is_cut_left else []
    right = ["…"] if form.is_cut_right else []
    return " ".join(left + words + right) or "ε"


def form_texts(
    document: Document, parse: Parse, derivation: Derivation, rightmost: bool
) -> Iterator[str]:
    """Each sentential form. Of a long one, only the part around the next step is shown."""
    for form in forms(document.grammar, parse.start, derivation, rightmost, FORM_REACH):
        yield printable(form_text(form, list(map(document.source.spell, form.symbols))))


def traces(document: Document, parse: Parse) -> list[Iterator[TraceRow]]:
    """One for each tree. A rejected input has one if a parser with a table has tried it."""
    if parse.lr:
        from grammar_ls.report.lr.trace import lr_trace_rows

        return [
            lr_trace_rows(document, parse.lr, run, parse.lexemes) for run in parse.lr.result.runs
        ]
    outcome = parse.outcome
    derivations = outcome.derivations if outcome.attempt is None else [outcome.attempt]
    return [ll_trace_rows(document, parse, derivation) for derivation in derivations]


def _parts(document: Document, parse: Parse, view: str) -> Iterator[Iterator[str]]:
    if view == "tree":
        yield from (tree_lines(document, tree) for tree in document.parser.trees(parse))
    elif view == "trace":
        for rows in traces(document, parse):
            yield grid([["Stack", "Input", "Action"], *(list(map(printable, r)) for r in rows)])
    else:
        for derivation in parse.outcome.derivations:
            texts = form_texts(document, parse, derivation, view == "rightmost")
            yield (f"⇒ {text}" if step else text for step, text in enumerate(texts))


def parse_lines(document: Document, parse: Parse, view: str = "tree") -> Iterator[str]:
    """`view` is one of `VIEWS`. Of a rejected input there is only the trace."""
    for number, lines in enumerate(_parts(document, parse, view)):
        if len(parse.outcome.derivations) > 1:
            yield from ("", "second parse:") if number else (AMBIGUOUS, "", "first parse:")
        yield from lines


def rejection_line(document: Document, parse: Parse, text: str) -> str:
    line, column = location(Lines(text), parse.lexemes[parse.outcome.stopped_at].start)
    reason = rejection(document.source, parse)
    if parse.forbidden:
        reason += ", which %nonassoc does not allow here"
    return printable(f"line {line}, column {column}: {reason}")


def parse_notes(document: Document, parse: Parse, view: str = "tree") -> Iterator[str]:
    """Where the result is not plainly that of a deterministic parser."""
    if parse.ruled_out:
        yield (
            "the rules derive this input, but by no tree that the declared precedence and the "
            "allowed greedy choices leave: a parser that follows them rejects it"
        )
    if parse.lr:
        table = parse.lr.table
        if table.counts.shift_reduce or table.counts.reduce_reduce:
            title = TITLES[table.method]
            yield f"the {title} table has conflicts: this is a parser that guesses right at each"
    elif view == "trace" and not parse.accepted and parse.outcome.attempt is None:
        yield "there is no trace, as the grammar is not LL(1) and so has no one way to go"
    elif view == "trace" and parse.accepted and not document.analysis.is_ll1:
        yield "the grammar is not LL(1): this is a parser that guesses right at each conflict"
