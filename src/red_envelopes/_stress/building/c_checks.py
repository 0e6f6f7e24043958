"""The build with checks, of C and C++: the library's assertions, and the sanitizers."""

from __future__ import annotations

from functools import partial

from ..running.machine import check_space
from ..running.runner import Limits, Program, run
from .builder import Build, Builder
from .compiler_warnings import wrong_formats
from .inspection import Inspection

_ASSERTIONS = [
    "-O1",
    "-g1",
    "-D_GLIBCXX_ASSERTIONS",
    # Its debug mode would say what failed, but walks a whole set on each erase.
    "-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_EXTENSIVE",
]
_SANITIZERS = "-fsanitize=address,undefined"
_SANITIZER_OPTIONS = {
    "ASAN_OPTIONS": "detect_leaks=0:allow_addr2line=1:"
    "handle_abort=1:handle_sigill=1:handle_sigtrap=1",
    "UBSAN_OPTIONS": "print_stacktrace=1:halt_on_error=1",
}
_NO_SANITIZERS = "No sanitizer works here, so the build with checks made only some of them."
_SELF_TEST_LIMITS = Limits(1.5, 2**31)


def inspection_of(builder: Builder, linked: list[str]) -> Inspection:
    sanitizers = builder.shared.flags(
        (*builder.toolchain.command,), partial(working_sanitizers, builder)
    )
    # Without -g, Clang on a Mac does not gather the line numbers with dsymutil.
    lines = ["-g"] if builder.is_for_mac else []
    build = builder.build(
        [*_ASSERTIONS, *sanitizers, *lines], ["-include", "support/checks.h", *linked]
    )
    if not build.succeeded:
        check_space(builder.folder)
        return Inspection(unchecked="this compiler could not make it")
    # These limits only end a runaway; nothing is judged by them.
    limits = Limits(max(10 * builder.limits.seconds, 30), builder.limits.memory + 2**31)
    checked, notes = _checking(build, limits), [] if sanitizers else [_NO_SANITIZERS]
    formats = wrong_formats(build.complaints, builder.source)
    return Inspection(checked, builder.source.name, formats, notes)


def working_sanitizers(builder: Builder) -> list[str]:
    """Their flags, if an empty program runs with them. On a Mac it can hang."""
    build = builder.compile([_SANITIZERS], {builder.file: "int main(void) { return 0; }\n"})
    works = build.succeeded and not run(_checking(build, _SELF_TEST_LIMITS), b"").status
    return [_SANITIZERS] if works else []


def _checking(build: Build, limits: Limits) -> Program:
    program = build.program()
    return program._replace(limits=limits, variables={**program.variables, **_SANITIZER_OPTIONS})
