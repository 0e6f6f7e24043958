"""A class: who its students are, which source stands for each, and the folder of its results."""

from .own_files import own_names
from .results_folder import KeepInput, ResultsFolder
from .roster import Roster, roster_of
from .standing import Row, Standing, standings_of
from .students import Student
from .tally import Tally

__all__ = [
    "KeepInput",
    "ResultsFolder",
    "Roster",
    "Row",
    "Standing",
    "Student",
    "Tally",
    "own_names",
    "roster_of",
    "standings_of",
]
