"""Findings to diagnostics. Only those that will be shown are put into words."""

from collections.abc import Iterable
from heapq import nsmallest

from grammar_ls.analysis.conflicts import Conflict
from grammar_ls.analysis.left_recursion import Recursion
from grammar_ls.ide.codes import NOT_LL1, SEVERITIES, Diagnostic
from grammar_ls.ide.document import Document
from grammar_ls.ide.examples import Failure
from grammar_ls.ide.findings import Finding, Unproductive, Unused
from grammar_ls.ide.undefined import Undefined
from grammar_ls.ide.wording import conflicts, reading, rules, tools
from grammar_ls.ide.wording.explanations import explained
from grammar_ls.ide.wording.phrases import listed, plural
from grammar_ls.syntax.tree import Span

MAX_SHOWN = 200
"""How many diagnostics of one file are shown by default, and get the costly searches."""


def diagnose(document: Document, finding: Finding) -> Diagnostic:
    """The diagnostic as it is first shown, before any search has run."""
    source, cause = document.source, finding.cause
    if isinstance(cause, Conflict):
        return tools.advised(source, conflicts.conflict_diagnostic(document, finding.code, cause))
    if isinstance(cause, Recursion):
        return tools.advised(source, conflicts.recursion_diagnostic(document, cause))
    if isinstance(cause, Unproductive):
        return rules.unproductive_diagnostic(source, cause)
    if isinstance(cause, Unused):
        return rules.unused_diagnostic(source, finding.rule or "", cause)
    if isinstance(cause, Undefined):
        return rules.undefined_diagnostic(source, finding.rule, cause)
    if isinstance(cause, Failure):
        return rules.failure_diagnostic(source, cause)
    return reading.problem_diagnostic(finding, cause, document.tree.style)


def can_explain(finding: Finding) -> bool:
    return isinstance(finding.cause, Conflict | Recursion)


def explain(document: Document, finding: Finding, search: bool = True) -> Diagnostic:
    """The diagnostic with its witness, all of its tokens and, with `search`, what would help."""
    diagnostic, cause = diagnose(document, finding), finding.cause
    if not isinstance(cause, Conflict | Recursion):
        return diagnostic
    analysis = document.analysis
    bits = (
        cause.tokens if isinstance(cause, Conflict) else analysis.contested.get(cause.slot.name, 0)
    )
    diagnostic = diagnostic._replace(tokens=tuple(analysis.terminals(bits)))
    return explained(document, diagnostic, cause, document.explain(cause, search))


def explain_all(document: Document, findings: Iterable[Finding]) -> list[Diagnostic]:
    """In the order of the file. Past `MAX_SHOWN`, a conflict gets its witness but no searches."""
    diagnostics = (explain(document, f, search=i < MAX_SHOWN) for i, f in enumerate(findings))
    return sorted(diagnostics, key=lambda diagnostic: diagnostic.span.start)


def nearest(findings: list[Finding], offset: int, most: int) -> list[Finding]:
    """The `most` findings nearest to `offset`, in order. Errors have half of the places."""
    if len(findings) <= most:
        return findings

    def distance(index: int) -> int:
        return abs(findings[index].offset - offset)

    errors = (i for i, finding in enumerate(findings) if SEVERITIES[finding.code] == "error")
    chosen = dict.fromkeys(nsmallest(most // 2, errors, key=distance))
    chosen.update(dict.fromkeys(sorted(range(len(findings)), key=distance)[:most]))
    return [findings[index] for index in sorted(list(chosen)[:most])]


def not_shown(count: int) -> Diagnostic:
    message = (
        f"{plural(count, 'more problem')} in this file; those nearest to the last edit are shown"
    )
    return Diagnostic("limit-exceeded", Span(0, 0), message)


def doubts(document: Document) -> list[Diagnostic]:
    """Where the file may mean another grammar than the one that every result is about."""
    return [diagnose(document, finding) for finding in document.doubts]


def _syntax_errors(document: Document) -> int:
    return sum(finding.code == "syntax-error" for finding in document.findings)


def is_ll1(document: Document) -> bool:
    """Whether the file holds a grammar, which was read with no error, and is LL(1)."""
    is_read = not document.tree.style.foreign and not _syntax_errors(document)
    return is_read and bool(document.grammar.rules) and document.analysis.is_ll1


def verdict(document: Document) -> str:
    """Whether the grammar is LL(1), in a few words."""
    if document.tree.style.foreign:
        return f"written for {document.tree.style.foreign}"
    if not document.grammar.rules:
        return "no rules"
    if errors := _syntax_errors(document):
        return plural(errors, "syntax error")
    if document.analysis.is_ll1:
        return "LL(1)"
    count = sum(finding.code in NOT_LL1 for finding in document.findings)
    return f"not LL(1): {plural(count, 'conflict')}" if count else "LL(1) but for allowed conflicts"


def summary(document: Document) -> str:
    """The verdict, whether the reading is in doubt, the notation and the start symbol."""
    starts = [document.source.spell(start) for start in document.grammar.starts]
    if not starts:
        return verdict(document)
    style = document.tree.style
    doubted = [plural(len(document.doubts), "doubt")] if document.doubts else []
    notation = style.tool or style.notation
    return " · ".join([verdict(document), *doubted, notation, f"start: {listed(starts)}"])
