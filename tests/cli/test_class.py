"""A class, one table."""

import os
import re
import shutil
import sys
import time

import mutants
import pytest
from helpers import (
    AS_IT_CAN,
    COMMAND,
    ROOT,
    SAMPLE_ONE,
    SOLUTIONS,
    assert_refused,
    command,
    eventually,
    needs,
    on_terminal,
    posix,
    press_ctrl_c,
    script,
    started,
    stress,
)

from red_envelopes._cases.case import Case, NamedInput
from red_envelopes._cli import main
from red_envelopes._shell import quoted, split
from red_envelopes._stress import Limits, Request, UsersFile, steps, stress_each
from red_envelopes._stress.running.parallel import PROCESSORS

SAMPLES = "--input", ROOT / "examples"


@pytest.fixture
def students(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (folder := tmp_path / "students").mkdir()
    for name, text in {
        "a.py": mutants.PLAIN,
        "b.py": "print(",
        "c.go": (SOLUTIONS / "right.go").read_text(),
        "d.py": "input(); 1 // 0",
        "e.py": mutants.KNOWN["closes an envelope a moment early"],
        "notes.txt": "",
    }.items():
        (folder / name).write_text(text)
    return folder


@pytest.mark.slow
def test_each_source_gets_its_row_whatever_the_others_do(students):
    result = stress("students", *SAMPLES, env={**os.environ, "PATH": str(students)})
    rows = [" ".join(line.split()) for line in result.stdout.replace(os.sep, "/").splitlines()]
    patterns = [
        "We found 5 sources.",
        "",
        "student verdict score time or case cause",
        r"a.py AC \d+\.\d\d s",
        "b.py CE SyntaxError: .*",
        "c.go none go was not found; install Go",
        "d.py RE case 1 ZeroDivisionError: .*",
        r"e.py WA case \d it closes an envelope a moment early",
        "notes.txt none sent notes.txt; ask for a source",
        "",
        "For the full report on one file, run:",
        "red-envelopes stress --seed 1 --input .* students/b.py",
        "1 of 5 passed, 3 failed, and 1 was not judged. There was no source in 1 other row.",
        "To see which failures a small change repairs, add --find-fix.",
    ]
    assert [row for row, p in zip(rows, patterns, strict=True) if not re.fullmatch(p, row)] == []
    assert result.returncode == 1
    assert result.stderr == ""
    assert "\nCE: " in command(*split(result.stdout.splitlines()[-3])[1:]).stdout


def test_the_exit_code_is_0_if_all_pass(students):
    result = stress("students/a.py", *SAMPLES, mutants.PLAIN_FILE)
    assert result.returncode == 0
    assert "2 of 2 passed" in result.stdout


def test_a_file_that_is_not_judged_leaves_the_exit_code(students):
    assert stress(*SAMPLES, "students/[an]*").returncode == 0


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("HW5.ipynb", "is neither a source nor a program; name a source (.c"),
        ("students/a.py students/b.py --save x", "--save needs a single source"),
        ("students/a.py students/z.py", "does not exist"),
        ("c.tar.xz", "unpack it"),
        ("a.cpp.txt", "rename it to end in .cpp"),
        ("students --python no-such-python", "'no-such-python' was not found"),
    ],
)
@pytest.mark.slow
def test_wrong_calls(students, arguments, words):
    for name in "c.tar.xz", "a.cpp.txt", "HW5.ipynb":
        (students.parent / name).touch()
    assert_refused(stress(*arguments.split()), words)


@posix
@pytest.mark.slow
def test_a_script_that_could_run_by_itself_is_judged_like_the_others(students):
    script(students / "a.py", "echo 13")
    result = stress(*SAMPLE_ONE, "students/a.py", "students/b.py")
    assert "\n0 of 2 passed, and 2 failed.\n" in result.stdout
    assert "\nCE: " in command(*split(result.stdout.splitlines()[-3])[1:]).stdout


@pytest.mark.slow
def test_a_python_source_in_a_code_page(students):
    (students / "b.py").write_bytes(f"# 红包\n{mutants.PLAIN}".encode("gbk"))
    assert "SyntaxError: " in stress(*SAMPLE_ONE, "students/b*").stdout


@posix
@pytest.mark.slow
def test_a_folder_that_is_named_like_a_program(students):
    students.rename("true")
    assert stress(*SAMPLE_ONE, "true").stdout.startswith("We found 5 sources.")


@pytest.mark.parametrize("others", [[], ["students/a.py"]], ids=["alone", "in a class"])
@pytest.mark.slow
def test_python_sources_run_with_the_interpreter_that_is_named(students, others):
    (students / "x.py").write_text("assert False\n" + mutants.PLAIN)
    without_assertions = quoted([sys.executable, "-O"])
    assert (
        stress(*SAMPLES, "students/x.py", *others, "--python", without_assertions).returncode == 0
    )


@posix
@pytest.mark.slow
def test_the_interpreter_may_have_spaces_and_comes_before_a_first_line(students):
    python = script(students / "my python", f'exec {sys.executable} -O "$@"')
    (solution := students / "x.py").write_text(f"#!/bin/false\nassert False\n{mutants.PLAIN}")
    solution.chmod(0o755)
    assert stress(*SAMPLES, "--python", python, solution).returncode == 0


@pytest.mark.slow
def test_the_command_for_a_full_report_keeps_the_interpreter(students):
    python = shutil.which(sys.executable)
    last = stress(*SAMPLES, "--python", python, "students/b*").stdout.splitlines()[-3]
    assert quoted(["--python", python]) in last


def test_a_build_goes_before_its_row_is_printed(students, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(temporary := students.parent / "temporary"))
    temporary.mkdir()
    case = NamedInput("one", Case(1, 0, [(1, 1, 1, 1)]).text)
    files = {"a": UsersFile("students/a.py", "a.py")}
    rows = stress_each(files, Request(Limits(9, 2**28), 1, [case]), lambda *_: None)
    assert [[*temporary.glob("*/*/*")] for _ in rows] == [[]]


@posix
@pytest.mark.slow
def test_sigterm_gives_the_seed_and_shows_the_cursor_again(students):
    (students / "b.py").write_text(
        "import os, time; time.sleep(3); os.kill(os.getppid(), 15); time.sleep(99)"
    )
    shown = on_terminal("stress", "--seed", "7", "--unconfined", *SAMPLE_ONE, "students/[ab]*")
    assert "Stopped: 1 of 2 were judged, with --seed 7." in shown
    assert shown.rindex("\x1b[?25h") > shown.rindex("\x1b[?25l")


@posix
@pytest.mark.slow
def test_a_table_that_is_stopped_says_so_and_gives_its_seed(students):
    (students / "wait.py").write_text("import time; time.sleep(99)")
    arguments = [*COMMAND, "stress", *AS_IT_CAN, "--seed", "7", "students/b.py", "students/wait.py"]
    with started(arguments, bufsize=0) as process:
        assert any(b"CE" in line for line in process.stdout)
        status, stdout, _ = press_ctrl_c(process)
    assert status == 130
    assert stdout == b"\nStopped: 1 of 2 were judged, with --seed 7.\n"


@posix
@pytest.mark.slow
def test_the_progress_line_names_the_file_and_leaves_room_for_ctrl_c(students):
    (students / "b.py").rename(students / f"b{'x' * 80}.py")
    shown = on_terminal("stress", *AS_IT_CAN, *SAMPLES, "students/[ab]*.py", COLUMNS="80")
    bars = [
        line for line in re.split("[\r\n]", re.sub(r"\x1b\[[\d;?]*\w", "", shown)) if "0/1" in line
    ]
    assert any("a.py (1 of 2)" in bar for bar in bars)
    assert max(map(len, bars)) <= 80 - len("^C")


def test_an_exception_of_ours_costs_one_row(students, monkeypatch, capfd):
    def builder_of(source, *rest, real=steps.builder_of):
        return 1 // 0 if source.name == "b.py" else real(source, *rest)

    monkeypatch.setattr(steps, "builder_of", builder_of)
    (students / "z.py").write_text(mutants.PLAIN + "\n")
    assert main(["stress", *AS_IT_CAN, *map(str, SAMPLE_ONE), "students/[abz]*"]) == 1
    said = capfd.readouterr().out
    assert re.search(r"a.py +AC .*\nb.py +none .*ZeroDivisionError.*\nz.py +AC", said)


@needs("gcc")
@pytest.mark.slow
def test_a_number_with_no_digits_is_a_compile_error(students):
    (students / "x.c").write_text("int x = 0x'g;")
    assert re.search(r"x.c +CE", stress(*SAMPLE_ONE, "students/[ax].*").stdout)


@posix
@pytest.mark.slow
@pytest.mark.skipif(PROCESSORS < 2, reason="needs two processors")
def test_ctrl_c_keeps_a_row_that_was_finished_before_its_turn(students):
    done = students / "done"
    (students / "b.py").write_text("import time; time.sleep(99)")
    (students / "e.py").write_text(
        f"open({str(done)[::-1]!r}[::-1], 'w'); import time; time.sleep(99)"
    )
    (students / "d.py").write_text("input(); print(13)")
    call = [
        *COMMAND,
        "stress",
        "--unconfined",
        "--time-limit",
        "99",
        *SAMPLE_ONE,
        "students/[bde]*",
    ]
    with started(call) as process:
        assert eventually(done.exists)
        time.sleep(1)  # with many processors, all three have started together
        status, stdout, _ = press_ctrl_c(process)
    assert status == 130
    assert re.search(rb"\nd.py +AC .*\n\nStopped: 1 of 3", stdout)
