"""A fix is a claim, so each that is shown must be the true one."""

import os
import re
from contextlib import nullcontext

import mutants
import pytest
from helpers import (
    CLANG,
    COMMAND,
    PYTHON,
    ROOT,
    SAMPLE_ONE,
    SOLUTIONS,
    assert_refused,
    command,
    eventually,
    need,
    needs,
    posix,
    press_ctrl_c,
    started,
    stress,
)
from planted import planted

from red_envelopes._cases.stress_cases import stress_cases
from red_envelopes._cli import main
from red_envelopes._shell import split
from red_envelopes._stress import steps
from red_envelopes._stress.fixing import check, find_fix


@pytest.fixture
def fix_of(tmp_path, monkeypatch, capfd):
    """The changed lines, from a search that has no hurry and no large cases."""
    cases = [*stress_cases(1)[0]]
    monkeypatch.setattr(steps, "made_ahead", lambda *_: nullcontext(cases))
    monkeypatch.setattr(steps, "TO_CHECK", cases[:3])
    monkeypatch.setattr(check, "TO_CHECK", cases[:3])
    monkeypatch.setattr(find_fix, "SEARCH_SECONDS", 600)
    monkeypatch.chdir(tmp_path)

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
        return " ".join(lines).split()

    return fixed


@pytest.mark.slow
def test_the_wrong_example_gets_its_two_lines():
    said = stress("--find-fix", "--time-limit", 0.5, "examples/wrong_solution.py", cwd=ROOT).stdout
    right = [line.strip() for line in mutants.PLAIN.splitlines()]
    new_lines = re.findall(r"(?m)^\+ (.*)", said)
    assert [line in right for line in new_lines] == [True, True], said
    assert re.search(r"it is right on \d+ cases, but it is too slow", said)
    assert re.search(r"not checked on \d+ large cases", said)
    manual = (ROOT / "docs" / "debug.md").read_text(encoding="utf-8")
    assert said.endswith(re.search(r"(?s)```text\n(.*?)```", manual)[1])


@needs("g++")
@pytest.mark.slow
def test_an_unfinished_program_is_not_searched(tmp_path):
    text = (SOLUTIONS / "contest" / "set.cpp").read_text()
    unfinished = mutants.edited('printf("%lld\\n", best(1, m));', "best(1, m);", source=text)
    (tmp_path / "a.cpp").write_text(unfinished)
    result = stress("--find-fix", tmp_path / "a.cpp")
    assert result.stdout.endswith("as the program lacks a statement, and no edit adds one.\n")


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
    assert [part in result.stdout for part in shown.split("...\n")] == [True] * 3
    assert (ROOT / "examples" / "slip.cpp").read_bytes() == before


@pytest.mark.slow
def test_a_fix_must_pass_the_built_in_cases_too(tmp_path):
    """On the first sample alone, `print(13)` would do."""
    (tmp_path / "a.py").write_text("input()\nprint(12)\n")
    first = stress(*SAMPLE_ONE, "a.py", cwd=tmp_path)
    offer = first.stdout.splitlines()[-1].partition("  red-envelopes ")[2]
    result = command(*split(offer), cwd=tmp_path)
    assert result.returncode == 1
    assert "--input" in offer
    assert "With this" not in result.stdout
    assert re.search(r"No fix was found: it tried \d+ edits", result.stdout)
    assert "the line to change" not in result.stdout


@pytest.mark.slow
def test_code_that_was_switched_off_harms_no_file(fix_of, tmp_path):
    (mine := tmp_path / "mine.txt").write_text("kept")
    local = f"LOCAL = 0\nif LOCAL: sys.stdout = open({str(mine)!r}, 'w')\nINFINITY ="
    text = mutants.edited("INFINITY =", local, source=mutants.KNOWN["one disturbance too many"])
    assert "range(m + 1):" in " ".join(fix_of("a.py", text))
    assert mine.read_text() == "kept"


@pytest.mark.slow
def test_time_runs_out(tmp_path, monkeypatch, capfd):
    (tmp_path / "a.py").write_text(mutants.edited("return previous[1]", "return [][0]"))
    monkeypatch.setattr(find_fix, "SEARCH_SECONDS", 0)
    assert main(["stress", "--find-fix", str(tmp_path / "a.py")]) == 1
    assert "No fix was found: time ran out after" in capfd.readouterr().out


@posix
@pytest.mark.slow
def test_ctrl_c_leaves_the_report_and_nothing_else(tmp_path):
    (tmp_path / "a.py").write_text(mutants.OTHER_LOGIC["d before w"])
    (temporary := tmp_path / "temporary").mkdir()
    env = {**os.environ, "TMPDIR": str(temporary)}
    with started([*COMMAND, "stress", "--find-fix", "a.py"], cwd=tmp_path, env=env) as process:
        assert any(line.startswith(b"Expected") for line in process.stdout)
        assert eventually(lambda: any(temporary.glob("*/*/*/solution.py")))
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
def test_a_tle_is_not_searched(tmp_path):
    (tmp_path / "a.py").write_text("while True: pass")
    assert "find-fix" not in stress("--time-limit", 0.2, tmp_path / "a.py").stdout
    result = stress("--time-limit", 0.2, "--find-fix", tmp_path / "a.py")
    assert result.returncode == 1
    assert "it needs a WA or RE" in result.stdout


@needs("kotlinc")
@pytest.mark.slow
def test_a_compiler_that_is_too_slow(tmp_path):
    (tmp_path / "a.kt").write_text('fun main() { error("no") }')
    assert "kotlinc takes too long" in stress("--find-fix", tmp_path / "a.kt").stdout


@pytest.mark.slow
def test_two_planted_mistakes_are_undone_in_two_steps(fix_of, monkeypatch):
    monkeypatch.setenv("CXX", need(CLANG))
    right = (SOLUTIONS / "contest" / "tree.cpp").read_text()
    assert fix_of("a.cpp", planted("tree.cpp", "print, and a bound")) == right.split()
