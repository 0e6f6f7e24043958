"""An explanation in words and tables."""

from __future__ import annotations

import textwrap
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate

from .._results import Explanation, Pickup, Playthrough
from . import counted, runs
from .terminal import BLANK, Line, table

_Entry = tuple[Sequence[object], str]
_MOST_ROWS = 40
_ENDS = 5
_DISTURBANCES_IN_VIEW = 4


def story(best: Explanation, own: Playthrough | None = None, whole: bool = False) -> Iterator[Line]:
    """Of the best plan, or of the user's `own` beside it; abridged unless `whole`."""
    shown, budget = own or best, len(best.curve) - 1
    coins, undisturbed = counted(shown.coins, "coin"), f"Undisturbed he would get {best.curve[0]}."
    if own is None:
        yield f"Alice holds Bob to {coins}. {undisturbed}", "bold"
        yield from _plan("She disturbs", best, budget, whole)
    else:
        yield f"With your plan Bob gets {coins}. {undisturbed}", "bold"
        yield from _plan("You disturb", own, budget, whole)
        if own.coins == best.coins:
            yield "That is optimal.", "green"
        else:
            yield f"That is {own.coins - best.coins} more than the optimum, {best.coins}.", "yellow"
            yield from _plan("The best plan disturbs", best, budget, whole)
    yield BLANK
    yield from timeline(shown, whole)
    if budget:
        yield BLANK
        yield from _worth(best.curve, whole)


def _plan(subject: str, play: Playthrough, budget: int, whole: bool) -> Iterator[Line]:
    spans = [_span(*run) for run in runs(play.disturbances)]
    if len(spans) > _MOST_ROWS and not whole:
        spans[_MOST_ROWS - _ENDS : -_ENDS] = ["..."]
    used = len(play.disturbances)
    moments = f"moment{'s' * (used > 1)} {', '.join(spans)}" if used else "no moment"
    sentence = f"{subject} at {moments} ({used} of {budget} allowed)."
    for line in textwrap.wrap(sentence, 79, break_on_hyphens=False):
        yield line, ""


def _span(first: int, last: int) -> str:
    return str(first) if first == last else f"{first}-{last}"


def timeline(play: Playthrough, whole: bool) -> list[Line]:
    events = sorted([*play.collected, *runs(play.disturbances)])
    if not events:
        return [("No envelope ever opens.", "")]
    totals = list(accumulate(each.coins if isinstance(each, Pickup) else 0 for each in events))

    def row(at: int) -> _Entry:
        event = events[at]
        if isinstance(event, Pickup):
            taking = f"Bob takes envelope {event.envelope}"
            return (event.time, taking, event.coins, event.busy_until, totals[at]), ""
        first, last = event[:2]
        before = bisect_left(play.collected, (first,))
        wasted = before and last <= play.collected[before - 1].busy_until
        disturbing = "Alice disturbs" + (" (Bob is busy anyway)" if wasted else "")
        return (_span(first, last), disturbing, "", "", ""), "cyan"

    disturbing = [at for at, event in enumerate(events) if not isinstance(event, Pickup)]
    in_view = {at + step for at in disturbing[:_DISTURBANCES_IN_VIEW] for step in (-1, 0, 1)}
    rows = _abridged(row, len(events), whole, in_view)
    return table(("moment", "event", "coins", "busy through", "total"), rows, left=1)


def _worth(curve: Sequence[int], whole: bool) -> list[Line]:
    """What each further disturbance saves. Budgets that add nothing share a row."""
    idle = [j for j in range(1, len(curve)) if curve[j] == curve[j - 1]]
    useful = [(j, j) for j in range(len(curve)) if j == 0 or curve[j] < curve[j - 1]]
    spans = sorted([*useful, *runs(idle)])

    def row(at: int) -> _Entry:
        first, last = spans[at]
        saving = curve[first - 1] - curve[first] if first else ""
        return (_span(first, last), curve[first], saving), ""

    rows = _abridged(row, len(spans), whole)
    return table(("budget", "Bob gets", "the last one saves"), rows)


def _abridged(
    row: Callable[[int], _Entry], count: int, whole: bool, in_view: Iterable[int] = ()
) -> list[_Entry]:
    """The rows at both ends and `in_view`, with a remark for each gap between them."""
    if whole or count <= _MOST_ROWS:
        return [row(at) for at in range(count)]
    rows: list[_Entry] = []
    following = 0
    for at in sorted({*range(_ENDS), *in_view, *range(count - _ENDS, count)} - {-1, count}):
        if at == following + 1:  # a remark would be no shorter
            rows.append(row(following))
        elif at > following:
            rows.append(((f"... {at - following} more rows; explain --all shows them",), "dim"))
        rows.append(row(at))
        following = at + 1
    return rows
