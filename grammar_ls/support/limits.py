"""The stated limits, and the step budgets that keep searches the same on every machine."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

MAX_FILE_BYTES = 16 * 1024 * 1024
MAX_NESTING = 200
MAX_REPEAT_COUNT = 1000
"""The largest `n` in ISO EBNF's `n * x`."""
MAX_WILDCARD_TERMINALS = 500_000
"""How many terminals all the wildcards of a tool's file may stand for together."""
MAX_EXAMPLE_TOKENS = 500
"""The longest sentence that is shown as a witness or an example."""


class LimitExceeded(Exception):
    """The work would pass a stated limit. The message names the limit."""


_checkpoint: ContextVar[Callable[[], None] | None] = ContextVar("checkpoint", default=None)


@contextmanager
def interruptible(callback: Callable[[], None]) -> Iterator[None]:
    """Have long work in this block call `callback` often. It may wait, or raise to cancel."""
    token = _checkpoint.set(callback)
    try:
        yield
    finally:
        _checkpoint.reset(token)


def checkpoint() -> None:
    """Give whoever started this work the chance to pause or cancel it."""
    if callback := _checkpoint.get():
        callback()


class Budget:
    """A number of steps that a piece of work may take."""

    _STEPS_BETWEEN_CHECKPOINTS = 64

    def __init__(self, steps: int, refusal: str = "the search reached its bound") -> None:
        self.left = steps
        self._refusal = refusal
        self._next_checkpoint = steps

    def spend(self, steps: int = 1) -> None:
        """Count `steps`; raise `LimitExceeded` when there are none left."""
        self.left -= steps
        if self.left < self._next_checkpoint:
            if self.left < 0:
                raise LimitExceeded(self._refusal)
            self._next_checkpoint = max(0, self.left - self._STEPS_BETWEEN_CHECKPOINTS)
            checkpoint()
