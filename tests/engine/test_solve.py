import random

import pytest
from helpers import FULL_SHAPES, SAMPLES, full_size, full_text, small_cases
from hypothesis import given
from oracles import brute_force, plain_table

from red_envelopes import Problem, parse, solve
from red_envelopes._cases.shapes import SHAPES, generate, scattered

pytestmark = pytest.mark.usefixtures("engine")

PITFALLS = {
    "tie goes to the larger d": ("5 0 2  2 5 5 1  2 2 4 1", 1),
    "equal envelopes both count": ("4 1 2  2 2 4 2  2 4 4 2", 2),
    "two open at one moment": ("1 0 2  1 1 1 1  1 1 1 2", 2),
    "d is a moment": ("4 0 2  3 4 4 1  2 3 3 1", 2),
    "budget may be left over": ("1 3 1  1 1 1 2", 0),
    "past 32 bits": ("3 0 3  1 1 1 1000000000  2 2 2 1000000000  3 3 3 1000000000", 3 * 10**9),
    "empty moments are free": ("3 0 1  3 3 3 7", 7),
    "no envelopes": ("7 2 0", 0),
}


@pytest.mark.parametrize(("text", "answer"), SAMPLES)
def test_samples(text, answer):
    assert solve(parse(text)) == answer


@pytest.mark.parametrize(("text", "answer"), PITFALLS.values(), ids=PITFALLS)
def test_pitfalls(text, answer):
    assert solve(parse(text)) == answer


@given(case=small_cases())
def test_equals_brute_force(case):
    curve, _ = brute_force(*case)
    assert solve(Problem(*case)) == curve[-1]
    assert plain_table(*case) == curve


@pytest.mark.parametrize("shape", SHAPES)
def test_mid_size_equals_plain_table(shape):
    sizes = random.Random(1)
    for seed in range(25):
        n, k = sizes.randint(1, 600), sizes.choice([10, 60, 400])
        case = generate(SHAPES[shape], n, sizes.randint(0, 70), k, seed)
        assert solve(Problem(*case)) == plain_table(*case)[-1], seed


@pytest.mark.xdist_group("full size")
@pytest.mark.parametrize("shape", FULL_SHAPES)
def test_full_size_equals_plain_table(shape):
    assert solve(parse(full_text(shape))) == full_size(shape)[1][-1]


def test_thousands_of_different_rows_waiting_at_once():
    far = [(x, x, x + 6000 if x % 2 else x + 1, 1 + x * x % 97) for x in range(1, 6000)]
    rows = [(x, x, x + 6000, 1) for x in range(1, 150)] + far[149:]
    rows += [(x, x, x, 10**9 - x) for x in range(6000, 12_001)]
    assert solve(Problem(12_000, 200, rows)) == plain_table(12_000, 200, rows)[-1]


def test_every_budget_across_vector_widths():
    n, _, rows = generate(SHAPES["short"], n=900, k=900)
    curve = plain_table(n, 260, rows)
    for m in [*range(70), 127, 128, 129, 255, 256, 257]:
        assert solve(Problem(n, m, rows)) == curve[m], m


@pytest.mark.parametrize("bits", range(3, 60))
def test_sums_at_each_lane_width(bits):
    for total in (2**bits - 1, 2**bits, 2**bits + 1):
        for coins in ([total - 3, 1, 2], [1, 2, total - 3], [total // 2, 1, (total - 1) // 2]):
            rows = [(x, x, x, w) for x, w in enumerate(coins, 1)]
            for m in range(3):
                assert solve(Problem(3, m, rows)) == sum(sorted(coins)[: 3 - m])


@pytest.mark.parametrize("coins", [2**37 - 1, 2**37, 2**37 + 1, 10**15])
def test_near_equal_large_coins(coins):
    case = generate(scattered(4, 4, coins - 2, coins), n=300, m=9, k=300)
    assert solve(Problem(*case)) == plain_table(*case)[-1]


@pytest.mark.parametrize("n", [159, 160, 161, 2046, 2047, 2048])
def test_dense_and_sparse_timelines(n):
    case = generate(SHAPES["mixed"], n, m=12, k=40)
    assert solve(Problem(*case)) == plain_table(*case)[-1]


@given(case=small_cases())
def test_answer_is_the_same_far_along_the_timeline(case):
    n, m, rows = case
    for offset in (2**31 - 3, 10**18 - n):
        moved = [(s + offset, t + offset, d + offset, w) for s, t, d, w in rows]
        assert solve(Problem(n + offset, m, moved)) == brute_force(*case)[0][-1]


def test_a_window_too_long_to_disturb():
    assert solve(Problem(10**18, 10**6, [(1, 10**18, 10**18, 5)])) == 5
    assert solve(Problem(10**18, 10**6, [(1, 2**32 + 1, 10**18, 5)])) == 5
