"""Closed forms, invariances, and plain dense matrices as the independent calculation."""

import math
import random

import numpy as np
import pytest
import scipy.linalg
from hypothesis import given
from hypothesis import strategies as st

from tests.support import built

UNITS = {"length": "m", "inertia": "kg m2", "torsional_stiffness": "N*m/rad", "torque": "N*m"}
UNITS |= {"torsional_damping": "N*m*s/rad", "frequency": "rad/s", "stress": "Pa"}
STEEL = {"steel": {"shear_modulus": "80 GPa", "poisson_ratio": 0.3, "density": "8000 kg/m^3"}}
WAVE = math.sqrt(80e9 / 8000)


def train(inertias, springs, gears=(), **tables):
    """Springs are (from, to, stiffness or keys); gears are (from, to, ratio)."""
    return built(
        "drivetrain",
        units=UNITS,
        inertia=[{"name": name, "polar_inertia": size} for name, size in inertias.items()],
        spring=[
            {"from": a, "to": b} | (k if isinstance(k, dict) else {"stiffness": k})
            for a, b, k in springs
        ],
        gear=[{"from": a, "to": b, "ratio": ratio} for a, b, ratio in gears],
        **tables,
    ).solve()


def shaken(at, frequency, torque=1.0):
    return [{"at": at, "frequency": frequency, "torque": torque}]


def chain(count, link=1e6, start=0, hub="s0"):
    names = [hub, *(f"s{start + number}" for number in range(1, count))]
    return dict.fromkeys(names, 1.0), [(names[n], names[n + 1], link) for n in range(count - 1)]


def test_several_shafts_leaving_one_station():
    result = train({"hub": 6, "a": 1, "b": 1, "c": 1}, [("hub", end, 100) for end in "abc"])
    assert result.get("modes.frequency") == pytest.approx([10, 10, math.sqrt(150)])


@pytest.mark.parametrize("ratio", [4, -4, 0.3])
def test_torque_applied_behind_a_gear(ratio):
    result = train(
        {"b": 2}, [("ground", "a", 800)], [("a", "b", ratio)], excitation=shaken("b", 3, 10)
    )
    torque = 10 * abs(ratio) / abs(1 - 9 * 2 * ratio**2 / 800)
    assert result.get("response.torque") == pytest.approx([torque])
    assert result.get("gear_response.1.torque") == pytest.approx(torque)
    assert result.get("gear_response.1.reaction") == pytest.approx(torque * abs(1 - 1 / ratio))


def test_a_mode_loads_its_gear_with_the_inertia_behind_it():
    result = train({"b": 2}, [("ground", "a", 800)], [("a", "b", 4)])
    assert result.get("gear_reactions.1.reaction") == pytest.approx(800 * 0.75)


def test_a_station_without_inertia_is_exact():
    result = train({"a": 2, "c": 3}, [("a", "b", 100), ("b", "c", 300)])
    assert result.get("modes.frequency") == pytest.approx([math.sqrt(75 * 5 / 6)], rel=1e-13)
    assert result.get("strain_energy.mode_1") == pytest.approx([0.75, 0.25])
    assert result.get("kinetic_energy.mode_1") == pytest.approx([0.6, 0.4])
    assert result.get("mode_shapes.mode_1") == pytest.approx([1, -0.25, -2 / 3])


@pytest.mark.parametrize("modal", [0, 1e-12])
def test_a_near_rigid_coupling_costs_no_digits(modal):
    springs = [("ground", "a", 3.3), ("a", "b", 1e19)]
    options = {"excitation": shaken("b", 0.5), "analysis": {"modal_damping": modal}}
    result = train({"a": 1, "b": 2.3}, springs, **options)
    assert result.get("modes.1.frequency") == pytest.approx(1, rel=1e-6)
    assert result.get("response.torque") == pytest.approx(
        [4 / 3, 4 / 3 - 0.25 / 3.3 * 4 / 3], rel=1e-6
    )


def test_a_ring_of_springs():
    inertias, springs = chain(6, 1.0)
    expected = sorted(2 * math.sin(math.pi * n / 6) for n in range(1, 6))
    assert train(inertias, [*springs, ("s5", "s0", 1.0)]).get("modes.frequency") == pytest.approx(
        expected
    )


def test_a_long_chain_in_closed_form():
    inertias, springs = chain(2000, {"stiffness": 1e6, "damping": 100})
    result = train(inertias, springs)
    expected = 2000 * np.sin(np.arange(1, 11) * math.pi / 4000)
    assert result.get("modes.frequency") == pytest.approx(expected, rel=1e-9)
    assert result.get("modes.damping_ratio") == pytest.approx(1e-4 * expected / 2, rel=1e-6)


def test_long_identical_branches_lose_no_repeated_mode():
    inertias, springs = {}, []
    for branch in range(5):
        more, links = chain(101, start=1000 * branch)
        inertias, springs = inertias | more, springs + links
    held_at_the_hub = 2000 * math.sin(math.pi / 402)
    frequencies = train(inertias, springs).get("modes.frequency")
    assert frequencies[:4] == pytest.approx([held_at_the_hub] * 4, rel=1e-9)


def test_a_shaft_alone_in_closed_form():
    shaft = {
        "material": "steel",
        "shaft": [{"length": n, "diameter": 0.1} for n in (3, 0.001, 6.999)],
    }
    frequency = 0.9 * math.pi * WAVE / 10
    result = train(
        {},
        [("ground", "tip", shaft)],
        materials=STEEL,
        excitation=shaken("tip", frequency),
        analysis={"modes": 30},
    )
    expected = (np.arange(30) + 0.5) * math.pi * WAVE / 10
    assert result.get("modes.frequency") == pytest.approx(expected, rel=1e-7)
    phase = 0.9 * math.pi
    assert result.get("response.1.torque") == pytest.approx(abs(math.tan(phase) / phase))
    peak = 1 / abs(math.cos(phase))
    assert result.get("response.1.peak_torque") == pytest.approx(peak, rel=1e-4)
    assert result.get("response.1.shear_stress") == pytest.approx(16e3 * peak / math.pi, rel=1e-4)


def test_a_damper_behind_a_spring():
    """J s² + k + k₂ c s / (k₂ + c s) = 0, where projecting on the mode gives too much damping."""
    springs = [("ground", "a", 100), ("a", "b", 20), ("b", "ground", {"damping": 5})]
    roots = np.roots([5, 20, 5 * 120, 100 * 20])
    root = roots[roots.imag.argmax()]
    assert train({"a": 1}, springs).get("modes.1.damping_ratio") == pytest.approx(
        -root.real / abs(root)
    )


@pytest.mark.parametrize("ratio", [0.3, 2.5])
def test_one_inertia_keeps_its_damping_ratio_when_overdamped(ratio):
    result = train({"a": 1}, [("ground", "a", {"stiffness": 100, "damping": 20 * ratio})])
    assert result.get("modes.damping_ratio") == pytest.approx([ratio])


@st.composite
def trees(draw):
    """Each station after the first hangs on an earlier one, through a gear and a damped spring."""
    sizes = st.floats(0.5, 5)
    parts = st.tuples(
        st.integers(0, 99), st.sampled_from([1, 2.5, -3, 0.4]), sizes, sizes, st.floats(0, 0.05)
    )
    return [
        (n % at, *rest)
        for at, (n, *rest) in enumerate(draw(st.lists(parts, min_size=1, max_size=6)), 1)
    ]


def geared(tree, shuffle=None, **tables):
    inertias, springs, gears, speeds = {"s0": 1.0}, [("ground", "s0", 2.0)], [], [1.0]
    for at, (parent, ratio, inertia, stiffness, damping) in enumerate(tree, 1):
        inertias[f"s{at}"] = inertia
        gears.append((f"s{parent}", f"g{at}", ratio))
        link = {"name": f"k{at}", "stiffness": stiffness, "damping": round(damping, 6)}
        springs.append((f"g{at}", f"s{at}", link))
        speeds.append(speeds[parent] * ratio)
    if shuffle:
        inertias = dict(shuffle.sample(list(inertias.items()), len(inertias)))
        springs = [springs[0], *((b, a, k) for a, b, k in shuffle.sample(springs[1:], len(tree)))]
        gears = [(b, a, 1 / ratio) for a, b, ratio in shuffle.sample(gears, len(gears))]
    return train(inertias, springs, gears, **tables), np.array(speeds)


@given(trees(), st.sampled_from([0, 0.02]), st.floats(0.1, 3))
def test_against_dense_matrices_in_each_stations_own_angle(tree, modal, frequency):
    options = {
        "excitation": shaken(f"s{len(tree)}", frequency),
        "analysis": {"modal_damping": modal},
    }
    result, _ = geared(tree, **options)
    twist = np.eye(len(tree) + 1)
    for at, (parent, ratio, *_) in enumerate(tree, 1):
        twist[at, parent] = -ratio
    inertia, stiffness, damping = np.array([(1, 2, 0), *(row[2:] for row in tree)]).T
    mass, spring, damper = (
        np.diag(inertia),
        twist.T * stiffness @ twist,
        twist.T * damping.round(6) @ twist,
    )
    squares, shapes = scipy.linalg.eigh(spring, mass)
    assert result.get("modes.frequency") == pytest.approx(np.sqrt(squares), rel=1e-8)
    damper += mass @ shapes * (2 * modal * np.sqrt(squares)) @ shapes.T @ mass
    angles = np.linalg.solve(
        spring + 1j * frequency * damper - frequency**2 * mass, np.eye(len(mass))[-1]
    )
    assert result.get("response.torque") == pytest.approx(
        np.abs(stiffness * (twist @ angles)), rel=1e-7, abs=1e-12
    )
    carried = np.abs((stiffness + 1j * frequency * damping.round(6)) * (twist @ angles))[1:]
    assert result.get("gear_response.torque") == pytest.approx(
        carried * np.abs([row[1] for row in tree]), rel=1e-7, abs=1e-10
    )
    forces = -np.linalg.solve(mass, np.hstack([spring, damper]))
    roots = np.linalg.eigvals(np.vstack([np.eye(2 * len(mass))[len(mass) :], forces]))
    ratios = -roots.real[roots.imag > 0] / np.abs(roots[roots.imag > 0])
    assert sorted(result.get("modes.damping_ratio")) == pytest.approx(sorted(ratios), abs=1e-7)


@given(trees(), st.integers(0, 99))
def test_reordering_the_file_changes_nothing(tree, seed):
    options = {"excitation": shaken("s1", 0.77), "analysis": {"modal_damping": 0.01}}
    first, second = geared(tree, **options)[0], geared(tree, random.Random(seed), **options)[0]
    assert first.get("mode_shapes.name") == second.get("mode_shapes.name")
    keys = [
        "modes.frequency",
        "mode_shapes.speed_ratio",
        "response.k1.torque",
        "springs.k1.referred_stiffness",
    ]
    for key in keys:
        assert second.get(key) == pytest.approx(first.get(key), rel=1e-8)


@given(trees())
def test_referring_a_train_by_hand_changes_nothing(tree):
    result, speeds = geared(tree, excitation=shaken("s1", 0.77), analysis={"modal_damping": 0.01})
    squares = (speeds**2).tolist()
    inertias = {"s0": 1.0} | {f"s{at}": row[2] * squares[at] for at, row in enumerate(tree, 1)}
    springs = [
        (
            f"s{parent}",
            f"s{at}",
            {"stiffness": k * squares[at], "damping": round(c, 6) * squares[at]},
        )
        for at, (parent, _, _, k, c) in enumerate(tree, 1)
    ]
    options = {
        "excitation": shaken("s1", 0.77, abs(speeds[1].item())),
        "analysis": {"modal_damping": 0.01},
    }
    by_hand = train(inertias, [("ground", "s0", 2.0), *springs], **options)
    assert by_hand.get("modes.frequency") == pytest.approx(result.get("modes.frequency"), rel=1e-9)
    assert by_hand.get("response.torque") == pytest.approx(
        result.get("response.torque") * np.abs(speeds), rel=1e-7, abs=1e-12
    )


def test_the_banded_sweep_agrees_with_the_modal_one_and_with_single_points():
    inertias, springs = chain(60, {"stiffness": 1e4, "damping": 3})
    springs += [("s10", "s40", 5e3), ("s59", "ground", {"damping": 30})]
    sweep = {"min_frequency": 1, "max_frequency": 100, "points": 100}
    direct, modal = (
        train(
            inertias,
            springs,
            excitation=shaken("s0", 37),
            analysis=sweep | {"modal_damping": ratio},
        )
        for ratio in (0, 1e-10)
    )
    column = direct.get("frequency_response.spring_30")
    assert column == pytest.approx(modal.get("frequency_response.spring_30"), rel=1e-7)
    assert column[36] == pytest.approx(direct.get("response.spring_30.torque"))


def test_a_fluid_coupling_adds_a_rigid_mode():
    result = train({"a": 1, "b": 1, "c": 1}, [("a", "b", 50), ("b", "c", {"damping": 0.1})])
    assert result.get("modes.frequency") == pytest.approx([10])
    assert "2 rigid-body modes are left out." in result.notes


def test_a_train_with_no_elastic_mode_still_reports():
    result = train({"a": 1}, [("a", "ground", {"damping": 1})], excitation=shaken("a", 1))
    assert result.summary.startswith("The train has no elastic mode.")
    assert all(result.table(name) for name in result.outputs.tables)


def test_the_estimate_of_a_grounded_train_is_compared_with_its_second_mode():
    estimate = {"rotor": ["a"], "generator": ["b"]}
    result = train({"a": 1000, "b": 1}, [("a", "b", 5000), ("b", "ground", 5)], estimate=estimate)
    assert abs(result.get("estimate.mode_2_difference")) < 0.002
