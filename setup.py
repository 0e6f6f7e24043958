"""Build the C accelerator where that is possible; the package is complete without it."""

import platform
import sys
from glob import glob

from setuptools import Extension, setup

accelerator = Extension(
    "red_envelopes._engine._accelerator",
    sources=sorted(glob("src/red_envelopes/_engine/c/*.c")),
    depends=glob("src/red_envelopes/_engine/c/*.h"),
    # Some Pythons are built with -O2, at which GCC leaves the row loops scalar.
    extra_compile_args=[] if sys.platform == "win32" else ["-O3", "-fvisibility=hidden"],
    optional=True,
)

setup(ext_modules=[accelerator] if platform.python_implementation() == "CPython" else [])
