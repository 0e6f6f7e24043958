"""Commands as the user's shell writes them. We never hand one to a shell."""

from __future__ import annotations

import shlex
import subprocess
import sys
from collections.abc import Sequence

from ..._wording import printable


def quoted(command: Sequence[str]) -> str:
    join = subprocess.list2cmdline if sys.platform == "win32" else shlex.join
    return printable(join(command))


def split(text: str) -> list[str]:
    return shlex.split(text.replace("\\", "\\\\") if sys.platform == "win32" else text)
