"""The guard changes the paths in a draft."""

import pytest
from helpers import source

from red_envelopes._stress.fixing.guard import guarded, guarded_places


def redirected(name, text):
    return guarded(source(text, name))


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("a.py", '"/home/me/a.txt"', '"_home_me_a.txt"'),
        ("a.py", "'~/a.txt'", "'__a.txt'"),
        ("a.py", "join('..', '/')", "join('_', '_')"),
        ("a.py", r'r"C:\me\a.txt"', 'r"C__me_a.txt"'),
        ("a.py", 'f"{home}/a"', 'f"{home}_a"'),
        ("a.cpp", r'"D:\\me\\a.txt"', '"D__me_a.txt"'),
        ("a.cpp", '"rm -r ../tests"', '"rm -r __tests"'),
        ("a.java", '"a/../../b"', '"a/____b"'),
        ("a.py", r'r"\Users\me\a.txt"', 'r"_Users_me_a.txt"'),
        ("a.py", r'r"\temp\notes"', 'r"_temp_notes"'),
        ("a.cpp", r'"\\Users\\me\\a.txt"', '"_Users_me_a.txt"'),
        ("a.java", r'"\\a.txt"', '"_a.txt"'),
        ("a.py", '"C:a.txt"', '"C_a.txt"'),
        ("a.go", "`/tmp/a`", "`_tmp_a`"),
        ("a.rs", r'"\\\\server\\a"', '"__server_a"'),
    ],
)
def test_a_path_to_another_folder_is_redirected(name, old, new):
    assert redirected(name, f"x = {old};").text == f"x = {new};"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.py", 'open("/dev/stdin"); open("in.txt"); a / ~b; print("wait...")'),
        ("a.cpp", '#include "../a.h"\nbool digit = c > \'/\'; // /a\nauto f = "%d\\n";'),
        ("a.java", 'line.split("\\\\s+");'),
        ("a.c", r'f("data\\in.txt", "\r\n", "\n%lld\n", "n:%d");'),
        ("a.go", 'import "container/heap"'),
    ],
)
def test_other_text_stays(name, text):
    assert redirected(name, text).text == text


def test_a_path_in_code_that_the_judge_never_sees_is_not_named():
    text = 'int main() {\n#ifdef LOCAL\nfreopen("/a", "r", stdin);\n#endif\nputs("/b");\n}'
    assert guarded_places(source(text)) == "a.cpp:5"
