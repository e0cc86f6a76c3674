"""Work that runs beside the message loop, and gives way to it."""

import logging
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from grammar_ls.support.limits import checkpoint, interruptible

_LONGEST_PAUSE = 0.5
_PAUSE_BEFORE_SEARCHING = 0.05
logger = logging.getLogger(__name__)


class Cancelled(Exception):
    """Nobody wants the result any more."""


class Workers:
    """Threads share one interpreter, so each pauses at its checkpoints while the loop is busy."""

    def __init__(self) -> None:
        self.idle = threading.Event()
        """Set while the loop waits for a message."""
        self._requests = ThreadPoolExecutor(3, "request")
        self._searches = ThreadPoolExecutor(1, "search")

    def answer(self, work: Callable[[], None], is_cancelled: Callable[[], bool]) -> None:
        """Run a long request. `work` sees `Cancelled`, as it owes the client a reply."""
        self._requests.submit(self._run, work, is_cancelled)

    def search(self, work: Callable[[], None], is_cancelled: Callable[[], bool]) -> None:
        """Run a search once the client has paused, so that quick typing starts none at all."""
        due = time.monotonic() + _PAUSE_BEFORE_SEARCHING

        def after_a_pause() -> None:
            time.sleep(max(0, due - time.monotonic()))
            checkpoint()
            work()

        self._searches.submit(self._run, after_a_pause, is_cancelled)

    def _run(self, work: Callable[[], None], is_cancelled: Callable[[], bool]) -> None:
        def give_way() -> None:
            if not self.idle.is_set() and not is_cancelled():
                self.idle.wait(_LONGEST_PAUSE)
            if is_cancelled():
                raise Cancelled

        try:
            with interruptible(give_way):
                work()
        except Cancelled:
            pass
        except Exception:
            logger.exception("background work failed")
