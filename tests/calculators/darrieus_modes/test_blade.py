"""Against closed forms, F. Nitzsche's paper of 1983, and each method against the other."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from scipy.special import ellipe, ellipj, ellipk

import rotordyn
from rotordyn.mechanics.darrieus.reduction import converged
from tests.support import CASES, faults, solve

SANDIA = CASES / "sandia_17m.toml"
ENDS = ["pinned", "hinged", "clamped"]
TRANSFER = {"analysis.method": "transfer", "analysis.stations": 41}
OFFSETS = {"section.mass_offset_ratio": -0.2, "section.neutral_offset_ratio": 0.15}
SLENDER = {"section.flatwise_stiffness": "900 N*m^2", "section.chordwise_stiffness": "3e4 N*m^2"}
STUBBY = {"blade.length": "4 m", "blade.half_height": "1.5 m"}
SQUAT = {"blade.half_height": "3 m"}


def frequencies(changes=None, unset=()):
    return solve(SANDIA, changes, unset).get("modes.frequency")


def tabulated(position, **columns):
    return {"section.profile": {"position": position, **columns}}, [
        f"section.{key}" for key in columns
    ]


@pytest.mark.parametrize("half_height", [1.0, 8.5, 12.0])
def test_the_troposkien_in_elliptic_functions(half_height):
    """Blackwell and Reis's closed form, with the parameter m = k²."""
    m = brentq(
        lambda m: 2 * ellipe(m) / ((1 - m) * ellipk(m)) - 1 - 12.05 / half_height, 1e-9, 1 - 1e-9
    )
    radius = 2 * math.sqrt(m) / (1 - m) / ellipk(m) * half_height
    result = solve(SANDIA, {"blade.half_height": f"{half_height} m"})
    heights = np.array(result.get("curve.height", "m"))
    expected = radius * ellipj(ellipk(m) * (heights / half_height + 1), m)[0]
    assert result.get("shape.radius", "m") == pytest.approx(radius, rel=1e-8)
    assert result.get("curve.radius", "m") == pytest.approx(expected, abs=1e-5 * radius)
    area = 8 * half_height**2 * math.atanh(math.sqrt(m)) / ((1 - m) * ellipk(m) ** 2)
    assert result.get("shape.swept_area") == pytest.approx(area, rel=1e-8)
    rise = 10.22 * (50 * math.pi / 30 * radius) ** 2 / 2
    assert result.get("shape.root_tension") - result.get("shape.equator_tension") == pytest.approx(
        rise, rel=1e-7
    )


@pytest.mark.parametrize("left_out", ["length", "half_height"])
def test_any_two_sizes_fix_the_shape(left_out):
    radius = solve(SANDIA).get("shape.radius", "m")
    result = solve(SANDIA, {"blade.radius": f"{radius} m"}, [f"blade.{left_out}"])
    assert [result.get(f"shape.{key}", "m") for key in ("length", "half_height")] == pytest.approx(
        [24.1, 8.5]
    )


def test_the_shape_of_a_lopsided_blade_is_in_equilibrium():
    result = solve(SANDIA, *tabulated([0, 0.3, 1], mass_per_length=["30 kg/m", "8 kg/m", "5 kg/m"]))
    pull = (50 * math.pi / 30) ** 2 / result.get("shape.equator_tension")

    def rope(along, state):
        mass = np.interp(along / 24.1, [0, 0.3, 1], [30, 8, 5])
        return [
            mass * pull * state[1],
            -state[0] / math.hypot(1, state[0]),
            1 / math.hypot(1, state[0]),
        ]

    start = [math.tan(result.get("curve.1.angle", "rad")), 0, 0]
    end = solve_ivp(rope, (0, 24.1), start, rtol=1e-10, atol=1e-12).y[:, -1]
    assert end[1:] == pytest.approx([0, 17], abs=1e-6)
    assert result.get("modes.symmetry") == [None] * 6


@pytest.mark.parametrize("ends", ENDS)
@pytest.mark.parametrize("offsets", [{}, OFFSETS])
def test_the_two_methods_agree(ends, offsets):
    changes = offsets | {"blade.ends": ends}
    default, transfer = (
        solve(SANDIA, changes | each).analysis.single.listed for each in ({}, TRANSFER)
    )
    assert transfer.frequencies == pytest.approx(default.frequencies, rel=5e-4)
    assert transfer.shares == pytest.approx(default.shares, abs=2e-3)
    assert transfer.is_symmetric == default.is_symmetric


@pytest.mark.parametrize(
    "changes", [{"operation.speed": 0}, STUBBY, SQUAT | {"analysis.stations": 81}]
)
def test_the_transfer_method_finds_its_roots_on_other_blades(changes):
    transfer = solve(SANDIA, TRANSFER | changes).analysis.single.listed
    assert transfer.frequencies / math.tau == pytest.approx(frequencies(changes), rel=5e-4)


def test_the_two_methods_agree_on_a_tapered_blade():
    changes, unset = tabulated(
        [0, 1], mass_per_length=["20 kg/m", "6 kg/m"], flatwise_stiffness=["3e5 N m2", "5e4 N m2"]
    )
    assert frequencies(changes | TRANSFER, unset) == pytest.approx(
        frequencies(changes, unset), rel=5e-4
    )


@pytest.mark.parametrize(("stations", "error"), [(11, 0.01), (21, 2e-4)])
def test_the_papers_few_stations(stations, error):
    coarse = frequencies(TRANSFER | {"analysis.stations": stations, "analysis.modes": 3})
    assert coarse == pytest.approx(frequencies()[:3], rel=error)


def test_too_few_stations_are_warned_of():
    assert (
        "Raise analysis.stations" in solve(SANDIA, TRANSFER | {"analysis.stations": 11}).warnings[0]
    )


def phases(changes, mode, component):
    result = solve(SANDIA, changes)
    rows = slice(41 * mode + 4, 41 * mode + 37, 8)  # at 0.1, 0.3, ... 0.9
    return np.array(
        [
            np.nan if each is None else each
            for each in result.get(f"mode_shapes.{component}_phase")[rows]
        ]
    )


@pytest.mark.parametrize("mode", [0, 1])
def test_table_2(mode):
    u, v, w, alpha = (phases({}, mode, each)[[0, 1, 3, 4]] for each in ("u", "v", "w", "alpha"))
    for first, second, apart in ((u, w, 0), (v, alpha, 0), (u, v, 90)):
        assert np.abs(np.sin(np.radians(first - second - apart))).max() < 1e-5
    still = {"analysis.coriolis": False}
    assert np.isnan(phases(still, mode, "vu"[mode])).all()


def test_table_3():
    def beyond_quadrature(offset):
        changes = {"section.mass_offset_ratio": offset}
        return ((phases(changes, 0, "u") - phases(changes, 0, "v")) % 180 - 90)[[0, 1, 3, 4]]

    # The paper's flatwise motion is about 2° off, mirrored with the offset's sign. An independent
    # calculation of these equations puts it 2.3° to 2.4° from quadrature with the chordwise motion.
    assert beyond_quadrature(-0.1) == pytest.approx([-2.35] * 4, abs=0.05)
    assert beyond_quadrature(0.1) == pytest.approx(-beyond_quadrature(-0.1), abs=1e-3)


@pytest.mark.parametrize(("coriolis", "ratios"), [(False, [1.97, 1.36]), (True, [2.07, 1.97])])
def test_the_trend_of_the_frequency_ratio(coriolis, ratios):
    """The paper's figure 6 is missing; these are an independent calculation of it."""
    pairs = [
        frequencies({"operation.speed": rpm, "analysis.coriolis": coriolis}) for rpm in (20, 80)
    ]
    assert [pair[1] / pair[0] for pair in pairs] == pytest.approx(ratios, abs=0.005)


@pytest.mark.parametrize("ends", ["hinged", "clamped"])
def test_the_limit_of_a_straight_beam(ends):
    changes = {
        "blade.ends": ends,
        "blade.length": "17.00000001 m",
        "operation": {},
        "analysis.modes": 24,
    }
    result = solve(SANDIA, changes, ["section.shear_stiffness"])
    found = dict(
        zip(result.get("modes.label"), result.get("modes.frequency", "rad/s"), strict=True)
    )
    flatwise, chordwise = (math.sqrt(each / 10.22) / 17**2 for each in (9.0653e4, 357.56e4))
    first, second = (math.pi**2, 4 * math.pi**2) if ends == "hinged" else (22.37329, 61.67282)
    assert found["1st flatwise symmetric"] == pytest.approx(first * flatwise, rel=1e-3)
    assert found["1st flatwise antisymmetric"] == pytest.approx(second * flatwise, rel=1e-5)
    assert found["1st chordwise symmetric"] == pytest.approx(22.37329 * chordwise, rel=1e-4)
    twisting = math.pi / 17 * math.sqrt(7.1972e4 / 10.22) / (0.1065 * 0.2665)
    assert found["1st torsional symmetric"] == pytest.approx(twisting, rel=1e-5)


def test_a_table_of_identical_stations_is_the_uniform_blade():
    changes, unset = tabulated(
        [0, 0.17, 0.6, 1], mass_per_length=["10.22 kg/m"] * 4, semichord=["0.2665 m"] * 4
    )
    assert frequencies(changes, unset) == pytest.approx(frequencies(), rel=1e-10)


def test_a_fine_table_of_a_coarse_one_is_the_same_blade():
    def sampled(position):
        size = np.interp(position, [0, 0.23, 0.6, 1], [1.5, 1, 1, 1.3])
        mass, stiffness = (
            [f"{base * each} {unit}" for each in size]
            for base, unit in ((10, "kg/m"), (9e4, "N m2"))
        )
        return frequencies(*tabulated(position, mass_per_length=mass, flatwise_stiffness=stiffness))

    assert sampled(np.linspace(0, 1, 301).tolist()) == pytest.approx(
        sampled([0, 0.23, 0.6, 1]), rel=5e-5
    )


def test_a_blade_turned_end_for_end_is_unchanged():
    def stepped(position, stiffness):
        return frequencies(
            *tabulated(position, flatwise_stiffness=[f"{each}e4 N m2" for each in stiffness])
        )

    assert stepped([0, 0.2, 0.2, 1], [30, 30, 9, 7]) == pytest.approx(
        stepped([0, 0.8, 0.8, 1], [7, 9, 30, 30]), rel=2e-5
    )


@pytest.mark.parametrize("ends", ENDS)
@pytest.mark.parametrize(
    "blade", [{}, SLENDER, STUBBY, SQUAT], ids=["sandia", "slender", "stubby", "squat"]
)
def test_frequencies_are_converged(blade, ends):
    analysis = solve(SANDIA, blade | {"blade.ends": ends, "operation.speed": 157.5}).analysis
    rich = converged(analysis.single.blade, 14, analysis.case.chart_speed, 4, tolerance=1e-6)
    for speed in np.array([0, 10, 52.5, 157.5]) * math.pi / 30:
        assert analysis.single.model.modes(speed).frequencies[:6] == pytest.approx(
            rich.modes(speed).frequencies[:6], rel=2e-4
        )


def test_frequencies_scale_with_stiffness_and_speed():
    section = rotordyn.load(SANDIA).document["section"]
    stiffer = {
        f"section.{key}": f"{4 * float(value.split()[0])} {value.split()[1]}"
        for key, value in section.items()
        if "stiffness" in key or "rigidity" in key
    }
    assert frequencies(stiffer | {"operation.speed": 100}) == pytest.approx(
        2 * np.array(frequencies()), rel=2e-5
    )


@pytest.mark.parametrize(
    "changes", [{}, OFFSETS, {"blade.ends": "clamped"}, {"analysis.coriolis": False}]
)
def test_a_crossing_is_a_resonance_and_none_is_missed(changes):
    changes = changes | {
        "operation.min_speed": 5,
        "operation.orders": [1, 2, 3, 4, 5, 6],
        "analysis.modes": 1,
    }
    result = solve(SANDIA, changes)
    rows = zip(*(result.get(f"crossings.{key}") for key in ("mode", "order", "speed")), strict=True)
    for mode, order, speed in list(rows)[::3]:
        there = solve(SANDIA, changes | {"operation.speed": speed, "analysis.modes": mode})
        assert there.get(f"modes.{mode}.order") == pytest.approx(order, rel=1e-4)
    below = [
        (
            np.array(
                solve(SANDIA, changes | {"operation.speed": rpm, "analysis.modes": 8}).get(
                    "modes.order"
                )
            )[:, None]
            < np.arange(1, 7)
        ).sum()
        for rpm in (5, 52.5)
    ]
    assert len(result.get("crossings.mode")) == below[1] - below[0]


def test_campbell_branches_cross_where_the_modes_do_not_couple():
    changes = {"blade.ends": "clamped", "analysis.coriolis": False, "operation.max_speed": 130}
    result = solve(SANDIA, changes)
    top = solve(SANDIA, changes | {"operation.speed": result.get("campbell.51.speed")})
    at_top = dict(zip(top.get("modes.label"), top.get("modes.frequency"), strict=True))
    ends = [result.get(f"campbell.51.mode_{each}") for each in (1, 2)]
    labels = solve(SANDIA, changes | {"operation.speed": 0}).get("modes.label")[:2]
    assert ends == pytest.approx([at_top[label] for label in labels], rel=1e-4)
    assert ends[0] > ends[1]


@pytest.mark.parametrize("ends", ENDS)
def test_a_statically_unstable_blade_fails_and_keeps_its_mode(ends):
    # On ball joints, Coriolis forces hold the breathing mode up by way of the free swing.
    soft = {
        "section.axial_stiffness": "1e4 N",
        "blade.ends": ends,
        "analysis.coriolis": ends != "pinned",
    }
    limit = solve(SANDIA, soft).get("checks.stability.value")
    near, beyond = (
        solve(SANDIA, soft | {"operation": {"speed": f"{share * limit} rpm"}})
        for share in (0.9999, 1.001)
    )
    assert near.get("checks.stability.passed")
    assert near.get("modes.1.order") < 0.05
    assert beyond.get("checks.stability.passed") is False
    assert beyond.get("modes.1.frequency") is None
    assert beyond.get("modes.1.label").endswith("unstable")
    assert beyond.get("modes.2.frequency") == pytest.approx(near.get("modes.2.frequency"), rel=0.01)


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"blade.length": "17 m"}, "blade.length", "no longer than"),
        ({"blade.radius": "7 m"}, "blade", "two fix the shape"),
        ({"blade.half_height": "8.5 mm"}, "blade.half_height", "unit"),
        ({"section.flatwise_stiffness": 0}, "section.flatwise_stiffness", "above 0"),
        ({"section.neutral_offset_ratio": 0.5}, "section.neutral_offset_ratio", "no chordwise"),
        (tabulated([0, 1], semichord=["1 m"] * 2)[0], "section.semichord", "also a column"),
        (tabulated([0, 0.5])[0], "section.profile.position", "from 0 to 1"),
    ],
)
def test_impossible_blades(changes, key, words):
    assert words in faults(SANDIA, changes)[key]


@pytest.mark.parametrize(
    "changes",
    [
        {"analysis.modes": 20, "analysis.coriolis": False},
        {"section.torsional_rigidity": "50 N*m^2", "section.mass_offset_ratio": 0.5},
    ],
)
def test_the_transfer_method_overlooks_no_root(changes):
    assert solve(SANDIA, changes | {"analysis.method": "transfer"}).warnings == ()


def test_a_steep_taper_is_converged():
    changes, unset = tabulated([0, 1], flatwise_stiffness=["1e6 N*m^2", "1e3 N*m^2"])
    found = frequencies(changes | {"blade.ends": "clamped"}, unset)
    # From an independent finite-element calculation.
    assert [found[1], found[2], found[4]] == pytest.approx([2.48585, 5.38863, 9.37401], rel=2e-4)
