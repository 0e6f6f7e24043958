"""A progress bar that shows only on a terminal, and leaves no trace."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

from .._wording import printable
from .terminal import Terminal


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """Yields a function of what is happening, the steps done, and how many there are."""
    console = Terminal(stderr=True)
    if not console.is_terminal:  # in older versions of rich, even a disabled bar prints a line
        yield lambda *_: None
        return
    columns = BarColumn(), MofNCompleteColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("")
        yield lambda doing, done, total: bar.update(
            task, description=printable(doing), completed=done, total=total
        )
