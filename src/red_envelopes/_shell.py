"""Commands as the user's shell writes them. We never hand one to a shell."""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence

from ._wording import printable


def quoted(command: Sequence[str]) -> str:
    join = subprocess.list2cmdline if sys.platform == "win32" else shlex.join
    return printable(join(command))


def find_program(name: str, path: str | None = None) -> str | None:
    """On Windows, Python 3.12.0 finds the Unix script `kotlinc` before `kotlinc.bat`."""
    found = shutil.which(name, path=path)
    if found and sys.platform == "win32":
        runnable = (found + extension for extension in (".exe", ".bat", ".cmd"))
        return next(filter(os.path.isfile, runnable), found)
    return found


def split(text: str) -> list[str]:
    return shlex.split(text.replace("\\", "\\\\") if sys.platform == "win32" else text)
