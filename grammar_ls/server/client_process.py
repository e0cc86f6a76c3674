"""Notices that the editor has died, though something else may still hold our input open."""

from contextlib import suppress

import psutil


class ClientProcess:
    def __init__(self) -> None:
        self._watched: list[psutil.Process] = []

    def watch(self, process_id: int | None) -> None:
        """An id that names no process here belongs to a client in another container."""
        if process_id is not None and process_id > 0:
            with suppress(psutil.Error, OverflowError):
                self._watched.append(psutil.Process(process_id))

    def is_gone(self) -> bool:
        return any(map(_has_ended, self._watched))


def _has_ended(process: psutil.Process) -> bool:
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
    except psutil.AccessDenied:
        return False
