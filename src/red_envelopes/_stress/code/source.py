"""A user's source file, and changes to its text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ..._limits import InputError
from ..._sources import MOST_SOURCE_BYTES, OWN_HEADER
from ..._terminal_text import printable
from ..._text.tidy import decode
from .lexing import code_of
from .syntax import Syntax
from .usage import used_code

_MOST_ZEROS = 16  # compilers let a stray one through


class NotText(Exception):
    """Such as a compiled program that is named like a source."""


class Replacement(NamedTuple):
    start: int
    end: int
    text: str

    def overlaps(self, other: Replacement) -> bool:
        return self.start == other.start or max(self.start, other.start) < min(self.end, other.end)


def replaced(
    text: str, replacements: Iterable[Replacement], start: int = 0, end: int | None = None
) -> str:
    """`text[start:end]`, with the replacements in it. Of two that overlap, the first counts.

    Line breaks that are replaced come back, so that a compiler's line numbers are the user's.
    """
    pieces, end = [], len(text) if end is None else end
    for each in sorted(replacements, key=lambda each: (each.start, each.end)):
        if start <= each.start and each.end <= end:
            pieces += [text[start : each.start], each.text, "\n" * text.count("\n", *each[:2])]
            start = each.end
    return "".join([*pieces, text[start:end]])


class UsersFile(NamedTuple):
    path: str  # only for opening it
    name: str  # by which its author knows it, and so does every message
    headers: Mapping[str, str] = {}  # the path of each that lies beside it, by its name


class Source(NamedTuple):
    name: str
    syntax: Syntax
    text: str  # with LF line ends; bytes that are not UTF-8 are kept as surrogate escapes
    headers: tuple[tuple[str, str], ...] = ()  # the user's own that it includes, by name

    @classmethod
    def read(cls, users_file: UsersFile, syntax: Syntax) -> Source:
        path, name, beside = users_file
        try:
            with open(path, "rb") as file:
                text, is_too_long = decode(file.read(MOST_SOURCE_BYTES)), bool(file.read(1))
            if text.count("\0") > _MOST_ZEROS:
                raise NotText("this file is not text; it may be a compiled program or a document")
            if is_too_long:
                raise InputError(f"a source may have at most {MOST_SOURCE_BYTES // 2**20} MB")
            headers = _included(text, beside)
        except OSError as error:
            raise InputError(f"cannot read '{printable(name)}': {error.strerror}") from None
        except InputError as error:
            raise InputError(f"cannot read '{printable(name)}': {error}") from None
        text = re.sub("\r\n?", "\n", text)
        return cls(name, syntax, text, tuple(headers.items()))

    def code(self) -> str:
        return code_of(self.text, self.syntax)

    def used_code(self, with_overloads: bool = True) -> str:
        return used_code(self.code(), self.syntax, with_overloads)

    def edited(self, replacements: Iterable[Replacement]) -> Source:
        return self._replace(text=replaced(self.text, replacements))

    def place(self, offset: int) -> str:
        line = self.text.count("\n", 0, offset) + 1
        return f"{self.name}:{line}"


def _included(text: str, beside: Mapping[str, str]) -> dict[str, str]:
    """A build cannot read the user's folder, so it gets copies."""
    headers: dict[str, str] = {}
    for including in (texts := [text]):
        for name in OWN_HEADER.findall(including):
            if name in beside and name not in headers:
                with open(beside[name], "rb") as file:
                    headers[name] = file.read(MOST_SOURCE_BYTES).decode(errors="surrogateescape")
                texts.append(headers[name])
    return headers
