"""The ways to reach a client. With a socket or a pipe, the client listens and we connect."""

import os
import socket
import sys
from typing import BinaryIO


class Channel:
    def __init__(self, incoming: BinaryIO, outgoing: BinaryIO) -> None:
        self.incoming, self._outgoing = incoming, outgoing

    def write(self, data: bytes) -> None:
        try:
            self._outgoing.write(data)
            self._outgoing.flush()
        except OSError as error:
            # A reset socket and a closed Windows pipe each have an error of their own, which
            # pygls would try to report to the client that has gone.
            raise BrokenPipeError(*error.args) from error

    def close(self) -> None:
        self._outgoing.close()


def standard_streams() -> Channel:
    channel = Channel(os.fdopen(0, "rb", closefd=False), os.fdopen(os.dup(1), "wb"))
    # From here on, a stray `print` goes to standard error and cannot garble the protocol.
    os.dup2(2, 1)
    return channel


def to_port(port: int) -> Channel:
    connection = socket.create_connection(("127.0.0.1", port))
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
    return _over(connection)


def to_pipe(name: str) -> Channel:
    if sys.platform == "win32":  # There, a read that waits on a named pipe holds up every write.
        raise OSError("named pipes are not served on Windows; use --stdio or --socket")
    connection = socket.socket(socket.AF_UNIX)
    connection.connect(name)
    return _over(connection)


def _over(connection: socket.socket) -> Channel:
    return Channel(connection.makefile("rb"), connection.makefile("wb"))
