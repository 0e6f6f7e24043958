"""A zip that we cannot read costs its own row, and no other."""

import os
import random
import zipfile
from io import BytesIO
from pathlib import Path

import pytest

from red_envelopes._classroom import Lack, nodes, roster_of


def zipped(members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(file := BytesIO(), "w", method) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


def with_flags(data, flags):
    at = data.index(b"PK\1\2") + 8
    return data[:at] + flags.to_bytes(2, "little") + data[at + 2 :]


def rows(folder, members):
    (scratch := folder / "scratch").mkdir(exist_ok=True)
    (folder / "all.zip").write_bytes(zipped({"Ann/a.py": "print()", **members}))
    roster = roster_of([str(folder / "all.zip")], scratch)
    assert sorted(os.listdir(folder)) == ["all.zip", "scratch"]
    assert roster[0].label == "Ann"
    return {
        label: str(work) if isinstance(work, Lack) else Path(work.path).read_text()
        for label, _, work, *_ in roster[1:]
    }


ONE = zipped({"b.py": "code"})
BAD_ZIPS = {
    "damaged": ONE[:-9],
    "b.py (damaged)": zipped({"b.py": "code"}, zipfile.ZIP_STORED).replace(b"code", b"cose"),
    "locked with a password": with_flags(ONE, 1),
    "packed in a rare way": zipped({"b.py": "code"}, zipfile.ZIP_BZIP2),
    "inside 2 other zips": zipped({"c.zip": ONE}),
    "too many files": zipped({f"{number}.py": "code" for number in range(30)}),
    "too large when unpacked": zipped({"c.zip": bytes(30_000)}),
}


@pytest.mark.parametrize("cause", BAD_ZIPS)
def test_the_row_names_the_cause(tmp_path, monkeypatch, cause):
    monkeypatch.setattr(nodes, "MOST_NESTED", 2)
    monkeypatch.setattr(nodes, "MOST_MEMBERS", 100)
    monkeypatch.setattr(nodes, "MOST_BYTES", 100_000)
    found = rows(tmp_path, {"Bo/code.zip": BAD_ZIPS[cause], "Cy.zip": ONE})
    assert (cause in found["Bo"], found["Cy"]) == (True, "code"), found


def test_a_huge_list_of_members_is_not_read(tmp_path, monkeypatch):
    monkeypatch.setattr(nodes, "_LARGEST_READ", 5000)
    many = zipped({f".git/{number}": "" for number in range(200)} | {"b.py": "code"})
    assert "too many files" in rows(tmp_path, {"Bo.zip": many})["Bo.zip"]


def test_no_name_leads_out_of_the_zip(tmp_path):
    names = ["../../b.py", f"{tmp_path.as_posix()}/c.py", "Di\\d.py"]
    assert sorted(rows(tmp_path, {"Bo.zip": zipped(dict(zip(names, "bcd")))}).values()) == [*"bcd"]


def test_a_name_from_a_mac(tmp_path):
    assert rows(tmp_path, {"Bo.zip": with_flags(zipped({"é.pdf": ""}), 0)})["Bo"].startswith(
        "sent é"
    )


def test_only_the_start_of_a_huge_source_is_read(tmp_path):
    assert len(rows(tmp_path, {"b.py": "#" * 2**22})["b.py"]) == 2**20 + 1


def test_any_damage_gives_a_row(tmp_path):
    dice = random.Random(1)
    for _ in range(300):
        data = bytearray(ONE)
        for _ in range(dice.randint(1, 3)):
            data[dice.randrange(len(data))] = dice.randrange(256)
        assert len(rows(tmp_path, {"Bo/code.zip": bytes(data)})) == 1
