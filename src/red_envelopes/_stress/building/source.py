"""A user's source file, and what we must know of its language."""

from __future__ import annotations

import codecs
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..._limits import InputError
from ..._wording import printable
from ..running.runner import Limits

if TYPE_CHECKING:
    from .builder import Builder


class Language(NamedTuple):
    """Commands are split at spaces before their {fields} are filled in."""

    extensions: tuple[str, ...]
    builder: type[Builder]  # holds what is special about the language's family
    compilers: tuple[str, ...]  # the first that is installed
    install: str
    build: str
    run: str = "{executable}"
    dialects: tuple[str, ...] = ("",)  # a judge offers several, so any that compiles will do


class Source(NamedTuple):
    path: str
    language: Language
    text: str  # bytes that are not UTF-8 are kept as surrogate escapes

    @classmethod
    def read(cls, path: str, language: Language) -> Source:
        try:
            contents = Path(path).read_bytes().removeprefix(codecs.BOM_UTF8)
        except OSError as error:
            raise InputError(f"cannot read '{printable(path)}': {error.strerror}") from None
        return cls(path, language, contents.decode(errors="surrogateescape"))

    def builder(self, folder: Path, limits: Limits) -> Builder:
        return self.language.builder(self, folder, limits)
