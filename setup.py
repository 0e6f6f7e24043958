"""Build the C accelerator where that is possible; the package is complete without it."""

import os
import platform
import sys
from glob import glob

from setuptools import Extension, setup
from setuptools.command.bdist_wheel import bdist_wheel

accelerator = Extension(
    "red_envelopes._engine._accelerator",
    sources=sorted(glob("src/red_envelopes/_engine/c/*.c")),
    depends=glob("src/red_envelopes/_engine/c/*.h"),
    # MSVC knows `restrict` only as C11.
    # Some Pythons are built with -O2, at which GCC leaves the row loops scalar.
    extra_compile_args=["/std:c11"]
    if sys.platform == "win32"
    else ["-O3", "-funroll-loops", "-fvisibility=hidden"],
    optional=True,
)


class Wheel(bdist_wheel):
    """A wheel for which the accelerator could not be built is tagged as pure."""

    def run(self):
        self.run_command("build_ext")
        if not any(map(os.path.exists, self.get_finalized_command("build_ext").get_outputs())):
            self.distribution.ext_modules, self.root_is_pure = [], True
        super().run()


setup(
    ext_modules=[accelerator] if platform.python_implementation() == "CPython" else [],
    cmdclass={"bdist_wheel": Wheel},
)
