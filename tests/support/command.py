"""The installed command, as a user's shell would start it."""

import os
import subprocess
import sys
from pathlib import Path

BIN = Path(sys.executable).parent
COMMAND = str(BIN / "grammar-ls")


def run(*arguments, stdin=b"", env=None, **options):
    """`out` and `err` are text, and `stdout` is bytes. No run may end in a traceback."""
    done = subprocess.run(
        [COMMAND, *map(str, arguments)],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "utf-8"} | (env or {}),
        timeout=300,
        **options,
    )
    done.out, done.err = (data.decode(errors="replace") for data in (done.stdout, done.stderr))
    assert "Traceback" not in done.err and "internal error" not in done.err, done.err
    return done
