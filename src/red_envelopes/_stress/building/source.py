"""A user's source file, and what we must know of its language."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..._limits import InputError
from ..._text.tidy import decode
from ..._wording import printable
from ..running.runner import Limits
from .lexing import code_of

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
    run: str = "{executable}"
    dialects: tuple[str, ...] = ("",)  # a judge offers several, so any that compiles will do
    # What starts a flag for the linker, which sets the stack. Go grows its own, and on Windows
    # refuses to start with a large one.
    to_linker: str | None = None
    is_slow_to_build: bool = False  # too slow for --find-fix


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

    def place(self, offset: int) -> str:
        line = self.text.count("\n", 0, offset) + 1
        return f"{self.path}:{line}"

    def builder(self, folder: Path, limits: Limits) -> Builder:
        return self.language.builder(self, folder, limits)
