"""What in a source means something else on the judge. No compiler is run here."""

import pytest
from helpers import source

from red_envelopes._stress.building import differences, long_type


def built(text, macro="__x86_64__"):
    return source(text).edited(next(differences.copies(source(text), [macro])).replacements).text


@pytest.mark.parametrize(
    ("text", "narrow", "wide"),
    [
        ("long a; vector<long> b;", "int a; vector<int> b;", "long long a; vector<long long> b;"),
        ("unsigned long int a;", "unsigned  int a;", "unsigned long long int a;"),
        ("long int a;", "signed int a;", "long long int a;"),
        ("#define L long\nlong a;", "#define L int\nint a;", "#define L long long\nlong long a;"),
        ("a = 1L << 0xfUL;", "a = 1 << 0xfU;", "a = 1LL << 0xfULL;"),
        ("a = LONG_MAX - ULONG_MAX;", "a = INT_MAX - UINT_MAX;", "a = LLONG_MAX - ULLONG_MAX;"),
        ('f("%ld %9lu %lld %lf");', 'f("%d %9u %lld %lf");', 'f("%lld %9llu %lld %lf");'),
        ("stol(a) + labs(b);", "stoi(a) + __builtin_abs(b);", "stoll(a) + llabs(b);"),
    ],
)
def test_long_is_built_with_32_bits_and_repaired_with_64(text, narrow, wide):
    assert built(text) == narrow
    assert source(text).edited(long_type.widenings(source(text))).text == wide
    assert built(text, "_WIN32") == text


@pytest.mark.parametrize(
    "text",
    [
        *("long long a;", "long double a = 1.0L + 1e+18L;", "long unsigned long a = 7LL;"),
        *(
            "// long",
            'puts("long");',
            "long /* */\nlong a;",
            "int along;",
            "#if 0\nlong a;\n#endif",
        ),
        "#define ll long \\\n long\nll a;",
        "#define long long long\nlong a;",
        "void show(long x) {}\nvoid show(int x) {}\nint main() { show(1); }",
        "long unused() {}\n#define ll long\nint main() {}",
        "#ifdef LOCAL\nlong a;\n#endif\nint main() { a; }",
        "#ifdef __LP64__\ntypedef long ll;\n#endif",
        "#ifdef _WIN32\ntypedef long long ll;\n#else\ntypedef long ll;\n#endif",
        "#if LONG_MAX > 2147483647L\ntypedef long ll;\n#endif",
        "#ifdef _WIN64\n#define AS_JUDGE\n#endif\n#ifndef AS_JUDGE\ntypedef long ll;\n#endif",
        "using ll = conditional_t<sizeof(void *) == 8, long, long long>;",
        "#if defined(_WIN32)\nint a;\n#elif __linux__\nint b;\n#endif",
        "#ifndef _WIN32\nint a;\n#else\nint b;\n#endif",
        "#ifdef _WIN32\nint getchar_unlocked() { return 0; }\n#endif\nint a = getchar_unlocked();",
        "#define START signed main() {",
    ],
)
def test_a_source_with_no_long_in_use_is_built_once_as_it_is(text):
    assert not any(map(any, differences.copies(source(text), ["__x86_64__"])))


def test_an_overload_for_long_stays_apart_from_that_for_int():
    text = "typedef %s ll;\nvoid pr(int x) {}\nvoid pr(%s x) {}\nint main() { ll a; pr(a); }"
    assert built(text % ("long", "ll")) == text % ("int", "long")


@pytest.mark.parametrize(
    ("text", "adapted"),
    [
        ('#define F "%I64d %-9I64u"\r\n', '#define F "%lld %-9llu"\r\n'),
        ("using ull = unsigned __int64;", "using ull = unsigned long long;"),
        ("#define START main() {", "#define START signed main() {"),
        ("#ifndef _WIN32\nf();\n#endif", "#ifndef __GNUC__\nf();\n#endif"),
        ("#ifdef LOCAL\n#else\nlong a;\n#endif", "#ifdef LOCAL\n#else\nint a;\n#endif"),
        ("#define LL __int64\n", "#define LL long long\n"),
        ("#define int long long\nmain() {}", "#define int long long\nsigned main() {}"),
        *((same, same) for same in ["// %I64d __int64", "a = b %I64;", 'puts("__int64");']),
        *((same, same) for same in ["#define __int64 long long", "typedef long long __int64;"]),
        *((same, same) for same in ["int x;\nint\nmain() {}", "void f() { g(); main(); }"]),
    ],
)
def test_what_is_bridged(text, adapted):
    assert built(text) == adapted


@pytest.mark.parametrize(
    "line",
    [
        '#pragma GCC target("avx2,popcnt")',
        "#include <immintrin.h>",
        "#include <x86intrin.h>",
        '__attribute__((target("avx2"))) void f() {}',
    ],
)
def test_what_is_for_x86_is_left_out_only_on_another_processor(line):
    assert built(line) == line
    on_arm = built(line, "__aarch64__")
    assert "target" not in on_arm
    assert "intrin" not in on_arm
