"""Turn a source into a program, from a copy in a folder of our own."""

from __future__ import annotations

import os
import re
import struct
import sys
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from pathlib import Path
from tempfile import mkdtemp
from typing import NamedTuple

from ..._limits import MachineError
from ..._shell import find_program, quoted
from ..._wording import excerpt, printable
from ..code.source import Replacement, Source
from ..code.syntax import Syntax
from ..running.confinement import Confinement, is_overfull
from ..running.machine import check_space, patiently
from ..running.runner import Limits, Program, run
from .file_sizes import cleared_up, oversized_files
from .interpreter import Python

MOST_LINKED = 2**31  # bytes of global arrays that no linker takes
_COMPILER_LIMITS = Limits(300, 4 * 2**30)
_MOST_SAID = 2**22  # bytes of errors, after which a compiler is stopped
# The judge has none of those that would change the JVM's flags.
_VARIABLES = {"ONLINE_JUDGE": "true"} | dict.fromkeys(
    ["_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"]
)


class Language(NamedTuple):
    """Commands are split at spaces before their {fields} are filled in."""

    extensions: tuple[str, ...]
    syntax: Syntax
    builder: type[Builder]  # holds what is special about the language's family
    compilers: tuple[str, ...]  # the first that is installed
    install: str
    build: str
    empty: str  # the control: a program that does nothing, so only the machine can make it fail
    run: str = "{executable}"
    dialects: tuple[str, ...] = ("",)  # a judge offers several, so any that compiles will do
    # What starts a flag for the linker, which sets the stack. Go grows its own, and on Windows
    # refuses to start with a large one.
    to_linker: str | None = None
    python: Python | None = None  # that runs the source, in place of a compiler
    is_slow_to_build: bool = False  # too slow for --find-fix


class CompileError(Exception):
    def __init__(self, source: Source, attempt: Attempt, declared_bytes: int) -> None:
        self.source, self.declared_bytes = source, declared_bytes
        self.command, self.complaints = attempt.command, attempt.complaints
        self.is_too_large = attempt.overfilled or declared_bytes >= MOST_LINKED


@dataclass
class Inspection:
    """What a compiler can tell of a source besides building it."""

    checked: Program | None = None  # a build that stops at undefined behaviour
    source_name: str = ""  # as that build gives it
    declared_bytes: int = 0  # in global arrays, whether it touches them or not
    warnings: Sequence[str] = ()  # of what may go otherwise on the judge
    wrong_formats: Sequence[str] = ()  # warnings too, of a %d that does not fit its value
    notes: Sequence[str] = ()  # of checks that this compiler lacks
    unchecked: str | None = None  # why there is no `checked`, if the language has one


class Attempt(NamedTuple):
    dialect: str
    command: Sequence[str]
    succeeded: bool
    complaints: str
    overfilled: bool = False  # it was stopped for the size of a file


class Builder:
    """Serves any language. A family that needs more overrides the methods from `compilers` on."""

    def __init__(self, source: Source, language: Language, folder: Path, limits: Limits) -> None:
        self.source, self.language, self.folder, self.limits = source, language, folder, limits
        self.notes: list[str] = []  # what the user should hear of how it was built
        self.compiler = self.find_compiler()
        self.dialect = language.dialects[0]
        self.complaints = ""  # of the build that succeeded
        self.confinement: Confinement | None = None  # for what we made of the user's source

    @property
    def copy(self) -> Path:
        return self.folder / (self.stem() + self.language.extensions[0])

    def build(self) -> Program:
        self.prepare()
        refusal: Exception | None = None
        for compiler in self.compilers():
            self.compiler, failures = compiler, []
            for dialect in self.language.dialects:
                self.dialect = dialect
                attempt = self.compile("solution")
                if attempt.succeeded:
                    program, self.complaints = self.program("solution"), attempt.complaints
                    self._note("Build:", attempt.command)
                    self._note("Run:", program.command)
                    return program
                failures.append(attempt)
                if attempt.overfilled:  # so this dialect has compiled it
                    failures = [attempt]
                    break
            # A later compiler that is broken must not hide what an earlier one said.
            if isinstance(later := self._refusal(failures), CompileError) or not refusal:
                refusal = later
        assert refusal
        if isinstance(refusal, CompileError):
            self._note("Build:", refusal.command)
        raise refusal

    def control(self) -> Builder:
        """One for the empty program, with the settings that the source has."""
        emptied = copy(self)
        emptied.source = self.source._replace(text=self.language.empty)
        control = emptied.for_text(self.language.empty)
        control.confinement = self.confinement
        return control

    def for_text(self, text: str) -> Builder:
        """One with the same settings, ready to compile `text` as it is, in a folder inside ours."""
        other = copy(self)
        other.folder, other.notes = Path(mkdtemp(dir=self.folder)), []
        other.confinement = Confinement()
        other.write(text)
        return other

    def for_source(self, source: Source, confinement: Confinement) -> Builder:
        """One for another source, which assumes nothing of it, in a folder inside ours."""
        other = type(self)(source, self.language, Path(mkdtemp(dir=self.folder)), self.limits)
        other.confinement = confinement
        return other

    def compilers(self) -> Iterator[list[str]]:
        """Each is asked for when those before it have refused the source."""
        yield self.compiler

    def inspect(self) -> Inspection:
        """After `build`, and while the program is being judged."""
        return Inspection()

    def first_warning(self) -> str | None:
        """After `build`: one that may explain a failure."""
        return None

    def declared_bytes(self) -> int:
        return 0

    def draft_settings(self) -> list[list[str]]:
        """Lists of flags for quick builds of edits. A failure may show only with a later list."""
        return [[]]

    def find_compiler(self) -> list[str]:
        if self.language.python:
            return [*self.language.python.command]
        names = self.language.compilers
        for name in names:
            if found := find_program(name):
                return [os.path.abspath(found)]
        raise self.missing(names[0])

    def missing(self, compiler: str) -> MachineError:
        return MachineError(f"{printable(compiler)} was not found; install {self.language.install}")

    def stem(self) -> str:
        return "solution"

    def prepare(self) -> None:
        adaptations = self.adaptations()
        self.write(self.source.edited(adaptations).text)
        self.notes += dict.fromkeys(adaptations.values())

    def write(self, text: str) -> None:
        self.copy.write_bytes(text.encode(errors="surrogateescape"))

    def adaptations(self) -> dict[Replacement, str]:
        """What makes the source mean here what it means on the judge, with a note for each."""
        return {}

    @property
    def is_for_mac(self) -> bool:
        return sys.platform == "darwin"

    def flags(self) -> list[str]:
        """A Mac does not let Python raise the limit on the stack, so the linker must set it."""
        if self.is_for_mac and (to_linker := self.language.to_linker):
            return [f"{to_linker}-stack_size,{self._stack:#x}"]
        return []

    def executable(self, name: str) -> Path:
        return self.folder / (f"{name}.exe" if sys.platform == "win32" else name)

    def fields(self, name: str) -> dict[str, object]:
        """What the language's commands may name, for the program called `name`."""
        return {"source": self.copy, "folder": self.folder, "executable": self.executable(name)}

    def compiler_program(self, words: Sequence[str]) -> Program:
        """Seldom looked at, as measuring its many processes would slow it."""
        command = [*self.compiler, *words]
        program = Program(command, _COMPILER_LIMITS, self.folder, self._variables, self.reword)
        return program._replace(
            is_overfull=lambda _: any(oversized_files(self.folder, self.limits)),
            poll_seconds=0.1,
            stderr_ends=_MOST_SAID,
            most_stderr=_MOST_SAID,
        )

    def compile(self, name: str, extra: Sequence[str] = (), **files: str) -> Attempt:
        """With short relative names, as some linkers fail on letters outside ASCII."""
        fields = {
            field: value.relative_to(self.folder) if isinstance(value, Path) else value
            for field, value in self.fields(name).items()
        }
        before, source, after = self.language.build.partition("{source}")
        words = [*_filled(before, fields | files), *extra, *_filled(source + after, fields | files)]
        compiler = self.compiler_program([*self.dialect.split(), *words, *self.flags()])
        result = run(compiler, b"")
        complaints = result.stderr or result.stdout.decode(errors="replace")  # as a JVM's are
        if result.overfilled:
            complaints = cleared_up(self.folder, self.limits)
        is_built = not (result.status or result.overfilled)
        return Attempt(self.dialect, compiler.command, is_built, complaints, result.overfilled)

    def program(self, name: str) -> Program:
        language = self.language
        interpreter = self.compiler if language.syntax.is_script else []
        command = [*interpreter, *_filled(language.run, self.fields(name))]
        is_set_by_linker = language.to_linker and (self.is_for_mac or sys.platform == "win32")
        stack = self._stack if is_set_by_linker else None
        if stack and sys.platform == "win32":
            patiently(lambda: _reserve_stack(command[0], stack))
        return Program(
            command,
            self.limits,
            self.folder,
            self._variables,
            self.reword,
            is_isolated=True,
            is_overfull=is_overfull,
            confinement=self.confinement,
            python=language.python.implementation if language.python else None,
            linked_stack=stack,
        )

    def reword(self, text: str) -> str:
        """Messages name the user's file, not our copy."""
        if self.copy.name not in text:
            return text
        our_copy = rf"""(?x)
            (?: {re.escape(f"{self.folder}{os.sep}")}
              | (?:\.\.[/\\])+ [^\s:]* [/\\]    # ../../tmp/folder/
              | \.[/\\]                         # ./
              | \b
            ) {re.escape(self.copy.name)}"""
        return re.sub(our_copy, lambda _: self.source.name, text)

    @property
    def _variables(self) -> Mapping[str, str | None]:
        return {**(self.language.python.variables if self.language.python else {}), **_VARIABLES}

    @property
    def _stack(self) -> int:
        """The memory limit in whole megabytes, within what the linkers allow."""
        return min(max(self.limits.memory // 2**20, 8), 512 if self.is_for_mac else 1024) * 2**20

    def _refusal(self, failures: list[Attempt]) -> Exception:
        """The dialect with the fewest errors is likeliest the one that the user meant."""
        name, control, controls = self.source.name, self.control(), []
        failures.sort(
            key=lambda each: (name not in each.complaints, each.complaints.count("error"))
        )
        for failure in failures:
            self.dialect = control.dialect = failure.dialect
            controls.append(control.compile("empty"))
            if controls[-1].succeeded:
                error = CompileError(self.source, failure, self.declared_bytes())
                if not error.is_too_large:  # its arrays go to an object file and to the program
                    check_space(self.folder, 2 * error.declared_bytes)
                return error
        check_space(self.folder)
        return cannot_build(controls[0])

    def _note(self, label: str, command: Sequence[str]) -> None:
        program, *arguments = (word.replace(str(self.folder), "TMP") for word in command)
        shown = program if program.startswith("TMP") else os.path.basename(program)
        self.notes.append(f"{label} {quoted([shown, *arguments])}")


def cannot_build(control: Attempt) -> MachineError:
    lines = control.complaints.strip().splitlines() or ["it gave no reason"]
    said = next((line for line in lines if "error" in line.lower()), lines[0])
    compiler = printable(control.command[0])
    return MachineError(f"{compiler} cannot build even an empty program: {excerpt(said, 200)}")


def _filled(template: str, fields: dict[str, object]) -> list[str]:
    return [word.format_map(fields) for word in template.split()]


def _reserve_stack(executable: str, size: int) -> None:
    """Windows takes the stack's size from the PE header, which each linker sets by another flag."""
    with open(executable, "r+b") as file:
        (header,) = struct.unpack_from("<I", file.read(64), 60)
        file.seek(header + 96)  # SizeOfStackReserve, in the 32-bit and the 64-bit form
        file.write(struct.pack("<I", size))
