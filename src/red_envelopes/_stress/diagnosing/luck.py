"""Warnings for a program that passes here, and may not on the judge."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from ..._cases.case import NamedInput
from ..building.builder import Inspection
from ..running.runner import Program
from ..running.search import Passed
from .sanitizers import checked_finding, finding_in

_MOST_OWN_FINDINGS = 3


def with_warnings(
    passed: Passed, program: Program, inspection: Inspection, to_check: Sequence[NamedInput]
) -> Passed:
    warnings = [*islice(_checked_findings(inspection, to_check), 1), *inspection.warnings]
    if inspection.declared_bytes > program.limits.memory:
        warnings.append(
            f"it declares {inspection.declared_bytes / 2**20:,.0f} MB of arrays, which is over the "
            "limit. It touches less, but the judge may count all of it"
        )
    return passed._replace(warnings=[*warnings, *passed.warnings, *_own_findings(passed)])


def _checked_findings(inspection: Inspection, cases: Sequence[NamedInput]) -> Iterator[str]:
    for case in cases if inspection.checked else ():
        if finding := checked_finding(inspection, case.fetch(), "AC"):
            where = f"{finding} (on {case.name})"
            yield f"a build with checks finds {where}; the judge may be less lucky"


def _own_findings(passed: Passed) -> list[str]:
    """Of a ready program that the user built with a sanitizer."""
    first_said: dict[str, str] = {}
    for label, trial in passed.trials.items():
        if finding := finding_in(trial.run.stderr, None):
            first_said.setdefault(finding, f"on {label} its sanitizer says {finding}")
    return list(first_said.values())[:_MOST_OWN_FINDINGS]
