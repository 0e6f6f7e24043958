"""How judges build and run each language, as published, and what each needs of a source's name."""

from __future__ import annotations

import re
import sys
from typing import NamedTuple


class Language(NamedTuple):
    """Commands are split at spaces before their {fields} are filled in."""

    extensions: str
    compilers: tuple[str, ...]  # the first that is installed
    install: str
    build: str
    run: str = "{executable}"
    dialects: tuple[str, ...] = ("",)  # a judge offers several, so any that compiles will do
    variables: tuple[str, ...] = ()  # that name the user's own compiler and flags


# The judge's own heap flags let a 160 MB table come within 10 MB of the limit; these leave 30.
JVM_FLAGS = "-XX:+UseSerialGC -Xmn8m -Xmx{heap}m -Xss64m"
JVM_OVERHEAD = 2**30  # -Xmx is the limit; the JVM takes much more just to report a full stack
_JAVA = f"java {JVM_FLAGS} -DONLINE_JUDGE=true"
_GCC = "-O2 -DONLINE_JUDGE -o {executable} {source}"
_GCC_PACKAGES = "or MSYS2 on Windows, or Xcode's command line tools on macOS"

LANGUAGES = {
    "C": Language(
        ".c",
        ("gcc", "clang", "cc"),
        f"the gcc package, {_GCC_PACKAGES}",
        _GCC if sys.platform == "win32" else f"{_GCC} -lm",
        dialects=("-std=gnu11", "-std=gnu2x"),
        variables=("CC", "CFLAGS"),
    ),
    "C++": Language(
        ".cpp .cc .cxx .c++ .C",
        ("g++", "clang++", "c++"),
        f"the g++ package, {_GCC_PACKAGES}",
        _GCC,
        dialects=("-std=gnu++17", "-std=gnu++2a", "-std=gnu++2b", "-std=gnu++11"),
        variables=("CXX", "CXXFLAGS"),
    ),
    "Java": Language(
        ".java",
        ("javac",),
        "a JDK, such as OpenJDK",
        "-d {folder} {source}",
        _JAVA + " -cp {folder} {main_class}",
        ("-encoding UTF-8", "-encoding ISO-8859-1"),
    ),
    "Kotlin": Language(
        ".kt",
        ("kotlinc",),
        "the Kotlin compiler and a JDK",
        "{source} -include-runtime -d {jar}",
        _JAVA + " -jar {jar}",
    ),
    "Go": Language(".go", ("go",), "Go", "build -o {executable} {source}"),
    "Rust": Language(
        ".rs",
        ("rustc",),
        "Rust, with rustup",
        "-O --cfg ONLINE_JUDGE -o {executable} {source}",
        dialects=("--edition=2021", "--edition=2024"),
    ),
    "Python": Language(
        ".py", (sys.executable,), "Python", "-I -m py_compile {source}", "{compiler} {source}"
    ),
}

_NOT_CODE = re.compile(r"""//.*|/\*[\s\S]*?(?:\*/|\Z)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'""")
_OUTLINE = re.compile(
    r"[{}]|\bpackage\s+(?P<package>[\w.]+)|(?P<main>\bvoid\s+main\s*\()"
    r"|(?P<public>\bpublic\s+(?:\w+\s+){0,3})?\b(?:class|enum|interface|record)\s+(?P<name>[\w$]+)"
)


def language_of(extension: str) -> Language | None:
    for spelling in (extension, extension.lower()):
        for language in LANGUAGES.values():
            if spelling in language.extensions.split():
                return language
    return None


def java_names(source: str) -> tuple[str, str]:
    """The name that javac wants for the file, and the class to start: the public one if it can."""
    package, public, pending, nesting, mains = "", "Main", "", list[str](), []
    for found in _OUTLINE.finditer(_NOT_CODE.sub(" ", source)):
        if found["package"]:
            package = found["package"] + "."
        elif found["name"]:
            pending = found["name"]
            public = pending if found["public"] and not nesting else public
        elif found["main"]:
            mains.append("$".join(nesting))
        else:
            nesting, pending = [*nesting, pending] if found[0] == "{" else nesting[:-1], ""
    return public, package + (public if public in mains or not mains else mains[0] or public)
