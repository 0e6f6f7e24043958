import json
import os
import re
import subprocess
import sys

import pytest
from helpers import (
    COMMAND,
    ROOT,
    SAMPLE,
    SAMPLES,
    assert_refused,
    command,
    library,
    on_terminal,
    posix,
    started,
)

from red_envelopes import explain, parse
from red_envelopes._cases.shapes import SHAPES, generate

FILE = ROOT / "examples" / "sample3.in"
LONG = generate(SHAPES["points"], n=2500, m=60, k=2500).text().decode()


def story(*arguments, text=SAMPLE):
    lines = command("explain", *arguments, stdin=text, check=True).stdout.splitlines()
    return [" ".join(line.split()) for line in lines]


def test_json(engine):
    assert command("explain", "--json", FILE).stdout == (
        '{"coins": 11, "disturbances": [11, 12], "collected": ['
        '{"time": 1, "envelope": 1, "coins": 4, "busy_until": 5}, '
        '{"time": 6, "envelope": 5, "coins": 7, "busy_until": 10}], "curve": [20, 14, 11], '
        '"denials": [{"first": 11, "last": 12, "envelope": 6, "outcome": "closes", '
        '"instead": null}], "rivals": [{"time": 6, "envelope": 4, "lost_on": "coins"}], '
        '"waits": []}\n'
    )


@pytest.mark.parametrize("text", [LONG, "3 1 0"], ids=["long", "empty"])
def test_json_holds_the_whole_result(text):
    printed = json.loads(command("explain", "--json", stdin=text).stdout)
    assert printed["collected"] == [each._asdict() for each in explain(parse(text)).collected]


def test_story():
    assert story() == [
        "Alice holds Bob to 11 coins. Undisturbed he would get 20.",
        "She disturbs at moments 11-12 (2 of 2 allowed).",
        "",
        "moment event coins busy through total",
        "1 Bob takes envelope 1 4 5 4",
        "6 Bob takes envelope 5 7 10 11",
        "(the best rival, envelope 4, has fewer coins: 5)",
        "11-12 Alice disturbs",
        "(he would take envelope 6 for 9 coins; it closes)",
        "",
        "budget Bob gets coins saved",
        "0 20",
        "1 14 6",
        "2 11 3",
    ]


def test_each_kind_of_reason_in_words():
    text = "9 1 5  2 3 3 5  3 3 6 6  3 3 5 6  8 8 8 1  8 8 8 1"
    assert story(text=text)[4:13] == [
        "1 Bob waits",
        "2 Bob takes envelope 1 5 3 5",
        "4-7 Bob waits",
        "8 Alice disturbs",
        "(he would take envelope 4 for 1 coin; it closes)",
        "9 Bob waits",
        "",
        "budget Bob gets coins saved",
        "0 6",
    ]
    own = " ".join(story("--disturb", 2, text=text))
    assert "for 5 coins; envelope 2 opens, and keeps him busy longer)" in own
    assert "envelope 3, has as many coins but a smaller d: 5)" in own
    assert "envelope 5, has the same coins and d" in own


def test_no_budget_in_plain_words():
    assert story(text=SAMPLES[0][0])[:2] == [
        "Alice cannot disturb Bob (m = 0), so he gets 13 coins.",
        "",
    ]


def test_long_stories_are_abridged_unless_all_is_asked_for():
    short, whole = story(text=LONG), story("--all", text=LONG)
    assert len(short) < 60
    assert sum("Bob takes" in line for line in whole) == 2500 - 60
    omitted = sum(int(count) for count in re.findall(r"(\d+) more rows", "\n".join(short)))
    rows = [sum(bool(re.match(r"[\d-]+ ", line)) for line in each) for each in (short, whole)]
    assert rows[0] + omitted == rows[1]


def test_large_numbers_stay_whole():
    top = 10**18
    assert f"{top} Bob takes envelope 1 {top} {top} {top}" in story(
        text=f"{top} 0 1" + f" {top}" * 4
    )


def test_own_plan():
    assert "That is 9 more than the optimum, 11." in story("--disturb", "")
    assert "3 Alice disturbs (Bob is busy anyway)" in " ".join(story("--disturb", "3,7"))
    assert "That is optimal." in story("--disturb", "11-12")
    assert "That is optimal." in story("--disturb", "12, 11")
    assert "That is optimal." in story("--disturb", "12", "--disturb", "11")
    printed = json.loads(command("explain", FILE, "--json", "--disturb", "1").stdout)
    assert [pickup["envelope"] for pickup in printed.pop("collected")] == [4, 6]
    assert printed.pop("denials")[0]["instead"] == 4
    assert [rival["envelope"] for rival in printed.pop("rivals")] == [1, 5]
    assert printed == {
        "waits": [],
        "coins": 14,
        "disturbances": [1],
        "curve": [20, 14, 11],
        "optimum": 11,
        "gap": 3,
    }


@pytest.mark.parametrize(
    ("plan", "words"),
    [
        ("13", "outside 1..12"),
        ("-1", "outside"),
        ("2,2", "repeated"),
        ("1,2,3", "m = 2"),
        ("1.5", "'1.5'"),
        ("12-11", "'12-11' is not a moment or a rising range"),
        (f"1-{10**30}", "more moments than the budget"),
    ],
)
def test_bad_plans(plan, words):
    assert_refused(command("explain", FILE, "--disturb", plan), words)


@posix
def test_colour_only_on_a_willing_terminal():
    assert "\x1b[" in on_terminal("explain", FILE)
    assert "\x1b" not in on_terminal("explain", FILE, NO_COLOR="1")
    assert "\x1b" not in command("explain", FILE, env={**os.environ, "FORCE_COLOR": "1"}).stdout


def test_a_reader_that_stops_early(tmp_path):
    (tmp_path / "long").write_text(LONG)
    with started([*COMMAND, "explain", "--all", tmp_path / "long"]) as process:
        process.stdout.close()
        assert process.wait(timeout=60) == 141
        assert process.stderr.read() == b""


@pytest.mark.parametrize(
    ("kind", "mark"), [("png", b"\x89PNG"), ("SVG", b"<svg"), ("pdf", b"%PDF")]
)
@pytest.mark.slow
def test_plot_kinds(tmp_path, kind, mark):
    library("matplotlib")
    result = command("explain", FILE, "--json", "--plot", tmp_path / f"why.{kind}")
    assert json.loads(result.stdout)["coins"] == 11
    assert mark in (tmp_path / f"why.{kind}").read_bytes()[:400]


@pytest.mark.slow
def test_plot_replaces_a_file_only_when_forced(tmp_path):
    (path := tmp_path / "why.png").write_text("mine")
    assert_refused(command("explain", FILE, "--plot", path), "--force")
    assert_refused(command("explain", "--plot", path, "--force", stdin="5 0"), "cut off")
    assert path.read_text() == "mine"
    command("explain", FILE, "--plot", path, "--force", check=True)
    assert path.read_bytes()[:4] == b"\x89PNG"
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.slow
def test_plot_refusals(tmp_path):
    library("matplotlib")
    assert_refused(command("explain", FILE, "--plot", tmp_path / "a.gif"), ".png, .svg or .pdf")
    assert_refused(command("explain", FILE, "--plot", tmp_path / "no/a.png"), "does not exist")
    script = (
        "import sys; sys.modules['matplotlib'] = None; from red_envelopes._cli import run; run()"
    )
    arguments = [sys.executable, "-c", script, "explain", FILE, "--plot", tmp_path / "a.png"]
    assert_refused(subprocess.run(arguments, capture_output=True, text=True), "pip install")


@posix
def test_a_terminal_with_no_size_has_80_columns():
    assert "Alice holds Bob to 11 coins." in on_terminal("explain", FILE, COLUMNS="0")
    assert "holds Bob" in command("explain", FILE, env={**os.environ, "COLUMNS": "0"}).stdout
