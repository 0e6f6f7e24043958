"""What is special about the JVM: it keeps its own heap, and Java ties a file's name to a class."""

from __future__ import annotations

import os
import re
from functools import cached_property, lru_cache
from pathlib import Path

from ..._shell import find_program
from ..code import syntax
from ..code.lexing import code_of
from ..running.runner import Limits, ManagedHeap, Program
from .builder import Builder
from .toolchain import Toolchain

# The judge's own heap flags let a 160 MB table come within 10 MB of the limit; these leave 30.
_FLAGS = "-XX:+UseSerialGC -Xmn8m -Xmx{heap}m -Xss64m"
# With PerfData, a JVM that we end leaves a file in the system's temporary folder.
JAVA = f"java {_FLAGS} -XX:TieredStopAtLevel=1 -XX:-UsePerfData -DONLINE_JUDGE=true"
JAVA += " -Duser.language=en -Duser.region=US"
JAVA += " -Duser.home=. -Djava.io.tmpdir=."  # it reads no variable for these
# The JVM takes much more than its heap just to report a full stack.
_HEAP = ManagedHeap(
    overhead=2**30,
    complaint="OutOfMemoryError(: Java heap space| thrown from the UncaughtExceptionHandler)",
)
_OUTLINE = re.compile(
    r"""(?x) [{}]
    | \b package \s+ (?P<package> [\w.]+ )
    | (?P<main> \b void \s+ main \s* \( )
    | (?P<public> \b public \s+ (?:\w+\s+){0,3} )?    # public final
      \b (?:class|enum|interface|record) \s+ (?P<name> [\w$]+ )
      (?P<extends> \s+ extends \b )?"""
)


class JvmBuilder(Builder):
    @cached_property
    def toolchain(self) -> Toolchain:
        """kotlinc is a script with its own ways to find a Java, so that Java is asked."""
        toolchain = super().toolchain
        return toolchain._replace(variables=dict(zip(["JAVA_HOME"], toolchain.folders)))

    def fields(self, folder: Path) -> dict[str, object]:
        jar = folder / "solution.jar"
        return super().fields(folder) | {"jar": jar, "heap": _heap_megabytes(self.limits)}

    def program(self, folder: Path) -> Program:
        """The Java that has run the compiler can run what that made."""
        program, homes = super().program(folder), self.toolchain.folders[:1]
        java = next((find_program("java", os.path.join(at, "bin")) for at in homes), None) or "java"
        return program._replace(command=[java, *program.command[1:]], heap=_HEAP)


class JavaBuilder(JvmBuilder):
    def stem(self) -> str:
        return java_names(self.source.text)[0]

    def fields(self, folder: Path) -> dict[str, object]:
        return super().fields(folder) | {"main_class": java_names(self.source.text)[1]}


def missing_jvm_flags(program: Program) -> str | None:
    """For a ready `java` command, the flags that would hold it to the memory limit."""
    is_java = os.path.basename(program.command[0]).lower().removesuffix(".exe") == "java"
    if is_java and program.heap is None:
        return _FLAGS.format(heap=_heap_megabytes(program.limits))
    return None


@lru_cache(maxsize=8)
def java_names(text: str) -> tuple[str, str]:
    """The name that javac wants for the file, and the class to start: the public one if it can."""
    package, public = "", "Main"
    declared = ""  # the class whose brace comes next
    nesting: list[str] = []
    with_main: list[str] = []
    for found in _OUTLINE.finditer(code_of(text, syntax.JAVA)):
        if found["package"]:
            package = found["package"] + "."
        elif found["name"]:
            declared = found["name"]
            if found["public"] and not nesting:
                public = declared
                with_main += [public] if found["extends"] else []  # it may inherit one
        elif found["main"]:
            with_main.append("$".join(nesting) or public)
        else:
            nesting = [*nesting, declared] if found[0] == "{" else nesting[:-1]
            declared = ""
    start = with_main[0] if with_main and public not in with_main else public
    return public, package + start


def _heap_megabytes(limits: Limits) -> int:
    return max(limits.memory // 2**20 - 16, 16)
