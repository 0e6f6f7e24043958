"""Our changes to a source may rescue it, but they fail it only with proof."""

import csv

import mutants
import pytest
from helpers import (
    SAMPLE_ONE,
    builder_of,
    confining,
    examined,
    hints_in,
    needs,
    posix,
    source,
    stress,
)
from like_the_judge import EVENTS, INPUTS, TABLE

from red_envelopes._cli import main
from red_envelopes._stress.building import differences
from red_envelopes._stress.building.builder import Builder
from red_envelopes._stress.building.builds import CompileError
from red_envelopes._stress.building.differences import Difference
from red_envelopes._stress.building.rewriting import Rewrite
from red_envelopes._stress.running.runner import Limits

pytestmark = [posix, needs("gcc"), needs("g++")]
IN_C = TABLE["C, as it is"][2].replace("%I64d", "%lld")
SLIP = mutants.edited("s <= t", "s < t", source=IN_C)


def judged(folder, text, name="a.c"):
    return examined(builder_of(source(text, name), folder, Limits(1, 2**28)), INPUTS)


@pytest.fixture(
    params=["no such thing", "abort(); printf", 'puts("1"); printf', "for (;;); printf"]
)
def broken_row(request, monkeypatch):
    row = Difference("It is broken.", [Rewrite("(?P<it> printf )", request.param)], ())
    monkeypatch.setattr(differences, "_DIFFERENCES", [row])


@pytest.mark.slow
def test_a_row_that_breaks_a_right_source_does_not_fail_it(tmp_path, broken_row):
    examination, trial = judged(tmp_path, IN_C)
    assert (trial.verdict, examination.builder.text) == ("AC", IN_C)
    assert len([*tmp_path.iterdir()]) > 1  # the copy was tried


@pytest.mark.slow
def test_if_both_fail_the_report_and_the_fix_are_of_the_users_text(tmp_path, monkeypatch, capfd):
    row = Difference("It is broken.", [Rewrite("(?P<it> printf )", "abort(); printf")], ())
    monkeypatch.setattr(differences, "_DIFFERENCES", [row])
    (tmp_path / "a.c").write_text(SLIP)
    main(["stress", "--seed", "1", "--find-fix", str(tmp_path / "a.c")])
    said = capfd.readouterr().out
    assert hints_in(said) == ["closes an envelope a moment early"]
    assert "broken" not in said
    assert "\n+ for (; s <= t; s++)\n" in said


@pytest.mark.slow
def test_a_copy_that_is_nearer_to_the_answers_is_the_one_reported(tmp_path):
    (tmp_path / "a.c").write_text(SLIP.replace("%lld", "%I64d"))
    said = stress("--find-fix", tmp_path / "a.c").stdout
    assert hints_in(said) == ["closes an envelope a moment early"]
    assert "\n+ for (; s <= t; s++)\n" in said


@pytest.mark.slow
def test_a_long_beside_another_mistake_is_repaired_too(tmp_path):
    text = TABLE["C, with long"][2].replace("s <= t", "s < t")
    (tmp_path / "a.c").write_text(text)
    said = stress("--find-fix", tmp_path / "a.c").stdout
    assert '+ printf("%lld' in said
    assert "\n+ for (; s <= t; s++)\n" in said


def test_an_error_is_not_hidden_by_one_that_our_copy_mends(tmp_path):
    with pytest.raises(CompileError) as error:
        judged(tmp_path, "#include <conio.h>\nint main() { return typo; }")
    assert "typo" in error.value.complaints


def test_a_source_whose_copy_passes_is_built_once(tmp_path, monkeypatch):
    built, compile_it = [], Builder.compile
    monkeypatch.setattr(Builder, "compile", lambda *it: built.append(it) or compile_it(*it))
    assert judged(tmp_path, TABLE["C, as it is"][2])[1].verdict == "AC"
    assert len(built) == 1


@confining
@pytest.mark.slow
@pytest.mark.parametrize(
    "code", ['char b[5] = "/tmp";', 'string data = "a:/bc"; if (data.size() != 5) return 1;']
)
def test_a_string_that_looks_like_a_path(tmp_path, code):
    text = mutants.edited("    solve();", f"{code} solve();", source=EVENTS)
    assert judged(tmp_path, text, "a.cpp")[1].verdict == "AC"


@pytest.mark.slow
def test_a_note_reaches_the_row_and_the_report(tmp_path):
    only_wide = '_Static_assert(sizeof(long) == 8, "");\nlong unused;\n'
    (tmp_path / "a.c").write_text(only_wide + IN_C)
    stress(*SAMPLE_ONE, "--results", "marks", "a.c", cwd=tmp_path)
    with open(tmp_path / "marks" / "results.csv", encoding="utf-8-sig") as table:
        (row,) = csv.DictReader(table)
    assert row["verdict"] == "AC"
    for said in row["cause"], (tmp_path / "marks" / "a.c.txt").read_text():
        assert "long has 32 bits on the judge" in said
