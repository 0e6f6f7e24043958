"""Any tree with any names: each source has one row, and a zip is the same as its folder."""

import os
import random
import struct
import zipfile
import zlib
from io import BytesIO
from pathlib import Path
from unicodedata import normalize

import pytest
from results import PASSED

from red_envelopes._classroom import Lack, judging, roster_of, rows_of
from red_envelopes._stress import Limits, Request

PIECES = (
    "ann",
    "Bo Chen",
    "王",
    "é",
    "e\u0301",
    "hw",
    "1",
    "20240001",
    "_",
    "_",
    "-",
    "LATE",
    "anon",
)
PIECES += "_7_assignsubmission_file", "_12_900_", "(2)", "main", "=1"
ENDINGS = ".py", ".py", ".cpp", ".java", ".pdf", ".out", ".rar", ""


def random_tree(dice, depth=0):
    """A file is its own number. Names differ even where case and accents do not count."""
    tree = {}
    for _ in range(dice.randint(1, 4)):
        name = "".join(dice.choices(PIECES, k=dice.randint(1, 4)))
        if tree and dice.random() < 0.3:  # one that starts as another does
            name = os.path.splitext(dice.choice([*tree]))[0] + dice.choice(["", "", name])
        is_folder = depth < 3 and dice.random() < 0.4
        name += dice.choice(["", "", ".zip"] if is_folder else ENDINGS)
        if normalize("NFC", name) in [normalize("NFC", other) for other in tree]:
            continue
        if is_folder:
            tree[name] = random_tree(dice, depth + 1) if dice.random() < 0.8 else {}
        else:
            tree[name] = b"%d" % dice.getrandbits(60)
    return tree


def files_of(tree, also_in_zips=False):
    for name, inside in tree.items():
        if isinstance(inside, bytes):
            yield name, inside
        elif name.endswith(".zip") and not also_in_zips:
            yield name, zipped(inside)
        elif not inside:
            yield f"{name}/", b""
        else:
            yield from ((f"{name}/{rest}", data) for rest, data in files_of(inside, also_in_zips))


def zipped(tree):
    with zipfile.ZipFile(file := BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files_of(tree):
            archive.writestr(name, data)
    return file.getvalue()


def echoing(files, *_):
    """Each source's own text comes back in its result."""
    return (PASSED._replace(warnings=[Path(file.path).read_text()]) for file in files.values())


@pytest.mark.parametrize("seed", range(100))
def test_each_source_has_a_row_of_its_own(tmp_path, monkeypatch, seed):
    monkeypatch.setattr(judging, "stress_each", echoing)
    dice = random.Random(seed)
    tree = random_tree(dice)
    tree = {"one": {"a.py": b"1", **tree}} if dice.random() < 0.5 else {"a.py": b"1", **tree}
    for name, data in files_of(tree):
        (path := tmp_path / "class" / name).parent.mkdir(parents=True, exist_ok=True)
        path.mkdir() if name.endswith("/") else path.write_bytes(data)
    (tmp_path / "class.zip").write_bytes(zipped(tree))

    def table(top):
        roster = roster_of([str(tmp_path / top)], tmp_path)
        return [
            (os.path.relpath(row.submission.path, tmp_path / top), row.submission.label, row)
            for row in rows_of(roster, Request(Limits(1, 1), 1), None)
        ]

    found, sent = table("class"), dict(files_of(tree, also_in_zips=True))
    sources = {name: data for name, data in sent.items() if name.endswith(ENDINGS[:4])}
    judged = [(Path(path).as_posix(), row) for path, _, row in found if row.verdict == "AC"]
    assert sorted((path, row.result.warnings[0].encode()) for path, row in judged) == sorted(
        sources.items()
    )
    assert len({label for _, label, _ in found}) == len(found)
    lacking = [Path(path) for path, _, row in found if isinstance(row.result, Lack)]

    def is_beside_a_twin(path):
        """An archive whose folder has a source."""
        is_archive = path.suffix in (".zip", ".rar")
        return is_archive and any(Path(it).is_relative_to(path.with_suffix("")) for it in sources)

    for name in sent.keys() - sources.keys():
        stems = {Path(each).with_suffix("") for each in sources}
        if (
            "_assignsubmission_" not in name
            and not any(map(is_beside_a_twin, [Path(name), *Path(name).parents][:-1]))
            and "_12_900_" not in name
            and Path(name).with_suffix("") not in stems
        ):
            # The widest entry around it that holds no source.
            around = [Path(name), *Path(name).parents]
            bare = [it for it in around if not any(Path(s).is_relative_to(it) for s in sources)]
            assert any(path.is_relative_to(bare[-1]) for path in lacking), name
    assert [(*rest, row.cause) for *rest, row in table("class.zip")] == [
        (*rest, row.cause) for *rest, row in found
    ]


class InCodePage(zipfile.ZipInfo):
    """A member as Windows names it, with no mark of UTF-8."""

    def __init__(self, raw):
        super().__init__(raw.hex())
        self.raw = raw

    def _encodeFilenameFlags(self):
        return self.raw, self.flag_bits


@pytest.mark.parametrize("seed", range(30))
def test_no_source_is_lost_for_the_code_page_of_its_name(tmp_path, seed):
    dice = random.Random(seed)
    page, letters = dice.choice([("cp932", "表ソ作a"), ("big5", "功許蓋a"), ("cp866", "Иван")])
    names = {
        "/".join("".join(dice.choices(letters, k=2)) for _ in range(dice.randint(1, 3))) + ".py"
        for _ in range(5)
    }
    with zipfile.ZipFile(tmp_path / "class.zip", "w") as archive:
        for name in names:
            member = InCodePage(name.encode(page))
            if seed % 2:  # the Unicode Path field
                field = struct.pack("<BI", 1, zlib.crc32(member.raw)) + name.encode()
                member.extra = struct.pack("<HH", 0x7075, len(field)) + field
            archive.writestr(member, name)
    roster = roster_of([str(tmp_path / "class.zip")], tmp_path)
    sent = [Path(each.work.path).read_bytes().decode() for each in roster]
    assert sorted(sent) == sorted(names)
    assert not seed % 2 or all(each.label in name for each, name in zip(roster, sent))
