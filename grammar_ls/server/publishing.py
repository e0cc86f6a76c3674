"""Sends a version's diagnostics at once, and again when the searches have explained them."""

from functools import partial

from lsprotocol import types

from grammar_ls.ide.codes import Diagnostic
from grammar_ls.ide.diagnostics import MAX_SHOWN, can_explain, diagnose, explain, nearest, not_shown
from grammar_ls.ide.findings import Finding
from grammar_ls.ide.unfinished import is_new_file, is_unfinished
from grammar_ls.server import manual
from grammar_ls.server.open_file import Snapshot
from grammar_ls.server.positions import Json
from grammar_ls.server.session import Session
from grammar_ls.server.settings import Settings
from grammar_ls.support.limits import checkpoint

_LEVELS = {"error": 1, "warning": 2, "information": 3, "hint": 4}
_MOST_RELATED = 2
"""Each takes a line of the hover, above the sets. The hover itself has the rest."""
_ABILITY = "textDocument.publishDiagnostics"


def to_lsp(session: Session, snapshot: Snapshot, diagnostic: Diagnostic) -> Json:
    has, positions = session.abilities.has, snapshot.positions
    lines = [diagnostic.message, *filter(None, [diagnostic.example]), *diagnostic.outlook]
    if diagnostic.help and not diagnostic.is_repairable:
        lines.append(f"help: {diagnostic.help}")
    result: Json = {
        "range": positions.range(diagnostic.span),
        "severity": _LEVELS.get(session.settings.severities[diagnostic.code], 4),
        "code": diagnostic.code,
        "source": "grammar-ls",
        "message": "\n".join(lines),
    }
    related = (diagnostic.related + diagnostic.chain)[:_MOST_RELATED]
    if related and has(f"{_ABILITY}.relatedInformation"):
        result["relatedInformation"] = [
            {"location": snapshot.location(span), "message": message} for span, message in related
        ]
    if diagnostic.code == "unreachable-rule" and has(f"{_ABILITY}.tagSupport.valueSet", 1):
        result["tags"] = [types.DiagnosticTag.Unnecessary]
    if has(f"{_ABILITY}.codeDescriptionSupport"):
        result["codeDescription"] = {"href": manual.link(diagnostic.code)}
    return result


def send(session: Session, uri: str, version: int | None, diagnostics: list[Json]) -> None:
    params = {"uri": uri, "diagnostics": diagnostics} | (
        {} if version is None else {"version": version}
    )
    session.protocol.tell(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)


def publish(session: Session, uri: str) -> None:
    snapshot, settings = session.snapshot(uri), session.settings
    document, cursor = snapshot.document, session.files[uri].cursor
    findings = document.findings
    if findings and is_new_file(document, findings[0]):
        findings = []
    if muted := {code for code, level in settings.severities.items() if level == "off"}:
        findings = [finding for finding in findings if finding.code not in muted]
    shown = nearest(findings, session.files[uri].last_edit, settings.max_diagnostics)
    diagnostics = [to_lsp(session, snapshot, diagnose(document, finding)) for finding in shown]
    for finding, diagnostic in zip(shown, diagnostics, strict=True):
        if is_unfinished(document, finding, cursor):
            diagnostic["severity"] = _LEVELS["hint"]
    if rest := len(findings) - len(shown):
        diagnostics.append(
            to_lsp(session, snapshot, not_shown(rest)) | {"severity": _LEVELS["information"]}
        )
    send(session, uri, snapshot.version, diagnostics)
    if snapshot.document.grammar.rules:
        search = partial(_explain, session, snapshot, settings, shown, diagnostics)
        session.protocol.workers.search(
            search, partial(_is_superseded, session, snapshot, settings)
        )


def _is_superseded(session: Session, snapshot: Snapshot, settings: Settings) -> bool:
    return (
        not session.is_current(snapshot.uri, snapshot.revision) or session.settings is not settings
    )


def _explain(
    session: Session,
    snapshot: Snapshot,
    settings: Settings,
    shown: list[Finding],
    first: list[Json],
) -> None:
    snapshot.document.prepare()
    diagnostics = list(first)
    for i, finding in enumerate(shown):
        if can_explain(finding):
            checkpoint()
            diagnostics[i] = to_lsp(
                session, snapshot, explain(snapshot.document, finding, i < MAX_SHOWN)
            )

    def again() -> None:
        if not _is_superseded(session, snapshot, settings):
            send(session, snapshot.uri, snapshot.version, diagnostics)

    if diagnostics != first:
        session.inbox.put(again)
