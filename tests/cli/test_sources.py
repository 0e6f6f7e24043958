"""Which files a folder or a pattern stands for."""

import os
from pathlib import Path

import pytest
from helpers import posix

from red_envelopes import InputError
from red_envelopes._cli.sources import sources_named


@pytest.fixture
def found(tmp_path, monkeypatch):
    """The sources and the other files in a folder that holds these, with / in their paths."""
    monkeypatch.chdir(tmp_path)
    os.mkdir("class")

    def found(*files, word="class"):
        for path in (Path("class", name) for name in files):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.touch()
        lists = sources_named([word])
        return [[Path(path).relative_to("class").as_posix() for path in each] for each in lists]

    return found


@pytest.mark.parametrize("word", ["class", "class/*"])
def test_sources_at_any_depth(found, word):
    files = ["Ann_1_assignsubmission_file/a.cpp", "Bo/src/Main.java", "c.py"]
    sources, _ = found(*files, word=word)
    assert sources == files


@pytest.mark.parametrize(
    "files",
    [
        [".git/a.py"],
        ["__MACOSX/Ann/a.cpp"],
        ["Ann/._a.cpp"],
        ["Ann/env/pyvenv.cfg", "Ann/env/lib/a.py"],
        ["Ann/build/CMakeFiles/a.cpp"],
    ],
)
def test_what_tools_have_made_stays_out(found, files):
    assert found("a.py", *files) == [["a.py"], []]


def test_all_else_is_named(found):
    os.mkdir("class/empty")
    _, others = found("a.py", "a.pas", "b.cpp.txt", "c.zip")
    assert others == ["a.pas", "b.cpp.txt", "c.zip", "empty"]


@posix
def test_a_broken_link_a_cycle_and_a_pipe_are_named(found):
    os.symlink("nowhere", "class/b.cpp")
    os.symlink(".", "class/cycle")
    os.mkfifo("class/pipe.cpp")
    _, others = found("a.py")
    assert others == ["b.cpp", "cycle", "pipe.cpp"]


@pytest.mark.parametrize(("file", "words"), [("a.pas", "holds no source"), ("Ann/a.zip", "unzip")])
def test_a_folder_with_no_source(found, file, words):
    with pytest.raises(InputError, match=words):
        found(file)
