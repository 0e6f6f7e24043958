"""From a failure to all that is known of it."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ..building.builder import Inspection
from ..code.source import Source
from ..running.runner import Program, Run
from ..running.search import Failure
from ..running.trial import Judge, Trial
from .causes import find_cause
from .causes.cause import Cause
from .evidence import Evidence
from .experiments import Experiments


class Diagnosis(NamedTuple):
    failure: Failure
    smallest: Trial
    cause: Cause
    finding: str | None  # of the build with checks


def diagnose(
    failure: Failure,
    judge: Judge,
    glance: Callable[[bytes], Run],
    source: Source | None,
    program: Program,
    inspection: Callable[[], Inspection],
    seed: int,
) -> Diagnosis:
    _, _, first, repeats, passed = failure
    experiments = Experiments(judge, [*passed, first], seed)
    is_worth_shrinking = repeats and first.verdict in ("WA", "RE") and not first.lost_a_thread
    smallest = experiments.smallest(first) if is_worth_shrinking else first
    evidence = Evidence(source, program, failure, smallest, experiments, glance, inspection)
    return Diagnosis(failure, smallest, find_cause(evidence), evidence.finding)
