"""When the lens and the preview offer the repair of the whole file."""

from grammar_ls.ide.codes import NOT_LL1
from grammar_ls.ide.document import Document
from grammar_ls.ide.readiness import unread


def offers_repair(document: Document) -> bool:
    """The whole file was read, and it has a conflict that no comment allows."""
    has_conflict = any(finding.code in NOT_LL1 for finding in document.findings)
    return has_conflict and not unread(document) and not document.source.read_only_format
