"""A fix is a claim, so each that is shown must be the true one."""

import os
import re
from contextlib import nullcontext
from glob import glob
from types import SimpleNamespace

import mutants
import pytest
from helpers import (
    COMMAND,
    PYTHON,
    ROOT,
    SAMPLE_ONE,
    SOLUTIONS,
    assert_refused,
    eventually,
    needs,
    posix,
    press_ctrl_c,
    source,
    started,
    stress,
)
from in_process import diagnosed, ending_with
from planted import planted

from red_envelopes._cases.stress_cases import stress_cases
from red_envelopes._cli import main
from red_envelopes._shell import split
from red_envelopes._stress import steps
from red_envelopes._stress.building.languages import language_of
from red_envelopes._stress.fixing import find_fix
from red_envelopes._stress.running.runner import Run
from red_envelopes._stress.running.trial import Trial


@pytest.fixture
def small_cases_only(tmp_path, monkeypatch):
    cases = [*stress_cases(1)[0][:30]]
    monkeypatch.setattr(steps, "made_ahead", lambda *_: nullcontext(cases))
    names = {case.name for case in cases[:3]}
    monkeypatch.setattr("red_envelopes._cases.stress_cases._TO_CHECK", names)
    monkeypatch.setattr(find_fix, "SEARCH_SECONDS", 600)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def fix_of(tmp_path, capfd, small_cases_only):
    """The lines of the source after the fix, from a search that has no hurry."""

    def fixed(name, text):
        (tmp_path / name).write_text(text)
        assert main(["stress", "--seed", "1", "--find-fix", name]) == 1
        assert (tmp_path / name).read_text() == text
        report = capfd.readouterr().out
        changes = re.findall(rf"(?m)^{name}:(\d+)\n- (.*)\n(?:\+ (.*))?", report)
        lines = [line.strip() for line in text.splitlines()]
        assert changes, report
        for number, old, new in changes:
            assert lines[int(number) - 1] == old
            lines[int(number) - 1] = new
        return lines

    return fixed


@pytest.mark.slow
def test_the_wrong_example_gets_its_two_lines():
    said = stress("--find-fix", "--time-limit", 0.5, "examples/wrong_solution.py", cwd=ROOT).stdout
    right = [line.strip() for line in mutants.PLAIN.splitlines()]
    new_lines = re.findall(r"(?m)^\+ (.*)", said)
    assert len(new_lines) == 2, said
    assert {*new_lines} <= {*right}, said
    assert re.search(r"it is right on \d+ cases, but it is too slow", said)
    assert re.search(r"not checked on \d+ large cases", said)
    manual = (ROOT / "docs" / "debug.md").read_text(encoding="utf-8")
    assert said.endswith(re.search(r"(?s)```text\n(.*?)```", manual)[1])


UNFINISHED = mutants.edited(
    'printf("%lld\\n", best(1, m));',
    "best(1, m);",
    source=(SOLUTIONS / "contest/set.cpp").read_text(),
)


@pytest.mark.parametrize(
    ("name", "text", "verdict", "words"),
    [
        ("a.cpp", UNFINISHED, "WA", "the program lacks a statement"),
        ("a.kt", 'fun main() { error("no") }', "RE", "kotlinc takes too long"),
    ],
    ids=["unfinished", "Kotlin"],
)
def test_what_is_not_searched(name, text, verdict, words):
    diagnosis = ending_with(Run(b"", "", 0), verdict, source(text, name))
    assert words in find_fix.obstacle(SimpleNamespace(language=language_of(name)), diagnosis)


@pytest.mark.parametrize(("at", "is_searched"), [(0, True), (-1, False)], ids=["tiny", "large"])
def test_a_tle_is_searched_only_on_a_tiny_input(at, is_searched):
    def judge(text):
        return Trial(text, 0, Run(b"", "", -9, seconds=9), "TLE")

    diagnosis = diagnosed(judge, [stress_cases(1)[0][at]])
    obstacle = find_fix.obstacle(SimpleNamespace(language=language_of("a.py")), diagnosis)
    assert (obstacle is None) == is_searched


@pytest.mark.slow
def test_rows_that_are_shared(fix_of):
    right = (SOLUTIONS / "contest" / "learner.py").read_text()
    assert " ".join(fix_of("a.py", planted("learner.py", "shared rows"))).split() == right.split()


@needs("g++")
@pytest.mark.slow
def test_the_run_in_the_readme():
    before = (ROOT / "examples" / "slip.cpp").read_bytes()
    result = stress("--find-fix", "examples/slip.cpp", cwd=ROOT)
    assert result.returncode == 1
    assert result.stderr == ""
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    shown = re.search(r"(?s)--find-fix examples/slip.cpp\n(.*?)```", readme)[1]
    assert "With this change it passes all" in shown
    assert [part for part in shown.split("...\n") if part not in result.stdout] == []
    assert (ROOT / "examples" / "slip.cpp").read_bytes() == before


@pytest.mark.slow
def test_a_fix_must_pass_the_built_in_cases_too(tmp_path, capfd, small_cases_only):
    """On the first sample alone, `print(13)` would do."""
    (tmp_path / "a.py").write_text("input()\nprint(12)\n")
    main(["stress", *map(str, SAMPLE_ONE), "a.py"])
    offer = capfd.readouterr().out.splitlines()[-1].partition("  red-envelopes ")[2]
    assert "--input" in offer
    assert main(split(offer)) == 1
    assert re.search(r"No fix was found: it tried \d+ edits", capfd.readouterr().out)


@pytest.mark.slow
def test_code_that_was_switched_off_harms_no_file(fix_of, tmp_path):
    (mine := tmp_path / "mine.txt").write_text("kept")
    local = f"LOCAL = 0\nif LOCAL: sys.stdout = open({str(mine)!r}, 'w')\nINFINITY ="
    text = mutants.edited("INFINITY =", local, source=mutants.KNOWN["one disturbance too many"])
    assert "range(m + 1):" in " ".join(fix_of("a.py", text))
    assert mine.read_text() == "kept"


@pytest.mark.slow
def test_a_debug_print_that_looks_like_a_path(fix_of):
    text = mutants.edited("    return prev", '    print(f"{n}/{m} n:\\n")\n    return prev')
    assert " ".join(fix_of("a.py", text)).split() == mutants.PLAIN.split()


@pytest.mark.slow
def test_time_runs_out(tmp_path, monkeypatch, capfd, small_cases_only):
    (tmp_path / "a.py").write_text(mutants.edited("return previous[1]", "return [][0]"))
    monkeypatch.setattr(find_fix, "SEARCH_SECONDS", 0)
    assert main(["stress", "--find-fix", str(tmp_path / "a.py")]) == 1
    assert "No fix was found: time ran out after" in capfd.readouterr().out


@posix
@pytest.mark.slow
def test_ctrl_c_leaves_the_report_and_nothing_else(tmp_path):
    (tmp_path / "a.py").write_text(mutants.edited("return previous[1]", "return [][0]"))
    (temporary := tmp_path / "temporary").mkdir()
    env = {**os.environ, "TMPDIR": str(temporary)}
    with started([*COMMAND, "stress", "--find-fix", "a.py"], cwd=tmp_path, env=env) as process:
        assert any(line.startswith(b"Expected") for line in process.stdout)
        assert eventually(lambda: glob("*/*/*/solution.py", root_dir=temporary))
        status, _, stderr = press_ctrl_c(process)
    assert status == 130
    assert stderr == b""
    assert list(temporary.iterdir()) == []


@pytest.mark.parametrize("arguments", [["--find-fix", *PYTHON], [*PYTHON, "a.py", "--find-fix"]])
def test_a_ready_command_has_no_source_to_edit(arguments):
    example = "a.py" if "a.py" in arguments else "solution.cpp"
    assert_refused(
        stress(*arguments), f"the source file: red-envelopes stress --find-fix {example}"
    )


@pytest.mark.slow
def test_the_report_says_why_there_is_no_search(tmp_path):
    (tmp_path / "a.py").write_text("import no_such_module")
    result = stress(*SAMPLE_ONE, "--find-fix", tmp_path / "a.py")
    assert result.returncode == 1
    assert result.stdout.endswith("no edits here, as Python cannot load the program.\n")


@pytest.mark.slow
def test_two_mistakes_are_undone_in_two_steps(fix_of):
    text = mutants.edited(
        "[2] < now", "[2] <= now", "    return prev", "    print(m)\n    return prev"
    )
    assert " ".join(fix_of("a.py", text)).split() == mutants.PLAIN.split()
