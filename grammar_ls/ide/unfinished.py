"""What is not wrong yet, only unfinished: a new file, and the rule that is being typed."""

from grammar_ls.ide.document import Document
from grammar_ls.ide.findings import Finding
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.tree import Problem

_AUTO_CLOSED = " \t)]}>'\"`"
"""What an editor may have put after the cursor by itself."""


def is_new_file(document: Document, finding: Finding) -> bool:
    """Whether the finding only says that there is no rule, in a file of blanks and comments."""
    return _lacks_rules(finding) and len(document.findings) == 1 and not document.tree.rules


def is_unfinished(document: Document, finding: Finding, cursor: int | None) -> bool:
    """Whether typing on at `cursor`, the end of the last edit, may well cure this error."""
    if _lacks_rules(finding):
        return True
    if finding.code != "syntax-error" or cursor is None:
        return False
    text, tree = document.text, document.tree
    if text[cursor : p.line_end(text, cursor)].strip(_AUTO_CLOSED):
        return False
    if finding.rule is None:
        return p.line_start(text, cursor) <= finding.offset <= cursor
    is_same_block = tree.index_at(finding.offset) == tree.index_at(cursor - 1)
    return is_same_block and finding.offset <= cursor


def _lacks_rules(finding: Finding) -> bool:
    return isinstance(finding.cause, Problem) and finding.cause.kind in ("no-rules", "only-lexical")
