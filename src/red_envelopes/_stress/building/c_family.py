"""What is special about C and C++: the toolchains, the judge's Windows, and a build with checks."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from ..._limits import InputError, MachineError
from ..._shell import find_program, split
from ..code.source import Replacement
from ..code.syntax import C
from ..running.runner import Limits, Program, run
from . import differences
from .builder import Attempt, Builder, Inspection
from .compiler_warnings import first_warning, wrong_formats

_SUPPORT = Path(__file__).with_name("support")
_ASSERTIONS = [
    "-O1",
    "-g1",
    "-D_GLIBCXX_ASSERTIONS",
    "-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_DEBUG",  # the only mode that says what failed
    "-include",
    "support/quick_checks.h",
]
_SANITIZERS = "-fsanitize=address,undefined"
_SANITIZER_OPTIONS = {
    "ASAN_OPTIONS": "detect_leaks=0:handle_abort=1:allow_addr2line=1",
    "UBSAN_OPTIONS": "print_stacktrace=1:halt_on_error=1",
}
_NO_SANITIZERS = "Note: no sanitizer works here, so the build with checks made only some of them."
_SELF_TEST_LIMITS = Limits(1.5, 2**31)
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
_LIBRARY_HEADER = re.compile(r"#\s*include\s*<[^>]+>")
_OWN_HEADER = re.compile(r'#\s*include\s*"')
_GCC_HEADER = re.compile(
    r"""(?x) \# \s* include \s* [<"]    # ext/pb_ds/tree_policy.hpp
    ( (?:ext|tr[12]) (?:/\w+)+ (?:\.hpp|\.h)? | bits/extc\+\+\.h ) [>"] """
)
_NEWEST_GCC = 30  # that we look for
_PATH_FLAG = re.compile(r"(-I|-L|-B|-isystem|-iquote|-include|@|)(.+)")  # -I../lib, ../lib
_RESERVED_BYTES = re.compile(
    rb"""(?x) \. (?<= [\t\n] \. ) (?:
      (?:zero|space) \s+                    # .zero 400020
    | l?comm \s+ [^,\n]+ , \s*              # .comm dp,400020,32
    | zerofill \s+ (?:[^,\n]+,){3}          # .zerofill __DATA,__bss,_dp,400020,3
    ) (\d+)"""
)


class CBuilder(Builder):
    COMPILER_VARIABLE = "CC"
    FLAGS_VARIABLE = "CFLAGS"

    def find_compiler(self) -> list[str]:
        if not (own := _words_of(self.COMPILER_VARIABLE)):
            return super().find_compiler()
        name, *arguments = own
        if not (found := find_program(name)):
            raise self.missing(f"{name}, which {self.COMPILER_VARIABLE} names,")
        return [os.path.abspath(found), *map(_anchored, arguments)]

    def compilers(self) -> Iterator[list[str]]:
        """Clang refuses some code that the judge's GCC takes. Homebrew calls its GCC g++-15."""
        yield self.compiler
        if "__clang__" in self.macros and not _words_of(self.COMPILER_VARIABLE):
            for version in range(_NEWEST_GCC, 6, -1):
                if found := find_program(f"{self.language.compilers[0]}-{version}"):
                    yield [os.path.abspath(found)]
                    return

    @property
    def macros(self) -> dict[str, str]:
        """The compiler's name says little: on a Mac, g++ is Clang."""
        if (compiler := tuple(self.compiler)) not in self._macros:
            listing = run(self.compiler_program(["-dM", "-E", "-"]), b"").stdout.decode("latin-1")
            self._macros[compiler] = dict(re.findall(r"#define (\w+) *(\S*)", listing))
        return self._macros[compiler]

    @cached_property
    def _macros(self) -> dict[tuple[str, ...], dict[str, str]]:
        return {}

    @property
    def is_for_mac(self) -> bool:
        return "__APPLE__" in self.macros

    def write(self, text: str) -> None:
        files = {file.relative_to(_SUPPORT): file.read_bytes() for file in _SUPPORT.rglob("*.[ch]")}
        files |= {Path(name): b"#include <gcc_only.h>\n" for name in _GCC_HEADER.findall(text)}
        for name, contents in files.items():
            (file := self.folder / "support" / name).parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(contents)
        super().write(text)

    def adaptations(self) -> dict[Replacement, str]:
        return differences.adaptations(self.source, self.macros)

    def flags(self) -> list[str]:
        flags = super().flags()
        for macro, needed in _TOOLCHAIN_FLAGS.items():
            if macro in self.macros:
                flags += needed
        if self.source.syntax == C and int(self.macros.get("__GNUC__", 0)) >= 14:
            flags.append("-fpermissive")  # the judge's older GCC only warns of old-style C
        if _OWN_HEADER.search(self.source.text):
            flags += ["-iquote", self.source.folder]
        return [*flags, *map(_anchored, _words_of(self.FLAGS_VARIABLE))]

    def reword(self, text: str) -> str:
        """The user's own headers lie beside the source, so their names start as its name does."""
        text = super().reword(text)
        if not _OWN_HEADER.search(self.source.text):
            return text
        start = os.path.join(os.path.dirname(self.source.name), "")
        return re.sub(rf"(?<!\S){re.escape(self.source.folder)}[/\\]", lambda _: start, text)

    def first_warning(self) -> str | None:
        complaints = self.complaints
        if _SILENT in (flags := self.flags()):
            flags.remove(_SILENT)
            words = [self.dialect, "-DONLINE_JUDGE", "-fsyntax-only", self.copy.name, *flags]
            with suppress(MachineError):  # the report does not need it
                complaints = run(self.compiler_program(words), b"").stderr
        return first_warning(complaints, self.source)

    def declared_bytes(self) -> int:
        return self._declared_bytes() if self._assemble(["-O0"]).succeeded else 0

    def inspect(self) -> Inspection:
        """The build with checks goes by way of assembly, so that one pass serves both."""
        sanitizers = self._working_sanitizers()
        warnings = [] if "_WIN32" in self.macros else differences.warnings(self.source)
        assembling = self._assemble([*_ASSERTIONS, *sanitizers])
        declared = self._declared_bytes() if assembling.succeeded else 0
        linking = [*sanitizers, "support/unbuffered.c"]
        if self.is_for_mac:
            linking.append("-g")  # or Clang does not gather the line numbers with dsymutil
        checked = None
        if assembling.succeeded and self.compile("checked", linking, source="code.s").succeeded:
            # These limits only end a runaway; nothing is judged by them.
            limits = Limits(max(10 * self.limits.seconds, 30), self.limits.memory + 2**31)
            checked = self._checking("checked", limits)
        formats = wrong_formats(assembling.complaints, self.source)
        notes = [_NO_SANITIZERS] if checked and not sanitizers else []
        unchecked = None if checked else "this compiler could not make it"
        return Inspection(checked, self.source.name, declared, warnings, formats, notes, unchecked)

    def draft_settings(self) -> list[list[str]]:
        # To be told of every error, at the line that uses a macro and not where it is defined.
        for_gcc = ["-fmax-errors=0", "-ftrack-macro-expansion=0"]
        errors = ["-ferror-limit=0"] if "__clang__" in self.macros else for_gcc
        # With -g1 the linker names the line of an error. A Mac's does not, and starts dsymutil.
        quick = errors + _UNOPTIMIZED + ([] if self.is_for_mac else ["-g1"])
        quick += self._precompiled(quick)
        return [quick, quick + _BOUNDS_TRAP, errors]

    def _precompiled(self, flags: list[str]) -> list[str]:
        """Most of a build is spent on the library's headers, so those are compiled once."""
        certain = self.source.edited(self.adaptations()).code().partition("#if")[0]
        includes = "".join(f"{line}\n" for line in _LIBRARY_HEADER.findall(certain))
        (self.folder / "ahead.h").write_bytes(includes.encode(errors="surrogateescape"))
        attempt = self.compile("ahead", [*flags, "-c"], source="ahead.h", executable="ahead.h.gch")
        return ["-include", f"{os.pardir}/ahead.h"] if attempt.succeeded else []

    def _assemble(self, flags: list[str]) -> Attempt:
        return self.compile("code", [*flags, "-S"], executable="code.s")

    def _declared_bytes(self) -> int:
        """They are read from the assembly, as too many could not be linked. It can be huge."""
        declared = 0
        with open(self.folder / "code.s", "rb") as assembly:
            while block := assembly.read(2**20) + assembly.readline(2**20):
                declared += sum(map(int, _RESERVED_BYTES.findall(b"\n" + block)))
        return declared

    def _working_sanitizers(self) -> list[str]:
        """Their flags, if an empty program runs with them. On a Mac it can hang."""
        (self.folder / "empty.c").write_text("int main(void) { return 0; }\n")
        if not self.compile("empty", [_SANITIZERS], source="empty.c").succeeded:
            return []
        return [] if run(self._checking("empty", _SELF_TEST_LIMITS), b"").status else [_SANITIZERS]

    def _checking(self, name: str, limits: Limits) -> Program:
        program = self.program(name)
        variables = {**program.variables, **_SANITIZER_OPTIONS}
        return program._replace(limits=limits, variables=variables)


class CppBuilder(CBuilder):
    COMPILER_VARIABLE = "CXX"
    FLAGS_VARIABLE = "CXXFLAGS"

    def flags(self) -> list[str]:
        return ["-idirafter", "support", *super().flags()]  # bits/stdc++.h, where there is none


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
