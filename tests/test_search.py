"""The loop of the search for a fix, and its scores, on scripted runs."""

import signal
from types import SimpleNamespace

import pytest

from red_envelopes._display.report import plain_report
from red_envelopes._stress import Change, Fix, NoFix, PartialFix
from red_envelopes._stress.code.source import Source
from red_envelopes._stress.code.syntax import PYTHON
from red_envelopes._stress.diagnosing.causes.cause import Cause
from red_envelopes._stress.diagnosing.diagnosis import Diagnosis
from red_envelopes._stress.examination import Fails
from red_envelopes._stress.fixing import countdown
from red_envelopes._stress.fixing.check import DoesNotCompile, Passes, truly_helps
from red_envelopes._stress.fixing.edit import UNCHANGED, replacing
from red_envelopes._stress.fixing.order import Rank, Tier
from red_envelopes._stress.fixing.score import RIGHT, Baseline, Score
from red_envelopes._stress.fixing.search import Search
from red_envelopes._stress.running import conditions
from red_envelopes._stress.running.parallel import in_order
from red_envelopes._stress.running.runner import Limits, Run
from red_envelopes._stress.running.search import Failure
from red_envelopes._stress.running.trial import Trial

WRONG = Trial(b"1 0 1 1 1 1 1", 1, Run(b"0", "", 0), "WA")
FAILURE = Failure(1, None, WRONG, True, [])
DIAGNOSIS = Diagnosis(FAILURE, WRONG, Cause([], topics=["bounds"]), None)
BASE = Score(mistakes=1, failures=30)


def edit(letters):
    """Each letter is an edit at a place of its own."""
    return sum((replacing(ord(each), ord(each), each) for each in letters), UNCHANGED)


def name(edit):
    return "".join(each.text for each in edit)


class Script:
    """Stands for the order, the scorer, the checker and the clock. A second passes at each edit."""

    source = Source("a.py", PYTHON, "")

    def __init__(self, tiers, scores, checks, seconds=99):
        self._tiers, self._scores, self._checks, self._seconds = tiers, scores, checks, seconds
        self.singles = {edit(each): set() for names in tiers.values() for each in names.split()}
        self.tried, self.checked = [], []
        self.search = Search(self, self, self, self)
        self.search.run(DIAGNOSIS)
        self.result = self.search.result()

    def tiers(self, _):
        return [Tier(rank, "", [*map(edit, names.split())]) for rank, names in self._tiers.items()]

    def add_base(self, base, _):
        return self._scores.get(name(base), BASE)

    def scores(self, base, tier, bound):
        for each in tier.edits:
            self._seconds -= 1
            self.tried.append(whole := name(base + each))
            score = self._scores.get(whole)
            yield each, score if score and (score == RIGHT or score < bound) else None

    def trimmed(self, base, each):
        return base + each

    def check(self, whole, _):
        self.checked.append(name(whole))
        outcome = self._checks.get(name(whole), "fails")
        if outcome in ("sound", "lucky"):
            return Passes(Fix([name(whole)], 1, 0, None, []), is_sound=outcome == "sound")
        return Fails(FAILURE, None) if outcome == "fails" else DoesNotCompile("")

    def diagnosis(self, _):
        return DIAGNOSIS

    @property
    def has_run_out(self):
        return self._seconds <= 0

    def shorten_to(self, seconds):
        self._seconds = min(self._seconds, seconds)

    show = show_case = add_failed_check = lambda *_: None


def test_an_edit_is_equal_however_it_was_put_together():
    assert len({edit("abc"), edit("cab"), edit("c") + edit("ba"), edit("ab") + edit("bc")}) == 1


def test_tiers_go_by_rank_and_the_first_fix_ends_the_search():
    run = Script({Rank.RARE: "c d", Rank.LIKELY: "a b"}, {"c": RIGHT}, {"c": "sound"})
    assert (run.tried, run.checked, run.result.changes) == (["a", "b", "c"], ["c"], ["c"])


@pytest.mark.parametrize("outcome", ["fails", "does not compile"])
def test_only_the_check_decides(outcome):
    run = Script({Rank.LIKELY: "a"}, {"a": RIGHT}, {"a": outcome})
    assert (run.result, run.checked) == (NoFix(1, 1, 0, is_out_of_time=False), ["a"])


def test_an_edit_that_helps_waits_for_the_usual_single_edits():
    scores = {"a": Score(mistakes=1, failures=2), "ab": RIGHT, "c": RIGHT}
    run = Script({Rank.LIKELY: "a b", Rank.USUAL: "c"}, scores, {"ab": "sound", "c": "sound"})
    assert run.result.changes == ["c"]


@pytest.mark.parametrize(("failures", "tried"), [(15, "a b ab"), (16, "a b c ab")])
def test_the_more_an_edit_helps_the_sooner_it_is_kept(failures, tried):
    scores = {"a": Score(mistakes=1, failures=failures), "ab": RIGHT}
    assert (
        Script({Rank.LIKELY: "a b", Rank.RARE: "c"}, scores, {"ab": "sound"}).tried == tried.split()
    )


@pytest.mark.parametrize(("repair", "tried"), [("ac", "a b c ab ac"), ("c", "a b c")])
def test_an_edit_that_leaves_the_other_named_mistakes_is_kept_after_its_tier(repair, tried):
    """One edit may end two named mistakes, as `row[d + 1]` for `row[d]` does."""
    scores = {
        "": Score(mistakes=2, failures=30),
        "a": Score(mistakes=1, failures=31),
        repair: RIGHT,
    }
    run = Script({Rank.LIKELY: "a b c", Rank.USUAL: "d"}, scores, {repair: "sound"})
    assert (run.tried, run.checked) == (tried.split(), [repair])


def test_the_rest_of_a_tier_and_its_best_edit_outlast_a_false_trail():
    scores = {"": Score(mistakes=2, failures=30), "a": RIGHT, "b": Score(mistakes=1, failures=9)}
    run = Script({Rank.LIKELY: "a b c"}, scores, {})
    assert {"c", "ac", "bc"} <= set(run.tried)


def test_two_orders_of_the_same_edits_are_checked_once():
    scores = {"a": Score(mistakes=1, failures=5), "b": Score(mistakes=1, failures=4), "ab": RIGHT}
    run = Script({Rank.LIKELY: "a", Rank.USUAL: "b"}, scores, {})
    assert (run.tried.count("ab"), run.checked.count("ab")) == (2, 1)


def test_a_lucky_fix_gives_way_to_a_sound_one_or_stands_in_the_end():
    tiers, scores = {Rank.LIKELY: "a b c"}, dict.fromkeys("abc", RIGHT)
    assert Script(tiers, scores, {"a": "lucky", "c": "sound"}).result.changes == ["c"]
    assert Script(tiers, scores, {"a": "lucky", "c": "lucky"}).result.changes == ["a"]


def test_when_time_ends_in_a_tier_its_best_edit_is_known():
    scores = {"a": Score(mistakes=1, failures=20), "b": Score(mistakes=1, failures=12)}
    run = Script({Rank.LIKELY: "a b c d"}, scores, {}, seconds=3)
    assert (run.result, run.search.best_steps()) == (NoFix(4, 3, 0, True), [edit("b")])


def test_the_progress_line_counts_down_and_never_starts_again(monkeypatch):
    shown, now = [], iter([100, 110, 145, 300])
    monkeypatch.setattr(countdown, "time", SimpleNamespace(monotonic=lambda: next(now)))
    clock = countdown.Countdown(90, lambda *line: shown.append(line))
    clock.show("trying")
    clock.show_case("a", 0, 117)
    clock.show("trying")
    assert [(text[:11], done, total) for text, done, total in shown] == [
        ("(80 s left)", 10, 90),
        ("(45 s left)", 45, 90),
        ("(0 s left) ", 90, 90),
    ]


@pytest.mark.parametrize(("number", "is_run"), [(signal.SIGINT, True), (signal.SIGTERM, False)])
def test_only_ctrl_c_leaves_time_to_show_the_best_change(monkeypatch, number, is_run):
    def interrupted():
        conditions.held_signals.append(number)
        raise KeyboardInterrupt

    monkeypatch.setattr(conditions, "held_signals", [])
    ran = []
    with pytest.raises(KeyboardInterrupt), conditions.ctrl_c_put_off(interrupted):
        ran.append(conditions.held_signals == [])
    assert ran == [True] * is_run


def test_a_change_that_helps_by_chance_is_not_shown():
    counts = (27, 1), (5, 0), (4, 0), (9, 4)
    assert [truly_helps(*each) for each in counts] == [True, True, False, False]


def test_a_partial_fix_claims_no_more_than_it_is():
    part = PartialFix([Change("a.c:1", "if", "while")], False, 60, 41, 58, b"5 0 2\n")
    said = " ".join(text for text, _ in plain_report(part))
    assert "it is right on 58 of 60 small inputs (now 41), but it still fails on" in said


def test_a_line_is_shown_as_text():
    change = Change("a\x1b.c:1", "x < 1; //\x1b[2J", "x <= 1; //\x1b[2J")
    assert all(text.isprintable() for text, _ in plain_report(Fix([change], 1, 0, None, [])))


def test_the_parallel_map_keeps_the_order_and_takes_few_items_ahead():
    items = iter(range(100))
    results = in_order(lambda item: -item, items, at_once=3)
    assert [next(results) for _ in range(5)] == [0, -1, -2, -3, -4]
    results.close()
    assert next(items) <= 5 + 2


def draft(verdicts, runs=None):
    """On the input with n = i + 1, it gets the i-th verdict: A, W or R."""

    def run(text, limits):
        verdict = {"A": "AC", "W": "WA", "R": "RE"}[verdicts[int(text.split()[0]) - 1]]
        if runs is not None:
            runs.append(limits)
        return Trial(text, 1, Run(b"1" if verdict == "AC" else b"0", "", 0, 0.01), verdict)

    return run


def baseline(verdicts):
    texts = [b"%d 0 1\n1 1 1 1\n" % n for n in range(1, len(verdicts) + 1)]
    return Baseline((draft(verdicts)(text, None) for text in texts), (), Limits(3, 2**28))


@pytest.mark.parametrize(
    ("verdicts", "score"),
    [
        ("AAAAAA", RIGHT),
        ("AAWAWA", Score(mistakes=1, failures=2)),
        ("AWAAAA", Score(mistakes=1, failures=3)),  # it breaks an input that the base gets right
        ("AWWAAA", None),
        ("AAAAAR", None),
        ("WAWWWA", None),
    ],
)
def test_a_score_must_be_below_that_of_the_base(verdicts, score):
    base = baseline("WAWWWA")
    assert base.score_below(draft(verdicts), base.score) == score


@pytest.mark.parametrize(
    ("base", "verdicts", "tries", "is_promising", "runs"),
    [
        ("WWW", "WAA", 1, False, 1),
        ("WWW", "WAA", 3, True, 2),
        ("WWW", "RAA", 3, False, 1),
        ("RRR", "WWW", 1, True, 1),
    ],
)
def test_most_edits_cost_one_short_run(base, verdicts, tries, is_promising, runs):
    limits = []
    assert baseline(base).is_promising(draft(verdicts, limits), tries) == is_promising
    assert [each.seconds < 1 for each in limits] == [True] * runs
