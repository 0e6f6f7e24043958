"""Results of `stress` that no program has given."""

from red_envelopes._classroom import Row, Submission
from red_envelopes._stress import CaseVerdict, CompileErrorReport, Failed, Passed, UsersFile

PASSED = Passed(122, 0.5, None, [], None)
CE = CompileErrorReport("no match", [], [])


def failed(verdict, number, **fields):
    case = CaseVerdict(number, "small random", verdict, "its reason", True, [])
    nothing = dict.fromkeys(Failed._fields, False) | Failed._field_defaults
    return Failed(**nothing | {"case": case, "hints": [], "notes": ()} | fields)


def row(result, label="Ann", **fields):
    return Row(Submission(label, "class/a.py", UsersFile("class/a.py", "a.py"), **fields), result)
