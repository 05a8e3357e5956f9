import csv
import json
import math

import pytest

from tests.support import CASES, DRUM, PROTOTYPE, run, solve

BELOW = ["savonius", PROTOTYPE, "--set", "shaft.fastened_at=bottom"]
WORKED = ["flywheel", CASES / "me312_flywheel.toml"]


def found(command, search, where=None, **options):
    key = search.partition("=")[0]
    return run(
        *command, "--find", search, *(["--where", where] if where else []), "--get", key, **options
    )


@pytest.mark.parametrize(
    ("where", "printed"),
    [
        ("jacobs.shaft_bending_stress=33333 psi", 3.85),
        ("jacobs.natural_frequency=828 cpm", 5.25),
        ("jacobs.whirl_wind=414 rpm", 6.05),  # "just over 6 in"
    ],
)
def test_the_three_diameters_of_the_thesis(where, printed):
    assert float(found(BELOW, "shaft.diameter=1:10", where).stdout) == pytest.approx(
        printed, rel=0.01
    )


@pytest.mark.parametrize("span", ["2:10", "0:1000", "0.001:1e5"])
def test_the_smallest_shaft_that_passes_does_pass(span):
    diameter = found(BELOW, f"shaft.diameter={span}").stdout
    result = solve(PROTOTYPE, {"shaft.fastened_at": "bottom", "shaft.diameter": float(diameter)})
    assert result.verdict == "pass"
    assert float(diameter) == pytest.approx(result.get("refined.required_diameter"), rel=1e-8)


def test_from_may_be_the_larger_or_pass_already():
    rim = ["laffoon-disk", CASES / "composite_flywheel.toml"]
    most = float(found(rim, "ring.glass.radial_interference=1:0.1").stdout)
    assert solve(rim[1], {"ring.glass.radial_interference": most}).get(
        "safety_factor"
    ) == pytest.approx(1.5)
    assert found(BELOW, "shaft.diameter=10:2").stdout == "10\n"


def test_a_window_narrower_than_a_step_is_found():
    fan = ["flywheel", CASES / "overhung_fan.toml", "--unset", "operation", "--unset", "unbalance"]
    low, high = solve(fan[1], {"operation.max_speed": 3000}).get("criticals.speed")[:2]
    margin = (high - low) / (high + low) * 0.999
    speed = found(
        [*fan, "--set", f"criteria.separation_margin={margin}"], "operation.speed=1900rpm:2850rpm"
    )
    assert float(speed.stdout) == pytest.approx(low / (1 - margin), rel=1e-5)


def test_a_root_beside_invalid_input_is_found():
    bore = float(found(BELOW, "shaft.bore=0:10", "refined.shaft_bending_stress=1e7psi").stdout)
    assert bore == pytest.approx(2.4 * (1 - 152791 / 1e7) ** 0.25, rel=1e-6)


def test_several_solutions_are_reported():
    command = [*WORKED, "--unset", "disk.gear"]
    outcome = found(command, "disk.flywheel.position=100:5", "hand.exact=15Hz")
    assert "more than one solution" in outcome.stderr
    place, rigidity = float(outcome.stdout), 30e6 * math.pi * 175 / 64
    stiffness = 3 * rigidity * 108 / (place * (108 - place)) ** 2
    assert place > 54
    assert math.sqrt(stiffness * 386.0886 / 645.84) / math.tau == pytest.approx(15, rel=1e-5)


def test_no_solution_says_what_the_range_gives():
    outcome = found(BELOW, "shaft.diameter=2:3", "refined.backward_wind=500rpm", status=1)
    assert (outcome.stdout, "runs from" in outcome.stderr) == ("", True)
    assert "yield_strength" in found(WORKED, "section.1.diameter=4:5", status=1).stderr


def test_a_jump_is_not_a_root():
    """The peak moves from the rim to the bore at once."""
    hot = ["laffoon-disk", CASES / "validation/disk_thermal_at_rest.toml"]
    outcome = found(hot, "operation.speed=0:6000", "peak.hoop_radius=0.2", status=1)
    assert "jumps past" in outcome.stderr


def test_counts_and_text():
    assert found(["savonius", DRUM], "vanes.count=9:2").stdout == "3\n"
    wind = found(
        ["savonius", DRUM], "wind.survival_speed=50:60", "refined.governing_criterion=stress"
    )
    sized = solve(DRUM, {"wind.survival_speed": float(wind.stdout)})
    assert sized.get("refined.required_diameter") == pytest.approx(
        solve(DRUM).get("refined.required_diameter")
    )


@pytest.mark.parametrize(
    ("search", "where", "words"),
    [
        ("shaft.diameter=2", None, "FROM:TO"),
        ("shaft.diameter=2:2", None, "two different"),
        ("shaft.material=a:b", None, "not a number"),
        ("shaft.diameter=-2:-1", None, "out of range"),
        ("shaft.diameter=2:3", "max_speed=5", "has no unit"),
        ("shaft.diameter=2:3", "nothing=5", "not a result"),
        ("shaft.diameter=2:3", "parts.mass=5lb", "is a column"),
    ],
)
def test_bad_searches(search, where, words):
    assert words in found(BELOW, search, where, status=2).stderr


def test_every_format_holds_the_input_found():
    search = [*BELOW, "--find", "shaft.diameter=2:10"]
    assert run(*search).stdout.startswith("shaft.diameter = 5.40")
    assert run(*search, "--format", "csv").stdout.splitlines()[1].startswith("shaft.diameter,5.40")
    assert (
        json.loads(run(*search, "--format", "json").stdout)["values"]["shaft.diameter"]["unit"]
        == "in"
    )


def test_a_design_curve():
    outcome = run(
        *BELOW,
        "--sweep",
        "rotor.height=60,120,900",
        "--find",
        "shaft.diameter=2:10",
        "--format",
        "csv",
        status=1,
    )
    header, *rows, beyond = csv.reader(outcome.stdout.splitlines())
    assert header[1] == "shaft.diameter [in]"
    assert [float(row[1]) for row in rows] == pytest.approx([float(row[4]) for row in rows])
    assert "no solution" in beyond[-1]


def test_a_search_that_finds_nothing_says_what_stands_in_the_way():
    failed = run(DRUM, "--set", "shaft.bore=25", "--find", "shaft.diameter=20:35", status=1).stderr
    assert "the nearest miss, 35 mm, fails" in failed
    assert "the case is invalid at 20 mm to 25 mm (shaft.bore" in failed
