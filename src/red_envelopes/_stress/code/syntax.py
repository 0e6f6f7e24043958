"""What we must know of each language to read its code and to edit it."""

from __future__ import annotations

import keyword
import re
from typing import NamedTuple

# printf, fmt.Println, System.out, sys.stdout, writeln!, putchar; but not eprintln! or cerr
PRINTS = re.compile(r"\b(?:w?cout|stdout|out|f?put[cs]\w*|[fF]?(?:[pP]rint|[wW]rite)\w*)\b")


class Syntax(NamedTuple):
    lexer: str  # its name in Pygments
    imports: str  # a pattern for text that holds no logic
    reserved: str  # the words that are never a variable's name, with the built-in types
    wide_type: str | None  # of 64 bits, if the language has narrower ones
    infinity: str = "1_000_000_000_000_000_000"  # any answer can be added to it
    loop: str = "while"
    has_preprocessor: bool = False
    has_semicolons: bool = True
    has_angle_brackets: bool = False  # as in vector<int>
    is_script: bool = False  # it has indented blocks, no declarations, and runs from the top


C = Syntax(
    "c",
    imports=r"^[ \t]*#[ \t]*(?!define)\w.*",  # all directives but #define
    reserved="""auto bool break case char const continue default do double else enum extern false
    float for goto if inline int long register return short signed sizeof static struct switch true
    typedef union unsigned void volatile while size_t int32_t int64_t uint32_t uint64_t __int64
    __int128""",
    wide_type="long long",
    infinity="1e18",
    has_preprocessor=True,
)
CPP = C._replace(
    lexer="cpp",
    reserved=f"""{C.reserved} and catch class consteval constexpr decltype delete explicit friend
    mutable namespace new noexcept not nullptr operator or private protected public static_assert
    static_cast template this throw try typename using virtual xor""",
    infinity="(long long) 1e18",
    has_angle_brackets=True,
)
JAVA = Syntax(
    "java",
    imports=r"\b(?:import|package)\s[^;]*;",
    reserved="""abstract assert boolean break byte case catch char class continue default do double
    else enum extends false final finally float for if implements instanceof int interface long new
    null private protected public return short static super switch synchronized this throw throws
    true try void volatile while""",
    wide_type="long",
    infinity="(long) 1e18",
    has_angle_brackets=True,
)
KOTLIN = Syntax(
    "kotlin",
    imports=r"^[ \t]*(?:import|package)\s.*",
    reserved="""as break class continue do else false for fun if in interface is null object return
    super this throw true try typealias val var when while""",
    wide_type="Long",
    has_semicolons=False,
    has_angle_brackets=True,
)
GO = Syntax(
    "go",
    imports=r"^[ \t]*(?:import\s*\([^)]*\)|(?:import|package)\s.*)",
    reserved="""break case chan const continue default defer else fallthrough false for func go goto
    if interface map nil range return select struct switch true type var bool byte float64 int int32
    int64 rune string uint uint32 uint64""",
    wide_type="int64",
    loop="for",
    has_semicolons=False,
)
RUST = Syntax(
    "rust",
    imports=r"\buse\s[^;]*;|#[!\s]*\[[^\]]*\]",
    reserved="""as break const continue crate dyn else enum false fn for if impl in let loop match
    mod move mut pub ref return self static struct super trait true type unsafe where while bool
    char f64 i32 i64 i128 isize u8 u32 u64 u128 usize""",
    wide_type="i64",
    has_angle_brackets=True,
)
PYTHON = Syntax(
    "python",
    imports=r"^[ \t]*(?:from\s[^(\n]*\([^)]*\)|(?:import|from)\s.*)",
    reserved=" ".join(keyword.kwlist),
    wide_type=None,
    infinity="10**18",
    has_semicolons=False,
    is_script=True,
)
