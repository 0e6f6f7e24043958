"""Keep a program to its own folder. An edit may run code that its author had switched off."""

from __future__ import annotations

import ctypes
import os
import site
import struct
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple, TypeVar

MOST_WRITTEN = 64 * 2**20
# From linux/landlock.h, linux/prctl.h and asm-generic/unistd.h.
_CREATE_RULESET, _ADD_RULE, _RESTRICT_SELF = 444, 445, 446
_ASK_VERSION, _PATH_BENEATH, _NO_NEW_PRIVILEGES = 1, 1, 38
_WRITE, _REMOVE_OR_MAKE, _TRUNCATE = 1 << 1, 0x1FF0, 1 << 14
_Result = TypeVar("_Result")


class Confinement(NamedTuple):
    moves_home: bool = True  # into the folder
    writable: Sequence[str] = ()  # files outside the folder that it may still write


def home_in(folder: Path) -> dict[str, str]:
    """Variables that make `~` mean this folder. Python still finds the user's packages."""
    return {"HOME": str(folder), "USERPROFILE": str(folder), "PYTHONUSERBASE": site.getuserbase()}


def paths_under(folder: Path) -> Iterator[str]:
    """At any depth, by their paths from there."""
    for parent, _, names in os.walk(folder):
        yield from (os.path.relpath(os.path.join(parent, name), folder) for name in names)


def is_overfull(folder: Path) -> bool:
    written = 0
    for name in paths_under(folder):
        with suppress(OSError):  # the program may have removed it
            written += os.lstat(folder / name).st_size
    return written > MOST_WRITTEN


def confined(start: Callable[[], _Result], folder: Path, writable: Sequence[str]) -> _Result:
    """Where Linux has Landlock, a process from `start` can write no other file outside the folder.

    Landlock binds a thread and its children for good, so each start gets a thread of its own.
    """
    with ThreadPoolExecutor(1) as thread:
        thread.submit(_restrict_thread, folder, writable).result()
        return thread.submit(start).result()


def _restrict_thread(folder: Path, writable: Sequence[str]) -> None:
    if sys.platform != "linux" or (version := _call(_CREATE_RULESET, 0, 0, _ASK_VERSION)) < 1:
        return
    changes = _WRITE | _REMOVE_OR_MAKE | (_TRUNCATE if version >= 3 else 0)
    ruleset = _call(_CREATE_RULESET, struct.pack("=Q", changes), 8, 0)
    files = dict.fromkeys([os.devnull, *writable], changes & ~_REMOVE_OR_MAKE)
    for path, allowed in (str(folder), changes), *files.items():
        opened = os.open(path, os.O_PATH)
        _call(_ADD_RULE, ruleset, _PATH_BENEATH, struct.pack("=Qi", allowed, opened), 0)
        os.close(opened)
    _libc().prctl(_NO_NEW_PRIVILEGES, *map(ctypes.c_long, (1, 0, 0, 0)))
    _call(_RESTRICT_SELF, ruleset, 0)
    os.close(ruleset)


@cache
def _libc() -> ctypes.CDLL:
    return ctypes.CDLL(None)


def _call(*arguments: int | bytes) -> int:
    words = (each if isinstance(each, bytes) else ctypes.c_long(each) for each in arguments)
    return int(_libc().syscall(*words))
