"""Who is in a class, and which of their files are judged."""

import os
from glob import glob
from pathlib import Path

import pytest
from helpers import posix

from red_envelopes import InputError
from red_envelopes._classroom import roster_of


@pytest.fixture
def found(tmp_path, monkeypatch):
    """Each student of a folder that holds these files: their sources, or what they lack."""
    monkeypatch.chdir(tmp_path)
    os.mkdir("class")

    def found(*files, words=("class",)):
        for path in (Path("class", name) for name in files):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text("" if "empty" in path.name else "code")
        paths = [path for word in words for path in sorted(glob(word))]
        return {
            Path(name).as_posix(): [Path(file.name).as_posix() for file in sources] or str(lack)
            for name, sources, lack in roster_of(paths).students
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
    assert found(words=["class/*"]) == students


def test_a_folder_that_holds_only_one_folder_is_entered(found):
    assert [*found("a/b/ann.py", "a/b/bo.py", "__MACOSX/a/b/._ann.py")] == ["ann.py", "bo.py"]


def test_the_only_student_of_a_download_is_not_taken_for_a_class(found):
    folder = "Ann_1_assignsubmission_file"
    assert found(f"{folder}/a.py", f"{folder}/b.py") == {"Ann": ["a.py", "b.py"]}


def test_files_of_one_name_are_told_apart_by_their_folders(found):
    students = found("a/main.py", "b/main.py", words=["class/*/main.py"])
    assert [*students] == ["a/main.py", "b/main.py"]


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
    ("files", "students"),
    [
        (
            "team_red_101_9001_main.py team_red_101_9002_gen.py wubo_7_9003_a.py",
            {"team_red": ["main.py", "gen.py"], "wubo": ["a.py"]},
        ),
        ("LATE_anon_x7Kq2_9001_a.py LATE_anon_x7Kq2_9002_b.py", {"anon": ["a.py", "b.py"]}),
        (
            "licy_4713_9003_a.out wubo_7_9004_a.py ._wubo_7_9004_a.py",
            {"licy": "sent a.out; ask for a source", "wubo": ["a.py"]},
        ),
        (".Li_5_assignsubmission_file/a.py", {".Li": ["a.py"]}),
        (  # what a student has put in their own folder
            "Al_1_assignsubmission_file/Bo_2_assignsubmission_file/a.py",
            {"Al": ["Bo_2_assignsubmission_file/a.py"]},
        ),
        (
            "Al/a.py Al/small_1_10_a.in Al/large_2_10_b.in Bo/a.py",
            {"Al": ["a.py"], "Bo": ["a.py"]},
        ),
    ],
)
def test_names_in_a_download(found, files, students):
    assert found(*files.split()) == students


@pytest.mark.parametrize(
    "entries",
    [
        "hw_1_20240001_ann.py hw_1_20240002_bob.py hw_1_20240003_cy.py",
        "hw_1_20240001_ann.py hw_1_20240002_bob.py lab_1_20240003_cy.py",
        "hw_1_20240001_ann.py hw_1_20240002_bob.py lab_01_20240003_cy.py",
        "hw_1_20240001_ann.py hw_1_20240002_bob.py task_2_1_a.pdf",
        "2025_12_30_cy.py 2026_11_14_ann.py 2026_11_14_bob.py",
        "1106E_7_01_Ann/a.py 1106E_7_02_Bob/a.py 1106E_8_01_Cy/a.py",
    ],
)
def test_names_that_only_look_like_those_of_canvas(found, entries):
    assert [*found(*entries.split())] == [each.partition("/")[0] for each in entries.split()]


def test_one_student_of_a_download_is_known_by_the_whole_folder(found):
    found("al_1_8_a.py", "bo_LATE_2_9_a.py", "bo_LATE_2_10_b.py", "Cy_3_assignsubmission_file/a.py")
    assert found(words=["class/bo*"]) == {"bo": ["b.py", "a.py"]}
    assert found(words=["class/Cy*/a.py"]) == {"Cy": ["a.py"]}


def test_two_downloads_join_no_students(found):
    files = [f"{part}_assignsubmission_file/a.py" for part in ("x/Al_1", "x/Bo_2", "y/Al_1")]
    assert [*found(*files, words=["class/x", "class/y"])] == ["Al (1 in x)", "Bo", "Al (1 in y)"]


def test_what_lies_beside_the_class_is_named_or_gets_a_row(found):
    assert [*found("subs/al.py", "subs/bo.py", "subs.tar.gz", "README.txt")] == ["al.py", "bo.py"]
    assert roster_of(["class"]).left_out == [os.path.join("class", "README.txt")]
    assert [*found("cy.zip")] == ["cy.zip", "subs/al.py", "subs/bo.py"]


def test_a_folder_of_tests_does_not_make_one_student_of_the_class(found):
    assert [*found("subs/al.py", "subs/bo.py", "tests/1.in")] == [
        "subs/al.py",
        "subs/bo.py",
        "tests",
    ]


def test_a_table_of_results_does_not_hide_the_work_beside_it(found):
    found("Al/a.py", "Bo/a.py", "marks/Al.txt")
    for folder in "Al", "marks":
        Path("class", folder, "results.csv").write_text("student;verdict;file;case;cause")
    assert [*found()] == ["Al", "Bo"]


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
