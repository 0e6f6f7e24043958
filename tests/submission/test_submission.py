import ast
import inspect
import random
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import SAMPLES, as_text, assert_refused, command, full_size, full_text
from oracles import brute_force

from red_envelopes._cases.shapes import generate, scattered
from red_envelopes._engine.python import choices, rows, stretches


@pytest.fixture(scope="module")
def script(tmp_path_factory):
    path = tmp_path_factory.mktemp("submission") / "solution.py"
    path.write_text(command("submission", check=True).stdout)
    return path


@pytest.fixture(params=["this", *(f"python3.{minor}" for minor in range(8, 14)), "pypy3"])
def python(request):
    name = request.param
    if name == "this":
        return sys.executable
    for path in filter(
        None, [*Path.home().glob(f".pyenv/versions/*/bin/{name}"), shutil.which(name)]
    ):
        if subprocess.run([path, "-c", ""], capture_output=True).returncode == 0:
            return path
    pytest.skip(f"{name} is not installed")


def answer(python, script, text):
    return subprocess.check_output([python, "-I", "-S", script], input=text, text=True, timeout=120)


def test_samples(python, script):
    for text, expected in SAMPLES:
        for layout in (text, text.replace("\n", " ").strip(), text.replace("\n", "\r\n")):
            assert answer(python, script, layout) == f"{expected}\n"


@pytest.mark.slow
def test_equals_brute_force(python, script):
    sizes = random.Random(1)
    for seed in range(60 if python == sys.executable else 10):
        n, m, k = sizes.randint(1, 11), sizes.randint(0, 3), sizes.randint(1, 9)
        case = generate(scattered(2, 2, most=3), n, m, k, seed)
        assert answer(python, script, as_text(*case)) == f"{brute_force(*case)[0][-1]}\n", case


@pytest.mark.slow
def test_full_size(python, script):
    assert answer(python, script, full_text("far").decode()) == f"{full_size('far')[1][-1]}\n"


def test_is_the_engine_and_no_more(script):
    text = script.read_text(encoding="ascii")
    assert len(text) <= 16_000
    for function in (choices.choose, stretches.cut_stretches, rows.least_coins):
        assert inspect.getsource(function) in text
    tree = ast.parse(text, feature_version=(3, 8))
    assert "O(k log k + k m)" in ast.get_docstring(tree)
    assert not any(isinstance(node, (ast.Raise, ast.Try)) for node in ast.walk(tree))


def test_each_name_that_it_defines_is_used(script):
    nodes = [*ast.walk(ast.parse(script.read_text()))]
    names = [node for node in nodes if isinstance(node, ast.Name)]
    defined = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    defined |= {node.id for node in names if isinstance(node.ctx, ast.Store)}
    assert defined <= {node.id for node in names if isinstance(node.ctx, ast.Load)}


def test_it_has_no_optional_parameter(script):
    nodes = ast.walk(ast.parse(script.read_text()))
    assert [node for node in nodes if isinstance(node, ast.arguments) and node.defaults] == []


def test_output_replaces_a_file_only_when_forced(script, tmp_path):
    (path := tmp_path / "mine.py").write_text("mine")
    assert_refused(command("submission", "--output", path), "--force")
    assert path.read_text() == "mine"
    assert command("submission", "--output", path, "--force", check=True).stdout == ""
    assert path.read_text(encoding="ascii") == script.read_text()


def test_a_dash_is_standard_output(tmp_path):
    assert (
        command("submission", "--output", "-", cwd=tmp_path).stdout == command("submission").stdout
    )
    assert [*tmp_path.iterdir()] == []
