"""Results as people and programs read them: a story, JSON, a picture, a stress report."""

from __future__ import annotations

from collections.abc import Iterable


def unbroken(moments: Iterable[int]) -> list[tuple[int, int]]:
    """Ascending moments as (first, last) of each unbroken span."""
    found: list[tuple[int, int]] = []
    for moment in moments:
        if found and found[-1][1] == moment - 1:
            found[-1] = found[-1][0], moment
        else:
            found.append((moment, moment))
    return found


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"
