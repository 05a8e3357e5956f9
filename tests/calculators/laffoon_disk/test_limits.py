"""Speed limits, teeth and overspeed, against closed forms and independent solutions."""

import math

import numpy as np
import pytest
from scipy.optimize import linprog

import rotordyn
from tests.support import CASES, faults, solve

HOLLOW, TEETH = CASES / "laffoon_hollow.toml", CASES / "laffoon_teeth.toml"
FLYWHEEL, TAPERED = (
    CASES / "composite_flywheel.toml",
    CASES / "validation/disk_tapered_rim_load.toml",
)
FIT, HOT = (
    CASES / f"validation/disk_{name}.toml" for name in ("shrink_fit_at_speed", "thermal_at_rest")
)
PSI = 6894.757293168
A, B, DENSITY, YIELD, MODULUS = 0.3048, 0.508, 490 * 16.01846337396, 50000 * PSI, 29e6 * PSI
SOLID = {"ring.rotor.inner_radius": 0, "output.radii": []}


def speed(result, key):
    return result.get(key, "rad/s")


def test_limits_of_a_bored_disk_in_closed_form():
    result = solve(HOLLOW, {"materials.steel.ultimate_strength": "80 ksi", "ring.1.thickness": 2})
    first = math.sqrt(4 * YIELD / DENSITY / (3.3 * B**2 + 0.7 * A**2))
    collapse = math.sqrt(3 * YIELD / DENSITY / (A**2 + A * B + B**2))
    assert speed(result, "yield_speed") == pytest.approx(first, rel=1e-10)
    assert speed(result, "safe_speed") == pytest.approx(first / 1.5**0.5, rel=1e-8)
    assert speed(result, "collapse_speed") == pytest.approx(collapse, rel=1e-10)
    assert speed(result, "burst_speed") == pytest.approx(collapse * 1.6**0.5, rel=1e-10)
    assert result.get("safety_factor") == pytest.approx((first / 240) ** 2)
    assert result.get("peak.radial_radius") == pytest.approx(240**0.5, rel=1e-6)
    assert result.get("peak.radial_stress", "Pa") == pytest.approx(
        3.3 / 8 * DENSITY * 240**2 * (B - A) ** 2, rel=1e-10
    )
    mass = DENSITY * math.pi * (B**2 - A**2) * 0.0508
    assert result.get("mass", "kg") == pytest.approx(mass)
    assert result.get("stored_energy", "J") == pytest.approx(mass * (A**2 + B**2) * 240**2 / 4)


def test_a_solid_disk_collapses_at_three_times_yield():
    expected = math.sqrt(3 * YIELD / DENSITY) / B
    assert speed(solve(HOLLOW, SOLID), "collapse_speed") == pytest.approx(expected, rel=1e-10)


def test_a_disk_at_its_tresca_limit_pressure_cannot_spin():
    limit = 50000 * math.log(20 / 12)
    below, above = (
        solve(HOLLOW, {"load.fixed_pressure": f"{share * limit} psi"}) for share in (0.9999, 1.0001)
    )
    assert 0 < below.get("collapse_speed") < 100
    assert above.get("collapse_speed") == above.get("yield_speed") == above.get("safe_speed") == 0


@pytest.mark.parametrize(
    "thickness", [[6, 6, 6, 6], [9, 4, 3, 2], [20, 0.6, 0.6, 20]], ids=["flat", "taper", "web"]
)
@pytest.mark.parametrize("pressure", [0, 150e6])
def test_collapse_against_linear_programming(thickness, pressure):
    radii = [0.05, 0.14, 0.26, 0.35]
    profile = {"radius": radii, "thickness": [f"{each} mm" for each in thickness]}
    changes = {"ring.1.profile": profile, "load.fixed_pressure": f"{pressure} Pa"}
    result = solve(TAPERED, changes | {"materials.m1.yield_strength": "400 MPa"})
    # Unknowns: σr / Y at each node, then (Ω / 6000 rpm)². Maximise the last.
    r = np.linspace(0.05, 0.35, 601)
    t, middle = np.interp(r, radii, thickness), (r[1:] + r[:-1]) / 2
    radial = np.eye(602)[:601]
    hoop = np.diff(radial * (t * r)[:, None], axis=0) / (np.diff(r) * (t[1:] + t[:-1]) / 2)[:, None]
    hoop[:, -1] = 7850 * (200 * math.pi * middle) ** 2 / 400e6
    faces = np.vstack([radial, hoop, hoop - (radial[1:] + radial[:-1]) / 2])
    edges = [radial[0], radial[-1] - np.eye(602)[-1] * 50 / 400]
    best = linprog(
        -np.eye(602)[-1], np.vstack([faces, -faces]), np.ones(2 * len(faces)),
        edges, [-pressure / 400e6, 0], bounds=(None, None),
    )  # fmt: skip
    assert result.get("collapse_speed") == pytest.approx(6000 * best.x[-1] ** 0.5, rel=1e-4)


def test_centrifugal_loads_grow_with_the_square_of_the_speed():
    loads = {"load.rim_stress": "2 ksi", "load.bore_pressure": "1 ksi"}
    slow = solve(HOLLOW, loads)
    fast = solve(
        HOLLOW, loads | {"load.reference_speed": "240 rad/s", "operation.speed": "480 rad/s"}
    )
    assert fast.get("stations.hoop_stress") == pytest.approx(
        4 * np.array(slow.get("stations.hoop_stress"))
    )
    assert fast.get("yield_speed") == pytest.approx(slow.get("yield_speed"))


def test_loads_given_at_rest_act_but_give_no_speed_limits():
    result = solve(HOLLOW, {"load.bore_pressure": "2 ksi", "operation.speed": 0})
    assert result.get("bore.hoop_stress") == pytest.approx(2000 * 2.125)
    assert result.get("safe_speed") is None
    assert "reference_speed" in result.warnings[0]


@pytest.mark.parametrize(
    ("path", "changes", "governing"),
    [
        (FLYWHEEL, {}, "stress"),
        (FLYWHEEL, {"ring.glass.radial_interference": 0.1}, "fits"),
        (HOLLOW, {"operation.overspeed": 2, "criteria.skip": ["plastic_strain"]}, "overspeed"),
        (HOLLOW, {"operation.overspeed": 2}, "plastic_strain"),
        (
            HOLLOW,
            {"operation.overspeed": 2, "materials.steel.elongation": "0.05%"},
            "plastic_strain",
        ),
        (TEETH, {"materials.steel.yield_strength": "50 ksi", "teeth.root_fraction": 0.2}, "teeth"),
    ],
)
def test_the_safe_speed_is_where_the_first_check_fails(path, changes, governing):
    safe = solve(path, changes).get("safe_speed")
    assert solve(path, changes | {"operation.speed": f"{safe:.10g} rpm"}).verdict == "pass"
    beyond = solve(path, changes | {"operation.speed": f"{safe * 1.000001} rpm"})
    assert [check.name for check in beyond.checks if not check.passed] == [governing]


def test_an_open_fit_fails_and_says_when_it_opens():
    opening = solve(FIT).get("fits.1.opening_speed")
    result = solve(FIT, {"operation.speed": f"{1.2 * opening} rpm"})
    assert (result.verdict, result.get("fits.1.pressure")) == ("fail", 0)
    assert any("opens at" in note for note in result.notes)


def test_stress_at_rest_counts():
    result = solve(FLYWHEEL, {"ring.glass.radial_interference": 0.6})
    assert abs(result.get("peak.radial_stress")) < 140 / 1.5
    assert (result.verdict, result.get("safe_speed")) == ("fail", 0)


def test_a_known_failure_outweighs_a_missing_strength():
    assert solve(FIT, {"materials.m2.yield_strength": "900 MPa"}).verdict == "incomplete"
    assert solve(FIT, {"materials.m2.yield_strength": "100 MPa"}).verdict == "fail"


def test_stations_have_two_rows_where_rings_meet_or_thickness_steps():
    assert solve(FIT, {"output.radii": ["150 mm"]}).get("stations.ring") == ["ring_1", "ring_2"]
    step = {"radius": [0.05, 0.2, 0.2, 0.35], "thickness": [0.02, 0.02, 0.01, 0.01]}
    inside, outside = solve(TAPERED, {"ring.1.profile": step, "output.radii": [0.2]}).get(
        "stations.radial_stress"
    )
    assert outside == pytest.approx(2 * inside)


@pytest.mark.parametrize("ducts", [{}, {"ring.core.outer_radius": 12, "teeth.duct_top_radius": 16}])
def test_teeth_load_the_core_and_the_required_fraction_meets_the_allowable(ducts):
    result = solve(TEETH, ducts | {"teeth.allowable_stress": "15 ksi"})
    assert result.get("rim.radial_stress") == pytest.approx(result.get("teeth.root_stress") / 2)
    sized = solve(TEETH, ducts | {"teeth.root_fraction": result.get("teeth.required_fraction")})
    assert sized.get("teeth.root_stress") == pytest.approx(15000)


def test_teeth_by_equation_52_and_with_empty_slots():
    result = solve(TEETH, {"teeth.allowable_stress": "6900 psi", "ring.core.thickness": 3})
    # The paper's 0.0354 is rounded from 0.03526.
    assert result.get("teeth.required_fraction") == pytest.approx(0.5, rel=0.004)
    assert result.get("mass") == pytest.approx(490 / 1728 * math.pi * 400 * 3)
    empty = solve(TEETH, {"teeth.slot_density": 0}).get("teeth.root_stress")
    assert empty == pytest.approx(
        solve(TEETH, {"teeth.duct_top_radius": 20}).get("teeth.root_stress")
    )


def test_overspeed_against_elastoplastic_finite_elements():
    """Linear elements, with plastic hoop strain added until no hoop stress exceeds yield."""
    result = solve(HOLLOW, {"operation.overspeed": 2.05, "load.rim_stress": "200 psi"})
    r = np.linspace(A, B, 401)
    middle, width, nodes = (r[1:] + r[:-1]) / 2, r[1] - r[0], np.eye(401)
    mean = (nodes[1:] + nodes[:-1]) / 2
    strain = np.array([np.diff(nodes, axis=0) / width, mean / middle[:, None]])
    law = MODULUS / 0.91 * np.array([[1, 0.3], [0.3, 1]])
    weighted = strain * (middle * width)[:, None]
    flexibility = np.linalg.inv(
        sum(law[i, j] * weighted[i].T @ strain[j] for i in (0, 1) for j in (0, 1))
    )
    spin = 2.05**2 * (DENSITY * 240**2 * width * middle**2 @ mean + 200 * PSI * B * nodes[-1])
    from_plastic = flexibility @ (law[0, 1] * weighted[0] + law[1, 1] * weighted[1]).T
    hoop_of = law[1, 0] * strain[0] + law[1, 1] * strain[1]
    relief = hoop_of @ from_plastic - law[1, 1] * np.eye(400)
    elastic, flowing = hoop_of @ flexibility @ spin, np.zeros(400, bool)
    plastic = np.zeros(400)
    while (more := ~flowing & (elastic + relief @ plastic > YIELD)).any():
        flowing |= more
        plastic[flowing] = np.linalg.solve(relief[flowing][:, flowing], YIELD - elastic[flowing])
    assert result.get("overspeed.plastic_radius", "m") == pytest.approx(r[flowing.sum()], abs=width)
    at_bore = 1.5 * plastic[0] - 0.5 * plastic[1]
    assert result.get("overspeed.plastic_strain") == pytest.approx(at_bore, rel=1e-3)
    radii, residual = (
        result.get(f"residual.{key}", unit)
        for key, unit in (("radius", "m"), ("hoop_stress", "Pa"))
    )
    assert residual == pytest.approx(np.interp(radii, middle, relief @ plastic), abs=2e-3 * YIELD)


def test_overspeed_short_of_yield_past_collapse_and_through_reverse_yield():
    mild = solve(HOLLOW, {"operation.overspeed": 1.2})
    assert mild.get("overspeed.residual_bore_stress") == 0
    assert mild.get("overspeed.bore_stress_after") == mild.get("bore.hoop_stress")
    wild = solve(HOLLOW, {"operation.overspeed": 3})
    assert (wild.verdict, wild.get("overspeed.bore_stress_after")) == ("fail", None)
    pinhole = solve(HOLLOW, SOLID | {"ring.rotor.inner_radius": 0.2, "operation.overspeed": 2.9})
    assert pinhole.get("overspeed.residual_bore_stress") == pytest.approx(-50000)
    assert "yields again" in pinhole.warnings[0]


def test_residual_hoop_stress_in_a_solid_disk_balances_itself():
    result = solve(HOLLOW, SOLID | {"operation.overspeed": 2.85})
    radii, hoop = result.get("residual.radius"), np.array(result.get("residual.hoop_stress"))
    assert hoop[0] == pytest.approx(result.get("overspeed.residual_bore_stress"))
    assert abs((hoop[1:] + hoop[:-1]) / 2 @ np.diff(radii)) < 1e-3 * abs(hoop[0]) * 20
    assert result.get("overspeed.plastic_strain") is None


@pytest.mark.parametrize(
    ("path", "changes", "key", "words"),
    [
        (FIT, {"ring.2.inner_radius": 0.14}, "ring.ring_2.inner_radius", "overlaps"),
        (FIT, {"ring.2.inner_radius": 0.16}, "ring.ring_2.inner_radius", "gap"),
        (
            FIT,
            {"ring.1.radial_interference": 0},
            "ring.ring_1.radial_interference",
            "no ring inside",
        ),
        (FIT, {"operation.overspeed": 1.2}, "operation.overspeed", "several rings"),
        (HOLLOW, SOLID | {"load.bore_pressure": "1 ksi"}, "load.bore_pressure", "solid disk"),
        (HOLLOW, {"output.radii": [5]}, "output.radii", "outside the disk"),
        (HOLLOW, {"ring.1.outer_radius": 10}, "ring.rotor.outer_radius", "not above"),
        (HOLLOW, {"ring.1.taper_exponent": 1}, "ring.rotor.thickness", "missing"),
        (HOLLOW, {"temperature.rise": "9 K"}, "materials.steel.thermal_expansion", "missing"),
        (HOT, {"ring.1.outer_radius": 0.4}, "temperature.profile.radius", "never extrapolated"),
        (TAPERED, {"analysis.model": "long-cylinder"}, "analysis.model", "varying thickness"),
        (TAPERED, {"ring.1.profile.radius": [0.35, 0.05]}, "ring.1.profile.radius", "row 2"),
        (TEETH, {"teeth.tip_radius": 15}, "teeth.tip_radius", "not above"),
        (TEETH, {"teeth.duct_top_radius": 15}, "teeth.duct_top_radius", "between 16 in and 20 in"),
        (
            FLYWHEEL,
            {"materials.glass_epoxy.poisson_ratio": 2},
            "materials.glass_epoxy.poisson_ratio",
            "stable",
        ),
    ],
)
def test_impossible_rotors(path, changes, key, words):
    assert words in faults(path, changes)[key]


def test_rings_may_meet_in_different_units():
    case = rotordyn.load(FIT, {"ring.1.outer_radius": "6 in", "ring.2.inner_radius": "152.4 mm"})
    assert case.solve().get("fits.1.pressure") > 0


def test_teeth_may_not_be_allowed_more_than_yield():
    changes = {"materials.steel.yield_strength": "50 ksi", "teeth.allowable_stress": "51 ksi"}
    assert "above the yield" in faults(TEETH, changes)["teeth.allowable_stress"]


def test_a_long_cylinder_does_not_collapse_before_it_yields():
    result = solve(HOLLOW, SOLID | {"analysis.model": "long-cylinder"})
    assert result.get("collapse_speed") >= result.get("yield_speed")
