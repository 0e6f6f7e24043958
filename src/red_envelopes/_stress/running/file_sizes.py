"""Keep a build or a run from filling the disk."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from .machine import patiently

MOST_WRITTEN = 64 * 2**20  # by a run
_LARGEST_BUILT = 512 * 2**20  # an array with initial values is written out whole


def is_overfull(folder: Path) -> bool:
    return sum(size for _, size in _sizes(folder)) > MOST_WRITTEN


def oversized_files(folder: Path, memory_limit: int) -> list[Path]:
    return [file for file, size in _sizes(folder) if size > _largest(memory_limit)]


def cleared_up(folder: Path, memory_limit: int) -> str:
    """After a build was stopped, or the next one would be too. Gives the error to show."""
    for file in oversized_files(folder, memory_limit):
        patiently(partial(file.unlink, missing_ok=True))
    return f"error: the build wrote a file of over {_largest(memory_limit) // 2**20} MB"


def _largest(memory_limit: int) -> int:
    return max(_LARGEST_BUILT, 2 * memory_limit)


def _sizes(folder: Path) -> Iterator[tuple[Path, int]]:
    for parent, _, names in os.walk(folder):
        for file in (Path(parent, name) for name in names):
            with suppress(OSError):  # the program may have removed it
                yield file, file.lstat().st_size
