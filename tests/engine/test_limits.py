import tracemalloc

import pytest
from helpers import small_cases
from hypothesis import given

from red_envelopes import InputError, Problem, _engine, _text, explain, parse, solve
from red_envelopes._cases.shapes import SHAPES, generate
from red_envelopes._engine import python

pytestmark = pytest.mark.usefixtures("engine")
TOP = 10**18


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        (f"{TOP} 0 1  {TOP} {TOP} {TOP} {TOP}", TOP),
        (f"2 0 2  1 1 1 {TOP - 1}  2 2 2 1", TOP),
        ("1 1000000 1  1 1 1 1", 0),
        (f"{TOP} 1000000 2  1 1000000 1000000 9  {TOP} {TOP} {TOP} 4", 4),
        (f"{TOP} 999999 2  1 1000000 1000000 9  {TOP} {TOP} {TOP} 4", 9),
    ],
)
def test_at_each_limit(text, answer):
    assert solve(parse(text)) == answer


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{TOP + 1} 0 0", "n <= 10^18"),
        ("1 1000001 0", "m <= 10^6"),
        ("1 0 10000001", "k <= 10^7"),
        ("1 0 10000000", "cut off"),
        (f"1 0 1  1 1 1 {TOP + 1}", "w <= 10^18"),
        (f"2 0 2  1 1 1 {TOP}  2 2 2 1", "envelope 2: w = 1 takes all coins together past"),
    ],
)
def test_past_each_limit(text, words):
    with pytest.raises(InputError) as caught:
        parse(text)
    assert words in str(caught.value)


def test_a_boastful_header_allocates_nothing():
    tracemalloc.start()
    with pytest.raises(InputError, match="cut off"):
        parse("5 0 10000000  1 1 1 1")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2**22


def test_file_size_boundary(monkeypatch):
    monkeypatch.setattr(_text, "MAX_FILE_BYTES", 6)
    assert parse("1 0 0\n").horizon == 1
    with pytest.raises(InputError, match="larger than the limit"):
        parse("1 0 0\n\n")


def test_too_much_work_is_refused():
    case = generate(SHAPES["points"], n=150_000, m=149_999, k=150_000)
    with pytest.raises(InputError, match="22,500,000,000 table cells"):
        solve(case.problem())


def test_too_many_rows_are_refused():
    case = generate(SHAPES["far"], n=60_000, m=30_000, k=60_000)
    with pytest.raises(InputError, match=r"too much memory.*2,048 MiB"):
        solve(case.problem())


@pytest.mark.parametrize(("limit", "needed"), [("MAX_CELLS", 4 * 3), ("MAX_ROW_BYTES", 8 * 3 * 2)])
def test_table_boundaries(monkeypatch, limit, needed):
    # Four stretches and three lanes; the rows of moments 3 and 4 wait at the same time.
    problem = Problem(4, 2, [(1, 1, 2, 1), (2, 2, 3, 2), (3, 3, 3, 4), (4, 4, 4, 8)])
    monkeypatch.setattr(_engine, limit, needed)
    assert solve(problem) == 1
    monkeypatch.setattr(_engine, limit, needed - 1)
    with pytest.raises(InputError, match="too much"):
        solve(problem)


def test_plan_bits_count_as_memory(monkeypatch):
    problem = generate(SHAPES["points"], n=1000, m=63, k=1000).problem()
    monkeypatch.setattr(_engine, "MAX_ROW_BYTES", 1000 * 8 + 64 * 8)  # a word a stretch, one row
    assert explain(problem).coins == solve(problem)
    monkeypatch.setattr(_engine, "MAX_ROW_BYTES", 1000 * 8 + 64 * 8 - 1)
    with pytest.raises(InputError, match="too much memory"):
        explain(problem)


@given(case=small_cases(longest=30))
def test_engines_size_the_table_alike(case):
    def size(engine):
        stretches, *counts = engine.find_stretches(Problem(*case)._numbers)
        return counts, engine.live_rows(stretches)

    assert size(_engine.active) == size(python)
