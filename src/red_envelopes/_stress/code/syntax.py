"""What we must know of each language to read its code and to edit it."""

from __future__ import annotations

import re
from typing import NamedTuple

# printf, fmt.Println, System.out, sys.stdout, writeln!, putchar; but not eprintln! or cerr
PRINTS = re.compile(r"\b(?:w?cout|stdout|out|f?put[cs]\w*|[fF]?(?:[pP]rint|[wW]rite)\w*)\b")


class Syntax(NamedTuple):
    lexer: str  # its name in Pygments
    imports: str  # a pattern for the start of a line that holds no logic
    wide_type: str | None  # of 64 bits, if the language has narrower ones
    infinity: str = "1_000_000_000_000_000_000"  # any answer can be added to it
    loop: str = "while"
    free_words: str = ""  # that may be names, though Pygments takes them for keywords
    has_preprocessor: bool = False
    has_semicolons: bool = True
    has_angle_brackets: bool = False  # as in vector<int>
    is_script: bool = False  # it has indented blocks, no declarations, and runs from the top


_DIRECTIVES = r"#[ \t]*(?!define)\w"  # all but #define
_C_WORDS = "final import module naked override thread"
_JAVA_WORDS = "exports module open opens permits provides record requires to transitive uses with"

C = Syntax("c", _DIRECTIVES, "long long", "1e18", free_words=_C_WORDS, has_preprocessor=True)
CPP = C._replace(lexer="cpp", infinity="(long long) 1e18", has_angle_brackets=True)
JAVA = Syntax(
    "java",
    "(?:import|package) ",
    "long",
    "(long) 1e18",
    free_words=_JAVA_WORDS,
    has_angle_brackets=True,
)
KOTLIN = Syntax(
    "kotlin", r"(?:import|package) \w", "Long", has_semicolons=False, has_angle_brackets=True
)
GO = Syntax("go", "(?:import|package) ", "int64", loop="for", has_semicolons=False)
RUST = Syntax("rust", r"use |#!?\[.*\]\s*$", "i64", has_angle_brackets=True)
PYTHON = Syntax("python", "(?:import|from) ", None, "10**18", has_semicolons=False, is_script=True)
