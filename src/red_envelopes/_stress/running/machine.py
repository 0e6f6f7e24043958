"""Faults of this machine, which say nothing of the program that is judged."""

from __future__ import annotations

import errno
import shutil
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from ..._limits import MachineError
from ..._terminal_text import printable

PAUSES = 0.1, 0.2, 0.4, 0.8  # seconds before each further try
_LITTLE_SPACE = 16 * 2**20
_OTHER_FOLDER = "name another temporary folder in TMPDIR"  # Python heeds that on Windows too
_FULL = f"the temporary folder '{{folder}}' is full; free some space, or {_OTHER_FOLDER}"
_NO_MEMORY = "out of memory; close other programs, or raise the limit of ulimit -v"
_NO_PROCESS = "no more threads or processes can start; close programs, or raise ulimit -u or -v"
_NO_FILES = "too many files are open; close other programs, or raise the limit of ulimit -n"
_BLOCKED = (
    f"an antivirus may be blocking new files; allow '{{folder}}', or {_OTHER_FOLDER}. "
    "Smart App Control in Windows 11 does that too, and only stops if it is turned off"
)
_BY_NUMBER = {
    errno.ENOSPC: _FULL,
    errno.EDQUOT: _FULL,
    errno.ENOMEM: _NO_MEMORY,
    errno.EAGAIN: _NO_PROCESS,
    errno.EMFILE: _NO_FILES,
    errno.ENFILE: _NO_FILES,
}
_Result = TypeVar("_Result")


class NotConfined(MachineError):
    """The system would not confine a program, so it was not started."""


@contextmanager
def machine_errors() -> Iterator[None]:
    """What the system refuses inside becomes a MachineError."""
    try:
        yield
    except OSError as error:
        file = f"'{error.filename}'" if isinstance(error.filename, (str, Path)) else "a file"
        raise refusal(f"cannot use {file}", error) from None
    except MemoryError:
        raise _error(_NO_MEMORY) from None
    except RuntimeError as error:
        if "can't start new thread" not in str(error):
            raise
        raise _error(_NO_PROCESS) from None


def refusal(what: str, error: OSError, may_be_blocked: bool = True) -> MachineError:
    if error.errno in _BY_NUMBER:
        return _error(_BY_NUMBER[error.errno])
    said = f"{what}: {(error.strerror or str(error)).rstrip('.')}"
    return _error(_BLOCKED, f"{said}; ") if may_be_blocked else MachineError(printable(said))


def patiently(action: Callable[[], _Result]) -> _Result:
    """An antivirus holds a new program for a moment, and Windows has many errors for that."""
    for pause in PAUSES:
        with suppress(OSError):
            return action()
        time.sleep(pause)
    return action()


def check_space(folder: Path, needed: int = 0) -> None:
    """After a failure. What fails on a full disk may not say why, and frees its own files."""
    if shutil.disk_usage(folder).free < _LITTLE_SPACE + needed:
        raise _error(_FULL)


def _error(message: str, start: str = "") -> MachineError:
    return MachineError(printable(start + message.format(folder=tempfile.tempdir or "")))
