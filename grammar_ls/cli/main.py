"""The `grammar-ls` command: its subcommands, and how it ends."""

import gc
import os
import sys
from contextlib import suppress
from importlib import import_module
from typing import Any, NoReturn

import click

from grammar_ls.cli.launch import PORT_FOLLOWS, ServerOptions, launch
from grammar_ls.cli.output import Failure, complain, prepare_streams
from grammar_ls.support.limits import LimitExceeded
from grammar_ls.support.refusal import Refusal
from grammar_ls.version import VERSION

_INTERRUPTED, _CLOSED_PIPE, _INTERNAL_ERROR = 130, 141, 70
_LAST_PORT = 65535

COMMANDS = {
    "analyze": ("inspect", "analyze"),
    "automaton": ("lr", "automaton"),
    "check": ("check", "check"),
    "classify": ("lr", "classify"),
    "compare": ("compare", "compare"),
    "convert": ("convert", "convert"),
    "diagram": ("export", "diagram"),
    "explain": ("check", "explain"),
    "fix": ("repair", "fix"),
    "format": ("repair", "format_"),
    "generate": ("generate", "generate"),
    "parse": ("run_grammar", "parse"),
    "report": ("export", "report"),
    "sample": ("run_grammar", "sample"),
    "table": ("inspect", "table"),
    "why": ("inspect", "why"),
}
"""The module and the function of each."""


class _Commands(click.Group):
    """Imports only the command that is run, since starting takes most of a small job's time."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            # click suggests a similar name from among the commands that have been added.
            self.commands = {name: _command(name) for name in COMMANDS}
            return None
        return _command(cmd_name)


def _command(name: str) -> click.Command:
    module, function = COMMANDS[name]
    command: click.Command = getattr(import_module(f"grammar_ls.cli.{module}"), function)
    return command


@click.group(
    cls=_Commands,
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.option("--stdio", is_flag=True, help="Serve LSP on standard input and output (the default).")
@click.option("--pipe", metavar="NAME", help="Serve the editor that listens on this socket file.")
@click.option(
    "--socket",
    type=click.IntRange(PORT_FOLLOWS, _LAST_PORT),
    is_flag=False,
    flag_value=PORT_FOLLOWS,
    metavar="PORT",
    help="Serve the editor that listens on this local port.",
)
@click.option("--port", type=click.IntRange(1, _LAST_PORT), hidden=True)
@click.option("--node-ipc", is_flag=True, hidden=True)
@click.option(
    "--clientProcessId",
    "client_process_id",
    type=int,
    metavar="PID",
    help="Stop serving when this process ends.",
)
@click.version_option(VERSION, prog_name="grammar-ls", message="%(prog)s %(version)s")
@click.pass_context
def main(context: click.Context, /, **options: Any) -> int:
    """Find, explain and repair LL(1) conflicts in context-free grammars.

    With no command, this is a language server for an editor. As a file, `-` is standard input.

    Exit status: 0 fine; 1 the grammar or the input falls short; 2 bad usage or an unreadable file.
    """
    if context.invoked_subcommand is not None:
        return 0
    return launch(ServerOptions(**options))


def _status() -> int:
    try:
        with main.make_context("grammar-ls", sys.argv[1:]) as context:
            return int(main.invoke(context) or 0)
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.UsageError as error:
        command = error.ctx.command_path if error.ctx else "grammar-ls"
        complain(f"{error.format_message()} See `{command} --help`.")
        return 2
    except Failure as error:
        complain(error)
        return error.status
    except (Refusal, LimitExceeded) as error:
        complain(error)
    except MemoryError:
        complain("there is not enough memory for this")
    return 1


def run() -> NoReturn:
    # Trees and sets hold no cycles, so the collector would only walk them again and again.
    gc.set_threshold(200_000, 20, 20)
    # Only the nesting of groups, which is limited, takes frames: a few for each level.
    sys.setrecursionlimit(5000)
    prepare_streams()
    try:
        status = _status()
        sys.stdout.flush()
    except KeyboardInterrupt:
        status = _INTERRUPTED
    except BrokenPipeError:
        status = _CLOSED_PIPE
    except OSError as error:
        status = 2
        with suppress(OSError):
            print(f"grammar-ls: cannot write the output: {error.strerror}", file=sys.stderr)
    except Exception as error:
        if os.environ.get("GRAMMAR_LS_DEBUG"):
            raise
        status = _INTERNAL_ERROR
        complain(f"internal error: {error!r}; set GRAMMAR_LS_DEBUG=1 for the details")
    with suppress(OSError):
        sys.stderr.flush()
    # A normal exit would flush a closed pipe again, and free a large grammar object by object.
    os._exit(status)
