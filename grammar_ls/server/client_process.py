"""Notices that the editor has died, though something else may still hold our input open."""

import os
import sys

_LARGEST_ID = 2**31 - 1


class ClientProcess:
    def __init__(self) -> None:
        self._watched: set[int] = set()

    def watch(self, process_id: int | None) -> None:
        """An id that names no process here belongs to a client in another container."""
        if process_id is not None and 0 < process_id <= _LARGEST_ID and _exists(process_id):
            self._watched.add(process_id)

    def is_gone(self) -> bool:
        return not all(map(_exists, self._watched))


def _exists(process_id: int) -> bool:
    if sys.platform == "win32":  # There, `kill` would end it.
        import psutil

        return psutil.pid_exists(process_id)
    try:
        os.kill(process_id, 0)
    except ProcessLookupError:
        return False
    except PermissionError:
        pass
    return True
