"""The start of a session, its documents and its settings."""

from concurrent.futures import Future
from typing import Any

from lsprotocol import types

from grammar_ls.server.publishing import send
from grammar_ls.server.session import Features, Session
from grammar_ls.server.settings import Abilities, Settings, flattened, our_part, settings_from

features = Features()


@features(types.INITIALIZE)
def initialize(session: Session, params: types.InitializeParams) -> None:
    session.abilities = Abilities(session.protocol.plain(params.capabilities))
    session.client_name = params.client_info.name if params.client_info else ""
    session.client_process.watch(params.process_id)
    session.initial_options = flattened(params.initialization_options)
    session.settings = _settings(session, None)


@features(types.INITIALIZED)
def initialized(session: Session, _: types.InitializedParams) -> None:
    if session.abilities.has("workspace.didChangeConfiguration.dynamicRegistration"):
        changes = types.Registration("settings", types.WORKSPACE_DID_CHANGE_CONFIGURATION)
        session.client_register_capability(types.RegistrationParams([changes]))
    _pull_settings(session)
    session.protocol.warm_up()


@features(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
def did_change_configuration(session: Session, params: types.DidChangeConfigurationParams) -> None:
    if ours := our_part(params.settings):
        _configure(session, ours)
    else:
        _pull_settings(session, changed=not params.settings)


def _pull_settings(session: Session, changed: bool = False) -> None:
    """After a change that may be ours, an empty answer means that every setting was taken away."""

    def received(reply: Future[Any]) -> None:
        values = None if reply.exception() else reply.result()
        if isinstance(values, list) and values and (values[0] or changed):
            _configure(session, values[0])

    if session.abilities.has("workspace.configuration"):
        params = types.ConfigurationParams([types.ConfigurationItem(section="grammar")])
        session.workspace_configuration(params).add_done_callback(received)


def _configure(session: Session, values: object) -> None:
    old, new = session.settings, _settings(session, values)
    if new == old:
        return
    session.settings, has = new, session.abilities.has
    session.stale.update(dict.fromkeys(session.files))
    if new.inlay_hints != old.inlay_hints and has("workspace.inlayHint.refreshSupport"):
        session.workspace_inlay_hint_refresh(None)
    if new.code_lens != old.code_lens and has("workspace.codeLens.refreshSupport"):
        session.workspace_code_lens_refresh(None)


def _settings(session: Session, values: object) -> Settings:
    settings, complaints = settings_from(session.initial_options | flattened(values))
    for complaint in complaints:
        if complaint not in session.complaints:
            session.show(types.MessageType.Warning, complaint)
    session.complaints = complaints
    return settings


@features(types.TEXT_DOCUMENT_DID_OPEN)
def did_open(session: Session, params: types.DidOpenTextDocumentParams) -> None:
    item = params.text_document
    session.files[item.uri] = session.new_file(item.uri, item.version, item.text)
    session.stale[item.uri] = None


@features(types.TEXT_DOCUMENT_DID_CHANGE)
def did_change(session: Session, params: types.DidChangeTextDocumentParams) -> None:
    if file := session.files.get(params.text_document.uri):
        file.change(params.text_document.version, params.content_changes)
        session.stale[file.uri] = None


@features(types.TEXT_DOCUMENT_DID_CLOSE)
def did_close(session: Session, params: types.DidCloseTextDocumentParams) -> None:
    if file := session.files.pop(params.text_document.uri, None):
        session.stale.pop(file.uri, None)
        send(session, file.uri, None, [])


@features(types.WINDOW_WORK_DONE_PROGRESS_CANCEL)
def cancel_progress(session: Session, params: types.WorkDoneProgressCancelParams) -> None:
    if cancel := session.cancellable.get(params.token):
        cancel.set()
