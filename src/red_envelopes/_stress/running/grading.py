"""Which groups of cases a program still passes after its first failure."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing

from ..._cases.groups import GROUPS, STRICT, groups_of
from .first_failure import FirstFailure, repeated
from .parallel import in_order
from .trial import Judge, Trial


def groups_passed(
    failure: FirstFailure, texts: Sequence[bytes], judge: Judge, quick_judge: Judge, at_once: int
) -> list[str]:
    """`texts` are the small cases. Each further failure ends a group, so there are few."""
    still_open = {*GROUPS} - _lost_by(failure.trial)
    passed = {trial.text for trial in (*failure.passed, failure.trial)}
    groups = {text: groups_of(text) for text in texts if text not in passed} if still_open else {}
    # A failure on one of the first ends several groups at once.
    in_turn = sorted(groups, key=lambda text: -len(groups[text]))
    wanted = (text for text in in_turn if groups[text] & still_open)
    with closing(in_order(quick_judge, wanted, at_once)) as trials:
        for trial in trials:
            if _lost_by(trial) & still_open:
                runs = repeated(judge, trial)  # with the real limit
                still_open -= _lost_by(runs[-1] if trial.is_over_a_limit else trial)
    return [name for name in GROUPS if name in still_open]


def _lost_by(trial: Trial) -> set[str]:
    if trial.verdict == "AC":
        return set()
    return groups_of(trial.text) & (STRICT if trial.ends_with_the_answer else {*GROUPS})
