"""Python runs this before a source. The judge has only the standard library.

With -S, which would also hide the installed packages, a source could not call exit().
"""

import os
import sys

_installed = [at for at, folder in enumerate(sys.path) if folder.endswith("-packages")]
del sys.path[min(_installed, default=len(sys.path)) :]  # .pth files add their folders after these
sys.meta_path[:] = [each for each in sys.meta_path if each.__module__.startswith("_frozen")]

if "RED_ENVELOPES_STACK" in os.environ:
    import faulthandler

    faulthandler.dump_traceback_later(0.1, repeat=True)  # by the clock, as Windows has no signal
