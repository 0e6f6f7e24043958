"""The groups of cases, and the score that they give."""

import random

import mutants
import pytest
from in_process import all_cases, judge_of
from oracles import brute_force

from red_envelopes import parse
from red_envelopes._cases.case import Case
from red_envelopes._cases.fixed_cases import FOR_GROUPS, MEDIUM, SMALL
from red_envelopes._cases.groups import ALL, GROUPS, groups_of
from red_envelopes._cases.stress_cases import small_texts
from red_envelopes._stress.diagnosing.known_mistakes.mistakes import MISTAKES, small_infinity
from red_envelopes._stress.running.first_failure import first_failure
from red_envelopes._stress.running.grading import groups_passed
from red_envelopes._stress.running.runner import Run

WHATEVER_THE_SEED = [case.fetch() for case in (*SMALL, *MEDIUM, *FOR_GROUPS)]
RIGHT = judge_of(mutants.PLAIN)


def random_case(dice):
    n, most = dice.randint(1, 7), dice.choice([2, 9, 10**9])
    rows = [
        (*sorted(dice.choices(range(1, n + 1), k=3)), dice.randint(1, most))
        for _ in range(dice.randint(1, 5))
    ]
    return Case(n, dice.choice([0, 0, 1, 2]), rows)


@pytest.fixture(scope="module")
def any_cases():
    dice = random.Random(1)
    return answered(random_case(dice).text() for _ in range(600))


def answered(texts):
    cases = (Case.of(parse(text)) for text in texts)
    return [(it, brute_force(*it)[0][-1], groups_of(it.text())) for it in cases if it.horizon < 13]


def is_shown(model, case, answer):
    return (
        model.solve(case) != answer or answer > model.cap or (model.is_narrow and answer >= 2**31)
    )


@pytest.mark.parametrize("group", GROUPS[1:])
def test_a_group_has_15_cases_and_catches_each_mistake_that_its_rule_allows(any_cases, group):
    assert sum(group in groups_of(text) for text in WHATEVER_THE_SEED) >= 15
    own, caught = answered(WHATEVER_THE_SEED), 0
    for mistake in *MISTAKES, small_infinity(10**9):
        for model in mistake.models:
            ours, anywhere = (
                any(group in groups and is_shown(model, *rest) for *rest, groups in cases)
                for cases in (own, any_cases)
            )
            assert ours >= anywhere, mistake.hint.fault
            caught += ours
    assert caught > 20


@pytest.mark.slow
def test_no_case_of_a_group_is_missing_from_the_small_ones():
    grouped = (text for case in all_cases(1) if groups_of(text := case.fetch()) != {ALL})
    assert [*grouped] == small_texts(1)


def groups(judge, quick_judge=None):
    failure = first_failure(judge, all_cases(1), lambda *_: None)
    return groups_passed(failure, small_texts(1), judge, quick_judge or judge, 1)


def hanging(hangs_on, hung):
    def judge(text):
        if not hangs_on(trial := RIGHT(text)):
            return trial
        hung.append(text)
        return trial._replace(run=Run(b"", "", -9, seconds=9), verdict="TLE")

    return judge


def test_the_groups_rank_the_usual_solutions():
    samples = (
        "def solve(n, m, envelopes): return {(5, 0): 13, (10, 1): 2, (12, 2): 11}.get((n, m), 0)"
    )
    slow = hanging(lambda trial: not trial.is_small, [])
    wrong = map(judge_of, [mutants.KNOWN["32 bits"], mutants.KNOWN["smaller d"], samples])
    assert [*map(groups, [slow, *wrong])] == [[*GROUPS[:score]] for score in (5, 4, 2, 1)]


def test_a_hang_ends_its_groups_at_once():
    hung = []
    assert groups(hanging(lambda trial: trial.budget > 2, hung)) == ["samples", "m = 0"]
    assert len(hung) == 2


def test_the_short_limit_ends_no_group():
    judge = judge_of(mutants.KNOWN["32 bits"])
    assert len(groups(judge, hanging(lambda _: True, []))) == 4


@pytest.mark.parametrize("form", [b"Enter n: Minimum: %d", b"answer=%d.", b"%d coins", b"%d.0"])
def test_the_form_of_the_output_costs_two_groups(form):
    def judge_for(solution):
        def judge(text):
            trial = solution(text)
            return trial._replace(run=Run(form % trial.answer, "", 0), verdict="WA")

        return judge

    assert groups(judge_for(RIGHT)) == [*GROUPS[1:-1]]
    assert groups(judge_for(judge_of(mutants.KNOWN["smaller d"]))) == ["no ties"]
