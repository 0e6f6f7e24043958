"""Results of `stress` that no program has given."""

from red_envelopes._classroom import Student
from red_envelopes._classroom.standing import Judged, standing_of
from red_envelopes._stress import CaseVerdict, CompileErrorReport, Failed, Passed, UsersFile

PASSED = Passed(117, 0.5, None, [], None)
CE = CompileErrorReport("no match", [], [])


def failed(verdict, number, **fields):
    case = CaseVerdict(number, "small random", verdict, "its reason", True, [])
    nothing = dict.fromkeys(Failed._fields, False)
    return Failed(**nothing | {"case": case, "hints": []} | fields)


def standing(*results, name="Ann"):
    """Of a student whose sources are a.py, b.py and so on."""
    sources = [UsersFile(f"class/{stem}.py", f"{stem}.py") for stem, _ in zip("abcdefgh", results)]
    return standing_of(Student(name, sources, None), [*map(Judged, sources, results)])
