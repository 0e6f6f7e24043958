"""Classes that are made from a known list of students, and lie on the disk in any way."""

import random
from contextlib import closing
from pathlib import Path

import pytest

from red_envelopes._classroom import ResultsFolder, Standing, Student, roster_of

NAMES = "ann", "bo_chen", "cy2", "team_red", "dee_7x", "e2024_ve", "王芳", "ann", "o'neil", "x_y_z"
FILES = "main.py", "gen.py", "1106_E.cpp", "hw_1_2_a.py", "sol_2_final.java"
NOT_SOURCES = "code.zip", "notes.pdf", "a.out"
AROUND = "subs", "Week 3", "hw_1_2026_all", "2026_03_14", "cs_101_7_download"
STRAYS = "README.txt", "grades.csv", ".DS_Store", "__MACOSX/a/._b.py", "1.in", "sheet_1_2_a.pdf"
# The path of a file, for a student's name and number, and the file's name and number.
DOWNLOADS = [
    "{spaced}_{id}_assignsubmission_file/{file}",
    "{spaced}_{id}_assignsubmission_file_/src/{file}",
    "{spaced}_{id}_assignsubmission_file_{file}",
    "{name}_{late}{id}_{number}_{file}",
    "{late}anon_x{id}Q_{number}_{file}",
]
FOLDERS = ["{name} {id}/{file}", "1106E_7_{id}_{name}/a/{file}", "hw_1_{id}_{name}/{file}"]
SINGLE_FILES = ["{name}-{id}.py", "hw_1_{id}_{name}.py", "2026_03_{id}_{name}.cpp"]


def touch(path, text="text"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def put_students(dice, folder, layout, ids):
    """Each file holds the number of its student. The first two have a source."""
    for student, name in zip(ids, dice.sample(NAMES[1:7], 2) + dice.choices(NAMES, k=len(ids))):
        files = dice.sample(FILES, 1 if layout in SINGLE_FILES else dice.randint(1, 2))
        if student not in ids[:2] and layout in DOWNLOADS and dice.random() < 0.3:
            files = [dice.choice(NOT_SOURCES)]
        words = {"name": name, "spaced": name.replace("_", " ").title(), "id": student}
        for file in files:
            late, number = dice.choice(["", "", "LATE_"]), dice.randrange(9000, 10**6)
            path = layout.format(**words, file=file, late=late, number=number)
            touch(folder / path, str(student))


def wrapped(dice, folder):
    """A folder some levels further in, with stray files beside each level."""
    for name in dice.choices(AROUND, k=dice.randint(0, 3)):
        for stray in dice.sample([*STRAYS, f"{name}.zip"], dice.randint(0, 3)):
            touch(folder / stray)
        if dice.random() < 0.3:
            with closing(ResultsFolder(str(folder / "marks"), lambda *_: "a report")) as results:
                results.add(Standing(Student("Ann", [], lack=None), []))
        folder /= name
    return folder


@pytest.mark.parametrize("seed", range(100))
def test_each_student_has_a_row_of_their_own(tmp_path, seed):
    dice = random.Random(seed)
    layout = dice.choice(DOWNLOADS + FOLDERS + SINGLE_FILES)
    ids = dice.sample(range(1, 5000), dice.randint(4, 8))
    folder = wrapped(dice, tmp_path)
    if layout in DOWNLOADS and dice.random() < 0.4:
        put_students(dice, wrapped(dice, folder / "sec1"), layout, ids[:2])
        put_students(dice, wrapped(dice, folder / "sec2"), dice.choice(DOWNLOADS), ids[2:])
    else:
        put_students(dice, folder, layout, ids)
    by_pattern = dice.random() < 0.3
    paths = sorted(tmp_path.glob("[!.]*")) if by_pattern else [tmp_path]

    rows = roster_of([*map(str, paths)]).students

    sent = [
        path for path in tmp_path.rglob("*.*") if path.is_file() and path.read_bytes().isdigit()
    ]
    sources = [path for path in sent if not path.name.endswith(NOT_SOURCES)]
    assert sorted(Path(file.path) for row in rows for file in row.sources) == sorted(sources)
    owners = [{Path(file.path).read_text() for file in row.sources} for row in rows]
    assert max(map(len, owners)) == 1
    assert len({row.name for row in rows}) == len(rows) == len(ids)
