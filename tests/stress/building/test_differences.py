"""What in a source means something else on the judge. No compiler is run here."""

import pytest
from helpers import source

from red_envelopes._stress.building import differences


@pytest.mark.parametrize(
    ("text", "is_warned"),
    [
        *((text, True) for text in ["long a;", "unsigned long int a;", "#define ll long\n"]),
        ("long long a; vector<long> b;", True),
        *((text, False) for text in ["long long a;", "long double a;", "long unsigned long a;"]),
        *((text, False) for text in ["// long", 'puts("long");', "long /* */\nlong a;"]),
        *((text, False) for text in ["int along;", '#define A "long"', "#if 0\nlong a;\n#endif"]),
        ("#define long long long\nlong a;", False),
        ("void show(long x) {}\nvoid show(int x) {}\nint main() { show(1); }", False),
        ("long unused() {}\n#define ll long\nint main() {}", False),
        ("#ifdef LOCAL\nlong a;\n#endif\nint main() { a; }", False),
        ("#define ll long\nll sum() {}\nint main() { sum(); }", True),
    ],
)
def test_only_a_real_long_gets_a_warning(text, is_warned):
    assert bool(differences.warnings(source(text))) == is_warned


@pytest.mark.parametrize(
    ("text", "built"),
    [
        ('#define F "%I64d %-9I64u"\r\n', '#define F "%lld %-9llu"\r\n'),
        ("#define LL __int64\n", "#define LL long long\n"),
        ("#define int long long\nmain() {}", "#define int long long\nsigned main() {}"),
        *((same, same) for same in ["// %I64d __int64", "a = b %I64;", 'puts("__int64");']),
        *((same, same) for same in ["#define __int64 long long", "typedef long long __int64;"]),
        *((same, same) for same in ["int x;\nint\nmain() {}", "void f() { g(); main(); }"]),
    ],
)
def test_what_is_bridged(text, built):
    adaptations = differences.adaptations(source(text), ["__x86_64__"])
    assert source(text).edited(adaptations).text == built
    assert bool(adaptations) == (built != text)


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
    assert not differences.adaptations(source(line), ["__x86_64__"])
    on_arm = source(line).edited(differences.adaptations(source(line), ["__aarch64__"])).text
    assert "target" not in on_arm
    assert "intrin" not in on_arm
