"""Work on many items side by side, with the results in order."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

PROCESSORS = os.cpu_count() or 1
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


def in_order(
    work: Callable[[_Item], _Result], items: Iterable[_Item], at_once: int, waiting: int = 0
) -> Generator[_Result, None, None]:
    """As `map`, with `at_once` threads. Once it is closed, no work is under way.

    It takes only as many items as it has threads, and `waiting` more. Those keep the other
    threads busy while one slow item holds up the results.
    """
    workers = ThreadPoolExecutor(at_once)
    started: deque[Future[_Result]] = deque()
    try:
        for item in items:
            started.append(workers.submit(work, item))
            while started and (len(started) == at_once + waiting or started[0].done()):
                yield started.popleft().result()
        while started:
            yield started.popleft().result()
    finally:
        workers.shutdown(cancel_futures=True)
