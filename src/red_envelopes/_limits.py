"""The limits on an input, and the two errors that end a command with exit code 2."""

MAX_NUMBER = 10**18  # any single number, and all coins together
MAX_BUDGET = 10**6
MAX_ENVELOPES = 10**7
MAX_FILE_BYTES = 2**30
MAX_CELLS = 2 * 10**10
MAX_ROW_BYTES = 2 * 2**30

CONTEST_HORIZON = 10**5
CONTEST_BUDGET = 200
CONTEST_ENVELOPES = 10**5
CONTEST_COINS = 10**9
CONTEST_SECONDS = 3
CONTEST_MEGABYTES = 256


class InputError(ValueError):
    """The input breaks a rule or a limit. The message says which, and where."""

    __module__ = "red_envelopes"


class MachineError(Exception):
    """This machine could not do something. The message names the file or resource, and a remedy."""
