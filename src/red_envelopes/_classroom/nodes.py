"""A file or a folder, on the disk or in a zip. No member is ever extracted by its own name."""

from __future__ import annotations

import io
import os
import re
import stat
import struct
import zlib
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import mkstemp
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from .._sources import MOST_SOURCE_BYTES, UNPACK, is_header, is_source, is_zip
from .leftovers import is_tools_name

MOST_MEMBERS, MOST_BYTES, MOST_NESTED = 100_000, 2**30, 4
_INNER_SHARE = 4  # a zip inside another gets this part of its limits, to leave room for others
_LARGEST_READ = 16 * 2**20  # zipfile reads the list of members in one piece
_LOCKED, _UTF_8 = 1, 1 << 11  # flags of a member
_DAMAGE = (
    BadZipFile,
    EOFError,
    NotImplementedError,
    OSError,
    OverflowError,
    ValueError,
    struct.error,
    zlib.error,
)
_Member = tuple[list[str], ZipInfo]  # with the rest of its path


class Unreadable(Exception):
    def __init__(self, flaw: str, remedy: str = "ask for a source") -> None:
        self.flaw, self.remedy = flaw, remedy


class OnDisk:
    allowances: tuple[_Allowance, ...] = ()

    def __init__(self, path: str, depth: int = 0) -> None:
        """Only the coach can have made a link near the top. A student's could name any file."""
        self.path, self.name, self._depth = path, os.path.basename(os.path.abspath(path)), depth
        is_link, target = os.path.islink(path), os.path.realpath(path)
        leads_back = is_link and Path(path).parent.resolve().is_relative_to(target)
        self._is_bad_link = is_link and (depth > 1 or leads_back or not os.path.exists(path))
        self.is_folder = os.path.isdir(path) and not self._is_bad_link

    def children(self) -> list[Node]:
        try:
            names = os.listdir(self.path)
        except OSError as error:
            raise Unreadable(str(error.strerror), "allow access") from None
        return [OnDisk(os.path.join(self.path, name), self._depth + 1) for name in names]

    def stored(self) -> str:
        """A path from which it can be read."""
        if self._is_bad_link or not os.path.isfile(self.path):
            raise Unreadable("a link" if self._is_bad_link else "not a file")
        return self.path


@dataclass
class _Allowance:
    members: int
    bytes: int


@dataclass
class InZip:
    path: str
    name: str
    is_folder: bool
    _members: list[_Member]  # itself, or all that is in it
    _archive: ZipFile
    _scratch: Path
    allowances: tuple[_Allowance, ...]  # of each zip around it

    def children(self) -> list[Node]:
        files, folders = [], defaultdict(list)
        for (name, *rest), info in (member for member in self._members if member[0]):
            if rest or _parts(info)[-1:] == [""]:
                folders[name].append((rest, info))
            else:
                files.append(self._child(name, False, [([], info)]))
        return [*files, *(self._child(name, True, inside) for name, inside in folders.items())]

    def stored(self) -> str:
        ((_, info),) = self._members
        if stat.S_ISLNK(info.external_attr >> 16):
            raise Unreadable("a link")
        if info.flag_bits & _LOCKED:
            raise Unreadable("locked with a password", "ask for it without one")
        if info.compress_type not in (ZIP_STORED, ZIP_DEFLATED):  # others can swell without bound
            raise Unreadable("packed in a rare way", "unpack the zip")
        handle, path = mkstemp(
            Path(self.name).suffix if is_source(self.name) else "", dir=self._scratch
        )
        with open(handle, "wb") as copy:
            for block in self._blocks(info):
                copy.write(block)
        return path

    def _blocks(self, info: ZipInfo) -> Iterator[bytes]:
        left = _bytes_needed(info)
        with _damage_named(), self._archive.open(info) as member:
            while block := member.read(min(left, 2**20)):
                left -= len(block)
                yield block

    def _child(self, name: str, is_folder: bool, members: list[_Member]) -> Node:
        path = os.path.join(self.path, name)
        return InZip(path, name, is_folder, members, self._archive, self._scratch, self.allowances)


Node = OnDisk | InZip


class _CarefulFile(io.FileIO):
    def read(self, size: int | None = -1) -> bytes:
        if size and size > _LARGEST_READ:
            raise Unreadable("it holds too many files", UNPACK)
        return super().read(size)


@contextmanager
def unzipped(node: Node, scratch: Path) -> Iterator[Node]:
    """The zip as a folder. All that it may cost is counted before any member is read."""
    if (depth := len(node.allowances)) == MOST_NESTED:
        raise Unreadable(f"it lies inside {MOST_NESTED} other zips", UNPACK)
    path = node.stored()
    with _damage_named():
        file = _CarefulFile(path)
    with file:
        with _damage_named():
            archive = ZipFile(file)
        members = [
            ([it for it in _parts(info) if it.strip(".")], info) for info in archive.infolist()
        ]
        own = _Allowance(MOST_MEMBERS // _INNER_SHARE**depth, MOST_BYTES // _INNER_SHARE**depth)
        allowances = *node.allowances, own
        _charge(allowances, [info for parts, info in members if not any(map(is_tools_name, parts))])
        yield InZip(node.path, node.name, True, members, archive, scratch, allowances)


def _charge(allowances: tuple[_Allowance, ...], members: list[ZipInfo]) -> None:
    size = sum(map(_bytes_needed, members))
    if len(members) > min(each.members for each in allowances):
        raise Unreadable("it holds too many files", UNPACK)
    if size > min(each.bytes for each in allowances):
        raise Unreadable("it is too large when unpacked", UNPACK)
    for each in allowances:
        each.members, each.bytes = each.members - len(members), each.bytes - size


def _bytes_needed(info: ZipInfo) -> int:
    name = info.filename
    if is_zip(name):
        return info.file_size
    return min(info.file_size, MOST_SOURCE_BYTES + 1 if is_source(name) or is_header(name) else 99)


def _parts(info: ZipInfo) -> list[str]:
    """A folder's last is empty. We guess no code page, so a name may stay unreadable."""
    name = info.orig_filename.partition("\0")[0]
    if not info.flag_bits & _UTF_8:
        raw = name.encode("cp437")
        # The Unicode Path field: its tag, its size, version 1, and the checksum of the raw name.
        checksum = re.escape(struct.pack("<I", zlib.crc32(raw)))
        if field := re.search(rb"(?s)up(..)\x01" + checksum, info.extra):
            raw = info.extra[field.end() :][: int.from_bytes(field[1], "little") - 5]
        try:
            name = raw.decode()  # a Mac writes UTF-8, and does not say so
        except UnicodeError:  # in Shift-JIS or Big5, a letter's second byte can be a backslash
            name = re.sub(r"(?<=[^\0-\x7f])\\", "_", name)
    return re.split(r"[/\\]", name)


@contextmanager
def _damage_named() -> Iterator[None]:
    try:
        yield
    except PermissionError as error:
        raise Unreadable(str(error.strerror), "allow access") from None
    except _DAMAGE:
        raise Unreadable("damaged", "ask for it again") from None
