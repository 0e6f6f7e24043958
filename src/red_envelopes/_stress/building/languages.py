"""How judges build and run each language, as published."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from pathlib import Path

from ..code import syntax
from ..code.source import Source, UsersFile
from ..running.confinement import Confinement
from ..running.runner import Limits, StackRequest
from .builder import Builder
from .c_family import CBuilder, CppBuilder
from .go import GoBuilder
from .jvm import JAVA, JavaBuilder, JvmBuilder
from .language import Language
from .python import PythonBuilder
from .shared import Shared

_GCC = "-O2 -DONLINE_JUDGE -fmax-errors=50 -o {executable} {source}"
_GCC_PACKAGES = "or MSYS2 on Windows, or Xcode's command line tools on macOS"
_JAVA_HOME = "-J-XshowSettings:properties -J-version"
_THREAD_DUMP = StackRequest(["SIGQUIT", "SIGTERM"])

LANGUAGES = {
    "C": Language(
        extensions=(".c",),
        syntax=syntax.C,
        compilers=("gcc", "clang", "cc"),
        install=f"the gcc package, {_GCC_PACKAGES}",
        where="-xc -dM -E -v -",
        build=_GCC if sys.platform == "win32" else f"{_GCC} -lm",
        empty="#include <stdio.h>\nint main(void) { return 0; }\n",
        dialects=("-std=gnu11", "-std=gnu2x"),
        to_linker="-Wl,",
        stack_request=StackRequest(["SIGABRT"]),  # the build with checks answers it
    ),
    "C++": Language(
        extensions=(".cpp", ".cc", ".cxx", ".c++", ".C"),
        syntax=syntax.CPP,
        compilers=("g++", "clang++", "c++"),
        install=f"the g++ package, {_GCC_PACKAGES}",
        where="-xc++ -dM -E -v -",
        build=_GCC,
        empty="#include <iostream>\nint main() {}\n",
        dialects=("-std=gnu++17", "-std=gnu++2a", "-std=gnu++2b", "-std=gnu++14", "-std=gnu++11"),
        to_linker="-Wl,",
        stack_request=StackRequest(["SIGABRT"]),  # the build with checks answers it
    ),
    "Java": Language(
        extensions=(".java",),
        syntax=syntax.JAVA,
        compilers=("javac",),
        install="a JDK, such as OpenJDK",
        where=_JAVA_HOME,
        build="-J-Duser.language=en -J-XX:-UsePerfData -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC"
        " -d {folder} {source}",
        empty="class Empty { public static void main(String[] none) {} }\n",
        run=JAVA + " -cp {folder} {main_class}",
        dialects=("-encoding UTF-8", "-encoding ISO-8859-1"),
        stack_request=_THREAD_DUMP,
    ),
    "Kotlin": Language(
        extensions=(".kt",),
        syntax=syntax.KOTLIN,
        compilers=("kotlinc",),
        install="the Kotlin compiler and a JDK",
        where=_JAVA_HOME,
        build="{source} -include-runtime -d {jar}",
        empty="fun main() {}\n",
        run=JAVA + " -jar {jar}",
        stack_request=_THREAD_DUMP,
        is_slow_to_build=True,
    ),
    "Go": Language(
        extensions=(".go",),
        syntax=syntax.GO,
        compilers=("go",),
        install="Go",
        where="env GOROOT GOCACHE",
        build="build -buildmode=exe -o {executable} {source}",
        empty="package main\nfunc main() {}\n",
        stack_request=StackRequest(["SIGQUIT"]),
    ),
    "Rust": Language(
        extensions=(".rs",),
        syntax=syntax.RUST,
        compilers=("rustc",),
        install="Rust, with rustup",
        where="--print sysroot",
        build="-O --cfg ONLINE_JUDGE -o {executable} {source}",
        empty="fn main() {}\n",
        dialects=("--edition=2021", "--edition=2024"),
        to_linker="-Clink-arg=-Wl,",
    ),
    "Python": Language(
        extensions=(".py",),
        syntax=syntax.PYTHON,
        compilers=(),
        install="Python",
        where="",
        build="-I -X utf8 -m py_compile {source}",
        empty="",
        stack_request=StackRequest(variables={"RED_ENVELOPES_STACK": "1"}),  # see support/
    ),
}
# What is special about a family of languages.
_BUILDERS: dict[syntax.Syntax, type[Builder]] = {
    syntax.C: CBuilder,
    syntax.CPP: CppBuilder,
    syntax.JAVA: JavaBuilder,
    syntax.KOTLIN: JvmBuilder,
    syntax.GO: GoBuilder,
    syntax.PYTHON: PythonBuilder,
}


def language_of(path: str) -> Language:
    extension = os.path.splitext(path)[1]
    by_extension = {
        each: language for language in LANGUAGES.values() for each in language.extensions
    }
    return by_extension.get(extension) or by_extension[extension.lower()]  # .C is C++, and .c is C


def read_source(file: UsersFile) -> Source:
    return Source.read(file, language_of(file.path).syntax)


def builder_of(
    source: Source,
    folder: Path,
    shared: Shared,
    limits: Limits,
    confinement: Confinement | None,
    python: Sequence[str] = (),
) -> Builder:
    language = next(each for each in LANGUAGES.values() if each.syntax == source.syntax)
    family = _BUILDERS.get(source.syntax, Builder)
    return family(
        source, language, folder, shared, limits, confinement, python, language.dialects[0]
    )
