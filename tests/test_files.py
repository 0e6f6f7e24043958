"""A file that is replaced."""

from helpers import posix

from red_envelopes._files import write_file


@posix
def test_it_keeps_its_mode(tmp_path):
    (file := tmp_path / "a.py").touch(0o700)
    write_file(str(file), b"new", force=True)
    assert (file.read_bytes(), file.stat().st_mode & 0o777) == (b"new", 0o700)
