"""The one place that decides why a run failed: the first of `_RULES` that gives a cause."""

from __future__ import annotations

import os
import re
import signal
from collections.abc import Callable
from typing import NamedTuple

from ..building.builder import MOST_LINKED
from ..building.jvm import missing_jvm_flags
from ..building.shell import quoted
from ..running.trial import Verdict
from .crashes import DLL_FAULTS, ending, telling_lines
from .evidence import Evidence
from .experiments import FEWEST_FAILURES, FEWEST_PROBES
from .fitting import known_mistakes
from .mistakes import NARROW
from .model import MOST_MODELLED
from .rejection import too_much_declared
from .traits import TRAITS

_FEWEST_ANSWERS = 40
_MOST_TRAITS = 2
_JUDGE_STACK = 256 * 2**20
_LARGE_TABLE = 10**6  # cells
_MUCH_STDERR = 10**5  # bytes
_LANGUAGE_STACK = re.compile(
    "StackOverflowError|RecursionError|Maximum call stack|goroutine stack exceeds"
)
_SYSTEM_STACK = re.compile("overflowed its stack|stack[- ]overflow")
_MISSING_FILE = re.compile("FileNotFound|NoSuchFileException|ENOENT")
_PYTHON = re.compile(r"(?i)(python|pypy|py)[\d.]*(\.exe)?$")  # python3.12, py.exe
_USE_STDIN = "it never read its input. A judge gives the input on stdin, not in a file."
_I64D = "it prints with %I64d, which cuts to 32 bits here. Use %lld, or give stress the source."


class Cause(NamedTuple):
    hints: list[str]
    grounds: str = ""  # what the hints rest on


_ALREADY_SHOWN = Cause([])  # by stderr, or by the build with checks: a hint could only mislead


def find_cause(evidence: Evidence) -> Cause:
    for rule, verdicts in _RULES:
        if evidence.smallest.verdict in verdicts and (cause := rule(evidence)):
            return cause
    return Cause([])


def _hint(words: str) -> Cause:
    return Cause([words])


def _too_much_declared(evidence: Evidence) -> Cause | None:
    """With a crash, only if it came at the very start: the system may refuse so much memory."""
    run, declared = evidence.run, evidence.inspection().declared_bytes
    could_not_start = run.ignored_input and declared >= MOST_LINKED
    is_over = evidence.smallest.verdict == "MLE" and declared > evidence.program.limits.memory
    return _hint(too_much_declared(declared)) if could_not_start or is_over else None


def _wrong_dll(evidence: Evidence) -> Cause | None:
    if evidence.run.status in DLL_FAULTS:
        return _hint(
            "it cannot start without the right DLLs. Link with -static, as the judge does."
        )
    return None


def _small_stack(evidence: Evidence) -> Cause | None:
    stack, said = evidence.program.stack, _last_words(evidence)
    wanted = min(_JUDGE_STACK, evidence.program.limits.memory)
    if (stack and stack >= wanted - 2**20) or _LANGUAGE_STACK.search(said):
        return None
    if _PYTHON.match(os.path.basename(evidence.program.command[0])):
        return None  # the judge's large stack is only for what it links
    if _SYSTEM_STACK.search(said):
        what = "overflowed"
    elif evidence.run.status == -signal.SIGSEGV and not evidence.finding:
        what = "may have overflowed"
    else:
        return None
    here = f"{stack / 2**20:.0f} MB" if stack else "what the program was linked with"
    return _hint(
        f"the stack {what}, but the stack here is {here} and the judge's is 256 MB. "
        "Try this input on the judge before you change the program."
    )


def _full_stack(evidence: Evidence) -> Cause | None:
    if evidence.smallest.verdict == "WA" and not evidence.smallest.lost_a_thread:
        return None
    said = _last_words(evidence)
    is_said = _LANGUAGE_STACK.search(said) or _SYSTEM_STACK.search(said)
    run, program = evidence.run, evidence.program
    is_outside_heap = program.heap and run.memory > program.most_resident  # as a thread's stack is
    if is_said or is_outside_heap or run.filled_stack(program.limits):
        return _hint(
            "the stack overflowed, or reached the language's limit. "
            "Look for a recursion that never ends, or goes too deep."
        )
    return None


def _last_words(evidence: Evidence) -> str:
    run = evidence.run
    return f"{ending(run.status)} {evidence.finding} {telling_lines(run.stderr, 3)}"


def _large_stack(evidence: Evidence) -> Cause | None:
    stack = evidence.run.stack
    if stack > evidence.program.limits.memory / 4:
        return _hint(
            f"the stack alone held {stack // 2**20} MB or more. "
            "Look at the depth of its recursion, and at its local arrays."
        )
    return None


def _jvm_garbage(evidence: Evidence) -> Cause | None:
    if flags := missing_jvm_flags(evidence.program):
        return _hint(f"a JVM hoards garbage unless told not to. After java, add: {flags}")
    return None


def _chance(evidence: Evidence) -> Cause | None:
    if evidence.failure.repeats:
        return None
    if evidence.finding:
        return _ALREADY_SHOWN
    return _hint(
        "the usual causes are a variable never set, an index out of bounds, threads, "
        "and randomness. Look for those."
    )


def _missing_file(evidence: Evidence) -> Cause | None:
    if evidence.run.ignored_input and _MISSING_FILE.search(evidence.run.stderr):
        return _hint(_USE_STDIN)
    return None


def _lost_thread(evidence: Evidence) -> Cause | None:
    if evidence.smallest.lost_a_thread:
        return _hint("the exception above ended a thread, which leaves the status at 0. Fix that.")
    return None


def _explained_crash(evidence: Evidence) -> Cause | None:
    return _ALREADY_SHOWN if evidence.run.stderr.strip() or evidence.finding else None


def _unread_input(evidence: Evidence) -> Cause | None:
    if not evidence.run.ignored_input:
        return None
    if evidence.smallest.verdict == "WA":
        return _hint(_USE_STDIN)
    return _hint("it never read its input from stdin. Look at what runs before the first read.")


def _idleness(evidence: Evidence) -> Cause | None:
    if evidence.run.seconds <= evidence.program.limits.seconds:
        return _hint("it was not computing. Look for a sleep, a pause, or threads that wait.")
    return None


def _much_stderr(evidence: Evidence) -> Cause | None:
    if (size := evidence.run.stderr_bytes) >= _MUCH_STDERR:
        return _hint(
            f"it wrote {size / 2**20:.1f} MB to stderr, which takes time. "
            "Remove that output, and run stress again."
        )
    return None


def _plain_python(evidence: Evidence) -> Cause | None:
    interpreter, *arguments = evidence.program.command
    n, m, _ = evidence.smallest.case
    python = _PYTHON.match(os.path.basename(interpreter))
    if not python or python[1].lower() == "pypy" or n * (m + 1) < _LARGE_TABLE:
        return None
    script = [evidence.program.reword(word) for word in arguments]
    return Cause(
        [
            f"plain loops are slow in CPython, and here n * m = {n * m:,}. "
            f"Try PyPy: red-envelopes stress -- {quoted(['pypy3', *script])}",
            "docs/algorithm.md, in the project, explains a way that is fast enough for CPython.",
        ]
    )


def _strain(evidence: Evidence) -> Cause | None:
    strains = evidence.failure.case.strains
    return _hint(strains) if strains else None


def _small_input(evidence: Evidence) -> Cause | None:
    if not evidence.smallest.is_small:
        return None
    if evidence.smallest.verdict == "TLE":
        suspects = "a loop that never ends, or a recursion that repeats its work"
    else:
        suspects = "a table of a fixed size, or a loop or recursion that never ends"
    return _hint(f"this input is small. Look for {suspects}.")


def _flood(evidence: Evidence) -> Cause | None:
    if evidence.run.flooded:
        return _hint("only the answer belongs on stdout; look for debug text or an endless loop.")
    return None


def _no_output(evidence: Evidence) -> Cause | None:
    if not any(trial.words for trial in evidence.experiments.answered):
        return _hint("it prints nothing on stdout, which is all that a judge reads. Print there.")
    return None


def _extra_output(evidence: Evidence) -> Cause | None:
    if len(evidence.smallest.words) <= 1:
        return None
    answered = evidence.experiments.answered
    for end, at in (("last", -1), ("first", 0)):
        if all(trial.words and trial.words[at] == b"%d" % trial.expected for trial in answered):
            return _hint(f"the {end} word is right in all {len(answered)} runs; remove the rest.")
    return _hint("it prints more than the answer. Remove the rest, and run stress again.")


def _constant_output(evidence: Evidence) -> Cause | None:
    answered = evidence.experiments.answered
    is_constant = all(trial.words == evidence.smallest.words for trial in answered)
    if is_constant and len(answered) >= _FEWEST_ANSWERS:
        return _hint(
            f"all {len(answered)} answers that it gave are the same. "
            "Look at which value it prints, and where that is set."
        )
    return None


def _known_mistakes(evidence: Evidence) -> Cause | None:
    fit = known_mistakes(evidence.experiments.answered)
    if not fit or fit.answers < _FEWEST_ANSWERS:
        return None
    hints = fit.mistakes
    if _windows_format(evidence):
        hints = [_I64D if hint == NARROW else hint for hint in hints]
    known = "one known mistake" if len(hints) == 1 else f"{len(hints)} mistakes together"
    return Cause(hints, f"All {fit.answers} answers that were compared match {known}.")


def _windows_format(evidence: Evidence) -> Cause | None:
    """glibc takes %I64d for a 32-bit number in 64 columns."""
    line = evidence.run.stdout.rstrip()
    if len(line) == 64 and re.fullmatch(rb" +-?\d+", line):
        return _hint(_I64D)
    return None


def _undefined_behaviour(evidence: Evidence) -> Cause | None:
    return _ALREADY_SHOWN if evidence.finding else None


def _only_large_inputs(evidence: Evidence) -> Cause | None:
    probes, failures = evidence.experiments.survey
    n, m, envelopes = evidence.smallest.case
    k = len(envelopes)
    if not failures and len(probes) >= FEWEST_PROBES and max(n, m, k) > 2 * MOST_MODELLED:
        hint = f"right on those, wrong at n = {n}, m = {m}, k = {k}: look at sizes and limits."
        return Cause([hint], _surveyed(evidence))
    return None


def _needed_traits(evidence: Evidence) -> Cause | None:
    if evidence.experiments.survey.failures < FEWEST_FAILURES:
        return None
    hints: list[str] = []
    for trait in TRAITS.values():
        if len(hints) == _MOST_TRAITS or (hints and trait.is_vague):
            break
        if count := evidence.experiments.passes_without(trait):
            hints.append(f"right on all {count} inputs {trait.lacking}: look at {trait.suspect}.")
    return Cause(hints, _surveyed(evidence)) if hints else None


def _surveyed(evidence: Evidence) -> str:
    probes, failures = evidence.experiments.survey
    return f"It fails on {failures} of {len(probes)} small random inputs."


# What one run shows comes before what takes experiments, and the sure before the likely.
_RULES: list[tuple[Callable[[Evidence], Cause | None], set[Verdict]]] = [
    (_too_much_declared, {"RE", "MLE"}),
    (_wrong_dll, {"RE"}),
    (_small_stack, {"RE"}),
    (_full_stack, {"WA", "RE", "MLE"}),
    (_large_stack, {"RE", "MLE"}),
    (_jvm_garbage, {"MLE"}),
    (_chance, {"WA", "RE"}),
    (_missing_file, {"WA", "RE"}),
    (_lost_thread, {"WA"}),
    (_explained_crash, {"RE"}),
    (_unread_input, {"WA", "RE", "TLE", "MLE"}),
    (_idleness, {"TLE"}),
    (_much_stderr, {"TLE"}),
    (_plain_python, {"TLE"}),
    (_strain, {"TLE", "MLE"}),
    (_small_input, {"TLE", "MLE"}),
    (_flood, {"WA"}),
    (_no_output, {"WA"}),
    (_extra_output, {"WA"}),
    (_constant_output, {"WA"}),
    (_known_mistakes, {"WA"}),
    (_windows_format, {"WA"}),
    (_undefined_behaviour, {"WA"}),
    (_only_large_inputs, {"WA"}),
    (_needed_traits, {"WA"}),
]
