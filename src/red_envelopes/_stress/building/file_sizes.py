"""Keep a build from filling the disk. An array with initial values is written out whole."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from ..running.conditions import shared_folders
from ..running.machine import patiently
from ..running.runner import Limits

_LARGEST = 512 * 2**20


def oversized_files(folder: Path, limits: Limits) -> Iterator[Path]:
    """A compiler writes in its own folder, and in the temporary one that all builds share."""
    for each in folder, *shared_folders:
        for file in each.iterdir():
            with suppress(OSError):  # the compiler may have removed it
                if file.stat().st_size > _largest(limits):
                    yield file


def cleared_up(folder: Path, limits: Limits) -> str:
    """After a build was stopped, or the next one would be too. Gives the error to show."""
    for file in oversized_files(folder, limits):
        patiently(partial(file.unlink, missing_ok=True))
    return f"error: the build wrote a file of over {_largest(limits) // 2**20} MB"


def _largest(limits: Limits) -> int:
    return max(_LARGEST, 2 * limits.memory)
