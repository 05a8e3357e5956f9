"""Where the solver stops, and what its shortcuts for large models cost."""

import math

import numpy as np
import pytest

from rotordyn import LimitError
from rotordyn.mechanics.shafts import reduction
from rotordyn.mechanics.shafts.system import ShaftSystem
from rotordyn.mechanics.shafts.whirl import whirls
from tests.support import CASES, built, solve


def wire(tension):
    section = {"material": "steel", "length": "10 m", "diameter": "10 mm", "axial_force": tension}
    bearings = [{"position": 0}, {"position": "10 m"}]
    return built("flywheel", section=[section], bearing=bearings).solve()


def test_a_taut_wire_is_solved_and_a_string_is_refused():
    """ω² = (P k² + EI k⁴) / ρA with k = π / L, for a pinned beam in tension."""
    result = wire("10 kN")
    steel, wave = result.analysis.case.section[0].material, math.pi / 10
    stiffness = 1e4 * wave**2 + steel.youngs_modulus * math.pi * 0.01**4 / 64 * wave**4
    exact = math.sqrt(stiffness / (steel.density * math.pi * 0.01**2 / 4))
    assert result.get("first_lateral", "rad/s") == pytest.approx(exact, rel=2e-4)
    with pytest.raises(LimitError, match="string"):
        wire("10 MN").get("first_lateral")


def test_stability_that_rounding_hides_is_not_judged():
    path = CASES / "validation" / "shaft_cross_coupled_unstable.toml"
    with pytest.raises(LimitError, match="rounding error"):
        solve(path, {"section.1.diameter": "6e7 m"}).get("checks.stability.value")


def test_the_widest_model_needs_few_spare_modes(monkeypatch):
    rotor = solve(CASES / "overhung_fan.toml").analysis.dynamics.rotor

    def modes():
        return whirls(ShaftSystem(reduction.reduce(rotor, 1, 200, up_to=math.inf)), 200)

    lean = modes()
    monkeypatch.setattr(reduction, "_SPARE", 1000)
    full = modes()
    assert len(lean.shapes) < 0.8 * len(full.shapes)
    assert len(lean.roots) == len(full.roots) >= 2 * reduction.FURTHEST_PAIR
    np.testing.assert_allclose(lean.roots, full.roots, rtol=1e-4)


def test_a_tilting_mode_that_runs_along_the_spin_is_no_rounding_error():
    """With equal inertias it never quite crosses. The rigid rotor bounces at √(2k / m)."""
    disk = {"position": "100 mm", "mass": "20 kg"}
    disk |= {"polar_inertia": "0.1 kg*m^2", "diametral_inertia": "0.1 kg*m^2"}
    soft = {"stiffness": "2500 N/m", "damping": "2 N*s/m"}
    result = built(
        "flywheel",
        materials={"steel": {"density": 0}},
        section=[{"material": "steel", "length": "200 mm", "diameter": "60 mm"}],
        disk=[disk],
        bearing=[soft | {"position": at} for at in (0, "200 mm")],
        operation={"min_speed": "5000 rpm", "max_speed": "40000 rpm"},
    ).solve()
    assert pytest.approx(math.sqrt(5000 / 20), rel=1e-4) in result.get("criticals.speed", "rad/s")


def test_a_stub_a_tenth_of_a_millimetre_long_does_not_spoil_the_widest_model():
    def highest_mode(length):
        section = {"material": "steel", "length": length, "diameter": "30 mm"}
        bearings = [{"position": 0}, {"position": "1300 mm"}]
        rotor = (
            built("flywheel", section=[section], bearing=bearings).solve().analysis.dynamics.rotor
        )
        return reduction.reduce(rotor, 1, 0.0, up_to=math.inf).valid_to

    assert highest_mode("1300.1 mm") == pytest.approx(highest_mode("1300 mm"), rel=1e-3)
