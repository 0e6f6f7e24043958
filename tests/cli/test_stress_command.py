"""The search, shrinking and hints. Most solutions here are called in process, for speed."""

import os
import re
import shutil
import sys
import tempfile
from itertools import count
from pathlib import Path

import mutants
import pytest
from helpers import PYTHON, ROOT, assert_refused, command, on_terminal, posix, printing, stress
from in_process import all_cases, diagnosed, judge_of

from red_envelopes._cases.case import Case
from red_envelopes._cases.dice import Dice
from red_envelopes._cases.fixed_cases import EDGES
from red_envelopes._cases.random_cases import small_case
from red_envelopes._cases.stress_cases import made_ahead
from red_envelopes._cases.validate import validate
from red_envelopes._shell import split
from red_envelopes._stress.diagnosing.experiments import Experiments
from red_envelopes._stress.diagnosing.shrink import shrink

WRONG_SOLUTION = [*PYTHON, ROOT / "examples" / "wrong_solution.py"]


@pytest.mark.parametrize("name", [*mutants.OTHER_LOGIC][:-2])
@pytest.mark.slow
def test_shrinking_from_a_large_random_failure(name):
    judge = judge_of(mutants.OTHER_LOGIC[name])
    dice = Dice(7)
    trials = (judge(small_case(dice, 60).text()) for _ in count())
    first = next(trial for trial in trials if trial.verdict == "WA")
    assert len(Experiments(judge, [], seed=7).smallest(first).case.envelopes) <= 5


def test_a_crash_that_needs_a_long_timeline_keeps_it():
    def fails(case):
        return case.horizon > 70_000

    start = Case(10**5, 200, [(x, x + 5, x + 9, x) for x in range(1, 9000, 7)])
    assert shrink(start, fails, lambda: False) == Case(70_001, 0, [(1, 1, 1, 1)])
    assert shrink(start, fails, lambda: True) == start


def test_a_long_empty_timeline_is_halved_and_not_cut_moment_by_moment():
    tried = []
    start = Case(5000, 0, [(1, 2, 3, 4)])
    assert shrink(start, lambda case: tried.append(case) or case.horizon > 498, bool).horizon == 499
    assert len(tried) < 200


def test_cases_are_valid_and_follow_from_the_seed():
    def random_texts(seed):
        return [case.fetch() for case in all_cases(seed) if "random" in case.name]

    texts = random_texts(5)
    assert texts == random_texts(5)
    assert len(set(texts) & set(random_texts(6))) < 10
    assert max(map(validate, texts)) == [10**5, 200, 10**5]


@pytest.mark.slow
def test_helpers_make_the_same_cases_and_may_fail(tmp_path, monkeypatch):
    first = [case.fetch() for case in all_cases(1)[:97]]
    for python in (sys.executable, shutil.which("false") or sys.executable, "absent"):
        monkeypatch.setattr(sys, "executable", python)
        with made_ahead(1, Path(tempfile.mkdtemp(dir=tmp_path))) as cases:
            assert [case.fetch() for case in cases[:97]] == first


@pytest.mark.parametrize("at_once", [1, 2, 3])
def test_the_first_failure_does_not_depend_on_runs_at_once(at_once):
    judge = judge_of(mutants.KNOWN["smaller d"])
    failed = diagnosed(judge, all_cases(1), at_once).failure
    assert failed.number == 8
    assert failed.case.name == "tie-goes-to-larger-d"


@pytest.mark.parametrize(("fault", "verdict"), [("sys.exit(3)", "RE"), ("print(0)", "WA")])
@pytest.mark.slow
def test_a_failure_that_does_not_repeat_blames_no_input(tmp_path, fault, verdict):
    source = f"import os, sys; os.mkdir(str(run := len(os.listdir())))\nif run in (4, 5): {fault}\n"
    result = stress("--save", "x.in", "--", *PYTHON, "-c", source + mutants.PLAIN, cwd=tmp_path)
    assert result.returncode == 1
    assert f"{verdict}, not repeatable" in result.stdout
    assert "Input" not in result.stdout
    assert "usual causes" in result.stdout
    assert not (tmp_path / "x.in").exists()


def test_chance_failures_do_not_mislead_the_shrinker():
    honest, runs = judge_of(mutants.KNOWN["smaller d"]), count()

    def judge(text):
        return honest(text) if next(runs) % 5 else honest(text)._replace(verdict="WA")

    smallest = Experiments(judge, [], 1).smallest(honest(EDGES["tie-goes-to-larger-d"].text()))
    assert honest(smallest.text).verdict == "WA"


@pytest.mark.slow
def test_own_inputs_and_the_command_that_runs_a_failure_again(tmp_path):
    (folder := tmp_path / "mine").mkdir()
    (folder / "a.in").write_text("Input\n5,0,2\n1,3,4,5\n2,5,5,8")
    (folder / "a.out").write_text("not read")
    (folder / "b.in").write_text("9 0 3  2 5 5 1  2 2 4 1  7 8 9 4")
    saving = ["--time-limit", 7.5, "--save", "it's found.in"]
    result = stress("--input", "mine", *saving, "--", *WRONG_SOLUTION, cwd=tmp_path)
    assert f"WA on case 2: wrong answer.\nOn {os.path.join('mine', 'b.in')}, we" in result.stdout
    assert validate((tmp_path / "it's found.in").read_bytes())[2] == 2
    again = split(re.search("To run it again:\n  red-envelopes (.*)", result.stdout)[1])
    assert again[:5] == ["stress", "--input", "it's found.in", "--time-limit", "7.5"]
    assert "Input (it's found.in):" in command(*again, cwd=tmp_path).stdout


@pytest.mark.slow
def test_own_inputs_that_will_not_do(tmp_path):
    assert_refused(stress("--input", tmp_path, *PYTHON), "no .in file")
    assert_refused(stress("--input", tmp_path / "absent", *PYTHON), "absent': ")
    (tmp_path / "a.in").write_text("5 0 1\n3 2 4 1")
    assert_refused(stress("--input", tmp_path, *PYTHON), "a.in': line 2, envelope 1")
    (tmp_path / "a.in").write_text("5 0 0")
    result = stress("--input", tmp_path, *PYTHON, "-c", "print(1)")
    assert result.returncode == 1
    assert "outside the contest's limits" in result.stderr


def test_the_run_in_the_docs():
    result = stress("examples/wrong_solution.py", cwd=ROOT)
    assert result.returncode == 1
    assert result.stderr == ""
    manual = (ROOT / "docs" / "debug.md").read_text(encoding="utf-8")
    assert result.stdout.replace(" --unconfined", "") in manual


@pytest.mark.slow
def test_a_right_solution_passes(tmp_path):
    limits = ["--time-limit", 100, "--save", tmp_path / "none"]
    solution = "solution.cpp" if shutil.which("g++") else "submission.py"
    shutil.copy(ROOT / "examples" / "solution.cpp", tmp_path)
    command("submission", "--output", tmp_path / "submission.py")
    result = command("stress", *limits, tmp_path / solution)
    assert "Warning" not in result.stdout
    assert result.returncode == 0
    assert f"AC: all {len(all_cases(0))} cases passed. Slowest " in result.stdout
    assert not (tmp_path / "none").exists()


@pytest.mark.slow
def test_save(tmp_path):
    saving = ["stress", "--save", tmp_path / "found.in"]
    assert command(*saving, "--", *printing(13)).returncode == 1
    assert (tmp_path / "found.in").read_text() == "1 0 1\n1 1 1 1\n"
    assert_refused(command(*saving, "--", *printing(1)), "--force")
    assert command(*saving, "--force", "--", *printing(1)).returncode == 1
    assert (tmp_path / "found.in").read_text() != "1 0 1\n1 1 1 1\n"


@pytest.mark.slow
def test_a_large_failing_input_is_kept_in_a_new_file(tmp_path):
    (tmp_path / "failing-1.in").write_text("mine")
    source = mutants.before("hoard = b'x' * (2**28 if len(envelopes) > 20 else 0)")
    arguments = ["--time-limit", 100, "--memory-limit", 64, "--", *PYTHON, "-c", source]
    result = stress(*arguments, cwd=tmp_path)
    assert "MLE on case" in result.stdout
    assert "Saved as: failing-2.in" in result.stdout
    assert validate((tmp_path / "failing-2.in").read_bytes())[2] > 20
    assert (tmp_path / "failing-1.in").read_text() == "mine"
    assert "Saved as: failing-2.in" in stress(*arguments, cwd=tmp_path).stdout
    assert len(os.listdir(tmp_path)) == 2


@posix
@pytest.mark.slow
def test_a_hint_is_wrapped_at_spaces_on_a_terminal():
    shown = on_terminal("stress", "--", *printing(7), COLUMNS="40")
    said = re.sub(r"\x1b\[[\d;?]*\w", "", shown[shown.index("Hint:") :])
    assert " ".join(said.split()).startswith(
        "Hint: Your program never read its input. A judge gives"
    )
    assert max(map(len, said.splitlines())) < 40


@posix
@pytest.mark.slow
def test_progress_shows_on_a_terminal():
    assert f"/{len(all_cases(0))}" in on_terminal("stress", "--", "true")


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["--"],
        ["--seed", "x", "true"],
        ["--time-limit", "nan", "true"],
        ["--memory-limit", "0", "true"],
    ],
)
def test_wrong_calls(arguments):
    assert_refused(command("stress", *arguments), "red-envelopes stress")


@pytest.mark.parametrize("words", [["a.py"], ["--", *PYTHON, "a.py"]])
def test_save_never_replaces_the_program(tmp_path, words):
    (tmp_path / "a.py").write_text("print(7)")
    assert_refused(stress("--save", "./a.py", "--force", *words, cwd=tmp_path), "it is a program")
    assert (tmp_path / "a.py").read_text() == "print(7)"
