"""Reading a user's code."""

import pytest
from helpers import read, source

from red_envelopes import InputError
from red_envelopes._stress.code.source import NotText
from red_envelopes._stress.code.tokens import Code


@pytest.mark.parametrize(
    ("name", "text", "unused"),
    [
        ("a.cpp", "int f() { g(); } int g() { h(); } int h() {} int main() { h(); }", "f g"),
        ("a.cpp", "struct A { int f() {} int g() {} }; int main() { A().g(); }", "f"),
        ("a.cpp", "struct A { bool operator<(A o) {} }; int main() { A a; }", ""),
        ("a.cpp", "int f() {} int x = f(); int main() {}", ""),
        ("a.cpp", "#ifndef ONLINE_JUDGE\n#define P f()\n#endif\nint f() {} int main() {}", "P f"),
        ("a.java", "class A { int f() {} int compareTo() {} void main() {} }", "f"),
        ("a.py", "def f():\n    g()\ndef g():\n    pass\nh = lambda: 1\ng()\n", "f h lambda 1"),
        ("a.go", "package main\nfunc f() {\n}\nfunc g() {\n}\nfunc main() {\n g()\n}\n", "f"),
        ("a.rs", "fn f() {}\nfn g() {}\nfn main() { g(); }", "f"),
    ],
)
def test_what_a_program_uses(name, text, unused):
    def names(code):
        return set("".join(each if each.isalnum() else " " for each in code).split())

    whole = source(text, name)
    assert names(whole.code()) - names(whole.used_code()) - {"define"} == set(unused.split())


@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_line_ends_are_made_uniform(tmp_path, end):
    text = "class A { // a comment\n    int x = 0;\n}\n"
    (tmp_path / "a.java").write_bytes(text.replace("\n", end).encode())
    assert read(tmp_path / "a.java").text == text


@pytest.mark.parametrize(
    ("file", "name"),
    [
        ("a.java", "to"),
        ("a.java", "open"),
        ("a.java", "record"),
        ("a.cpp", "final"),
        ("a.cpp", "pre"),
    ],
)
def test_a_word_that_may_be_a_name_is_one(file, name):
    tokens = Code(source(f"void f() {{ int {name} = 1; g({name}); }}", file)).tokens
    assert [token.role for token in tokens if token.text == name] == ["declaration", "use"]


def test_a_compiled_program_is_not_text(tmp_path):
    (tmp_path / "a.cpp").write_bytes(b"\x7fELF" + bytes(range(256)) * 10**4)
    with pytest.raises(NotText):
        read(tmp_path / "a.cpp")


def test_a_stray_zero_byte_is_left_to_the_compiler(tmp_path):
    (tmp_path / "a.cpp").write_text("int main() {}\n\0")
    assert read(tmp_path / "a.cpp").text.startswith("int main")


def test_a_huge_text_is_refused(tmp_path):
    (tmp_path / "a.cpp").write_text("1 2 3 4\n" * 10**6)
    with pytest.raises(InputError, match="at most 1 MB"):
        read(tmp_path / "a.cpp")
