"""Warnings for a program that passes here, and may not on the judge."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from typing import NamedTuple

from ..._cases.case import NamedInput
from ..._wording import printable
from ..building.builder import Inspection
from ..running.first_failure import Success
from ..running.parallel import in_order
from ..running.runner import Program
from .sanitizers import Check, check, finding_in

_MOST_OWN_FINDINGS = 3


class Luck(NamedTuple):
    warnings: list[str]
    is_undefined: bool  # the build with checks found something
    notes: list[str]  # on checks that did not finish


def luck_of(
    success: Success, program: Program, inspection: Inspection, to_check: Sequence[NamedInput]
) -> Luck:
    checks = _checks(inspection, to_check)
    findings = [
        f"a build with checks finds {each.finding} (on {name}); the judge may be less lucky"
        for name, each in checks.items()
        if each.finding
    ]
    warnings = [*findings, *inspection.wrong_formats, *inspection.warnings]
    if inspection.declared_bytes > program.limits.memory:
        warnings.append(
            f"your program declares {inspection.declared_bytes / 2**20:,.0f} MB of arrays, which "
            "is over the limit. It uses less, but the judge may count all of it"
        )
    notes = [
        f"The build with checks did not finish on {printable(name)}, so it may have missed a fault."
        for name, each in checks.items()
        if each.was_cut_off
    ]
    is_undefined = bool(findings or inspection.wrong_formats)
    return Luck([*warnings, *success.warnings, *_own_findings(success)], is_undefined, notes[:1])


def _checks(inspection: Inspection, cases: Sequence[NamedInput]) -> dict[str, Check]:
    """By the name of the case, up to the first that finds something."""
    checks: dict[str, Check] = {}
    if not inspection.checked:
        return checks
    at_once = inspection.checked.runs_at_once
    results = in_order(lambda case: check(inspection, case.fetch(), "AC"), cases, at_once)
    with closing(results):
        for case, result in zip(cases, results):
            checks[case.name] = result
            if result.finding:
                break
    return checks


def _own_findings(success: Success) -> list[str]:
    """Of a ready program that the user built with a sanitizer."""
    first_said: dict[str, str] = {}
    for label, trial in success.trials.items():
        if finding := finding_in(trial.run.stderr, None):
            first_said.setdefault(finding, f"on {label} its sanitizer says {finding}")
    return list(first_said.values())[:_MOST_OWN_FINDINGS]
