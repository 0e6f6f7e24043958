import doctest
import pickle

import pytest
from helpers import ROOT, as_text, library

import red_envelopes
from red_envelopes import Envelope, InputError, Problem, parse, solve

pytestmark = pytest.mark.usefixtures("engine")
ROWS = [(1, 3, 4, 5), (2, 5, 5, 8)]


@pytest.mark.parametrize("form", ["tuples", "envelopes", "int64", "uint8"])
def test_any_integers_will_do(form):
    np, plain = library("numpy"), {"tuples": ROWS, "envelopes": [Envelope(*row) for row in ROWS]}
    rows = plain[form] if form in plain else np.array(ROWS, dtype=form)
    for envelopes in (rows, iter(rows)):
        problem = Problem(np.int32(5), np.int64(0), envelopes)
        assert problem.envelopes[1] == Envelope(opens=2, closes=5, busy_until=5, coins=8)
        assert type(solve(problem)) is int
        assert solve(problem) == 13


def test_a_problem_is_a_value():
    rows = list(ROWS)
    problem = Problem(horizon=5, budget=0, envelopes=rows)
    rows.clear()
    assert {problem, parse(as_text(5, 0, ROWS)), pickle.loads(pickle.dumps(problem))} == {problem}
    assert problem != Problem(5, 1, ROWS)
    assert eval(repr(problem)) == problem
    with pytest.raises(AttributeError):
        problem.budget = 1


@pytest.mark.parametrize(
    "case",
    [
        (0, 0, []),
        (5, -1, []),
        (5, 10**6 + 1, []),
        (5, 0, [(1, 1, 1, 1), (3, 2, 4, 1)]),
        (5, 0, [(1, 3, 2, 1), (1, 1, 1, -1)]),
        (5, 0, [(1, 1, 6, 1)]),
        (5, 0, [(1, 1, 1, 0)]),
        (5, 0, [(1, 1, 1, 2**64 + 1)]),
        (5, 0, [(1, 1, 1, 10**18), (1, 1, 1, 1)]),
    ],
)
def test_values_are_checked_as_in_a_file(case):
    with pytest.raises(InputError) as built:
        Problem(*case)
    with pytest.raises(InputError) as parsed:
        parse(as_text(*case))
    assert str(parsed.value).split(", ", 1)[1] == str(built.value)


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ((5.0, 0, []), "header: n = 5.0 is not an integer"),
        ((5, True, []), "header: m = True is not an integer"),
        ((5, 0, [(1, 1, 1, "4")]), "envelope 1: w = '4' is not an integer"),
        ((5, 0, [(1, 1, 1)]), "envelope 1: need exactly four values"),
        ((5, 0, [7]), "envelope 1: need exactly four values"),
        ((5, 0, None), "envelopes must be a collection"),
        ((5, 0, range(10**7 + 1)), "k = 10000001 is out of range"),
        ((10**5000, 0, []), "n = a 16610-bit number is out of range"),
    ],
)
def test_what_no_file_could_hold(case, words):
    with pytest.raises(ValueError, match=words):
        Problem(*case)


def test_wrong_kinds_of_argument():
    with pytest.raises(TypeError, match="str or bytes"):
        parse(5)
    with pytest.raises(TypeError, match="expected a Problem"):
        solve("5 0 0")


def test_examples_in_the_docs():
    assert doctest.testmod(red_envelopes, extraglobs={"solve": solve, "parse": parse}) == (0, 1)
    page = str(ROOT / "docs" / "api.md")
    failed, attempted = doctest.testfile(page, module_relative=False, encoding="utf-8")
    assert failed == 0
    assert attempted > 0
