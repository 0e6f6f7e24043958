"""Inputs with known answers, and ways to run the command."""

import os
import re
import shutil
import signal
import subprocess
import sys
import time
from collections import defaultdict
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import strategies as st
from oracles import plain_table

from red_envelopes._cases.case import NamedInput
from red_envelopes._cases.shapes import SHAPES, generate
from red_envelopes._stress import Confinement, confinement_fault
from red_envelopes._stress.building import languages
from red_envelopes._stress.building.builds import builds_of
from red_envelopes._stress.building.languages import language_of, read_source
from red_envelopes._stress.building.shared import Shared
from red_envelopes._stress.code.source import Source, UsersFile
from red_envelopes._stress.examination import examine
from red_envelopes._stress.running.first_failure import FirstFailure

ROOT = Path(__file__).parent.parent
PYTHON = [sys.executable, "-S"]
SAMPLE_ONE = ["--input", ROOT / "examples" / "sample1.in"]
SOLUTIONS = ROOT / "tests" / "solutions"
FAULTS = SOLUTIONS / "faults"
COMMAND = [sys.executable, "-m", "red_envelopes"]
CLANG = "clang++ -stdlib=libc++"
SAMPLES = [
    ((ROOT / "examples" / f"sample{number}.in").read_text(), answer)
    for number, answer in [(1, 13), (2, 2), (3, 11)]
]
SAMPLE = SAMPLES[2][0]
# The plain table takes seconds at full size, so the quick tests have only one shape.
FULL_SHAPES = [
    pytest.param(each, marks=[] if each == "far" else pytest.mark.slow) for each in SHAPES
]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals, terminals or tools")
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")
IS_CONFINED = not confinement_fault(Confinement())
confining = pytest.mark.skipif(not IS_CONFINED, reason="this system cannot confine a program")
# So that a class is judged on any system.
AS_IT_CAN = [] if IS_CONFINED else ["--unconfined"]


def builder_of(source, folder, limits):
    return languages.builder_of(
        source, folder, Shared(folder), limits, Confinement() if IS_CONFINED else None
    )


def built(source, folder, limits):
    """The program of the first copy that compiles."""
    return next(builds_of(builder_of(source, folder, limits))).program()


def first_copy(source, folder, limits):
    builder = builder_of(source, folder, limits)
    return replace(builder, copy=builder.copies()[0])


def examined(builder, texts):
    """The build that the report is about, and its verdict on these inputs."""
    cases = [NamedInput("", text.encode) for text in texts]
    no_checks = SimpleNamespace(submit=lambda *_: None)
    examination, result, _ = examine(builder, cases, lambda *_: None, no_checks)
    return examination, result.trial if isinstance(result, FirstFailure) else result.trials[-1]


def library(name):
    """NumPy does not load under Wine 8, and so neither does matplotlib."""
    return pytest.importorskip(name, exc_type=ImportError)


def command(*arguments, stdin="", **options):
    arguments = [*COMMAND, *map(str, arguments)]
    return subprocess.run(
        arguments, input=stdin, capture_output=True, encoding="utf-8", timeout=200, **options
    )


def source(text, name="a.cpp"):
    return Source(name, language_of(name).syntax, text)


def read(path):
    return read_source(UsersFile(str(path), path.name))


def python(source):
    return [*PYTHON, "-c", source]


def printing(text):
    return python(f"import os; os.write(1, {str(text).encode()!r})")


def script(path, lines):
    path.write_text(f"#!/bin/sh\n{lines}\n")
    path.chmod(0o755)
    return path


def stress(*arguments, **options):
    return command("stress", "--seed", 1, *AS_IT_CAN, *arguments, **options)


def needs(tool):
    return pytest.mark.skipif(not shutil.which(tool), reason=f"{tool} is not installed")


@cache
def works(compiler):
    command = [*compiler.split(), "-fsyntax-only", "-xc++", "-"]
    if not shutil.which(command[0]):
        return False
    return not subprocess.run(command, input=b"#include <vector>", capture_output=True).returncode


def need(compiler):
    if not works(compiler):
        pytest.skip(f"{compiler} is not installed")
    return compiler


def on_terminal(*arguments, **variables):
    """Everything the command writes to a colour terminal."""
    screen, terminal = os.openpty()
    env = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables}
    seen = b""
    with subprocess.Popen([*COMMAND, *arguments], stdout=terminal, stderr=terminal, env=env):
        os.close(terminal)
        with open(screen, "rb", 0) as stream, suppress(OSError):  # Linux ends it with EIO
            while block := stream.read(4096):
                seen += block
    return seen.decode()


def hints_in(report):
    """What follows "Your program" in each, up to the end of that sentence."""
    return re.findall(r"(?m)^Hint: Your program (.*?)\. ", report)


def assert_refused(result, words):
    assert result.returncode == 2
    assert result.stdout == ""
    assert words in result.stderr
    assert result.stderr.count("\n") == 1


@contextmanager
def started(arguments, **options):
    """A process that hears Ctrl-C even if the tests run in the background, and never lingers."""
    hear = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(
        arguments,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=hear if os.name == "posix" else None,
        **options,
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def eventually(condition):
    for _ in range(3000):
        if condition():
            return True
        time.sleep(0.01)
    return False


def press_ctrl_c(process):
    # Python does not see a signal that lands just before a blocking read, so press again.
    for _ in range(20):
        process.send_signal(signal.SIGINT)
        with suppress(subprocess.TimeoutExpired):
            stdout, stderr = process.communicate(timeout=2)
            return process.returncode, stdout, stderr
    raise AssertionError("Ctrl-C was ignored")


def as_text(n, m, rows):
    return "".join(" ".join(map(str, row)) + "\n" for row in [(n, m, len(rows)), *rows])


@cache
def full_size(shape):
    """A case at the contest's maximum, and its curve by the plain table."""
    case = generate(SHAPES[shape])
    return case, plain_table(*case)


@cache
def full_text(shape):
    return full_size(shape)[0].text()


@st.composite
def small_cases(draw, longest=10):
    """(n, m, rows), small enough for brute force and rich in ties."""
    n = draw(st.integers(1, longest))
    coins = st.integers(1, draw(st.sampled_from([1, 2, 3, 20, 10**9, 10**17])))
    row = st.tuples(st.integers(1, n), st.integers(0, 3), st.integers(0, 3), coins)
    rows = draw(st.lists(row, max_size=9))
    rows = [(s, min(s + a, n), min(s + a + b, n), w) for s, a, b, w in rows]
    return n, draw(st.integers(0, 5)), rows


def rows_of(lines):
    rows = defaultdict(list)
    for line in lines:
        if found := re.fullmatch(r"  (coins|landing|budget \d+) (.*)", line):
            rows[found[1]] += found[2].split()
    return rows
