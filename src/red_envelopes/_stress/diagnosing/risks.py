"""Warnings for a program that passes here, and may not on the judge."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from typing import NamedTuple

from ..._cases.case import NamedInput
from ..building.builder import Inspection
from ..running.parallel import in_order
from ..running.runner import Program
from .sanitizers import finding_on


class Risks(NamedTuple):
    warnings: list[str]
    has_undefined_behaviour: bool  # the build with checks found something


def risks_of(program: Program, inspection: Inspection, to_check: Sequence[NamedInput]) -> Risks:
    undefined = [*_first_finding(inspection, to_check), *inspection.wrong_formats]
    warnings = [*undefined, *inspection.warnings]
    if inspection.declared_bytes > program.limits.memory:
        warnings.append(
            f"your program declares {inspection.declared_bytes / 2**20:,.0f} MB of arrays, which "
            "is over the limit. It uses less, but the judge may count all of it"
        )
    return Risks(warnings, bool(undefined))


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
