"""The files of ours that lie beside a C or C++ source when it is built."""

from __future__ import annotations

import re
from pathlib import Path

_FOLDER = Path(__file__).with_name("support")
_GCC_HEADER = re.compile(
    r"""(?x) \# \s* include \s* [<"]    # ext/pb_ds/tree_policy.hpp
    ( (?:ext|tr[12]) (?:/\w+)+ (?:\.hpp|\.h)? | bits/extc\+\+\.h ) [>"] """
)
# What bits/stdc++.h includes, by the year of the first standard for which it does.
_STANDARD = {
    2011: """cassert cctype cerrno cfenv cfloat cinttypes climits clocale cmath csetjmp csignal
    cstdarg cstddef cstdint cstdio cstdlib cstring ctime cwchar cwctype algorithm
    array atomic bitset chrono complex condition_variable deque exception forward_list
    fstream functional future initializer_list iomanip ios iosfwd iostream istream
    iterator limits list locale map memory mutex new numeric ostream queue random
    ratio regex set sstream stack stdexcept streambuf string system_error thread tuple
    type_traits typeindex typeinfo unordered_map unordered_set utility valarray vector""",
    2017: "any charconv optional string_view variant",
    2020: "bit compare concepts format numbers ranges span",
}


def support_files(text: str) -> dict[str, str]:
    """The text of each, by its name. Those for GCC's own headers serve where it has none."""
    files = {str(at.relative_to(_FOLDER)): at.read_text() for at in _FOLDER.rglob("*.[ch]")}
    files |= dict.fromkeys(_GCC_HEADER.findall(text), "#include <gcc_only.h>\n")
    files["standard.h"] = "".join(
        f"#if __cplusplus > {year}00L && __has_include(<{name}>)\n#include <{name}>\n#endif\n"
        for year, names in _STANDARD.items()
        for name in names.split()
    )
    return {f"support/{name}": contents for name, contents in files.items()}
