"""Starts the language server with the arguments that LSP recommends."""

import sys
from typing import NamedTuple

import click

from grammar_ls.cli.output import Failure, note

PORT_FOLLOWS = 0
"""The value of a bare `--socket`, which leaves the number to `--port`."""


class ServerOptions(NamedTuple):
    stdio: bool
    pipe: str | None
    socket: int | None
    port: int | None
    node_ipc: bool
    client_process_id: int | None


def launch(options: ServerOptions) -> int:
    port = options.socket or options.port
    if options.node_ipc:
        raise click.UsageError("--node-ipc is for servers that run in Node; use --stdio.")
    if options.socket == PORT_FOLLOWS and not port:
        raise click.UsageError("--socket needs a port.")
    if [options.stdio, options.pipe is not None, port is not None].count(True) > 1:
        raise click.UsageError("Give only one of --stdio, --pipe and --socket.")
    from grammar_ls.server import channel

    try:
        if port:
            client = channel.to_port(port)
        elif options.pipe is not None:
            client = channel.to_pipe(options.pipe)
        else:
            if sys.stdin and sys.stdin.isatty() and not options.stdio:
                note(
                    "Waiting for an editor to speak LSP. For the commands, see `grammar-ls --help`."
                )
            client = channel.standard_streams()
    except OSError as error:
        where = f"port {port}" if port else options.pipe or "standard input"
        raise Failure(f"cannot reach the editor at {where}: {error.strerror or error}") from None
    from grammar_ls.server.serve import serve

    return serve(client, options.client_process_id)
