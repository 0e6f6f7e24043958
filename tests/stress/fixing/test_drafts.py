"""Many edits in one build."""

import pytest
from helpers import CLANG, SAMPLES, SOLUTIONS, builder_of, first_copy, need, needs, script, source

from red_envelopes._stress.code.tokens import Code
from red_envelopes._stress.fixing.drafts import Drafts
from red_envelopes._stress.fixing.edit import UNCHANGED, replacing
from red_envelopes._stress.fixing.order import Order
from red_envelopes._stress.running.runner import Limits

LIMITS = Limits(1, 2**28)


def drafts_of(original, folder):
    builder = first_copy(original, folder, LIMITS)
    return Drafts(builder, [builder.copy], builder.draft_settings(), lambda: False)


@pytest.mark.parametrize(
    "file",
    [
        pytest.param("right.c", marks=needs("gcc")),
        pytest.param("contest/tree.cpp", marks=needs("g++")),
        pytest.param("contest/fast.java", marks=needs("javac")),
        pytest.param("right.go", marks=needs("go")),
        pytest.param("right.rs", marks=needs("rustc")),
    ],
)
@pytest.mark.slow
def test_an_edit_chosen_by_its_number_acts_as_if_built_alone(tmp_path, file):
    original = source((SOLUTIONS / file).read_text(), file.rpartition("/")[2])
    drafts = drafts_of(original, tmp_path)
    shared = [*filter(drafts.shares_a_build, Order(Code(original), drafts.shares_a_build).topics)]
    edits = [*dict.fromkeys(shared[:100:40] + shared[:: len(shared) // 3])]
    flags = drafts.settings[:2][-1]  # in C, with a trap: an index out of bounds could do anything

    def answer(draft):
        result = draft and draft(LIMITS, SAMPLES[2][0].encode()).run
        return result and (result.stdout[:99] if not result.status else "stopped")

    together = drafts.together(UNCHANGED, flags, edits).values()
    alone = [answer(drafts.alone(edit, flags)) for edit in edits]
    chosen = [*map(answer, together)]
    if file == "right.rs":  # it refuses an overflow that it can see, but not in a switch
        chosen = [None if own is None else said for said, own in zip(chosen, alone, strict=True)]
    assert chosen == alone
    assert len(set(alone)) > 1


@needs("g++")
@pytest.mark.slow
def test_drafts_with_a_new_gcc_on_a_mac(tmp_path, monkeypatch):
    """It refuses the priority of a constructor, and turns the library's assertions on at -O0."""
    lines = """grep -qs 'constructor(' edit.c && exit 1
    case "$*" in *_NO_ASSERTIONS*) ;; *-O0*) set -- -D_GLIBCXX_ASSERTIONS "$@";; esac
    exec g++ "$@" """
    monkeypatch.setenv("CXX", str(script(tmp_path / "wrapper", lines)))
    text = "#include <vector>\nint main() { std::vector<int> v(1); v[1]; return 7; }"
    drafts = drafts_of(source(text), tmp_path)
    edits = [replacing(text.index("7"), text.index("7") + 1, digit) for digit in "89"]
    built = drafts.together(UNCHANGED, drafts.settings[0], edits).values()
    statuses = [draft(LIMITS, SAMPLES[0][0].encode()).run.status for draft in built]
    assert statuses == [8, 9]
    assert len([*tmp_path.glob("*/edit.c")]) == 1


@needs("g++")
def test_an_edit_that_needs_its_own_build_does_not_jump_the_queue(tmp_path):
    text = "int size = 1;\nint main() { return 2 + 3; }"
    drafts = Drafts(builder_of(source(text), tmp_path, LIMITS), [], [], lambda: False)
    two, three, one = (replacing(text.index(each), text.index(each) + 1, "9") for each in "231")
    assert [*drafts.batches([two, three, one])] == [[two, three], [one]]


WITH_A_TEMPLATE = """#include <cstdio>
#define TWICE(x) ((x) * 2)
template <class T> void halve(T &value) { value = value / 2; }
int main() {
    int row[1] = {8}, count = 4;
    for (int i = 0; i < 1; i++) {
        int own = row[i];
        if (own > 1) count += own;
        else count = 0;
        count += TWICE(own);
    }
    halve(count);
    printf("%d", count);
}
"""


@pytest.mark.parametrize("compiler", ["g++", CLANG])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("if (own", "while (own"),
        ("halve(count)", "halve(row)"),
        ("value / 2", "value[2]"),
        ("TWICE(own)", "TWICE(row)"),
    ],
)
@pytest.mark.slow
def test_an_edit_that_does_not_compile_takes_no_other_with_it(
    tmp_path, monkeypatch, compiler, old, new
):
    def edit(old, new):
        start = WITH_A_TEMPLATE.index(old)
        return replacing(start, start + len(old), new)

    monkeypatch.setenv("CXX", need(compiler))
    drafts = drafts_of(source(WITH_A_TEMPLATE), tmp_path)
    edits = [
        edit(old, new),
        edit("own > 1", "own > 9"),
        edit("/ 2", "/ 4"),
        edit("halve(count)", "halve(--count)"),
    ]
    built = drafts.together(UNCHANGED, drafts.settings[0], edits).values()
    answers = [draft and int(draft(LIMITS, SAMPLES[0][0].encode()).run.stdout) for draft in built]
    assert answers == [None, 8, 7, 13]
