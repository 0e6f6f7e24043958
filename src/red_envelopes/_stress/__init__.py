"""`stress`: build a solution, run it, diagnose its failure and look for a fix. Start at steps.py.

The rest of the package uses only the names that are here.
"""

from .code.source import UsersFile
from .neighbours import links, needed, one_file_hint
from .probe import confinement_fault
from .results import (
    CaseVerdict,
    CompileErrorReport,
    Example,
    Failed,
    Fix,
    Hint,
    LostEdits,
    Move,
    NoFix,
    NoSearch,
    NotJudged,
    Outcome,
    Passed,
    Result,
    Unfinished,
)
from .running.conditions import signals_held, temporary_folder
from .running.confinement import Confinement
from .running.runner import Limits
from .steps import Request, stress, stress_each

__all__ = [
    "CaseVerdict",
    "CompileErrorReport",
    "Confinement",
    "Example",
    "Failed",
    "Fix",
    "Hint",
    "Limits",
    "LostEdits",
    "Move",
    "NoFix",
    "NoSearch",
    "NotJudged",
    "Outcome",
    "Passed",
    "Request",
    "Result",
    "Unfinished",
    "UsersFile",
    "confinement_fault",
    "links",
    "needed",
    "one_file_hint",
    "signals_held",
    "stress",
    "stress_each",
    "temporary_folder",
]
