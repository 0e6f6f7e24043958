"""The usual way without us: g++, and online-judge-tools' `oj test` on our suite, for each source.

python bench/peer.py SUITE FOLDER    # with a Python that has online-judge-tools
"""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

# Its check for updates would ask the network.
OJ = "from onlinejudge_command import main; main.update_checking.run = lambda: True; main.main()"

if __name__ == "__main__":
    suite, folder = sys.argv[1:]
    with TemporaryDirectory() as scratch:
        program = os.path.join(scratch, "a.out")
        for source in sorted(Path(folder).rglob("*.cpp")):
            subprocess.run(
                ["g++", "-O2", "-w", "-DONLINE_JUDGE", "-o", program, source], check=True
            )
            test = "test", "-j", str(os.cpu_count()), "-d", suite, "-c", program
            subprocess.run([sys.executable, "-c", OJ, *test], check=True, capture_output=True)
