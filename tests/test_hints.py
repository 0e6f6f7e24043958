"""A hint is a claim: each is checked against what is really wrong with the solution."""

import re
from collections import Counter
from functools import cache

import mutants
import pytest
from helpers import SOLUTIONS
from hypothesis import given
from hypothesis import strategies as st
from in_process import all_cases, judge_of, outcome

from red_envelopes._cases.case import Case, NamedInput
from red_envelopes._cases.dice import Dice
from red_envelopes._cases.random_cases import small_case
from red_envelopes._cases.validate import validate
from red_envelopes._stress.diagnosing.diagnosis import Diagnosis
from red_envelopes._stress.diagnosing.traits import TRAITS
from red_envelopes._stress.running.search import Success


def open_at_once(case):
    moments = range(1, case.horizon + 1)
    return [sum(s <= now <= t for s, t, _, _ in case.envelopes) for now in moments]


# What the words of each hint mean, written apart from the package's ways to make such inputs.
LACKS = {
    "with m = 0": lambda case: case.budget == 0,
    "where all w differ": lambda case: len({e[3] for e in case.envelopes}) == len(case.envelopes),
    "with w up to 1000": lambda case: all(w <= 1000 for _, _, _, w in case.envelopes),
    "sorted by s": lambda case: (opens := [e[0] for e in case.envelopes]) == sorted(opens),
    "with every t = d": lambda case: all(t == d for _, t, d, _ in case.envelopes),
    "with every s = t": lambda case: all(s == t for s, t, _, _ in case.envelopes),
    "with an envelope always open": lambda case: min(open_at_once(case)) > 0,
    "with no two envelopes open at once": lambda case: max(open_at_once(case)) < 2,
}


@cache
def fresh_inputs(lacking=None):
    """Inputs that the hints never saw, and that lack a trait by chance."""
    dice, found = Dice(99), []
    while len(found) < 300:
        case = small_case(dice, dice.between(2, 9))
        if not lacking or LACKS[lacking](case):
            found.append(case.text())
    return found


def traits_named(failed, source):
    """Checked on fresh inputs."""
    named = re.findall(r"right on all \d+ inputs (.*?): look", "\n".join(failed.cause.hints))
    judge = judge_of(source)
    for lacking in named:
        assert all(judge(text).verdict == "AC" for text in fresh_inputs(lacking)), lacking
    return named


@given(seed=st.integers(0, 10**6), size=st.integers(1, 12))
def test_each_trait_can_be_taken_out(seed, size):
    case = small_case(Dice(seed), size)
    for lacking, _, _, remove, _ in TRAITS.values():
        without = remove(case)
        assert LACKS[lacking](without)
        assert validate(without.text())[2] == len(case.envelopes)
        assert (without == case) == LACKS[lacking](case)


@pytest.mark.parametrize("words", mutants.KNOWN)
def test_known_mistakes_are_shrunk_and_named(words):
    failed = outcome(mutants.KNOWN[words])
    assert failed.smallest.verdict == "WA"
    assert len(failed.smallest.case.envelopes) <= 3
    assert [words in hint for hint in failed.cause.hints] == [True]


SLIPS = {
    "one envelope opens": ("in opening[now]:", "in opening[now][:1]:"),
    "closes a moment early": ("[2] < now", "[2] <= now"),
    "free a moment late": ("[landing[now]]", "[min(landing[now] + bool(coins[now]), n + 1)]"),
    "smaller d": ("(-w, -d, t)", "(-w, d, t)", "1 - heap[0][1]", "1 + heap[0][1]"),
    "32 bits": ("return previous[1]", "return (previous[1] + 2**31) % 2**32 - 2**31"),
    "is too small": ("10**18", "10**9"),
}


@pytest.mark.parametrize(
    "names",
    [
        ("smaller d", "one envelope opens"),
        ("must be spent", "smaller d", "one envelope opens"),
        ("multiset", "32 bits"),
        ("smaller d", "free a moment late", "is too small"),
        ("ends the walk", "closes a moment early"),
    ],
    ids=", ".join,
)
def test_several_mistakes_at_once(names):
    edits = [edit for name in names[1:] for edit in SLIPS[name]]
    hints = outcome(mutants.edited(*edits, source=mutants.KNOWN[names[0]])).cause.hints
    assert sorted(name for name in names for hint in hints if name in hint) == sorted(names)
    assert len(hints) == len(names)


def test_sets_that_cannot_be_told_apart_are_not_named():
    # Windows that open a moment late would give the very same answers.
    source = mutants.edited(*SLIPS["closes a moment early"], source=mutants.KNOWN["duration"])
    assert "match" not in outcome(source).cause.grounds


FORWARD = (SOLUTIONS / "forward.py").read_text()


@pytest.mark.parametrize("others", [(), ("(w, d) for", "(w, -d) for", "now))", "-now)); d = -d")])
def test_a_shift_of_all_of_time_is_one_slip(others):
    assert isinstance(outcome(FORWARD, all_cases(1)[:70]), Success)
    source = mutants.edited("min(least[n + 1])", "min(least[n])", *others, source=FORWARD)
    hints = outcome(source).cause.hints
    assert "stops a moment early, at n" in hints[-1]
    assert ["smaller d" in hint for hint in hints[:-1]] == [True] * bool(others)


NEEDS = {
    "open until d": "with every t = d",
    "open at s only": "with every s = t",
    "d before w": "with no two envelopes open at once",
    "tie goes to the first": "where all w differ",
    "zero means unset": "with m = 0",
    "input taken as sorted": "sorted by s",
    "answer modulo a prime": "with w up to 1000",
}


@pytest.mark.parametrize("name", mutants.OTHER_LOGIC)
def test_other_mistakes_are_shrunk_and_not_guessed_at(name):
    failed = outcome(source := mutants.OTHER_LOGIC[name])
    assert (failed.smallest.verdict, "match" in failed.cause.grounds) == ("WA", False)
    assert len(failed.smallest.case.envelopes) <= 5
    assert all("look at" in hint for hint in failed.cause.hints)
    assert bool(failed.cause.grounds) == bool(failed.cause.hints)
    named = traits_named(failed, source)
    assert name not in NEEDS or named[0] == NEEDS[name]


def test_a_failure_that_needs_size():
    (hint,) = outcome(mutants.OTHER_LIMITS["m in a signed byte"]).cause.hints
    assert "m = 128, k = 1: look at sizes" in hint


def test_an_infinity_that_only_large_inputs_reach():
    large = Case(120, 0, [(x, x, x, 10**9) for x in range(1, 121)])
    (hint,) = outcome(
        mutants.edited("10**18", "10**11"), [NamedInput("large", large.text)]
    ).cause.hints
    assert "infinity, 100000000000, is too small" in hint


@pytest.mark.slow
def test_no_hint_on_a_one_token_edit_is_false():
    other_ways = {
        "empty moment": mutants.KNOWN["ends the walk"],
        "one disturbance too few": mutants.edited("range(m + 1)", "range(m)"),
    }
    counts = Counter()
    for edit, source in mutants.small_edits():
        failed = outcome(source, all_cases(1)[:70])
        if not isinstance(failed, Diagnosis) or failed.failure.trial.verdict != "WA":
            continue
        (first, *others), judge = failed.cause.hints or [""], judge_of(source)
        if "match" in failed.cause.grounds:
            # It must answer as a solution with that mistake alone does.
            twins = [judge_of(text) for words, text in mutants.KNOWN.items() if words in first]
            twins += [judge_of(text) for words, text in other_ways.items() if words in first]
            same = (all(judge(x)[2] == twin(x)[2] for x in fresh_inputs()) for twin in twins)
            assert (any(same), others) == (True, []), edit
            counts["mistake"] += 1
        elif "are the same" in first:
            assert len({judge(text).run.stdout for text in fresh_inputs()} - {b""}) == 1, edit
            counts["constant"] += 1
        elif first:
            assert traits_named(failed, source), edit
            counts["trait"] += 1
    assert counts["mistake"] >= 7
    assert counts["trait"] >= 13
    assert counts["constant"] >= 11
