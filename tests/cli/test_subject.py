"""Whether the words of `stress` are a command, a source or a class."""

import sys
from pathlib import Path

import pytest
from helpers import SAMPLE_ONE, posix, script, stress

from red_envelopes import InputError
from red_envelopes._cli.arguments import build_stress_parser
from red_envelopes._cli.programs import command_named
from red_envelopes._cli.subject import subject_of


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("class/Bo").mkdir(parents=True)
    for path in "sol.py", "all.zip", "class/sol.py", "class/notes.pdf", "class/Bo/a.py":
        Path(path).touch()
    for path in "run.py", "class/run.py", "class/a.out":
        script(Path(path), "echo 13")


def subject(*words):
    return subject_of(build_stress_parser().parse_args(words))


@posix
@pytest.mark.parametrize(
    ("typed", "kind"),
    [
        ("class/run.py class/sol.py", "class"),
        ("./run.py sol.py", "class"),
        ("class/run.py class/Bo", "class"),
        ("class/notes.pdf class/sol.py", "class"),
        ("class/a.out class/sol.py", "class"),
        ("./run.py --results out", "class"),
        ("all.zip", "class"),
        ("./run.py", "source"),
        ("class/a.out", "command"),
        ("class/a.out sol.py", "command"),
        ("node sol.py", "command"),
        ("-- class/run.py class/sol.py", "command"),
        ("-- ./run.py --results out", "command"),
        ("--results out -- ./run.py", "command"),
    ],
)
def test_files_are_told_from_a_command(typed, kind):
    assert subject(*typed.split()).kind == kind


@posix
@pytest.mark.parametrize("word", ["sol.py", "class", "all.zip"])
def test_a_file_after_two_dashes_is_told_to_leave_them_out(word):
    with pytest.raises(InputError, match="leave out the --"):
        command_named([word])


def test_a_pattern_that_the_shell_has_left():
    assert [*map(Path, subject("class/*.py").words)] == [Path("class/run.py"), Path("class/sol.py")]


@posix
@pytest.mark.parametrize(("dashes", "lines"), [([], 1), (["--"], 0)])
@pytest.mark.slow
def test_an_option_of_ours_that_goes_to_a_script_is_pointed_out(dashes, lines):
    result = stress(*SAMPLE_ONE, *dashes, "class/a.out", "--time-limit", 0.001)
    assert result.returncode == 0
    told = "--time-limit goes to the command 'class/a.out'; options of stress come before it"
    assert result.stderr.splitlines() == [f"red-envelopes: {told}"] * lines


@pytest.mark.parametrize(
    ("word", "ending"),
    [
        ("my sol.cpp", "'my sol.cpp' does not exist"),
        ('.\\My Class" --results marks', "leave out the last backslash of the folder's name"),
        (f"{sys.executable} sol.py", "give it without quotes around it"),
    ],
)
def test_a_word_with_a_space_that_is_not_there(word, ending):
    with pytest.raises(InputError) as refusal:
        command_named([word])
    assert str(refusal.value).endswith(ending)


@pytest.mark.parametrize("words", [["--results", '.\\my marks" class'], ["class", 'sec 2" x']])
def test_a_last_backslash_elsewhere_in_the_call(words):
    with pytest.raises(InputError, match="last backslash"):
        subject(*words)
