"""Work on many items side by side, with the results in order."""

from __future__ import annotations

import os
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextvars import ContextVar
from typing import TypeVar

PROCESSORS = os.cpu_count() or 1
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_CLOSED: ContextVar[threading.Event] = ContextVar("closed")  # of the map that a thread works for


def in_order(
    work: Callable[[_Item], _Result], items: Iterable[_Item], at_once: int, waiting: int = 0
) -> Generator[_Result, None, None]:
    """As `map`, with `at_once` threads. Once it is closed, no work is under way.

    It takes only as many items as it has threads, and `waiting` more. Those keep the other
    threads busy while one slow item holds up the results.
    """
    closed = threading.Event()
    workers = ThreadPoolExecutor(at_once, initializer=_CLOSED.set, initargs=(closed,))
    started: deque[Future[_Result]] = deque()
    try:
        for item in items:
            started.append(workers.submit(work, item))
            while started and (len(started) == at_once + waiting or started[0].done()):
                yield started.popleft().result()
        while started:
            yield started.popleft().result()
    finally:
        closed.set()
        workers.shutdown(cancel_futures=True)


def is_cancelled() -> bool:
    """Whether this thread works for a map that is closed, so that nobody will read its result."""
    closed = _CLOSED.get(None)
    return closed is not None and closed.is_set()
