"""What is special about Go: without its cache, each build compiles the library again."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ..running.runner import Program
from .builder import Builder


class GoBuilder(Builder):
    def compiler_program(self, folder: Path, words: Sequence[str]) -> Program:
        """Only the compiler reaches the cache. Without cgo, no source can make it open a file."""
        program, variables = super().compiler_program(folder, words), {"CGO_ENABLED": "0"}
        variables |= {"GOCACHE": str(folder / "cache"), "GOTOOLCHAIN": "local"}
        for shared in self.toolchain.folders[1:2]:
            with suppress(OSError):
                os.makedirs(shared, exist_ok=True)
            if os.access(shared, os.W_OK):
                program, variables["GOCACHE"] = program.reaching(writable=[shared]), shared
        return program._replace(variables={**program.variables, **variables})
