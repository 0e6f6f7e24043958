"""What is special about C and C++: their toolchains, headers and flags."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import islice
from pathlib import Path

from ..._limits import InputError, MachineError
from ..._shell import find_program, split
from ..code.syntax import C
from ..running.runner import Program, run
from . import differences
from .builder import Build, Builder
from .c_checks import inspection_of
from .compiler_warnings import first_warning
from .inspection import Inspection
from .rewriting import Copy
from .shared import first_includes
from .support_files import support_files
from .toolchain import Toolchain, not_personal, toolchain_of

_SILENT = "-Wno-everything"
# By a macro that the toolchain defines.
_TOOLCHAIN_FLAGS = {
    # The judge links statically. Some linkers fail on the path of the user's temporary folder.
    "__MINGW32__": ["-static", "-save-temps"],
    # Clang makes errors of some things about which GCC only warns, such as narrowing in braces.
    "__clang__": [_SILENT],
}
_UNOPTIMIZED = ["-O0", "-D_GLIBCXX_NO_ASSERTIONS"]  # from GCC 15 on, -O0 turns those on
_BOUNDS_TRAP = ["-fsanitize=bounds", "-fsanitize-undefined-trap-on-error"]  # needs no library
_LIBRARY_HEADER = re.compile(r"#\s*include\s*<([^>]+)>")
_NEWEST_GCC = 30  # that we look for
_PATH_FLAG = re.compile(
    r"(-I|-L|-B|-isystem|-iquote|-include|--[\w-]+=|@|)(.+)"
)  # -I../lib, ../lib
_XCODE = re.compile(r'(?s)InstalledDir: (?P<tools>[^\n]+).* -isysroot "?(?P<sdk>.+?\.sdk)')
_HEADER_FOLDER = re.compile(r"(?m)^ (/.*)$")  # in what -v prints


class CBuilder(Builder):
    COMPILER_VARIABLE = "CC"
    FLAGS_VARIABLE = "CFLAGS"

    @cached_property
    def toolchain(self) -> Toolchain:
        if not (own := _words_of(self.COMPILER_VARIABLE)):
            return self._asked(self.compiler or self.find_compiler())
        if not (found := find_program(own[0])):
            raise self.missing(f"{own[0]}, which {self.COMPILER_VARIABLE} names,")
        return self._asked(found, *map(_anchored, own[1:]))

    def other_compilers(self) -> Iterator[str]:
        """Clang refuses some code that the judge's GCC takes. Homebrew calls its GCC g++-15."""
        if "__clang__" in self.macros and not _words_of(self.COMPILER_VARIABLE):
            names = (f"{self.language.compilers[0]}-{at}" for at in range(_NEWEST_GCC, 6, -1))
            yield from islice(filter(None, map(find_program, names)), 1)

    def _asked(self, compiler: str, *arguments: str) -> Toolchain:
        asked = toolchain_of((os.path.abspath(compiler), *arguments), self.language.where)
        # A Mac's /usr/bin/g++ finds the real one with xcrun, which needs a cache of the user's.
        if compiler.startswith("/usr/bin/") and (xcode := _XCODE.search(asked.answer)):
            command = [f"{xcode['tools']}/{self.language.compilers[1]}", *arguments]
            return asked._replace(command=command, variables={"SDKROOT": xcode["sdk"]})
        return asked

    def compiler_program(self, folder: Path, words: Sequence[str]) -> Program:
        """It may read what the user's flags name. A script around it may need the user's home."""
        program = super().compiler_program(folder, words)
        own = [*self.toolchain.command, *map(_anchored, _words_of(self.FLAGS_VARIABLE))]
        named = [path for word in own if os.path.isabs(path := _PATH_FLAG.sub(r"\2", word))]
        with suppress(OSError), open(own[0], "rb") as compiler:
            if compiler.read(2) == b"#!":
                home = {"HOME": os.path.expanduser("~"), "CCACHE_DISABLE": "1"}
                program = program._replace(variables={**program.variables, **home})
        named += not_personal(_HEADER_FOLDER.findall(self.toolchain.answer))
        return program.reaching([str(self.shared.folder), *named])

    @cached_property
    def macros(self) -> dict[str, str]:
        """The compiler's name says little: on a Mac, g++ is Clang."""
        return dict(re.findall(r"#define (\w+) *(\S*)", self.toolchain.answer))

    @property
    def is_for_mac(self) -> bool:
        return "__APPLE__" in self.macros

    def files(self) -> dict[str, str]:
        return support_files(self.text) | dict(self.source.headers) | super().files()

    def adaptations(self) -> Iterator[Copy]:
        return differences.copies(self.source, self.macros)

    def flags(self) -> list[str]:
        flags = super().flags()
        for macro, needed in _TOOLCHAIN_FLAGS.items():
            if macro in self.macros:
                flags += needed
        if self.source.syntax == C and int(self.macros.get("__GNUC__", 0)) >= 14:
            flags.append("-fpermissive")  # the judge's older GCC only warns of old-style C
        return [*flags, *map(_anchored, _words_of(self.FLAGS_VARIABLE))]

    def first_warning(self, build: Build) -> str | None:
        complaints = build.complaints
        if _SILENT in (flags := self.flags()):
            flags.remove(_SILENT)
            words = [self.dialect, "-DONLINE_JUDGE", "-fsyntax-only", self.file, *flags]
            with suppress(MachineError):  # the report does not need it
                complaints = run(self.compiler_program(build.folder, words), b"").stderr
        return first_warning(complaints, self.source)

    def build(self, flags: Sequence[str] = (), more: Sequence[str] = ()) -> Build:
        """The complaints of a failed build must not name our header, so it is made again."""
        includes = first_includes(self.text)
        if includes in self.shared.includes and self.dialect == self.language.dialects[0]:
            build = self.compile([*self._precompiled(includes, flags), *flags, *more])
            if build.succeeded:
                return build
        return super().build(flags, more)

    def inspect(self) -> Inspection:
        is_old = int(self.macros.get("__GNUC__", 0)) < 12
        return inspection_of(self, ["support/unbuffered.c"] if is_old else [])

    def draft_settings(self) -> list[list[str]]:
        # To be told of every error, at the line that uses a macro and not where it is defined.
        for_gcc = ["-fmax-errors=0", "-ftrack-macro-expansion=0"]
        errors = ["-ferror-limit=0"] if "__clang__" in self.macros else for_gcc
        # With -g1 the linker names the line of an error. A Mac's does not, and starts dsymutil.
        quick = errors + _UNOPTIMIZED + ([] if self.is_for_mac else ["-g1"])
        certain = self.source._replace(text=self.text).code().partition("#if")[0]
        includes = tuple(_LIBRARY_HEADER.findall(certain))
        quick += self._precompiled(includes, quick)
        return [quick, quick + _BOUNDS_TRAP, errors]

    def _precompiled(self, includes: tuple[str, ...], flags: Sequence[str]) -> list[str]:
        """Most of a build is spent on the library's headers, so those are compiled once."""

        def made() -> list[str]:
            text = "".join(f"#include <{header}>\n" for header in includes)
            source = self.source._replace(text=text, headers=())
            build = replace(self, source=source, copy=Copy(), folder=self.shared.folder).compile(
                [*flags, "-c"], {"ahead.h": text}, source="ahead.h", executable="ahead.h.gch"
            )
            header = os.path.relpath(build.folder / "ahead.h", self.folder / "any")
            return ["-include", header] if build.succeeded else []

        return self.shared.flags((includes, *self.toolchain.command, self.dialect, *flags), made)


class CppBuilder(CBuilder):
    COMPILER_VARIABLE = "CXX"
    FLAGS_VARIABLE = "CXXFLAGS"

    def flags(self) -> list[str]:
        may_be_new = "__clang__" in self.macros or int(self.macros.get("__GNUC__", 0)) >= 16
        with_assert = ["-isystem", "support/assert"] if may_be_new else []
        return [*with_assert, "-idirafter", "support", *super().flags()]  # for bits/stdc++.h


def _words_of(variable: str) -> list[str]:
    try:
        return split(os.environ.get(variable, ""))
    except ValueError as error:
        raise InputError(f"cannot read {variable}: {str(error).lower()}") from None


def _anchored(word: str) -> str:
    """The compiler runs in our folder, and the user's paths start from theirs."""
    if (parts := _PATH_FLAG.fullmatch(word)) and os.path.exists(parts[2]):
        return parts[1] + os.path.abspath(parts[2])
    return word
