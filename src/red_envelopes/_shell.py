"""Commands as the user's shell writes them. We never hand one to a shell."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import sys
from collections.abc import Sequence

from ._terminal_text import printable


def quoted(command: Sequence[str]) -> str:
    quote = _quoted_for_windows if sys.platform == "win32" else shlex.quote
    return printable(" ".join(map(quote, command)))


def as_word(path: str) -> str:
    """So that no command takes it for an option."""
    return os.path.join(os.curdir, path) if path.startswith("-") else path


def find_program(name: str, path: str | None = None) -> str | None:
    """On Windows, Python 3.12.0 finds the Unix script `kotlinc` before `kotlinc.bat`."""
    found = shutil.which(name, path=path)
    if found and sys.platform == "win32":
        runnable = (found + extension for extension in (".exe", ".bat", ".cmd"))
        return next(filter(os.path.isfile, runnable), found)
    return found


def split(text: str) -> list[str]:
    return shlex.split(text.replace("\\", "\\\\") if sys.platform == "win32" else text)


def _quoted_for_windows(word: str) -> str:
    """There, backslashes are special only before a quote."""
    if re.fullmatch(r"[\w.:/\\=+-]+", word):
        return word
    return '"' + re.sub(r'(\\*)("|\Z)', lambda at: at[1] * 2 + (at[2] and '\\"'), word) + '"'
