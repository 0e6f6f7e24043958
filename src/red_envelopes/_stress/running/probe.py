"""Whether this machine confines a program. We try it, as a system can say so and not do it."""

from __future__ import annotations

from ..._terminal_text import excerpt
from .conditions import temporary_folder
from .confinement import Confinement
from .machine import NotConfined, machine_errors
from .runner import Limits, Program, run

_SCRIPT = """echo ran >own && read word <own && echo "$word"
(read word <"$1" && echo "$word"); (echo changed >>"$1")"""


@machine_errors()
def confinement_fault() -> str | None:
    """Nothing, if a program runs in its folder, and can neither read nor write a decoy."""
    with temporary_folder() as outer, temporary_folder(outer) as own:
        (decoy := outer / "decoy").write_text("secret\n")
        program = Program(["/bin/sh", "-c", _SCRIPT, "sh", str(decoy)], Limits(10, 2**31), own)
        try:
            result = run(program._replace(confinement=Confinement()), b"")
        except NotConfined as error:
            return str(error)
        if b"ran" not in result.stdout:
            return f"a confined program does not run: {excerpt(result.stderr.strip(), 200)}"
        if b"secret" in result.stdout or decoy.read_text() != "secret\n":
            return "a confined program still reaches other files"
    return None
