"""The message loop. Diagnostics go out whenever no message is waiting, so a burst of changes is
analysed once, with no delay to tune."""

import gc
import logging
import sys
import threading
from contextlib import suppress
from functools import partial
from queue import Empty

from lsprotocol import types

from grammar_ls.server.channel import Channel
from grammar_ls.server.features import (
    actions,
    editing,
    grammar,
    lifecycle,
    lr,
    navigation,
    preview,
    reading,
)
from grammar_ls.server.publishing import publish, send
from grammar_ls.server.session import Session
from grammar_ls.server.transport import read_messages

logger = logging.getLogger(__name__)

_END_OF_INPUT = object()
_SECONDS_BETWEEN_CLIENT_CHECKS = 2.0


def create_session() -> Session:
    session = Session()
    for module in lifecycle, reading, navigation, editing, actions, grammar, lr, preview:
        for method, options, handler in module.features:
            session.protocol.add_feature(method, options, partial(handler, session))
    session.protocol.fm.commands[actions.APPLY] = actions.execute_command
    return session


def serve(channel: Channel, client_process_id: int | None = None) -> int:
    """Serve until the client exits or goes away."""
    logging.basicConfig(stream=sys.stderr, level=logging.WARNING, format="grammar-ls: %(message)s")
    session = create_session()
    session.protocol.set_writer(channel)
    session.client_process.watch(client_process_id)
    # A worker between two checkpoints holds the interpreter for no longer than this.
    sys.setswitchinterval(0.001)
    gc.freeze()
    threading.Thread(target=_listen, args=(session, channel), daemon=True).start()
    with suppress(BrokenPipeError):
        _loop(session)
    return 1 if session.protocol.exit_status is None else session.protocol.exit_status


def _listen(session: Session, channel: Channel) -> None:
    def deliver(message: object) -> None:
        session.protocol.workers.idle.clear()
        session.protocol.note_arrival(message)
        session.inbox.put(message)

    try:
        read_messages(channel.incoming, deliver)
    except OSError as error:
        logger.error("cannot read from the client: %s", error)
    finally:
        session.inbox.put(_END_OF_INPUT)


def _loop(session: Session) -> None:
    protocol, idle = session.protocol, session.protocol.workers.idle
    while protocol.exit_status is None:
        if session.inbox.empty():
            if session.stale and not protocol.is_shut_down:
                _publish_one(session)
                continue
            idle.set()
        try:
            message = session.inbox.get(timeout=_SECONDS_BETWEEN_CLIENT_CHECKS)
        except Empty:
            if session.client_process.is_gone():
                return
            continue
        idle.clear()
        if message is _END_OF_INPUT:
            protocol.lsp_exit()
        elif callable(message):
            message()
        else:
            protocol.receive(message)


def _publish_one(session: Session) -> None:
    uri, _ = session.stale.popitem()
    try:
        publish(session, uri)
    except BrokenPipeError:
        raise
    except Exception as error:
        logger.exception("the analysis of %s failed", uri)
        send(session, uri, session.files[uri].version, [])
        session.show(types.MessageType.Error, f"the analysis failed with {error!r}; see the log")
