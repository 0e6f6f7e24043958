"""Compile one text of a source, in a folder of its own."""

from __future__ import annotations

import os
import shutil
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from tempfile import mkdtemp
from typing import NamedTuple

from ..._limits import MachineError
from ..._shell import find_program
from ..._terminal_text import printable
from ..code.source import Source
from ..running.box import Box
from ..running.confinement import Confinement
from ..running.machine import patiently
from ..running.runner import Limits, Program, run
from .arrays import declared_bytes
from .hidden_paths import redirections
from .inspection import Inspection
from .language import Language
from .rewording import reworded
from .rewriting import Copy
from .shared import Shared
from .stack import reserve_stack, stack_size
from .toolchain import Toolchain, from_its_home, toolchain_of

_COMPILER_LIMITS = Limits(300, 4 * 2**30)
_MOST_SAID = 2**22  # bytes of errors, after which a compiler is stopped


class Build(NamedTuple):
    builder: Builder
    folder: Path
    command: Sequence[str]
    succeeded: bool
    complaints: str
    overfilled: bool = False  # it was stopped for writing too much

    def program(self) -> Program:
        return self.builder.program(self.folder)


@dataclass(frozen=True)
class Builder:
    """Serves any language. A family that needs more overrides the methods from `toolchain` on."""

    source: Source
    language: Language
    folder: Path  # which holds those of its builds
    shared: Shared
    limits: Limits
    confinement: Confinement | None
    python: Sequence[str]  # the user's command for it, if not our own
    dialect: str
    copy: Copy = Copy()  # noqa: RUF009 (it cannot change)
    compiler: str | None = None  # in place of the usual one

    @cached_property
    def text(self) -> str:
        return self.source.edited(self.copy.replacements).text

    @property
    def file(self) -> str:
        return self.stem() + self.language.extensions[0]

    @property
    def notes(self) -> list[str]:
        """What the user should know of a build that is not the usual one."""
        is_usual = not self.compiler and self.dialect == self.language.dialects[0]
        how = f"{os.path.basename(self.toolchain.command[0])} {self.dialect}"
        return [*self.copy.notes, *([] if is_usual else [f"It is built with {printable(how)}."])]

    def copies(self) -> list[Copy]:
        """All that differ. The last is the user's own text, if the system confines that."""
        adapted, hidden = [*self.adaptations()], Copy([*redirections(self.source)])
        copies = [each.joined(hidden) for each in adapted] + (adapted if self.confinement else [])
        return [*{frozenset(each.replacements): each for each in copies}.values()]

    def written(self, files: Mapping[str, str]) -> Path:
        """A new folder with all that a build needs, and with these files beside or over those."""
        folder = Path(mkdtemp(dir=self.folder))
        for name, text in {**self.files(), **files}.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(text.encode(errors="surrogateescape"))
        return folder

    def compile(
        self, flags: Sequence[str] = (), files: Mapping[str, str] = {}, **names: str
    ) -> Build:
        """`names` stand for those that the language's command would give its files."""
        folder = self.written(files)
        # Relative names, as some linkers fail on letters outside ASCII.
        fields = self.fields(Path()) | names
        before, source, after = self.language.build.partition("{source}")
        words = [*_filled(before, fields), *flags, *_filled(source + after, fields), *self.flags()]
        compiler = self.compiler_program(folder, [*self.dialect.split(), *words])
        result = run(compiler, b"")
        complaints = result.stderr or result.stdout.decode(errors="replace")  # as a JVM's are
        if result.overfilled:
            shutil.rmtree(folder, ignore_errors=True)
            complaints = f"error: the build wrote over {self._most_built // 2**20} MB to files"
        is_built = not (result.status or result.overfilled)
        return Build(self, folder, compiler.command, is_built, complaints, result.overfilled)

    @cached_property
    def toolchain(self) -> Toolchain:
        asked = toolchain_of((self.find_compiler(),), self.language.where)
        return from_its_home(asked, self.language.compilers[0])

    def build(self, flags: Sequence[str] = (), more: Sequence[str] = ()) -> Build:
        """Of its own text. `more` are flags that mean nothing to the library's headers."""
        return self.compile([*flags, *more])

    def other_compilers(self) -> Iterator[str]:
        """To try if the usual one refuses the source."""
        yield from ()

    def adaptations(self) -> Iterator[Copy]:
        """The one that is most like the judge's comes first, and the user's own text last."""
        yield Copy()

    def inspect(self) -> Inspection:
        return Inspection()

    def first_warning(self, build: Build) -> str | None:
        """One that may explain a failure."""
        return None

    def draft_settings(self) -> list[list[str]]:
        """Lists of flags for quick builds of edits. A failure may show only with a later list."""
        return [[]]

    def find_compiler(self) -> str:
        if found := next(filter(None, map(find_program, self.language.compilers)), None):
            return os.path.abspath(found)
        raise self.missing(self.language.compilers[0])

    def missing(self, compiler: str) -> MachineError:
        return MachineError(f"{printable(compiler)} was not found; install {self.language.install}")

    def stem(self) -> str:
        return "solution"

    def files(self) -> dict[str, str]:
        """The text of each that a build needs, by its name."""
        return {self.file: self.text}

    @property
    def is_for_mac(self) -> bool:
        return sys.platform == "darwin"

    def flags(self) -> list[str]:
        """A Mac does not let Python raise the limit on the stack, so the linker must set it."""
        if self.is_for_mac and (to_linker := self.language.to_linker):
            return [f"{to_linker}-stack_size,{stack_size(self.limits.memory, True):#x}"]
        return []

    def fields(self, folder: Path) -> dict[str, object]:
        """What the language's commands may name."""
        return {"source": folder / self.file, "folder": folder, "executable": executable_in(folder)}

    def compiler_program(self, folder: Path, words: Sequence[str]) -> Program:
        """We measure a compiler seldom, as reading its many processes would slow it."""
        program = self._program(Box(folder, self._most_built), [*self.toolchain.command, *words])
        return program._replace(
            confinement=program.confinement and program.confinement._replace(is_compiler=True),
            limits=_COMPILER_LIMITS,
            poll_seconds=0.1,
            stderr_ends=_MOST_SAID,
            most_stderr=_MOST_SAID,
        )

    def program(self, folder: Path) -> Program:
        command, stack = _filled(self.language.run, self.fields(folder)), None
        if self.language.to_linker and (self.is_for_mac or sys.platform == "win32"):
            stack = stack_size(self.limits.memory, self.is_for_mac)
            if sys.platform == "win32":
                patiently(partial(reserve_stack, command[0], stack))
        declared = declared_bytes(executable_in(folder))
        program = self._program(Box(folder, is_per_run=True), command)
        return program._replace(linked_stack=stack, declared=declared)

    @property
    def _most_built(self) -> int:
        """An array with initial values is written out whole, to an object file and the program."""
        return max(2**30, 4 * self.limits.memory)

    def _program(self, box: Box, command: Sequence[str]) -> Program:
        variables = {"ONLINE_JUDGE": "true", **self.toolchain.variables}
        copy = box.folder / self.file
        reword = partial(reworded, source=self.source, copy=copy, adapted_text=self.text)
        program = Program(command, self.limits, box, variables, reword, self.confinement)
        return program.reaching(self.toolchain.readable)


def executable_in(folder: Path) -> Path:
    return folder / ("solution.exe" if sys.platform == "win32" else "solution")


def _filled(template: str, fields: dict[str, object]) -> list[str]:
    return [word.format_map(fields) for word in template.split()]
