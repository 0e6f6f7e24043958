"""All that may show a cause. What takes more runs is found when it is first asked for."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

from ..._cases.case import is_small
from ..building.builder import Builder
from ..building.inspection import Inspection
from ..code.source import Source
from ..running.first_failure import FirstFailure
from ..running.runner import Program, Run, run
from ..running.trial import Judge, Trial, try_input
from .experiments import Experiments
from .sanitizers import finding_on
from .stacks import lines_when_stopped

FEWEST_RIGHT = 36  # runs, before a program or a part of it is called right


def are_right(trials: list[Trial]) -> bool:
    return len(trials) >= FEWEST_RIGHT and all(trial.verdict == "AC" for trial in trials)


class Runners(NamedTuple):
    judge: Judge  # with the user's limits
    quick_judge: Judge  # with a short limit, if the input is small
    quick_run: Callable[[bytes], Run]  # with that limit, on any text, even one that is no input
    builder: Builder | None = None  # of a source
    widened: Program | None = None  # the same copy with long long, if its long has 32 bits
    passes_here: bool = False  # the source passes all cases if its long has 64 bits


def runners_of(program: Program, failure: FirstFailure) -> Runners:
    usual = 0 if failure.trial.is_over_a_limit else failure.trial.run.seconds
    hurried = program._replace(limits=program.limits.shortened(usual))

    def quick_judge(text: bytes) -> Trial:
        return try_input(hurried if is_small(text) else program, text)

    return Runners(partial(try_input, program), quick_judge, partial(run, hurried))


@dataclass
class Evidence:
    source: Source | None  # a ready command has none
    program: Program
    failure: FirstFailure
    smallest: Trial
    experiments: Experiments
    runners: Runners
    inspection: Callable[[], Inspection]  # waits for it, so it is called late

    @property
    def run(self) -> Run:
        return self.smallest.run

    @cached_property
    def finding(self) -> str | None:
        return finding_on(self.inspection(), self.smallest.text, self.smallest.verdict)

    def places_when_stopped(self, trial: Trial) -> list[str]:
        """If it runs out of time or memory on a tiny input."""
        builder, program = self.runners.builder, self.program
        request = builder and builder.language.stack_request
        is_stopped = trial.is_over_a_limit and program.declared <= program.limits.memory
        if not (self.source and request and is_stopped and trial.is_tiny):
            return []
        program = (self.inspection().checked or program)._replace(limits=program.limits)
        name = self.source.name
        lines = lines_when_stopped(program._replace(stack_request=request), trial.text, name)
        return [f"{name}:{line}" for line in lines]

    @cached_property
    def is_right_on_small_inputs(self) -> bool:
        """The cases before its failure tell that, unless they are few, as with --input."""
        if sum(trial.is_small for trial in self.failure.passed) >= FEWEST_RIGHT:
            return True
        return are_right(self.experiments.ask(self.experiments.probes))

    @cached_property
    def code(self) -> str:
        """What the source uses of its code."""
        return self.source.used_code() if self.source else ""
