"""More runs of a program that fails, to learn on which inputs it does."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property
from operator import le

from ..._cases.case import Case, sizes_of
from ..._cases.dice import Dice
from ..._cases.fixed_cases import EDGES
from ..._cases.random_cases import small_case
from ..running.first_failure import repeated
from ..running.parallel import in_order
from ..running.trial import Judge, Trial
from .bobs_rules import questions
from .infinity import finite_failures
from .known_mistakes.model import MOST_MODELLED
from .shrink import shrink

_PROBES = 60
_TINY = 5  # envelopes
_TINY_TRIES = 400
_SHRINK_SECONDS = 30
_PROBE_SECONDS = 80
_BYTES_A_SECOND = 10**7  # at which we make a smaller input, and solve it
_MOST_HANGS = 4


class Experiments:
    def __init__(
        self,
        judge: Judge,
        trials: Iterable[Trial],
        seed: int,
        at_once: int = 1,
        largest: bytes | None = None,
    ) -> None:
        """`judge` may have a short limit, so a run that goes over it proves nothing."""
        self._judge, self._seed, self._at_once = judge, seed, at_once
        self._seen = {trial.text: trial for trial in trials}
        self._largest, self._hangs, self._seconds = largest, 0, 0.0

    def may_show(self, trial: Trial) -> bool:
        """Whether its n, m and k are within those of the `largest` input."""
        return all(map(le, sizes_of(trial.text), sizes_of(self._largest or trial.text)))

    def smallest(self, first: Trial, also: Callable[[Trial], bool] = lambda _: True) -> Trial:
        """The smallest input found that fails as `first` does, and of which `also` is true."""
        is_over = self._budget(_SHRINK_SECONDS, _MOST_HANGS * (3 if first.is_over_a_limit else 1))
        failures: list[Trial] = []

        def fails(case: Case) -> bool:
            trial = self._observe(case.text())
            # Under a short limit, the time can run out before the memory does.
            also_hangs = first.is_over_a_limit and trial.is_over_a_limit
            is_wanted = (also_hangs or trial.fails_like(first)) and self.may_show(trial)
            if is_alike := is_wanted and also(trial):
                failures.append(trial)
            return is_alike

        case = shrink(first.case, fails, is_over)
        if first.is_over_a_limit:  # the caller must try it with the real limit
            return [first, *failures][-1]
        # Shrinking can end in a dead end; a fresh tiny case may fail the same way.
        dice = Dice(self._seed + 1)
        for _ in range(_TINY_TRIES):
            if len(case.envelopes) <= _TINY or is_over():
                break
            if fails(tiny := small_case(dice, _TINY)):
                case = shrink(tiny, fails, is_over)
        # A program that also fails by chance can lead us to an innocent input.
        for trial in reversed(failures):
            if repeated(self._observe, trial)[-1].fails_like(first):
                return trial
        return first

    @cached_property
    def _is_asking_over(self) -> Callable[[], bool]:
        """For all that follows. The clock starts with the first of it."""
        return self._budget(_PROBE_SECONDS)

    @cached_property
    def answered(self) -> list[Trial]:
        """The runs that ended with an answer, right or wrong, with enough of them to compare."""
        self.ask([*EDGES.values(), *self.probes])
        return [trial for trial in self.seen if trial.has_finished]

    @cached_property
    def probes(self) -> list[Case]:
        """Random inputs that are small enough to compare with known mistakes."""
        dice, sizes = Dice(self._seed + 2), range(4, 1 + MOST_MODELLED)
        return [small_case(dice, sizes[at % len(sizes)]) for at in range(_PROBES)]

    @cached_property
    def about_bob(self) -> list[Trial]:
        return self.ask(questions.about_bob(Dice(self._seed + 3), self._failed_cases()))

    @cached_property
    def about_alice(self) -> list[Trial]:
        return self.ask(questions.about_alice(Dice(self._seed + 4), self._failed_cases()))

    @property
    def seen(self) -> list[Trial]:
        """All runs so far, the shortest input first."""
        return sorted(self._seen.values(), key=lambda trial: len(trial.text))

    def _failed_cases(self) -> list[Case]:
        return [trial.case for trial in finite_failures(self.seen) if trial.is_small]

    def ask(self, cases: Iterable[Case]) -> list[Trial]:
        """The run of each different input, as far as the budget allows."""
        texts = dict.fromkeys(case.text() for case in cases)
        new = (text for text in texts if text not in self._seen and not self._is_asking_over())
        for trial in in_order(self._judge, new, self._at_once):
            self._keep(trial)
        return [self._seen[text] for text in texts if text in self._seen]

    def _observe(self, text: bytes) -> Trial:
        return self._keep(self._judge(text))

    def _keep(self, trial: Trial) -> Trial:
        self._seen[trial.text] = trial
        self._seconds += trial.run.seconds + trial.run.waited + len(trial.text) / _BYTES_A_SECOND
        self._hangs += trial.verdict == "TLE"  # an endless recursion fills the memory much sooner
        return trial

    def _budget(self, seconds: float, hangs: int = _MOST_HANGS) -> Callable[[], bool]:
        """Tells whether the runs have taken so long, or a few more have hung.

        The clock would also count the other sources of a class, and so change a report.
        """
        most_seconds, most_hangs = self._seconds + seconds, self._hangs + hangs
        return lambda: self._seconds > most_seconds or self._hangs >= most_hangs
