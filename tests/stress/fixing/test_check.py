"""The full check of one edit."""

from concurrent.futures import ThreadPoolExecutor

import mutants
import pytest
from helpers import FAULTS, SOLUTIONS, needs, posix, source

from red_envelopes._cases.fixed_cases import FIXED, SMALL
from red_envelopes._stress.building.languages import builder_of
from red_envelopes._stress.fixing.check import Checker
from red_envelopes._stress.fixing.edit import replacing
from red_envelopes._stress.running.runner import Limits


def checked(tmp_path, name, text, old, new, *large_cases, seconds=30):
    cases = [*SMALL[:4], *(FIXED[each] for each in large_cases)]
    builder = builder_of(source(text, name), tmp_path, Limits(seconds, 2**28))
    edit = replacing(text.index(old), text.index(old) + len(old), new)
    with ThreadPoolExecutor(1) as meanwhile:
        return Checker(builder, cases, 1, 1, meanwhile, lambda *_: None).check(edit)


LATE = mutants.KNOWN["closes an envelope a moment early"]


def test_a_fix_names_its_line(tmp_path):
    fix = checked(tmp_path, "a.py", LATE, "<= now", "< now")
    assert fix.changes == [
        ("a.py:18", "while heap and heap[0][2] <= now:", "while heap and heap[0][2] < now:")
    ]


def test_an_edit_that_fails_a_case_is_no_fix(tmp_path):
    assert checked(tmp_path, "a.py", LATE, "<= now", ">= now").verdict == "WA"


def test_an_edit_that_does_not_compile_is_no_fix(tmp_path):
    assert checked(tmp_path, "a.py", LATE, "<= now", "<= <=") is None


def test_a_fix_says_which_path_it_ran_without(tmp_path):
    (warning,) = checked(tmp_path, "a.py", "mine = '/a.txt'\n" + LATE, "<= now", "< now").warnings
    assert warning.endswith("without the path at a.py:1")


@pytest.mark.slow
def test_a_slow_edit_is_still_run_on_the_cases_that_it_can_finish(tmp_path):
    text = (FAULTS / "slow_and_wrong.py").read_text()  # its infinity is too small as well
    cases = "busy-to-the-end", "largest-answer"
    run = checked(tmp_path, "a.py", text, "<= x", "< x", *cases, seconds=0.7)
    assert run.expected == 10**14


@needs("gcc")
@posix
@pytest.mark.slow
def test_a_fix_with_undefined_behaviour_is_lucky(tmp_path):
    text = (SOLUTIONS / "right.c").read_text()
    overflow = "volatile int big = 2000000000; big = big + big; printf("
    assert checked(tmp_path, "a.c", text, "printf(", overflow).is_lucky
