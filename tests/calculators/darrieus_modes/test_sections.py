"""Sections from their shapes, against closed forms and a brute-force integration."""

import math

import numpy as np
import pytest
from scipy.spatial import KDTree

from rotordyn.mechanics.outlines import Airfoil, Bar, Round
from tests.calculators.darrieus_modes.frames import SI, rotor
from tests.support import built

ONE = np.ones(1)
LOOP = {"length": 24.1, "half_height": 8.5, "ends": "clamped"}


def naca(ratio, x):
    terms = 0.2969 * np.sqrt(x) - 0.1260 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1036 * x**4
    return 5 * ratio * terms


def on_a_grid(ratio, wall):
    """The area, centroid and second moments of all points within `wall` of the outline."""
    x, y = np.meshgrid((np.arange(900) + 0.5) / 900, (np.arange(300) + 0.5) / 300 * 0.51 * ratio)
    x, y = x[y < naca(ratio, x)], y[y < naca(ratio, x)]
    edge = np.linspace(0, 1, 3000) ** 2
    near = KDTree(np.c_[edge, naca(ratio, edge)]).query(np.c_[x, y], distance_upper_bound=wall)[0]
    x, y, cell = x[near < wall], y[near < wall], 2 * 0.51 * ratio / 900 / 300
    return len(x) * cell, x.mean(), (y**2).sum() * cell, ((x - x.mean()) ** 2).sum() * cell


@pytest.mark.parametrize(("ratio", "wall"), [(0.18, 0.01), (0.12, 0.03), (0.3, 0.12), (0.06, 0.02)])
def test_a_hollow_airfoil_is_all_that_lies_within_its_wall(ratio, wall):
    """The last three walls are thicker than the radius of the nose."""
    area, centroid, flatwise, chordwise = on_a_grid(ratio, wall)
    shape = Airfoil(ratio, ONE, wall * ONE)
    assert np.ravel(shape.properties[:3]) == pytest.approx([area, flatwise, chordwise], rel=2e-3)
    x = np.linspace(0, 1, 2000) ** 2
    for force, about_chord, in_plane in [(1, 0.1, 0), (1, 0, 0.5), (1, 0, -0.5), (-2, 0.1, 0.3)]:
        direct = force / area + in_plane * (centroid - x) / chordwise
        worst = (np.abs(direct) + about_chord * naca(ratio, x) / flatwise).max()
        found = shape.stress(force * ONE, about_chord * ONE, in_plane * ONE)
        assert found == pytest.approx([worst], rel=3e-3)


def test_a_solid_airfoil_has_the_area_of_its_formula():
    integral = 0.2969 * 2 / 3 - 0.1260 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1036 / 5
    area = Airfoil(0.15, 2 * ONE, None).properties.area
    assert area == pytest.approx([10 * 0.15 * integral * 4], rel=2e-5)


def test_a_cavity_never_makes_an_airfoil_stiffer_in_torsion():
    walls = np.linspace(0.001, 0.0899, 40)
    hollow = Airfoil(0.18, 0 * walls + 1, walls).properties.torsion
    assert (np.diff(hollow) >= 0).all()
    assert hollow[-1] <= Airfoil(0.18, ONE, None).properties.torsion[0]


@pytest.mark.parametrize(("sides", "factor"), [((1, 1), 0.1406), ((2, 1), 0.229), ((1, 10), 0.312)])
def test_a_bar_twists_as_saint_venant_found(sides, factor):
    """Timoshenko and Goodier, Theory of Elasticity: J = k a b³."""
    torsion = Bar(*(each * ONE for each in sides)).properties.torsion
    assert torsion == pytest.approx([factor * max(sides)], rel=3e-3)


def test_two_moments_add_at_a_bars_corner_and_as_a_vector_in_a_rod():
    loads = -8 * ONE, 3 * ONE, -4 * ONE
    assert Bar(2 * ONE, ONE).stress(*loads) == pytest.approx([4 + 3 * 6 / 2 + 4 * 6 / 4])
    assert Round(2 * ONE, None).stress(*loads) == pytest.approx([(8 + 5 * 4) / math.pi])


def test_a_shape_stands_for_the_keys_of_a_single_blade():
    wide, thin, young, density = 0.5, 0.04, 69e9, 2700
    area, shear = wide * thin, young / 2.66
    keys = {
        "mass_per_length": density * area,
        "semichord": wide / 2,
        "gyration_ratio": math.sqrt((wide**2 + thin**2) / 12) / (wide / 2),
        "flatwise_stiffness": young * area * thin**2 / 12,
        "chordwise_stiffness": young * area * wide**2 / 12,
        "torsional_rigidity": shear * area * thin**2 * (1 / 3 - 0.21 * 0.08 * (1 - 0.08**4 / 12)),
        "axial_stiffness": young * area,
    }
    by_keys, by_shape = (
        built("darrieus-modes", units=SI, blade=LOOP, section=each, operation={"speed": 4}).solve()
        for each in (keys, {"chord": wide, "thickness": thin, "material": "aluminium"})
    )
    assert by_shape.get("modes.frequency") == pytest.approx(by_keys.get("modes.frequency"))
    assert by_shape.get("members.blade.mass") == pytest.approx(density * area * 24.1)
    assert by_shape.get("members.blade.stress") is None
    assert by_keys.get("members.name") == []
    assert [check.name for check in by_shape.checks] == ["separation", "stability"]


def test_a_tapered_shape_gives_the_single_blade_and_the_frame_the_same_modes():
    profile = {"position": [0, 0.3, 0.3, 0.5, 1], "chord": [0.9, 0.7, 0.6, 0.45, 0.8]}
    section = {"airfoil": "naca0015", "wall_thickness": 0.005, "material": "aluminium"}
    case = {"blade": LOOP, "section": section | {"profile": profile}, "operation": {"speed": 5}}
    single = built("darrieus-modes", units=SI, **case).solve()
    frame = rotor(rotor={"blades": 1, "gravity": False}, **case).solve()
    assert frame.get("modes.frequency") == pytest.approx(single.get("modes.frequency"), rel=1e-3)
    assert frame.get("rotor.mass") == pytest.approx(single.get("members.blade.mass"), rel=1e-5)


def test_sizes_are_interpolated_and_a_stated_property_replaces_only_itself():
    cone = {"profile": {"position": [0, 1], "diameter": [0.1, 0.02]}, "material": "steel"}
    blade = {"curve": {"height": [0, 0], "radius": [0, 2]}, "ends": "clamped", "upper_end": "free"}
    plain, stated = (
        rotor(rotor={"blades": 1}, blade=blade, section=cone | each).solve()
        for each in ({}, {"flatwise_stiffness": 5e4})
    )
    second = math.pi / 64 * 0.06**4
    assert plain.get("members.blade.flatwise_stiffness") == pytest.approx(205e9 * second)
    assert plain.get("rotor.mass") == pytest.approx(7850 * math.pi / 6 * (0.01 + 0.002 + 4e-4))
    assert stated.get("members.blade.flatwise_stiffness") == 5e4
    for key in ("chordwise_stiffness", "mass_per_length", "stress"):
        assert stated.get(f"members.blade.{key}") == pytest.approx(
            plain.get(f"members.blade.{key}")
        )
