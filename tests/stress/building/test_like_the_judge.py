"""The verdict is the judge's. The table's verdicts are those of MinGW, which .ci/wine checks."""

import pytest
from helpers import CLANG, hints_in, need, needs, stress
from like_the_judge import TABLE, our_verdict

pytestmark = [pytest.mark.slow, needs("g++")]
NARROW = "needs 64 bits, and long has 32 bits on Codeforces, which builds on Windows"
ALSO_WITH_CLANG = "typedef long", "overloads", "labs", "std::uint64_t", "#ifdef __linux__"


@pytest.mark.parametrize(
    ("title", "compiler"),
    [*((title, "g++") for title in TABLE), *((title, CLANG) for title in ALSO_WITH_CLANG)],
)
def test_the_verdict(monkeypatch, title, compiler):
    verdict, name, text = TABLE[title]
    monkeypatch.setenv("CXX", f"{need(compiler)}")
    assert our_verdict(name, text) == verdict


def test_a_long_is_shrunk_named_and_repaired(tmp_path):
    (tmp_path / "a.cpp").write_text(TABLE["typedef long"][2])
    said = stress("--find-fix", "a.cpp", cwd=tmp_path).stdout
    assert hints_in(said) == [f"passes on this system, but {NARROW}"]
    assert "'int'" not in said
    assert "Look at a.cpp:5." in said
    assert "made as small as we could" in said
    assert said.endswith("a.cpp:5\n- typedef long ll;\n+ typedef long long ll;\n")


def test_a_long_that_is_harmless_is_not_blamed(tmp_path):
    text = TABLE["a long that holds n"][2].replace("top.second + 1", "top.second + 2")
    (tmp_path / "a.cpp").write_text(text)
    assert "sets Bob free a moment late" in hints_in(stress("a.cpp", cwd=tmp_path).stdout)
