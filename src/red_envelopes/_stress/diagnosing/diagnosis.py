"""From a failure to all that is known of it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import inf
from typing import NamedTuple

from ..building.builder import Inspection
from ..code.source import Source
from ..results import Move
from ..running.first_failure import FirstFailure
from ..running.runner import Program, Run
from ..running.trial import Judge, Trial
from .causes import find_cause
from .causes.cause import Cause
from .evidence import Evidence
from .experiments import Experiments
from .infinity import is_infinity
from .plays import Plays, can_play
from .rules import BEST_PLAN


class Diagnosis(NamedTuple):
    failure: FirstFailure
    smallest: Trial
    cause: Cause
    finding: str | None  # of the build with checks
    play: list[Move] | None = None  # one that gives its answer on the smallest input


def diagnose(
    failure: FirstFailure,
    judge: Judge,
    glance: Callable[[bytes], Run],
    source: Source | None,
    program: Program,
    inspection: Callable[[], Inspection],
    seed: int,
) -> Diagnosis:
    _, _, first, repeats, passed = failure
    experiments = Experiments(judge, [*passed, first], seed, program.runs_at_once)
    is_worth_shrinking = repeats and first.verdict in ("WA", "RE") and not first.lost_a_thread
    smallest = experiments.smallest(first) if is_worth_shrinking else first
    evidence = Evidence(source, program, failure, smallest, experiments, glance, inspection)
    cause = find_cause(evidence)
    play = partial(_play, cause)
    if cause.rules and not (cause.mistakes or play(smallest) or is_infinity(smallest)):
        # This input shows some other fault. The one in the report must show what the hint says.
        bob, alice = evidence.findings
        if shown := next(filter(play, bob.wrong + alice.wrong), None):
            smallest = experiments.smallest(shown, lambda trial: bool(play(trial)))
            evidence = replace(evidence, smallest=smallest)
    return Diagnosis(failure, smallest, cause, evidence.finding, play(smallest))


def _play(cause: Cause, trial: Trial) -> list[Move] | None:
    total = inf if is_infinity(trial) else trial.answer
    if not cause.rules or total is None or not can_play(trial.case):
        return None
    # A play shows a wrong plan only if it breaks no other rule.
    ways = [{*cause.rules} - {BEST_PLAN}, {*cause.rules} & {BEST_PLAN}]
    return next(filter(None, (Plays(trial.case, way).reaching(total) for way in ways)), None)
