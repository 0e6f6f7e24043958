"""A Python is asked what it is."""

import os
import shutil
import sys

import mutants
import pytest
from helpers import SAMPLE_ONE, assert_refused, command, hints_in, needs, posix, script, stress

from red_envelopes import InputError
from red_envelopes._shell import quoted, split
from red_envelopes._stress.building.python import implementation_of, python_of


@posix
def test_a_shim_chooses_once_by_the_users_folder(tmp_path):
    """As pyenv does. The options that it adds are kept."""
    choose = f'[ -e .python-version ] && exec {sys.executable} -O "$@"'
    script(tmp_path / "shim", f"echo >>{tmp_path}/calls; {choose}")
    (tmp_path / ".python-version").touch()
    (tmp_path / "json.py").write_text("a student's file")
    (tmp_path / "a.py").write_text(f"assert 0\n{mutants.PLAIN}")
    assert stress(*SAMPLE_ONE, "--python", "./shim", "a.py", cwd=tmp_path).returncode == 0
    assert (tmp_path / "calls").read_text() == "\n"


@needs("env")
@posix
def test_a_program_around_the_python_is_asked_once_and_does_not_run_the_source():
    assert python_of("env", sys.executable).toolchain.command == [sys.executable]


@posix
@pytest.mark.parametrize("words", [["run", "python3"], ["run"]])
@pytest.mark.parametrize("stdin", ["", "</dev/null"], ids=["uv", "conda"])
@pytest.mark.slow
def test_a_wrapper_gives_the_python_of_the_users_folder(tmp_path, words, stdin):
    """It adds -O only there, and it may swallow stdin."""
    wrapper = f"""shift; [ "$1" = python3 ] && shift; [ -x "$1" ] && exec "$@" {stdin}
    exec {sys.executable} $([ -e .python-version ] && echo -O) "$@" {stdin}"""
    python = quoted([str(script(tmp_path / "tool", wrapper)), *words])
    (tmp_path / ".python-version").touch()
    (tmp_path / "a.py").write_text(f"assert 0\n{mutants.PLAIN}")
    assert stress(*SAMPLE_ONE, "--python", python, "a.py", cwd=tmp_path).returncode == 0


@posix
def test_python_2_is_refused_by_its_name(tmp_path):
    as_python_2 = "import sys; sys.version_info = 2, 7; exec(open(sys.argv[1]).read())"
    with pytest.raises(InputError, match="Python 3 is needed"):
        python_of(sys.executable, "-c", as_python_2)


@posix
@pytest.mark.parametrize(
    ("name", "real", "implementation"),
    [
        pytest.param("python", shutil.which("pypy3"), "pypy", marks=needs("pypy3")),
        ("pypy3", sys.executable, sys.implementation.name),
    ],
)
def test_the_name_does_not_decide(tmp_path, name, real, implementation):
    os.symlink(real, link := tmp_path / name)
    assert python_of(str(link)).implementation == implementation_of(str(link)) == implementation


@posix
def test_a_command_that_is_no_python(tmp_path):
    shim = script(tmp_path / "python3", "echo 'version 3.99 is not installed' >&2; exit 1")
    assert_refused(stress("--python", shim, mutants.PLAIN_FILE), "3.99 is not installed")
    assert implementation_of(str(shim)) is None


@pytest.mark.slow
def test_a_source_has_only_the_standard_library(tmp_path):
    (tmp_path / "a.py").write_text("import heapq; input(); print(13); exit()")
    assert stress(*SAMPLE_ONE, "a.py", cwd=tmp_path).returncode == 0
    (tmp_path / "a.py").write_text("import pygments; input(); print(13)")
    said = stress(*SAMPLE_ONE, "a.py", cwd=tmp_path).stdout
    assert hints_in(said) == ["imports pygments, but the judge has only the standard library"]
    assert command(*split(said.splitlines()[-1])[1:], cwd=tmp_path).returncode == 0
