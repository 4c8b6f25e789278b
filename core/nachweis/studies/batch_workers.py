"""The processes of a batch. Ctrl+C is left to their parent, and one that dies is replaced."""

from __future__ import annotations

import signal
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar

T = TypeVar("T")

# The most that Windows allows.
_MOST_PROCESSES = 61
# Beyond this, it is not the rows that are at fault.
_MOST_RESTARTS = 20


class Workers(Executor):
    """A pool that starts anew when it is given work after one of its processes has died."""

    def __init__(self, count: int) -> None:
        self._count, self._restarts = min(count, _MOST_PROCESSES), 0
        self._pool = ProcessPoolExecutor(self._count, initializer=_leave_signals_to_parent)

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        try:
            # The pool starts its processes here, and they inherit this until they are set up.
            with _interrupts_held_back():
                return self._pool.submit(fn, *args, **kwargs)
        except BrokenExecutor:
            if self._restarts == _MOST_RESTARTS:
                raise
        self._restarts += 1
        self._pool.shutdown()
        self._pool = ProcessPoolExecutor(self._count, initializer=_leave_signals_to_parent)
        return self.submit(fn, *args, **kwargs)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._pool.shutdown(wait, cancel_futures=cancel_futures)


def _leave_signals_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # A forked process has its parent's handler, and the pool could not end it.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


@contextmanager
def _interrupts_held_back() -> Iterator[None]:
    if sys.platform == "win32":
        import ctypes

        ignore = ctypes.windll.kernel32.SetConsoleCtrlHandler
        ignore(None, True)
        try:
            yield
        finally:
            ignore(None, False)
    else:
        before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)
