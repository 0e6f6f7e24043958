import hashlib
import re
import sys

import mutants
import pytest
from helpers import SAMPLES, assert_refused, command
from oracles import plain_table

from red_envelopes import InputError, parse
from red_envelopes._cases import suite
from red_envelopes._cases.case import Case, NamedInput
from red_envelopes._cases.dice import Dice
from red_envelopes._cases.fixed_cases import FIXED
from red_envelopes._cases.random_cases import small_case
from red_envelopes._cases.validate import validate
from red_envelopes._stress.running.runner import Limits, Program
from red_envelopes._stress.running.trial import try_input

pytestmark = pytest.mark.xdist_group("suite")  # so that it is written once


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("suite") / "new" / "tests"
    command("suite", path, check=True)
    return path


@pytest.fixture(scope="module")
def cases(folder):
    """{name: (case, answer)}, as the files have them."""
    found = {}
    for path in sorted(folder.glob("*.in")):
        case = Case.of(parse(path.read_bytes()))
        found[path.stem[3:]] = case, int(path.with_suffix(".out").read_text())
    return found


def is_caught(source, cases):
    solve = mutants.compiled(source)
    try:
        return any(solve(*case) != answer for case, answer in cases)
    except (IndexError, KeyError, NameError, RecursionError, TypeError, ValueError):
        return True


@pytest.mark.slow
def test_form(folder):
    names = sorted(path.name for path in folder.iterdir())
    assert len(names) <= 2 * 70
    for number, (question, answer) in enumerate(zip(names[::2], names[1::2], strict=True), 1):
        assert re.fullmatch(rf"{number:02}(-[a-z]+)+\.in", question)
        assert answer == question.removesuffix("in") + "out"
        assert re.fullmatch(rb"\d+\n", (folder / answer).read_bytes())
        validate((folder / question).read_bytes())


@pytest.mark.slow
def test_answers_equal_the_plain_table(cases):
    for name, (case, answer) in cases.items():
        assert plain_table(*case)[-1] == answer, name


@pytest.mark.slow
def test_samples_come_first(cases):
    assert [(case.text().decode(), answer) for case, answer in cases.values()][:3] == SAMPLES


@pytest.mark.slow
def test_every_limit_is_reached(cases):
    def extremes(values):
        return min(values), max(values)

    everything = [case for case, _ in cases.values()]
    assert extremes([case.horizon for case in everything]) == (1, 10**5)
    assert extremes([case.budget for case in everything]) == (0, 200)
    assert extremes([len(case.envelopes) for case in everything]) == (1, 10**5)
    for field, most in enumerate([10**5] * 3 + [10**9]):
        assert extremes([row[field] for case in everything for row in case.envelopes]) == (1, most)
    assert extremes([answer for _, answer in cases.values()]) == (0, 10**14)


@pytest.mark.parametrize(
    ("count", "expected"),
    [(53, "bb06c80b0826f79a"), (56, "9d90d021d914ff16"), (61, "75a2fd94d7c07cc8")],
)
def test_the_bytes_never_vary(folder, count, expected):
    """Released files stay as they are. New ones follow them, with a digest of their own."""
    digest = hashlib.sha256()
    for path in sorted(folder.iterdir())[: 2 * count]:
        digest.update(path.name.encode() + path.read_bytes())
    assert digest.hexdigest()[:16] == expected


WRONG = {
    **mutants.KNOWN,
    **mutants.OTHER_LOGIC,
    **mutants.OTHER_LIMITS,
    "one row short": mutants.ONE_ROW_SHORT,
    "recursive": mutants.RECURSIVE,
}


@pytest.mark.parametrize("name", WRONG)
@pytest.mark.slow
def test_catches_mistakes(cases, name):
    cheapest_first = sorted(cases.values(), key=lambda each: each[0].horizon * (each[0].budget + 1))
    assert is_caught(WRONG[name], cheapest_first)


@pytest.mark.slow
def test_catches_every_small_edit_that_changes_an_answer(cases):
    quick = [
        (case, answer)
        for case, answer in cases.values()
        if case.horizon + len(case.envelopes) < 999
    ]
    dice = Dice(1)
    others = [small_case(dice, 1 + at % 12) for at in range(2000)]
    others = [(case, plain_table(*case)[-1]) for case in others]
    assert not is_caught(mutants.PLAIN, quick + others)

    edits = list(mutants.small_edits())
    survivors = [(edit, source) for edit, source in edits if not is_caught(source, quick)]
    assert len(edits) - len(survivors) > 80
    assert [edit for edit, source in survivors if is_caught(source, others)] == []


@pytest.mark.parametrize(
    ("source", "name", "limits", "verdict"),
    [
        (mutants.SLOW_SEARCH, "all-long-rising", Limits(3, 2**40), "TLE"),
        (mutants.BOXED_TABLE, "full-points", Limits(300, 256 * 2**20), "MLE"),
    ],
    ids=["an O(n k) search", "a full table of boxed integers"],
)
@pytest.mark.slow
def test_catches_waste(cases, source, name, limits, verdict):
    assert (
        try_input(Program([sys.executable, "-c", source], limits), cases[name][0].text()).verdict
        == verdict
    )


def test_refuses_a_folder_in_use(tmp_path):
    (tmp_path / ".mine").write_text("mine")
    assert_refused(command("suite", tmp_path), "not empty")
    assert_refused(command("suite", tmp_path / ".mine"), "not a folder")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_stopped_run_leaves_no_half_suite(tmp_path, monkeypatch):
    def stop():
        raise InputError("no space left")

    monkeypatch.setattr(
        suite, "FIXED", {"first": FIXED["smallest"], "stop": NamedInput("stop", stop)}
    )
    with pytest.raises(InputError):
        suite.write_suite(str(tmp_path))
    assert list(tmp_path.iterdir()) == []
