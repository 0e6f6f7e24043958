import os
import sys

from ._cli import run

if __name__ == "__main__":
    # Python has put the user's folder there, and a student's json.py must not stand in for its own.
    if sys.path[0] and os.path.isdir(sys.path[0]) and os.path.samefile(sys.path[0], os.curdir):
        del sys.path[0]
    run()
