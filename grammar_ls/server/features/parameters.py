"""What the `grammar/*` requests share: checked parameters, and an answer from a thread."""

from collections.abc import Callable
from typing import Any, TypeVar

from lsprotocol import types

from grammar_ls.ide.document import Document
from grammar_ls.ide.readiness import require_grammar
from grammar_ls.server.open_file import Snapshot
from grammar_ls.server.positions import Json
from grammar_ls.server.protocol import Later, RequestError
from grammar_ls.server.session import Session

T = TypeVar("T")


def field(params: Json, key: str, kind: type[T], default: T | None = None, among: Any = None) -> T:
    value = default if params.get(key) is None else params[key]
    if not isinstance(value, kind) or (among is not None and value not in among):
        expected = (
            f"one of {', '.join(map(str, among))}" if among else f"of the type {kind.__name__}"
        )
        raise RequestError(types.ErrorCodes.InvalidParams, f"`{key}` must be {expected}")
    return value


def snapshot_of(session: Session, params: Json) -> Snapshot:
    return session.snapshot(field(field(params, "textDocument", dict), "uri", str))


def later(snapshot: Snapshot, work: Callable[[Document], Json]) -> Later:
    require_grammar(snapshot.document)
    return Later(lambda _: {"version": snapshot.version} | work(snapshot.document))
