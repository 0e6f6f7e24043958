"""What a build or a run writes is bounded, and none of it stays."""

import os
import signal
from contextlib import nullcontext
from glob import glob

import pytest
from helpers import (
    COMMAND,
    SAMPLES,
    built,
    eventually,
    linux,
    posix,
    python,
    script,
    source,
    started,
)

from red_envelopes._limits import MachineError
from red_envelopes._stress.running.box import Box
from red_envelopes._stress.running.conditions import temporary_folder
from red_envelopes._stress.running.runner import Limits, Program, run
from red_envelopes._stress.running.trial import try_input

LIMITS = Limits(30, 2**28)


@pytest.mark.parametrize(
    "opening",
    [
        "open('log', 'w')",
        "os.makedirs('a/b') or open('a/b/log', 'w')",
        pytest.param("tempfile.TemporaryFile('w')", marks=linux),
        pytest.param("open(0, 'w')", marks=linux),
    ],
)
def test_what_a_source_writes_is_bounded_and_goes_with_the_run(tmp_path, opening):
    endless = python(f"import os, tempfile; log = {opening}\nwhile True: log.write('x' * 9999)")
    assert run(Program(endless, LIMITS, Box(tmp_path, 2**20, is_per_run=True)), b"").overfilled
    assert os.listdir(tmp_path) == []


def test_a_log_beside_the_source_counts(tmp_path):
    text = "open(__file__ + '.log', 'w').write('x' * %d); input(); print(13)"
    for size, verdict in (9, "AC"), (65 * 2**20, "WA"):
        program = built(source(text % size, "a.py"), tmp_path, LIMITS)
        assert try_input(program, SAMPLES[0][0].encode()).verdict == verdict


@posix
@pytest.mark.parametrize("name", ["a", "a" * 99])
def test_folders_of_any_depth_are_removed(tmp_path, name):
    deep = python(f"import os\nfor _ in range(1100): os.mkdir({name!r}); os.chdir({name!r})")
    with nullcontext() if name == "a" else pytest.raises(MachineError, match="a folder that it"):
        run(Program(deep, LIMITS, Box(tmp_path, is_per_run=True)), b"")
    assert os.listdir(tmp_path) == []


def test_a_file_that_is_still_held_gives_no_traceback(tmp_path, monkeypatch):
    """As on Windows. Python up to 3.11.7 then calls itself again and again."""

    def refuse(*_, **__):
        raise PermissionError

    with temporary_folder(tmp_path) as folder:
        (folder / "held").touch()
        monkeypatch.setattr(os, "unlink", refuse)
        monkeypatch.setattr("subprocess.run", refuse)
    assert folder.exists()


@posix
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.slow
def test_a_build_that_is_stopped_leaves_nothing(tmp_path, number):
    (temporary := tmp_path / "temporary").mkdir()
    (tmp_path / "a.go").touch()
    script(tmp_path / "go", '[ "$1" = env ] && exit; mkdir "$TMPDIR/a.mine"; sleep 99')
    path = f"{tmp_path}{os.pathsep}{os.environ['PATH']}"
    env = {**os.environ, "TMPDIR": str(temporary), "PATH": path}
    with started([*COMMAND, "stress", "a.go"], cwd=tmp_path, env=env) as process:
        # Path.rglob raises if a folder is removed while it looks.
        assert eventually(lambda: glob("**/*.mine", root_dir=temporary, recursive=True))
        process.send_signal(number)
        process.communicate(timeout=30)
    assert list(temporary.iterdir()) == []
