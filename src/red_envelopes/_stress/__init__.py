"""`stress`: build a solution, run it, diagnose its failure and look for a fix. Start at steps.py.

The rest of the package uses only the names that are here.
"""

from .results import (
    CaseVerdict,
    Failed,
    Fix,
    Hint,
    Move,
    NoFix,
    NoSearch,
    Notes,
    NotJudged,
    Passed,
    Rejected,
)
from .running.runner import Limits
from .steps import Request, stress, stress_each

__all__ = [
    "CaseVerdict",
    "Failed",
    "Fix",
    "Hint",
    "Limits",
    "Move",
    "NoFix",
    "NoSearch",
    "NotJudged",
    "Notes",
    "Passed",
    "Rejected",
    "Request",
    "stress",
    "stress_each",
]
