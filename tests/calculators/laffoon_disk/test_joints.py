"""Segments, glue, torque and assembly, against closed forms."""

import math

import numpy as np
import pytest

from tests.calculators.laffoon_disk.wheels import (
    DENSITY,
    EXPANSION,
    FLYWHEEL,
    GLUED,
    MODULUS,
    MOTOR,
    POISSON,
    PRESSED,
    SLEEVED,
    STEEL,
    WEBBED,
    rotor,
)
from tests.support import CASES, solve

A, B, C, COVERAGE = 0.03, 0.04, 0.043, 0.9
CORE = {"outer_radius": A, "thickness": 0.01}
SEGMENTS = {"outer_radius": B, "thickness": 0.01, "segmented": True, "coverage": COVERAGE}
SLEEVE = {"outer_radius": C, "thickness": 0.01, "radial_interference": 5e-5}
WEIGHT = DENSITY * (B**3 - A**3) / 3  # r σr falls by this times Ω² across the segments


def bore_compliance(inner, outer):
    """Lamé's growth of a ring's bore, for a unit of pressure."""
    return inner * ((outer**2 + inner**2) / (outer**2 - inner**2) + POISSON) / MODULUS


def seating_pressure(speed):
    """From the sum of the growths of the core, the segments and the sleeve. It can be negative."""
    spin = DENSITY * speed**2

    def gap(pressure):
        on_sleeve = COVERAGE * (pressure * A + WEIGHT * speed**2) / B
        core = A * (1 - POISSON) * (spin * A**2 / 4 - COVERAGE * pressure) / MODULUS
        stretch = (spin * A**3 / 3 - pressure * A) * math.log(B / A) - spin * (B**3 - A**3) / 9
        spun = B * spin * ((3 + POISSON) * C**2 + (1 - POISSON) * B**2) / (4 * MODULUS)
        return spun + on_sleeve * bore_compliance(B, C) - core - stretch / MODULUS - 5e-5

    return -gap(0) * 1e7 / (gap(1e7) - gap(0))


def test_loose_segments_in_closed_form():
    result = rotor(CORE, SEGMENTS, SLEEVE, speed=2000)
    lift_off = 2000 * math.sqrt(
        seating_pressure(0) / (seating_pressure(0) - seating_pressure(2000))
    )
    assert result.get("fits.1.pressure") == pytest.approx(seating_pressure(2000))
    assert result.get("fits.1.pressure_at_rest") == pytest.approx(seating_pressure(0))
    assert result.get("fits.opening_speed") == [pytest.approx(lift_off), None]
    rows = zip(result.get("stations.ring"), result.get("stations.hoop_stress"), strict=True)
    assert {hoop for ring, hoop in rows if ring == "ring_2"} == {0}
    area = A**2 + COVERAGE * (B**2 - A**2) + C**2 - B**2
    assert result.get("mass") == pytest.approx(DENSITY * math.pi * area * 0.01)


def test_beyond_lift_off_the_segments_ride_on_the_sleeve():
    result = rotor(CORE, SEGMENTS, SLEEVE, speed=5000)
    assert result.get("fits.pressure") == [0, pytest.approx(WEIGHT * 5000**2 / B)]
    assert "lift off" in result.summary


@pytest.mark.parametrize("speed", [2000, 5000])
@pytest.mark.parametrize("joint", [{}, {"bond_strength": 1e8}])
def test_two_layers_of_segments_are_like_one(speed, joint):
    heat = {"profile": {"radius": [0, 0.036, C], "rise": [40, 60, 20]}}
    inner = SEGMENTS | {"outer_radius": 0.034}
    one, two = (
        rotor(CORE, *layers, SLEEVE, speed=speed, temperature=heat)
        for layers in ([SEGMENTS], [inner, SEGMENTS | joint])
    )
    for key in ("rim.hoop_stress", "rim.growth", "fits.1.pressure", "fits.1.opening_speed"):
        assert two.get(key) == pytest.approx(one.get(key), rel=1e-9)


def test_heated_segments_push_like_an_interference():
    cold = {"material": "cold"}
    materials = {"cold": STEEL | {"thermal_expansion": 0}}
    hot = rotor(
        CORE | cold, SEGMENTS, SLEEVE | cold, materials=materials, temperature={"rise": 100}
    )
    tight = rotor(
        CORE, SEGMENTS, SLEEVE | {"radial_interference": 5e-5 + EXPANSION * 100 * (B - A)}
    )
    assert hot.get("fits.pressure") == pytest.approx(tight.get("fits.pressure"))


def test_tapered_teeth_load_their_root_with_their_weight():
    teeth = SEGMENTS | {"taper_exponent": 1, "bond_strength": 2e8}
    root = DENSITY * 1000**2 * (B**2 - A**2) / 2
    assert rotor(CORE, teeth).get("bonds.1.stress") == pytest.approx(root)


def test_segments_add_weight_but_no_strength():
    strong = {"metal": STEEL | {"ultimate_strength": 9e8}}
    loose = rotor(CORE, SEGMENTS, SLEEVE, materials=strong)
    load = DENSITY * (C**3 - B**3) / 3 + COVERAGE * WEIGHT
    assert loose.get("burst_speed") == pytest.approx(math.sqrt(9e8 * (C - B) / load))
    assert 0.95 < loose.get("collapse_speed") / math.sqrt(6e8 * (C - B) / load) < 1
    glued = rotor(CORE, SEGMENTS | {"bond_strength": 1e8}, materials=strong)
    load = DENSITY * A**3 / 3 + COVERAGE * WEIGHT
    assert glued.get("burst_speed") == pytest.approx(math.sqrt(9e8 * A / load))


def test_brittle_segments_are_not_crushed_at_their_tensile_strength():
    magnet = {key: STEEL[key] for key in ("youngs_modulus", "poisson_ratio", "density")}
    magnet |= {"ultimate_strength": 1e7, "compressive_strength": 1e9}
    materials = {"metal": STEEL | {"ultimate_strength": 9e8}, "magnet": magnet}
    result = rotor(CORE, SEGMENTS | {"material": "magnet"}, SLEEVE, materials=materials)
    assert result.get("web_burst_speed") == pytest.approx(1.5**0.5 * result.get("collapse_speed"))


def test_a_whole_brittle_ring_leaves_no_plastic_speeds():
    assert solve(GLUED).get("collapse_speed") > 0
    whole = solve(GLUED, {"ring.magnets.segmented": False, "ring.magnets.coverage": 1})
    assert whole.get("collapse_speed") is None


def test_the_web_burst_speed_is_shown_only_where_it_is_the_lower():
    assert any("tear round a circle" in each for each in solve(WEBBED, unset=["section"]).notes)
    plain = solve(CASES / "laffoon_hollow.toml", {"materials.steel.ultimate_strength": "80 ksi"})
    assert plain.get("web_burst_speed") == pytest.approx(plain.get("burst_speed"))
    assert not any("tear" in each for each in plain.notes)


def test_the_rotor_is_built_from_the_inside_out():
    """Rings of one material, once fitted, are as stiff as one solid disk."""
    fit = {"thickness": 0.01, "friction": 0.1}
    first = fit | {"outer_radius": 0.05, "radial_interference": 2e-5}
    second = fit | {"outer_radius": 0.08, "radial_interference": 3e-5, "assembly_clearance": 1e-5}
    result = rotor(CORE, first, second, temperature={"rise": 50}, load={"rim_stress": 1e7})
    early = MODULUS * 2e-5 / (2 * A) * (1 - (A / 0.05) ** 2)
    beneath = 2 * early * A**2 * 0.05 / (MODULUS * (0.05**2 - A**2))
    late = MODULUS * (3e-5 + beneath) / (2 * 0.05) * (1 - (0.05 / 0.08) ** 2)
    forces = math.tau * 0.1 * 0.01 * np.array([early * A, late * 0.05])
    assert result.get("fits.press_force", "N") == pytest.approx(forces)
    heating = [(2e-5 + 0.001 * A) / A, (3e-5 + beneath + 1e-5) / 0.05]
    assert result.get("fits.assembly_heating") == pytest.approx(np.divide(heating, EXPANSION))


def test_a_sleeve_is_pressed_on_over_its_segments():
    result = rotor(CORE, SEGMENTS, SLEEVE | {"friction": 0.2})
    force = math.tau * 0.2 * seating_pressure(0) * A * 0.01 * COVERAGE
    assert result.get("fits.press_force", "N") == [None, pytest.approx(force)]
    assert result.get("fits.2.torque_capacity_at_rest") == pytest.approx(force * B)
    assert result.get("fits.1.assembly_heating") is None


def test_columns_are_absent_without_their_inputs():
    result = solve(SLEEVED)  # its sleeve shrinks when heated
    for key in ("torque_capacity", "slip_speed", "press_force", "assembly_heating"):
        assert result.get(f"fits.sleeve.{key}") is None
    assert solve(PRESSED, unset=["operation.torque"]).get("fits.hub.slip_speed") is None


def test_a_fit_that_is_short_at_rest_has_no_safe_speed():
    result = solve(PRESSED, {"operation.torque": "2000 N*m"})
    assert (result.get("fits.hub.slip_speed"), result.get("safe_speed")) == (0, 0)
    assert "too low even at rest" in result.summary


@pytest.mark.parametrize("path", [PRESSED, GLUED, SLEEVED])
def test_the_safe_speed_is_where_the_verdict_turns(path):
    safe = solve(path).get("safe_speed", "rpm")
    verdicts = [solve(path, {"operation.speed": f"{safe * by} rpm"}).verdict for by in (1, 1.00001)]
    assert verdicts == ["pass", "fail"]


def test_the_notes_say_what_is_left_out():
    assert any("mean round the circle" in each for each in solve(SLEEVED).notes)
    assert any("shear or peel" in each for each in solve(GLUED).notes)
    assert any("assume that it holds" in each for each in solve(GLUED).notes)
    near = solve(SLEEVED, {"operation.speed": "95000 rpm"})
    assert any("Add interference to the sleeve" in each for each in near.warnings)


def test_the_headline_says_when_only_heat_earns_the_pass():
    hot = {"temperature.rise": "100 K"}
    assert "cold" not in solve(MOTOR, hot).summary
    loose = solve(MOTOR, hot | {"ring.sleeve.radial_interference": "0.05 mm"})
    assert loose.verdict == "pass"
    assert "When it is cold, it fails on the opening speed" in loose.summary


def test_the_headline_says_which_torque_is_not_judged():
    motor = solve(SLEEVED, {"operation.torque": "1 N*m", "ring.sleeve.friction": 0.1})
    assert "under ring magnets is not checked" in motor.summary
    short = {"ring.wheel.outline.fillet": [20, *[0] * 10, 20], "operation.torque": "1400 N*m"}
    result = solve(FLYWHEEL, short)
    assert "The true section gives its fit only" in result.summary
    assert "of the nominal force" in result.warnings[0]


@pytest.mark.parametrize(
    "change",
    [{"ring.sleeve.radial_interference": "24 mm"}, {"ring.magnets.bond_strength": "15 GPa"}],
)
def test_a_joint_in_the_wrong_unit_is_warned_of(change):
    assert "Check its unit" in " ".join(solve(MOTOR, change).warnings)
