"""An explanation in words and tables."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate

from .._problem import Problem
from .._reasons import Denial, denials, envelope_of, rivals, waits
from .._results import Explanation, Pickup, Playthrough
from . import counted, unbroken
from .terminal import BLANK, TEXT_WIDTH, Line, table, wrapped

_Entry = tuple[Sequence[object], str]
HEADINGS = "moment", "event", "coins", "busy through", "total"
_MOST_ROWS = 40
_ENDS = 5
_DISTURBANCES_IN_VIEW = 4


def story(
    problem: Problem, best: Explanation, own: Playthrough | None, whole: bool
) -> Iterator[Line]:
    """Of the best plan, or of the user's `own` beside it; abridged unless `whole`."""
    shown, budget = own or best, problem.budget
    coins, undisturbed = counted(shown.coins, "coin"), f"Undisturbed he would get {best.curve[0]}."
    if not budget:
        yield f"Alice cannot disturb Bob (m = 0), so he gets {coins}.", "bold"
    elif own is None:
        yield f"Alice holds Bob to {coins}. {undisturbed}", "bold"
        yield from _plan("She disturbs", "She leaves him alone", best, budget, whole)
    else:
        yield f"With your plan Bob gets {coins}. {undisturbed}", "bold"
        yield from _plan("You disturb", "You leave him alone", own, budget, whole)
        if own.coins == best.coins:
            yield "That is optimal.", "green"
        else:
            yield f"That is {own.coins - best.coins} more than the optimum, {best.coins}.", "yellow"
            yield from _plan(
                "The best plan disturbs", "The best is to leave him alone", best, budget, whole
            )
    yield BLANK
    yield from timeline(problem, shown, whole)
    if budget:
        yield BLANK
        yield from _worth(best.curve, whole)


def _plan(subject: str, idle: str, play: Playthrough, budget: int, whole: bool) -> Iterator[Line]:
    spans = [span_of(*span) for span in unbroken(play.disturbances)]
    if len(spans) > _MOST_ROWS and not whole:
        spans[_MOST_ROWS - _ENDS : -_ENDS] = ["..."]
    used = len(play.disturbances)
    doing = f"{subject} at moment{'s' * (used > 1)} {', '.join(spans)}" if used else idle
    for line in wrapped(f"{doing} ({used} of {budget} allowed).", TEXT_WIDTH):
        yield line, ""


def span_of(first: int, last: int) -> str:
    return str(first) if first == last else f"{first}-{last}"


def timeline(problem: Problem, play: Playthrough, whole: bool) -> list[Line]:
    denied = denials(problem, play)
    events: list[Pickup | Denial | tuple[int, int]] = [
        *play.collected,
        *denied,
        *waits(problem, play),
    ]
    events.sort()
    totals = list(accumulate(pickup[2] for pickup in play.collected))
    in_view = [
        bisect_left(events, each) + step
        for each in denied[:_DISTURBANCES_IN_VIEW]
        for step in (-1, 0, 1)
    ]
    shown = _abridged(len(events), whole, in_view)
    pickups = [event for at in shown if isinstance(event := events[at], Pickup)]
    rival_at = {time: (rival, field) for time, rival, field in rivals(problem, pickups)}

    def entries(at: int) -> Iterator[_Entry]:
        event = events[at]
        if isinstance(event, Pickup):
            taking, total = (
                f"Bob takes envelope {event.envelope}",
                totals[bisect_left(play.collected, event)],
            )
            yield (event.time, taking, event.coins, event.busy_until, total), ""
            if event.time in rival_at:
                yield ("", _why_not(problem, *rival_at[event.time])), "dim"
        elif isinstance(event, Denial):
            yield (span_of(event.first, event.last), "Alice disturbs", "", "", ""), "cyan"
            yield ("", _what_for(problem, event)), "dim"
        else:
            yield (span_of(*event), "Bob waits", "", "", ""), ""

    return table(HEADINGS, _filled(shown, entries), left=1)


def _why_not(problem: Problem, number: int, lost_on: str) -> str:
    rival = envelope_of(problem, number)
    reason = {
        "coins": f"has fewer coins: {rival.coins}",
        "busy_until": f"has as many coins but a smaller d: {rival.busy_until}",
        "order": "has the same coins and d, so either will do",
    }
    return f"(the best rival, envelope {number}, {reason[lost_on]})"


def _what_for(problem: Problem, denial: Denial) -> str:
    if not denial.envelope:
        return "(Bob is busy anyway)" if denial.outcome == "busy" else "(nothing is open anyway)"
    denied, then = envelope_of(problem, denial.envelope), "it closes"
    if denial.outcome == "delayed":
        then = "he only takes it later"
    elif denial.outcome == "outranked":
        other = envelope_of(problem, denial.instead)
        longer = (
            "keeps him busy longer" if other.busy_until > denied.busy_until else "he prefers it"
        )
        then = f"envelope {denial.instead} opens, and {longer}"
    return f"(he would take envelope {denial.envelope} for {counted(denied.coins, 'coin')}; {then})"


def _worth(curve: Sequence[int], whole: bool) -> list[Line]:
    """What each further disturbance saves. Budgets that add nothing share a row."""
    idle = [j for j in range(1, len(curve)) if curve[j] == curve[j - 1]]
    useful = [(j, j) for j in range(len(curve)) if j == 0 or curve[j] < curve[j - 1]]
    spans = sorted([*useful, *unbroken(idle)])

    def entries(at: int) -> Iterator[_Entry]:
        first, last = spans[at]
        saving = curve[first - 1] - curve[first] if first else ""
        yield (span_of(first, last), curve[first], saving), ""

    shown = _abridged(len(spans), whole)
    return table(("budget", "Bob gets", "coins saved"), _filled(shown, entries))


def _abridged(count: int, whole: bool, in_view: Iterable[int] = ()) -> Sequence[int]:
    """Which entries to show: both ends, `in_view`, and any that would be left out alone."""
    if whole or count <= _MOST_ROWS:
        return range(count)
    kept = {*range(_ENDS), *in_view, *range(count - _ENDS, count)} - {-1, count}
    return sorted(kept | {at + 1 for at in kept if at + 2 in kept})


def _filled(shown: Sequence[int], entries: Callable[[int], Iterator[_Entry]]) -> list[_Entry]:
    filled: list[_Entry] = []
    for previous, at in zip([-1, *shown], shown):
        if at > previous + 1:
            filled.append(
                ((f"... {at - previous - 1} more rows; explain --all shows them",), "dim")
            )
        filled += entries(at)
    return filled
