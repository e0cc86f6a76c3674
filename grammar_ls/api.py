"""The public Python API. It gives the same results as the editor and the command line.

`suffix` is the extension of the file that a text came from, such as `.y` or `.md`.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Literal

from grammar_ls.ide.diagnostics import doubts, explain_all
from grammar_ls.ide.document import Document
from grammar_ls.ide.readiness import require_grammar
from grammar_ls.report.terminal import location
from grammar_ls.support.limits import LimitExceeded
from grammar_ls.support.refusal import Refusal


class GrammarError(ValueError):
    """The text has a syntax error or no rules, or passes a limit. The message says which."""


@dataclass(frozen=True)
class Rule:
    """A terminal is its text between single quotes, and the end of input is `$`."""

    nullable: bool
    first: frozenset[str]
    follow: frozenset[str]
    conflicts: frozenset[str]
    left_recursive: bool


@dataclass(frozen=True)
class Analysis:
    notation: str
    start: str
    ll1: bool
    rules: Mapping[str, Rule]
    doubts: tuple[str, ...] = ()
    """Where the text may mean another grammar than the one that was analysed."""


@dataclass(frozen=True)
class Diagnostic:
    code: str
    severity: str
    message: str
    line: int
    """From 1, like the column."""
    column: int
    rule: str | None
    tokens: tuple[str, ...]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Fix:
    text: str
    ll1: bool
    steps: tuple[str, ...]
    doubts: tuple[str, ...] = ()
    """Where the given text may mean another grammar than the one that was repaired."""


@contextmanager
def _reading(text: str, suffix: str) -> Iterator[Document]:
    try:
        document = Document.of(text, None, suffix.lower())
        require_grammar(document)
        yield document
    except (Refusal, LimitExceeded) as error:
        raise GrammarError(str(error)) from None


def _doubts(document: Document) -> tuple[str, ...]:
    return tuple(doubt.message for doubt in doubts(document))


def analyze(text: str, *, suffix: str = "") -> Analysis:
    """The sets of each rule, and the verdict. Raises `GrammarError`.

    >>> sorted(analyze("S -> a S | b").rules["S"].first)
    ["'a'", "'b'"]
    """
    with _reading(text, suffix) as document:
        sets, grammar = document.analysis, document.grammar
        rules = {
            name: Rule(
                name in sets.nullable,
                frozenset(sets.terminals(sets.first[name])),
                frozenset(sets.terminals(sets.follow[name])),
                frozenset(sets.terminals(sets.contested_by_rule.get(name, 0))),
                name in sets.recursive,
            )
            for name in grammar.names
        }
        notation = document.tree.style.notation
        return Analysis(notation, grammar.starts[0], sets.is_ll1, rules, _doubts(document))


def check(text: str, *, suffix: str = "") -> list[Diagnostic]:
    """Every problem, in the order of the text. Any text will do.

    >>> [(d.code, d.line, d.column) for d in check("E -> E + id | id")]
    [('left-recursion', 1, 6)]
    """
    document = Document.of(text, None, suffix.lower())
    return [
        Diagnostic(
            d.code,
            d.severity,
            d.message,
            *location(document.lines, d.span.start),
            d.rule,
            d.tokens,
            d.notes,
        )
        for d in explain_all(document, document.findings)
    ]


def fix(
    text: str,
    only: Iterable[Literal["left-recursion", "left-factor", "inline", "precedence"]] | None = None,
    *,
    suffix: str = "",
) -> Fix:
    """Make the grammar LL(1) as far as the rewrites in `only`, or all, can. Raises `GrammarError`.

    >>> print(fix("E -> E + id | id").text)
    E -> id E'
    E' -> + id E' | ε
    """
    from grammar_ls.ide.wording.repairs import describe_steps
    from grammar_ls.report.repair import repaired_document
    from grammar_ls.rewrite.fix import Options, repair
    from grammar_ls.rewrite.step import REWRITES

    kinds = None if only is None else list(only)
    if unknown := [kind for kind in kinds or () if kind not in REWRITES]:
        raise ValueError(f"{unknown[0]!r} is no rewrite; expected one of {', '.join(REWRITES)}")
    with _reading(text, suffix) as document:
        if other := document.source.read_only_format:
            raise Refusal(f"{other} is not rewritten; convert it first")
        result = repair(document.source, Options(kinds))
        steps = describe_steps(result)
        is_ll1 = result.analysis.is_ll1
        return Fix(
            repaired_document(document, result).text, is_ll1, tuple(steps), _doubts(document)
        )
