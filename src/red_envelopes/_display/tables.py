"""The two tables of the plain solution, as docs/algorithm.md shows them, for any small input."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .._limits import InputError
from .._problem import Problem
from .._reasons import best_offers, envelope_of
from .._results import Playthrough
from .terminal import BLANK, Line, line_width, table, wrapped

_MOST_CELLS = 1000
_MOST_CELLS_WITH_ALL = 10**6
_PIPED_WIDTH = 100  # characters, after which the moments go on in a new block
_Row = tuple[str, Sequence[str]]  # its label, and a cell for each moment


def check_size(problem: Problem, whole: bool) -> None:
    cells = (problem.horizon + 1) * (problem.budget + 1)
    most = _MOST_CELLS_WITH_ALL if whole else _MOST_CELLS
    if cells > most:
        advice = "" if whole else f"; with --all it is {_MOST_CELLS_WITH_ALL:,}"
        raise InputError(
            f"--table: this table has (n + 1) * (m + 1) = {cells:,} cells, which is too many to "
            f"read. The limit is {most:,}{advice}"
        )


def tables(problem: Problem, play: Playthrough) -> Iterator[Line]:
    coins, landing = _choices(problem)
    least = _least(coins, landing, problem.budget)
    marked = _cells_of(play, problem.budget, landing)
    moments = range(1, problem.horizon + 2)

    yield from _choice_table(coins, landing)
    yield BLANK
    yield from _sentence(
        "least[x][j] is the fewest coins from moment x on, if Alice has a budget of j left."
    )
    yield from _blocks(
        [
            (f"budget {j}", [f"[{row[x]}]" if (x, j) in marked else f"{row[x]} " for x in moments])
            for j, row in enumerate(least)
        ]
    )
    yield BLANK
    yield f"The answer is least[1][{problem.budget}] = {least[-1][1]}.", "bold"
    yield from _sentence(f"The cells in brackets are the play, in which Bob gets {play.coins}.")


def choice_table(problem: Problem) -> Iterator[Line]:
    return _choice_table(*_choices(problem))


def _choice_table(coins: list[int], landing: list[int]) -> Iterator[Line]:
    yield from _sentence(
        "If Bob is free at a moment, he gets these coins and is free again at the landing."
    )
    choices = {"coins": coins, "landing": landing}
    yield from _blocks([(name, [f"{x} " for x in row[1:]]) for name, row in choices.items()])


def _sentence(sentence: str) -> list[Line]:
    return [(line, "") for line in wrapped(sentence, max(line_width(_PIPED_WIDTH), 20))]


def _choices(problem: Problem) -> tuple[list[int], list[int]]:
    """By moment, from 0."""
    coins, landing = [0] * (problem.horizon + 1), list(range(1, problem.horizon + 2))
    for now, number in enumerate(best_offers(problem, range(1, len(coins)))[::2], 1):
        if number:
            choice = envelope_of(problem, number)
            coins[now], landing[now] = choice.coins, choice.busy_until + 1
    return coins, landing


def _least(coins: list[int], landing: list[int], budget: int) -> list[list[int]]:
    """By budget, and then by moment."""
    rows: list[list[int]] = []
    for _ in range(budget + 1):
        row = [0] * (len(coins) + 1)
        for now in range(len(coins) - 1, 0, -1):
            taking = coins[now] + row[landing[now]]
            row[now] = min(taking, rows[-1][now + 1]) if rows else taking
        rows.append(row)
    return rows


def _cells_of(play: Playthrough, budget: int, landing: list[int]) -> set[tuple[int, int]]:
    """Each moment at which Bob is free, with the budget that is left then."""
    cells, now, disturbed = set(), 1, set(play.disturbances)
    while now < len(landing):
        cells.add((now, budget))
        later = now + 1 if now in disturbed else landing[now]
        budget -= len(disturbed.intersection(range(now, later)))
        now = later
    return cells | {(now, budget)}


def _blocks(rows: Sequence[_Row]) -> Iterator[Line]:
    moments = [f"{now} " for now in range(1, len(rows[0][1]) + 1)]
    widest = max(len(cell) for cells in (moments, *(cells for _, cells in rows)) for cell in cells)
    step = max((line_width(_PIPED_WIDTH) - len(rows[-1][0]) - 2) // (widest + 2), 1)
    for start in range(0, len(moments), step):
        block = [((label, *cells[start : start + step]), "") for label, cells in rows]
        yield BLANK
        yield from table(("moment", *moments[start : start + step]), block, left=0)
