"""The guard changes paths in an edit, and must never be what repairs a program."""

import mutants
import pytest
from helpers import ROOT, SAMPLES, posix, source

from red_envelopes._stress.building.languages import builder_of
from red_envelopes._stress.fixing.guard import guard_obstacle, guarded, guarded_places
from red_envelopes._stress.running.runner import Limits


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


def obstacle_of(tmp_path, first_lines):
    text = f"import os\n{first_lines}\n{mutants.KNOWN['smaller d']}"
    builder = builder_of(source(text, "a.py"), tmp_path, Limits(30, 2**28))
    builder.build()
    return guard_obstacle(builder, [text.encode() for text, _ in SAMPLES])


@pytest.mark.parametrize(
    "line",
    [
        "if os.path.exists({path!r}): os.dup2(os.open({path!r}, os.O_RDONLY), 0)",
        pytest.param("open('/dev/urandom', 'rb')", marks=posix),
        "a, b = chr(47).join('ab').split('/')",
    ],
)
def test_no_search_if_the_guard_alone_changes_a_verdict(tmp_path, line):
    line = line.format(path=str(ROOT / "examples" / "sample1.in"))
    assert "needs the path at a.py:2," in obstacle_of(tmp_path, line)


def test_no_search_if_the_program_needs_the_home_folder(tmp_path, monkeypatch):
    """As the shim of a version manager does."""
    (tmp_path / ".tool-versions").touch()
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    line = "open(os.path.join(os.environ['HOME'], '.tool-versions'))"
    assert "needs the home folder" in obstacle_of(tmp_path, line)


def test_no_search_if_the_guard_only_changes_a_wrong_answer(tmp_path):
    line = f"print(os.path.exists({str(ROOT)!r}))"
    assert "needs the path at a.py:2," in obstacle_of(tmp_path, line)


def test_output_that_depends_on_chance_is_no_obstacle(tmp_path):
    assert obstacle_of(tmp_path, "print(os.urandom(9)); os.path.exists('/no/such/file')") is None


def test_a_path_that_changes_nothing_is_no_obstacle(tmp_path):
    assert obstacle_of(tmp_path, "if os.path.exists('/no/such/file'): exit()") is None


def test_a_path_in_code_that_the_judge_never_sees_is_not_named():
    text = 'int main() {\n#ifdef LOCAL\nfreopen("/a", "r", stdin);\n#endif\nputs("/b");\n}'
    assert guarded_places(source(text)) == "a.cpp:5"
