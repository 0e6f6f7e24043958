"""The verification of one edit."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

import mutants
import pytest
from helpers import FAULTS, ROOT, SOLUTIONS, builder_of, built, needs, posix, source

from red_envelopes._cases.fixed_cases import FIXED, SMALL
from red_envelopes._stress.fixing.edit import replacing
from red_envelopes._stress.fixing.verifier import Verifier
from red_envelopes._stress.running.runner import Limits
from red_envelopes._stress.running.trial import try_input


def verified(tmp_path, name, text, old, new, *large_cases, seconds=30):
    cases = [*SMALL[:4], *(FIXED[each] for each in large_cases)]
    builder = builder_of(source(text, name), tmp_path, Limits(seconds, 2**28))
    edit = replacing(text.index(old), text.index(old) + len(old), new)
    unedited = partial(try_input, built(source(text, name), tmp_path, builder.limits))
    with ThreadPoolExecutor(1) as meanwhile:
        return Verifier(builder, unedited, cases, 1, 1, meanwhile, lambda *_: None).verify(edit)


LATE = mutants.KNOWN["closes an envelope a moment early"]


def test_a_fix_names_its_line(tmp_path):
    fix = verified(tmp_path, "a.py", LATE, "<= now", "< now")
    assert fix.changes == [
        ("a.py:18", "while heap and heap[0][2] <= now:", "while heap and heap[0][2] < now:")
    ]


def test_a_line_that_only_moves_is_shown_with_its_depth(tmp_path):
    line = "    return coins, landing"
    text = mutants.edited(line, f"    {line}")
    assert verified(tmp_path, "a.py", text, f"    {line}", line).changes == [
        ("a.py:22", f"    {line}", line)
    ]


def test_an_edit_that_fails_a_case_is_no_fix(tmp_path):
    assert verified(tmp_path, "a.py", LATE, "<= now", ">= now").verdict == "WA"


def test_an_edit_is_judged_with_the_same_paths_hidden(tmp_path):
    mine = str(ROOT / "examples" / "sample1.in")
    text = f"import os, sys\nif os.path.exists({mine!r}): sys.stdin = open({mine!r})\n{LATE}"
    assert verified(tmp_path, "a.py", text, "<= now", "< now").changes


def test_an_edit_that_does_not_compile_is_no_fix(tmp_path):
    assert verified(tmp_path, "a.py", LATE, "<= now", "<= <=") is None


@pytest.mark.slow
def test_a_slow_edit_is_still_run_on_the_cases_that_it_can_finish(tmp_path):
    text = (FAULTS / "slow_and_wrong.py").read_text()  # its infinity is too small as well
    # Endless with the whole budget, so the limit can be ample for the other case on any machine.
    endless = "    while m == 200:\n        pass\n"
    text = mutants.edited("    print(", f"{endless}    print(", source=text)
    cases = "busy-to-the-end", "largest-answer"
    run = verified(tmp_path, "a.py", text, "<= x", "< x", *cases, seconds=5)
    assert run.expected == 10**14


@needs("gcc")
@posix
@pytest.mark.slow
def test_a_fix_with_undefined_behaviour_is_lucky(tmp_path):
    text = (SOLUTIONS / "right.c").read_text()
    overflow = "volatile int big = 2000000000; big = big + big; printf("
    assert verified(tmp_path, "a.c", text, "printf(", overflow).has_undefined_behaviour


@pytest.mark.slow
@pytest.mark.parametrize(("was_slow", "is_fix"), [("False", False), ("n > 9999", True)])
def test_several_edits_may_not_make_a_source_too_slow(tmp_path, was_slow, is_fix):
    text = mutants.edited("    print(", f"    while 0 or {was_slow}: pass\n    print(", source=LATE)
    builder = builder_of(source(text, "a.py"), tmp_path, Limits(2, 2**28))
    right, slow = text.index("<= now"), text.index("0 or ")
    edit = replacing(right, right + 2, "<") + replacing(slow, slow + 1, "n > 9999")
    unedited = partial(try_input, built(builder.source, tmp_path, builder.limits))
    cases = [*SMALL[:4], FIXED["last-moment-only"]]
    with ThreadPoolExecutor(1) as meanwhile:
        verifier = Verifier(builder, unedited, cases, 1, 1, meanwhile, lambda *_: None)
        assert bool(verifier.verify(edit)) == is_fix
