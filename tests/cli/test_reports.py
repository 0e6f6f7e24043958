"""What the report on a learner's mistake says, and what it does not say."""

import re

import pytest
from helpers import SAMPLE_ONE, SOLUTIONS, command, hints_in, needs, rows_of, stress
from marked import CLASS
from planted import changed

pytestmark = pytest.mark.slow
SKIPS = changed("learner.py", {"free[time] = time + 1": "free[time] = min(time + 2, n + 2)"})
SKIPS = SKIPS.replace("range(n + 2)", "range(n + 3)")
UNION_FIND = """n, m, k = map(int, input().split())
envelopes = [tuple(map(int, input().split())) for _ in range(k)]
envelopes.sort(key=lambda e: (-e[3], -e[2]))
parent = list(range(n + 2))
coins, landing = [0] * (n + 2), list(range(1, n + 3))


def find(x):
    root = x
    while parent[root] != root:
        root = parent[root]
    while parent[x] != root:
        parent[x], x = root, parent[x]
    return root


for s, t, d, w in envelopes:
    x = s
    while x <= t:
        coins[x], landing[x] = w, d + 1
        parent[x] = x + 1
        x = find(x + 1)
last = None
for j in range(min(m, n) + 1):
    row = [0] * (n + 2)
    for x in range(n, 0, -1):
        row[x] = coins[x] + row[landing[x]]
        if last:
            row[x] = min(row[x], last[x + 1])
    last = row
print(last[1])
"""


@pytest.fixture
def report(tmp_path):
    def report(name, text, *flags):
        (tmp_path / name).write_text(text)
        said = stress(*flags, name, cwd=tmp_path).stdout
        print(said)
        assert re.match(r"Seed .*\n(AC|WA|RE|TLE|CE)", said)
        assert "Run: " not in said
        return said

    return report


def assert_offers_the_right_rows(said):
    shown = re.search(r"(?m)^Input.*:\n((?:  .*\n)+)", said)[1]
    right = rows_of(command("explain", "--table", stdin=shown).stdout.splitlines())
    assert rows_of(said.splitlines()) == {name: right[name] for name in ("coins", "landing")}
    assert "Print the same two rows" in said
    assert not re.search(r"Get those right|looks the same|\d+ (answers|inputs)", said)


def test_a_case_is_named_only_where_it_is_shown(report):
    said = report(
        "a.py", changed("backward.py", {"(-w, -d, t)": "(-w, d, t)", "-pq[0][1]": "pq[0][1]"})
    )
    assert "WA on case 8: " in said
    assert "tie-goes" not in said
    assert "Print the same" not in said  # the mistake is known
    said = report("b.py", "assert open(0).read() != '5 0 2\\n1 3 4 5\\n2 5 5 8\\n'")
    assert "\nInput (sample-one):\n" in said


@needs("javac")
def test_a_command_is_shown_only_after_a_compile_error(report):
    assert "Build: " not in report("a.java", (SOLUTIONS / "table.java").read_text(), *SAMPLE_ONE)
    assert "\nBuild: javac " in report("b.java", "class B { int }", *SAMPLE_ONE)


def test_an_answer_that_fits_no_play_is_told(report):
    said = report("a.py", SKIPS)
    assert f"which fits no play: {10**18}." in said
    assert_offers_the_right_rows(said)


def test_no_input_is_larger_than_the_users_own(report, tmp_path):
    (tmp_path / "mine.in").write_text("2 0 1\n2 2 2 7\n")
    said = report("a.py", SKIPS, "--input", "mine.in")
    assert "On mine.in, we expected 7 and received: 0\n" in said
    assert "as we could:\n  2 0 1\n  2 2 2 1\n" in said


@needs("g++")
def test_a_push_that_ignores_d_has_a_next_step(report):
    pushes = {
        f"tag[{it}]=max(tag[{it}],tag[o]);": f"tag[{it}].first=max(tag[{it}].first,tag[o].first);"
        for it in ("ls", "rs")
    }
    assert_offers_the_right_rows(report("a.cpp", changed("tree.cpp", pushes)))


@needs("g++")
def test_a_tiny_input_always_has_its_play(report):
    said = report("a.cpp", CLASS["erases all copies"][1]["a.cpp"])
    assert "The right play:" in said
    assert ("this play has none" in said) == ("This play fits" not in said)


def test_a_brute_force_is_right_but_too_slow(report):
    said = report("a.py", CLASS["brute force"][1]["brute.py"], "--time-limit", 1)
    assert "Each answer that it finished was right." in said
    assert hints_in(said)[0].startswith("is too slow")
    assert "never ends" not in said


def test_a_slow_source_with_a_wrong_answer_is_not_called_right(report):
    text = CLASS["brute force"][1]["brute.py"].replace(
        "total += w", "total += w * (n != 6 or k != 4 or m > 0)"
    )
    assert "was right" not in report("a.py", text, "--time-limit", 1)


def test_who_ignores_alice_is_told_that_first(report):
    assert hints_in(report("a.py", CLASS["ignores Alice"][1]["bob.py"]))[0].startswith(
        "ignores Alice"
    )


def test_a_small_infinity_is_told_in_plain_words(report):
    said = report("a.py", changed("learner.py", {"10**18": "0x3F3F3F3F"}))
    assert "so make it 10^18" in said
    assert "have a type" not in said


def test_no_fix_breaks_a_union_find(report):
    said = report("a.py", UNION_FIND, "--find-fix")
    assert len(re.findall(r"(?m)^- ", said)) <= 1


@pytest.mark.parametrize(
    "reads",
    [
        {"-best[0]": "best[0]", "-best[1]": "best[1]"},
        {"-best[0]": "heap[0][0]", "-best[1] + 1": "1 + heap[0][1]"},
        {"best = heap": "w, d, t = heap", "-best[0]": "w", "-best[1]": "d"},
    ],
)
def test_a_heap_with_the_least_on_top_is_repaired(report, reads):
    text = changed("learner.py", {"(-w, -d, t)": "(w, d, t)", **reads})
    said = report("a.py", text, "--find-fix", "--time-limit", 0.5)
    assert "\n+ heapq.heappush(heap, (-w, -d, t))" in said


def test_the_file_to_submit_says_which_python_it_needs():
    assert "not as PyPy" in command("submission").stdout.partition("import ")[0]
