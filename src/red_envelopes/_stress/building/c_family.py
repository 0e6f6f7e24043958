"""What is special about C and C++: the user's own compiler, and a second build with checks."""

from __future__ import annotations

import os
import re
import shutil

from ..._limits import InputError
from ..running.runner import Limits
from .builder import Builder, Inspection
from .shell import split

_ASSERTIONS = "-O1 -g1 -D_GLIBCXX_ASSERTIONS -D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_DEBUG"
_CHECKS = f"{_ASSERTIONS} -fsanitize=address,undefined", _ASSERTIONS
_CHECK_OPTIONS = {
    "ASAN_OPTIONS": "detect_leaks=0:handle_abort=1:allow_addr2line=1",
    "UBSAN_OPTIONS": "print_stacktrace=1:halt_on_error=1",
}
_WINDOWS_FORMAT = re.compile(r"(%[-+ #0-9.*]*)I64")  # %I64d, %-9I64u
_OWN_HEADER = re.compile(r'#\s*include\s*"')


class CBuilder(Builder):
    COMPILER_VARIABLE = "CC"
    FLAGS_VARIABLE = "CFLAGS"

    def find_compiler(self) -> list[str]:
        if not (own := _words_of(self.COMPILER_VARIABLE)):
            return super().find_compiler()
        name, *arguments = own
        if not (found := shutil.which(name)):
            raise self.missing(f"{name}, which {self.COMPILER_VARIABLE} names,")
        return [os.path.abspath(found), *arguments]

    def text_to_build(self) -> str:
        text, count = _WINDOWS_FORMAT.subn(r"\1ll", self.source.text)
        if count:
            self.notes.append("%I64d is built as %lld, which is what it means on the judge.")
        return text

    def flags(self) -> list[str]:
        flags = _words_of(self.FLAGS_VARIABLE)
        if _OWN_HEADER.search(self.source.text):
            flags += ["-iquote", os.path.dirname(self.source.path) or "."]
        return flags

    def inspect(self) -> Inspection:
        for checks in _CHECKS:
            if self.compile("checked", checks.split()).succeeded:
                program = self.program("checked")
                # These limits only end a runaway; nothing is judged by them.
                limits = Limits(max(10 * self.limits.seconds, 30), self.limits.memory + 2**31)
                variables = {**program.variables, **_CHECK_OPTIONS}
                checked = program._replace(limits=limits, variables=variables)
                return Inspection(checked, self.source.path)
        return Inspection()


class CppBuilder(CBuilder):
    COMPILER_VARIABLE = "CXX"
    FLAGS_VARIABLE = "CXXFLAGS"


def _words_of(variable: str) -> list[str]:
    try:
        return split(os.environ.get(variable, ""))
    except ValueError as error:
        raise InputError(f"cannot read {variable}: {str(error).lower()}") from None
