"""What the results of a class add up to. It keeps no report, so a large class needs no memory."""

from __future__ import annotations

from .standing import Row, Standing


class Tally:
    def __init__(self) -> None:
        self.verdicts: list[str] = []  # of the students
        self.mixed = 0  # students who pass, and have another source that fails
        self._deciding: list[Row] = []
        self._others: list[Row] = []

    def add(self, standing: Standing) -> None:
        rows = [each.row for each in standing.judged]
        self.verdicts.append(verdict := standing.row.verdict)
        self.mixed += verdict == "AC" and any(row.verdict not in ("AC", "none") for row in rows)
        self._deciding += rows[:1]
        self._others += rows[1:]

    @property
    def all_sources_pass(self) -> bool:
        return all(row.verdict == "AC" for row in self._deciding + self._others)

    @property
    def example(self) -> str:
        """The path of the source that is most worth a look."""
        return min(self._deciding + self._others, key=lambda row: row.verdict == "AC").path
