"""What the build or the run of a source may reach: the system, its toolchain and its own folder."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from glob import glob
from pathlib import Path
from typing import NamedTuple, TypeVar

from .conditions import TEMPORARY
from .machine import NotConfined

_KEPT_VARIABLES = """PATH LANG LC_ALL LC_CTYPE LOCPATH LD_LIBRARY_PATH
    SYSTEMROOT SYSTEMDRIVE WINDIR COMSPEC PATHEXT DEVELOPER_DIR SDKROOT
    CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH LIBRARY_PATH PYTHONHOME PYPY_GC_NURSERY"""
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
_PROFILE = """(version 1) (allow default)
    (deny network* file-read-data file-write* file-link appleevent-send lsopen signal)
    (allow signal (target same-sandbox))
    (allow file-read-data (literal "/") {read} {write})
    (allow file-write* (subpath "/dev/fd") {write})
    (deny file-write-create (vnode-type SYMLINK))"""
_Process = TypeVar("_Process")


class Confinement(NamedTuple):
    """What it may reach besides the system and the program's folder."""

    readable: Sequence[str] = ()
    writable: Sequence[str] = ()
    is_enforced: bool = True  # if not, it only gets the short list of variables


def kept_variables(variables: Mapping[str, str]) -> dict[str, str]:
    return {name: variables[name] for name in _KEPT_VARIABLES.split() if name in variables}


def home_in(folder: Path) -> dict[str, str]:
    return dict.fromkeys(["HOME", "USERPROFILE", *TEMPORARY], str(folder))


def confined(
    start: Callable[[Sequence[str]], _Process],
    command: Sequence[str],
    confinement: Confinement,
    folder: Path,
) -> _Process:
    """Starts the command, or raises NotConfined."""
    libraries = filter(os.path.isabs, os.environ.get("LD_LIBRARY_PATH", "").split(os.pathsep))
    readable = [*_SYSTEM, *libraries, *confinement.readable]
    writable = [str(folder), os.devnull, *confinement.writable]
    if sys.platform == "linux":
        from .landlock import restrict_thread

        with ThreadPoolExecutor(1) as thread:  # one that is never used again
            thread.submit(restrict_thread, readable, writable).result()
            return thread.submit(start, command).result()
    elif os.path.exists(_SANDBOX_EXEC):
        return start([*sandbox_exec(readable, writable), *command])
    else:
        raise NotConfined("we can do that only on Linux and macOS")


def sandbox_exec(readable: Sequence[str], writable: Sequence[str]) -> list[str]:
    """What goes before a command on macOS."""
    paths = [*map(os.path.realpath, [*readable, *writable])]
    filters = [f'(subpath (param "P{at}"))' for at in range(len(paths))]
    read, write = " ".join(filters[: len(readable)]), " ".join(filters[len(readable) :])
    parameters = (word for at, path in enumerate(paths) for word in ("-D", f"P{at}={path}"))
    return [_SANDBOX_EXEC, *parameters, "-p", _PROFILE.format(read=read, write=write)]
