"""What the build or the run of a source may reach: the system, its toolchain and its own folder."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from glob import glob
from pathlib import Path
from typing import NamedTuple, TypeVar

from ..._terminal_text import printable
from .conditions import TEMPORARY
from .machine import NotConfined

_KEPT_VARIABLES = """PATH LANG LC_ALL LC_CTYPE LOCPATH LD_LIBRARY_PATH
    SYSTEMROOT SYSTEMDRIVE WINDIR COMSPEC PATHEXT DEVELOPER_DIR SDKROOT
    CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH LIBRARY_PATH PYTHONHOME PYPY_GC_NURSERY
    PROGRAMDATA PROGRAMFILES PROGRAMFILES(X86) VCINSTALLDIR LIB"""  # the last for Rust's link.exe
# Not all of /usr and /opt, as people keep their work there too.
_SYSTEM_PATTERNS = """/bin /sbin /lib /lib32 /lib64 /etc /proc /sys /dev/zero /dev/*random
    /usr/*bin /usr/lib* /usr/include /usr/share /usr/*-linux-* /usr/local/bin /usr/local/lib*
    /usr/local/include /nix/store /snap /home/linuxbrew/.linuxbrew"""
if sys.platform == "darwin":
    _SYSTEM_PATTERNS += """ /dev /private/var/db /private/var/select /System/Library /Library
    /System/Cryptexes /System/Volumes/Preboot /Applications/Xcode*.app /opt/homebrew /opt/local
    /usr/local/Cellar /usr/local/opt"""
_SYSTEM = [path for pattern in _SYSTEM_PATTERNS.split() for path in glob(pattern)]
_SANDBOX_EXEC = "/usr/bin/sandbox-exec"  # of macOS
# A later rule wins, and paths come as parameters, so that they need no quoting.
# The sysctl shows another program's variables. A sanitizer starts atos on a pseudo-terminal.
_PROFILE = """(version 1) (allow default)
    (deny network* file-read-data file-write* file-link appleevent-send lsopen signal)
    (deny process-info*) (deny sysctl-read (sysctl-name-prefix "kern.procargs"))
    (allow signal process-info* (target self) (target same-sandbox))
    (allow file-read-data (literal "/") {read} {write})
    (allow file-write* (subpath "/dev/fd") (literal "/dev/ptmx") (regex "^/dev/ttys") {write})
    (deny file-write-create (vnode-type SYMLINK))"""
_Process = TypeVar("_Process")


class Confinement(NamedTuple):
    """What it may reach besides the system and its box."""

    readable: Sequence[str] = ()
    writable: Sequence[str] = ()
    private: tuple[str, ...] = ()  # such as a class: if it could read one, it is not started
    is_compiler: bool = False


def kept_variables(variables: Mapping[str, str]) -> dict[str, str]:
    return {name: variables[name] for name in _KEPT_VARIABLES.split() if name in variables}


def home_in(folder: Path) -> dict[str, str]:
    return dict.fromkeys(["HOME", "USERPROFILE", *TEMPORARY], str(folder))


def check_system() -> None:
    if sys.platform != "linux" and not os.path.exists(_SANDBOX_EXEC):
        raise NotConfined("we can do that only on Linux and macOS")


def confined(
    start: Callable[[Sequence[str]], _Process],
    command: Sequence[str],
    confinement: Confinement,
    box: tuple[str, str],
) -> _Process:
    """Starts the command, or raises NotConfined. `box` is a folder to read, and one to write."""
    libraries = filter(os.path.isabs, os.environ.get("LD_LIBRARY_PATH", "").split(os.pathsep))
    readable = *_SYSTEM, *libraries, *confinement.readable
    writable = os.devnull, *confinement.writable
    _check_private(confinement.private, readable + writable)
    if sys.platform == "linux":
        from .landlock import restrict_thread

        with ThreadPoolExecutor(1) as thread:  # one that is never used again
            thread.submit(
                restrict_thread, readable, writable, box, confinement.is_compiler
            ).result()
            return thread.submit(start, command).result()
    else:
        return start([*sandbox_exec([*readable, box[0]], [*writable, box[1]]), *command])


@lru_cache
def _check_private(private: tuple[str, ...], readable: tuple[str, ...]) -> None:
    around = {str(at) for path in private for at in Path(os.path.realpath(path), "_").parents}
    for folder in around.intersection(map(os.path.realpath, readable)):
        raise NotConfined(printable(f"programs may read all of '{folder}', so move the class out"))


def sandbox_exec(readable: Sequence[str], writable: Sequence[str]) -> list[str]:
    """What goes before a command on macOS."""
    paths = [*map(os.path.realpath, [*readable, *writable])]
    filters = [f'(subpath (param "P{at}"))' for at in range(len(paths))]
    read, write = " ".join(filters[: len(readable)]), " ".join(filters[len(readable) :])
    parameters = (word for at, path in enumerate(paths) for word in ("-D", f"P{at}={path}"))
    return [_SANDBOX_EXEC, *parameters, "-p", _PROFILE.format(read=read, write=write)]
