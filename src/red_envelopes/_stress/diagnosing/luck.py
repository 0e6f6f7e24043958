"""Warnings for a program that passes here, and may not on the judge."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from ..._cases.case import NamedInput
from ..building.builder import Inspection
from ..running.runner import Program
from ..running.search import Passed
from .sanitizers import checked_finding, finding_in

_MOST_OWN_FINDINGS = 3


def with_warnings(
    passed: Passed, program: Program, inspection: Inspection, to_check: Sequence[NamedInput]
) -> Passed:
    warnings = [*checked_findings(inspection, to_check), *inspection.warnings]
    if inspection.declared_bytes > program.limits.memory:
        warnings.append(
            f"it declares {inspection.declared_bytes / 2**20:,.0f} MB of arrays, which is over the "
            "limit. It touches less, but the judge may count all of it"
        )
    return passed._replace(warnings=[*warnings, *passed.warnings, *_own_findings(passed)])


def checked_findings(inspection: Inspection, cases: Sequence[NamedInput]) -> list[str]:
    """The first, if there is one."""
    if not inspection.checked:
        return []
    with ThreadPoolExecutor(inspection.checked.runs_at_once) as runners:
        findings = runners.map(lambda case: checked_finding(inspection, case.fetch(), "AC"), cases)
        for case, finding in zip(cases, findings):
            if finding:
                runners.shutdown(cancel_futures=True)
                where = f"{finding} (on {case.name})"
                return [f"a build with checks finds {where}; the judge may be less lucky"]
    return []


def _own_findings(passed: Passed) -> list[str]:
    """Of a ready program that the user built with a sanitizer."""
    first_said: dict[str, str] = {}
    for label, trial in passed.trials.items():
        if finding := finding_in(trial.run.stderr, None):
            first_said.setdefault(finding, f"on {label} its sanitizer says {finding}")
    return list(first_said.values())[:_MOST_OWN_FINDINGS]
