"""The best design, against fine grids and closed forms."""

import json
import math
import re
from itertools import groupby

import numpy as np
import pytest

import rotordyn
from tests.support import CASES, DRUM, ROOT, run, solve

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")  # of the grids' odd machines
FIT = ROOT / "docs/examples/shrink_fit.toml"
TURBINE = CASES / "nrel_5mw.toml"
STIFFNESS, GENERATOR = "spring.main_shaft.stiffness", "inertia.generator.polar_inertia"


def grid(case, box, objective, steps):
    """The objective at each point that passes, and the verdicts in order."""
    table = case.sweep(
        {key: np.linspace(*ends, steps) for key, ends in box.items()}, [objective, "verdict"]
    )
    pairs = zip(table[objective], table["verdict"], strict=True)
    return [value for value, verdict in pairs if verdict == "pass"], table["verdict"]


def test_the_largest_rotor_beats_a_grid():
    case = rotordyn.load(DRUM)
    box = {"rotor.height": (500, 3000), "shaft.bearing_span": (50, 550)}
    found = case.find(box, maximise="wind_load")
    assert found.get("wind_load") >= max(grid(case, box, "wind_load", 40)[0])
    assert (found.result.verdict, found.optimum["checks"]) == ("pass", ["stress"])


def test_the_lightest_rim_beats_a_grid_that_is_partly_invalid():
    case = rotordyn.load(CASES / "composite_flywheel.toml")
    box = {"ring.hub.outer_radius": (70, 160), "ring.glass.outer_radius": (110, 210)}
    masses, verdicts = grid(case, box, "mass", 30)
    assert {None, "pass", "fail"} <= set(verdicts)
    assert case.find(box, minimise="mass").get("mass") <= min(masses)


@pytest.mark.parametrize("box", [{}, {GENERATOR: (500, 600)}], ids=["one input", "two"])
def test_the_last_and_narrowest_island_is_found(box):
    """A mode must lie 10% above one order at 12.1 rpm, and 10% below the next at 11.9 rpm.

    The last gap that is wide enough is between orders 4 and 5, and is 0.6% wide. With two
    inertias, k = ω² J₁J₂ / (J₁ + J₂).
    """
    changes = {"operation.min_speed": "11.9 rpm", "operation.orders": list(range(1, 12))}
    case, box = rotordyn.load(TURBINE, changes), box | {STIFFNESS: (1e7, 8e8)}
    found = case.find(box, maximise=STIFFNESS)
    geared = (600 if GENERATOR in box else 534.116) * 97**2
    exact = (0.9 * 5 * 11.9 * math.pi / 30) ** 2 / (1 / 38759228 + 1 / geared)
    assert found.inputs[STIFFNESS] == pytest.approx(exact, rel=1e-6)
    assert found.optimum["bounds"] == ({GENERATOR: "upper"} if GENERATOR in box else {})
    if len(box) == 1:
        passing, verdicts = grid(case, box, STIFFNESS, 800)
        assert sum(verdict == "pass" for verdict, _ in groupby(verdicts)) >= 4
        assert found.inputs[STIFFNESS] >= max(passing)


def test_a_count_and_a_size_together():
    case = rotordyn.load(DRUM, {"shaft.diameter": 70})
    found = case.find({"vanes.count": (2, 8), "shaft.bore": (0, 80)}, maximise="vanes.count")
    verdicts = case.sweep({"vanes.count": range(2, 9)}, ["verdict"])["verdict"]  # when solid
    assert found.inputs["vanes.count"] == 1 + verdicts.count("pass") < 8
    assert type(found.inputs["vanes.count"]) is int


def test_the_command_repeats_names_what_holds_and_saves_a_design_that_passes(tmp_path):
    """The least interference is (3 + ν) ρ ω² a b² / 4E, for the smallest wheel."""
    key = "ring.wheel.radial_interference"
    search = [FIT, "--find", f"{key}=100um:5um", "--find", "ring.wheel.outer_radius=120:200"]
    printed = run(
        *search, "--minimize", key, "--format", "json", "--save-case", tmp_path / "a"
    ).stdout
    found = json.loads(printed)
    exact = 3.29 * 7850 * (8000 * math.pi / 30) ** 2 * 0.05 * 0.12**2 / (4 * 205e9)
    assert found["values"][key] == {"value": pytest.approx(1000 * exact, rel=1e-6), "unit": "mm"}
    assert found["optimum"]["checks"] == ["fits"]
    assert found["optimum"]["bounds"] == {"ring.wheel.outer_radius": "lower"}
    again = json.loads(run(tmp_path / "a", "--format", "json", "--strict").stdout)
    assert again["checks"] == found["checks"]
    assert run(*search, "--minimise", key, "--format", "json", "--jobs", 2).stdout == printed


def test_the_screen_and_get():
    search = [DRUM, "--find", "shaft.diameter=30:90", "--find", "shaft.bore=0:80"]
    search += ["--minimise", "shaft.diameter"]
    words = " ".join(run(*search).stdout.split())
    assert "shaft.bore = 0 mm Of " in words
    assert "held by the backward_wind check" in words
    outcome = run(*search, "--get", "shaft.diameter", "--get", "refined.required_diameter")
    found, required = map(float, outcome.stdout.split())
    assert found == pytest.approx(required, rel=1e-5)
    assert "designs tried" in outcome.stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--find shaft.diameter=20:40", "nearest miss is shaft.diameter = 40 mm, which fails"),
        ("--find shaft.diameter=50:60 --unset materials.steel.yield_strength", "yield_strength"),
    ],
)
def test_without_a_design_that_passes(arguments, words, tmp_path):
    saving = ["--minimise", "shaft.diameter", "--save-case", tmp_path / "a.toml"]
    outcome = run(DRUM, *arguments.split(), *saving, status=1)
    assert (outcome.stdout, list(tmp_path.iterdir())) == ("", [])
    assert words in outcome.stderr


def test_an_objective_that_nothing_changes_gets_a_warning():
    outcome = run(DRUM, "--find", "shaft.diameter=30:90", "--minimise", "wind_load")
    assert "the same for every design" in outcome.stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--find shaft.bore=0:20", "Add --minimise"),
        ("--minimise wind_load --maximise max_speed", "Give one"),
        ("--minimise wind_load --where max_speed=400rpm", "without --where"),
        ("--minimise verdict", "not a number"),
        ("--minimise parts.mass", "is a column"),
        ("--minimise wind_lode", '"wind_load"'),
        ("--minimise wind_load --get nothing", "not a result"),
        ("--minimise wind_load --find shaft.bore=100:200", "designs is valid"),
    ],
)
def test_a_hopeless_search_is_refused(arguments, words):
    outcome = run(DRUM, "--find", "shaft.diameter=30:90", *arguments.split(), status=2)
    assert outcome.stdout == ""
    assert words in outcome.stderr


def test_an_input_that_is_minimised_passes_as_it_is_printed():
    arguments = "--find", "shaft.diameter=20:90", "--minimise", "shaft.diameter", "--get", "verdict"
    drum = CASES / "oil_drum.toml"
    printed = re.search(r"that passes, ([\d.]+ mm)", run(drum, *arguments).stderr)[1]
    assert solve(drum, {"shaft.diameter": printed}).verdict == "pass"
