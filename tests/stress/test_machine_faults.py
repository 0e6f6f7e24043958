"""A fault of the machine is never a verdict, a traceback or silence."""

import csv
import errno
import gc
import os
import random
import shutil
import sys
import tempfile
from collections import Counter
from contextlib import nullcontext
from pathlib import Path

import mutants
import psutil
import pytest
from helpers import (
    AS_IT_CAN,
    SAMPLE_ONE,
    SOLUTIONS,
    needs,
)

import red_envelopes
from red_envelopes._cases.fixed_cases import SMALL
from red_envelopes._cli import main
from red_envelopes._stress import steps
from red_envelopes._stress.building import c_checks, toolchain
from red_envelopes._stress.fixing import find_fix, verifier
from red_envelopes._stress.running import machine

PACKAGE = os.path.dirname(red_envelopes.__file__)
RIGHT = (SOLUTIONS / "right.c").read_text()
THREADS = {"_thread.start_new_thread", "_thread.start_joinable_thread"}
FILES = {"open", "os.listdir", "os.mkdir", "os.remove", "os.rmdir", "os.scandir", "os.utime"}
ERRORS = [errno.EACCES, errno.EINVAL, errno.EIO, errno.EMFILE, errno.ENOSPC, errno.EPIPE]


class Saboteur:
    """Counts what each place in the package asks of the system, and makes one such call fail."""

    def __init__(self):
        self.is_on, self.calls, self.target, self.error = False, Counter(), None, None
        sys.addaudithook(self._hear)  # it cannot be removed again

    def _hear(self, event, _):
        if not self.is_on or event not in {"subprocess.Popen", *FILES, *THREADS}:
            return
        ours, frame = [], sys._getframe()
        while frame := frame.f_back:
            if "importlib" in frame.f_code.co_filename:
                return
            if frame.f_code.co_filename.startswith(PACKAGE):
                ours.append(f"{os.path.basename(frame.f_code.co_filename)}:{frame.f_lineno}")
        # All programs start at the same line, so a start is told apart by its callers too.
        place = event, *ours[: 7 if event == "subprocess.Popen" else 1]
        self.calls[place] += bool(ours)
        if (place, self.calls[place]) == self.target:
            self.target = None
            if event in THREADS:
                raise RuntimeError("can't start new thread")
            raise OSError(self.error, os.strerror(self.error))


@pytest.fixture(scope="module")
def saboteur():
    return Saboteur()


@pytest.fixture
def outcomes(saboteur, tmp_path, monkeypatch, capfd):
    """The status and output with no fault, and then with one at each place in turn."""
    monkeypatch.chdir(tmp_path)
    (temporary := tmp_path / "temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    monkeypatch.setattr(machine, "PAUSES", ())  # or a second try would hide the fault
    dice, others = random.Random(1), psutil.Process().children(recursive=True)

    def outcome(arguments, target, from_the_start):
        shutil.rmtree("marks", ignore_errors=True)
        toolchain.toolchain_of.cache_clear()
        saboteur.calls, saboteur.target, saboteur.error = Counter(), target, dice.choice(ERRORS)
        saboteur.is_on = from_the_start
        try:
            status = main(["stress", "--seed", "1", *AS_IT_CAN, *map(str, arguments)])
        finally:
            saboteur.is_on = False
        said, complaint = capfd.readouterr()
        assert [*temporary.iterdir()] == [], target
        assert psutil.Process().children(recursive=True) == others, target
        assert complaint.count("\n") == (status == 2), (target, complaint)
        assert "the output" not in complaint, target
        return status, said

    def outcomes(*arguments, from_the_start=True):
        yield outcome(arguments, None, from_the_start)
        places, faults = sorted((+saboteur.calls).items()), 0
        for place, calls in places:
            status, said = outcome(arguments, (place, dice.randint(1, calls)), from_the_start)
            faults += saboteur.target is None  # the count of some calls depends on timing
            if status != 2:
                yield status, said
        gc.collect()  # a file that was left open gives a warning, which is an error here
        assert faults > len(places) / 2 > 5

    return outcomes


@needs("gcc")
@pytest.mark.slow
def test_each_fault_in_turn_for_a_single_source(outcomes):
    Path("a.c").write_text(RIGHT)
    results = [*outcomes(*SAMPLE_ONE, "a.c")]
    assert {(status, "\nAC: " in said) for status, said in results} == {(0, True)}
    assert any("Note: the build with checks did not run" in said for _, said in results)


@needs("gcc")
@pytest.mark.slow
def test_each_fault_in_turn_for_a_class(outcomes, monkeypatch):
    monkeypatch.setattr(c_checks, "working_sanitizers", lambda _: [])
    sources = {"Ann/a.c": "int main() { return 3; }", "Bo/a.c": "no", "Cy/a.py": mutants.PLAIN}
    for name, text in sources.items():
        (path := Path("class", name)).parent.mkdir(parents=True)
        path.write_text(text)
    seen = set()
    for status, said in outcomes(*SAMPLE_ONE, "--results", "marks", "class"):
        with open("marks/results.csv", encoding="utf-8-sig") as table:
            verdicts = [line["verdict"] for line in csv.DictReader(table)]
        assert status == 1
        assert sum(map(str.__ne__, verdicts, ["RE", "CE", "AC"])) == verdicts.count("none"), said
        assert verdicts.count("none") <= 1 < len(verdicts) - 1, said
        seen.add(tuple(verdicts))
    assert len(seen) > 1


@needs("gcc")
@pytest.mark.slow
def test_each_fault_in_turn_for_a_search(outcomes, saboteur, monkeypatch):
    """Up to the search it is a single source, so that part is kept short and has no faults."""
    diagnose, search, diagnoses = steps.Examination.diagnosis, steps.find_fix, []

    def remembered(*given):
        diagnoses.append(diagnoses[0] if diagnoses else diagnose(*given))
        return diagnoses[0]

    def sabotaged(*given):
        given[-1].result()
        saboteur.is_on = True
        return search(*given)

    monkeypatch.setattr(steps.Examination, "diagnosis", remembered)
    monkeypatch.setattr(steps, "find_fix", sabotaged)
    monkeypatch.setattr(steps, "made_ahead", lambda *_: nullcontext(SMALL[:3]))
    monkeypatch.setattr(verifier, "TO_CHECK", {SMALL[0].name})
    monkeypatch.setattr(find_fix, "_TESTED_INPUTS", 3)
    monkeypatch.setattr(find_fix.Order, "tiers", lambda it, _: {0: it._by_kind["bound"][:9]})
    monkeypatch.setattr(c_checks, "working_sanitizers", lambda _: [])
    Path("a.c").write_text(mutants.edited("s <= t", "s < t", source=RIGHT))
    for _ in range(6):  # by chance, no fault may fall on the run of an edit that is not the fix
        results = [*outcomes("--find-fix", "a.c", from_the_start=False)]
        fixed = ["\n+ for (; s <= t; s++)\n" in said for _, said in results]
        lost = ["\n1 edit could not run: " in said for _, said in results]
        assert {status for status, _ in results} == {1}
        assert all(map(max, fixed, lost))
        if any(map(min, fixed, lost)):
            return
    pytest.fail("no search went on to its fix after it had lost an edit")
