"""Write files without ever replacing one unasked."""

from __future__ import annotations

import os
import shutil
from contextlib import suppress
from itertools import count

from ._limits import InputError
from ._terminal_text import printable

FILE_MANAGERS_FILES = {".DS_Store", "Thumbs.db", "desktop.ini"}  # made by a look into a folder


def check_writable(path: str, force: bool) -> None:
    """Refuse now, before any long work, what `write_file` would refuse."""
    if os.path.isdir(path) or not os.path.basename(path):
        raise cannot_write(path, "it is not the name of a file")
    if os.path.lexists(path) and not force:
        raise cannot_write(path, "it exists; choose another name, or add --force to replace it")
    folder = os.path.dirname(path) or "."
    if not os.path.isdir(folder):
        raise cannot_write(path, "its folder does not exist")
    if not os.access(folder, os.W_OK):
        raise cannot_write(path, "its folder is read-only")


def write_file(path: str, contents: bytes, force: bool = False) -> None:
    """Write all of `contents` or nothing: a failure leaves no stub, and an old file whole."""
    replacing = force and os.path.isfile(path)
    target = f"{os.path.realpath(path)}.{os.getpid()}.part" if replacing else path
    try:
        stream = open(target, "xb")  # noqa: SIM115 (only a file made here may be removed)
        try:
            with stream:
                if replacing:
                    shutil.copymode(path, target)
                stream.write(contents)
            if replacing:
                os.replace(target, os.path.realpath(path))
        except BaseException:
            with suppress(OSError):
                os.remove(target)
            raise
    except OSError as error:
        raise cannot_write(path, error.strerror) from None


def make_empty_folder(folder: str, purpose: str) -> None:
    """It may exist, if it is empty."""
    try:
        os.makedirs(folder, exist_ok=True)
        is_empty = FILE_MANAGERS_FILES.issuperset(os.listdir(folder))
        reason = None if is_empty else "it is not empty; name a new folder"
    except FileExistsError:
        reason = "it is not a folder"
    except OSError as error:
        reason = error.strerror
    if reason:
        raise InputError(f"cannot write {purpose} to '{printable(folder)}': {reason}")


def write_new_file(stem: str, suffix: str, contents: bytes) -> str:
    """Write under the first free name here, or else in the temporary folder. Returns the path.

    A file on the way that holds these very bytes serves instead.
    """
    for number in count(1):
        if not os.path.lexists(path := f"{stem}-{number}{suffix}"):
            break
        with suppress(OSError):
            if os.path.getsize(path) == len(contents):
                with open(path, "rb") as old:
                    if old.read() == contents:
                        return path
    try:
        write_file(path, contents)
    except InputError:
        from tempfile import mkdtemp

        path = os.path.join(mkdtemp(prefix="red-envelopes-"), path)
        write_file(path, contents)
    return path


def cannot_write(path: str, reason: str | None) -> InputError:
    return InputError(f"cannot write '{printable(path)}': {reason}")
