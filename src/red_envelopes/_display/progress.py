"""A progress bar that shows only on a terminal, and leaves no trace."""

from __future__ import annotations

import sys
import threading
from collections.abc import Iterable

from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

from .._terminal_text import printable
from .terminal import Line, Terminal, line_width, wrapped


class ProgressBar:
    """It shows from a call of `progress` until something is said, or the block ends."""

    def __init__(self) -> None:
        self._console = Terminal(stderr=True)
        self._console.width -= 3  # or the ^C of Ctrl-C wraps, and the wrong line is erased
        self._bar: Progress | None = None
        self._lock = threading.Lock()  # a source of a class reports from its own thread

    def __enter__(self) -> ProgressBar:
        return self

    def __exit__(self, *_: object) -> None:
        self._hide()

    def progress(self, doing: str, done: int, total: int) -> None:
        if not self._console.is_terminal:  # in older rich, even a disabled bar prints a line
            return
        with self._lock:
            self._update(doing, done, total)

    def _update(self, doing: str, done: int, total: int) -> None:
        if self._bar is None:
            text = TextColumn("{task.description}", markup=False)
            columns = BarColumn(), MofNCompleteColumn(), text
            self._bar = Progress(
                *columns, console=self._console, transient=True, redirect_stdout=False
            )
            self._bar.add_task(printable(doing), completed=done, total=total)
            self._bar.start()
        (task,) = self._bar.task_ids
        self._bar.update(task, description=printable(doing), completed=done, total=total)

    def show(self, lines: Iterable[Line]) -> None:
        """On a terminal, sentences are wrapped. Code, commands and tables stay as they are."""
        width = line_width(piped=sys.maxsize)
        with self._lock:
            self._hide()
            Terminal().show(
                (part, style)
                for text, style in lines
                for part in ([text] if text.startswith((" ", "- ", "+ ")) else wrapped(text, width))
            )

    def _hide(self) -> None:
        if self._bar is not None:
            self._bar.stop()
            self._bar = None
