"""Work on many items side by side, with the results in order."""

from __future__ import annotations

import os
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from typing import TypeVar

import psutil

_ALLOWED = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
PROCESSORS = max(min(_ALLOWED, psutil.virtual_memory().total // 2**29), 1)  # each needs memory
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
# Of the maps that a thread works for, one inside another.
_CLOSED: ContextVar[tuple[threading.Event, ...]] = ContextVar("closed", default=())
_NEEDED = ContextVar("needed", default=1)  # processors, for each program that a thread starts
_free, _queue = threading.Semaphore(PROCESSORS), threading.Lock()


def in_order(
    work: Callable[[_Item], _Result], items: Iterable[_Item], at_once: int, waiting: int = 0
) -> Generator[_Result, None, None]:
    """As `map`, with `at_once` threads. Once it is closed, no work is under way.

    It takes only as many items as it has threads, and `waiting` more. Those keep the other
    threads busy while one slow item holds up the results.
    """
    closed = threading.Event()
    workers = ThreadPoolExecutor(
        at_once, initializer=_CLOSED.set, initargs=((*_CLOSED.get(), closed),)
    )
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
    return any(closed.is_set() for closed in _CLOSED.get())


@contextmanager
def a_processor() -> Iterator[None]:
    """Each program waits for one, so no more run at once however many threads start them."""
    with _queue:  # or one that needs them all could wait for ever
        for _ in range(needed := _NEEDED.get()):
            _free.acquire()
    try:
        yield
    finally:
        _free.release(needed)


def alone(work: Callable[[_Item], _Result], item: _Item) -> _Result:
    """No other program runs beside one that this work starts."""
    context = copy_context()
    context.run(_NEEDED.set, PROCESSORS)
    return context.run(work, item)
