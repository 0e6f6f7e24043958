"""Warnings for a program that passes in spite of undefined behaviour."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing

from ..._cases.case import NamedInput
from ..building.inspection import Inspection
from ..running.parallel import in_order
from .sanitizers import finding_on


def risks_of(inspection: Inspection, to_check: Sequence[NamedInput]) -> list[str]:
    return [*_first_finding(inspection, to_check), *inspection.wrong_formats]


def _first_finding(inspection: Inspection, cases: Sequence[NamedInput]) -> list[str]:
    if not inspection.checked:
        return []
    at_once = inspection.checked.runs_at_once
    findings = in_order(lambda case: finding_on(inspection, case.fetch(), "AC"), cases, at_once)
    with closing(findings):
        for case, finding in zip(cases, findings):
            if finding:
                found = f"a build with checks finds {finding} (on {case.name})"
                return [f"{found}; the judge may be less lucky"]
    return []
