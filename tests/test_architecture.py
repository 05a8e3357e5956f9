import ast
import re
import subprocess
import sys

import pytest

import rotordyn
from rotordyn.catalogue import CALCULATORS
from tests.support import CASES, PROTOTYPE, ROOT

PACKAGE = ROOT / "rotordyn"
LAYERS = ["__main__", "cli", "__init__", "api", "study", "importers", "catalogue", "output"]
LAYERS += ["calculators", "parts", "casefile", "results", "mechanics", "numerics", "units"]
LAYERS += ["errors", "version"]


def imports(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{file} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def edges():
    for file in PACKAGE.rglob("*.py"):
        for name in imports(file):
            if name.startswith("rotordyn"):
                yield file.relative_to(PACKAGE).with_suffix("").parts, name.split(".")[1:]


def test_imports_point_down():
    upward = [edge for edge in edges() if LAYERS.index(edge[0][0]) > LAYERS.index(edge[1][0])]
    assert upward == []


@pytest.mark.parametrize(
    ("layer", "allowed"),
    [
        ("numerics", {"errors"}),
        ("mechanics", {"numerics", "errors"}),
        ("results", {"units", "errors"}),
        ("casefile", {"results", "units", "errors"}),
        ("output", {"results", "units", "errors", "version"}),
        ("importers", {"catalogue", "output", "casefile", "errors"}),
    ],
)
def test_a_layer_knows_only_what_it_needs(layer, allowed):
    assert {used[0] for user, used in edges() if user[0] == layer} - {layer} <= allowed


def test_calculators_leave_linear_algebra_to_the_solvers():
    for file in (PACKAGE / "calculators").rglob("*.py"):
        assert not re.search(r"linalg|scipy", file.read_text(encoding="utf-8")), file


def test_every_tolerance_has_a_name():
    """A small number inside a function is a tolerance that says nothing of what it bounds."""
    bare = [
        f"{file.relative_to(PACKAGE)}:{node.lineno}"
        for layer in ("numerics", "mechanics", "calculators", "parts", "study")
        for file in (PACKAGE / layer).rglob("*.py")
        for function in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(function, ast.FunctionDef)
        for node in ast.walk(function)
        if isinstance(node, ast.Constant) and type(node.value) is float and 0 < node.value <= 1e-3
    ]
    assert bare == []


def test_mypy_sees_a_renamed_result_and_a_wrong_type(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "slips.py").write_text(
        "from rotordyn.calculators.flywheel.analysis import Analysis\n"
        "from rotordyn.results.declarations import value\n"
        "from rotordyn.units import LENGTH\n"
        "def right(analysis: Analysis) -> float: return analysis.peak.sag\n"
        "def renamed(analysis: Analysis) -> float: return analysis.peak.droop\n"
        "def mistyped(analysis: Analysis) -> float: return analysis.lateral[0].whirl\n"
        "@value(LENGTH, 'Words for a length')\n"
        "def misdeclared(analysis: Analysis) -> str: return ''\n"
    )
    command = [sys.executable, "-m", "mypy", tmp_path / "slips.py"]
    printed = subprocess.run(command, capture_output=True, text=True, cwd=ROOT).stdout
    assert set(re.findall(r"slips.py:(\d+): error", printed)) == {"5", "6", "7"}, printed


def test_cases_print_and_compare_by_their_values():
    first, again = (rotordyn.load(PROTOTYPE).inputs for _ in range(2))
    assert first == again
    assert first != rotordyn.load(PROTOTYPE, {"shaft.diameter": "3 in"}).inputs
    assert "bearing_span=0.8128" in repr(first.shaft)


def test_no_calculator_is_imported_by_name():
    packages = {name.replace("-", "_") for name in CALCULATORS}
    for user, used in edges():
        if used[0] == "calculators" and used[1] in packages:
            assert list(user[:2]) == used[:2]


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], {"numpy", "rich", "scipy"}),
        (
            ["savonius", PROTOTYPE, "--get", "verdict"],
            {"rich", "scipy", "rotordyn.study", "rotordyn.api"},
        ),
        (["savonius", PROTOTYPE, "--sweep", "shaft.diameter=2,3"], {"scipy", "concurrent.futures"}),
        (["savonius", PROTOTYPE], {"scipy", "matplotlib"}),
        (["darrieus-modes", CASES / "sandia_17m.toml"], {"scipy"}),
        (["flywheel", CASES / "overhung_fan.toml"], {"scipy"}),
        (["drivetrain", CASES / "mod0.toml"], {"scipy"}),
        (["laffoon-disk", CASES / "composite_flywheel.toml"], {"scipy"}),
    ],
)
def test_a_run_imports_only_what_it_needs(arguments, unwanted):
    command = [sys.executable, "-X", "importtime", "-m", "rotordyn", *arguments]
    trace = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    imported = {line.rpartition("|")[2].strip() for line in trace.splitlines()}
    assert "click" in imported
    assert not imported & unwanted
