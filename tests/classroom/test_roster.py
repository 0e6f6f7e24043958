"""The rows of a class, and their labels."""

import os
from glob import glob
from pathlib import Path
from zipfile import ZipFile

import pytest
from helpers import posix

from red_envelopes import InputError
from red_envelopes._classroom import Lack, roster_of


@pytest.fixture
def found(tmp_path, monkeypatch):
    """Each label of a folder that holds these files, with its source's name or what it lacks."""
    monkeypatch.chdir(tmp_path)
    os.mkdir("class")

    def found(*files, words=("class",)):
        for path in (Path("class", name) for name in files):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text("" if "empty" in path.name else "code")
        roster = roster_of([path for word in words for path in sorted(glob(word))], tmp_path)
        return {
            it.label: str(it.work) if isinstance(it.work, Lack) else it.work.name for it in roster
        }

    return found


def test_a_folder_and_its_patterns_give_the_same_rows(found):
    files = "0.pdf", "1.in", "1.out", "Bo/src/Main.java", "__MACOSX/Bo/a.py", "c.py"
    rows = found(*files, ".git/a.py")
    assert rows == {"0.pdf": "sent 0.pdf; ask for a source", "Bo": "src/Main.java", "c.py": "c.py"}
    assert found(words=["class/*"]) == rows


@pytest.mark.parametrize(
    ("files", "labels"),
    [
        ("a/b/ann.py a/b/bo.py __MACOSX/a/b/._ann.py", "ann.py bo.py"),
        ("Ann/main.py Ann/gen.py Bo/a.py", "Ann/gen.py Ann/main.py Bo"),
        ("subs/ann.py subs/bo.py reference.cpp", "reference.cpp subs/ann.py subs/bo.py"),
        ("s1/a.py s1/b.py s2/c.py s2/d.py", "s1/a.py s1/b.py s2/c.py s2/d.py"),
        ("Ann/main.py bo.pas cy.pdf", "Ann bo.pas cy.pdf"),
        ("ann.py cy.out Di/main.rs Di/CACHEDIR.TAG", "Di ann.py cy.out"),
        ("ann.py late/di.py late/ed.pdf", "ann.py late late/ed.pdf"),
        ("a.py Bo/b.c Bo/b.exe Bo/b.h Bo/README.md Bo/notes.txt", "Bo a.py"),
        ("Ann/hw_1_2_a.py Ann/lab_2_1_b.py bo.py", "Ann/hw Ann/lab bo.py"),
        ("hw_1_21_al.py hw_1_22_bo.py task_5_24_di.py", "hw/al.py hw/bo.py task"),
        (
            "hw_1_21_al.py hw_1_22_bo.py lab_1_23_cy.py",
            "hw_1_21_al.py hw_1_22_bo.py lab_1_23_cy.py",
        ),
        ("2025_12_30_cy.py 2026_11_14_al.py", "2025_12_30_cy.py 2026_11_14_al.py"),
        ("team_red_101_9001_a.py wubo_7_9003_a.py ._wubo_7_9003_a.py", "team_red wubo"),
        ("al_1_8_a.py bo_2_9_a.py bo_2_10_a.py", "al bo/a.py bo/a.py_(2)"),
        ("subs/al.py subs/bo.py subs.tar.gz subs.zip", "al.py bo.py"),
        ("al.py Denver/pyvenv.cfg Denver/src/main.py", "Denver al.py"),
        ("al.py venv/pyvenv.cfg venv/bin/a.py", "al.py venv"),
        ("README.txt x/Al_1_assignsubmission_file/a.py", "Al README.txt"),
        ("a.txt x/Al_1_assignsubmission_file/a.py x/b.pdf x/c.pdf", "Al a.txt x/b.pdf x/c.pdf"),
        (".Li_5_assignsubmission_file/a.py", ".Li"),
        ("Al_1_assignsubmission_file/Bo_2_assignsubmission_file/a.py", "Al"),
    ],
)
def test_a_label_is_the_shortest_start_that_no_other_source_has(found, files, labels):
    assert [*found(*files.split())] == [each.replace("_(", " (") for each in labels.split()]


def test_moodle(found):
    assert found(
        "Ann Lee_11_assignsubmission_file/a.cpp",
        "Ann Lee_11_assignsubmission_onlinetext/onlinetext.html",
        "Ann Lee_12_assignsubmission_file_/a.cpp",
        "Jose\u0301_13_assignsubmission_file_my_a.py",
        "Jose\u0301_13_assignsubmission_file_gen.py",
        "山田\u3000太郎_14_assignsubmission_onlinetext_/onlinetext.html",
    ) == {
        "Ann Lee (11)": "a.cpp",
        "Ann Lee (12)": "a.cpp",
        "José/gen.py": "gen.py",
        "José/my_a.py": "my_a.py",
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
        "leeann/a.cpp": "a.cpp",
        "leeann/1_b.cpp": "1_b.cpp",
        "wubo (12)": "code/a.py",
        "wubo (13)": "sent online text; save its code in a source file",
        "anon (x7Kq2)": "a.py",
        "anon (12345)": "a.py",
    }


def test_one_student_of_a_download_is_known_by_the_whole_folder(found):
    found("al_1_8_a.py", "bo_LATE_2_9_a.py", "Cy_3_assignsubmission_file/a.py")
    assert found(words=["class/bo*"]) == {"bo": "a.py"}
    assert found(words=["class/Cy*/a.py"]) == {"Cy": "a.py"}


def test_two_downloads_join_no_students(found):
    files = [f"{part}_assignsubmission_file/a.py" for part in ("x/Al_1", "x/Bo_2", "y/Al_1")]
    assert [*found(*files, words=["class/x", "class/y"])] == ["Al (1 in x)", "Al (1 in y)", "Bo"]


def test_a_table_of_results_does_not_hide_the_work_beside_it(found):
    found("Al/a.py", "Bo/a.py", "marks/Al.txt")
    for folder in "Al", "marks":
        Path("class", folder, "results.csv").write_text("student;verdict;file;case;cause")
    assert [*found()] == ["Al", "Al/results.csv", "Bo"]


@pytest.mark.parametrize(
    "files",
    [
        ["Ann/._a.cpp", "Ann/.git/a.py", "Ann/module-info.java"],
        ["Ann/env/pyvenv.cfg", "Ann/env/lib/a.py"],
        ["Ann/pyvenv.cfg", "Ann/bin/activate_this.py", "Ann/Lib/a.py"],
        ["Ann/CMakeFiles/a.cpp"],
        ["Ann/target/CACHEDIR.TAG", "Ann/target/debug/a.rs"],
        ["Ann/any name/pyvenv.cfg", "Ann/any name/x/y.txt", "Thumbs.db"],
    ],
)
def test_what_tools_have_made_stays_out(found, files):
    assert found("Ann/main.py", "bo.py", *files) == {"Ann": "main.py", "bo.py": "bo.py"}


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
def test_an_entry_with_no_source_says_what_it_holds(found, files, lack):
    assert found("a.py", *(f"Bo/{name}" for name in files))["Bo"].startswith(lack)


@posix
def test_only_a_link_at_the_top_is_followed(found):
    os.mkdir("elsewhere")
    Path("elsewhere/a.py").write_text("code")
    os.symlink("a.py", "elsewhere/b.py")
    os.symlink("../elsewhere", "class/Ann")
    os.symlink("nowhere", "class/b.cpp")
    os.symlink(".", "class/cycle")
    os.mkfifo("class/pipe.cpp")
    assert found() == {
        "Ann": "a.py",
        "Ann/b.py": "sent b.py (a link); ask for a source",
        "b.cpp": "sent b.cpp (a link); ask for a source",
        "cycle": "sent cycle; ask for a source",
        "pipe.cpp": "sent pipe.cpp (not a file); ask for a source",
    }


def test_a_folder_that_cannot_be_read(found, monkeypatch):
    def listdir(folder, listdir=os.listdir):
        if Path(folder).name == "Bo":
            raise PermissionError(13, "Permission denied")
        return listdir(folder)

    monkeypatch.setattr(os, "listdir", listdir)
    assert "Permission denied" in found("a.py", "Bo/a.py")["Bo"]


@pytest.mark.parametrize(("file", "words"), [("a.pas", "holds no source"), ("Ann/a.7z", "unpack")])
def test_a_folder_with_no_source(found, file, words):
    with pytest.raises(InputError, match=words):
        found(file)


def test_a_source_gets_no_header_that_could_be_a_classmates(found, tmp_path):
    found("Al/a.c", "Al/own.h", "bo.c", "cy.c", "cy.h")
    for paths in ["class"], [*glob("class/*"), "class/Al/a.c"]:
        works = [it.work for it in roster_of(paths, tmp_path) if not isinstance(it.work, Lack)]
        assert [[*work.headers] for work in works] == [["own.h"], [], []]


def test_a_header_that_a_source_includes_has_no_row(found):
    found("Ann/a.c", "Ann/h.h", "Ann/unused.h")
    Path("class/Ann/a.c").write_text('#include "h.h"')
    assert [*found()] == ["a.c", "unused.h"]


def test_a_zip_gives_the_sources_that_the_folder_of_its_name_lacks(found):
    found("Al/a.py", "Bo/notes.txt")
    for name, text in ("Al", "code"), ("Bo", "code"):
        with ZipFile(f"class/{name}.zip", "w") as archive:
            archive.writestr("a.py", text)
    assert found() == {
        "Al": "a.py",
        "Bo": "a.py",
        "Bo/notes.txt": "sent notes.txt; ask for a source",
    }
    with ZipFile("class/Al.zip", "a") as archive:
        archive.writestr("b.py", "other code")
    assert "Al/b.py" in found()
