"""Classes to time. No two sources are equal, as equal ones would be judged only once."""

import shutil
from itertools import cycle, islice
from pathlib import Path

from planted import changed

_EXAMPLES = Path(__file__).parent.parent / "examples"

_RIGHT = [("tree.cpp", {}), ("heap.go", {}), ("tree.cpp", {})]
_LIGHT = [
    ("heap.cpp", {}),
    (_EXAMPLES / "slip.cpp", {"<= now": "< now"}),
    (_EXAMPLES / "solution.cpp", {}),
]
_HEAVY = [("set.cpp", {}), ("events.cpp", {}), ("tree.cpp", {})]  # each has a table of 160 MB
_WRONG = [
    ("tree.cpp", {"LL f[": "int f["}),
    ("heap.go", {"q[i].d > q[j].d": "q[i].d < q[j].d"}),
    ("learner.py", {"[2] < time": "[2] <= time"}),
]
# Each class: its size, what its students send in turn, and whether it is a zip.
CLASSES = {
    "30 right in C++": (30, _LIGHT, False),
    "9 right in C++, with large tables": (9, _HEAVY, False),
    "10 in Python": (10, [("learner.py", {}), ("backward.py", {})], False),
    "6 in Java": (6, [("fast.java", {}), ("lambda.java", {})], False),
    "30, of whom half fail": (30, [each for pair in zip(_RIGHT, _WRONG) for each in pair], False),
}
LARGE = {
    "30, on one sample": (30, [("learner.py", {})], False),
    "300, on one sample": (300, [("learner.py", {})], False),
    "30 in a zip, on one sample": (30, [("learner.py", {})], True),
    "300 in a zip, on one sample": (300, [("learner.py", {})], True),
}


def written(name: str, folder: Path) -> str:
    size, sent, is_zip = (CLASSES | LARGE)[name]
    for number, (file, changes) in enumerate(islice(cycle(sent), size), 1):
        (own := folder / f"Student {number}_{number}_assignsubmission_file").mkdir(parents=True)
        (own / Path(file).name).write_text(changed(file, changes) + "\n" * number)
    return shutil.make_archive(str(folder), "zip", folder) if is_zip else str(folder)
