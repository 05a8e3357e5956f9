"""The true section, against closed forms and the laws that any solution obeys."""

import math

import numpy as np
import pytest

import rotordyn
from rotordyn.mechanics.axisymmetric import elements
from tests.calculators.laffoon_disk.wheels import (
    DENSITY,
    EXPANSION,
    FLYWHEEL,
    MODULUS,
    OFFSET,
    POISSON,
    STEEL,
    THICK,
    WEBBED,
    outlined,
    random_wheel,
    rotor,
    volume,
)
from tests.support import built, run, solve

PLAIN = {"inner_radius": 0.05, "outer_radius": 0.2, "thickness": 0.008}
ELL = np.array([0.03, 0.2, 0.2 + 0.015j, 0.07 + 0.015j, 0.07 + 0.06j, 0.03 + 0.06j])
ROUNDED = [0, 0, 0, 0.006, 0, 0]


def test_a_hundred_random_wheels_are_meshed_with_their_exact_mass():
    chance = np.random.default_rng(22)
    for _ in range(100):
        points, fillets = random_wheel(chance)
        section = rotor(outlined(points, fillets)).analysis.section
        assert section.mass == pytest.approx(DENSITY * volume(points, fillets), rel=1e-6)
        mesh = section.model.bodies[0].elements.mesh
        corners = mesh.points[mesh.triangles]
        sides = np.roll(corners, -1, axis=1) - corners
        assert np.angle(-np.roll(sides, 1, axis=1) / sides).min() > math.radians(8)


def test_the_elements_converge_at_their_rates():
    """Lamé's solution is exact for a tube under pressure, of any length, with free ends."""
    inner, outer, pressure = 0.05, 0.2, 1e8
    mean = pressure * inner**2 / (outer**2 - inner**2)
    errors = []
    for refinement in (0.5, 1, 2):
        section = rotor(
            PLAIN | {"thickness": 0.15},
            speed=0,
            load={"fixed_pressure": pressure},
            section={"refinement": refinement},
        ).analysis.section
        radii, state = section.model.bodies[0].nodes.real, section.model.states(0.0)[0]
        growth = mean * ((1 - POISSON) * radii + (1 + POISSON) * outer**2 / radii) / MODULUS
        hoop = mean * (1 + outer**2 / radii**2)
        misses = state.movement.real / growth - 1, state.field[1] / hoop - 1
        errors.append([np.sqrt(np.mean(each**2)) for each in misses])
    in_growth, in_stress = np.log2(np.divide(errors[0], errors[-1])) / 2
    assert in_growth > 2.8  # the theory's orders are 3 and 2
    assert in_stress > 1.8


@pytest.mark.parametrize(
    ("ring", "tables"),
    [
        (PLAIN, {}),
        (PLAIN | {"inner_radius": 0}, {}),
        (PLAIN | {"taper_exponent": 0.6}, {}),
        (PLAIN, {"load": {"rim_stress": 5e7, "bore_pressure": 4e7}}),
        (PLAIN, {"teeth": {"tip_radius": 0.23, "root_fraction": 0.5}}),
        (PLAIN, {"temperature": {"profile": {"radius": [0, 0.1, 0.2], "rise": [0, 20, 120]}}}),
    ],
)
def test_a_thin_disk_has_its_nominal_stresses(ring, tables):
    result = rotor(ring, section={}, **tables)
    for key, nominal in {"hoop_stress": "peak.hoop_stress", "rim_growth": "rim.growth"}.items():
        assert result.get(f"section.{key}") == pytest.approx(result.get(nominal), rel=0.01)
    assert result.get("corners.radius") == []


def test_a_hot_skin_is_resolved():
    """A thin skin is held both ways, so its stress is E α T / (1 − ν)."""
    skin = {"profile": {"radius": [0, 0.199, 0.2], "rise": [0, 0, 100]}}
    result = rotor(PLAIN | {"thickness": 0.06}, speed=0, temperature=skin, section={})
    held = MODULUS * EXPANSION * 100 / (1 - POISSON)
    assert result.get("section.hoop_stress") == pytest.approx(-held, rel=0.03)


def test_even_heat_gives_growth_and_no_stress():
    result = rotor(outlined(ELL, ROUNDED), speed=0, temperature={"rise": 100})
    assert result.get("section.tresca") < 1e-8 * MODULUS * EXPANSION * 100
    assert result.get("section.rim_growth") == pytest.approx(EXPANSION * 100 * 0.2)


def test_the_hoop_stress_balances_the_spin_of_half_the_wheel():
    section = rotor(outlined(ELL, ROUNDED)).analysis.section
    body, state = section.model.bodies[0], section.model.states(1000.0)[0]
    triangles = body.elements.triangles
    first, second, third = body.nodes[triangles[:3]]
    areas = np.abs(((second - first).conj() * (third - first)).imag) / 2
    tension = areas @ state.field[1, triangles[3:]].mean(axis=0)
    assert tension == pytest.approx(1000**2 * body.elements.moment(1) / math.tau, rel=2e-4)


def test_symmetry_and_scaling():
    keys = [f"section.{key}" for key in ("tresca", "rim_growth", "dishing", "axial")]

    def values(points, fillets, speed=1000.0):
        result = rotor(outlined(points, fillets), speed=speed)
        return np.array([result.get(key) for key in keys])

    usual = values(ELL, ROUNDED)
    assert values(ELL.conj(), ROUNDED) == pytest.approx(usual * [1, 1, -1, -1], rel=0.02)
    assert values(ELL[::-1], ROUNDED[::-1])[:3] == pytest.approx(usual[:3], rel=0.005)
    assert values(ELL + 1j, ROUNDED)[:3] == pytest.approx(usual[:3], rel=0.005)
    assert values(ELL, ROUNDED, 2000.0) == pytest.approx(usual * [4, 4, 4, 1])
    assert values(2 * ELL, np.multiply(2, ROUNDED)) == pytest.approx(
        usual * [4, 8, 8, 2], rel=0.005
    )


def test_repeated_and_straight_points_change_nothing():
    padded = np.array([ELL[0], 0.1, *ELL[1:4], *ELL[3:], ELL[0]])
    result = rotor(outlined(padded, [0, 0, 0, 0, 0, 0.006, 0, 0, 0]))
    assert result.get("section.tresca") == pytest.approx(
        rotor(outlined(ELL, ROUNDED)).get("section.tresca")
    )


def test_the_nominal_model_takes_the_total_chord_and_ignores_fillets():
    forked = [
        0.03,
        0.2,
        0.2 + 0.01j,
        0.1 + 0.01j,
        0.1 + 0.03j,
        0.2 + 0.03j,
        0.2 + 0.05j,
        0.03 + 0.05j,
    ]
    result = rotor(outlined(forked), section={"fillet_radius": 0.01}, load={"rim_stress": 2e7})
    profile = {"radius": [0.03, 0.1, 0.1, 0.2], "thickness": [0.05, 0.05, 0.03, 0.03]}
    ring = {"inner_radius": 0.03, "outer_radius": 0.2, "profile": profile}
    for key in ("mass", "peak.tresca", "rim.growth", "collapse_speed"):
        assert result.get(key) == pytest.approx(rotor(ring, load={"rim_stress": 2e7}).get(key))
    assert result.get("section.mass") > result.get("mass")


def test_bonded_rings_of_one_material_are_one_body():
    hub, web = {"outer_radius": 0.07, "thickness": 0.06}, {"outer_radius": 0.2, "thickness": 0.02}
    profile = {"radius": [0, 0.07, 0.07, 0.2], "thickness": [0.06, 0.06, 0.02, 0.02]}
    section = {"fillet_radius": 0.005}
    joined = rotor(hub, web, section=section)
    whole = rotor({"outer_radius": 0.2, "profile": profile}, section=section)
    assert joined.get("corners.tresca") == pytest.approx(whole.get("corners.tresca"))
    assert "steps by" not in joined.summary
    apart = rotor(hub, web | {"material": "other"}, section=section, materials={"other": STEEL})
    assert apart.get("corners.tresca") == []
    assert "steps by 3 to 1 at radius 0.07 m, which is inside no body" in apart.summary


def test_a_fillet_fits_between_a_hub_and_a_tapered_web():
    hub = {"outer_radius": 0.07, "thickness": 0.06}
    web = {"outer_radius": 0.2, "thickness": 0.02, "taper_exponent": 0.8}
    assert rotor(hub, web, section={"fillet_radius": 0.008}).get("corners.fillet") == [0.008] * 2


@pytest.mark.parametrize(("degrees", "listed"), [(14.9, 0), (15.1, 2)])
def test_a_gentle_corner_is_a_point_on_a_curve(degrees, listed):
    thickest = 0.02 + 2 * 0.05 * math.tan(math.radians(degrees))
    profile = {"radius": [0.05, 0.1, 0.2], "thickness": [thickest, 0.02, 0.02]}
    result = rotor({"inner_radius": 0.05, "outer_radius": 0.2, "profile": profile}, section={})
    assert len(result.get("corners.radius")) == listed
    assert result.verdict == ("incomplete" if listed else "pass")
    assert any("taken as a curve" in each for each in result.notes) != bool(listed)


def test_a_sharp_corner_is_never_given_a_stress():
    sharp = {"section.fillet_radius": 0, "operation.speed": "4000 rpm"}
    result = solve(WEBBED, sharp)
    assert result.get("corners.tresca") == [None] * 4
    for key in ("section.safety_factor", "section.yield_speed", "safe_speed"):
        assert result.get(key) is None
    assert "without section.fillet_radius" in result.summary
    finer = solve(WEBBED, sharp | {"section.refinement": 2})
    assert finer.get("section.tresca") == pytest.approx(result.get("section.tresca"), rel=0.05)
    assert "section" in solve(WEBBED, sharp | {"operation.speed": "14000 rpm"}).assessment.failed


def test_a_plain_hub_has_lames_pressure_and_loses_it_with_speed():
    shaft = {"outer_radius": 0.05, "thickness": 0.01}
    hub = PLAIN | {"thickness": 0.01, "radial_interference": 4e-5}
    at_rest = rotor(shaft, hub, speed=0, section={})
    pressure = MODULUS * 4e-5 / (2 * 0.05) * (1 - 0.25**2)
    assert at_rest.get("section.fit_pressure") == pytest.approx(pressure, rel=1e-3)
    assert at_rest.get("section.fit_contact") == pytest.approx(1)
    loose = rotor(shaft, hub, speed=1.02 * at_rest.get("fits.1.opening_speed"), section={})
    assert [loose.get(f"section.fit_{key}") for key in ("pressure", "contact")] == [0, 0]


def test_a_joint_is_centred_and_loads_only_the_shared_width():
    shaft, fit = {"outer_radius": 0.03, "thickness": 0.02}, {"radial_interference": 2e-5}
    here, there = (rotor(shaft, outlined(ELL + shift, ROUNDED) | fit, speed=0) for shift in (0, 1j))
    assert there.get("section.fit_pressure") == pytest.approx(
        here.get("section.fit_pressure"), 1e-3
    )
    assert 0.019 < here.get("section.axial") < 0.041


def test_a_very_narrow_joint_still_carries_its_load():
    """The mean growth of a ring depends only on the total force on it, by reciprocity."""
    wire = {"outer_radius": 0.201, "thickness": 4e-6, "radial_interference": 1e-4}
    result = rotor(PLAIN | {"thickness": 0.02}, wire, speed=0, section={})
    body, state = (
        result.analysis.section.model.bodies[0],
        result.analysis.section.model.states(0)[0],
    )
    assert body.mean_over(0.05, state.movement.real) == pytest.approx(
        result.get("bore.growth"), 1e-3
    )


def test_a_fit_that_lifts_at_one_end_gets_a_note():
    assert any(
        "fit touches" in each for each in solve(OFFSET, {"operation.speed": "8000 rpm"}).notes
    )
    assert not any("touches" in each for each in solve(OFFSET).notes)


def test_a_brittle_section_is_judged_by_tension_and_compression_together():
    """At the bore of Lamé's ring, σθ = p (b² + a²) / (b² − a²) and σr = −p."""
    iron = {key: STEEL[key] for key in ("youngs_modulus", "poisson_ratio", "density")}
    iron |= {"ultimate_strength": 2e8, "compressive_strength": 8e8}
    result = rotor(
        PLAIN, speed=0, materials={"metal": iron}, load={"fixed_pressure": 6e7}, section={}
    )
    usage = 6e7 * 17 / 15 / 2e8 + 6e7 / 8e8
    assert result.get("safety_factor") == pytest.approx(1 / usage)
    assert result.get("section.safety_factor") == pytest.approx(1 / usage, rel=2e-3)
    assert [result.get(f"{key}_speed") for key in ("collapse", "burst", "web_burst")] == [None] * 3


@pytest.mark.parametrize("path", [WEBBED, THICK, FLYWHEEL])
def test_the_safe_speed_is_where_the_verdict_turns(path):
    safe = solve(path).get("safe_speed", "rpm")
    verdicts = [solve(path, {"operation.speed": f"{safe * by} rpm"}).verdict for by in (1, 1.001)]
    assert verdicts == ["pass", "fail"]


def test_a_stepped_profile_points_to_the_section_only_where_that_would_run():
    assert "Add [section]" in solve(WEBBED, unset=["section"]).summary
    wound = {"hoop_modulus": 1e11, "radial_modulus": 1e10, "poisson_ratio": 0.3, "density": 1600}
    profile = {"radius": [0.1, 0.15, 0.15, 0.2], "thickness": [0.06, 0.06, 0.02, 0.02]}
    ring = {"inner_radius": 0.1, "outer_radius": 0.2, "profile": profile}
    summary = rotor(ring, materials={"metal": wound}).summary
    assert "steps by 3 to 1" in summary
    assert "[section]" not in summary


def test_a_conical_pit_on_the_axis_is_a_sharp_corner():
    pitted = [0j, 0.2, 0.2 + 0.04j, 0.02 + 0.04j, 0.02j]
    for points in (pitted, np.conj(pitted)):
        result = rotor(outlined(points), section={"fillet_radius": 0.002})
        assert (result.verdict, result.get("corners.tresca")) == ("incomplete", [None])
        assert "flat bottom" in result.summary
    assert rotor(outlined([0j, 0.2, 0.2 + 0.02j, 0.1j])).verdict == "pass"


@pytest.mark.parametrize("bore", ["0.01 mm", "2e-14 mm"])
def test_a_mesh_that_is_too_large_is_refused_by_its_key(bore):
    pinhole = solve(THICK, {"ring.wheel.inner_radius": bore})
    with pytest.raises(rotordyn.LimitError, match=r"section: .* 200,000 nodes"):
        pinhole.get("verdict")


def test_the_figure_marks_the_peak(tmp_path):
    run(WEBBED, "--plot", tmp_path / "wheel.svg", "--figure", "section")
    peak = solve(WEBBED).get("section.tresca", "MPa")
    assert f"peak {peak:.0f} MPa" in (tmp_path / "wheel.svg").read_text("utf-8")


def test_a_sweep_shows_the_true_stress_after_its_usual_columns():
    printed = run(WEBBED, "--sweep", "section.fillet_radius=5,12", "--format", "csv").stdout
    assert "verdict,section.tresca [MPa],section.safety_factor" in printed.splitlines()[0]


def test_a_mesh_taken_in_batches_has_the_stresses_of_one_taken_whole(monkeypatch):
    def solved():
        heat = {"profile": {"radius": [0, 0.2], "rise": [0, 80]}}
        section = rotor(outlined(ELL, ROUNDED), temperature=heat).analysis.section
        return section.mass, section.model.states(1000.0)[0].field

    _, whole = solved()
    monkeypatch.setattr(elements, "_TRIANGLES_AT_ONCE", 100)
    mass, batched = solved()
    assert mass == pytest.approx(DENSITY * volume(ELL, ROUNDED), rel=1e-6)
    assert batched == pytest.approx(whole, abs=1e-8 * np.abs(whole).max())


@pytest.mark.parametrize(
    ("bore", "hub", "is_named"), [(50, 150, True), (0, 120, True), (50, 80, False), (0, 40, False)]
)
def test_the_headline_names_a_taper_whose_true_peak_is_a_tenth_higher(bore, hub, is_named):
    profile = {"radius": [bore, 300], "thickness": [hub, 30]}
    ring = {"material": "steel", "inner_radius": bore, "outer_radius": 300, "profile": profile}
    disk = {"units": {"length": "mm"}, "operation": {"speed": "5000 rpm"}, "ring": [ring]}
    true = built("laffoon-disk", **disk, section={"refinement": 1}).solve()
    assert (true.get("section.tresca") > 1.1 * true.get("peak.tresca")) is is_named
    assert ("falls steeply" in built("laffoon-disk", **disk).solve().summary) is is_named
    assert "falls steeply" not in true.summary
