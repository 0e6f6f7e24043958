"""The time that the search has left, and the progress line that shows it."""

from __future__ import annotations

import time

from ..._cases.case import Progress


class Countdown:
    def __init__(self, seconds: float, progress: Progress) -> None:
        self._progress = progress
        self._start = time.monotonic()
        self._end = self._start + seconds

    @property
    def has_run_out(self) -> bool:
        return time.monotonic() >= self._end

    def shorten_to(self, seconds_left: float) -> None:
        self._end = min(self._end, time.monotonic() + seconds_left)

    def show(self, doing: str) -> None:
        total = round(self._end - self._start)
        spent = min(round(time.monotonic() - self._start), total)
        self._progress(f"({total - spent} s left) {doing}", spent, total)

    def show_case(self, _: str, done: int, total: int) -> None:
        self.show(f"checking an edit on case {done + 1} of {total}")
