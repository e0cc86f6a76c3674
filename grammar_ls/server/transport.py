"""Reads LSP's framed messages on a thread of its own, so the server can see what is waiting."""

import json
import re
from collections.abc import Callable
from typing import BinaryIO

_LENGTH = re.compile(rb"(?i)content-length:[ \t]*(\d{1,12})[ \t]*\r?\n\Z")
_CHUNK = 1 << 20


class Garbled:
    """A message that is not JSON."""


def read_messages(stream: BinaryIO, deliver: Callable[[object], None]) -> None:
    """Until the stream ends. Anything between messages is skipped."""
    length = None
    while line := stream.readline(_CHUNK):
        if found := _LENGTH.search(line):
            length = int(found[1])
        elif not line.strip() and length is not None:
            chunks = []
            while length and (chunk := stream.read(min(length, _CHUNK))):
                chunks.append(chunk)
                length -= len(chunk)
            if length:
                return
            length = None
            try:
                message = json.loads(b"".join(chunks).decode("utf-8", "replace"))
            except (ValueError, RecursionError):
                message = Garbled()
            deliver(message)
