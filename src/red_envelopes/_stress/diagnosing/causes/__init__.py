"""The one place that decides why a run failed: the first of `_CAUSES` that gives a cause."""

from __future__ import annotations

from collections.abc import Callable

from ...running.trial import Verdict
from ..evidence import Evidence
from . import crashes, judge, logic, misreading, printing, resources
from .cause import Cause

_ANY: set[Verdict] = {"WA", "RE", "TLE", "MLE"}
# What one run shows comes before what takes experiments, and the sure before the likely. A
# program that misreads its input can fail in any way, so that comes early.
_CAUSES: list[tuple[Callable[[Evidence], Cause | None], set[Verdict]]] = [
    (crashes.large_arrays, {"MLE"}),
    (crashes.wrong_dll, {"RE"}),
    (judge.missing_package, {"RE"}),
    (crashes.not_loaded, {"RE"}),
    (judge.outside_path, {"RE"}),
    (misreading.from_a_file, _ANY),
    (misreading.two_readers, {"RE", "TLE", "MLE"}),
    (misreading.misreading, _ANY),
    (judge.narrow_long, {"WA", "RE", "TLE"}),
    (printing.flood, {"WA"}),
    (misreading.past_the_end, {"WA", "RE"}),
    (resources.deep_recursion, {"WA", "RE", "MLE"}),
    (crashes.small_stack, {"RE"}),
    (crashes.full_stack, {"WA", "RE", "MLE"}),
    (resources.jvm_garbage, {"MLE"}),
    (crashes.chance, {"WA", "RE"}),
    (crashes.lost_thread, {"WA"}),
    (crashes.explained_crash, {"RE"}),
    (misreading.unread_input, {"WA", "RE", "TLE"}),
    (resources.idleness, {"TLE"}),
    (resources.much_stderr, {"TLE"}),
    (resources.plain_python, {"TLE"}),
    (resources.whole_table, {"MLE"}),
    (resources.strain, {"TLE", "MLE"}),
    (resources.small_input, {"TLE", "MLE"}),
    (printing.no_output, {"WA"}),
    (printing.floating_point, {"WA"}),
    (printing.extra_output, {"WA"}),
    (logic.wrapped_infinity, {"WA"}),
    (logic.known_mistakes, {"WA"}),
    (logic.broken_rules, {"WA"}),
    (misreading.two_readers, {"WA"}),
    (crashes.unfinished_experiment, {"WA"}),
    (logic.constant_output, {"WA"}),
    (crashes.undefined_behaviour, {"WA"}),
    (logic.only_large_inputs, {"WA"}),
    (logic.wrong_without_alice, {"WA"}),
    (logic.wrong_only_with_alice, {"WA"}),
]


def find_cause(evidence: Evidence) -> Cause:
    found = (find(evidence) for find, verdicts in _CAUSES if evidence.smallest.verdict in verdicts)
    return next(filter(None, found), Cause([], needs_comparing=evidence.smallest.verdict == "WA"))
