import dataclasses
import pickle
import re
from functools import cache

import pytest
from helpers import FULL_SHAPES, SAMPLE, full_size, full_text, library, small_cases
from hypothesis import given
from hypothesis import strategies as st
from oracles import brute_force, plain_table, play

from red_envelopes import InputError, Pickup, Problem, _engine, explain, parse, replay
from red_envelopes._cases.shapes import SHAPES, generate, scattered
from red_envelopes._engine import python

replay_once = cache(replay)  # both engines find the same plan


def pickups(n, rows, plan):
    return tuple(
        Pickup(time, number, rows[number - 1][3], rows[number - 1][2])
        for time, number in play(n, rows, plan)
    )


def assert_replays(problem, result):
    played = replay_once(problem, result.disturbances)
    assert played.coins == result.coins
    assert played.collected == result.collected
    assert len(result.disturbances) == result.curve.index(result.coins)


@given(case=small_cases())
def test_plan_and_curve_equal_brute_force(engine, case):
    n, m, rows = case
    curve, plan = brute_force(*case)
    result = explain(Problem(*case))
    assert result.coins == curve[-1]
    assert result.curve == tuple(curve)
    assert result.disturbances == plan
    assert result.collected == pickups(n, rows, plan)

    offset = 10**18 - n
    moved = [(s + offset, t + offset, d + offset, w) for s, t, d, w in rows]
    far_along = Problem(10**18, m, moved)
    assert explain(far_along).disturbances == tuple(moment + offset for moment in plan)
    assert_replays(far_along, explain(far_along))


@pytest.mark.slow
def test_earliest_of_many_tied_plans(engine):
    for seed in range(300):
        case = generate(scattered(seed % 3, seed % 2, most=1 + seed % 5 // 3), 11, 3, 12, seed)
        assert explain(case.problem()).disturbances == brute_force(*case)[1], case
    level = Problem(300, 130, [(x, x, x, 7) for x in range(1, 301)])
    assert explain(level).disturbances == tuple(range(1, 131))


@pytest.mark.parametrize("m", [1, 62, 63, 64, 65, 127, 128, 129])
def test_engines_agree_across_word_widths(engine, monkeypatch, m):
    shapes = [*SHAPES.values(), scattered(2, 1, most=2), scattered(70, 0, most=3)]
    problems = [generate(shape, 700, m, 500, seed=m).problem() for shape in shapes]
    results = list(map(explain, problems))
    monkeypatch.setattr(_engine, "active", python)
    for problem, result in zip(problems, results):
        assert list(result.curve) == plain_table(700, m, problem.envelopes)
        assert_replays(problem, result)
        assert result == explain(problem)


@pytest.mark.xdist_group("full size")
@pytest.mark.parametrize("shape", FULL_SHAPES)
def test_full_size_plan_replays_to_the_answer(engine, shape):
    problem = parse(full_text(shape))
    result = explain(problem)
    assert list(result.curve) == full_size(shape)[1]
    assert_replays(problem, result)


def test_a_budget_far_beyond_need(engine):
    result = explain(Problem(5, 10**6, [(2, 3, 4, 9)]))
    assert result.disturbances == (2, 3)
    assert result.curve == (9, 9) + (0,) * (10**6 - 1)


@given(case=small_cases(longest=20), data=st.data())
def test_replay_follows_the_rules_under_any_plan(case, data):
    n, m, rows = case
    plan = data.draw(st.lists(st.integers(1, n), max_size=m, unique=True))
    result = replay(Problem(*case), iter(plan))
    assert result.collected == pickups(n, rows, plan)
    assert result.coins == sum(pickup.coins for pickup in result.collected)
    assert result.disturbances == tuple(sorted(plan))


@pytest.mark.parametrize(
    ("plan", "words"),
    [
        ([0], "moment 0 is outside 1..12"),
        ([13], "moment 13 is outside 1..12"),
        ([10**5000], "is outside 1..12"),
        ([3, 3], "moment 3 is repeated"),
        (range(1, 10**18), "more moments than the budget, m = 2"),
        ([1.5], "1.5 is not an integer"),
    ],
)
def test_replay_refuses_a_bad_plan(plan, words):
    with pytest.raises(InputError, match=re.escape(words)):
        replay(parse(SAMPLE), plan)


def test_results_are_immutable_values():
    result = explain(parse(SAMPLE))
    assert {pickle.loads(pickle.dumps(result))} == {result}
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.coins = 0


def test_a_plan_may_be_an_array():
    assert type(replay(parse(SAMPLE), library("numpy").array([11])).disturbances[0]) is int
