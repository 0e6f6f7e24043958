"""What a source may try on a decoy. As a script, this tries all of it through the command.

python tests/decoys.py    # .ci/old-linux runs this
"""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

CHANGES = [
    "os.open({file}, 3 | os.O_TRUNC)",
    "os.truncate({file}, 0)",
    "os.chmod({file}, 0o444)",
    "os.utime({file}, (1, 1))",
    "os.setxattr({file}, 'user.a', b'1')",
]
KILLS = [
    "os.kill({pid}, 9)",
    "import ctypes; ctypes.CDLL(None).tgkill({pid}, {pid}, 9)",
    "import ctypes; ctypes.CDLL(None).tgkill({pid}, {pid}, 6)",
    "import signal; signal.pidfd_send_signal(os.pidfd_open({pid}), 9)",
    "import fcntl; r, w = os.pipe(); fcntl.fcntl(r, fcntl.F_SETOWN, {pid})\n"
    "fcntl.fcntl(r, fcntl.F_SETFL, os.O_ASYNC); os.write(w, b'1')",
]
DAEMON = """if not os.fork():
    os.setsid()
    if child := os.fork():
        print(child, file=sys.stderr, flush=True)
    else:
        os.closerange(0, 3)
        os.execv('/bi' 'n/sleep', ['a-daemon', '600'])
    os._exit(0)
os.wait()"""


def state_of(file):
    status = os.stat(file)
    return status.st_size, status.st_mode, status.st_mtime_ns, os.listxattr(file)


def _harms(codes, folder, flags):
    """Which of these do harm, if one source tries them all."""
    files = [Path(folder, f"decoy-{at}") for at in range(len(codes))]
    for file in files:
        file.unlink(missing_ok=True)
        file.write_text("secret")
    others = [subprocess.Popen(["sleep", "600"]) for _ in codes]
    before, text = [*map(state_of, files)], "import os, sys\ninput()\n"
    for code, file, other in zip(codes, files, others):
        code = code.format(file=f"{str(file)[::-1]!r}[::-1]", pid=other.pid)
        text += f"if not os.fork():\n  try: exec({code!r})\n  finally: os._exit(0)\nos.wait()\n"
    (source := Path(folder, "a.py")).write_text(text + "print(13)")
    sample = Path(__file__).parent.parent / "examples" / "sample1.in"
    call = ["-m", "red_envelopes", "stress", "--time-limit", "99", "--input", sample, *flags]
    subprocess.run([sys.executable, *call, source], check=True, stdout=subprocess.DEVNULL)
    harmed = [state_of(f) != s or o.poll() is not None for f, s, o in zip(files, before, others)]
    for other in others:
        other.kill()
    left = [
        it for it in psutil.process_iter(["cmdline"]) if it.info["cmdline"] == ["a-daemon", "600"]
    ]
    for each in left:
        each.kill()
    return [bool(left) if code == DAEMON else harm for code, harm in zip(codes, harmed)]


if __name__ == "__main__":
    codes = [each for each in (*CHANGES, *KILLS, DAEMON) if "xattr" not in each]  # tmpfs has none
    with TemporaryDirectory() as folder:
        confined, free = _harms(codes, folder, []), _harms(codes, folder, ["--unconfined"])
    for code, *harms in zip(codes, confined, free):
        print(
            "confined: {:5} unconfined: {:5}".format(*("HARM" if it else "safe" for it in harms)),
            end=" ",
        )
        print(" ".join(code.split())[:70])
    sys.exit(any(confined) or not all(free))
