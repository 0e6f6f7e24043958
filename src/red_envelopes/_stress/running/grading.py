"""Which groups of cases a program still passes after its first failure."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing

from ..._cases.groups import GROUPS, groups_of
from .first_failure import FirstFailure, repeated
from .parallel import in_order
from .trial import Judge


def groups_passed(
    failure: FirstFailure, texts: Sequence[bytes], judge: Judge, quick_judge: Judge, at_once: int
) -> list[str]:
    """`texts` are the small cases. Each further failure ends a group, so there are few."""
    still_open = {*GROUPS} - groups_of(failure.trial.text)
    passed = {trial.text for trial in failure.passed}
    groups = {text: groups_of(text) for text in texts if text not in passed} if still_open else {}
    # A failure on one of the first ends several groups at once.
    in_turn = sorted(groups, key=lambda text: -len(groups[text]))
    wanted = (text for text in in_turn if groups[text] & still_open)
    with closing(in_order(quick_judge, wanted, at_once)) as trials:
        for trial in trials:
            if trial.verdict != "AC" and groups[trial.text] & still_open:
                runs = repeated(judge, trial)  # with the real limit
                if runs[-1].verdict != "AC" or not trial.is_over_a_limit:
                    still_open -= groups[trial.text]
    return [name for name in GROUPS if name in still_open]
