"""What a build or a run writes is bounded, and none of it stays."""

import os
import signal

import pytest
from helpers import COMMAND, eventually, posix, python, script, started

from red_envelopes._stress.running import file_sizes
from red_envelopes._stress.running.conditions import temporary_folder
from red_envelopes._stress.running.file_sizes import is_overfull, oversized_files
from red_envelopes._stress.running.runner import Limits, Program, run

LIMITS = Limits(30, 2**28)


def test_a_huge_file_in_a_subfolder_of_a_build_is_seen(tmp_path, monkeypatch):
    monkeypatch.setattr(file_sizes, "_LARGEST_BUILT", 9)
    (file := tmp_path / "go-link" / "a.out").parent.mkdir()
    file.write_bytes(bytes(10))
    assert oversized_files(tmp_path, 1) == [file]


def test_what_a_source_writes_is_bounded_and_goes_with_the_run(tmp_path):
    endless = python("log = open('log', 'w')\nwhile True: log.write('x' * 9999)")
    program = Program(endless, LIMITS, tmp_path, is_isolated=True, is_overfull=is_overfull)
    assert run(program, b"").overfilled
    assert os.listdir(tmp_path) == []


def test_a_file_that_is_still_held_gives_no_traceback(tmp_path, monkeypatch):
    """As on Windows. Python up to 3.11.7 then calls itself again and again."""

    def refuse(*_, **__):
        raise PermissionError

    with temporary_folder(tmp_path) as folder:
        (folder / "held").touch()
        monkeypatch.setattr(os, "unlink", refuse)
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
        assert eventually(lambda: any(temporary.rglob("*.mine")))
        process.send_signal(number)
        process.communicate(timeout=30)
    assert list(temporary.iterdir()) == []
