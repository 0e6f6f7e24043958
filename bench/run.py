"""Measure the installed command and print Markdown tables: python bench/run.py [SECTION ...]

Commands that are compared take turns on the same input, and their answers must agree.
"""

import argparse
import csv
import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
from functools import cache, partial
from itertools import islice
from math import nan
from pathlib import Path
from statistics import correlation, geometric_mean, median

from classes import CLASSES, LARGE, written
from marked import CLASS, write_marked
from misplays import MISPLAYS, TERMS
from named import NAMED
from planted import BUGS, changed, planted
from slips import slips

from red_envelopes._cases.shapes import SHAPES, generate_lines
from red_envelopes._stress.diagnosing.bobs_rules.rules import RULES
from red_envelopes._stress.diagnosing.known_mistakes.mistakes import MISTAKES

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
# Another release's command can be measured in place of ours, or take turns with it.
COMMAND = os.environ.get("RED_ENVELOPES", str(Path(sysconfig.get_path("scripts"), "red-envelopes")))
BASELINE = os.environ.get("BASELINE")
RELEASES = {"s": COMMAND, **({"baseline s": BASELINE} if BASELINE else {})}  # by their column
PEER = os.environ.get("PEER")  # a Python that has online-judge-tools
PURE = ["env", "RED_ENVELOPES_PURE=1", COMMAND]
SCRATCH = tempfile.TemporaryDirectory()
SLIPS = 20
PASSING = ["examples/solution.cpp", "tests/solutions/contest/heap.cpp"]

# A child's peak memory starts at its parent's, so a bare interpreter does the launching.
PEAK_MEMORY = """
import os, sys
quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
child = os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet)
print(os.wait4(child, 0)[2].ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
"""


@cache
def input_file(shape, size=10**5, budget=200):
    path = Path(SCRATCH.name, f"{shape}-{size}-{budget}.in")
    path.write_bytes(b"".join(generate_lines(SHAPES[shape], size, budget, size, 1)))
    return path


def pasted_file():
    path = Path(SCRATCH.name, "pasted.txt")
    path.write_bytes(b"Input\n%sOutput\n1\n" % input_file("short").read_bytes())
    return path


@cache
def textbook():
    program = str(Path(SCRATCH.name, "textbook"))
    subprocess.run(["g++", "-O2", "-o", program, EXAMPLES / "solution.cpp"], check=True)
    return [program]


def run(command, path):
    """Milliseconds for the whole process, and what it printed."""
    with open(path, "rb") as stdin, tempfile.TemporaryFile() as stdout:
        start = time.perf_counter()
        subprocess.run(command, stdin=stdin, stdout=stdout, check=True)
        elapsed = (time.perf_counter() - start) * 1000
        stdout.seek(0)
        return elapsed, stdout.read().strip()


def race(commands, path, rounds):
    """The median time of each command."""
    results = [[run(command, path) for command in commands] for _ in range(rounds)]
    answers = {answer for result in results for _, answer in result}
    if len(answers) != 1:
        sys.exit(f"answers differ on {path.name}: {answers}")
    return [median(elapsed for elapsed, _ in column) for column in zip(*results, strict=True)]


def peak_mib(command, path):
    return float(run([sys.executable, "-I", "-S", "-c", PEAK_MEMORY, *command], path)[1])


def solve_row(shape):
    path = input_file(shape)
    baseline, ours = race([textbook(), [COMMAND]], path, 21)
    return {
        "plain C++ ms": baseline,
        "ours ms": ours,
        "MiB": peak_mib([COMMAND], path),
        "Python engine ms": race([textbook(), PURE], path, 3)[1],
    }


def submission_row(shape):
    path, script = input_file(shape), Path(SCRATCH.name, "submission.py")
    script.write_bytes(subprocess.check_output([COMMAND, "submission"]))
    ours, plain = [sys.executable, script], EXAMPLES / "solution.py"
    row = {"generated ms": race([textbook(), ours], path, 3)[1], "MiB": peak_mib(ours, path)}
    if pypy := shutil.which("pypy3"):
        on_pypy = ["env", "PYPY_GC_NURSERY=4M", pypy, plain]  # as `stress` runs it
        row["plain, PyPy ms"] = race([textbook(), on_pypy], path, 3)[1]
        row["PyPy MiB"] = peak_mib(on_pypy, path)
    row["plain, CPython ms"] = race([textbook(), [sys.executable, plain]], path, 1)[1]
    return row


# What is measured: its arguments, and its input.
COMMANDS = {
    "`explain`, `points`": (["explain"], partial(input_file, "points")),
    "`explain --json`, `points`": (["explain", "--json"], partial(input_file, "points")),
    "`explain --plot`, `points`": (
        ["explain", "--force", "--plot", f"{SCRATCH.name}/why.png"],
        partial(input_file, "points"),
    ),
    "solve `short`, pasted with labels": ([], pasted_file),
    "solve `short`, n = k = 10^6": ([], partial(input_file, "short", 10**6)),
    "solve `points`, n = k = 140,000, m = 139,000": (
        [],
        partial(input_file, "points", 140_000, 139_000),
    ),
    "`generate -k 1000000`": (["generate", "-k", "1000000"], lambda: os.devnull),
}


def command_row(name):
    arguments, make_input = COMMANDS[name]
    command, path = [COMMAND, *arguments], make_input()
    seconds = median(run(command, path)[0] for _ in range(3)) / 1000
    return {"s": seconds, "MiB": peak_mib(command, path)}


def stress_row(source):
    commands = {key: [it, "stress", "--seed", "1", ROOT / source] for key, it in RELEASES.items()}
    shutil.copy(ROOT / source, alone := tempfile.mkdtemp(dir=SCRATCH.name))
    return in_turns(commands | peer_on(alone), 5)


def turns_row(name):
    """Both releases must give each source the same verdict, case and marks."""
    folder = Path(tempfile.mkdtemp(dir=SCRATCH.name))
    sources, commands = written(name, folder / "class"), {}
    for key, command in RELEASES.items():
        commands[key] = [command, "stress", "--seed", "1", "--results", folder / key, sources]
    row = in_turns(commands | (peer_on(sources) if "C++" in name else {}), 1)
    tables = [(folder / key / "results.csv").read_text().splitlines() for key in commands]
    if len({str([it[:4] + it[5:12] for it in csv.reader(table)]) for table in tables}) > 1:
        sys.exit(f"the results differ for {name}")
    return {"s": nan, "baseline s": nan, "peer s": nan} | row


@cache
def suite():
    subprocess.run([COMMAND, "suite", folder := f"{SCRATCH.name}/suite"], capture_output=True)
    return folder


def peer_on(folder):
    return {"peer s": [PEER, ROOT / "bench" / "peer.py", suite(), folder]} if PEER else {}


def in_turns(commands, rounds):
    def seconds(command):
        start = time.perf_counter()
        if subprocess.run(command, stdout=subprocess.DEVNULL).returncode > (command[0] != PEER):
            sys.exit(f"{command[0]} has failed")
        return time.perf_counter() - start

    times = [[*map(seconds, commands.values())] for _ in range(rounds)]
    return dict(zip(commands, map(median, zip(*times))))


def class_row(name):
    """The CPU time is that of all processes, and the memory that of the largest."""
    folder = Path(tempfile.mkdtemp(dir=SCRATCH.name))
    sample = "--input", EXAMPLES / "sample3.in"
    arguments = ["--seed", "1", *sample, "--results", folder / "marks", written(name, folder / "a")]
    start, before = time.perf_counter(), os.times()
    peak = peak_mib([COMMAND, "stress", *arguments], os.devnull)
    seconds, after = time.perf_counter() - start, os.times()
    return {"s": seconds, "CPU s": sum(after[2:4]) - sum(before[2:4]), "MiB": peak}


def marks_row(_):
    """Spearman's rank correlation of each row's score with its student's mark."""
    folder = Path(tempfile.mkdtemp(dir=SCRATCH.name))
    arguments = "--seed", "1", "--results", folder / "marks", write_marked(folder / "class")
    subprocess.run([COMMAND, "stress", *arguments], stdout=sys.stderr)
    with open(folder / "marks" / "results.csv", encoding="utf-8-sig") as table:
        rows = [row for row in csv.DictReader(table) if row["score"]]
    scores = [int(row["score"]) for row in rows]
    marks = [CLASS[row["student"].partition("/")[0]][0] for row in rows]
    return {"rows with a score": len(rows), "correlation": correlation(ranks(scores), ranks(marks))}


def ranks(values):
    return [sum(it < value for it in values) + values.count(value) / 2 for value in values]


def stress_on(name, text, *flags):
    """What the command says of this source, and the seconds that it takes."""
    (path := Path(SCRATCH.name, name)).write_text(text)
    command = [COMMAND, "stress", "--seed", "1", *flags, path]
    start = time.perf_counter()
    said = subprocess.run(command, stdout=subprocess.PIPE, text=True, cwd=SCRATCH.name).stdout
    return said, time.perf_counter() - start


def find_fix(name, text):
    return stress_on(name, text, "--find-fix")


def repairs(searches, file):
    # A plain solution in Python is right, but too slow for the largest cases.
    claim = r"(passes all|is right on \d+ cases)" if file.endswith(".py") else "passes all"
    waits = [seconds for said, seconds in searches if re.search(f"(?m)^With th.* {claim}", said)]
    return {
        "bugs": len(searches),
        "fixed": len(waits),
        "median s": median(waits),
        "worst s": max(waits),
    }


def planted_row(file):
    return repairs([find_fix(file, planted(file, bug)) for bug in BUGS[file]], file)


def named_row(file):
    return repairs([find_fix(file, changed(file, bug)) for bug in NAMED[file].values()], file)


def slips_row(source):
    """Edits that do not give WA or RE are passed over, as no fix is sought for those."""
    path = ROOT / source
    searches = (find_fix(path.name, text) for text in slips(path.read_text(), seed=1))
    failed = (each for each in searches if re.search("(?m)^(WA|RE) on case", each[0]))
    return repairs([*islice(failed, SLIPS)], source)


def claims_in(said):
    """Each is true if one of its words is in the bug's label."""
    claims = [[rule.name] for rule in RULES if rule.hint.fault in said]
    for mistake in MISTAKES:
        if mistake.hint.fault in said:
            terms = [name for words, name in TERMS.items() if words in mistake.hint.fault]
            claims.append([rule.name for rule in mistake.rules] or terms or ["too low", "too high"])
    sides = "".join(re.findall("is right with m = 0, [^.]*", said))
    return claims + [[side] for side in re.findall(r"too \w+", sides)]


def hints_row(file):
    true, false, waits = 0, 0, []
    for truths, changes in MISPLAYS[file].values():
        said, seconds = stress_on(file, changed(file, changes))
        waits.append(seconds)
        are_true = [any(word in truths for word in claim) for claim in claims_in(said)]
        true += bool(are_true) and all(are_true)
        false += not all(are_true)
    return {"bugs": len(waits), "true": true, "false": false, "median s": median(waits)}


SECTIONS = {
    "solve": (solve_row, "input", SHAPES),
    "submission": (submission_row, "input", SHAPES),
    "commands": (command_row, "command", COMMANDS),
    "stress": (stress_row, "solution", PASSING),
    "classes": (turns_row, "class", CLASSES),
    "large": (class_row, "class", LARGE),
    "marks": (marks_row, "class", ["marked.py"]),
    "hints": (hints_row, "solution", MISPLAYS),
    "planted": (planted_row, "solution", BUGS),
    "named": (named_row, "solution", NAMED),
    "slips": (slips_row, "solution", ["examples/solution.py", "examples/solution.cpp"]),
}


def print_table(measure, heading, names):
    def line(*cells):
        print("|", " | ".join(cells), "|", flush=True)

    def figure(value):
        decimals = 0 if isinstance(value, int) or value >= 10 else 1 if value >= 2 else 2
        return f"{value:.{decimals}f}"

    rows = []
    for name in names:
        rows.append(row := measure(name))
        if len(rows) == 1:
            line(heading, *row)
            line("---", *["---:"] * len(row))
        line(name, *map(figure, row.values()))
    if names is SHAPES:
        line("geometric mean", *(figure(geometric_mean(r[key] for r in rows)) for key in rows[0]))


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
