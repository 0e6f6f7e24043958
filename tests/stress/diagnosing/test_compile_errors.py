"""The message of a compile error, from what compilers really print."""

from types import SimpleNamespace

import pytest
from helpers import source

from red_envelopes._stress.diagnosing.compile_errors import report_of
from red_envelopes._stress.diagnosing.endings import exception_in

COMPLAINTS = {
    "'x' was not declared": "{}: In function:\n{}:1:2: error: 'x' was not declared\n",
    "a.h: No such file": "{}:1:10: fatal error: a.h: No such file\n    1 | #include <a.h>\n",
    "expected )": '{}:1:1: warning: odd\n  1 | puts("a: error: b")\n{}:2:1: error: expected )',
    "undefined reference to `main'": (
        "/usr/bin/ld: Scrt1.o: in function `_start':\n(.text+0x17): undefined reference to `main'\n"
        "collect2: error: ld returned 1 exit status\n"
    ),
    'Undefined symbols for architecture arm64: "_main", referenced from:': (
        'Undefined symbols for architecture arm64:\n  "_main", referenced from:\n'
        "clang: error: linker command failed with exit code 1\n"
    ),
    'imported and not used: "os"': '# command-line-arguments\n{}:2:8: imported and not used: "os"',
    "cannot find value `x`": "error[E0425]: cannot find value `x`\n --> {}:1:21\n",
    "SyntaxError: invalid syntax": '  File "{}", line 1\n    a b\nSyntaxError: invalid syntax\n',
}


@pytest.mark.parametrize("path", ["a.cpp", "C:\\my class\\no error: here\\undefined reference.cpp"])
@pytest.mark.parametrize("message", COMPLAINTS)
def test_the_message_is_the_compilers_own_without_the_path(path, message):
    said = COMPLAINTS[message].replace("{}", path)
    error = SimpleNamespace(source=source("", path), complaints=said, overfilled=False, command=[])
    assert report_of(error).message == message


@pytest.mark.parametrize(
    ("stderr", "exception"),
    [
        ('Traceback (most recent call last):\n  File "Error.py"\nKeyError: 1\n', "KeyError: 1"),
        ("thread 'a' panicked at a.rs:1:\nno index\n", "thread 'a' panicked at a.rs:1: no index"),
        ("debug: no Error so far\n", None),
    ],
)
def test_the_exception_of_a_crash(stderr, exception):
    assert exception_in(stderr) == exception
