"""A precompiled header changes only the time."""

import os
from dataclasses import replace

import pytest
from helpers import CLANG, SAMPLES, confining, first_copy, need, posix, source

from red_envelopes._stress.building.shared import Shared, first_includes
from red_envelopes._stress.running.runner import Limits
from red_envelopes._stress.running.trial import try_input

ALL = "#include <bits/stdc++.h>\n"


@pytest.mark.parametrize(
    ("text", "headers"),
    [
        (f"// by me\n/* a\n*/ {ALL}#include <ext/rope>", "bits/stdc++.h"),
        ("#include<cstdio>\n# include <map>\n#define A\n#include <set>", "cstdio map"),
        (f"#define _GLIBCXX_DEBUG\n{ALL}", ""),
        (f'#pragma GCC optimize("O3")\n{ALL}', ""),
        (f"/* a */ int a; /* b */ {ALL}", ""),
        (f"// it goes on \\\n{ALL}", ""),
        ("#include <../../a.h>", ""),
    ],
)
def test_only_what_comes_before_all_else_can_be_shared(text, headers):
    assert first_includes(text) == (*headers.split(),)


def test_a_header_is_made_only_for_several_sources(tmp_path):
    texts = [ALL] * 4 + ["#include <map>"] * 3 + ["print()"] * 9
    assert Shared(tmp_path, texts).includes == {("bits/stdc++.h",)}


@posix
@pytest.mark.slow
@pytest.mark.parametrize("compiler", ["g++", CLANG])
def test_sources_share_one_header_and_keep_their_meaning(tmp_path, monkeypatch, compiler):
    monkeypatch.setenv("CXX", need(compiler))
    (folder := tmp_path / "shared").mkdir()
    shared = Shared(folder, [ALL] * 4)

    def builder(text):
        return replace(first_copy(source(text), tmp_path, Limits(9, 2**28)), shared=shared)

    def verdict(build):
        return try_input(build.program(), SAMPLES[0][0].encode()).verdict

    main = 'int main() { assert(getchar() < 0); puts("13"); }'
    plain, quiet = builder(ALL + main).build(), builder(f"#define NDEBUG\n{ALL}{main}").build()
    assert (verdict(plain), verdict(quiet)) == ("RE", "AC")
    assert ("-include" in plain.command, "-include" in quiet.command) == (True, False)
    wrong = builder(f"{ALL}int main() {{ std::sort(1, 2); }}")
    assert wrong.build().complaints.count("ahead") == 0
    assert len([*folder.glob("*/*.gch")]) == 1
    overflow = builder(f"{ALL}int main() {{ return std::vector<int>(1)[getchar()]; }}").inspect()
    assert "a.cpp:2" in try_input(overflow.checked, SAMPLES[0][0].encode()).run.stderr
    assert len([*folder.glob("*/*.gch")]) == 2


@confining
def test_no_source_can_write_what_is_shared(tmp_path):
    text = f"input(); open({str(tmp_path / 'ahead.h')[::-1]!r}[::-1], 'w')"
    builder = first_copy(source(text, "a.py"), tmp_path, Limits(9, 2**28))
    for each, files in (builder, False), (replace(builder, confinement=None), True):
        try_input(each.build().program(), SAMPLES[0][0].encode())
        assert os.path.exists(builder.shared.folder / "ahead.h") == files
