"""Several sources, one table."""

import os
import re

import mutants
import pytest
from helpers import (
    COMMAND,
    PYTHON,
    ROOT,
    SOLUTIONS,
    assert_refused,
    command,
    on_terminal,
    posix,
    press_ctrl_c,
    started,
    stress,
)

from red_envelopes._cli.solution import names_sources, sources_named
from red_envelopes._shell import split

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


def test_each_source_gets_its_row_whatever_the_others_do(students):
    result = stress("students", *SAMPLES, env={**os.environ, "PATH": str(students)})
    rows = [" ".join(line.split()) for line in result.stdout.replace(os.sep, "/").splitlines()]
    patterns = [
        "file verdict time or case cause",
        r"students/a.py AC \d\.\d\d s",
        "students/b.py CE SyntaxError: .*",
        "students/c.go none go was not found; install Go",
        "students/d.py RE case 1 ZeroDivisionError: .*",
        r"students/e.py WA case \d it closes an envelope a moment early",
        "",
        "1 of 5 passed. For the full report on one file, run:",
        "red-envelopes stress --seed 1 --input .* students/b.py",
    ]
    assert [row for row, p in zip(rows, patterns, strict=True) if not re.fullmatch(p, row)] == []
    assert result.returncode == 1
    assert result.stderr == ""
    assert "\nCE: " in command(*split(result.stdout.splitlines()[-1])[1:]).stdout


def test_the_exit_code_is_0_if_all_pass(students):
    result = stress("students/a.py", *SAMPLES, mutants.PLAIN_FILE)
    assert result.returncode == 0
    assert "2 of 2 passed" in result.stdout


def test_what_stands_for_sources(students):
    assert sources_named(["students/[ab]*.py", "students/a.py"]) == [
        "students/a.py",
        "students/b.py",
    ]
    assert len(sources_named(["students"])) == 5
    (students.parent / "sh").mkdir()
    assert [*map(names_sources, ["students", "students/*", PYTHON[0]])] == [True, True, False]
    assert names_sources("sh") == (os.name != "posix")  # a program comes before a folder


def test_wrong_calls(students):
    (students / "empty").mkdir()
    for arguments, words in [
        (["--find-fix", "students"], "--find-fix needs a single source"),
        (["students/a.py", "students/b.py", "--save", "x"], "--save needs a single source"),
        (["students/empty"], "holds no source"),
        (["students/a.py", "students/notes.txt"], "is not a source"),
        (["students/a.py", "students/z.py"], "does not exist"),
    ]:
        assert_refused(stress(*arguments), words)


@posix
@pytest.mark.slow
def test_ctrl_c_keeps_the_rows_so_far(students):
    (students / "wait.py").write_text("import time; time.sleep(99)")
    arguments = [*COMMAND, "stress", "students/b.py", "students/wait.py"]
    with started(arguments, bufsize=0) as process:
        assert any(b"CE" in line for line in process.stdout)
        assert press_ctrl_c(process) == (130, b"", b"")


@posix
@pytest.mark.slow
def test_the_progress_line_names_the_file(students):
    assert "students/b.py (2 of 2)" in on_terminal("stress", *SAMPLES, "students/[ab]*.py")
