"""`stress` has one face."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name

from helpers import ROOT

from red_envelopes import _stress

SOURCE = ROOT / "src"


def imports_of(path):
    package = ".".join(path.relative_to(SOURCE).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def test_nothing_outside_stress_imports_its_parts():
    outside = [path for path in SOURCE.rglob("*.py") if "_stress" not in path.parts]
    imported = {name for path in outside for name in imports_of(path) if "._stress." in name}
    offered = {f"{_stress.__name__}.{name}" for name in _stress.__all__}
    assert "red_envelopes._stress.stress" in imported
    assert imported <= offered


def test_each_part_of_stress_imports_only_those_before_it():
    parts = ["code", "running", "building", "diagnosing", "fixing"]
    for at, part in enumerate(parts):
        later = tuple(f"{_stress.__name__}.{name}." for name in parts[at + 1 :])
        paths = [*(SOURCE / "red_envelopes" / "_stress" / part).rglob("*.py")]
        assert paths
        assert [name for path in paths for name in imports_of(path) if name.startswith(later)] == []


def test_no_circle_of_imports_in_building():
    folder = SOURCE / "red_envelopes" / "_stress" / "building"
    package = f"{_stress.__name__}.building."
    imports = {
        path.stem: {it.split(".")[3] for it in imports_of(path) if it.startswith(package)}
        for path in folder.glob("*.py")
    }
    order = [*TopologicalSorter(imports).static_order()]  # it raises if there is a circle
    assert order.index("language") < order.index("builder") < order.index("control")
