"""Whether a document can be put to a use, with the reason if it cannot."""

from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.diagnostics import diagnose
from grammar_ls.ide.document import Document
from grammar_ls.ide.findings import Finding
from grammar_ls.rewrite.draft import Refusal
from grammar_ls.syntax.tree import Problem


def _refuse(document: Document, findings: list[Finding], advice: str = "") -> None:
    if findings:
        diagnostic = diagnose(document, findings[0])
        line = document.lines.line_of(diagnostic.span.start) + 1
        more = f" (and {len(findings) - 1:,} more)" * (len(findings) > 1)
        raise Refusal(f"line {line}: {diagnostic.message}{more}{advice}")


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


def generate_parser(document: Document) -> str:
    """Raises `Refusal` for a conflict that no comment allows, and for any left recursion."""
    from grammar_ls.codegen.generate import generate
    from grammar_ls.parsing.lexer import BadPattern

    require_grammar(document)
    conflicts = [finding for finding in document.findings if finding.code in NOT_LL1]
    advice = "; fix the grammar first, or allow the conflict by comment"
    _refuse(document, conflicts, advice)
    for recursion in document.analysis.recursions:
        name = document.source.spell(recursion.rule)
        raise Refusal(
            f"{name} is left-recursive, allowed or not, so its function would never return"
        )
    try:
        return generate(document.source, document.analysis)
    except BadPattern as error:
        raise Refusal(str(error)) from None
