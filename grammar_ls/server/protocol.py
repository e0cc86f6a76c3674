"""pygls's protocol, held to the specification: every request gets exactly one reply."""

import logging
import threading
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeGuard, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.protocol import LanguageServerProtocol, lsp_method

from grammar_ls.server.positions import Json
from grammar_ls.server.transport import Garbled
from grammar_ls.server.workers import Cancelled, Workers
from grammar_ls.support.limits import LimitExceeded, checkpoint
from grammar_ls.support.refusal import Refusal

logger = logging.getLogger(__name__)
T = TypeVar("T")
Codes, LspCodes = types.ErrorCodes, types.LSPErrorCodes


class RequestError(Exception):
    def __init__(self, code: int, message: str) -> None:
        super().__init__(message)
        self.code = code


@dataclass(frozen=True)
class Later:
    """What a handler returns to have the rest of its work done off the message loop.

    `work` gets the event that cancels the request.
    """

    work: Callable[[threading.Event], object]


def _is_id(value: object) -> TypeGuard[int | str]:
    return isinstance(value, int | str) and not isinstance(value, bool)


class Protocol(LanguageServerProtocol):
    """pygls drops a request that it cannot structure, or that comes after `shutdown`, in silence,
    and keeps a future for each change of a document. So messages are dispatched from here."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.workers = Workers()
        self.exit_status: int | None = None
        self._cancels: dict[int | str, threading.Event] = {}
        self._is_initialized = False

    @lsp_method(types.EXIT)
    def lsp_exit(self, *_: object) -> None:  # type: ignore[override]
        self.exit_status = 0 if self._shutdown else 1

    @property
    def is_shut_down(self) -> bool:
        return self._shutdown

    def add_feature(self, method: str, options: object, handler: Callable[[Any], object]) -> None:
        self.fm.feature(method, options)(lambda params: handler(params))

    def plain(self, value: object) -> Json:
        """One of lsprotocol's objects as plain data."""
        data: Json = self._converter.unstructure(value)
        return data

    def typed(self, data: Json, kind: type[T]) -> T:
        return self._converter.structure(data, kind)

    def note_arrival(self, message: object) -> None:
        """Runs on the reading thread, so that a cancellation overtakes what is queued."""
        if isinstance(message, dict) and "method" in message:
            params = message.get("params")
            if _is_id(message.get("id")):
                self._cancels[message["id"]] = threading.Event()
            elif message["method"] == types.CANCEL_REQUEST and isinstance(params, dict):
                target = params.get("id")
                if isinstance(target, int | str) and (event := self._cancels.get(target)):
                    event.set()

    def receive(self, message: object) -> None:
        if isinstance(message, Garbled):
            self._fail(message.id if _is_id(message.id) else None, Codes.ParseError, message.reason)
        elif not isinstance(message, dict):
            self._fail(None, Codes.InvalidRequest, "a message must be a JSON object")
        elif "method" not in message and ("result" in message or "error" in message):
            self._on_response(message)
        elif not isinstance(message.get("method"), str) or not _is_id(message.get("id", 0)):
            known = message.get("id") if _is_id(message.get("id")) else None
            self._fail(
                known, Codes.InvalidRequest, "a request needs a method's name and a valid id"
            )
        elif "id" in message:
            cancel = self._cancels.setdefault(message["id"], threading.Event())
            self._reply(message["id"], cancel, partial(self._on_request, message, cancel))
        else:
            self._on_notification(message)

    def tell(self, method: str, params: Json) -> None:
        """Send a notification whose parameters are plain data already."""
        self._send_data({"jsonrpc": "2.0", "method": method, "params": params})

    def _on_response(self, message: Json) -> None:
        if _is_id(message.get("id")) and (future := self._request_futures.get(message["id"])):
            if "error" in message:
                future.set_exception(JsonRpcException(str(message["error"]), Codes.InternalError))
            else:
                future.set_result(message["result"])

    def _on_notification(self, message: Json) -> None:
        method = message["method"]
        if method == types.EXIT:
            self.lsp_exit()
        elif self._is_initialized and not self._shutdown and method in self.fm.features:
            try:
                self.fm.features[method](self._params(message))
            except Exception as error:
                logger.exception("%s failed", method)
                self.tell(
                    types.WINDOW_LOG_MESSAGE, {"type": 1, "message": f"{method} failed: {error}"}
                )

    def _on_request(self, message: Json, cancel: threading.Event) -> object:
        method = message["method"]
        if self._shutdown or (self._is_initialized and method == types.INITIALIZE):
            raise RequestError(Codes.InvalidRequest, f"{method} is not valid at this point")
        if method == types.INITIALIZE:
            return self._initialize(self._params(message))
        if not self._is_initialized:
            raise RequestError(Codes.ServerNotInitialized, "the first request must be initialize")
        if method == types.SHUTDOWN:
            self._shutdown = True
            return None
        if cancel.is_set():
            raise Cancelled
        if method not in self.fm.features or self._is_notification(method):
            raise RequestError(Codes.MethodNotFound, f"there is no request {method}")
        return self.fm.features[method](self._params(message))

    def _is_notification(self, method: str) -> bool:
        return method in types.METHOD_TO_TYPES and self.get_result_type(method) is None

    def _initialize(self, params: types.InitializeParams) -> object:
        """pygls negotiates the encoding, and derives the capabilities from the features."""
        steps = self.lsp_initialize(params)
        try:
            while True:
                handler, arguments, _ = next(steps)
                handler(*arguments)
        except StopIteration as done:
            self._is_initialized = True
            done.value.capabilities.workspace = None  # pygls offers folders, which we do not use.
            # The options are valid only for a client that takes code action literals.
            actions = getattr(params.capabilities.text_document, "code_action", None)
            if not (actions and actions.code_action_literal_support):
                done.value.capabilities.code_action_provider = True
            return done.value

    def _params(self, message: Json) -> Any:
        method = message["method"]
        kind: Any = types.METHOD_TO_TYPES[method][2] if method in types.METHOD_TO_TYPES else None
        params = {} if message.get("params") is None else message["params"]
        try:
            if not isinstance(params, dict):
                raise TypeError("they must be an object")
            return self.typed(params, kind) if kind else params
        except Exception as error:
            from cattrs import transform_error

            reason = "; ".join(transform_error(error, "params")[:3])
            raise RequestError(
                Codes.InvalidParams, f"invalid parameters for {method}: {reason}"
            ) from None

    def warm_up(self) -> None:
        """Compile the converters now, or the first request of each kind would wait for its own."""
        for method in self.fm.features:
            if method in types.METHOD_TO_TYPES and (kind := types.METHOD_TO_TYPES[method][2]):
                self._converter.get_structure_hook(kind)

    def _reply(
        self, request: int | str, cancel: threading.Event, work: Callable[[], object]
    ) -> None:
        try:
            result = work()
        except RequestError as error:
            self._fail(request, error.code, str(error))
        except (Refusal, LimitExceeded) as error:
            self._fail(request, LspCodes.RequestFailed, str(error))
        except Cancelled:
            self._fail(request, LspCodes.RequestCancelled, "the request was cancelled")
        except Exception as error:
            logger.exception("request %r failed", request)
            self._fail(request, Codes.InternalError, f"internal error: {error!r}")
        else:
            if isinstance(result, Later):
                rest = partial(self._reply, request, cancel, partial(_finish, result, cancel))
                self.workers.answer(rest, cancel.is_set)
            else:
                self._respond(request, {"result": result})

    def _fail(self, request: int | str | None, code: int, text: str) -> None:
        self._respond(request, {"error": {"code": int(code), "message": text}})

    def _respond(self, request: int | str | None, outcome: Json) -> None:
        if request is not None:
            self._cancels.pop(request, None)
        self._send_data({"jsonrpc": "2.0", "id": request, **outcome})


def _finish(later: Later, cancel: threading.Event) -> object:
    checkpoint()
    return later.work(cancel)
