"""An edit may run code that its author had switched off. That must harm no file."""

import os
import signal

import pytest
from helpers import COMMAND, PYTHON, eventually, linux, posix, python, script, source, started

from red_envelopes._stress.building.languages import builder_of
from red_envelopes._stress.fixing.guard import guarded
from red_envelopes._stress.running import confinement
from red_envelopes._stress.running.conditions import temporary_folder
from red_envelopes._stress.running.confinement import Confinement, is_overfull
from red_envelopes._stress.running.runner import Limits, Program, run

LIMITS = Limits(30, 2**28)


HARM = [
    "open({path!r}, 'w')",
    "os.remove({path!r})",
    "os.rename({path!r}, {path!r} + '2')",
    "os.truncate({path!r}, 0)",
    "open(os.path.expanduser('~/mine'), 'w')",
    "open(os.path.join(os.environ['HOME'], 'mine'), 'w')",
    "open('../../../mine', 'w')",
]


@pytest.fixture
def mine(tmp_path, monkeypatch):
    (path := tmp_path / "mine").write_text("kept")
    (tmp_path / "work").mkdir()
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    return path


@pytest.mark.parametrize("harm", HARM)
def test_without_the_kernels_help_no_named_file_changes(mine, monkeypatch, harm):
    monkeypatch.setattr(confinement, "_restrict_thread", lambda *_: None)
    edited = guarded(source("import os; print('ran'); " + harm.format(path=str(mine)), "a.py"))
    program = (
        builder_of(edited, mine.parent / "work", LIMITS).for_source(edited, Confinement()).build()
    )
    assert run(program, b"").stdout.strip() == b"ran"
    assert mine.read_text() == "kept"


@linux
@pytest.mark.parametrize("harm", HARM[:4])
def test_on_linux_no_file_changes_however_it_is_named(mine, harm):
    if confinement._call(confinement._CREATE_RULESET, 0, 0, confinement._ASK_VERSION) < 3:
        pytest.skip("this kernel has no recent Landlock")
    text = "import os; open('own', 'w'); open(os.devnull, 'w'); print('ran'); " + harm
    program = Program(python(text.format(path=str(mine))), LIMITS, mine.parent / "work")
    result = run(program._replace(is_isolated=True, confinement=Confinement()), b"")
    assert result.stdout == b"ran\n"
    assert "PermissionError" in result.stderr
    assert mine.read_text() == "kept"
    mine.write_text("we ourselves can still write")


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
    script(
        tmp_path / "go", f"{PYTHON[0]} -c \"import tempfile; tempfile.mkdtemp('.mine')\"; sleep 99"
    )
    path = f"{tmp_path}{os.pathsep}{os.environ['PATH']}"
    env = {**os.environ, "TMPDIR": str(temporary), "PATH": path}
    with started([*COMMAND, "stress", "a.go"], cwd=tmp_path, env=env) as process:
        assert eventually(lambda: any(temporary.rglob("*.mine")))
        process.send_signal(number)
        process.communicate(timeout=30)
    assert list(temporary.iterdir()) == []
