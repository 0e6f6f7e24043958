"""A class: a row for each source, wherever it lies, and the folder of the results."""

from .results_folder import KeepInput, ResultsFolder
from .roster import Lack, Submission, roster_of
from .rows import Row, rows_of
from .tally import Tally

__all__ = [
    "KeepInput",
    "Lack",
    "ResultsFolder",
    "Row",
    "Submission",
    "Tally",
    "roster_of",
    "rows_of",
]
