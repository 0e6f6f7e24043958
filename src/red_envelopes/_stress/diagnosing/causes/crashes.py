"""Causes of a crash, or of a result that changes from run to run."""

from __future__ import annotations

import re
import signal

from ...results import Unfinished
from ..compile_errors import LARGE_ARRAYS
from ..endings import DLL_FAULTS, ending, reason_of, stderr_excerpt
from ..evidence import Evidence
from ..sanitizers import finding_on
from .cause import ALREADY_SHOWN, Cause, hint

_JUDGE_STACK = 256 * 2**20
_LANGUAGE_STACK = re.compile(
    "StackOverflowError|RecursionError|Maximum call stack|goroutine stack exceeds"
)
_SYSTEM_STACK = re.compile("overflowed its stack|stack[- ]overflow")
_UNFINISHED = {"RE": "crashes", "TLE": "hangs", "MLE": "runs out of memory"}
_NOT_LOADED = re.compile(r"(?m)^(?:ModuleNotFound|Import|Syntax)Error: ")


def large_arrays(evidence: Evidence) -> Cause | None:
    if (size := evidence.program.declared) <= evidence.program.limits.memory:
        return None
    fault = f"declares {size / 2**20:,.0f} MB of arrays, which is over the limit"
    return hint(fault, LARGE_ARRAYS.advice, kind=LARGE_ARRAYS.fault)


def wrong_dll(evidence: Evidence) -> Cause | None:
    if evidence.run.status in DLL_FAULTS:
        return hint("cannot start without its DLLs", "Link it with -static, as the judge does.")
    return None


def not_loaded(evidence: Evidence) -> Cause | None:
    if _NOT_LOADED.search(evidence.run.stderr):
        return ALREADY_SHOWN._replace(topics=["loading"])
    return None


def small_stack(evidence: Evidence) -> Cause | None:
    stack, said = evidence.program.stack, _last_words(evidence)
    wanted = min(_JUDGE_STACK, evidence.program.limits.memory)
    if (stack and stack >= wanted - 2**20) or _LANGUAGE_STACK.search(said):
        return None
    if evidence.program.python:
        return None  # the judge's large stack is only for what it links
    if _SYSTEM_STACK.search(said):
        what = "overflowed"
    elif evidence.run.status == -signal.SIGSEGV and not evidence.finding:
        what = "may have overflowed"
    else:
        return None
    here = f"{stack / 2**20:.0f} MB" if stack else "what the program was linked with"
    return hint(
        f"{what} its stack, but the stack here is {here} and the judge's is 256 MB",
        "Try this input on the judge before you change the program.",
        kind="needs a larger stack than this system gives",
    )


def full_stack(evidence: Evidence) -> Cause | None:
    if not has_filled_its_stack(evidence):
        return None
    return hint(
        "overflowed its stack, or reached the language's limit on it",
        "Look for a recursion that never ends, or goes too deep.",
    )


def has_filled_its_stack(evidence: Evidence) -> bool:
    if evidence.smallest.verdict == "WA" and not evidence.smallest.lost_a_thread:
        return False
    said = _last_words(evidence)
    is_said = _LANGUAGE_STACK.search(said) or _SYSTEM_STACK.search(said)
    run, program = evidence.run, evidence.program
    is_outside_heap = program.heap and run.memory > program.most_resident  # as a thread's stack is
    # A stack can fill between two samples, so any run that fails alike may show it.
    alike = (
        trial.run for trial in evidence.experiments.seen if trial.fails_like(evidence.smallest)
    )
    is_seen = any(each.filled_stack(program.limits) for each in (run, *alike))
    return bool(is_said or is_outside_heap or is_seen)


def _last_words(evidence: Evidence) -> str:
    run = evidence.run
    return f"{ending(run.status)} {evidence.finding} {stderr_excerpt(run.stderr, 3)}"


def chance(evidence: Evidence) -> Cause | None:
    if evidence.failure.repeats:
        return None
    if evidence.finding:
        return ALREADY_SHOWN
    causes = "a variable that is never set, an index out of bounds, threads and random numbers"
    return hint("depends on chance", f"The usual causes are {causes}.")


def lost_thread(evidence: Evidence) -> Cause | None:
    if evidence.smallest.lost_a_thread:
        return hint("lost a thread to an exception", "Its exit status is still 0, so it gets WA.")
    return None


def explained_crash(evidence: Evidence) -> Cause | None:
    return ALREADY_SHOWN if evidence.run.stderr.strip() or evidence.finding else None


def unfinished_experiment(evidence: Evidence) -> Cause | None:
    """Such runs leave too few answers to name a mistake by, and are a fault of their own."""
    experiments = evidence.experiments
    unfinished = [trial for trial in experiments.seen if not trial.has_finished and trial.is_tiny]
    if not unfinished:
        return None
    first = min(unfinished, key=lambda trial: trial.verdict != "TLE")  # a hang is harder to see
    text = (experiments.smallest(first) if first.verdict == "RE" else first).text
    if (trial := evidence.runners.judge(text)).has_finished:  # only the short limit was too short
        return None
    finding = finding_on(evidence.inspection(), text, trial.verdict)
    reason, said = reason_of(trial, evidence.program.limits), stderr_excerpt(trial.run.stderr)
    places = evidence.places_when_stopped(trial)
    advice = "Mend that first, as it can hide the cause of the wrong answer."
    cause = hint(f"also {_UNFINISHED[trial.verdict]} on a small input", advice)
    return cause._replace(unfinished=Unfinished(text, reason, said, finding, places))


def undefined_behaviour(evidence: Evidence) -> Cause | None:
    return ALREADY_SHOWN if evidence.finding else None
