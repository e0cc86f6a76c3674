"""Shows the progress of a request that takes a while, and lets the user cancel it."""

import threading
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from lsprotocol import types

from grammar_ls.server.session import Session

_QUIET_SECONDS = 0.3
_SECONDS_BETWEEN_REPORTS = 0.2


@contextmanager
def reporting(
    session: Session, title: str, cancel: threading.Event, token: int | str | None = None
) -> Iterator[Callable[[str], None]]:
    """With no `token` from the client, one is asked for once the work has run for a moment."""
    granted, asked, begun = threading.Event(), token is not None, False
    name = str(uuid.uuid4()) if token is None else token
    due = time.monotonic() + (0 if asked else _QUIET_SECONDS)
    if asked:
        granted.set()

    def send(**value: object) -> None:
        session.protocol.tell(types.PROGRESS, {"token": name, "value": value})

    def report(message: str) -> None:
        nonlocal asked, begun, due
        if time.monotonic() < due:
            return
        if not asked and session.abilities.has("window.workDoneProgress"):
            asked = True
            reply = session.window_work_done_progress_create(
                types.WorkDoneProgressCreateParams(name)
            )
            reply.add_done_callback(lambda done: None if done.exception() else granted.set())
            granted.wait(_SECONDS_BETWEEN_REPORTS)
        if granted.is_set():
            if begun:
                send(kind="report", message=message, cancellable=True)
            else:
                send(kind="begin", title=title, message=message, cancellable=True)
            begun, due = True, time.monotonic() + _SECONDS_BETWEEN_REPORTS

    session.cancellable[name] = cancel
    try:
        yield report
    finally:
        session.cancellable.pop(name, None)
        if begun:
            send(kind="end")
