"""A play that breaks the rules, as a table."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from .._stress import Move
from .story import HEADINGS, span_of
from .terminal import Line, table


def faulty_timeline(play: Sequence[Move]) -> list[Line]:
    """In the form of the right play, with a remark under each move that breaks a rule."""
    entries: list[tuple[Sequence[object], str]] = []
    total = 0
    # Moves that differ only in their moment share a row, unless Bob takes an envelope in them.
    for _, alike in groupby(play, lambda move: move if move.envelope else move.faults):
        first, *rest = alike
        moments = span_of(first.moment, first.moment + len(rest))
        total += first.coins
        cells: Sequence[object] = "Bob waits", "", "", ""
        if first.envelope:
            cells = f"Bob takes envelope {first.envelope}", first.coins, first.through, total
        entries.append(((moments, *cells), "red" if first.faults else ""))
        entries += [(("", f"^ moment {moments}: {fault}"), "bold red") for fault in first.faults]
    return table(HEADINGS, entries, left=1)
