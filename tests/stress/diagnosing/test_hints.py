"""A hint is a claim: each is checked against what is really wrong with the solution."""

from collections import Counter
from contextlib import suppress
from functools import cache
from itertools import accumulate
from math import inf

import mutants
import pytest
from helpers import SOLUTIONS, small_cases
from hypothesis import given, settings
from hypothesis import strategies as st
from in_process import all_cases, diagnosed, faults, judge_of, outcome
from oracles import brute_force, loose_totals, play, rules_broken_by

from red_envelopes._cases.case import Case, NamedInput
from red_envelopes._cases.dice import Dice
from red_envelopes._cases.random_cases import small_case
from red_envelopes._stress.diagnosing.bobs_rules.plays import Plays
from red_envelopes._stress.diagnosing.bobs_rules.rules import LARGER_D, MOST_COINS, RULES
from red_envelopes._stress.diagnosing.diagnosis import Diagnosis
from red_envelopes._stress.diagnosing.infinity import is_infinity, is_wrapped_infinity
from red_envelopes._stress.running.first_failure import Success
from red_envelopes._stress.running.runner import Run
from red_envelopes._stress.running.trial import Trial


@cache
def fresh_inputs():
    """Inputs that the hints never saw."""
    dice = Dice(99)
    return [small_case(dice, dice.between(2, 9)).text() for _ in range(200)]


def rules_named(failed):
    return {rule.name for rule in failed.cause.rules}


@pytest.mark.parametrize("words", mutants.KNOWN)
def test_known_mistakes_are_shrunk_and_named(words):
    failed = outcome(mutants.KNOWN[words])
    assert failed.smallest.verdict == "WA"
    assert len(failed.smallest.case.envelopes) <= 3
    (fault,) = faults(failed)
    assert words in fault


SLIPS = {
    "one envelope open": ("in opening[now]:", "in opening[now][:1]:"),
    "closes an envelope a moment early": ("[2] < now", "[2] <= now"),
    "free a moment late": ("[landing[now]]", "[min(landing[now] + bool(coins[now]), n + 1)]"),
    "smaller d": ("(-w, -d, t)", "(-w, d, t)", "1 - heap[0][1]", "1 + heap[0][1]"),
    "32 bits": ("return previous[1]", "return (previous[1] + 2**31) % 2**32 - 2**31"),
    "is too small": ("10**18", "10**9"),
}


@pytest.mark.parametrize(
    "names",
    [
        ("smaller d", "one envelope open"),
        ("must be spent", "smaller d", "one envelope open"),
        ("as a set does", "32 bits"),
        ("smaller d", "free a moment late", "is too small"),
        ("end the play", "closes an envelope a moment early"),
    ],
    ids=", ".join,
)
def test_several_mistakes_at_once(names):
    edits = [edit for name in names[1:] for edit in SLIPS[name]]
    said = faults(outcome(mutants.edited(*edits, source=mutants.KNOWN[names[0]])))
    assert {name for name in names for fault in said if name in fault} == {*names}
    assert len(said) == len(names)


def test_each_of_several_mistakes_has_an_input_that_only_it_spoils():
    late, tie = mutants.KNOWN["closes an envelope a moment early"], mutants.KNOWN["smaller d"]
    witnesses = outcome(mutants.edited(*SLIPS["smaller d"], source=late)).screening_inputs
    verdicts = [[judge_of(text)(each).verdict for text in (late, tie)] for each in witnesses]
    assert verdicts == [["AC", "WA"], ["WA", "AC"]]


def test_sets_that_cannot_be_told_apart_are_not_named():
    # Windows that open a moment late would give the very same answers.
    source = mutants.edited(
        *SLIPS["closes an envelope a moment early"], source=mutants.KNOWN["duration"]
    )
    assert outcome(source).cause.mistakes == 0


SKIPPING = mutants.KNOWN["lets Bob skip"]
FORWARD = (SOLUTIONS / "forward.py").read_text()


@pytest.mark.parametrize("others", [(), ("(w, d) for", "(w, -d) for", "now))", "-now)); d = -d")])
def test_a_shift_of_all_of_time_is_one_slip(others):
    assert isinstance(outcome(FORWARD, all_cases(1)[:70]), Success)
    source = mutants.edited("min(least[n + 1])", "min(least[n])", *others, source=FORWARD)
    *first, last = faults(outcome(source))
    assert last == "stops its table a moment early, at n"
    assert first == ["takes the smaller d when coins are equal"] * bool(others)


LOST = {"most coins", "must take"}
# The rules that each must be told, and those that it may be told besides, as read from its code.
BREAKS = {
    "open until d": ({"closes"}, set()),
    "busy until t": ({"busy"}, set()),
    "open at s only": ({"must take"}, LOST),
    "one expiry a moment": ({"closes"}, set()),
    "d before w": ({"most coins"}, set()),
    "tie goes to larger t": ({"larger d"}, set()),
    "tie goes to the first": ({"larger d"}, set()),
    "tie goes to the latest": ({"larger d"}, set()),
    "one envelope for each w": ({"must take"}, LOST),
    "one envelope for each t": ({"most coins"}, LOST),
    "one envelope for each d": ({"must take"}, {*LOST, "larger d"}),
    "input taken as sorted": ({"most coins"}, LOST),
    "coins as 32-bit floats": ({"most coins"}, set()),
}


@pytest.mark.parametrize("name", BREAKS)
@pytest.mark.slow
def test_other_mistakes_are_told_their_rule_and_shown_their_play(name):
    failed, (needed, allowed) = outcome(mutants.OTHER_LOGIC[name]), BREAKS[name]
    assert needed <= rules_named(failed) <= needed | allowed
    assert len(failed.smallest.case.envelopes) <= 5
    assert sum(move.coins for move in failed.play) == failed.smallest.answer
    assert any(move.faults for move in failed.play)


def forward(*edits):
    return mutants.edited(*edits, source=FORWARD)


# Each form of table, with its terms left open. `now` is the moment, and d is now if none is open.
CHOICE = "w, d = max([(w, d) for s, t, d, w in envelopes if s <= now <= t], default=(0, now))"
FORMS = {
    "forward": """
def solve(n, m, envelopes):
    least = [[10**18] * (m + 3) for _ in range(n + 3)]
    least[1][0] = 0
    for now in range(1, n + 1):
        {choice}
        for j in range(m + 1):
            least[d + 1][j + {take}] = min(least[d + 1][j + {take}], least[now][j] + w)
            if j < m:
                least[{to}][j + {price}] = min(least[{to}][j + {price}], least[now][j] + {coins})
    return min(least[n + 1][: m + 1])""",
    "backward": """
def solve(n, m, envelopes):
    least = [[0] * (m + 1) for _ in range(n + 3)]
    for now in range(n, 0, -1):
        {choice}
        for j in range(m + 1):
            least[now][j] = w + least[d + 1][max(j - {take}, 0)]
            if j and j >= {price}:
                least[now][j] = min(least[now][j], least[{to}][j - {price}] + {coins})
    return least[1][m]""",
    "recursion": """
from functools import cache
def solve(n, m, envelopes):
    @cache
    def best(now, j):
        if now > n:
            return 0
        {choice}
        taking = w + best(d + 1, j - {take})
        may_disturb = w and j > 0 and j >= {price}
        return min(taking, best({to}, j - {price}) + {coins}) if may_disturb else taking
    return best(1, m)""",
}
RIGHT_TERMS = {"choice": CHOICE, "to": "now + 1", "price": 1, "take": 0, "coins": 0}
WRONG_TERMS = [
    ("ignores Alice", {"to": "now"}),
    ("last two moments", {"to": "now + 2"}),
    ("where Bob would have landed", {"to": "d + 1"}),
    ("cost no budget", {"price": 0}),
    ("cost two", {"price": 2}),
    ("a take cost", {"take": 1}),
    ("a take cost", {"take": "bool(w)"}),
    ("an empty moment cost", {"take": "(not w)"}),
    ("the coins though Alice disturbs", {"coins": "w"}),
]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("words", "terms"), WRONG_TERMS)
def test_each_wrong_term_is_named_in_each_form_of_table(form, words, terms):
    assert isinstance(outcome(FORMS[form].format(**RIGHT_TERMS), all_cases(1)[:20]), Success)
    failed = outcome(FORMS[form].format(**RIGHT_TERMS | terms))
    (fault,) = faults(failed)
    assert words in fault
    assert failed.play is None


def test_a_disturbance_that_is_free_even_with_no_budget():
    text = FORMS["forward"].replace("j < m:", "True:").format(**RIGHT_TERMS | {"price": 0})
    assert outcome(text).cause.needs_comparing


TABLE_FAULTS = {
    "a disturbance goes to d": (
        forward("[now + 1][spent + 1] = min(least[now + 1]", "[d][spent + 1] = min(least[d]"),
        "too low or too high",
    ),
    "budgets over 1 start at 0": (
        forward("[[10**18] * (m + 1)", "[[10**18 * (j < 2) for j in range(m + 1)]"),
        "too low",
    ),
    "forced": (mutants.OTHER_LOGIC["disturbs whenever she can"], "too high"),
    "zero means unset": (mutants.OTHER_LOGIC["zero means unset"], "too high"),
    "stops early": (mutants.OTHER_LOGIC["stops when the budget stops helping"], "too high"),
}


@pytest.mark.parametrize("name", TABLE_FAULTS)
@pytest.mark.slow
def test_a_fault_of_the_table_is_told_what_was_seen_and_shown_no_play(name):
    text, sides = TABLE_FAULTS[name]
    failed = outcome(text)
    assert faults(failed) == [f"is right with m = 0, but with m > 0 its answers can be {sides}"]
    assert failed.play is None


def test_disturbances_too_many_are_not_blamed_on_bob_alone():
    cause = outcome(mutants.edited("range(m + 1)", "range(m + 3)")).cause
    assert cause.needs_comparing
    assert "not of a line" in cause.grounds


def test_a_hint_about_m_0_stands_under_an_input_with_m_0():
    failed = outcome(forward("min(least[d + 1][spent], coins + w)", "coins + w"))
    assert faults(failed)[0].endswith("inputs with m = 0")
    assert failed.smallest.budget == 0


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.slow
def test_the_play_that_is_shown_is_the_programs_own(seed):
    """It opens an envelope only after those that come before it in the input."""
    text = mutants.OTHER_LOGIC["input taken as sorted"]
    failed = diagnosed(judge_of(text), all_cases(seed), seed=seed)
    n, _, envelopes = failed.smallest.case
    seen_from = [*accumulate((s for s, _, _, _ in envelopes), max)]
    own = play(n, [(s, *row[1:]) for s, row in zip(seen_from, envelopes)], ())
    assert [(move.moment, move.envelope) for move in failed.play if move.envelope] == own


def test_no_play_is_shown_if_two_have_its_total():
    twins = Case(1, 0, [(1, 1, 1, 1), (1, 1, 1, 1), (1, 1, 1, 2)])
    assert Plays(twins, [MOST_COINS]).only_play(1) is None


def test_no_play_marks_a_rule_that_the_hint_does_not_name():
    tie = Case(2, 0, [(1, 1, 2, 5), (1, 1, 1, 5), (2, 2, 2, 1)])
    assert Plays(tie, [LARGER_D]).only_play(6)
    assert Plays(tie, [MOST_COINS]).only_play(6) is None


@pytest.mark.parametrize("bits", [31, 63])
def test_an_infinity_that_wraps_round(bits):
    wrapping = f"(coins + w + 2**{bits}) % 2**{bits + 1} - 2**{bits})"
    failed = outcome(forward("10**18", f"2**{bits} - 1", "coins + w)", wrapping))
    assert faults(failed) == ["has a sum that overflows to a negative number"]
    assert failed.smallest.answer < 0


@pytest.mark.parametrize("printed", [-1, -5, -(10**18), -0x3F3F3F3F])
def test_other_negative_numbers_are_no_overflow(printed):
    trial = Trial(b"2 1 1\n1 1 1 5\n", 0, Run(b"%d" % printed, "", 0), "WA")
    assert not is_wrapped_infinity(trial)


@pytest.mark.slow
def test_an_early_start_is_told_from_a_wait():
    early = mutants.before("envelopes = [(1, t, d, w) for s, t, d, w in envelopes]")
    assert rules_named(outcome(early)) == {"opens"}
    skips = mutants.edited("now + 1])", "now + 1]) if now % 5 else taking", source=SKIPPING)
    named = [rules_named(diagnosed(judge_of(skips), all_cases(1), seed=seed)) for seed in range(4)]
    assert set().union(*named) == {"must take"}


def test_a_forward_table_that_mostly_prints_its_infinity_is_told_its_rule():
    failed = outcome(forward("if s <= now <= t", "if s <= now <= t + 2"))
    assert rules_named(failed) == {"closes"}


@pytest.mark.parametrize(
    ("printed", "is_told"),
    [
        *((value, True) for value in (0x3F3F3F3F3F3F3F3F, 10**18 + 3, 2**63 - 1, 2**31 - 1, "inf")),
        *((value, False) for value in (7, -1, 2**32 - 1, 140737488346120)),
    ],
)
def test_an_infinity_is_told_from_other_numbers(printed, is_told):
    trial = Trial(b"2 1 1\n1 1 1 5\n", 0, Run(str(printed).encode(), "", 0), "WA")
    assert is_infinity(trial) == is_told


def test_an_own_input_with_no_envelopes_is_no_question():
    def judge(text):
        is_empty = text.count(b"\n") == 1
        return Trial(text, 0, Run(b"7", "", 0), "WA") if is_empty else right(text)

    right = judge_of(mutants.PLAIN)
    failed = diagnosed(judge, [NamedInput("empty", Case(5, 0, []).text)])
    assert rules_named(failed) == set()
    assert failed.play is None


def test_a_failure_that_needs_large_sums():
    (hint,) = outcome(mutants.OTHER_LOGIC["answer modulo a prime"]).cause.hints
    assert "its arithmetic on large numbers" in hint.advice


@settings(max_examples=60)
@given(small_cases(longest=6), st.sets(st.sampled_from(RULES), max_size=2))
def test_the_totals_with_loosened_rules(case, loosened):
    n, _, envelopes = case
    assert Plays(Case(*case), ()).totals.keys() == {brute_force(*case)[0][-1]}
    names = {rule.name for rule in loosened}
    reached = Plays(Case(n, 0, envelopes[:4]), loosened).totals.keys() - {inf}
    assert reached == loose_totals(n, envelopes[:4], names)


def test_a_failure_that_needs_size():
    (hint,) = outcome(mutants.OTHER_LIMITS["m in a signed byte"]).cause.hints
    assert hint.fault.endswith("m = 128, k = 1")


def test_an_infinity_that_only_large_inputs_reach():
    large = Case(120, 0, [(x, x, x, 10**9) for x in range(1, 121)])
    (hint,) = outcome(
        mutants.edited("10**18", "10**11"), [NamedInput("large", large.text)]
    ).cause.hints
    assert "infinity, 100000000000, that is too small" in hint.fault


def rules_really_broken(source):
    """By the program's own tables of Bob's choices, on fresh inputs."""
    judge, broken, chooses_right = judge_of(source), set(), True
    exec(source, module := {"__name__": "mutant"})
    exec(mutants.PLAIN, plain := {"__name__": "plain"})
    for trial in map(judge, fresh_inputs()):
        n, _, envelopes = trial.case
        with suppress(IndexError):
            tables = module["choose"](n, envelopes)
            chooses_right &= tables == plain["choose"](n, envelopes)
            broken |= rules_broken_by(n, envelopes, *tables)
    # A wrong table of right choices can only leave some of them out.
    return {"must take"} if chooses_right else broken


def _is_alike(one, other):
    """A table may have added coins to its infinity."""
    return one.run == other.run or min(one.answer or 0, other.answer or 0) >= 10**18


@pytest.mark.slow
def test_no_hint_on_a_one_token_edit_is_false():
    other_ways = {
        "empty moment": mutants.KNOWN["end the play"],
        "one disturbance too few": mutants.edited("range(m + 1)", "range(m)"),
        "cost no budget": FORMS["backward"].format(**RIGHT_TERMS | {"price": 0}),
        "ignores Alice": FORMS["backward"].format(**RIGHT_TERMS | {"to": "now"}),
        "a take cost": FORMS["forward"].format(**RIGHT_TERMS | {"take": 1}),
    }
    counts = Counter()
    for edit, source in mutants.small_edits():
        failed = outcome(source, all_cases(1)[:70])
        if not isinstance(failed, Diagnosis) or failed.failure.trial.verdict != "WA":
            continue
        hints = faults(failed)
        assert len(hints) == len(failed.cause.hints) or failed.smallest.answer >= 10**18, edit
        (first, *others), judge = hints or [""], judge_of(source)
        if failed.cause.mistakes:
            # It must answer as a solution with that mistake alone does.
            twins = [judge_of(text) for words, text in mutants.KNOWN.items() if words in first]
            twins += [judge_of(text) for words, text in other_ways.items() if words in first]
            same = (all(_is_alike(judge(x), twin(x)) for x in fresh_inputs()) for twin in twins)
            assert any(same), edit
            assert others == [], edit
            counts["mistake"] += 1
        elif "the same answer" in first:
            assert len({judge(text).run.stdout for text in fresh_inputs()} - {b""}) == 1, edit
            counts["constant"] += 1
        elif failed.cause.rules:
            assert set() < rules_named(failed) <= rules_really_broken(source), edit
            counts["rule"] += 1
        elif first:
            is_alice_blamed = "is right with m = 0" in first
            texts = (judge(text).case._replace(budget=0).text() for text in fresh_inputs())
            assert all(judge(text).verdict == "AC" for text in texts) == is_alice_blamed, edit
    assert counts.keys() == {"mistake", "rule", "constant"}
