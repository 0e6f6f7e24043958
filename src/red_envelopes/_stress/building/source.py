"""A user's source file, and what we must know of its language."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..._limits import InputError
from ..._text.tidy import decode
from ..._wording import printable
from ..running.runner import Limits
from .lexing import code_of
from .usage import used_code

if TYPE_CHECKING:
    from .builder import Builder


class Language(NamedTuple):
    """Commands are split at spaces before their {fields} are filled in."""

    extensions: tuple[str, ...]
    lexer: str  # its name in Pygments
    builder: type[Builder]  # holds what is special about the language's family
    compilers: tuple[str, ...]  # the first that is installed
    install: str
    build: str
    empty: str  # a program that does nothing, to tell a broken compiler from a wrong source
    run: str = "{executable}"
    dialects: tuple[str, ...] = ("",)  # a judge offers several, so any that compiles will do
    # What starts a flag for the linker, which sets the stack. Go grows its own, and on Windows
    # refuses to start with a large one.
    to_linker: str | None = None
    is_slow_to_build: bool = False  # too slow for --find-fix


class Replacement(NamedTuple):
    start: int
    end: int
    text: str

    def overlaps(self, other: Replacement) -> bool:
        return self.start == other.start or max(self.start, other.start) < min(self.end, other.end)


def replaced(
    text: str, replacements: Iterable[Replacement], start: int = 0, end: int | None = None
) -> str:
    """`text[start:end]`, with the replacements in it. Of two that overlap, the first counts."""
    pieces, end = [], len(text) if end is None else end
    for each in sorted(replacements, key=lambda each: (each.start, each.end)):
        if start <= each.start and each.end <= end:
            pieces += [text[start : each.start], each.text]
            start = each.end
    return "".join([*pieces, text[start:end]])


class Source(NamedTuple):
    path: str
    language: Language
    text: str  # bytes that are not UTF-8 are kept as surrogate escapes

    @classmethod
    def read(cls, path: str, language: Language) -> Source:
        try:
            text = decode(Path(path).read_bytes())
        except OSError as error:
            raise InputError(f"cannot read '{printable(path)}': {error.strerror}") from None
        except InputError as error:
            raise InputError(f"cannot read '{printable(path)}': {error}") from None
        return cls(path, language, text.removeprefix("\ufeff"))

    def code(self) -> str:
        return code_of(self.text, self.language.lexer)

    def used_code(self, with_overloads: bool = True) -> str:
        return used_code(self.code(), self.language.lexer, with_overloads)

    def edited(self, replacements: Iterable[Replacement]) -> Source:
        return self._replace(text=replaced(self.text, replacements))

    def place(self, offset: int) -> str:
        line = self.text.count("\n", 0, offset) + 1
        return f"{self.path}:{line}"

    def builder(self, folder: Path, limits: Limits) -> Builder:
        return self.language.builder(self, folder, limits)
