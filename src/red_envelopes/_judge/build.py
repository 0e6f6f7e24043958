"""Turn a source file into programs, from a copy in a folder of our own."""

from __future__ import annotations

import codecs
import os
import re
import shutil
import struct
import sys
from collections.abc import Sequence
from pathlib import Path

from .._limits import InputError
from .._wording import excerpt, printable
from .call import quoted, split
from .languages import JVM_OVERHEAD, Language, java_names
from .runner import Limits, Program, run

_COMPILER_LIMITS = Limits(300, 4 * 2**30)
_VARIABLES = {"ONLINE_JUDGE": "true"}
_ASSERTIONS = "-O1 -g1 -D_GLIBCXX_ASSERTIONS -D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_DEBUG"
_CHECKS = f"{_ASSERTIONS} -fsanitize=address,undefined", _ASSERTIONS
_CHECK_OPTIONS = {
    "ASAN_OPTIONS": "detect_leaks=0:handle_abort=1:allow_addr2line=1",
    "UBSAN_OPTIONS": "print_stacktrace=1:halt_on_error=1",
}
_WINDOWS_FORMAT = re.compile(rb"(%[-+ #0-9.*]*)I64")


class CompileError(Exception):
    """Its argument is all that the compiler said."""


class Source:
    """`notes` gathers what the user should hear of how it was built."""

    def __init__(self, path: str, language: Language, folder: str, limits: Limits) -> None:
        self.path, self.language, self.notes = path, language, list[str]()
        self._folder, self._limits = os.path.realpath(folder), limits
        self._compiler, self._flags = self._find_compiler()
        try:
            text = Path(path).read_bytes().removeprefix(codecs.BOM_UTF8)
        except OSError as error:
            raise InputError(f"cannot read '{printable(path)}': {error.strerror}") from None
        if language.variables and _WINDOWS_FORMAT.search(text):
            text = _WINDOWS_FORMAT.sub(rb"\1ll", text)
            self.notes.append("%I64d is built as %lld, which is what it means on the judge.")
        if language.variables and re.search(rb'#\s*include\s*"', text):  # headers beside the source
            self._flags += ["-iquote", os.path.dirname(path) or "."]
        stem = self._main_class = "solution"
        if "{main_class}" in language.run:
            stem, self._main_class = java_names(text.decode(errors="replace"))
        self._copy = Path(self._folder, stem + language.extensions.split()[0])
        self._copy.write_bytes(text)

    def build(self) -> Program:
        errors: list[tuple[bool, int, int, list[str], str]] = []
        for dialect in self.language.dialects:
            self._dialect = dialect.split()
            command, complaints = self._compile("solution", [])
            if complaints is None:
                program = self._program("solution", self._limits)
                self._note("Build:", command)
                self._note("Run:", program.command)
                return program
            # A compiler that finds no fault with the source is itself broken or misused.
            is_about_source = self.path in complaints or "main" in complaints.lower()
            errors.append(
                (not is_about_source, complaints.count("error"), len(errors), command, complaints)
            )
        is_misused, _, _, command, complaints = min(errors)
        self._note("Build:", command)
        if is_misused:
            said = excerpt(complaints.strip().partition("\n")[0], 200) or "it gave no reason"
            raise InputError(f"{printable(self._compiler[0])} failed: {said}")
        raise CompileError(complaints)

    def build_checked(self) -> Program | None:
        """C or C++ once more, after `build`, with the checks that the compiler has."""
        for checks in _CHECKS if self.language.variables else ():
            if self._compile("checked", checks.split())[1] is None:
                # These limits only end a runaway; nothing is judged by them.
                limits = Limits(max(10 * self._limits.seconds, 30), self._limits.memory + 2**31)
                program = self._program("checked", limits)
                return program._replace(variables=_VARIABLES | _CHECK_OPTIONS)
        return None

    def _find_compiler(self) -> tuple[list[str], list[str]]:
        own, flags = (
            map(_variable, self.language.variables) if self.language.variables else ([], [])
        )
        choices = [own] if own else [[name] for name in self.language.compilers]
        for name, *arguments in choices:
            if found := shutil.which(name):
                return [os.path.abspath(found), *arguments], flags
        named_by = f", which {self.language.variables[0]} names," if own else ""
        raise InputError(
            f"cannot build '{printable(self.path)}': {printable(choices[0][0])}{named_by} "
            f"was not found; install {self.language.install}"
        )

    def _compile(self, name: str, extra: list[str]) -> tuple[list[str], str | None]:
        """The command, and the compiler's words if it failed. It runs where the user is."""
        words = self._filled(self.language.build, name)
        command = [*self._compiler, *self._dialect, *words, *self._flags, *extra]
        result = run(Program(command, _COMPILER_LIMITS, None, _VARIABLES, self._reword), b"")
        return command, result.stderr if result.status else None

    def _program(self, name: str, limits: Limits) -> Program:
        command = self._filled(self.language.run, name)
        if command[0] == "java":  # the one beside the compiler can run what that made
            beside = os.path.dirname(os.path.realpath(self._compiler[0]))
            command[0] = shutil.which("java", path=beside) or "java"
            limits = limits._replace(overhead=JVM_OVERHEAD)
        elif sys.platform == "win32" and self.language.run == "{executable}":
            _reserve_stack(command[0], self._limits.memory)
        return Program(command, limits, self._folder, _VARIABLES, self._reword)

    def _filled(self, template: str, name: str) -> list[str]:
        fields = {
            "compiler": self._compiler[0],
            "source": self._copy,
            "folder": self._folder,
            "executable": Path(self._folder, name + ".exe" * (sys.platform == "win32")),
            "jar": Path(self._folder, name + ".jar"),
            "main_class": self._main_class,
            "heap": heap_megabytes(self._limits),
        }
        return [word.format_map(fields) for word in template.split()]

    def _reword(self, text: str) -> str:
        """Messages name the user's file, not our copy."""
        relative = r"(?:\.\.[/\\])+[^\s:]*[/\\]|\.[/\\]|\b"
        name = f"(?:{re.escape(self._folder + os.sep)}|{relative}){re.escape(self._copy.name)}"
        return re.sub(name, lambda _: self.path, text)

    def _note(self, label: str, command: Sequence[str]) -> None:
        program, *arguments = (word.replace(self._folder, "TMP") for word in command)
        shown = program if program.startswith("TMP") else os.path.basename(program)
        self.notes.append(f"{label} {quoted([shown, *arguments])}")


def heap_megabytes(limits: Limits) -> int:
    return max(limits.memory // 2**20 - 16, 16)


def _variable(name: str) -> list[str]:
    try:
        return split(os.environ.get(name, ""))
    except ValueError as error:
        raise InputError(f"cannot read {name}: {str(error).lower()}") from None


def _reserve_stack(executable: str, size: int) -> None:
    """Windows takes the stack's size from the PE header, which each linker sets by another flag."""
    with open(executable, "r+b") as file:
        (header,) = struct.unpack_from("<I", file.read(64), 60)
        file.seek(header + 96)  # SizeOfStackReserve, in the 32-bit and the 64-bit form
        file.write(struct.pack("<I", min(size, 2**30)))
