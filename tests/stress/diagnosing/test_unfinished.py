"""A program that gives a wrong answer, and hangs or crashes on some of our experiments."""

import mutants
import pytest
from helpers import FAULTS, SAMPLE_ONE, needs, posix, stress
from in_process import ANY_PROGRAM, all_cases, faults, judge_of

from red_envelopes._stress.building.inspection import Inspection
from red_envelopes._stress.diagnosing.diagnosis import diagnose
from red_envelopes._stress.diagnosing.evidence import Runners
from red_envelopes._stress.running.first_failure import first_failure
from red_envelopes._stress.running.runner import Run

WRONG = judge_of(mutants.edited("return previous[1]", "return previous[1] + 1"))


def stopping(verdict, stopped):
    """Wrong on every input, and with no answer if m is odd."""

    def judge(text):
        if not (trial := WRONG(text)).budget % 2:
            return trial
        stopped.append(text)
        return trial._replace(
            run=Run(b"", "", 1, seconds=9 if verdict == "TLE" else 0.2), verdict=verdict
        )

    return judge


def diagnosis_of(judge, quick_judge):
    failure = first_failure(judge, all_cases(1), lambda *_: None)
    runners = Runners(judge, quick_judge, lambda _: Run(b"", "", 1))
    return diagnose(failure, runners, None, ANY_PROGRAM, Inspection, 1)


@pytest.mark.parametrize(("verdict", "word"), [("TLE", "hangs"), ("RE", "crashes")])
def test_it_is_told_with_such_an_input(verdict, word):
    failed = diagnosis_of(stopping(verdict, []), stopping(verdict, []))
    assert faults(failed) == [f"also {word} on a small input"]
    assert WRONG(failed.cause.unfinished.text).budget % 2
    assert failed.smallest.verdict == "WA"


def test_a_few_hangs_end_the_experiments():
    diagnosis_of(stopping("TLE", hangs := []), stopping("TLE", hangs))
    assert 1 < len(hangs) < 10


def test_an_endless_recursion_does_not_end_them():
    diagnosis_of(stopping("MLE", stopped := []), stopping("MLE", stopped))
    assert len(stopped) > 10


def test_the_short_limit_decides_nothing():
    failed = diagnosis_of(WRONG, stopping("TLE", []))
    assert (failed.smallest.verdict, failed.cause.unfinished) == ("WA", None)


@needs("g++")
@posix
@pytest.mark.slow
def test_a_first_attempt_that_reads_an_empty_heap():
    said = stress(*SAMPLE_ONE, "--time-limit", 1, "hangs.cpp", cwd=FAULTS).stdout
    assert "\nIt gives no answer on this input (" in said
    assert "\nA build with checks finds hangs.cpp:19: " in said
    assert "we also ran inputs of our own" in said
