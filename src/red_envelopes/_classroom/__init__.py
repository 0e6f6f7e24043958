"""A class: a row for each source, wherever it lies, and the folder of the results."""

from .judging import Results
from .results_folder import KeepInput, ResultsFolder
from .roster import Lack, Submission, roster_of
from .rows import Row, rows_of
from .several_files import Incomplete
from .tally import Tally

__all__ = [
    "Incomplete",
    "KeepInput",
    "Lack",
    "Results",
    "ResultsFolder",
    "Row",
    "Submission",
    "Tally",
    "roster_of",
    "rows_of",
]
