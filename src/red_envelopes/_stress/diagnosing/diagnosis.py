"""From a failure to all that is known of it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..building.inspection import Inspection
from ..code.source import Source
from ..results import Example, Move
from ..running.first_failure import FirstFailure
from ..running.runner import Program
from ..running.trial import Trial
from .bobs_rules.loosening import is_shown
from .bobs_rules.plays import Plays
from .causes import find_cause
from .causes.cause import Cause
from .causes.logic import with_infinity
from .endings import example_of
from .evidence import Evidence, Runners
from .experiments import Experiments


class Diagnosis(NamedTuple):
    failure: FirstFailure
    smallest: Trial
    cause: Cause
    finding: str | None  # of the build with checks
    play: list[Move] | None
    has_experimented: bool  # whether it ran other inputs than the cases
    examples: Sequence[Example | None] = ()  # for each hint
    stopped_at: Sequence[str] = ()  # the places of its calls, if it hung

    @property
    def screening_inputs(self) -> Sequence[bytes]:
        """To repair any one mistake should make the program better on one of these."""
        return [*self.cause.witnesses.values()] or [self.smallest.text]


def diagnose(
    failure: FirstFailure,
    runners: Runners,
    source: Source | None,
    program: Program,
    inspection: Callable[[], Inspection],
    seed: int,
    others: Sequence[Trial] = (),
    is_users: bool = False,
) -> Diagnosis:
    """`others` are further runs. If the input is the user's, the one shown is never larger."""
    _, _, first, repeats, passed = failure
    largest = first.text if is_users else None
    experiments = Experiments(
        runners.quick_judge, [*passed, first], seed, program.runs_at_once, largest
    )
    smallest = _shrunk(first, experiments, runners) if repeats else first
    evidence = Evidence(source, program, failure, smallest, experiments, runners, inspection)
    cause = find_cause(evidence)
    if (shown := _showing(cause, smallest, experiments)) is not smallest:
        evidence = replace(evidence, smallest=shown)
    play = _play(cause, shown)
    has_experimented = len(experiments.seen) > len(passed) + 1 or bool(cause.grounds)
    examples = _examples(cause, shown, evidence)
    cause = with_infinity(cause, shown)
    finished = {each.verdict for each in (*experiments.seen, *others) if each.has_finished}
    if first.is_over_a_limit and finished == {"AC"} and "method" not in cause.topics:
        cause = cause._replace(grounds=f"Each answer that it finished was right. {cause.grounds}")
    finding, places = evidence.finding, evidence.places_when_stopped(shown)
    return Diagnosis(failure, shown, cause, finding, play, has_experimented, examples, places)


def _shrunk(first: Trial, experiments: Experiments, runners: Runners) -> Trial:
    if first.lost_a_thread or (first.is_over_a_limit and not first.is_tiny):
        return first
    smallest = experiments.smallest(first)
    if first.is_over_a_limit and smallest is not first:
        smallest = runners.judge(smallest.text)
    return smallest if smallest.fails_like(first) else first


def _examples(cause: Cause, smallest: Trial, evidence: Evidence) -> list[Example | None]:
    """Of several causes, the smallest input may show only one."""

    def example(trial: Trial | None) -> Example | None:
        is_shown = trial and trial.is_tiny and evidence.failure.repeats
        return example_of(trial, evidence.program.limits) if trial and is_shown else None

    if len(cause.hints) <= 1:
        return [None if cause.unfinished else example(smallest)]
    seen = {trial.text: trial for trial in evidence.experiments.seen}
    return [example(seen.get(cause.witnesses.get(hint, b""))) for hint in cause.hints]


def _showing(cause: Cause, smallest: Trial, experiments: Experiments) -> Trial:
    """The input in the report must show what the hint says, and with a play if it can."""
    wrong = [
        trial
        for trial in experiments.seen
        if trial.fails_like(smallest) and experiments.may_show(trial)
    ]
    for shows in (lambda trial: bool(_play(cause, trial)), cause.is_shown_by):
        if shows(smallest):
            break
        if other := next(filter(shows, wrong), None):
            return experiments.smallest(other, shows)
    return smallest


def _play(cause: Cause, trial: Trial) -> list[Move] | None:
    if not cause.rules or trial.answer is None or not is_shown((*cause.rules,), trial):
        return None
    return Plays(trial.case, cause.rules).only_play(trial.answer)
