"""Experiments on a program that answers wrongly. A hint says only what the runs support."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from .._cases.case import Case
from .._cases.dice import Dice
from .._cases.fixed_cases import EDGES
from .._cases.random_cases import small_case
from .._cases.traits import TRAITS
from .mistakes import MOST_MODELLED, NARROW, known_mistakes
from .trial import Judge, Trial

_PROBES = 60
_MOST_PROBES = 500
_FEWEST_ANSWERS = 40
_FEWEST_FAILURES = 12  # with fewer, inputs that lack a trait could all pass by luck
_MOST_TRAITS = 2
_SMALL = 999  # moments, disturbances or bytes
_I64D = "it prints with %I64d, which cuts to 32 bits here. Use %lld, or give stress the source."


class Cause(NamedTuple):
    hints: list[str]
    evidence: str = ""


def find_cause(
    judge: Judge, seen: dict[bytes, Trial], wrong: Trial, seed: int, out_of_time: Callable[[], bool]
) -> Cause:
    """`judge` adds its trials to `seen`."""

    def passes(case: Case) -> bool:
        return (seen.get(text := case.text()) or judge(text)).verdict == "AC"

    if wrong.run.ignored_input:
        return Cause([])  # the report says so, whatever the verdict
    if wrong.run.flooded:
        return Cause(["only the answer belongs on stdout; look for debug text or an endless loop."])
    dice = Dice(seed + 2)
    sizes = [4 + at % (MOST_MODELLED - 3 if at < _PROBES else 37) for at in range(_MOST_PROBES)]
    probes = [small_case(dice, size) for size in sizes]
    for case in [*EDGES.values(), *probes[:_PROBES]]:
        if not out_of_time():
            passes(case)
    answered = [trial for trial in seen.values() if trial.verdict in ("AC", "WA")]
    if slip := _output_slip(wrong, answered):
        return Cause([slip])

    mistakes, count = known_mistakes(answered)
    mistakes = mistakes if count >= _FEWEST_ANSWERS else []
    # glibc takes %I64d for a 32-bit number in 64 columns.
    is_padded = len(line := wrong.run.stdout.rstrip()) == 64 and re.fullmatch(rb" +-?\d+", line)
    if mistakes:
        known = "one known mistake" if len(mistakes) == 1 else f"{len(mistakes)} mistakes together"
        hints = [_I64D if is_padded and each == NARROW else each for each in mistakes]
        return Cause(hints, f"All {count} answers that were compared match {known}.")
    cause = _needed_traits(passes, seen, probes, wrong.case, out_of_time)
    return cause._replace(hints=[_I64D] * bool(is_padded) + cause.hints)


def _output_slip(wrong: Trial, answered: list[Trial]) -> str | None:
    if not any(trial.words for trial in answered):
        return "it prints nothing on stdout, which is all that a judge reads."
    if len(wrong.words) <= 1:
        is_constant = all(trial.words == wrong.words for trial in answered)
        is_constant = is_constant and len(answered) >= _FEWEST_ANSWERS
        return f"all {len(answered)} answers that it gave are the same." if is_constant else None
    for end, at in (("last", -1), ("first", 0)):
        if all(trial.words and trial.words[at] == b"%d" % trial.expected for trial in answered):
            return (
                f"the {end} word is right in all {len(answered)} runs; the rest belongs on stderr."
            )
    return "it prints more than the answer. Move the rest to stderr, and run stress again."


def _needed_traits(
    passes: Callable[[Case], bool],
    seen: dict[bytes, Trial],
    probes: list[Case],
    smallest: Case,
    out_of_time: Callable[[], bool],
) -> Cause:
    """Take one trait out of inputs of which enough failed, and see if any still does."""
    tried = failures = 0
    while tried < len(probes) and (tried < _PROBES or failures < _FEWEST_FAILURES):
        if out_of_time():
            break
        failures += not passes(probes[tried])
        tried += 1
    evidence = (
        f"No one set of known mistakes fits. It fails on {failures} of {tried} small random inputs."
    )
    failing = (t.case for t in seen.values() if t.verdict != "AC" and len(t.text) < _SMALL)
    small = [case for case in failing if case.envelopes and max(case[:2]) < _SMALL]
    n, m, k = smallest.horizon, smallest.budget, len(smallest.envelopes)
    if not failures and tried >= _PROBES and max(n, m, k) > 2 * MOST_MODELLED:
        hint = f"right on those, wrong at n = {n}, m = {m}, k = {k}: look at sizes and limits."
        return Cause([hint], evidence)
    if failures < _FEWEST_FAILURES:
        return Cause(["that is too few to tell what the failures need."], evidence)

    hints: list[str] = []
    for name, (lacking, suspect, remove) in TRAITS.items():
        if len(hints) == _MOST_TRAITS or (hints and name == "overlap"):  # which would add little
            break
        cases = {case.text(): case for case in map(remove, [*small, *probes[:tried]])}
        if all(not out_of_time() and passes(case) for case in cases.values()):
            hints.append(f"right on all {len(cases)} inputs {lacking}: look at {suspect}.")
    if not hints and out_of_time():
        return Cause(["time ran out before the runs showed what the failures need."], evidence)
    return Cause(hints or [f"it also fails without each of: {', '.join(TRAITS)}."], evidence)
