import codecs
import re

import pytest
from helpers import SAMPLE, as_text, small_cases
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
    "an empty column": CSV.replace(",", ",,"),
    "a page": f"Input\nCopy\n{SAMPLE}Output\nCopy\n11\nNote\nAlice disturbs at 11 and 12.",
    "a Chinese page": f"输入 #1\n复制\n{SAMPLE}输出 #1\n复制\n11",
    "a glued label": f"输入 #1复制{SAMPLE}输出 #1复制11",
    "all on one line": f"Input: {' '.join(SAMPLE.split())} Output: 11",
    "Markdown": f"### Input\n\n```\n{SAMPLE}```\n\n### Output\n\n```\n11\n```\n",
    "Markdown headings": f"### Input\n{SAMPLE}### Output\n11\n",
    "a log": (
        "Test: #1, time: 15 ms., memory: 0 KB, exit code: 0, verdict: WRONG_ANSWER\n"
        f"Input\n{SAMPLE}Output\n12\nAnswer\n11\nChecker Log\n"
        "wrong answer 1st numbers differ - expected: '11', found: '12'"
    ),
    "a numbered log": f"3\nВремя: 15 мс\nВвод\n{SAMPLE}Вывод\n12",  # noqa: RUF001
    "a long page": "3 seconds\nprose\n" * 99 + SAMPLE,
    "comments": SAMPLE.replace("\n", " # n m k\n", 1).replace("4\n", "4// the 1st\n# 1 2 3 4\n"),
    "a row commented out": SAMPLE + "# 1 2 3 4\n",
    "named values": SAMPLE.replace("12 2 6", "n=12 m=2 k=6"),
    "named values and commas": CSV.replace("12,2,6", "n = 12, m = 2, k = 6"),
    "named values over spaces": SAMPLE.replace("12 2 6", "n = 12, m = 2, k = 6"),
    "named values over commas": CSV.replace("12,2,6", "n=12 m=2 k=6"),
    "headings in words": CSV.replace("\n", "\nstart,end,busy until,coins\n", 1),
    "full-width digits": re.sub(r"[\d,]", lambda narrow: chr(ord(narrow[0]) + 0xFEE0), CSV),
    "column headings": "n,m,k,\n" + CSV.replace("\n", ",\ns,t,d,w\n", 1),
    "a title that ends in numbers": f"Seen on the day 2019 01 31\n{SAMPLE}",
    "a title that looks like a header": f"n=12 m=2 k=6\n{SAMPLE}",
    "a title that looks commented": f"3 # the third\n{SAMPLE}",
    "a title with powers of ten": f"n=1e5 m=200 k=1e5\n{SAMPLE}Output\n11",
    "decimal points": re.sub(r"\d+", r"\g<0>.0", CSV),
    "a scientific format": re.sub(r"\d+", lambda number: f'"{int(number[0]):.2E}"', CSV),
    "named values with an exponent": SAMPLE.replace("12 2 6", "n=1.2e1 m=2 k=6.00# six"),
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


@pytest.mark.parametrize(
    ("typed", "coins"),
    [
        ("1e9", 10**9),
        ("2e5", 200_000),
        ("1E+09", 10**9),
        ("1.2E+01", 12),
        ("5.0", 5),
        ("2.5e8", 250_000_000),
        ("1000.000", 1000),
        ("999999999999999999.0", 10**18 - 1),
        ("9.007199254740993E+15", 2**53 + 1),
    ],
)
def test_numbers_as_people_type_them(typed, coins):
    assert parse(f"1e5 0 1\n1 1 1 {typed}") == Problem(10**5, 0, [(1, 1, 1, coins)])


def second(row):
    return f"5 0 2\n1 3 4 5\n{row}\n"


FAULTS = [
    ("", "the input is empty"),
    (" \r\n", "the input is empty"),
    (codecs.BOM_UTF8, "the input is empty"),
    ("5 0", "line 1, header: the input is cut off before k"),
    (second("2 5"), "line 3, envelope 2: the input is cut off before d; k = 2"),
    (b"\x89PNG\r\n\x1a\n\0\0", "line 3: found the control byte 0x00, so this is a binary file"),
    (SAMPLE.encode("utf-16")[:-1], "the file starts as UTF-16-LE text, but is cut off"),
    *((text, "line 1: found the control byte 0x00") for text in (b"5\0 0 0 ", b"\x005 0 0")),
    *(
        (f"Input: 5 0 2 1 3 4 5 2 5 5 2 {rest}", "is left over")
        for rest in ("* 10^8", "x 10^8", "million", "million Output: 7", "e8")
    ),
    *(
        (f"5,0,2\n{headings}\n1,3,4,5\n2,5,5,5", "put the columns in the order s t d w")
        for headings in ("s,t,w,d", "S T W D", "t_i;s_i;d_i;w_i", "start,end,coins,busy until")
    ),
    (
        "n,k,m\n5,1,1\n1,3,4,5",
        "line 1: the headings are 'n,k,m'; put the columns in the order n m k",
    ),
    ("hello world", "line 1, header: n = 'hello' is not a whole number"),
    ("5 0 x\n1 3 4 5\n", "line 1, header: k = 'x' is not a whole number"),
    ("-5 0 0\n5 0 0", "line 1, header: n = -5 is out of range"),
    ("0 0 0", "line 1, header: n = 0 is out of range; need 1 <= n"),
    ("five zero 1\n1 3 4 5\n", "(line 1 was skipped as a title)"),
    (second("2 five 5 8"), "line 3, envelope 2: t = 'five' is not a whole number"),
    (second("2 5 5 -8"), "line 3, envelope 2: w = -8 is out of range"),
    (second("2 5 5 8.5"), "line 3, envelope 2: w = '8.5' is not a whole number"),
    (second("2 5 5 15e-1"), "w = '15e-1' is not a whole number"),
    (second("2 5 5 8.0000000000000000001"), "is not a whole number"),
    (second("2 5 5 1e9+7"), "w = '1e9+7' is not a whole number"),
    (second("2 5 5 1.000.000"), "w = '1.000.000' is not a whole number"),
    (second("2 5 5 5.000"), "line 3, envelope 2: w = '5.000' may mean 5000"),
    (second("2 5 5.0 1.23E+08"), "line 3, envelope 2: w = '1.23E+08' may have been rounded"),
    ('5,0,1\n1,3,4,"1.00E+09"', "may have been rounded"),
    (second("2 5 5 -8.0"), "w = -8 is out of range"),
    (second("2 5 5 1e999"), "0... is out of range"),
    (second("2 5 5 1e999999999"), "w = '1e999999999' is not"),
    (second("2 5 5 8") + "13.0", "line 4: '13' is left over"),
    (second("2 5 5 1_0"), "w = '1_0' is not a whole number"),
    (second("2 5 5 4,000"), "line 3, envelope 2: w = '4,000' has a separator"),
    (second("2 5 5,800"), "d = '5,800' has a separator"),
    ("100,000 0 0", "line 1, header: n = '100,000' has a separator"),
    ("5;0;1\n1;3;4;4,5", "line 2, envelope 1: w = '4,5' is not a whole number"),
    ("5;0;1\n1;3;4 500", "d = '4 500' has a separator"),
    ('5,0,1\n1,3,4,"4,000"', "line 2, envelope 1: w = '\"4,000\"' has a separator"),
    (second("2 5 5 8") + "13\n", "line 4: '13' is left over after the last envelope (k = 2)"),
    (second("2 5 5 8") + "13 coins", "line 4: '13' is left over"),
    (second("2 5 5 8 million"), "line 3: 'million' is left over"),
    (second("2 5 5 8 # last") + "13", "line 4: '13' is left over"),
    (second("2 5 5 8") + "// one more\n3 3 3 3", "line 5: '3' is left over"),
    (second("2 5 5 8") + "And\n3 3 3 3", "line 5: more numbers follow the last envelope; is k = 2"),
    (second("2 5 5") + "Output\n13", "line 4, envelope 2: w = 'Output'"),
    (second("2 5 5") + "### Output\n13", "line 4, envelope 2: w = '###'"),
    (second("2 5 5 16//2"), "w = '16//2' is not"),
    (second("2 5 5 8\xb2"), "w = '8\xb2' is not"),
    ("1e-5 0 2\n1 3 4 5\n2 5 5 8", "line 1, header: n = '1e-5'"),
    ("5 0 x 1 3 4 5", "line 1, header: k = 'x'"),
    ("1 3 4 5\n2 5 5 8", "line 1: four numbers, where the header n m k should be"),
    ("k=2 n=5 m=0\n1 3 4 5\n2 5 5 8", "should be (line 1 was skipped as a title)"),
    *(
        (f"Input\n5 0 {k}\n1 3 4 5\n{end}\nOutput\n13", "only the start of this test")
        for k in (2, 99)
        for end in ("2 5 ...", "2 5 5 8...", "2 5 5 8\n...", "2\u2026")
    ),
    (second("2 5 5 8") + SAMPLE, "line 4: another input starts here, so there are several"),
    (second("2 5 5 8") + "13\n" + SAMPLE, "line 5: another input"),
    (f"Input\n{SAMPLE}Output\n11\nInput\n{SAMPLE}Output\n11", "line 12: another input"),
    (f"### 1\n{CSV}### 2\n{CSV}", "line 10: another input"),
    ("5 0 1 1 3 4 5\n5 0 1 1 3 4 5", "line 2: another input"),
    ("5,0,2\n#N/A,3,4,5\n2,5,5,8", "line 2, envelope 1: s = '#N/A'"),
    ("5,0,2\n1,3,#DIV/0!,5\n2,5,5,8", "line 2, envelope 1: d = '#DIV/0!'"),
    ("5,0,2\n1,,4,5\n2,5,5,8", "line 2: the cell for t is empty"),
    ("5;0;2;\n1;3;4;5\n2;5;5;\nOutput\n13", "line 3: the cell for w is empty"),
    ("5\t0\t2\t\n\t3\t4\t5\n2\t5\t5\t8", "line 2: the cell for s is empty"),
    ('n,m,k\n"5","","2"\n1,3,4,5\n2,5,5,8', "line 2: the cell for m is empty"),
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
    assert list(numbers) == expected
    assert stopped == stop


LABELS = [
    "Input",
    "Copy",
    "### Output",
    "```",
    "输出 #1",
    "Test: #7, time: 15 ms",
    "Answer\n13",
    "",
]
labels = st.lists(st.sampled_from(LABELS), max_size=4).map(lambda lines: "\n".join([*lines, ""]))
remarks = st.sampled_from(["", "", " # 1 2", "// w", "\n# 1 2 3 4", "\n"])


@st.composite
def pastes(draw, damage=lambda draw, lines: None):
    case = draw(small_cases().filter(lambda case: case[2]))
    lines = [line.split() for line in as_text(*case).splitlines()]
    damage(draw, lines)
    gap = draw(st.sampled_from([" ", "\t", ",", "; "]))
    body = "".join(gap.join(line) + draw(remarks) + "\n" for line in lines)
    label = draw(st.sampled_from(["", "Input\n", "Input: ", "输入 #1复制"]))
    return case, f"{draw(labels)}Sample\n{label}{body}{draw(labels)}"


@given(paste=pastes())
def test_labels_and_comments_change_nothing(paste):
    case, text = paste
    assert parse(text) == Problem(*case)


def damage(draw, lines):
    at = draw(st.integers(0, len(lines) - 1))
    kind = draw(st.sampled_from(["cell", "word", "row less", "twice", *["row more"] * bool(at)]))
    if kind in ("cell", "word"):
        lines[at][draw(st.integers(0, len(lines[at]) - 1))] = "" if kind == "cell" else "?"
    elif kind == "twice":
        lines += [["Next"], *lines]
    else:
        lines[at : at + 1] = [lines[at]] * 2 if kind == "row more" else []


@given(paste=pastes(damage))
def test_a_damaged_paste_is_never_read(paste):
    with pytest.raises(InputError, match=r"^line \d+"):
        parse(paste[1])
