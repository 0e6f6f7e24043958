"""Measure the installed command and print Markdown tables: python bench/run.py [SECTION ...]

Commands that are compared take turns on the same input, and their answers must agree.
Set EARLIER to another release's command to compare `stress` with it.
"""

import argparse
import json
import os
import platform
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
from functools import cache
from pathlib import Path
from statistics import geometric_mean, median

from red_envelopes._cases.shapes import SHAPES, generate_lines

EXAMPLES = Path(__file__).parent.parent / "examples"
COMMAND = str(Path(sysconfig.get_path("scripts"), "red-envelopes"))
PURE = ["env", "RED_ENVELOPES_PURE=1", COMMAND]
SCRATCH = tempfile.TemporaryDirectory()

# A child's peak memory starts at its parent's, so a bare interpreter does the launching.
PEAK_MEMORY = """
import os, sys
quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
child = os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet)
print(os.wait4(child, 0)[2].ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
"""
IN_PROCESS = """
import sys, time
from red_envelopes import parse, solve
text, times = sys.stdin.buffer.read(), []
for _ in range(9):
    start = time.perf_counter()
    solve(parse(text))
    times.append(time.perf_counter() - start)
print(sorted(times)[4] * 1000)
"""


@cache
def input_file(shape, size=10**5):
    path = Path(SCRATCH.name, f"{shape}-{size}.in")
    path.write_bytes(b"".join(generate_lines(SHAPES[shape], size, 200, size, 1)))
    return path


@cache
def textbook():
    program = str(Path(SCRATCH.name, "textbook"))
    subprocess.run(["g++", "-O2", "-o", program, EXAMPLES / "solution.cpp"], check=True)
    return [program]


def run(command, path):
    """Milliseconds for the whole process, and what it printed, parsed."""
    with open(path, "rb") as stdin, tempfile.TemporaryFile() as stdout:
        start = time.perf_counter()
        subprocess.run(command, stdin=stdin, stdout=stdout, check=True)
        elapsed = (time.perf_counter() - start) * 1000
        stdout.seek(0)
        printed = json.load(stdout)
    return elapsed, printed["coins"] if isinstance(printed, dict) else printed


def race(commands, path, rounds):
    """The median time of each command."""
    results = [[run(command, path) for command in commands] for _ in range(rounds)]
    answers = {answer for result in results for _, answer in result}
    if len(answers) != 1:
        sys.exit(f"answers differ on {path.name}: {answers}")
    return [median(elapsed for elapsed, _ in column) for column in zip(*results, strict=True)]


def peak_mib(command, path):
    return run([sys.executable, "-I", "-S", "-c", PEAK_MEMORY, *command], path)[1]


def solve_row(shape):
    path = input_file(shape)
    baseline, ours = race([textbook(), [COMMAND]], path, 21)
    return {
        "C++ ms": baseline,
        "ours ms": ours,
        "ratio": ours / baseline,
        "MiB": peak_mib([COMMAND], path),
        "in-process ms": run([sys.executable, "-c", IN_PROCESS], path)[1],
        "Python engine ms": race([textbook(), PURE], path, 3)[1],
        "Python engine MiB": peak_mib(PURE, path),
    }


def scale_row(shape):
    small, large = input_file(shape), input_file(shape, 10**6)
    race([textbook(), [COMMAND]], large, 1)
    times = [[run([COMMAND], path)[0] for path in (small, large)] for _ in range(5)]
    small_ms, large_ms = map(median, zip(*times, strict=True))
    memory = peak_mib([COMMAND], large)
    return {
        "ms": large_ms,
        "time ratio": large_ms / small_ms,
        "MiB": memory,
        "memory ratio": memory / peak_mib([COMMAND], small),
    }


def submission_row(shape):
    path, script = input_file(shape), Path(SCRATCH.name, "submission.py")
    script.write_bytes(subprocess.check_output([COMMAND, "submission"]))
    row = {}
    for name, python in {"CPython": sys.executable, "PyPy": shutil.which("pypy3")}.items():
        if python:
            usual = race([textbook(), [python, EXAMPLES / "solution.py"]], path, 1)[1]
            ours = race([textbook(), [python, script]], path, 3)[1]
            row[f"{name}: usual ms"], row[f"{name}: ours ms"] = usual, ours
            row[f"{name}: speed-up"] = usual / ours
            row[f"{name}: MiB"] = peak_mib([python, script], path)
    return row


def explain_row(shape):
    path, explain = input_file(shape), [COMMAND, "explain", "--json"]
    solve_ms, explain_ms = race([[COMMAND], explain], path, 11)
    return {
        "solve ms": solve_ms,
        "explain ms": explain_ms,
        "ratio": explain_ms / solve_ms,
        "MiB": peak_mib(explain, path),
        "Python engine MiB": peak_mib([*PURE, "explain", "--json"], path),
    }


def stress_row(how):
    source = EXAMPLES / "solution.cpp"
    program = {"binary": textbook(), "source": [source]}[how]
    row = {"s": median(seconds([COMMAND, "stress", "--seed", "1", *program]) for _ in range(3))}
    if earlier := os.environ.get("EARLIER"):  # which may take only a binary
        row["earlier s"] = seconds([earlier, "stress", "--seed", "1", *textbook()])
        row["ratio"] = row["s"] / row["earlier s"]
    return row


def seconds(command):
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


SECTIONS = {
    "solve": (solve_row, SHAPES),
    "scale": (scale_row, [shape for shape in SHAPES if shape not in ("fan", "tangle")]),
    "submission": (submission_row, SHAPES),
    "explain": (explain_row, SHAPES),
    "stress": (stress_row, ["binary", "source"]),
}


def print_table(measure, names):
    def line(*cells):
        print("|", " | ".join(cells), "|", flush=True)

    def figure(heading, value):
        return f"{value:.2f}" if "ratio" in heading else f"{value:.{1 if value < 100 else 0}f}"

    rows = []
    for name in names:
        rows.append(row := measure(name))
        if len(rows) == 1:
            line("input", *row)
            line("---", *["---:"] * len(row))
        line(name, *(figure(*cell) for cell in row.items()))
    line("geometric mean", *(figure(key, geometric_mean(r[key] for r in rows)) for key in rows[0]))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    sections = parser.parse_args().sections or list(SECTIONS)
    if unknown := set(sections) - set(SECTIONS):
        parser.error(f"no such section: {', '.join(unknown)}")
    if not shutil.which("g++"):
        parser.error("the C++ baseline needs g++")
    version = subprocess.check_output([COMMAND, "--version"], text=True).strip()
    print(f"{version}, Python {platform.python_version()}, {os.cpu_count()} cores")
    for section in sections:
        print(f"\n{section}\n")
        print_table(*SECTIONS[section])


if __name__ == "__main__":
    with SCRATCH:
        main()
