"""The files of `--results`."""

import codecs
import csv
import os
import zipfile
from contextlib import closing

import mutants
import openpyxl
import pytest
from helpers import ROOT, SOLUTIONS, as_text, assert_refused, needs, stress
from results import PASSED, row

from red_envelopes._classroom import ResultsFolder, Tally
from red_envelopes._stress import NotJudged


def lines_of(folder):
    with open(folder / "results.csv", encoding="utf-8-sig", newline="") as table:
        return [*csv.reader(table)]


def sheet_of(folder, name="results"):
    return openpyxl.load_workbook(folder / "results.xlsx")[name]


def write(folder, *names, cause=""):
    with closing(ResultsFolder(str(folder), lambda *_: "a report", Tally())) as results:
        for count, name in enumerate(names, 1):
            results.add(row(NotJudged(cause), name))
            assert len(lines_of(folder)) == 1 + count  # at once, for the sake of Ctrl-C


def test_excel_is_told_the_encoding(tmp_path):
    write(tmp_path, "José", '王芳, "Fang"')
    assert (tmp_path / "results.csv").read_bytes().startswith(codecs.BOM_UTF8)
    assert [line[0] for line in lines_of(tmp_path)] == ["student", "José", '王芳, "Fang"']


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        *((f"{sign}1", f"'{sign}1") for sign in "=+-@"),
        (" =1", "' =1"),
        ("0012345", "0012345"),
        ("a;=1", "a;'=1"),
        ("a-b; c", "a-b; c"),
    ],
)
def test_no_cell_is_a_formula(tmp_path, text, cell):
    write(tmp_path, text, cause=text)
    assert lines_of(tmp_path)[1][:5] == [cell, "none", "class/a.py", "", cell]
    written = sheet_of(tmp_path)["A2"]
    assert (written.value, written.data_type) == (text, "s")


def test_each_name_gets_a_file_of_its_own_on_any_system(tmp_path):
    stems = {
        "../up": "_up",
        "C:\\up": "C__up",
        "..": "_",
        "Ann": "Ann",
        "ANN": "ANN-2",
        "Ann. ": "Ann-3",
        "Ann-2": "Ann-2-2",
        "é": "é",
        "e\u0301": "e\u0301-2",
        "nul.py": "_nul.py",
        "COM1": "_COM1",
        "ANNLEE~1": "ANNLEE_1",
        "王" * 200: "王" * 33,
    }
    write(tmp_path / "marks", *stems)
    assert os.listdir(tmp_path) == ["marks"]
    assert {*os.listdir(tmp_path / "marks")} == {
        "results.csv",
        "results.xlsx",
        *(f"{stem}.txt" for stem in stems.values()),
    }


def test_a_folder_that_is_not_empty_is_left_alone(tmp_path):
    (tmp_path / "results.csv").write_text("mine")
    assert_refused(stress("--results", tmp_path, ROOT / "examples"), "it is not empty")
    assert (tmp_path / "results.csv").read_text() == "mine"


def test_a_folder_that_was_only_looked_at_is_empty(tmp_path):
    (tmp_path / ".DS_Store").touch()
    write(tmp_path, "Ann")
    assert (tmp_path / "Ann.txt").read_text() == "a report"


def test_a_run_that_judged_nobody_can_be_repeated_with_the_same_folder(tmp_path):
    write(tmp_path)  # as after Ctrl-C, or with a --python that does not work
    write(tmp_path, "Ann")
    assert [line[0] for line in lines_of(tmp_path)] == ["student", "Ann"]


def test_the_workbook_is_ready_to_read(tmp_path):
    with closing(ResultsFolder(str(tmp_path), lambda *_: "", Tally())) as results:
        results.add(row(PASSED._replace(groups=["samples", "small"]), "A long name " * 3, id="007"))
        results.add(row(NotJudged("\t=1")))
    sheet = sheet_of(tmp_path)
    assert [*sheet.values][1][5:13] == (2, 1, 0, 0, 1, 0, 0, "007")
    assert lines_of(tmp_path)[2][4:] == ["\\t=1", *[""] * 10]
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("B2", "A1:O3")
    assert sheet.column_dimensions["A"].width > 36
    assert sheet["B2"].fill.fgColor.rgb != sheet["B3"].fill.fgColor.rgb


@pytest.mark.slow
def test_from_a_download_to_the_reports(tmp_path):
    greedy = mutants.before("assert len(envelopes) < 20")
    with zipfile.ZipFile(tmp_path / "download.zip", "w") as download:
        for name, text in {
            "Ann_1_assignsubmission_file/gen.py": "print(7)",
            "Ann_1_assignsubmission_file/main.py": mutants.PLAIN,
            "Bo_2_assignsubmission_file/b.py": greedy,
            "Cy_3_assignsubmission_file/a.rar": "Rar!",
            "Di_4_assignsubmission_file/mine.py": greedy,
        }.items():
            download.writestr(name, text)
    (tmp_path / "many.in").write_text(as_text(1, 0, [(1, 1, 1, 1)] * 20))
    result = stress("download.zip", "--input", "many.in", "--results", "marks", cwd=tmp_path)
    assert result.returncode == 1
    assert "\n1 of 4 passed, and 3 failed." in result.stdout
    marks = tmp_path / "marks"
    assert [[*line[:2], *line[3:6], *line[-3:-1]] for line in lines_of(marks)] == [
        ["student", "verdict", "case", "cause", "score", "id", "same file as"],
        ["Ann/gen.py", "WA", "1", "it never read its input", "", "1", ""],
        ["Ann/main.py", "AC", "", "", "", "1", ""],
        ["Bo", "RE", "1", "AssertionError", "", "2", "Di"],
        ["Cy", "none", "", "sent a.rar; unpack it into a folder of its name", "", "3", ""],
        ["Di", "RE", "1", "AssertionError", "", "4", "Bo"],
    ]
    report = (marks / "Bo.txt").read_text()
    assert "red-envelopes stress --input Bo-input.in b.py" in report
    assert (marks / "Bo-input.in").read_text() == (tmp_path / "many.in").read_text()
    assert (marks / "Di.txt").read_text() == report.replace("Bo", "Di").replace("b.py", "mine.py")
    assert "gen.py" not in (marks / "Ann_main.py.txt").read_text()
    assert (marks / "Cy.txt").read_text().startswith("Cy: not judged yet\n")
    assert "you sent a.rar" in (marks / "Cy.txt").read_text()


@needs("g++")
@pytest.mark.slow
def test_the_score_ranks_a_class_and_the_second_sheet_has_its_causes(tmp_path):
    (folder := tmp_path / "class").mkdir()
    written_in = "print({'5 0 2': 13, '10 1 6': 2, '12 2 6': 11}.get(input(), 0))"
    for name, text in {
        "1.cpp": (SOLUTIONS / "contest" / "tree.cpp").read_text(),
        "2.py": mutants.before("n > 9999 and any(iter(int, 1))"),
        "3.py": mutants.KNOWN["32 bits"],
        "4.py": mutants.KNOWN["smaller d"],
        "5.py": written_in,
    }.items():
        (folder / name).write_text(text)
    said = stress("class", "--time-limit", 2, "--results", "marks", cwd=tmp_path).stdout
    assert [line[5] for line in lines_of(tmp_path / "marks")] == ["score", *"65421"], said
    assert "It passes 2 of 6 groups of cases: samples, no ties.\n" in (
        (tmp_path / "marks" / "4.py.txt").read_text()
    )
    tie = "it takes the smaller d when coins are equal", 1, "4.py", "2 0 2\n1 2 2 1\n1 1 1 1"
    assert (*tie, "1", "2") in sheet_of(tmp_path / "marks", "causes").values
    assert "most often" not in said


@needs("gcc")
@pytest.mark.slow
def test_no_report_or_cause_holds_a_path_of_the_coach(tmp_path):
    overflow = "#include <stdio.h>\nint main() { volatile int x = getchar(); x *= 2000000000; }"
    for name, text in {
        "Al_1_assignsubmission_file/src/a.c": "int main() { typo; }",
        "Bo_2_assignsubmission_file_b.py": "input(); 1 // 0",
        "Cy_3_assignsubmission_file/c.c": '#include "own.h"',
        "Cy_3_assignsubmission_file/own.h": "int x = typo;",
        "Di_4_assignsubmission_file/d.c": overflow,
        "Ed_5_assignsubmission_file/e.py": mutants.PLAIN,
        "Fay_6_assignsubmission_file/f.py": "#" * 2**21,
    }.items():
        (path := tmp_path / "coach" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    (long := tmp_path / "coach" / "long.in").write_text("100000 200 1  1 2 3 4")
    options = "--input", long, "--time-limit", 0.3, "--results", tmp_path / "marks"
    stress(*options, tmp_path / "coach")
    said = "".join(path.read_text() for path in (tmp_path / "marks").glob("*.txt"))
    said += "".join(line[4] for line in lines_of(tmp_path / "marks"))
    assert [word for word in (tmp_path.name, "assignsubmission") if word in said] == []
    places = "  src/a.c:1:", '"b.py", line 1', "  own.h:1:", "on CPython"
    assert "pypy" not in said
    assert [place for place in (*places, "cannot read 'f.py'") if place not in said] == []


def test_a_fix_reaches_the_table_and_the_report_and_spares_the_coachs_workbook(tmp_path):
    with closing(ResultsFolder(str(tmp_path), lambda *_: "a report", Tally())) as results:
        for name in "Al", "Bo":
            results.add(row(PASSED, name))
        results.write_workbook()
        results.add_search("Al", ", a fix", 2)
        assert [line[-1] for line in lines_of(tmp_path)] == ["lines to change", "2", ""]
        (tmp_path / "results.xlsx").write_text("the coach's own")
    assert (tmp_path / "Al.txt").read_text() == "a report, a fix"
    assert (tmp_path / "results.xlsx").read_text() == "the coach's own"
    assert openpyxl.load_workbook(tmp_path / "results-with-fixes.xlsx")["results"]["O2"].value == 2


@pytest.mark.slow
def test_a_class_is_searched_for_fixes_after_its_verdicts(tmp_path):
    slip = mutants.KNOWN["closes an envelope a moment early"]
    for name, text in {"a.py": slip, "b.py": "print(", "c.py": slip}.items():
        (tmp_path / name).write_text(text)
    flags = "--find-fix", "--time-limit", 0.5, "--results", "marks"
    said = stress(*flags, ".", cwd=tmp_path).stdout
    assert said.index("\nc.py ") < said.index("Searches left: 1. Now: a.py, c.py")
    assert "add --find-fix" not in said
    marks = tmp_path / "marks"
    assert [(line[1], line[-1]) for line in lines_of(marks)[1:]] == [
        ("WA", "1"),
        ("CE", ""),
        ("WA", "1"),
    ]
    assert sheet_of(marks)["O4"].value == 1
    assert "\nc.py:18\n- while heap" in (marks / "c.py.txt").read_text()


@pytest.mark.parametrize("mark", [b'"WA"', b'"AC, but late"', b"AC"])
def test_a_fix_spares_a_table_in_which_the_coach_has_changed_a_mark(tmp_path, mark):
    table = tmp_path / "results.csv"
    with closing(ResultsFolder(str(tmp_path), lambda *_: "a report", Tally())) as results:
        results.add(row(PASSED, "Al"))
        table.write_bytes(edited := table.read_bytes().replace(b'"AC"', mark))
        results.add_search("Al", ", a fix", 2)
    assert table.read_bytes() == edited
    assert sheet_of(tmp_path)["O2"].value == 2
