"""What holds in the declared range, and still must not go unsaid."""

import math
from pathlib import Path

import pytest

import rotordyn
from tests.support import CASES, DRUM, built, solve

OWN = Path(__file__).parent / "cases"
BLOWER, SHAFTED = OWN / "forward_critical_not_listed.toml", OWN / "pass_while_shaft_breaks.toml"
STRENGTH = "materials.steel.yield_strength"


def rpm(*speeds):
    return [f"{each} rpm" for each in speeds]


def running(low, point, high):
    keys = ("operation.min_speed", "operation.speed", "operation.max_speed")
    return dict(zip(keys, rpm(low, point, high), strict=True))


def test_full_power_at_a_low_speed_inside_the_range():
    def train(power, low=500):
        changes = running(low, 500, 1500) | {"operation.power": f"{power} kW"}
        return solve(SHAFTED, changes, ["excitation"])

    def stress(power, speed):
        return 16 * 1e3 * power / (speed * math.pi / 30) / (math.pi * 0.03**3) / 1e6

    for low in (500, 501):
        assert train(50, low).verdict == "fail"
        assert train(50, low).get("checks.shear_stress.value") == pytest.approx(stress(50, 500))
    assert train(20).get("checks.shear_stress.value") == pytest.approx(stress(20, 1500))
    assert f"{stress(20, 500):.3g} MPa, but within its limit" in train(20).summary


@pytest.mark.parametrize(
    ("path", "check"),
    [
        (DRUM, "stress"),
        (DRUM, "vane_stress"),
        (OWN / "fit_without_margin.toml", "stress"),
        (BLOWER, "stress"),
        (SHAFTED, "shear_stress"),
    ],
)
def test_an_ultimate_strength_alone_can_fail_a_part_but_not_pass_it(path, check):
    def outcomes(strength):
        result = solve(path, {"materials.steel.ultimate_strength": strength}, [STRENGTH])
        return [each.passed for each in result.checks if each.name == check]

    assert outcomes("2 MPa") == [False]
    assert outcomes("9000 MPa") in ([None], [])


def test_an_unstable_band_on_the_way_up():
    pull = {"speed": rpm(0, 1000, 1500, 2000, 3000), "kxy": [0, 0, "1 MN/m", 0, 0]}
    pull["kyx"] = [0, 0, "-1 MN/m", 0, 0]
    seal = {"bearing.seal": {"position": "400 mm", "damping": "100 N*s/m", "curve": pull}}
    above, through = (solve(BLOWER, seal | running(low, 2950, 2950)) for low in (2500, 0))
    assert (above.verdict, through.verdict) == ("pass", "fail")
    onset = through.summary.partition("unstable at ")[2].split()[0]
    assert f"an unstable band, from {onset} rpm" in above.summary
    waived = solve(BLOWER, seal | running(0, 2950, 2950) | {"criteria.skip": ["stability"]})
    assert f"turns unstable at {onset}" in waived.summary


def test_a_mode_that_follows_the_speed_without_meeting_it():
    """A point mass on a seal, in a massless shaft that is too soft to count: ω² = k / m."""
    speeds = range(100, 401, 20)
    curve = {"speed": [f"{each} rad/s" for each in speeds]}
    curve["stiffness"] = [f"{10 * (1.03 * each) ** 2} N/m" for each in speeds]
    result = built(
        "flywheel",
        materials={"steel": {"density": 0}},
        section=[{"material": "steel", "length": "1 m", "diameter": "2 mm"}],
        disk=[{"position": "0.5 m", "mass": "10 kg", "polar_inertia": 0}],
        bearing=[{"position": 0}, {"position": "1 m"}, {"position": "0.5 m", "curve": curve}],
        operation={"min_speed": "200 rad/s", "max_speed": "300 rad/s"},
    ).solve()
    assert "comes within 3% of it" in result.summary


def test_an_absurd_sag_anywhere_in_the_range():
    curve = {"speed": rpm(1000, 2950), "stiffness": ["50 N/m", "50 MN/m"]}
    soft = {"bearing.left": {"position": 0, "curve": curve}}
    warnings = solve(BLOWER, soft | running(1000, 2950, 2950)).warnings
    assert any("over 1% of the shaft's length" in each for each in warnings)
    assert not solve(BLOWER, soft).warnings


def test_a_listed_frequency_on_an_undamped_mode_leaves_its_row_empty():
    result = built(
        "drivetrain",
        inertia=[{"name": "a", "polar_inertia": "1 kg*m^2"}],
        spring=[{"name": "k", "from": "a", "to": "ground", "stiffness": "100 N*m/rad"}],
        excitation=[{"at": "a", "torque": "1 N*m", "frequency": "3 rad/s"}],
        analysis={"max_frequency": "20 rad/s", "points": 4},
    ).solve()
    assert result.get("frequency_response.k") == pytest.approx([4 / 3, None, 0.8, 1 / 3])


def test_an_operating_speed_outside_the_range_of_a_blade_is_warned_of():
    assert "lies outside" in solve(CASES / "sandia_17m.toml", running(30, 60, 40)).warnings[0]


def test_a_pass_of_the_vanes_alone_says_so():
    skip = [each.name for each in solve(DRUM).checks if each.name != "vane_stress"]
    assert "Only the vanes are judged" in solve(DRUM, {"criteria.skip": skip}).summary


def test_a_motor_start_that_begins_at_full_speed_is_warned_of():
    curve = {"speed": ["0 rpm", "2000 rpm"], "torque": ["100 N*m", "0 N*m"]}
    path = CASES / "validation/train_backlash_and_slip.toml"
    station = rotordyn.load(path).inputs.inertia[0].name
    start = {"event": [{"duration": "0.1 s", "load": [{"at": station, "curve": curve}]}]}
    start["operation.speed"] = "1000 rpm"
    assert "give it speed = 0" in " ".join(solve(path, start).warnings)
    assert "speed = 0" not in " ".join(solve(path, start | {"event.1.speed": 0}).warnings)
