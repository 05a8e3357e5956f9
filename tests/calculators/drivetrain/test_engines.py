"""Orders added with phase, against closed forms and a brute-force sum in time."""

import math

import numpy as np
import pytest

from rotordyn.mechanics.torsion.combination import half_of_peak_to_peak
from rotordyn.results.figures import Rule
from tests.calculators.drivetrain.trains import train
from tests.support import CASES, solve

GENSET = CASES / "diesel_genset.toml"
RIGID = {"a": 1e-9}, ("a", "ground", 1e3)  # so the spring's torque is that of the loads
CRANK = {"cylinders": ["a"], "bore": 0.1, "stroke": 0.12, "rod_length": 0.2}


def on_a_rigid_spring(*excitations, **others):
    loads = [{"at": "a", "torque": 10, **each} for each in excitations]
    return train(*RIGID, excitation=loads, **{"operation": {"speed": 5}} | others)


@pytest.mark.parametrize(
    ("excitations", "torque", "bound"),
    [
        ([{"order": 2}, {"order": 2, "phase": math.pi / 2}], 10 * math.sqrt(2), 10 * math.sqrt(2)),
        ([{"frequency": 7}, {"frequency": 7, "phase": math.pi}], 0, 0),
        ([{"order": 1}, {"order": 2}], (20 + 11.25) / 2, 20),
        ([{"order": 0.5}, {"order": 1}], (20 + 11.25) / 2, 20),
        ([{"order": 1}, {"order": 2.2}, {"frequency": 5}], 30, 30),
        ([{"order": 1, "speed_exponent": 2, "reference_speed": 10}], 2.5, 2.5),
    ],
)
def test_orders_add_as_phasors_then_in_time_or_by_size(excitations, torque, bound):
    result = on_a_rigid_spring(*excitations)
    assert result.get("combined.1.torque") == pytest.approx(torque, rel=2e-4, abs=1e-9)
    assert result.get("combined.1.upper_bound") == pytest.approx(bound, abs=1e-6)


def test_the_response_follows_the_speed_too():
    result = on_a_rigid_spring({"order": 1, "speed_exponent": 2, "reference_speed": 10})
    assert result.get("response.1.torque") == pytest.approx(2.5)


def test_the_sum_in_time_is_that_of_a_fine_grid():
    chance, orders = np.random.default_rng(0), np.arange(1, 25) / 2
    torques = chance.standard_normal((24, 20)) + 1j * chance.standard_normal((24, 20))
    wave = (np.exp(1j * np.outer(np.linspace(0, 4 * math.pi, 40_000), orders)) @ torques).real
    assert half_of_peak_to_peak(orders, torques) == pytest.approx(
        np.ptp(wave, axis=0) / 2, rel=2e-4
    )


@pytest.mark.parametrize("ratio", [3, -3])
def test_the_sign_of_a_gear_never_matters(ratio):
    loads = [
        {"at": "a", "torque": 30, "order": 3},
        {"at": "b", "torque": 4, "order": 1, "order_of": "b", "phase": math.pi},
    ]
    result = train(
        *RIGID,
        gear=[{"from": "a", "to": "b", "ratio": ratio}],
        excitation=loads,
        operation={"at": "a", "speed": 5},
    )
    assert result.get("combined.1.torque") == pytest.approx(30 - 12)


@pytest.mark.parametrize("loss", [0.2, 1e-4])
@pytest.mark.parametrize("modal", [0, 1e-12])
def test_the_worst_torque_is_the_load_over_the_loss_factor(loss, modal):
    result = train(
        {"a": 2},
        ("a", "ground", 800, {"loss_factor": loss}),
        excitation=[{"at": "a", "torque": 10, "order": 3}],
        operation={"min_speed": 0, "max_speed": 31},
        analysis={"modal_damping": modal},
    )
    assert result.get("combined.1.worst_torque") == pytest.approx(10 / loss, rel=1e-4)
    assert result.get("combined.1.worst_speed") == pytest.approx(20 / 3, rel=1e-3)
    assert result.get("combined.1.worst_order") == 3
    assert max(result.get("combined_speeds.a_ground")) == pytest.approx(10 / loss, rel=1e-4)


def test_an_undamped_resonance_leaves_the_rating_unchecked_unless_it_already_fails():
    for rating, passed in ((50, None), (5, False)):
        result = train(
            {"a": 2},
            ("a", "ground", 800, {"max_vibratory_torque": rating}),
            excitation=[{"at": "a", "torque": 10, "order": 1}],
            operation={"speed": 1, "min_speed": 1, "max_speed": 31},
        )
        assert result.get("checks.vibratory_torque.passed") is passed
        assert result.get("combined.1.worst_torque") is None


def test_a_cylinder_has_the_textbooks_harmonics():
    """Den Hartog: inertia gives ½ m Ω² r² (λ/2 sin φ − sin 2φ − 3λ/2 sin 3φ), for a long rod."""
    engine = CRANK | {"strokes": 2, "max_order": 3, "rod_length": 6, "reciprocating_mass": 2}
    of_inertia, of_gas = (
        train(*RIGID, operation={"speed": 50}, engine=[engine | each])
        for each in (
            {"harmonics": {"order": [1], "torque": [0]}},
            {
                "pressure": {"angle": [-math.pi, math.pi], "pressure": [1e6] * 2},
                "reciprocating_mass": 0,
            },
        )
    )
    assert of_inertia.get("cylinder_harmonics.torque") == pytest.approx([0.045, 9, 0.135], rel=1e-3)
    assert of_inertia.get("cylinder_harmonics.phase") == pytest.approx(
        np.array([-1, 1, 1]) * math.pi / 2
    )
    first = 1e6 * math.pi / 400 * 0.06
    assert of_gas.get("cylinder_harmonics.torque") == pytest.approx(
        [first, first / 200, 0], rel=1e-3, abs=1e-6
    )


def test_even_firing_leaves_only_the_major_orders_and_a_later_cylinder_lags():
    harmonics = {"order": [0.5, 1, 1.5, 3], "torque": [9, 8, 7, 6]}
    six = {"cylinders": ["a"] * 6, "firing_order": [1, 5, 3, 6, 2, 4], "harmonics": harmonics}
    assert on_a_rigid_spring(engine=[six]).get("combined.1.torque") == pytest.approx(36, rel=2e-4)
    late = {"cylinders": ["a"], "firing_angles": [0.4], "harmonics": {"order": [2], "torque": [10]}}
    result = on_a_rigid_spring({"order": 2, "phase": math.pi - 0.8}, engine=[late])
    assert result.get("combined.1.torque") == pytest.approx(0, abs=1e-9)


def test_the_stress_adds_by_size_only_where_the_phases_are_unknown():
    def stress(**phase):
        shaft = {"material": "steel", "shaft": [{"diameter": "50 mm", "length": "1 m"}]}
        loads = [{"at": "flywheel", "torque": "100 N*m", "order": 1} | each for each in ({}, phase)]
        changes = {"excitation": loads, "spring": [{"from": "flywheel", "to": "ground", **shaft}]}
        changes |= {
            "inertia": [{"name": "flywheel", "polar_inertia": "1e-6 kg*m^2"}],
            "operation": {"speed": "1 rpm"},
        }
        return solve(GENSET, changes, ["engine", "event"]).get("checks.shear_stress.value", "Pa")

    one = 16 * 100 / math.pi / 0.05**3
    assert stress() == pytest.approx(2 * one, rel=1e-5)
    assert stress(phase="120 deg") == pytest.approx(one, rel=1e-5)


def test_an_engine_enters_neither_the_response_nor_the_separation():
    with_it, without = solve(GENSET), solve(GENSET, unset=["engine"])
    assert with_it.get("separation") == pytest.approx(without.get("separation"))
    assert with_it.get("response.torque") == []
    assert without.get("checks.vibratory_torque.passed") is None


def test_the_figure_shows_the_rating_and_slips_are_warned_of():
    layers = solve(GENSET).figures("combined")[0].charts[0].layers
    assert [each.at for each in layers if isinstance(each, Rule)] == [640]
    cut = {"engine.diesel.harmonics": {"order": [2, 14], "torque": ["9 N*m"] * 2}}
    assert "order 14" in solve(GENSET, cut).warnings[0]
    in_pascals = {"engine.diesel.pressure": {"angle": [0, 720], "pressure": ["1 Pa", "12 Pa"]}}
    assert "Check its unit" in solve(GENSET, in_pascals).warnings[0]


def test_fewer_modes_may_be_listed_than_are_checked():
    """A loss factor η in every spring gives each mode the damping ratio η / 2."""
    springs = [(f"s{at}", f"s{at + 1}", 1, {"loss_factor": 0.04}) for at in range(20)]
    inertias = {f"s{at}": 1 for at in range(21)}
    running = {"speed": 5, "orders": [1]}
    result = train(inertias, *springs, operation=running, analysis={"modes": 3})
    assert result.get("modes.damping_ratio") == pytest.approx([0.02] * 3)
