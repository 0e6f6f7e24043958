import hashlib
import re
import subprocess

import pytest
from helpers import COMMAND, SAMPLES, assert_refused, command

from red_envelopes import InputError, parse
from red_envelopes._cases.shapes import SHAPES, generate
from red_envelopes._cases.validate import validate
from red_envelopes._cli import COMMANDS, main
from red_envelopes._cli.arguments import SHAPE_NAMES
from red_envelopes._cli.commands import CALLS


def test_names_spelled_out_for_a_quick_start_are_complete():
    assert " ".join(SHAPES) == SHAPE_NAMES
    assert tuple(CALLS) == COMMANDS
    assert re.findall(r"(?m)^    (\w+)", command("--help").stdout) == list(COMMANDS)


def test_generate(tmp_path):
    def generated(*arguments):
        return command("generate", *arguments, check=True).stdout

    (tmp_path / "full").write_bytes(subprocess.check_output([*COMMAND, "generate"]))
    assert (
        command("validate", tmp_path / "full").stdout == "Valid: n = 100000, m = 200, k = 100000.\n"
    )
    assert generated("-n", 9).startswith("9 200 9\n")
    sizes = ["--shape", "ties", "-n", 20, "-m", 2, "-k", 8]
    assert generated(*sizes) == generated(*sizes, "--seed", 1) != generated(*sizes, "--seed", 2)


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_is_valid_at_every_size(shape):
    for n in (1, 2, 3, 7, 10**5):
        assert validate(generate(SHAPES[shape], n, 0, 30).text()) == [n, 0, 30]
    for n in (10**9 - 1, 10**9, 10**18):
        assert len(parse(generate(SHAPES[shape], n, 10**6, 30).text()).envelopes) == 30


@pytest.mark.parametrize(
    "arguments", [("-n", 0), ("-m", -1), ("-k", 10**7 + 1), ("-n", "1e5"), ("--shape", "round")]
)
def test_generate_refuses(arguments):
    assert_refused(command("generate", *arguments), f"argument {arguments[0]}")


def test_samples_are_valid():
    assert [validate(text.encode()) for text, _ in SAMPLES] == [[5, 0, 2], [10, 1, 6], [12, 2, 6]]


@pytest.mark.parametrize(
    ("text", "line", "rule"),
    [
        (b"", 1, "the file ends"),
        (b"\xef\xbb\xbf5 0 1\n1 1 1 1\n", 1, "byte-order mark"),
        (b"100001 0 1\n1 1 1 1\n", 1, "1 <= n <= 10^5"),
        (b"5 201 1\n1 1 1 1\n", 1, "0 <= m <= 200"),
        (b"5 0 0\n", 1, "1 <= k <= 10^5"),
        (b"5 0 100001\n", 1, "1 <= k <= 10^5"),
        (b"5 0 1 1 1 1 1\n", 1, "exactly 3 numbers"),
        (b"5 0 1\r\n1 1 1 1\r\n", 1, "LF alone"),
        (b"5 00 1\n1 1 1 1\n", 1, "leading zero"),
        (b"5 -0 1\n1 1 1 1\n", 1, "has a sign"),
        (b"5 0 1\n+1 1 1 1\n", 2, "has a sign"),
        (b"5 0 1\n1  1 1 1\n", 2, "single spaces"),
        (b"5 0 1\n1\t1 1 1\n", 2, "single spaces"),
        (b"5 0 1\n 1 1 1 1\n", 2, "single spaces"),
        (b"5 0 1\n1 1 1 1 \n", 2, "single spaces"),
        (b"5 0 1\n\n1 1 1 1\n", 2, "blank line"),
        (b"5 0 1\n1 1\n1 1\n", 2, "exactly 4 numbers"),
        (b"5 0 1\n1 1 1 \xff\x1b\n", 2, "'\\xff\\x1b' is not a number"),
        (b"5 0 1\n0 1 1 1\n", 2, "1 <= s"),
        (b"5 0 1\n2 1 1 1\n", 2, "s = 2 is after t = 1"),
        (b"5 0 1\n1 2 1 1\n", 2, "t = 2 is after d = 1"),
        (b"5 0 1\n1 1 6 1\n", 2, "d = 6 is after n = 5"),
        (b"5 0 1\n1 1 1 0\n", 2, "1 <= w <= 10^9"),
        (b"5 0 1\n1 1 1 1000000001\n", 2, "1 <= w <= 10^9"),
        (b"5 0 1\n1 1 1 " + b"9" * 9000 + b"\n", 2, "longer than"),
        (b"5 0 1\n1 1 1 1", 2, "end with a newline"),
        (b"5 0 2\n1 1 1 1\n", 3, "the file ends"),
        (b"5 0 1\n1 1 1 1\n\n", 3, "nothing may follow"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_validate_names_the_line_and_rule(text, line, rule):
    with pytest.raises(InputError, match=f"^line {line}: .*{re.escape(rule)}"):
        validate(text)


def test_validate_refuses_with_status_two(tmp_path):
    (tmp_path / "a").write_bytes(b"5 0 1\n1 1 1 01\n")
    assert_refused(command("validate", tmp_path / "a"), "line 2: w = '01' has a leading")


RELEASED = {
    "uniform": "58c970dbe97a",
    "points": "f74707a41ae7",
    "short": "08fd519c198e",
    "ties": "f0efa12d30fb",
    "medium": "10d33b184202",
    "expiring": "1d7c04746129",
    "far": "ddca65f66c3b",
    "mixed": "97151706111e",
}


@pytest.mark.parametrize("shape", RELEASED)
def test_generate_keeps_its_bytes(capsysbinary, shape):
    sizes = [(1, 0), (1, 3), (7, 2500), (10**5, 2001)]
    for n, k in sizes + [(n, 50) for n in (2**40, 2**40 + 1, 2**42, 10**18)]:
        main(["generate", "--shape", shape, "-n", str(n), "-k", str(k), "--seed", "7"])
    assert hashlib.sha256(capsysbinary.readouterr().out).hexdigest()[:12] == RELEASED[shape]
