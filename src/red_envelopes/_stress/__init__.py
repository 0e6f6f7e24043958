"""`stress`: build a solution, run it, diagnose its failure and look for a fix. Start at steps.py.

The rest of the package uses only the names that are here.
"""

from .request import Request
from .results import (
    Change,
    Failed,
    FailedCase,
    Fix,
    Move,
    NoFix,
    NoSearch,
    NotJudged,
    PartialFix,
    Passed,
    Rejected,
    Result,
)
from .steps import stress, stress_each

__all__ = [
    "Change",
    "Failed",
    "FailedCase",
    "Fix",
    "Move",
    "NoFix",
    "NoSearch",
    "NotJudged",
    "PartialFix",
    "Passed",
    "Rejected",
    "Request",
    "Result",
    "stress",
    "stress_each",
]
