"""The search for a fix: one queue of tasks, and one loop that takes the task of the lowest rank."""

from __future__ import annotations

from contextlib import closing
from typing import NamedTuple

from ..building.languages import language_of
from ..code.source import Source
from ..diagnosing.diagnosis import Diagnosis
from ..examination import Fails
from ..results import Fix, NoFix
from .check import Checker, DoesNotCompile, Passes
from .countdown import Countdown
from .edit import UNCHANGED, Edit
from .order import Order, Rank, Tier
from .score import RIGHT, Score
from .scorer import Scorer

_SECONDS_FOR_A_SOUND_FIX = 15  # after one that has undefined behaviour
_MOST_STEPS = 3


def obstacle(source: Source, diagnosis: Diagnosis) -> str | None:
    """Why no fix is sought, if none is."""
    is_wrong = diagnosis.failure.repeats and diagnosis.smallest.verdict in ("WA", "RE")
    if not is_wrong and "reading" not in diagnosis.cause.topics:
        return "it needs a WA or RE that happens on every run"
    if (language := language_of(source.path)).is_slow_to_build:
        return f"{language.compilers[0]} takes too long to build hundreds of edits"
    return diagnosis.cause.obstacle


class _Base(NamedTuple):
    """The source with the edits that are kept so far."""

    edit: Edit
    steps: int
    delay: int  # is added to the rank of each of its tiers
    diagnosis: Diagnosis
    score: Score


class _Try(NamedTuple):
    """Score the edits of a tier on top of a base."""

    rank: int
    base: _Base
    tier: Tier


class _Keep(NamedTuple):
    """Make a new base, from an old one and an edit that helps."""

    rank: int
    base: _Base
    edit: Edit
    score: Score


class Search:
    def __init__(self, order: Order, scorer: Scorer, checker: Checker, clock: Countdown) -> None:
        self._order, self._scorer, self._checker, self._clock = order, scorer, checker, clock
        self._queue: list[_Try | _Keep] = []
        self._tried: set[Edit] = set()
        self._kept: set[Edit] = set()
        self._checked: dict[Edit, Passes | Fails | DoesNotCompile] = {}
        self._best_step: dict[Edit, tuple[Score, Edit]] = {}  # from each base
        self._fix: Passes | None = None

    def run(self, diagnosis: Diagnosis) -> None:
        self._add_base(UNCHANGED, 0, Rank.LIKELY, diagnosis)
        while self._queue and not self._is_over():
            # Of equal ranks, the task that has come furthest is next, and then the first.
            task = min(self._queue, key=lambda task: (task.rank, -task.base.steps))
            self._queue.remove(task)
            if isinstance(task, _Try):
                self._try(task)
            else:
                self._keep(task)

    def result(self) -> Fix | NoFix:
        if self._fix:
            return self._fix.fix
        singles = self._order.singles.keys()
        tried = len(self._tried & singles)
        return NoFix(len(singles), tried, len(self._tried) - tried, self._clock.has_run_out)

    def best_steps(self) -> list[Edit]:
        """The most helpful edit, then that with the most helpful one on top of it, and so on."""
        steps, base = [], UNCHANGED
        while base in self._best_step:
            steps.append(base := self._best_step[base][1])
        return steps

    def _is_over(self) -> bool:
        return self._clock.has_run_out or bool(self._fix and self._fix.is_sound)

    def _add_base(self, edit: Edit, steps: int, delay: int, diagnosis: Diagnosis) -> None:
        self._clock.show("preparing to try edits")
        if not (score := self._scorer.add_base(edit, diagnosis)):
            return
        base = _Base(edit, steps, delay, diagnosis, score)
        for tier in self._order.tiers(diagnosis):
            fitting = tier._replace(edits=[each for each in tier.edits if not each.clashes(edit)])
            self._queue.append(_Try(delay + tier.rank, base, fitting))

    def _try(self, task: _Try) -> None:
        """The best edit of the tier is kept later, if it is no fix but beats those before it."""
        _, base, tier = task
        bound, _ = self._best_step.get(base.edit, (base.score, None))
        helpful: dict[Edit, Score] = {}
        with closing(self._scorer.scores(base.edit, tier, bound)) as scores:
            for edit, score in scores:
                self._tried.add(base.edit + edit)
                self._clock.show(f"trying {tier.name}: {edit.kind}")
                if score and (score != RIGHT or self._is_only_helpful(base, edit)):
                    self._note_step(base, edit, score)
                    helpful[edit] = score
                    if score.has_the_other_mistakes(base.score):  # sure to be a part of a repair
                        self._keep_later(base, edit, helpful.pop(edit))
                if self._is_over():
                    break
        if helpful:
            self._keep_later(base, *min(helpful.items(), key=lambda each: each[1]))

    def _keep_later(self, base: _Base, edit: Edit, score: Score) -> None:
        self._queue.insert(0, _Keep(base.delay + _delay(base, score), base, edit, score))

    def _keep(self, task: _Keep) -> None:
        rank, base, edit, score = task
        whole, diagnosis = base.edit + edit, base.diagnosis
        if whole in self._kept or base.steps + 1 == _MOST_STEPS:
            return
        self._kept.add(whole)
        if not score.has_the_other_mistakes(base.score):  # else the old diagnosis names them
            if not isinstance(outcome := self._check(whole), Fails):
                return
            self._clock.show("looking for the next cause")
            diagnosis = self._checker.diagnosis(outcome)
        if not obstacle(self._checker.source, diagnosis):
            self._add_base(whole, base.steps + 1, rank, diagnosis)

    def _is_only_helpful(self, base: _Base, edit: Edit) -> bool:
        """Check an edit that is right on the small inputs. Returns whether it fails on another."""
        outcome = None
        # A failure can show that a part which seemed needless is needed, so it is trimmed again.
        while (trimmed := self._scorer.trimmed(base.edit, edit)) not in self._checked:
            if not isinstance(outcome := self._check(trimmed), Fails):
                break
            self._scorer.add_failed_check(outcome.failure.trial)
        return isinstance(outcome, Fails)

    def _check(self, edit: Edit) -> Passes | Fails | DoesNotCompile:
        if edit in self._checked:
            return self._checked[edit]
        self._clock.show("building an edit")
        outcome = self._checked[edit] = self._checker.check(edit, self._clock.show_case)
        if isinstance(outcome, Passes) and (outcome.is_sound or not self._fix):
            self._fix = outcome
            self._clock.shorten_to(_SECONDS_FOR_A_SOUND_FIX)
        return outcome

    def _note_step(self, base: _Base, edit: Edit, score: Score) -> None:
        """Of two edits together, one often helps only by chance, so those are not noted."""
        best = self._best_step.get(base.edit)
        if edit in self._order.singles and (not best or score < best[0]):
            self._best_step[base.edit] = score, base.edit + edit


def _delay(base: _Base, score: Score) -> Rank:
    """The tiers of the old base that come before going on from an edit with this score."""
    if base.diagnosis.cause.topics and score.has_fewer_faults(base.score):
        return Rank.LIKELY
    # Many wrong edits end a crash or pass a few more inputs. Few end most of the failures.
    return Rank.HINTED_PAIRS if 2 * score.failures <= base.score.failures else Rank.PAIRS
