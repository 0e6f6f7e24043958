"""The one folder that a build or a run may write, and how much it may write."""

from __future__ import annotations

import os
import shutil
import stat
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from ..._limits import MachineError
from .conditions import temporary_folder

MOST_WRITTEN = 64 * 2**20  # by a run
_BLOCK = 4096  # bytes that even an empty file or folder takes
_GONE = [OSError] if sys.platform == "win32" else [FileNotFoundError, NotADirectoryError]


class Box(NamedTuple):
    folder: Path
    most_bytes: int = MOST_WRITTEN
    is_per_run: bool = False  # each run gets a new folder inside, and may only read the rest
    copied: Sequence[str] = ()  # the files that such a new folder starts with

    @contextmanager
    def opened(self) -> Iterator[Path]:
        if not self.is_per_run:
            yield self.folder
            return
        with temporary_folder(self.folder) as folder:
            for name in self.copied:
                shutil.copyfile(self.folder / name, folder / name)
            yield folder


def bytes_written(folder: Path, processes: Iterable[int]) -> int:
    """With the files that have no name any more, which only Linux shows."""
    sizes, folders = {}, [str(folder)]
    try:
        for parent in folders:  # not recursive, as they can be thousands deep
            for path, status in _entries(parent, follow_links=False):
                sizes[path] = max(status.st_size, _BLOCK)
                folders += [path] if stat.S_ISDIR(status.st_mode) else []
    except OSError as error:
        raise MachineError(f"we cannot read a folder that it made: {error.strerror}") from None
    for process in processes if sys.platform == "linux" else ():
        with suppress(OSError):
            files = (status for _, status in _entries(f"/proc/{process}/fd", follow_links=True))
            sizes |= {str(file.st_ino): file.st_size for file in files if not file.st_nlink}
    return sum(sizes.values())


def _entries(folder: str, follow_links: bool) -> Iterator[tuple[str, os.stat_result]]:
    with suppress(*_GONE), os.scandir(folder) as entries:
        for entry in entries:
            with suppress(*_GONE):
                yield entry.path, entry.stat(follow_symlinks=follow_links)
