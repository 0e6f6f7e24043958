"""All that a class holds, as a flat list. Nothing here decides who a student is."""

from __future__ import annotations

import hashlib
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from .._sources import MOST_SOURCE_BYTES, OWN_HEADER, is_archive, is_header, is_source, is_zip
from .._stress import UsersFile
from .downloads import Owner, Upload, uploads_among
from .leftovers import is_companion, is_marked_by_a_tool, is_tools_name, own_names
from .nodes import Node, OnDisk, Unreadable, unzipped

RESULTS_TABLE = "results.csv"
_RESULTS_HEADER = re.compile(rb"\W*student\W+verdict\W+file\W")  # also as Excel saves it again
_ARCHIVE_ENDING = re.compile(r"(?i)(?:\.tar)?\.\w+$")  # .zip, .tar.gz
_DEEPEST = 100  # folders

Parts = tuple[str | Owner, ...]  # of a path, with an owner for the wrapping of Moodle or Canvas


class Entry(NamedTuple):
    path: str
    parts: Parts
    source: UsersFile | None = None
    digest: str = ""  # of a source, and of all else that its verdict depends on
    fault: Unreadable | None = None
    is_empty_folder: bool = False
    is_companion: bool = False  # of a source beside it
    is_of_a_tool: bool = False  # it lies in a folder with a mark such as pyvenv.cfg
    is_included: bool = False  # it is a header that a source beside it names


class Finder:
    def __init__(self, scratch: Path, results: str | None) -> None:
        """The folder for the `results` may lie in the class."""
        self._scratch, self._results = scratch, results and os.path.realpath(results)

    def entries(self, paths: list[str]) -> Iterator[Entry]:
        nodes: list[Node] = [OnDisk(path) for path in _outermost(paths)]
        # A hidden one was asked for by name.
        nodes = [each for each in nodes if each.name[:1] == "." or not is_tools_name(each.name)]
        context_of = cache(_context_on_disk)
        found = []
        for node in self._without_leftovers(nodes):
            parts: Parts = ()
            path = Path(os.path.abspath(node.path))
            for outer in reversed(path.parents):
                upload = uploads_among([outer.name], outer.parent.name).get(outer.name)
                parts = _extended(parts, outer.name or str(outer), upload)
            uploads, headers = context_of(path.parent)
            parts = _extended(parts, node.name, uploads.get(node.name))
            found.append((node.path, self._entries_of(node, parts, headers)))
        return _without_unpacked(found)

    def _entries_of(self, node: Node, parts: Parts, headers: dict[str, str]) -> list[Entry]:
        try:
            if node.is_folder:
                return [*self._entries_in(node, parts)]
            if is_zip(node.name):
                with unzipped(node, self._scratch) as folder:
                    *outer, last = parts
                    stem = _stem(last) if isinstance(last, str) else last
                    return [*self._entries_in(folder, (*outer, stem))]
            if is_source(node.name):
                return [_source(node, parts, headers)]
            return [Entry(node.path, parts)]
        except Unreadable as fault:
            return [Entry(node.path, parts, fault=fault.with_traceback(None))]

    def _entries_in(self, folder: Node, parts: Parts) -> Iterator[Entry]:
        if len(parts) > _DEEPEST:
            raise Unreadable(f"it lies over {_DEEPEST} folders deep")
        children = sorted(folder.children(), key=lambda child: child.name)
        names = [child.name for child in children]
        uploads, own = uploads_among(names, _stem(folder.name)), own_names(names)
        nodes = self._without_leftovers([n for n in children if n.name in own or n.name in uploads])
        headers, found = _headers(nodes), []
        stems = {Path(node.name).stem for node in nodes if is_source(node.name)}
        included = _included(nodes)
        for node in nodes:
            inner = _extended(parts, node.name, uploads.get(node.name))
            entries = self._entries_of(node, inner, headers)
            if not node.is_folder and is_companion(node.name, stems):
                entries = [each._replace(is_companion=True) for each in entries]
            if node.name in included:
                entries = [each._replace(is_included=True) for each in entries]
            found.append((node.path, entries))
        entries = [*_without_unpacked(found)] or [Entry(folder.path, parts, is_empty_folder=True)]
        is_tools = is_marked_by_a_tool(names) and not any(each.source for each in entries)
        return (each._replace(is_of_a_tool=True) if is_tools else each for each in entries)

    def _without_leftovers(self, nodes: list[Node]) -> list[Node]:
        """Without our own results, and pairs of tests."""
        paths = {os.path.normpath(node.path) for node in nodes}

        def is_test(file: Node) -> bool:
            stem, _ = os.path.splitext(path := os.path.normpath(file.path))
            pair = {f"{stem}.in", f"{stem}.out", f"{stem}.ans"} & paths
            return len(pair) > 1 and {path, f"{stem}.in"} <= pair

        return [it for it in nodes if not (self._is_results(it) if it.is_folder else is_test(it))]

    def _is_results(self, folder: Node) -> bool:
        """A student's folder may hold a table of results too, beside their work."""
        with suppress(Unreadable, OSError):
            children = folder.children()
            if not any(n.is_folder or is_source(n.name) or is_zip(n.name) for n in children):
                tables = (_start_of(n.stored()) for n in children if n.name == RESULTS_TABLE)
                awaits_results = os.path.realpath(folder.path) == self._results
                return awaits_results or any(map(_RESULTS_HEADER.match, tables))
        return False


def _without_unpacked(found: list[tuple[str, list[Entry]]]) -> Iterator[Entry]:
    """If a folder of an archive's name has sources, the archive adds only those that it lacks."""
    digests = {os.path.normpath(at): {it.digest for it in each if it.source} for at, each in found}
    for path, entries in found:
        unpacked = is_archive(path) and digests.get(_ARCHIVE_ENDING.sub("", os.path.normpath(path)))
        yield from (
            it for it in entries if not unpacked or (it.source and it.digest not in unpacked)
        )


def _included(nodes: list[Node]) -> set[str]:
    """The names of the headers that another of these files includes."""
    headers, named = {node.name for node in nodes if is_header(node.name)}, set[str]()
    for node in nodes if headers else ():
        with suppress(Unreadable, OSError):
            if not node.is_folder and (is_source(node.name) or node.name in headers):
                named.update(OWN_HEADER.findall(_start_of(node.stored()).decode(errors="replace")))
    return headers & named


def _extended(parts: Parts, name: str, upload: Upload | None) -> Parts:
    """All that lies in an owner's folder is theirs, whatever its name."""
    if not upload or any(isinstance(part, Owner) for part in parts):
        return *parts, name
    return *parts, upload.owner, *filter(None, [upload.file])


def _stem(name: str) -> str:
    """A zip has the label of its folder."""
    return name[: -len(".zip")] if is_zip(name) else name


def _outermost(paths: list[str]) -> list[str]:
    """Each once, and none that lies in another."""
    whole = {Path(os.path.abspath(path)): path for path in paths}
    return [path for it, path in whole.items() if not any(map(whole.get, it.parents))]


def _context_on_disk(folder: Path) -> tuple[dict[str, Upload], dict[str, str]]:
    """The uploads and the headers beside a path that the user has named."""
    with suppress(Unreadable):  # a file can be readable though its folder is not
        nodes = OnDisk(str(folder), depth=1).children()
        return uploads_among([node.name for node in nodes], folder.name), _headers(nodes)
    return {}, {}


def _headers(nodes: list[Node]) -> dict[str, str]:
    """Beside several sources, a header could be another student's."""
    headers: dict[str, str] = {}
    for node in nodes if sum(is_source(each.name) for each in nodes) == 1 else ():
        with suppress(Unreadable):
            headers |= {node.name: node.stored()} if is_header(node.name) else {}
    return headers


def _source(node: Node, parts: Parts, headers: dict[str, str]) -> Entry:
    try:
        text = _start_of(path := node.stored())
        if not text.strip():
            raise Unreadable("empty")
        decisive: list[object] = [text, Path(path).suffix]
        if len(text) > MOST_SOURCE_BYTES:  # we have not seen the rest
            decisive.append(path)
        if any(os.fsencode(name) in text for name in headers):
            decisive += [(name, _start_of(header)) for name, header in headers.items()]
    except OSError as error:
        raise Unreadable(str(error.strerror), "allow access") from None
    digest = hashlib.sha256(ascii(decisive).encode()).hexdigest()
    return Entry(node.path, parts, UsersFile(path, node.name, headers), digest)


def _start_of(path: str) -> bytes:
    with open(path, "rb") as file:
        return file.read(MOST_SOURCE_BYTES + 1)
