"""How judges build and run each language, as published."""

from __future__ import annotations

import os
import sys

from .builder import Builder
from .c_family import CBuilder, CppBuilder
from .jvm import JAVA, JavaBuilder, JvmBuilder
from .source import Language

_GCC = "-O2 -DONLINE_JUDGE -o {executable} {source}"
_GCC_PACKAGES = "or MSYS2 on Windows, or Xcode's command line tools on macOS"

LANGUAGES = {
    "C": Language(
        extensions=(".c",),
        lexer="c",
        builder=CBuilder,
        compilers=("gcc", "clang", "cc"),
        install=f"the gcc package, {_GCC_PACKAGES}",
        build=_GCC if sys.platform == "win32" else f"{_GCC} -lm",
        dialects=("-std=gnu11", "-std=gnu2x"),
        to_linker="-Wl,",
    ),
    "C++": Language(
        extensions=(".cpp", ".cc", ".cxx", ".c++", ".C"),
        lexer="cpp",
        builder=CppBuilder,
        compilers=("g++", "clang++", "c++"),
        install=f"the g++ package, {_GCC_PACKAGES}",
        build=_GCC,
        dialects=("-std=gnu++17", "-std=gnu++2a", "-std=gnu++2b", "-std=gnu++14", "-std=gnu++11"),
        to_linker="-Wl,",
    ),
    "Java": Language(
        extensions=(".java",),
        lexer="java",
        builder=JavaBuilder,
        compilers=("javac",),
        install="a JDK, such as OpenJDK",
        build="-d {folder} {source}",
        run=JAVA + " -cp {folder} {main_class}",
        dialects=("-encoding UTF-8", "-encoding ISO-8859-1"),
    ),
    "Kotlin": Language(
        extensions=(".kt",),
        lexer="kotlin",
        builder=JvmBuilder,
        compilers=("kotlinc",),
        install="the Kotlin compiler and a JDK",
        build="{source} -include-runtime -d {jar}",
        run=JAVA + " -jar {jar}",
        is_slow_to_build=True,
    ),
    "Go": Language(
        extensions=(".go",),
        lexer="go",
        builder=Builder,
        compilers=("go",),
        install="Go",
        build="build -buildmode=exe -o {executable} {source}",
    ),
    "Rust": Language(
        extensions=(".rs",),
        lexer="rust",
        builder=Builder,
        compilers=("rustc",),
        install="Rust, with rustup",
        build="-O --cfg ONLINE_JUDGE -o {executable} {source}",
        dialects=("--edition=2021", "--edition=2024"),
        to_linker="-Clink-arg=-Wl,",
    ),
    "Python": Language(
        extensions=(".py",),
        lexer="python",
        builder=Builder,
        compilers=(sys.executable,),
        install="Python",
        build="-I -m py_compile {source}",
        run="{compiler} {source}",
    ),
}


def language_of(path: str) -> Language | None:
    extension = os.path.splitext(path)[1]
    for spelling in (extension, extension.lower()):  # .C is C++, and .c is C
        for language in LANGUAGES.values():
            if spelling in language.extensions:
                return language
    return None
