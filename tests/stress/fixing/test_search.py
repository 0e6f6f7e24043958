"""The search for a fix, on scripted runs. Each letter is an edit at a place of its own."""

from collections import defaultdict
from types import SimpleNamespace

import pytest

from red_envelopes._limits import MachineError
from red_envelopes._stress import Fix, NoFix
from red_envelopes._stress.fixing.edit import UNCHANGED, replacing
from red_envelopes._stress.fixing.losses import Losses
from red_envelopes._stress.fixing.order import Tier
from red_envelopes._stress.fixing.penalty import RIGHT, Penalty, new_tester, penalty_of
from red_envelopes._stress.fixing.search import Search
from red_envelopes._stress.running.runner import Limits, Run
from red_envelopes._stress.running.trial import Trial

INPUTS = [b"%d 0 1\n1 1 1 1\n" % n for n in range(1, 9)]
LARGE = b"99999 0 1\n1 1 1 1\n"
RUNS = {
    "A": (Run(b"1", "", 0, 0.01), "AC"),
    "W": (Run(b"0", "", 0, 0.01), "WA"),
    "P": (Run(b"debug 1", "", 0, 0.01), "WA"),
    "R": (Run(b"", "", 1, 0.01), "RE"),
}
ALL_RIGHT = "AAAAAAAA"


def edit(letters):
    return sum((replacing(ord(each), ord(each), each) for each in letters), UNCHANGED)


def name(edit):
    return "".join(each.text for each in edit)


class Script:
    """Stands for the order, the drafts and the verifier.

    `runs` has a letter of RUNS for each input; an edit that it lacks crashes, and one with no runs
    cannot start. `checks` says how a right edit's verification ends; by default it passes.
    """

    settings, limits = ((),), Limits(3, 2**28)

    def __init__(self, tiers, runs, checks=None, edits_in_time=999, witnesses=()):
        self._tiers, self._runs = tiers, defaultdict(lambda: "RRRRRRRR", runs)
        self._checks, self._left = checks or {}, edits_in_time
        self.checked, self.limits_of = [], defaultdict(list)
        self.losses, self._witnesses = Losses(), witnesses
        search = Search(self, self, self.losses, lambda: self._left <= 0)
        first = self.diagnosis(UNCHANGED)
        self.result = search.run(new_tester(self, UNCHANGED, first.screening_inputs, INPUTS), first)

    def tiers(self, _):
        """Of two, the first is the usual tier and the second the rare one."""
        tiers = self._tiers if len(self._tiers) == 4 else ["", "", *self._tiers, ""][:4]
        return {name: [*map(edit, tier.split())] for name, tier in zip(Tier, tiers)}

    def alone(self, whole, _):
        def draft(limits, text):
            self.limits_of[name(whole)].append(limits)
            if not self._runs[name(whole)]:
                raise MachineError("blocked")
            if text == LARGE:
                return Trial(
                    text, 1, *RUNS["W" if self._checks.get(name(whole)) == "fails" else "A"]
                )
            return Trial(text, 1, *RUNS[self._runs[name(whole)][INPUTS.index(text)]])

        return draft

    def batches(self, edits):
        return [edits]

    def together(self, base, flags, edits):
        return {each: self.alone(base + each, flags) for each in edits}

    def verify(self, whole):
        self.checked.append(name(whole))
        outcome = self._checks.get(name(whole), "passes")
        if outcome == "fails":
            return Trial(LARGE, 1, *RUNS["W"])
        fix = Fix(name(whole), 1, 0, None, [], has_undefined_behaviour=outcome == "lucky")
        return None if outcome == "does not compile" else fix

    def diagnosis(self, whole):
        failing = (text for text, run in zip(INPUTS, self._runs[name(whole)]) if run != "A")
        witnesses = self._witnesses if whole == UNCHANGED else ()
        screening = witnesses or [next(failing, LARGE)]
        cause = SimpleNamespace(mistakes=len(witnesses))
        return SimpleNamespace(cause=cause, screening_inputs=screening)

    def progress(self, *_):
        self._left -= 1


def test_an_edit_is_equal_however_it_was_put_together():
    assert len({edit("abc"), edit("cab"), edit("c") + edit("ba"), edit("ab") + edit("bc")}) == 1


@pytest.mark.parametrize(
    ("runs", "penalty"), [("AA", RIGHT), ("WAW", Penalty(0, 2)), ("RPWA", Penalty(2, 4))]
)
def test_a_penalty_counts_runs_without_an_answer_and_then_wrong_ones(runs, penalty):
    assert penalty_of(Trial(b"", 1, *RUNS[each]) for each in runs) == penalty


def test_the_first_fix_ends_the_search():
    run = Script(["a b", "c d"], {"": "WWWWAAAA", "c": ALL_RIGHT, "d": ALL_RIGHT})
    assert run.checked == ["c"]
    assert run.result.changes == "c"


@pytest.mark.parametrize("outcome", ["fails", "does not compile"])
def test_only_the_verification_decides(outcome):
    run = Script(["a"], {"": "WWWWAAAA", "a": ALL_RIGHT}, {"a": outcome})
    assert run.result == NoFix(1, is_out_of_time=False)


def test_an_edit_that_only_helps_is_kept():
    runs = {"": "WWWWWWAA", "b": "AWWWWWAA", "bc": "AAWWWAAA", "abc": ALL_RIGHT}
    assert Script(["a b c"], runs).result.changes == "abc"


def test_the_edit_that_helps_most_is_the_one_kept():
    runs = {"": "WWWWAAAA", "a": "AWWWAAAA", "b": "AAAWAAAA", "ac": ALL_RIGHT, "bd": ALL_RIGHT}
    assert Script(["a b c d"], runs).result.changes == "bd"


def test_an_answer_counts_for_more_than_a_right_one():
    runs = {"": "PPPPAAAA", "a": "AAAPAAAA", "b": "WWWWWWAA", "bc": ALL_RIGHT}
    assert Script(["a b c"], runs).result.changes == "bc"


def test_a_fix_has_at_most_three_steps():
    runs = {"abcd"[:kept]: "A" * (4 + kept) + "W" * (4 - kept) for kept in range(5)}
    assert isinstance(Script(["a b c d"], runs).result, NoFix)


def test_a_rare_fix_comes_before_a_second_step_from_an_edit_that_helps_a_little():
    run = Script(["a b", "z"], {"": "WWWWWWWW", "a": "AWWWWWWW", "z": ALL_RIGHT})
    assert run.result.changes == "z"
    assert "ab" not in run.limits_of


def test_a_rare_fix_comes_before_a_second_step_from_an_edit_that_only_avoids_a_crash():
    run = Script(["a b", "z"], {"": "RRRRRRRR", "a": "WWWWWWAA", "z": ALL_RIGHT})
    assert run.result.changes == "z"
    assert "ab" not in run.limits_of


def test_an_edit_that_helps_much_is_kept_without_the_later_tiers():
    run = Script(["a b", "z"], {"": "WWWWWWWW", "a": "AAAAAAAW", "ab": ALL_RIGHT})
    assert "z" not in run.limits_of


def test_of_two_known_mistakes_one_is_repaired_though_the_smallest_input_needs_both():
    runs = {"": "WWWWWWWA", "a": "WAWWWWWA", "ab": ALL_RIGHT}
    run = Script(["a b", "", "y", "z"], runs, witnesses=INPUTS[1:3])
    assert run.result.changes == "ab"
    assert "y" not in run.limits_of


def test_one_slip_that_looks_like_two_mistakes_is_repaired_and_no_tier_runs_twice():
    runs = {"": "WWWWWWWA", "a": "WAWWWWWA", "c": ALL_RIGHT}
    run = Script(["a b", "d c", "", ""], runs, witnesses=INPUTS[1:3])
    assert run.result.changes == "c"
    assert len(run.limits_of["d"]) == 2  # the two inputs that screen it


def test_no_later_step_tries_a_rare_edit_before_the_first_has():
    run = Script(["a b", "y z"], {"": "WWWWWWWW", "a": "AAAAAAAW", "z": ALL_RIGHT})
    assert run.result.changes == "z"
    assert "ab" in run.limits_of
    assert "ay" not in run.limits_of


def test_a_rare_edit_can_be_the_second_of_two():
    runs = {"": "WWWWWWWW", "a": "AWWWWWWW", "az": ALL_RIGHT}
    assert Script(["a b", "z"], runs).result.changes == "az"


def test_an_edit_that_only_avoids_a_crash_is_not_the_repair_of_a_known_mistake():
    runs = {"": "WRWRAAAA", "a": "WWWWWAAA", "b": "WAWAAAAA", "ac": ALL_RIGHT, "bc": ALL_RIGHT}
    assert Script(["a", "b c", "", ""], runs, witnesses=INPUTS[1:3]).result.changes == "bc"


def test_the_search_goes_back_to_the_tiers_that_it_skipped():
    runs = {"": "WWWWWWWW", "a": "AAAAAAAW", "z": ALL_RIGHT}
    assert Script(["a b", "z"], runs).result.changes == "z"


def test_a_draft_that_cannot_start_costs_one_edit():
    run = Script(["a b"], {"": "WWWWAAAA", "a": "", "b": ALL_RIGHT})
    assert run.result.changes == "b"
    assert run.losses.reasons == {edit("a"): "blocked"}


def test_the_search_goes_on_from_an_edit_that_fails_only_a_large_case():
    runs = {"": "WWWWAAAA", "a": ALL_RIGHT, "ab": ALL_RIGHT}
    assert Script(["a b"], runs, {"a": "fails"}).result.changes == "ab"


def test_a_part_that_the_fix_does_not_need_is_dropped():
    runs = {"": "WWWWAAAA", "abc": ALL_RIGHT, "ab": ALL_RIGHT, "b": ALL_RIGHT}
    assert Script(["abc"], runs).result.changes == "b"


def test_a_part_that_only_a_large_case_needs_comes_back():
    runs = {"": "WWWWAAAA", "ab": ALL_RIGHT, "a": ALL_RIGHT}
    assert Script(["ab"], runs, {"a": "fails"}).result.changes == "ab"


@pytest.mark.parametrize(("second", "shown"), [("passes", "b"), ("lucky", "a")])
def test_a_lucky_fix_gives_way_only_to_a_sound_one(second, shown):
    runs = {"": "WWWWAAAA", "a": ALL_RIGHT, "b": ALL_RIGHT}
    assert Script(["a b"], runs, {"a": "lucky", "b": second}).result.changes == shown


def test_the_search_ends_with_its_time():
    run = Script(["a b c", "d"], {"": "WWWWAAAA", "c": ALL_RIGHT}, edits_in_time=2)
    assert run.result == NoFix(2, is_out_of_time=True)


def test_an_edit_that_does_not_help_costs_one_short_run():
    (limits,) = Script(["a"], {"": "AWWWAAAA", "a": "AWAAAAAA"}).limits_of["a"]
    assert limits.seconds < Script.limits.seconds
