"""A crack's intensity and life, against handbook limits and SciPy's quadrature."""

import math

import pytest
from scipy.integrate import quad

from rotordyn.units import STRESS_INTENSITY, factor
from tests.calculators.laffoon_disk.wheels import (
    CRACKED,
    DENSITY,
    FLYWHEEL,
    POISSON,
    STEEL,
    THICK,
    rotor,
)
from tests.support import solve

INNER, OUTER = 0.05, 0.25
RING = {"inner_radius": INNER, "outer_radius": OUTER, "thickness": 0.02}
LAW = {"rate": 7e-12, "intensity": 1e6, "exponent": 3}
TOUGH = {"metal": STEEL | {"fracture_toughness": 8e7, "crack_growth": LAW}}
HOT_RIM = {"profile": {"radius": [0, OUTER], "rise": [0, 60]}}


def cracked(*rings, depth=0.002, crack=None, **tables):
    return rotor(
        *rings or [RING], materials=TOUGH, crack={"depth": depth} | (crack or {}), **tables
    )


def intensity(depth, speed=1000):
    """The manual's formula, on the textbook's hoop stress."""

    def hoop(r):
        share = (1 + 3 * POISSON) / (3 + POISSON)
        shape = INNER**2 + OUTER**2 + (INNER * OUTER / r) ** 2 - share * r**2
        return (3 + POISSON) / 8 * DENSITY * speed**2 * shape

    def weighted(angle):
        return hoop(INNER + depth * math.sin(angle)) * (1.3 - 0.3 * math.sin(angle) ** 1.25)

    s, q, x = depth / (INNER + depth), INNER / OUTER, depth / (OUTER - INNER)
    fitted = (1 - 0.59 * s + 0.232 * s**2) * (1 + (0.334 + 2.33 * q + 2.07 * q**2) * x**1.77)
    return fitted * 2 * math.sqrt(depth / math.pi) * quad(weighted, 0, math.pi / 2)[0]


@pytest.mark.parametrize(("bore", "handbook"), [(INNER, 1.1215), (0, 1.0)])
def test_a_short_crack_has_the_intensity_of_an_edge_or_a_centre_crack(bore, handbook):
    result = cracked(RING | {"inner_radius": bore}, depth=1e-6)
    plain = result.get("bore.hoop_stress") * math.sqrt(math.pi * 1e-6)
    assert result.get("crack.intensity") == pytest.approx(handbook * plain, rel=1e-3)


def test_intensity_critical_depth_and_life():
    result = cracked(crack={"lowest_speed": 400})
    critical = result.get("crack.critical_depth")
    assert result.get("crack.intensity") == pytest.approx(intensity(0.002), rel=1e-5)
    assert result.get("crack.intensity_range") == pytest.approx(0.84 * intensity(0.002), rel=1e-5)
    assert intensity(critical) == pytest.approx(8e7, rel=1e-5)
    assert intensity(0.002, result.get("crack.fracture_speed")) == pytest.approx(8e7, rel=1e-5)
    life = quad(lambda depth: 1 / (7e-12 * (0.84 * intensity(depth) / 1e6) ** 3), 0.002, critical)
    assert result.get("crack.life") == pytest.approx(life[0], rel=1e-4)


def test_a_cycle_visits_the_rotor_hot_and_cold():
    cold, thermal = (
        intensity(0.002),
        cracked(speed=1e-6, temperature=HOT_RIM).get("crack.intensity"),
    )
    hot = cracked(temperature=HOT_RIM)
    assert hot.get("crack.intensity") == pytest.approx(cold + thermal, rel=1e-5)
    assert hot.get("crack.intensity_range") == pytest.approx(cold + thermal, rel=1e-5)
    hot_bore = {"profile": {"radius": [0, OUTER], "rise": [60, 0]}}
    for key in ("intensity", "intensity_range", "fracture_speed"):  # closed when hot at rest
        expected = cracked().get(f"crack.{key}")
        assert cracked(temperature=hot_bore).get(f"crack.{key}") == pytest.approx(expected)


def test_a_fit_raises_the_intensity_but_narrows_its_range():
    shaft = {"outer_radius": INNER, "thickness": 0.02}
    hub = RING | {"name": "hub", "radial_interference": 2e-4}
    in_hub = cracked(shaft, hub, crack={"ring": "hub"})
    assert in_hub.get("crack.intensity") > intensity(0.002) > in_hub.get("crack.intensity_range")
    in_shaft = cracked(shaft, hub, crack={"cycles": 1e9})
    assert (in_shaft.get("crack.life"), in_shaft.get("checks.crack_life.passed")) == (None, True)
    assert any("stays closed" in each for each in in_shaft.notes)


def test_life_ends_where_the_thickness_changes_or_half_way():
    profile = {"radius": [INNER, 0.15, OUTER], "thickness": [0.04, 0.02, 0.02]}
    tapered = cracked({"inner_radius": INNER, "outer_radius": OUTER, "profile": profile}, speed=500)
    assert tapered.get("crack.critical_depth") is None
    assert tapered.get("crack.final_depth") == pytest.approx(0.04)
    assert any("lower bound" in each for each in tapered.notes)
    hyperbolic = cracked(RING | {"taper_exponent": 1}, speed=500)
    assert hyperbolic.get("crack.final_depth") == pytest.approx(INNER / 4)
    assert cracked(speed=500).get("crack.final_depth") == pytest.approx(0.1)


def test_a_crack_that_is_critical_has_no_life():
    result = cracked(depth=0.09, crack={"cycles": 1})
    assert result.get("crack.life") == 0
    assert result.get("crack.critical_depth") < 0.09
    assert {"fracture", "crack_life"} <= set(result.assessment.failed)


def test_the_true_section_scales_the_intensity():
    crack = {"crack.depth": "2 mm", "ring.wheel.thickness": "300 mm"}
    true, nominal = solve(THICK, crack), solve(THICK, crack, ["section"])
    ratio = true.get("section.hoop_stress") / true.get("bore.hoop_stress")
    assert ratio > 1.02
    assert true.get("crack.intensity") == pytest.approx(ratio * nominal.get("crack.intensity"))


@pytest.mark.parametrize("rise", [20, 60, 100, 140])
def test_heat_that_relieves_the_bore_leaves_the_cold_intensity(rise):
    """The hot nominal stress passes through 0 in this range."""
    hot_bore = {"profile": {"radius": [INNER, OUTER], "rise": [rise, 0]}}
    drum = RING | {"thickness": 0.3}
    cold = cracked(drum, speed=600, section={}).get("crack.intensity")
    hot = cracked(drum, speed=600, section={}, temperature=hot_bore).get("crack.intensity")
    assert hot == pytest.approx(cold)


@pytest.mark.parametrize(
    ("key", "unjudged"),
    [("fracture_toughness", ["fracture", "crack_life"]), ("crack_growth", ["crack_life"])],
)
def test_each_check_needs_its_material_key(key, unjudged):
    result = solve(CRACKED, unset=[f"materials.plate.{key}"])
    assert (result.verdict, result.assessment.unjudged) == ("incomplete", unjudged)
    assert f"materials.plate.{key}" in result.summary


def test_fracture_limits_the_safe_speed_and_life_does_not():
    result = solve(CRACKED, {"crack.cycles": 1e6})
    expected = result.get("crack.fracture_speed") / math.sqrt(1.5)
    assert result.get("safe_speed") == pytest.approx(expected)
    assert "Every check but the crack's life holds" in result.summary


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"ring.wheel.inner_radius": "30 mm"}, "fitted from 5%"),
        ({"ring.wheel.inner_radius": "850 mm"}, "fitted from 5%"),
        ({"materials.plate.crack_growth.rate": "6.9e-9 km"}, "Check its units"),
        ({"materials.plate.crack_growth.rate": "6.9e-12 mm"}, "Check its units"),
        ({"materials.plate.fracture_toughness": "1740 MPa√m"}, "Check its unit"),
    ],
)
def test_warnings(changes, words):
    assert any(words in each for each in solve(CRACKED, changes).warnings)


@pytest.mark.parametrize(
    ("unit", "size"),
    [
        *((unit, 1e6) for unit in ("MPa√m", "MPa·√m", "MPa m^0.5", "MPa*m^(1/2)", "MPa sqrt(m)")),
        *((unit, 1e6) for unit in ("MPa-m1/2", "MPa·m½", "MN/m^1.5", "MN m^-3/2")),
        *((unit, 1e6 / 1000**0.5) for unit in ("N/mm^1.5", "MPa√mm", "MPa*mm^0.5", "MPamm^0.5")),
        *((unit, 1.098843e6) for unit in ("ksi*in^0.5", "ksi√in")),  # NIST's factor
    ],
)
def test_the_units_of_stress_intensity(unit, size):
    assert factor(unit, STRESS_INTENSITY) == pytest.approx(size, rel=1e-6)


def test_an_overspeed_run_must_not_reach_the_toughness():
    def at(ratio):
        waived = {"criteria.skip": ["overspeed", "plastic_strain"]}
        return solve(CRACKED, waived | {"operation.overspeed": ratio})

    breaks = solve(CRACKED).get("crack.fracture_speed")
    assert at(0.999 * breaks / 1500).verdict == "pass"
    assert at(1.001 * breaks / 1500).assessment.failed == ["fracture"]
    assert at(1.4).get("safe_speed") == pytest.approx(breaks / 1.4)


def test_a_crack_that_falls_to_the_shaft_by_default_is_warned_of():
    assert 'crack.ring = "wheel"' in solve(FLYWHEEL, unset=["crack.ring"]).warnings[0]
