"""The story's reasons, against the rules played literally."""

from array import array

from helpers import small_cases
from hypothesis import given
from hypothesis import strategies as st
from oracles import play

from red_envelopes import Problem, replay
from red_envelopes._cases.shapes import SHAPES, generate
from red_envelopes._reasons import denials, rivals, waits


@given(case=small_cases(longest=14), data=st.data())
def test_reasons_follow_from_the_rules(engine, case, data):
    n, m, envelopes = case
    plan = set(data.draw(st.lists(st.integers(1, n), max_size=m)))
    problem, taken = Problem(*case), dict(play(n, envelopes, plan))
    played = replay(problem, plan)
    busy = {x for time, it in taken.items() for x in range(time, envelopes[it - 1][2] + 1)}

    def would_take(now):
        return dict(play(n, envelopes, plan - {now})).get(now, 0)

    found = denials(problem, played)
    assert [x for each in found for x in range(each.first, each.last + 1)] == sorted(plan)
    for first, last, envelope, outcome, instead in found:
        assert {would_take(now) for now in range(first, last + 1)} == {envelope}
        if not envelope:
            assert {now in busy for now in range(first, last + 1)} == {outcome == "busy"}
        elif envelopes[envelope - 1][1] == last:
            assert outcome == "closes"
            assert instead == 0
        elif would_take(last + 1) == envelope:
            assert outcome == "delayed"
            assert instead == 0
            assert last + 1 not in plan
        else:
            assert outcome == "outranked"
            assert instead == would_take(last + 1)
            assert envelopes[instead - 1][0] == last + 1

    expected = []
    for time, winner in taken.items():
        # The best rival is what he takes if he is first free then, and the winner never opens.
        without = [(0, 0, 0, 0) if at == winner else e for at, e in enumerate(envelopes, 1)]
        if rival := dict(play(n, without, range(time))).get(time):
            (_, _, d, w), (_, _, best_d, best_w) = envelopes[rival - 1], envelopes[winner - 1]
            field = "coins" if w < best_w else "busy_until" if d < best_d else "order"
            expected.append((time, rival, field))
    assert list(rivals(problem, played.collected)) == expected

    idle = [x for first, last in waits(problem, played) for x in range(first, last + 1)]
    assert idle == sorted(set(range(1, n + 1)) - busy - plan)


def test_offers_at_every_count_of_moments(engine):
    case = generate(SHAPES["mixed"], 70, 0, 60)
    ranked = sorted(enumerate(case.envelopes, 1), key=lambda each: (-each[1][3], -each[1][2]))
    expected = []
    for now in range(1, 71):
        expected += [*(at for at, (s, t, _, _) in ranked if s <= now <= t), 0, 0][:2]
        offers = engine.best_offers(case.problem()._numbers, array("q", range(1, now + 1)))
        assert list(offers) == expected
