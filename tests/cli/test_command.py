import os
import subprocess
import sys
import time
from types import SimpleNamespace

import pytest
from helpers import (
    COMMAND,
    ROOT,
    SAMPLE,
    as_text,
    assert_refused,
    command,
    full_size,
    linux,
    posix,
    press_ctrl_c,
    started,
)

from red_envelopes._cases.shapes import SHAPES, generate
from red_envelopes._cli import commands
from red_envelopes._cli.streams import read_file

pytestmark = pytest.mark.usefixtures("engine")
FILE = ROOT / "examples" / "sample3.in"
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


def assert_prints(result, text):
    assert result.stdout == text
    assert result.stderr == ""
    assert result.returncode == 0


def assert_stops_quietly(status, stdout, stderr):
    assert status == 130
    assert stdout + stderr == b""


@pytest.mark.parametrize("arguments", [[], ["-"], ["solve"], ["solve", "-"]])
def test_standard_input(arguments):
    assert_prints(command(*arguments, stdin=SAMPLE), "11\n")


@pytest.mark.parametrize("arguments", [[], ["solve"], ["--"], ["solve", "--"]])
def test_file(arguments):
    assert_prints(command(*arguments, FILE), "11\n")


@pytest.mark.parametrize("title", [b"", b"Input\n"])
@pytest.mark.slow
def test_large_file_and_pipe(tmp_path, title):
    case, curve = full_size("short")
    text = title + case.text().replace(b" ", b"        ")
    (tmp_path / "big").write_bytes(text)
    assert command(tmp_path / "big").stdout == f"{curve[-1]}\n"
    assert command(stdin=text.decode()).stdout == f"{curve[-1]}\n"


def test_help_and_version(engine):
    assert "echo 5 0 2" in command("--help").stdout
    assert command("--version").stdout.endswith(f"({engine.NAME} engine)\n")


def test_help_as_a_word_unless_it_is_a_file(tmp_path):
    assert_prints(command("help", cwd=tmp_path), command("--help").stdout)
    assert command("help", "stress", cwd=tmp_path).stdout == command("stress", "--help").stdout
    (tmp_path / "help").write_text(SAMPLE)
    assert command("help", cwd=tmp_path).stdout == "11\n"


@pytest.mark.parametrize("typed", ["--find-fix a.cpp", "a.cpp --find-fix", "a.in explain"])
def test_a_flag_or_a_file_before_its_command(typed):
    assert_refused(command(*typed.split()), "must come first")


def test_refusals(tmp_path):
    assert_refused(command(stdin="5 0 1\n3 2 4 1"), "line 2, envelope 1: s = 3")
    missing, folder = ("No such file", "Is a directory") if os.name == "posix" else ("", "denied")
    assert_refused(command(tmp_path / "no\x1b[0m"), f"no\\x1b[0m': {missing}")
    assert_refused(command(tmp_path), folder)
    assert_refused(command("--frobnicate"), "--help")
    assert_refused(command(FILE, "--no-such-flag"), "--help")
    with open(tmp_path / "huge", "wb") as huge:
        huge.truncate(2**30 + 1)
    assert_refused(command(tmp_path / "huge"), "larger than the limit of 1,024 MiB")


def test_a_solution_given_as_an_input():
    offer = "To judge a solution, run: red-envelopes stress solution.cpp"
    assert_refused(command("solution.cpp", cwd=ROOT / "examples"), offer)
    assert "stress" not in command(ROOT / "README.md").stderr


@pytest.mark.parametrize("name", [[], ["solve"], ["explain"], ["validate"]])
def test_two_inputs(name):
    assert_refused(command(*name, "a.in", "b.in"), "takes one input at a time")


def test_validate_takes_digits_alone(tmp_path):
    (tmp_path / "a.in").write_bytes(b"1 0 1\n1 1 1 1e9\n")
    assert_refused(command("validate", tmp_path / "a.in"), "'1e9' is not a number")


@posix
def test_says_what_it_waits_for_on_a_terminal():
    keyboard, terminal = os.openpty()
    with started(COMMAND, stdin=terminal) as process:
        assert b"waiting for input" in process.stderr.readline()
        assert b"Ctrl-D" in process.stderr.readline()
        os.write(keyboard, SAMPLE.encode() + b"\x04")
        assert process.communicate(timeout=60)[0] == b"11\n"
    os.close(keyboard)
    os.close(terminal)


@posix
def test_the_answer_has_a_line_of_its_own_on_a_terminal():
    keyboard, terminal = os.openpty()
    with subprocess.Popen(COMMAND, stdin=terminal, stdout=terminal, stderr=subprocess.DEVNULL):
        os.write(keyboard, b"5 0 2\n1 3 4 5\n2 5 5 8\x04\x04")
    assert os.read(keyboard, 999).endswith(b"\r\n13\r\n")
    os.close(keyboard)
    os.close(terminal)


@posix
@pytest.mark.parametrize("first", [b"", b"1 0 1  1 1 1 12"])
def test_a_pipe_that_does_not_block_is_read_to_its_end(monkeypatch, first):
    whole, (reader, writer) = b"1 0 1  1 1 1 12345", os.pipe()
    os.set_blocking(reader, False)
    os.write(writer, first)
    monkeypatch.setattr(
        time, "sleep", lambda _: (os.write(writer, whole[len(first) :]), os.close(writer))
    )
    with open(reader) as stdin:
        monkeypatch.setattr(sys, "stdin", stdin)
        assert read_file("-") == whole


def test_on_windows_a_path_loses_the_quote_that_powershell_leaves(monkeypatch, capfd):
    monkeypatch.setattr(commands, "sys", SimpleNamespace(platform="win32"))
    assert commands.dispatch(["solve", f'{FILE}"']) == 0
    assert capfd.readouterr().out.split() == ["11"]


@posix
@pytest.mark.parametrize(("name", "function"), [("solve", "least_coins"), ("explain", "best_plan")])
@pytest.mark.slow
def test_ctrl_c_stops_the_engine(tmp_path, name, function):
    (tmp_path / "long").write_bytes(generate(SHAPES["expiring"], m=99_000).text())
    script = (
        "import signal; from red_envelopes import _cli, _engine\n"
        f"fill = _engine.active.{function}\n"
        "signal.signal(signal.SIGALRM, signal.default_int_handler)\n"
        "def interrupted(*arguments):\n"
        "    signal.setitimer(signal.ITIMER_REAL, 0.02)\n"
        "    fill(*arguments)\n"
        f"_engine.active.{function} = interrupted\n"
        "_cli.run()"
    )
    result = subprocess.run(
        [sys.executable, "-c", script, name, tmp_path / "long"], timeout=60, **PIPES
    )
    assert_stops_quietly(result.returncode, result.stdout, result.stderr)


@posix
def test_ctrl_c_while_waiting():
    keyboard, terminal = os.openpty()
    with started(COMMAND, stdin=terminal) as process:
        assert any(b"Ctrl-D" in line for line in process.stderr)
        assert_stops_quietly(*press_ctrl_c(process))
    os.close(keyboard)
    os.close(terminal)


@pytest.mark.unsanitized
@linux
@pytest.mark.slow
def test_running_out_of_memory():
    # A thousand different rows of 10^5 lanes wait for their readers at once.
    far = [(x, x, x + 1000, 1) for x in range(1, 1001)]
    near = [(x, x, x, 10**15 // x) for x in range(1001, 2001)]
    text = as_text(10**6, 10**5, [*far, *near, (2001, 10**6, 10**6, 1)])

    def limit():
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (200 * 2**20, 200 * 2**20))

    assert_refused(command(stdin=text, preexec_fn=limit), "out of memory")


@linux
def test_output_that_cannot_be_written():
    with open("/dev/full", "w") as full:
        result = subprocess.run([*COMMAND, FILE], stdout=full, stderr=subprocess.PIPE)
    assert result.returncode == 2
    assert result.stderr == b"red-envelopes: cannot write the output: No space left on device\n"


def test_a_plain_solve_imports_nothing_heavy(engine):
    script = (
        "import sys; before = set(sys.modules); from red_envelopes._cli import main\n"
        "main(sys.argv[1:]); print(*set(sys.modules) - before)"
    )
    loaded = set(subprocess.check_output([sys.executable, "-c", script, FILE], text=True).split())
    heavy = {"argparse", "dataclasses", "json", "pathlib", "typing", "rich", "psutil", "numpy"}
    assert not loaded & (heavy | {"re", "collections"} if engine.NAME == "C" else heavy)
