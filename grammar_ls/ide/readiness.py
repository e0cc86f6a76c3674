"""Whether a document can be put to a use, with the reason if it cannot."""

from grammar_ls.ide.diagnostics import diagnose
from grammar_ls.ide.document import Document
from grammar_ls.ide.findings import Finding
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.tree import Problem


def _refuse(document: Document, findings: list[Finding]) -> None:
    if findings:
        diagnostic = diagnose(document, findings[0])
        line = document.lines.line_of(diagnostic.span.start) + 1
        more = f" (and {len(findings) - 1:,} more)" if len(findings) > 1 else ""
        raise Refusal(f"line {line}: {diagnostic.message}{more}")


def unread(document: Document) -> list[Finding]:
    """The findings that say that some of the file could not be read."""
    return [
        finding
        for finding in document.findings
        if finding.code in ("syntax-error", "foreign-format")
        or (finding.code == "limit-exceeded" and isinstance(finding.cause, Problem))
    ]


def require_grammar(document: Document) -> None:
    """Raises `Refusal` unless the whole file was read. Results for a part of it would mislead."""
    _refuse(document, unread(document))
