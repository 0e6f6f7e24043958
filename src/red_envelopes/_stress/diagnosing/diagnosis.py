"""From a failure to all that the report tells of it."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ..building.builder import Inspection
from ..running.runner import Program
from ..running.search import Failure
from ..running.trial import Judge, Trial
from .causes import Cause, find_cause
from .evidence import Evidence
from .experiments import Experiments


class Diagnosis(NamedTuple):
    number: int
    name: str
    first: Trial
    repeats: bool
    smallest: Trial
    cause: Cause
    finding: str | None  # of the build with checks


def diagnose(
    failure: Failure,
    judge: Judge,
    program: Program,
    inspection: Callable[[], Inspection],  # waits for it, so it is called late
    seed: int,
) -> Diagnosis:
    number, case, first, repeats, passed = failure
    experiments = Experiments(judge, [*passed, first], seed)
    is_worth_shrinking = repeats and first.verdict in ("WA", "RE") and not first.lost_a_thread
    smallest = experiments.smallest(first) if is_worth_shrinking else first
    evidence = Evidence(program, failure, smallest, experiments, inspection)
    cause = find_cause(evidence)
    return Diagnosis(number, case.name, first, repeats, smallest, cause, evidence.finding)
