"""Code actions. The edit is built on resolve, or at once, or by a command, as the client allows."""

import threading
from concurrent.futures import Future
from typing import Any

from lsprotocol import types

from grammar_ls.ide.actions.action import CodeAction
from grammar_ls.ide.actions.offer import actions
from grammar_ls.server.open_file import Snapshot
from grammar_ls.server.positions import Json
from grammar_ls.server.progress import reporting
from grammar_ls.server.protocol import Later, RequestError
from grammar_ls.server.publishing import to_lsp
from grammar_ls.server.session import Features, Session
from grammar_ls.support.limits import LimitExceeded
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.tree import Span

features = Features()

APPLY = "grammar.applyAction"
_ABILITY = "textDocument.codeAction"
_KINDS = [
    "quickfix",
    "refactor.extract",
    "refactor.inline",
    "refactor.rewrite",
    "source.fixAll",
    "source.notation",
]
_MOST_RULES_BUILT_AT_ONCE = 200


@features(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions(_KINDS, resolve_provider=True))
def code_action(session: Session, params: types.CodeActionParams) -> object:
    snapshot, has = session.snapshot(params.text_document.uri), session.abilities.has
    span = snapshot.positions.span(params.range)
    shown = [snapshot.positions.span(diagnostic.range) for diagnostic in params.context.diagnostics]
    only = params.context.only and [getattr(kind, "value", kind) for kind in params.context.only]
    is_automatic = params.context.trigger_kind == types.CodeActionTriggerKind.Automatic
    place = {"uri": snapshot.uri, "revision": snapshot.revision, "spans": [span, *shown[:30]]}
    kinds = session.abilities.get(f"{_ABILITY}.codeActionLiteralSupport.codeActionKind.valueSet")
    has_literals = kinds is not None
    resolves = has(f"{_ABILITY}.resolveSupport.properties", "edit")
    is_small = len(snapshot.document.grammar.rules) <= _MOST_RULES_BUILT_AT_ONCE

    def convert(action: CodeAction) -> Json | None:
        data = place | {"title": action.title, "kind": action.kind}
        command = {"title": action.title, "command": APPLY, "arguments": [data]}
        if not has_literals and has("workspace.applyEdit"):
            return None if action.disabled else command
        result: Json = {"title": action.title, "kind": action.kind}
        if action.fixes:
            result |= {
                "diagnostics": [to_lsp(session, snapshot, action.fixes)],
                "isPreferred": action.preferred,
            }
        reason = action.disabled
        if not reason and resolves:
            return result | {"data": data}
        if not reason and not is_small and has("workspace.applyEdit"):
            return result | {"command": command}
        try:
            if not reason:
                return result | {
                    "edit": session.workspace_edit(snapshot, action.build(lambda _: None))
                }
        except (Refusal, LimitExceeded) as error:
            reason = str(error)
        if not has(f"{_ABILITY}.disabledSupport"):
            return None
        return result | {"disabled": {"reason": reason}, "isPreferred": False}

    def converted(_: object) -> list[Json]:
        found = actions(snapshot.document, span, shown, only or None, is_automatic)
        return list(filter(None, map(convert, found)))

    return Later(converted)  # Repairs are tried before they are offered, which takes a moment.


def _find(session: Session, data: Any) -> tuple[Snapshot, CodeAction]:
    """The action that `data` was made for, if the document has not changed since."""
    try:
        uri, revision, title, kind = (data[key] for key in ("uri", "revision", "title", "kind"))
        span, *shown = (Span(int(start), int(end)) for start, end in data["spans"])
        is_current = session.is_current(uri, revision)
    except (TypeError, KeyError, ValueError):
        raise RequestError(
            types.ErrorCodes.InvalidParams, "this is not one of our actions"
        ) from None
    if not is_current:
        raise _modified()
    snapshot = session.snapshot(uri)
    for action in actions(snapshot.document, span, shown, [str(kind)]):
        if action.title == title and not action.disabled:
            return snapshot, action
    raise RequestError(types.ErrorCodes.InvalidParams, "there is no such action here")


def _modified() -> RequestError:
    return RequestError(
        types.LSPErrorCodes.ContentModified, "the document has changed since this was offered"
    )


def _edit(
    session: Session, snapshot: Snapshot, action: CodeAction, cancel: threading.Event
) -> Json:
    try:
        with reporting(session, action.title, cancel) as progress:
            edits = action.build(progress)
    except (Refusal, LimitExceeded) as reason:
        # An error would reach the user as the editor's own text, with its method and its number.
        session.show(types.MessageType.Info, f"nothing was changed: {reason}.")
        edits = []
    if not session.is_current(snapshot.uri, snapshot.revision):
        raise _modified()
    return session.workspace_edit(snapshot, edits)


@features(types.CODE_ACTION_RESOLVE)
def resolve(session: Session, params: types.CodeAction) -> object:
    given = session.protocol.plain(params)
    if params.edit or params.disabled:
        return given
    snapshot, action = _find(session, params.data)
    return Later(lambda cancel: given | {"edit": _edit(session, snapshot, action, cancel)})


@features(types.WORKSPACE_EXECUTE_COMMAND)
def execute_command(session: Session, params: types.ExecuteCommandParams) -> Later:
    if params.command != APPLY or not params.arguments:
        raise RequestError(
            types.ErrorCodes.InvalidParams, f"expected the command {APPLY}, with one argument"
        )
    snapshot, action = _find(session, params.arguments[0])

    def apply(cancel: threading.Event) -> None:
        edit = _edit(session, snapshot, action, cancel)
        typed = session.protocol.typed(edit, types.WorkspaceEdit)
        reply = session.workspace_apply_edit(types.ApplyWorkspaceEditParams(typed, action.title))
        reply.add_done_callback(report_refusal)

    def report_refusal(reply: Future[types.ApplyWorkspaceEditResult]) -> None:
        if not reply.exception() and not reply.result().applied:
            reason = reply.result().failure_reason or "it gave no reason"
            session.show(types.MessageType.Warning, f"the editor did not apply the edit: {reason}")

    return Later(apply)
