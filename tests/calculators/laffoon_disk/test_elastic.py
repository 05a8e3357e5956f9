"""Elastic stresses against closed forms and physical laws."""

import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from rotordyn.mechanics.disks import cutting, pieces
from rotordyn.mechanics.disks.elastic import ElasticDisk
from rotordyn.mechanics.disks.geometry import EdgeLoads, Ring, RingedDisk, Span
from rotordyn.mechanics.solids import Solid

STEEL = Solid(200e9, 200e9, 0.3, 7850, 12e-6, 12e-6)
CARBON = Solid(150e9, 10e9, 0.3, 1600, 0.5e-6, 30e-6)
NINE = Solid(90e9, 10e9, 0.3, 1600)
SPEED, HEAT = 600.0, ((0.0, 0.13, 0.3), (10.0, 40.0, 200.0))


def disk(inner=0.05, solid=STEEL, taper=0.0, **options):
    return RingedDisk((Ring((Span(inner, 0.3, 0.02, taper),), solid),), **options)


def fields(rotor, radii=None, speed=SPEED):
    """Radial, hoop and axial stress and growth, each along the radius."""
    if radii is None:
        radii = np.linspace(rotor.rings[0].inner, rotor.rings[-1].outer, 8)
    elastic = ElasticDisk(rotor)
    return np.array([elastic.points(speed, radius)[0].field for radius in radii]).T


def assert_alike(computed, expected, tolerance):
    for ours, theirs in zip(computed, expected, strict=False):
        assert ours == pytest.approx(theirs, abs=tolerance * np.abs(theirs).max())


def test_laffoon_equations_44_and_45():
    a, b, r = 0.05, 0.3, np.linspace(0.05, 0.3, 8)
    spin, mean, swing = 7850 * SPEED**2 * 3.3 / 8, (5e7 * b**2 + 2e7 * a**2), 7e7 * (a * b / r) ** 2
    radial = spin * (a**2 + b**2 - (a * b / r) ** 2 - r**2) + (mean - swing) / (b**2 - a**2)
    hoop = spin * (a**2 + b**2 + (a * b / r) ** 2 - 1.9 / 3.3 * r**2) + (mean + swing) / (
        b**2 - a**2
    )
    expected = [radial, hoop, 0 * r, r * (hoop - 0.3 * radial) / 200e9]
    assert_alike(fields(disk(fixed=EdgeLoads(2e7, 5e7))), expected, 1e-12)


@pytest.mark.parametrize("taper", [-1, 0.5, 1, 2, 3])
def test_knight_equations_56_and_57(taper):
    r = np.linspace(0.05, 0.3, 8)
    roots = taper / 2 + np.array([[1], [-1]]) * math.sqrt(taper**2 / 4 + 0.3 * taper + 1)
    spin = -7850 * SPEED**2 / (8 - 3.3 * taper) * r**2
    shapes = (roots + 0.3) * r ** (roots - 1)
    constants = np.linalg.solve(shapes[:, [0, -1]].T, -3.3 * spin[[0, -1]])
    hoop = 1.9 * spin + constants @ ((1 + 0.3 * roots) * r ** (roots - 1))
    assert_alike(fields(disk(taper=taper)), [3.3 * spin + constants @ shapes, hoop], 1e-10)


def test_a_solid_long_cylinder():
    """Timoshenko and Goodier, Theory of Elasticity: the rotating shaft with free ends."""
    r, spin = np.linspace(0, 0.3, 8), 7850 * SPEED**2 / 8 / 0.7
    expected = [2.4 * (0.09 - r**2), 2.4 * 0.09 - 1.6 * r**2, 0.6 * (0.09 - 2 * r**2)]
    assert_alike(fields(disk(0, is_long=True)), spin * np.array(expected), 1e-12)


@pytest.mark.parametrize("is_long", [False, True])
def test_a_solid_disk_with_a_linear_temperature(is_long):
    x, size = np.linspace(0, 1, 8), 200e9 * 12e-6 * 90 / 3 / (0.7 if is_long else 1)
    computed = fields(disk(0, temperature=((0, 0.3), (20, 110)), is_long=is_long), speed=0)
    assert_alike(computed, size * np.array([1 - x, 1 - 2 * x, is_long * (2 - 3 * x)]), 1e-12)


@pytest.mark.parametrize(
    "rotor",
    [
        disk(0),
        disk(fixed=EdgeLoads(2e7, 5e7)),
        disk(1e-5),
        disk(taper=1.5),
        disk(taper=8 / 3.3),
        disk(solid=CARBON, temperature=HEAT),
        disk(solid=NINE),
        disk(solid=Solid(40e9, 10e9, 0.3, 2000, 7e-6, 25e-6), temperature=HEAT),
        disk(temperature=HEAT, is_long=True),
    ],
)
def test_the_numerical_path_agrees_with_each_closed_form(rotor, monkeypatch):
    exact, closed_form = fields(rotor), pieces.closed_form

    def short_parts(span, _):
        edges = np.geomspace(span.inner or 1e-9, span.outer, 20).tolist()
        return [span.between(*pair) for pair in pairwise([0] * (not span.inner) + edges)]

    monkeypatch.setattr(cutting, "_parts_of", short_parts)
    monkeypatch.setattr(
        pieces, "closed_form", lambda p: (pieces.collocated if p.span.inner else closed_form)(p)
    )
    assert_alike(fields(rotor), exact, 1e-9)


@pytest.mark.parametrize("solid", [STEEL, CARBON])
@pytest.mark.parametrize("inner", [0, 1e-4, 0.1])
def test_a_profile_that_barely_slopes_is_the_uniform_disk(inner, solid):
    sloping = RingedDisk((Ring((Span(inner, 0.3, 0.02, slope=1e-13),), solid),), temperature=HEAT)
    assert_alike(fields(sloping), fields(disk(inner, solid, temperature=HEAT)), 1e-9)


def test_a_pinhole_doubles_the_centre_stress():
    assert fields(disk(1e-7))[1, 0] == pytest.approx(2 * fields(disk(0))[1, 0], rel=1e-10)


@pytest.mark.parametrize(
    "near",
    [
        lambda step: disk(taper=8 / 3.3 + step),
        lambda step: disk(solid=Solid((9 + step) * 10e9, 10e9, 0.3, 1600)),
    ],
)
def test_the_removable_singularities_give_the_limit(near):
    assert_alike(fields(near(0)), (fields(near(1e-4)) + fields(near(-1e-4))) / 2, 1e-7)
    assert_alike(fields(near(1e-13)), fields(near(0)), 1e-11)


def test_the_orthotropic_limit_in_closed_form():
    r = np.linspace(0.05, 0.3, 8)
    driven = -3.3 / 6 * 1600 * SPEED**2 * r**2 * np.log(r)
    shapes = np.array([r**2, r**-4])
    radial = driven - np.linalg.solve(shapes[:, [0, -1]].T, driven[[0, -1]]) @ shapes
    assert_alike(fields(disk(solid=NINE)), [radial], 1e-11)


@st.composite
def profiles(draw):
    steps = draw(st.lists(st.floats(0.01, 0.1), min_size=1, max_size=4))
    edges = (draw(st.sampled_from([0, 0.002, 0.1])) + np.cumsum([0, *steps])).tolist()
    spans = []
    for inner, outer in pairwise(edges):
        first, last = draw(st.floats(0.002, 0.1)), draw(st.floats(0.002, 0.1))
        spans.append(Span(inner, outer, first, slope=(last - first) / (outer - inner)))
    return Ring(tuple(spans), draw(st.sampled_from([STEEL, CARBON])))


@given(profiles())
def test_hoop_stress_balances_the_load_on_half_the_disk(ring):
    rotor = RingedDisk((ring,), EdgeLoads(3e6 * bool(ring.inner), 1e7), temperature=HEAT)
    elastic = ElasticDisk(rotor)
    held = load = 0
    for span in ring.spans:

        def hoop_force(radius):
            (point, *_) = elastic.points(SPEED, radius)
            return point.field[1] * point.thickness

        corner = [r for r in HEAT[0] if span.inner < r < span.outer]
        held += quad(hoop_force, span.inner, span.outer, points=corner, epsrel=1e-8)[0]
        load += quad(lambda r, t=span.thickness: t(r) * r * r, span.inner, span.outer)[0]
    load *= ring.solid.density * SPEED**2
    load += 1e7 * rotor.rim_thickness * ring.outer + 3e6 * rotor.bore_thickness * ring.inner
    assert held == pytest.approx(load, rel=1e-6)


@given(profiles())
def test_load_cases_superpose(ring):
    pressure = 3e7 * bool(ring.inner)
    parts = fields(RingedDisk((ring,))) + fields(RingedDisk((ring,), temperature=HEAT), speed=0)
    for edges in (EdgeLoads(pressure, 0), EdgeLoads(0, 1e7)):
        parts += fields(RingedDisk((ring,), edges), speed=0)
    assert_alike(
        fields(RingedDisk((ring,), EdgeLoads(pressure, 1e7), temperature=HEAT)), parts, 1e-9
    )


@given(profiles())
def test_no_radius_beats_the_peak(ring):
    elastic = ElasticDisk(RingedDisk((ring,), temperature=HEAT))
    peak = elastic.peak(SPEED, lambda field, _: field[0]).field[0]
    sampled = fields(elastic.disk, np.linspace(ring.inner, ring.outer, 120))[0]
    assert sampled.max() <= peak + 1e-9 * np.abs(sampled).max()


@given(
    st.floats(0.05001, 0.29999), st.sampled_from([(STEEL, True), (STEEL, False), (CARBON, False)])
)
def test_a_ring_cut_in_two_and_bonded_is_unchanged(cut, model):
    solid, is_long = model
    halves = tuple(Ring((Span(*edges, 0.02),), solid) for edges in ((0.05, cut), (cut, 0.3)))
    options = {"fixed": EdgeLoads(2e7, 5e7), "temperature": HEAT, "is_long": is_long}
    assert_alike(fields(RingedDisk(halves, **options)), fields(disk(0.05, solid, **options)), 1e-10)


def fitted(edges, interferences, solids=None, **options):
    spans = [(Span(*pair),) for pair in pairwise(edges)]
    rings = map(Ring, spans, solids or [STEEL] * len(spans), [None, *interferences])
    return ElasticDisk(RingedDisk(tuple(rings), **options))


@pytest.mark.parametrize("is_long", [False, True])
def test_a_hub_on_a_solid_shaft_by_lame(is_long):
    elastic = fitted([0, 0.05, 0.2], [5e-5], is_long=is_long)
    at_rest = 200e9 * 5e-5 / (2 * 0.05) * (1 - 0.05**2 / 0.2**2)
    opening = math.sqrt(4 * 200e9 * 5e-5 / (3.3 * 7850 * 0.05 * 0.2**2))
    assert elastic.fit_pressures(0) == pytest.approx([at_rest])
    assert elastic.opening_speeds == pytest.approx([opening])
    assert elastic.fit_pressures(opening / 2) == pytest.approx([0.75 * at_rest])
    free = ElasticDisk(RingedDisk((Ring((Span(0.05, 0.2),), STEEL),), is_long=is_long))
    assert elastic.points(2 * opening, 0.1)[0].field == pytest.approx(
        free.points(2 * opening, 0.1)[0].field
    )


@given(
    st.lists(st.floats(0, 3e-4), min_size=4, max_size=4),
    st.lists(st.sampled_from([STEEL, CARBON]), min_size=5, max_size=5),
    st.floats(0, 4000),
)
def test_every_fit_has_either_pressure_or_a_gap(interferences, solids, speed):
    edges = [0.04, 0.08, 0.1, 0.15, 0.16, 0.25]
    elastic = fitted(edges, interferences, solids, temperature=HEAT)
    for fit, pressure in enumerate(elastic.fit_pressures(speed)):
        inside, outside = elastic.points(speed, edges[fit + 1])
        gap = outside.field[3] - inside.field[3] - interferences[fit]
        assert [inside.field[0], outside.field[0]] == pytest.approx([-pressure] * 2, abs=1)
        assert gap > -1e-12
        assert pressure == 0 or (pressure > 0 and gap < 1e-12)
