"""What a cause is about. The search for a fix looks there first."""

from typing import Literal

Topic = Literal[
    "bounds",  # something is off by one
    "fields",  # one of s, t, d and w stands for another
    "goal",  # the minimum or the maximum
    "hang",  # on a tiny input
    "infinity",
    "loading",  # Python cannot start the program
    "loops",
    "missing code",
    "method",  # it is right, but cannot reach the contest's sizes
    "output",
    "ranking",  # which envelope Bob takes
    "reading",
    "sets",
    "sizes",  # of arrays
    "terms",  # one too many in a sum
    "width",  # of a number
]
