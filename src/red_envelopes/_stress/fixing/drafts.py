"""Quick builds of edits. They only sift: a fix is built again, as the judge would build it."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator, Sequence

from ..building.builder import Builder
from ..building.c_family import CBuilder
from ..building.source import Replacement, replaced
from ..running.runner import Program
from .blame import groups_to_rebuild
from .edit import Edit
from .switching import SWITCHES, UNEDITED, VARIABLE, Switcher
from .tokens import Code

_MOST_TOGETHER = 250  # edits in one build
_MOST_COPIED = 60_000  # characters in one build: Java limits the size of a method
_LIBRARY_HEADER = re.compile(r"#\s*include\s*<[^>]+>")
_OPTIMIZE = re.compile(r"#\s*pragma\s+GCC\s+optimize.*")
_BOUNDS_TRAP = ["-fsanitize=bounds", "-fsanitize-undefined-trap-on-error"]  # needs no library

Settings = list[list[str]]
Draft = tuple[Edit, Program | None]  # no program, if the edit does not compile


class Drafts:
    def __init__(
        self, builder: Builder, settings: Settings, code: Code, is_over: Callable[[], bool]
    ) -> None:
        """`builder` has built the source."""
        self._builder, self._code, self._is_over = builder, code, is_over
        self.settings = settings
        self._switch = SWITCHES.get(code.lexer)
        self._switcher = self._switch and Switcher(code, self._switch)
        slow = [
            Replacement(*found.span(), "") for found in _OPTIMIZE.finditer(builder.source.code())
        ]
        self._always: Edit = (*builder.bridges(), *slow)

    def is_quick(self, edit: Edit) -> bool:
        """Whether it needs no build of its own."""
        return not self._switcher or bool(self._switcher.regions(edit))

    def alone(self, edit: Edit, flags: Sequence[str]) -> Program | None:
        builder = self._builder.beside(replaced(self._code.text, [*edit, *self._always]))
        is_interpreted = "{source}" in builder.source.language.run
        is_built = is_interpreted or builder.compile("draft", flags).succeeded
        return builder.program("draft") if is_built else None

    def batches(self, edits: Sequence[Edit]) -> Iterator[list[Edit]]:
        """Each is for one build."""
        batch: list[Edit] = []
        copied = 0
        for edit in edits:
            if not self._switcher or not (regions := self._switcher.regions(edit)):
                yield [edit]
                continue
            batch.append(edit)
            copied += sum(end - start for start, end in regions)
            if len(batch) == _MOST_TOGETHER or copied > _MOST_COPIED:
                yield batch
                batch, copied = [], 0
        if batch:
            yield batch

    def together(
        self,
        edits: list[Edit],
        base: Edit,
        flags: Sequence[str],
        is_like_base: Callable[[Program], bool],
    ) -> list[Draft]:
        """Each edit on top of `base`. If the switch itself does harm, the batch is halved."""
        if self._is_over():
            return []
        if len(edits) <= 1 or not self._switch or not self._switcher:
            return [(edit, self.alone(base + edit, flags)) for edit in edits]
        text = self._switcher.text(edits, base + self._always)
        builder = self._builder.beside(text)
        if self._switch.helper:
            name, content = self._switch.helper
            (builder.folder / name).write_text(content)
        attempt = builder.compile("draft", [*flags, *self._error_flags, *self._switch.flags])

        if attempt.succeeded and is_like_base(_choosing(builder.program("draft"), UNEDITED)):
            program = builder.program("draft")
            return [(edit, _choosing(program, number)) for number, edit in enumerate(edits, 1)]
        complaints = "" if attempt.succeeded else attempt.complaints
        built: dict[Edit, Program | None] = {}
        for group in groups_to_rebuild(complaints, builder.source.path, text, len(edits)):
            part = [edits[number - 1] for number in sorted(group)]
            built.update(self.together(part, base, flags, is_like_base))
        return [(edit, built.get(edit)) for edit in edits]

    @property
    def _error_flags(self) -> list[str]:
        """To be told of every error, at the line that uses a macro and not where it is defined."""
        if not isinstance(self._builder, CBuilder):
            return []
        is_clang = "__clang__" in self._builder.macros
        return ["-ferror-limit=0" if is_clang else "-ftrack-macro-expansion=0"]


def draft_settings(builder: Builder) -> Settings:
    """Flags, the quickest first. Undefined behaviour may show only with the later ones."""
    if isinstance(builder, CBuilder):
        quick = ["-O0", *_precompiled(builder)]
        return [quick, quick + _BOUNDS_TRAP, []]
    return [[]]


def _precompiled(builder: CBuilder) -> list[str]:
    """Most of a build is spent on the library's headers, so those are compiled once."""
    code = builder.source.edited(builder.bridges()).code()
    includes = "".join(f"{line}\n" for line in _LIBRARY_HEADER.findall(code.partition("#if")[0]))
    (builder.folder / "ahead.h").write_bytes(includes.encode(errors="surrogateescape"))
    attempt = builder.compile("ahead", ["-O0", "-c"], source="ahead.h", executable="ahead.h.gch")
    return ["-include", f"{os.pardir}/ahead.h"] if attempt.succeeded else []


def _choosing(program: Program, number: int) -> Program:
    return program._replace(variables={**program.variables, VARIABLE: str(number)})
