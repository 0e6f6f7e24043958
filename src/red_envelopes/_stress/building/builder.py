"""Turn a source into a program, from a copy in a folder of our own."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path
from tempfile import mkdtemp
from typing import NamedTuple

from ..._limits import MachineError
from ..._shell import find_program, quoted
from ..._terminal_text import printable
from ..code.source import Replacement, Source
from ..running.confinement import Confinement, home_in
from ..running.file_sizes import cleared_up, is_overfull, oversized_files
from ..running.machine import patiently
from ..running.runner import Limits, Program, run
from .arrays import Arrays, declared_bytes
from .control import Attempt, CompileError, refusal
from .guard import redirections
from .inspection import Inspection
from .language import Language
from .rewording import reworded
from .stack import reserve_stack, stack_size
from .toolchain import Toolchain, from_its_home, toolchain_of

_COMPILER_LIMITS = Limits(300, 4 * 2**30)
_MOST_SAID = 2**22  # bytes of errors, after which a compiler is stopped


class Adaptations(NamedTuple):
    """What makes a source mean here what it means on the judge."""

    replacements: Sequence[Replacement] = ()
    notes: Sequence[str] = ()


@dataclass
class Builder:
    """Serves any language. A family that needs more overrides the methods from `toolchain` on."""

    source: Source
    language: Language
    folder: Path
    limits: Limits
    is_confined: bool
    python: Sequence[str] = ()  # the user's command for it, if not our own
    notes: list[str] = field(default_factory=list, init=False)  # of how it was built
    complaints: str = field(default="", init=False)  # of the build that succeeded
    adapted: Sequence[Replacement] = field(default=(), init=False)  # in our copy

    def __post_init__(self) -> None:
        self.dialect = self.language.dialects[0]
        # For all builds of this source, as a Mac's compiler keeps a cache there.
        self._home = Path(mkdtemp(dir=self.folder))

    @property
    def copy(self) -> Path:
        return self.folder / (self.stem() + self.language.extensions[0])

    def build(self) -> Program:
        error: Exception | None = None
        for toolchain in self.toolchains():
            self.toolchain, failures = toolchain, []
            for attempt in self._attempts():
                if attempt.succeeded:
                    program, self.complaints = self.program("solution"), attempt.complaints
                    self._note("Build:", attempt.command)
                    self._note("Run:", program.command)
                    return program._replace(declared=declared_bytes(self.executable("solution")))
                failures.append(attempt)
                if attempt.overfilled:  # so this dialect has compiled it
                    failures = [attempt]
                    break
            # A later compiler that is broken must not hide what an earlier one said.
            if isinstance(later := refusal(self, failures), CompileError) or not error:
                error = later
        assert error
        self.notes = []
        if isinstance(error, CompileError):
            self._note("Build:", error.command)
        raise error

    def prepare(self, adaptations: Adaptations | None = None) -> None:
        replacements, notes = adaptations or next(self.adaptations())
        self.adapted, self.notes = [*redirections(self.source), *replacements], [*notes]
        self.write(self.source.edited(self.adapted).text)

    def control(self) -> Builder:
        """One for the empty program, with the settings that the source has."""
        emptied = copy(self)
        emptied.source, emptied.adapted = self.source._replace(text=self.language.empty), ()
        return emptied.for_text(self.language.empty)

    def for_text(self, text: str) -> Builder:
        """One with the same settings, ready to compile `text` as it is, in a folder inside ours."""
        other = copy(self)
        other.folder, other.notes = Path(mkdtemp(dir=self.folder)), []
        other.write(text)
        return other

    def for_source(self, source: Source) -> Builder:
        """One for another source, which assumes nothing of it, in a folder inside ours."""
        return replace(self, source=source, folder=Path(mkdtemp(dir=self.folder)))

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
            complaints = cleared_up(self._home.parent, self.limits.memory)
        is_built = not (result.status or result.overfilled)
        return Attempt(self.dialect, compiler.command, is_built, complaints, result.overfilled)

    @cached_property
    def toolchain(self) -> Toolchain:
        asked = toolchain_of((self.find_compiler(),), self.language.where)
        return from_its_home(asked, self.language.compilers[0])

    def toolchains(self) -> Iterator[Toolchain]:
        """Each is asked for when those before it have refused the source."""
        yield self.toolchain

    def adaptations(self) -> Iterator[Adaptations]:
        """Each is tried if the source does not compile with those before it."""
        yield Adaptations()

    def inspect(self) -> Inspection:
        """After `build`, and while the program is being judged."""
        return Inspection()

    def first_warning(self) -> str | None:
        """After `build`: one that may explain a failure."""
        return None

    def arrays(self) -> Arrays:
        return Arrays()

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

    def write(self, text: str) -> None:
        self.copy.write_bytes(text.encode(errors="surrogateescape"))

    @property
    def is_for_mac(self) -> bool:
        return sys.platform == "darwin"

    def flags(self) -> list[str]:
        """A Mac does not let Python raise the limit on the stack, so the linker must set it."""
        if self.is_for_mac and (to_linker := self.language.to_linker):
            return [f"{to_linker}-stack_size,{stack_size(self.limits.memory, True):#x}"]
        return []

    def executable(self, name: str) -> Path:
        return self.folder / (f"{name}.exe" if sys.platform == "win32" else name)

    def fields(self, name: str) -> dict[str, object]:
        """What the language's commands may name, for the program called `name`."""
        return {"source": self.copy, "folder": self.folder, "executable": self.executable(name)}

    def compiler_program(self, words: Sequence[str]) -> Program:
        """Seldom looked at, as measuring its many processes would slow it."""
        program = self._program([*self.toolchain.command, *words], home_in(self._home))
        watched = self.folder, self._home
        return program.reaching(writable=[str(self._home.parent)])._replace(
            limits=_COMPILER_LIMITS,
            is_overfull=lambda _: any(oversized_files(at, self.limits.memory) for at in watched),
            poll_seconds=0.1,
            stderr_ends=_MOST_SAID,
            most_stderr=_MOST_SAID,
        )

    def program(self, name: str) -> Program:
        command, stack = _filled(self.language.run, self.fields(name)), None
        if self.language.to_linker and (self.is_for_mac or sys.platform == "win32"):
            stack = stack_size(self.limits.memory, self.is_for_mac)
            if sys.platform == "win32":
                patiently(partial(reserve_stack, command[0], stack))
        return self._program(command, {})._replace(
            is_isolated=True, is_overfull=is_overfull, linked_stack=stack
        )

    def _program(self, command: Sequence[str], variables: Mapping[str, str]) -> Program:
        variables = {"ONLINE_JUDGE": "true", **self.toolchain.variables, **variables}
        built = self.source.edited(self.adapted).text
        reword = partial(reworded, source=self.source, copy=self.copy, adapted_text=built)
        confinement = Confinement(self.toolchain.readable, is_enforced=self.is_confined)
        program = Program(command, self.limits, self.folder, variables, reword)
        return program._replace(confinement=confinement)

    def _attempts(self) -> Iterator[Attempt]:
        dialects = self.language.dialects
        for adaptations in self.adaptations():
            self.prepare(adaptations)
            failures = []
            for self.dialect in dialects:
                failures.append(self.compile("solution"))
                yield failures[-1]
            dialects = (min(failures, key=lambda each: each.errors).dialect,)

    def _note(self, label: str, command: Sequence[str]) -> None:
        program, *arguments = (word.replace(str(self.folder), "TMP") for word in command)
        shown = program if program.startswith("TMP") else os.path.basename(program)
        self.notes.append(f"{label} {quoted([shown, *arguments])}")


def _filled(template: str, fields: dict[str, object]) -> list[str]:
    return [word.format_map(fields) for word in template.split()]
