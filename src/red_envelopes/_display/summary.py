"""Several solutions in one table. Each row is printed by itself, as soon as it is known."""

from __future__ import annotations

from collections.abc import Sequence

from rich.cells import cell_len

from .._stress import Failed, Hint, NotJudged, Passed, Rejected
from .._wording import excerpt, printable
from .terminal import Line

_LONGEST_CAUSE = 90


class Summary:
    def __init__(self, paths: Sequence[str]) -> None:
        self._width = max(cell_len(printable(path)) for path in ["file", *paths])

    def headings(self) -> Line:
        return self._line("file", "verdict", "time or case", "cause"), "bold"

    def row(self, path: str, result: Passed | Failed | Rejected | NotJudged) -> Line:
        if isinstance(result, Passed):
            warning = f"warning: {result.warnings[0]}" if result.warnings else ""
            style = "yellow" if warning else "green"
            return self._line(path, "AC", f"{result.slowest:.2f} s", warning), style
        if isinstance(result, NotJudged):
            return self._line(path, "none", "", result.reason), "yellow"
        if isinstance(result, Rejected):
            return self._line(path, "CE", "", _cause(result.hints) or result.message), "red"
        cause = _cause(result.hints) or result.finding or result.exception or result.case.reason
        case = f"case {result.case.number}"
        return self._line(path, result.case.verdict, case, cause), "red"

    def _line(self, path: str, verdict: str, where: str, cause: str) -> str:
        name = printable(path)
        padding = " " * (self._width - cell_len(name))
        return (
            f"{name}{padding}  {verdict:7}  {where:12}  {excerpt(cause, _LONGEST_CAUSE)}".rstrip()
        )


def _cause(hints: Sequence[Hint]) -> str:
    more = f" (and {len(hints) - 1} more)" if len(hints) > 1 else ""
    return f"it {hints[0].fault}{more}" if hints else ""
