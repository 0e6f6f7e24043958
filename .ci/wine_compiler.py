"""Run a Linux compiler for .ci/wine. Wine cannot wait for it, so files carry the result."""

import os
import shlex
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

job = f"compiler-{os.getpid()}"
command = shlex.join(sys.argv[1:])
Path(job).write_text(
    'export PATH=/usr/bin:/bin TMPDIR="$PWD"; '  # Linux cannot use the Windows path
    f"{command} </dev/null >{job}.out 2>{job}.err; "
    f"echo $? >{job}.part; mv {job}.part {job}.status"
)
with suppress(OSError):  # there is no handle to give back
    subprocess.Popen([r"Z:\bin\sh", job])
while not os.path.exists(f"{job}.status"):
    time.sleep(0.02)
sys.stdout.buffer.write(Path(f"{job}.out").read_bytes())
sys.stderr.buffer.write(Path(f"{job}.err").read_bytes())
sys.exit(int(Path(f"{job}.status").read_text()))
