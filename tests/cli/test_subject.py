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
    for path in "sol.py", "class/sol.py", "class/notes.pdf", "class/Bo/a.py":
        Path(path).touch()
    for path in "run.py", "class/run.py", "class/a.out":
        script(Path(path), "echo 13")


def subject(*words):
    return subject_of(build_stress_parser().parse_args(words))


@posix
@pytest.mark.parametrize(
    ("typed", "is_class"),
    [
        ("class/run.py class/sol.py", True),
        ("./run.py ./sol.py", True),
        ("run.py sol.py", True),
        ("class/run.py class/Bo", True),
        ("class/notes.pdf class/sol.py", True),
        ("class/a.out class/run.py class/sol.py", True),
        ("./run.py sol.py", False),
        ("./run.py class/sol.py", False),
        ("class/run.py sol.py", False),
        ("class/a.out class/sol.py", False),
        ("run.py --with class", False),
        ("-- class/run.py class/sol.py", False),
        ("./run.py --results out", True),
        ("-- ./run.py --results out", False),
        ("-- ./run.py --python pypy3", False),
        ("--results out -- ./run.py", True),
    ],
)
def test_a_list_of_files_is_told_from_a_command(typed, is_class):
    assert subject(*typed.split()).kind == ("class" if is_class else "command")


def test_a_pattern_that_the_shell_has_left():
    assert [*map(Path, subject("class/*.py").words)] == [Path("class/run.py"), Path("class/sol.py")]


@posix
@pytest.mark.parametrize(("dashes", "lines"), [([], 1), (["--"], 0)])
@pytest.mark.slow
def test_an_option_of_ours_that_goes_to_a_script_is_pointed_out(dashes, lines):
    result = stress(*SAMPLE_ONE, *dashes, "run.py", "--time-limit", 0.001)
    assert result.returncode == 0
    told = "--time-limit goes to the command 'run.py'; options of stress come before it"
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
