"""Drafts: quick builds of edits, many to one build. They are only for scores, never for a claim."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache

from ..building.builder import Builder
from ..code.source import Replacement, replaced
from ..code.tokens import Code
from ..running.runner import Limits, Program
from ..running.trial import Trial, try_input
from .blame import groups_to_rebuild
from .countdown import Countdown
from .edit import Edit
from .paths import redirections
from .score import Draft
from .switching import SWITCHES, UNEDITED, VARIABLE, Switcher

_MOST_TOGETHER = 250  # edits in one build
_MOST_COPIED = 60_000  # characters in one build: Java limits the size of a method
_OPTIMIZE = re.compile(r"#\s*pragma\s+GCC\s+optimize.*")

Settings = list[list[str]]


class Drafts:
    def __init__(self, builder: Builder, settings: Settings, code: Code, clock: Countdown) -> None:
        """`builder` has built the source."""
        self._builder, self._code, self._clock = builder, code, clock
        self.settings, self.limits = settings, builder.limits
        self._switcher = Switcher(code) if code.syntax in SWITCHES else None
        source = builder.source
        slow = [Replacement(*found.span(), "") for found in _OPTIMIZE.finditer(source.code())]
        self._always = [*builder.bridges(), *slow, *redirections(source)]

    def shares_a_build(self, edit: Edit) -> bool:
        """Whether it needs no build of its own."""
        return not self._switcher or bool(self._switcher.regions(edit))

    def alone(self, edit: Edit, flags: Sequence[str]) -> Draft | None:
        """Nothing, if it does not compile."""
        builder = self._builder.beside(replaced(self._code.text, [*edit, *self._always]))
        is_built = self._code.syntax.is_script or builder.compile("draft", flags).succeeded
        return _draft(builder.program("draft"), UNEDITED) if is_built else None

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
        is_like_base: Callable[[Draft], bool],
    ) -> list[Draft | None]:
        """Each edit on top of `base`. If the switch itself does harm, the batch is halved."""
        if self._clock.has_run_out:
            return [None] * len(edits)
        if len(edits) <= 1 or not self._switcher:
            return [self.alone(base + edit, flags) for edit in edits]
        switch, text = self._switcher.switch, self._switcher.text(edits, [*base, *self._always])
        builder = self._builder.beside(text)
        if switch.helper:
            name, content = switch.helper
            (builder.folder / name).write_text(content)
        attempt = builder.compile("draft", [*flags, *switch.flags])

        if attempt.succeeded:
            program = builder.program("draft")  # only once: on Windows this writes to the file
            if is_like_base(_draft(program, UNEDITED)):
                return [_draft(program, number) for number in range(1, len(edits) + 1)]
        complaints = "" if attempt.succeeded else attempt.complaints
        built: dict[Edit, Draft | None] = {}
        for group in groups_to_rebuild(complaints, builder.source.path, text, len(edits)):
            part = [edits[number - 1] for number in sorted(group)]
            built.update(zip(part, self.together(part, base, flags, is_like_base)))
        return [built.get(edit) for edit in edits]


def _draft(program: Program, number: int) -> Draft:
    variables = {**program.variables, VARIABLE: str(number)}

    @cache
    def run(text: bytes, limits: Limits) -> Trial:
        return try_input(program._replace(limits=limits, variables=variables), text)

    return run
