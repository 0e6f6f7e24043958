"""What a row says, equal files, and the causes of a class."""

from results import CE, PASSED, failed, row

from red_envelopes._classroom import Row, Submission, Tally, judging, rows_of
from red_envelopes._stress import Example, Hint, Limits, Request, UsersFile

TIE = Hint("takes the smaller d", "")


def test_a_row_for_too_much_time_names_no_case():
    assert row(failed("TLE", 91, hints=[Hint("is too slow", "")])).cause == "it is too slow"


def test_a_row_has_all_its_causes():
    assert row(failed("WA", 1, hints=[TIE, Hint("is late", "")])).cause == (
        "it takes the smaller d; it is late"
    )


def test_equal_files_are_judged_once_and_each_keeps_its_name(monkeypatch):
    judged = []

    def stress_each(files, *_):
        for file in files.values():
            judged.append(file.path)
            yield CE._replace(complaints=[f"{file.name}:7: error"])

    monkeypatch.setattr(judging, "stress_each", stress_each)
    roster = [
        Submission(name, name, UsersFile(name, f"{name}.py"), digest=digest * 64)
        for name, digest in zip("abcd", "1211")
    ]
    found = [*rows_of(roster, Request(Limits(1, 1), 1), None)]
    assert judged == ["a", "b"]
    assert [each.result.complaints for each in found] == [[f"{it}.py:7: error"] for it in "abcd"]
    assert [each.equals for each in found] == [["c", "d"], [], ["a"], ["a"]]


def test_causes_are_counted_by_their_kind():
    short, long = Example(b"1", 1, "0"), Example(b"22", 2, "0")
    tally = Tally()
    for label, result in {
        "Al": failed("WA", 8, hints=[TIE], examples=[long]),
        "Bo": failed(
            "WA", 8, hints=[Hint("has 9", "", kind="has few"), TIE], examples=[None, short]
        ),
        "Cy": failed(
            "WA", 8, hints=[Hint("has 7", "", kind="has few"), TIE], examples=[None, None]
        ),
        "Di": CE,
        "Ed": PASSED,
    }.items():
        tally.add(row(result, label))
    assert [(words, it.labels, it.example) for words, it in tally.causes] == [
        ("it takes the smaller d", ["Al", "Bo", "Cy"], short),
        ("it has few", ["Bo", "Cy"], None),
        ("it does not compile", ["Di"], None),
    ]


def test_the_example_is_a_source_that_fails(tmp_path):
    tally = Tally()
    for name, result in ("a.py", PASSED), ("in.zip/b.py", CE), ("c.py", CE):
        (tmp_path / name.partition("/")[0]).touch()
        tally.add(Row(Submission(name, str(tmp_path / name), None), result))
    assert (tally.example, tally.all_sources_pass) == (str(tmp_path / "c.py"), False)
