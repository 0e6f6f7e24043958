"""Drafts: quick builds of edits, many to one build. They guide the search, and prove nothing."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from ..._limits import MachineError
from ..building.builder import Builder
from ..building.rewriting import Copy
from ..code.source import Replacement, replaced
from ..code.tokens import Code
from ..running.machine import machine_errors
from ..running.runner import Limits, Program
from ..running.trial import Trial, try_input
from .edit import Edit
from .losses import Losses
from .switching import SWITCHES, UNEDITED, VARIABLE, Switch, Switcher, groups_to_rebuild

_MOST_TOGETHER = 250  # edits in one build
_MOST_COPIED = 60_000  # characters in one build: Java limits the size of a method
_OPTIMIZE = re.compile(r"#\s*pragma\s+GCC\s+optimize.*")

Draft = Callable[[Limits, bytes], Trial]  # runs a quick build of an edit on one input


class Setting(NamedTuple):
    replacements: Sequence[Replacement]  # that go with every edit
    flags: Sequence[str]


class Drafts:
    def __init__(
        self,
        builder: Builder,
        copies: Sequence[Copy],
        flags: list[list[str]],
        out_of_time: Callable[[], bool],
    ) -> None:
        source = builder.source
        self._builder, self._out_of_time = builder, out_of_time
        self.code, self.limits = Code(source), builder.limits
        self.losses = Losses()
        self._switcher = Switcher(self.code) if source.syntax in SWITCHES else None
        slow = [Replacement(*found.span(), "") for found in _OPTIMIZE.finditer(source.code())]
        self.settings = [
            Setting([*it.replacements, *slow], each) for it in copies for each in flags
        ]

    def shares_a_build(self, edit: Edit) -> bool:
        """Whether it needs no build of its own."""
        return not self._switcher or bool(self._switcher.regions(edit))

    def alone(self, edit: Edit, setting: Setting) -> Draft | None:
        """Nothing, if it does not compile."""
        text = replaced(self.code.text, [*edit, *setting.replacements])
        if self.code.syntax.is_script:  # its run finds any error
            folder = self._builder.written({self._builder.file: text})
            return _draft(self._builder.program(folder), UNEDITED)
        build = self._builder.compile(setting.flags, {self._builder.file: text})
        return _draft(build.program(), UNEDITED) if build.succeeded else None

    def batches(self, edits: Sequence[Edit]) -> Iterator[list[Edit]]:
        """Each is for one build. The edits keep their order."""
        batch: list[Edit] = []
        copied = 0
        for edit in edits:
            regions = self._switcher.regions(edit) if self._switcher else set()
            if batch and (not regions or len(batch) == _MOST_TOGETHER or copied > _MOST_COPIED):
                yield batch
                batch, copied = [], 0
            if regions:
                batch.append(edit)
                copied += sum(end - start for start, end in regions)
            else:
                yield [edit]
        if batch:
            yield batch

    def together(self, base: Edit, setting: Setting, edits: list[Edit]) -> dict[Edit, Draft | None]:
        """Each edit on top of `base`, with its draft if it compiles."""
        if self._out_of_time():
            return {}
        built: dict[Edit, Draft | None] = dict.fromkeys(edits)
        if len(edits) <= 1 or not self._switcher:
            for edit in edits:
                with self.losses.recorded_for(edit):
                    built[edit] = self.alone(base + edit, setting)
            return built
        text, complaints = self._switcher.text(edits, [*base, *setting.replacements]), ""
        with suppress(MachineError), machine_errors():  # then each half is built by itself
            shared = self._shared(text, self._switcher.switch, setting.flags)
            if isinstance(shared, Program):
                return {edit: _draft(shared, number) for number, edit in enumerate(edits, 1)}
            complaints = shared
        for group in groups_to_rebuild(complaints, self.code.name, text, len(edits)):
            part = [edits[number - 1] for number in sorted(group)]
            built |= self.together(base, setting, part)
        return built

    def _shared(self, text: str, switch: Switch, flags: Sequence[str]) -> Program | str:
        """The build of a switched text, or the compiler's complaints."""
        files = {self._builder.file: text, **switch.helpers}
        build = self._builder.compile([*flags, *switch.flags], files)
        return build.program() if build.succeeded else build.complaints


def _draft(program: Program, number: int) -> Draft:
    variables = {**program.variables, VARIABLE: str(number)}

    def run(limits: Limits, text: bytes) -> Trial:
        return try_input(program._replace(limits=limits, variables=variables), text)

    return run
