import codecs
import re

import pytest
from helpers import SAMPLE
from hypothesis import example, given
from hypothesis import strategies as st

from red_envelopes import InputError, Problem, parse

pytestmark = pytest.mark.usefixtures("engine")

ROWS = [(1, 5, 5, 4), (4, 6, 6, 2), (3, 8, 8, 3), (2, 9, 9, 5), (6, 10, 10, 7), (8, 12, 12, 9)]
CSV = SAMPLE.replace(" ", ",")
FORMS = {
    "one line": SAMPLE.replace("\n", "  "),
    "one number a line": SAMPLE.replace(" ", "\n"),
    "no final newline": SAMPLE.strip(),
    "CRLF": SAMPLE.replace("\n", "\r\n"),
    "CR": "Input\r" + SAMPLE.replace("\n", "\r"),
    "blank lines": "\n \n" + SAMPLE.replace("\n", "\n\n"),
    "tabs": SAMPLE.replace(" ", "\t"),
    "leading zeros": re.sub(r"\d+", r"000\g<0>", SAMPLE),
    "thousands of leading zeros": "0" * 100_000 + SAMPLE,
    "DOS end mark": SAMPLE + "\x1a",
    "commas": CSV,
    "commas and spaces": SAMPLE.replace(" ", ", "),
    "semicolons": SAMPLE.replace(" ", ";"),
    "padded cells": "Sample 3,,,\n,,,\n" + CSV.replace("\n", ",\n", 1) + ",,,\n",
    "rows in one cell, then an empty one": SAMPLE.replace("\n", ",\n"),
    "code fence": f"```text\n{SAMPLE}```\n",
    "quoted cells": re.sub(r"\d+", r'"\g<0>"', CSV),
    "quoted rows": re.sub(r".+", r'"\g<0>"', SAMPLE),
    "separator line": "sep=;\n" + SAMPLE.replace(" ", ";"),
    **{
        f"title {title}": f"{title}\n{SAMPLE}"
        for title in ["Input", "Sample 2", "input\nCopy", "#3", "Test 1, easy", "Round 536 Div 2"]
    },
    **{
        f"space U+{code:04X}": SAMPLE.replace(" ", chr(code))
        for code in [0xA0, 0x2002, 0x2009, 0x200B, 0x202F, 0x3000]
    },
    **{
        f"no-break space in {page}": SAMPLE.replace(" ", "\xa0").encode(page)
        for page in ["cp1252", "cp1251", "cp437", "cp866", "mac-roman", "koi8-r"]
    },
    **{
        f"ideographic space in {page}": SAMPLE.replace(" ", "\u3000").encode(page)
        for page in ["gbk", "shift-jis", "big5", "euc-kr"]
    },
    **{
        f"mark of {encoding}": f"\ufeff输入\r\n{SAMPLE}".encode(encoding)
        for encoding in ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]
    },
    **{f"unmarked {encoding}": SAMPLE.encode(encoding) for encoding in ["utf-16-le", "utf-16-be"]},
    **{
        f"title in {page}": f"{title}\n{SAMPLE}".encode(page)
        for title, page in [
            ("Пример 2", "cp1251"),
            ("输入样例 3", "gbk"),
            ("入力例 1", "shift-jis"),
            ("入力例 1", "iso2022-jp"),
            ("예제 입력 1", "euc-kr"),
            ("Entrée n° 2", "latin-1"),
            ("مثال ٢", "utf-8"),
        ]
    },
}


@pytest.mark.parametrize("text", FORMS.values(), ids=FORMS)
def test_untidy_input_reads_as_the_clean_file(text):
    assert parse(text) == Problem(12, 2, ROWS)


def second(row):
    return f"5 0 2\n1 3 4 5\n{row}\n"


FAULTS = [
    ("", "the input is empty"),
    (" \r\n", "the input is empty"),
    (codecs.BOM_UTF8, "the input is empty"),
    ("5 0", "line 1, header: the input is cut off before k"),
    (second("2 5"), "line 3, envelope 2: the input is cut off before d; k = 2"),
    (b"\x89PNG\r\n\x1a\n\0\0", "line 3: found the control byte 0x00, so this is a binary file"),
    (SAMPLE.encode("utf-16")[:-1], "line 7: the file starts as UTF-16-LE text, but is cut off"),
    ("hello world", "line 1, header: n = 'hello' is not a whole number"),
    ("5 0 x\n1 3 4 5\n", "line 1, header: k = 'x' is not a whole number"),
    ("-5 0 0\n5 0 0", "line 1, header: n = -5 is out of range"),
    ("0 0 0", "line 1, header: n = 0 is out of range; need 1 <= n"),
    ("five zero 1\n1 3 4 5\n", "(line 1 was skipped as a title)"),
    (second("2 five 5 8"), "line 3, envelope 2: t = 'five' is not a whole number"),
    (second("2 5 5 -8"), "line 3, envelope 2: w = -8 is out of range"),
    (second("2 5 5 8.5"), "line 3, envelope 2: w = '8.5' is not a whole number"),
    (second("2 5 5 1e9"), "w = '1e9' is not a whole number"),
    (second("2 5 5 1_0"), "w = '1_0' is not a whole number"),
    (second("2 5 5 4,000"), "line 3, envelope 2: w = '4,000' has a separator"),
    (second("2 5 5,800"), "d = '5,800' has a separator"),
    ("100,000 0 0", "line 1, header: n = '100,000' has a separator"),
    ("5;0;1\n1;3;4;4,5", "line 2, envelope 1: w = '4,5' is not a whole number"),
    ("5;0;1\n1;3;4 500", "d = '4 500' has a separator"),
    ('5,0,1\n1,3,4,"4,000"', "line 2, envelope 1: w = '\"4,000\"' has a separator"),
    (second("2 5 5 8") + "13\n", "line 4: '13' is left over after the last envelope (k = 2)"),
    (second("2 5 5 8") + "Output\n13", "line 4: 'Output' is left over"),
    (second("0 5 5 8"), "line 3, envelope 2: s = 0 is out of range"),
    (second("5 4 5 8"), "line 3, envelope 2: s = 5 is after t = 4; need s <= t <= d <= n"),
    (second("2 5 4 8"), "line 3, envelope 2: t = 5 is after d = 4"),
    (second("2 5 6 8"), "line 3, envelope 2: d = 6 is after n = 5"),
    (second("2 5 5 0"), "line 3, envelope 2: w = 0 is out of range"),
    (second("2 5 5 0").replace("\n", "\r"), "line 3, envelope 2"),
    (second("2 5 5 0").replace("\n", "\r\n"), "line 3, envelope 2"),
    ("Input\n\n" + second("2\n5\n6\n8"), "line 7, envelope 2: d = 6"),
    ("5 0 2\n3 1 4 5\nx", "line 2, envelope 1: s = 3"),
    (second(f"2 5 5 {2**64 + 8}"), f"w = {2**64 + 8} is out of range"),
    (second(f"2 5 5 {2**63}"), f"w = {2**63} is out of range"),
    (second("2 5 5 " + "9" * 100_000), "9... is out of range"),
    (second("2 5 5 \x1b[2J"), r"w = '\x1b[2J' is not"),
    (second("2 5 5 8").encode().replace(b"8", b"8\xe9"), r"w = '8\xe9' is not"),
    (second("2 5 5 \ud800"), "line 3, envelope 2"),
]


@pytest.mark.parametrize(("text", "words"), FAULTS, ids=range(len(FAULTS)))
def test_bad_input_names_the_place_and_the_rule(text, words):
    with pytest.raises(InputError) as caught:
        parse(text)
    message = str(caught.value)
    assert words in message
    assert message.isprintable()
    assert len(message) < 200


def test_a_fault_deep_in_a_large_file():
    rows = ["1 2 3 4"] * 100_000
    rows[77_776] = "1 2 3 x"
    with pytest.raises(InputError, match=r"^line 77778, envelope 77777: w = 'x'"):
        parse("9 0 100000\n" + "\n".join(rows))


@pytest.mark.parametrize("digits", range(1, 19))
@pytest.mark.parametrize("padding", range(9))
def test_numbers_of_every_length_near_the_end(digits, padding):
    coins = "918273645546372819"[:digits]
    assert parse(f"1 0 1 1 1 1 {coins}" + " " * padding).envelopes[0].coins == int(coins)


PIECES = [b"0", b"7", b"99999999", b"1000000000000000000", b" ", b"\n", b"\v", b"/", b":", b"\xb1"]


@given(text=st.lists(st.sampled_from(PIECES)).map(b"".join), most=st.integers(0, 9))
@example(text=b"1\x1c2", most=2)
def test_reader_stops_at_the_first_word_that_is_no_number(engine, text, most):
    expected, stop = [], len(text)
    for word in re.finditer(rb"\S+", text):
        if len(expected) == most or not word[0].isdigit() or int(word[0]) > 10**18:
            stop = word.start()
            break
        expected.append(int(word[0]))
    numbers, stopped = engine.read_numbers(text, most, 10**18)
    assert (list(numbers), stopped) == (expected, stop)
