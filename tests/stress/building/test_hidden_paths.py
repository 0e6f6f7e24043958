"""A path outside the folder is hidden, and no other string changes."""

import os

import pytest
from helpers import source

from red_envelopes._stress.building.hidden_paths import outside_paths, redirections


@pytest.fixture(autouse=True)
def top_folders(monkeypatch):
    monkeypatch.setattr(os.path, "isdir", {"/home", "/tmp", "/dev", "/usr", "\\Users"}.__contains__)


def hidden(name, text):
    return source(text, name).edited(redirections(source(text, name))).text.replace("_0/_", "@")


@pytest.mark.parametrize(
    ("name", "marked"),
    [
        ("a.py", '"@/home/me/a.txt"'),
        ("a.py", "'@/tmp'"),
        ("a.py", 'f"@/home/{me}/a"'),
        ("a.py", r'r"@C:\me\a.txt"'),
        ("a.py", r'"@D:\test\a.in"'),
        ("a.py", r'r"@\Users\me\a.txt"'),
        ("a.py", '"@C:a.txt"'),
        ("a.cpp", r'"@D:\\me\\a.txt"'),
        ("a.cpp", '"@c:/My Files/a"'),
        ("a.cpp", '"rm -r @../tests"'),
        ("a.java", '"@../@../b"'),
        ("a.java", '"@/tmp/@../home"'),
        ("a.java", r'"@\\Users\\me\\a.txt"'),
        ("a.go", "`@/tmp/a`"),
        ("a.rs", r'"@\\\\server\\share"'),
        ("a.cpp", '1;\n#include "@/home/me/a.txt"\n#include <@../@../a.h>\n'),
    ],
)
def test_a_path_to_another_folder_is_hidden(name, marked):
    assert hidden(name, f"x = {marked.replace('@', '')};") == f"x = {marked};"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        (
            "a.py",
            'open("/dev/stdin"); open("in.txt"); a /tmp; print("wait...", "..", "~", "a / b")',
        ),
        ("a.py", '"4/2".split("/"); "//"; "/n"; "1 /2"; "http://a"; "/sec"; f"{n}/tmp"; "n:/"'),
        ("a.py", 'open(here + "/tmp/log.txt"); open(f"{here}/log.txt"); "%s/tmp" % here'),
        ("a.cpp", "#include <bits/stdc++.h>\nbool digit = c > '/'; // /tmp\nauto f = \"%d\\n\";"),
        ("a.java", r'line.split("\\s+"); line.split("\\\\s+"); "\\d\\d";'),
        ("a.c", r'f("data\\in.txt", "\r\n", "\n%lld\n", "n:%d", "n:\n", "i:\tvalue", "x:1.5");'),
        ("a.go", 'import "container/heap"'),
    ],
)
def test_other_text_stays(name, text):
    assert hidden(name, text) == text


def test_a_path_in_code_that_the_judge_never_sees_is_not_named():
    text = 'int main() {\n#ifdef LOCAL\nputs("/tmp/a");\n#endif\nputs("/tmp/b");\n}'
    assert outside_paths(source(text)) == {"/tmp/b": "a.cpp:5"}
