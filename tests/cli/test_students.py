"""Who is in a class, and which of their files are judged."""

import os
from glob import glob
from pathlib import Path

import pytest
from helpers import posix, script

from red_envelopes import InputError
from red_envelopes._cli.solution import names_sources
from red_envelopes._cli.students import students_named


@pytest.fixture
def found(tmp_path, monkeypatch):
    """Each student of a folder that holds these files: their sources, or what they lack."""
    monkeypatch.chdir(tmp_path)
    os.mkdir("class")

    def found(*files, words=("class",)):
        for path in (Path("class", name) for name in files):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text("" if "empty" in path.name else "code")
        return {
            name: [Path(file).as_posix() for file in sources.values()] or str(lack)
            for name, sources, lack in students_named(words)
        }

    return found


def test_a_folder_and_its_patterns_give_the_same_students(found):
    files = "0.pdf", "1.in", "1.out", "2.ans", "Bo/src/Main.java", "__MACOSX/Bo/a.py", "c.py"
    students = found(*files, ".git/a.py")
    assert students == {
        "0.pdf": "sent 0.pdf; ask for a source",
        "Bo": ["src/Main.java"],
        "c.py": ["c.py"],
    }
    assert found(words=["class/*"]) == found(words=sorted(glob("class/*"))) == students


def test_a_folder_that_holds_only_one_folder_is_entered(found):
    assert [*found("a/b/ann.py", "a/b/bo.py", "__MACOSX/a/b/._ann.py")] == ["ann.py", "bo.py"]


def test_the_only_student_of_a_download_is_not_taken_for_a_class(found):
    folder = "Ann_1_assignsubmission_file"
    assert found(f"{folder}/a.py", f"{folder}/b.py") == {"Ann": ["a.py", "b.py"]}


def test_files_of_one_name_are_told_apart_by_their_folders(found):
    students = found("a/main.py", "b/main.py", words=["class/*/main.py"])
    assert [*students] == [os.path.join("a", "main.py"), os.path.join("b", "main.py")]


def test_moodle(found):
    assert found(
        "Ann Lee_11_assignsubmission_file/a.cpp",
        "Ann Lee_11_assignsubmission_onlinetext/onlinetext.html",
        "Ann Lee_12_assignsubmission_file_/a.cpp",
        "Jose\u0301_13_assignsubmission_file_my_a.py",
        "Jose\u0301_13_assignsubmission_file_gen.py",
        "山田\u3000太郎_14_assignsubmission_onlinetext_/onlinetext.html",
    ) == {
        "Ann Lee (11)": ["a.cpp"],
        "Ann Lee (12)": ["a.cpp"],
        "José": ["gen.py", "my_a.py"],
        "山田 太郎": "sent online text; save its code in a source file",
    }


def test_canvas(found):
    assert found(
        "leeann_11_901_a.cpp",
        "leeann_LATE_11_902_1_b.cpp",
        "wubo_12_903_code.zip",
        "wubo_12_903_code/a.py",
        "wubo_13_text.html",
        "anon_x7Kq2_904_a.py",
        "anon_LATE_12345_905_a.py",
    ) == {
        "leeann": ["a.cpp", "1_b.cpp"],
        "wubo (12)": ["a.py"],
        "wubo (13)": "sent online text; save its code in a source file",
        "anon (x7Kq2)": ["a.py"],
        "anon (12345)": ["a.py"],
    }


@pytest.mark.parametrize(
    "files",
    [
        ["Ann/._a.cpp", "Ann/.git/a.py"],
        ["Ann/env/pyvenv.cfg", "Ann/env/lib/a.py"],
        ["Ann/pyvenv.cfg", "Ann/bin/activate_this.py", "Ann/Lib/a.py"],
        ["Ann/build/CMakeFiles/a.cpp", "Ann/build/a.o"],
        ["Ann/target/CACHEDIR.TAG", "Ann/target/debug/a.rs"],
        ["Ann/empty.py", "Ann/module-info.java"],
        ["venv/pyvenv.cfg", "venv/bin/a.py", "target/CACHEDIR.TAG", "Thumbs.db"],
    ],
)
def test_what_tools_have_made_stays_out(found, files):
    assert found("Ann/main.py", "bo.py", *files) == {"Ann": ["main.py"], "bo.py": ["bo.py"]}


@pytest.mark.parametrize(
    ("files", "lack"),
    [
        ([".git/HEAD"], "sent no file, or only hidden files and those of tools; ask for a source"),
        (["pyvenv.cfg", "bin/a.py"], "sent no file"),
        ([*"abcdef", "z.tar.xz"], "sent z.tar.xz; unpack it"),
        (["a.cpp.txt"], "sent a.cpp.txt; rename it to end in .cpp"),
        (["empty.py"], "sent empty.py (empty); "),
        ([*"abcdef"], "sent a, b, c and more; "),
    ],
)
def test_a_student_with_no_source_is_told_what_to_do(found, files, lack):
    assert found("a.py", *(f"Bo/{name}" for name in files))["Bo"].startswith(lack)


@posix
def test_links_and_pipes(found):
    os.mkdir("elsewhere")
    Path("elsewhere/a.py").write_text("code")
    os.symlink("..", "elsewhere/up")
    os.symlink("../elsewhere", "class/Ann")
    os.symlink("nowhere", "class/b.cpp")
    os.symlink(".", "class/cycle")
    os.mkfifo("class/pipe.cpp")
    assert found() == {
        "Ann": ["a.py"],
        "b.cpp": "sent b.cpp (a link); ask for a source",
        "cycle": "sent cycle (a link); ask for a source",
        "pipe.cpp": "sent pipe.cpp (not a file); ask for a source",
    }


def test_a_folder_that_cannot_be_read(found, monkeypatch):
    def listdir(folder, listdir=os.listdir):
        if Path(folder).name == "Bo":
            raise PermissionError(13, "Permission denied")
        return listdir(folder)

    monkeypatch.setattr(os, "listdir", listdir)
    assert "Permission denied" in found("a.py", "Bo/a.py")["Bo"]


@pytest.mark.parametrize(("file", "words"), [("a.pas", "holds no source"), ("Ann/a.zip", "unpack")])
def test_a_folder_with_no_source(found, file, words):
    with pytest.raises(InputError, match=words):
        found(file)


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
    ],
)
def test_a_list_of_files_is_told_from_a_command(found, typed, is_class):
    found("sol.py", "notes.pdf", "Bo/a.py")
    Path("sol.py").touch()
    for path in "run.py", "class/run.py", "class/a.out":
        script(Path(path), "")
    words = typed.removeprefix("-- ").split()
    assert names_sources(words, False, typed.startswith("--")) == is_class
