"""Reads LSP's framed messages on a thread of its own, so the server can see what is waiting."""

import json
import re
from collections.abc import Callable
from typing import BinaryIO, NamedTuple

_LENGTH = re.compile(rb"(?i)content-length:[ \t]*(\d{1,12})[ \t]*\r?\n\Z")
_CHARSET = re.compile(rb'(?i)content-type:.*;[ \t]*charset="?([\w-]+)')
_CHUNK = 1 << 20


class Garbled(NamedTuple):
    """A message that cannot be read."""

    reason: str
    id: object = None


def read_messages(stream: BinaryIO, deliver: Callable[[object], None]) -> None:
    """Until the stream ends. Anything between messages is skipped."""
    length, charset = None, "utf-8"
    while line := stream.readline(_CHUNK):
        if found := _LENGTH.search(line):
            length = int(found[1])
        elif found := _CHARSET.match(line):
            charset = found[1].decode().lower()
        elif not line.strip() and length is not None:
            chunks = []
            while length and (chunk := stream.read(min(length, _CHUNK))):
                chunks.append(chunk)
                length -= len(chunk)
            if length:
                return
            deliver(_message(b"".join(chunks), charset))
            length, charset = None, "utf-8"


def _message(content: bytes, charset: str) -> object:
    try:
        message = json.loads(content.decode("utf-8", "replace"))
    except (ValueError, RecursionError):
        message = Garbled("the message is not valid JSON")
    if charset in ("utf-8", "utf8"):
        return message
    request = message.get("id") if isinstance(message, dict) and "method" in message else None
    return Garbled(f"the charset must be utf-8, not {charset}", request)
