"""The whole rotor, against closed forms and the laws of its physics."""

import math

import numpy as np
import pytest

from rotordyn.mechanics import GRAVITY
from rotordyn.mechanics.frames import mesh
from rotordyn.mechanics.frames.reduction import Demand, converged
from rotordyn.results.figures import Area, Marks
from tests.calculators.darrieus_modes.frames import FOOT, random_rotor, rotor, slender
from tests.support import CASES, run, solve

H_ROTOR, BENCH = CASES / "h_rotor.toml", CASES / "validation/darrieus_h_rotor_two_blades.toml"
ON_SPRINGS = CASES / "validation/darrieus_rigid_rotor_on_springs.toml"
STIFF = slender(2.0, 1e11, 1e11, 1e11, 1e13)
WEIGHTLESS = slender(1e-7, 1e11, 1e11, 1e11, 1e13)
STRAIGHT = {"shape": "straight", "radius": 1, "half_height": 1, "ends": "clamped"}
ARM = {"curve": {"height": [0, 0], "radius": [0, 2]}, "ends": "clamped", "upper_end": "free"}


def blades(count, *, gravity=False):
    return {"blades": count, "gravity": gravity}


@pytest.mark.parametrize("seed", range(8))
def test_a_much_finer_model_gives_the_same_modes_and_loads(seed, monkeypatch):
    whole = rotor(**random_rotor(seed)).solve().analysis.whole
    usual, top, orders = whole.model, whole.case.operation.top, set(whole.case.orders)
    for name in ("_OF_MOTION", "_OF_TENSION", "_MOST_TURN"):
        monkeypatch.setattr(mesh, name, getattr(mesh, name) / 2)
    fine = converged(whole.rotor, Demand(20, max(orders), 1.5 * top, 2 * top, tolerance=1e-6))
    for speed in (0, 0.4 * top, 0.83 * top):
        ours, theirs = (each.modes(speed).frequencies[:12] for each in (usual, fine))
        assert ours == pytest.approx(theirs, rel=1e-3)
    ours, theirs = (
        [it.speed for it in each.resonances(orders) if it.speed < top] for each in (usual, fine)
    )
    assert ours == pytest.approx(theirs, rel=1e-3)
    for pair in zip(usual.loaded.steady(top), fine.loaded.steady(top), strict=True):
        for key in ("axial_force", "flatwise_moment", "chordwise_moment", "deflection"):
            ours, theirs = (np.abs(getattr(each, key)).max() for each in pair)
            assert ours == pytest.approx(theirs, rel=5e-3, abs=1e-9)


@pytest.mark.parametrize("seed", range(8, 16))
def test_each_crossing_is_a_mode_on_its_order_and_no_unstable_speed_is_missed(seed):
    result = rotor(**random_rotor(seed)).solve()
    whole, count = result.analysis.whole, result.analysis.case.rotor.blades
    for rows, is_excited in ((whole.crossings, True), (result.analysis.unexcited_crossings, False)):
        for row in (each for each in rows if each.order):
            modes = whole.model.modes(row.speed)
            assert modes.frequencies[row.mode - 1] == pytest.approx(row.order * row.speed)
            assert modes.harmonics[row.mode - 1] == row.harmonic
            assert (row.order % count == row.harmonic) is is_excited
    for speed in np.linspace(0, 2 * whole.case.operation.top, 23)[:-1]:
        grows = not whole.model.modes(speed).frequencies.all()
        assert grows == any(band.meets((speed, speed)) for band in whole.bands)


@pytest.mark.parametrize("seed", range(4))
def test_the_foot_of_the_tower_bears_the_weight_and_the_thrust(seed):
    document = random_rotor(seed) | {"rotor": {"blades": 3}}
    document["tower"] = {"height": 5, "section": {"diameter": 0.2, "material": "steel"}}
    document["support"] = [FOOT, {"height": 5, "thrust": 700}]
    result = rotor(**document).solve()
    weight = GRAVITY * result.get("rotor.mass")
    foot = result.get("section_loads.member").index("tower")
    assert result.get("section_loads.axial_force")[foot] == pytest.approx(-weight - 700)


@pytest.mark.parametrize("joint", ["clamped", "hinged", "pinned"])
def test_a_turn_about_the_axis_gains_no_stiffness_from_spin_or_weight(joint):
    """A rigid rotor's propeller mode is √(k / J) at any speed, however its members slope."""
    struts = [
        {"position": 0.2, "height": 0.1, "hub_radius": 0.3, "section": WEIGHTLESS},
        {"position": 0.9, "height": 1.0, "joint": joint, "section": WEIGHTLESS},
    ]
    result = rotor(
        rotor=blades(3, gravity=True),
        blade=STRAIGHT | {"wrap": 1.5, "ends": "pinned", "upper_end": "free"},
        section=STIFF,
        strut=struts,
        tower={"height": 2, "section": WEIGHTLESS},
        support=[FOOT | {"torsional_stiffness": 60}],
        mass=[{"position": 0.4, "mass": 5}, {"height": 2, "mass": 9, "polar_inertia": 2}],
        operation={"speed": 30},
    ).solve()
    assert result.get("shape.length") == pytest.approx(2.5)
    assert result.get("modes.1.family") == "propeller"
    assert result.get("first_frequency") == pytest.approx(math.sqrt(60 / (3 * 10 + 2)), rel=1e-4)


def test_a_free_rotor_is_the_limit_of_a_soft_drive_train():
    free, soft = (
        solve(H_ROTOR, {"support.generator.torsional_stiffness": each, "blade.wrap": "70 deg"})
        for each in (0, "0.01 N*m/rad")
    )
    assert soft.get("first_frequency") < 0.01
    for key in ("frequency", "flatwise", "tower"):
        ours, theirs = free.get(f"modes.{key}")[:5], soft.get(f"modes.{key}")[1:]
        assert ours == pytest.approx(theirs, rel=1e-3, abs=1e-5)
    assert "zero mode" in " ".join(free.notes)
    assert "zero mode" not in " ".join(soft.notes)


def test_a_free_rotor_keeps_its_angular_momentum():
    """Masses m on radial springs k at the radius R: ω² = k / m − Ω² + 4 Ω² m R² / (m R² + J)."""
    result = rotor(
        rotor=blades(2),
        blade=ARM,
        section=WEIGHTLESS | {"axial_stiffness": 2e4},
        tower={"height": 1, "section": WEIGHTLESS},
        support=[FOOT | {"torsional_stiffness": 0}],
        mass=[{"position": 1, "mass": 1}, {"height": 0, "mass": 1, "polar_inertia": 2}],
        operation={"speed": 20},
    ).solve()
    collective = result.get("modes.frequency")[result.get("modes.harmonic").index(0)]
    assert collective == pytest.approx(math.sqrt(1e4 - 400 + 1600 * 8 / 10), rel=1e-4)


def test_without_a_tower_every_harmonic_has_the_modes_of_one_blade():
    case = {"blade": STRAIGHT, "section": slender(), "operation": {"speed": 9, "min_speed": 1}}
    one, four = (
        rotor(rotor=blades(each), analysis={"modes": 8}, **case).solve() for each in (1, 4)
    )
    assert four.get("modes.frequency") == pytest.approx(
        np.repeat(one.get("modes.frequency")[:2], 4)
    )
    assert four.get("modes.harmonic") == [0, 1, 2, 3] * 2
    senses = ["collective", "backward", "reactionless", "forward"]
    assert four.get("modes.family")[:4] == [f"flatwise {each}" for each in senses]
    assert four.get("modes.excited_by")[:4] == ["4P", "1P 5P", "2P 6P", "3P"]


@pytest.mark.parametrize(
    ("lower", "upper", "root"), [("clamped", "hinged", 3.9266), ("hinged", "pinned", math.pi)]
)
def test_each_end_is_held_in_its_own_way(lower, upper, root):
    blade = STRAIGHT | {"ends": lower, "upper_end": upper}
    result = rotor(rotor=blades(1), blade=blade, section=slender()).solve()
    assert result.get("first_frequency") == pytest.approx(100 * root**2 / 4, rel=1e-4)


def test_a_curve_is_the_same_rotor_from_either_end_and_at_any_azimuth():
    curve = {"height": [0, 1, 2.5], "radius": [0.2, 1.5, 0.4], "azimuth": [0, 0.3, 0.8]}
    turned = curve | {"azimuth": [2, 2.3, 2.8]}
    found = [
        rotor(
            rotor=blades(3, gravity=True),
            blade={"curve": each, "ends": "hinged"},
            section={"airfoil": "NACA 0018", "chord": 0.15, "material": "aluminium"},
            tower={"height": 2.5, "section": {"diameter": 0.08, "material": "steel"}},
            support=[FOOT],
            operation={"speed": 8},
        ).solve()
        for each in (curve, turned, {key: column[::-1] for key, column in curve.items()})
    ]
    for key in ("modes.frequency", "modes.harmonic", "members.stress", "shape.swept_area"):
        assert found[1].get(key) == pytest.approx(found[0].get(key), rel=1e-3)
        assert found[2].get(key) == pytest.approx(found[0].get(key), rel=1e-3)


def test_offsets_act_as_they_do_in_the_single_blade():
    offsets = {"section.mass_offset_ratio": -0.2, "section.neutral_offset_ratio": 0.1}
    offsets |= {"blade.ends": "clamped", "operation.speed": 0}
    single = solve(CASES / "sandia_17m.toml", offsets)
    frame = solve(CASES / "validation/darrieus_sandia_17m_as_frame.toml", offsets)
    for key in ("modes.frequency", "modes.flatwise", "modes.torsional"):
        assert frame.get(key) == pytest.approx(single.get(key), rel=5e-4, abs=1e-4)
    ours, theirs = (each.get("mode_shapes.alpha_amplitude")[:82] for each in (frame, single))
    assert ours == pytest.approx(theirs, abs=1e-3)


@pytest.mark.parametrize("mass", [1.0, 1e-9])
@pytest.mark.parametrize(("share", "stands"), [(0.995, True), (1.005, False)])
def test_a_tower_buckles_under_eulers_load_however_light_it_is(mass, share, stands):
    result = rotor(
        rotor=blades(3),
        blade=ARM,
        section=slender(),
        tower={"height": 3, "section": slender(mass, 1e5, 1e5)},
        support=[FOOT, {"height": 3, "thrust": share * math.pi**2 * 1e5 / 36}],
        operation={"speed": 1e-3},
    ).solve()
    assert result.get("checks.stability.passed") is stands
    if not stands:
        assert result.summary.startswith("The rotor buckles under its weight and thrust")
        assert result.get("crossings.speed") == result.get("unexcited_crossings.speed") == []
        assert (result.get("rotor.unstable_from"), result.get("first_frequency")) == (0, None)


def test_a_light_arm_buckles_when_spin_compresses_it():
    """A mass on an arm that points inwards: m Ω² r = π² EI / (2 L)²."""
    inwards = {
        "curve": {"height": [0, 0], "radius": [3, 1]},
        "ends": "clamped",
        "upper_end": "free",
    }
    result = rotor(
        rotor=blades(1),
        blade=inwards,
        section=slender(1e-6, 1e4, 1e9),
        mass=[{"position": 1, "mass": 2}],
        operation={"speed": 40},
    ).solve()
    assert result.get("rotor.unstable_from") == pytest.approx(
        math.sqrt(1e4 / 32) * math.pi, rel=1e-4
    )
    assert result.get("rotor.unstable_to") is None
    assert result.get("checks.stability.passed")


def test_a_narrow_band_of_two_blades_is_found():
    """With a small radius the two critical speeds, Ω² = k / Ix and k / (Ix − Ip), all but meet."""
    result = solve(ON_SPRINGS, {"rotor.blades": 2, "blade.radius": "30 mm"})
    tilting, stiffness = 20 * (4 + 4 / 12), 40e3 - 20 * GRAVITY * 2
    edges = [result.get(f"rotor.unstable_{end}", "rad/s") for end in ("from", "to")]
    assert edges[0] == pytest.approx(math.sqrt(stiffness / tilting), rel=1e-3)
    assert edges[1] / edges[0] - 1 == pytest.approx(20 * 0.03**2 / tilting / 2, rel=0.02)
    assert result.get("checks.stability.passed") is False


def test_three_blades_flutter_where_a_lagging_mode_meets_the_tower():
    """Ground resonance, by the equations of Coleman and Feingold (NACA Report 1351)."""
    lag, sway, blade, hub, offset, arm = 400.0, 3e3, 1.0, 60.0, 0.1, 1.0
    result = rotor(
        rotor=blades(3),
        blade=ARM | {"curve": {"height": [0, 0], "radius": [offset, offset + arm]}},
        section={key: it for key, it in WEIGHTLESS.items() if key != "chordwise_stiffness"}
        | {"profile": _soft_root(lag * 1e-4)},
        tower={"height": 1, "section": WEIGHTLESS},
        support=[FOOT | {"lateral_stiffness": sway}],
        mass=[{"position": 1, "mass": blade}, {"height": 0, "mass": hub, "polar_inertia": 0}],
        operation={"speed": 20},
    ).solve()

    def grows(speed):
        whole, rotating = hub + 3 * blade, np.poly1d([1, -speed])
        in_lag = (lag / arm**2 + blade * speed**2 * offset / arm) - blade * rotating**2
        coupling = np.poly1d([1.5 * blade**2, 0, 0, 0, 0])
        return np.iscomplex((np.poly1d([-whole, 0, sway]) * in_lag - coupling).roots).any()

    low, high = (result.get(f"rotor.unstable_{end}") for end in ("from", "to"))
    assert [grows(each) for each in (0.999 * low, 1.001 * low, 0.999 * high, 1.001 * high)] == [
        False,
        True,
        True,
        False,
    ]


def _soft_root(stiffness):
    return {"position": [0, 1e-4, 1e-4, 1], "chordwise_stiffness": [stiffness] * 2 + [1e11] * 2}


def test_a_band_below_the_range_passes_and_is_named():
    changes = {"operation.min_speed": 540, "operation.max_speed": 560, "operation.speed": 550}
    result = solve(BENCH, changes | {"criteria.skip": ["separation"]})
    assert result.verdict == "pass"
    assert "It is unstable from 39" in result.summary
    assert "unstable from 39" in " ".join(result.notes)


def test_tension_relieves_the_bending_of_a_blade():
    """A light arm under a tip mass: the root moment is m g tanh(k L) / k, with k² = m Ω² L / EI."""
    result = rotor(
        rotor=blades(1, gravity=True),
        blade=ARM,
        section=slender(1e-9),
        mass=[{"position": 1, "mass": 5}],
        operation={"speed": 300},
    ).solve()
    decay = math.sqrt(5 * 300**2 * 2 / 1e4)
    moment = 5 * GRAVITY * math.tanh(2 * decay) / decay
    assert result.get("members.blade.flatwise_moment") == pytest.approx(moment, rel=2e-3)


def test_stress_is_checked_at_rest_where_spin_relieves_it():
    drooping = ARM | {"curve": {"height": [0, -1], "radius": [0, 2]}}
    section = {"chord": 0.1, "thickness": 0.02, "material": "aluminium"}
    at_rest = 2700 * GRAVITY * math.sqrt(5) * 6 / 0.02
    for share, verdict in ((1.03, "pass"), (0.97, "fail")):
        result = rotor(
            rotor=blades(1, gravity=True),
            materials={"aluminium": {"yield_strength": 1.5 * share * at_rest}},
            blade=drooping,
            section=section,
            operation={"speed": 3},
        ).solve()
        assert result.verdict == verdict
    assert result.get("members.blade.stress") < 0.97 * at_rest  # so the top speed would pass
    assert result.summary.startswith("The blade is overstressed at rest")


@pytest.mark.parametrize(
    ("unset", "needs"),
    [
        (["materials.steel.yield_strength"], "materials.steel.yield_strength"),
        (["operation"], "operation.speed"),
    ],
)
def test_a_member_that_cannot_be_judged_leaves_the_verdict_incomplete(unset, needs):
    result = solve(H_ROTOR, unset=unset)
    assert (result.verdict, result.get("checks.stress.passed")) == ("incomplete", None)
    assert needs in result.summary
    assert solve(H_ROTOR, {"materials.aluminium.yield_strength": "10 MPa"}, unset).verdict == "fail"


def test_one_blade_has_no_steady_stress_at_its_critical_speed():
    changes = {"rotor.blades": 1, "operation.min_speed": 100, "operation.max_speed": 700}
    result = solve(
        H_ROTOR,
        changes
        | {"materials.aluminium.yield_strength": "8000 MPa"}
        | {"materials.steel.yield_strength": "8000 MPa"},
    )
    assert 0 in result.get("crossings.order")
    assert result.get("checks.stress.passed") is None


def test_listing_more_or_less_changes_no_verdict_and_no_earlier_row():
    few, many = (solve(H_ROTOR, {"analysis.modes": n, "analysis.speeds": n + 1}) for n in (1, 14))
    assert few.checks == many.checks
    assert few.get("modes.frequency") == many.get("modes.frequency")[:1]
    assert len(many.get("modes.frequency")) == 14


def test_a_large_deflection_and_a_coarse_curve_are_remarked_on():
    assert (
        "over 2% of the blade's length" in solve(H_ROTOR, {"operation.max_speed": 700}).warnings[0]
    )
    coarse = {"curve": {"height": [0, 1, 2], "radius": [0, 1, 0]}, "ends": "clamped"}
    assert "kinks" in " ".join(
        rotor(rotor=blades(2), blade=coarse, section=slender()).solve().notes
    )
    assert "kinks" not in " ".join(solve(H_ROTOR).notes)


def test_the_sandia_34_m_fails_where_its_butterfly_mode_was_measured_to_meet_3p():
    changes = {"operation.min_speed": 31, "operation.max_speed": 33, "operation.speed": 32}
    result = solve(CASES / "sandia_34m.toml", changes)
    assert result.verdict == "fail"
    assert "(at rest, the 1st butterfly) meets 3P" in result.summary


def test_the_campbell_diagram_tells_excited_crossings_from_the_others():
    result = solve(H_ROTOR, {"operation.min_speed": 60})
    layers = result.figures("campbell")[0].charts[0].layers
    marked = {each.label: set(each.x) for each in layers if isinstance(each, Marks)}
    for label, table in (("resonance", "crossings"), ("not excited", "unexcited_crossings")):
        assert {row.speed for row in getattr(result.analysis, table)} <= marked[label]
    assert not marked["resonance"] & marked["not excited"]


def test_every_blade_and_strut_is_drawn_at_rest_and_in_each_mode():
    result = solve(H_ROTOR, {"rotor.blades": 4})
    for chart in [result.figures("machine")[0].charts[1], *result.figures("mode_shapes")[0].charts]:
        assert sum(isinstance(each, Area) for each in chart.layers) == 4 * 3 + 1


def test_the_single_blade_points_to_the_whole_rotor():
    printed = " ".join(run(CASES / "sandia_17m.toml").stdout.split())
    assert "the tower's modes and the whole rotor's are left out: add [rotor]" in printed


def test_a_pass_names_the_resonances_of_the_orders_that_were_left_out():
    result = solve(H_ROTOR, {"operation.orders": [3], "operation.min_speed": 90})
    assert result.verdict == "pass"
    assert "also resonate with 4P at 97.69 rpm" in result.summary
    assert "leave out" not in solve(H_ROTOR, {"operation.orders": [3]}).summary


def test_a_rotor_that_topples_has_no_steady_loads():
    result = solve(H_ROTOR, {"support.main_bearing.lateral_stiffness": "40 N/m"})
    assert [check.passed for check in result.checks] == [None, False, None]
    assert result.get("members.tower.deflection") is None
    assert "buckles" in result.figures("campbell")[0].title


WRAPPED = {"height": [0, "1 m", "2 m"], "radius": ["1 m"] * 3, "azimuth": ["300 deg", 0, "60 deg"]}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"strut.lower.section.chord": "150 in"}, "strut.lower is over half as wide"),
        ({"strut.lower.hub_radius": "3 m"}, "outside the blade"),
        ({"tower.section.diameter": "114.3 m"}, "wider than the rotor"),
        ({"tower.section.diameter": "2 m"}, "half as wide as it is tall"),
        ({"rotor.blades": 12, "blade.radius": "0.45 m"}, "overlap"),
        ({"support.extra.height": "2 m"}, "does nothing"),
        ({"support.generator.thrust": "9 kN"}, "straight into that support"),
        ({"blade.curve": WRAPPED}, "over half a turn"),
    ],
)
def test_a_slip_is_warned_of(changes, words):
    assert words in " ".join(solve(H_ROTOR, changes).warnings)


def test_a_speed_in_hertz_for_rpm_is_refused_with_a_hint():
    printed = run(H_ROTOR, "--set", "operation.max_speed=150Hz", status=2).stderr
    assert "check the units of speed" in printed


def test_a_sweep_takes_rigid_among_its_stiffnesses():
    key = "support.generator.torsional_stiffness"
    options = "--sweep", f"{key}=30,rigid", "--get", "first_frequency", "--format", "csv"
    rows = run(H_ROTOR, *options).stdout.splitlines()[1:]
    for row, stiffness in zip(rows, ("30 kN*m/rad", "rigid"), strict=True):
        alone = solve(H_ROTOR, {key: stiffness}).get("first_frequency")
        assert float(row.split(",")[1]) == pytest.approx(alone)


@pytest.mark.parametrize("torsional_stiffness", [0, "rigid"])
def test_one_blade_has_jeffcotts_critical_speed_whether_or_not_it_turns_freely(torsional_stiffness):
    """√(k / M) is 20 rad/s."""
    result = rotor(
        rotor=blades(1),
        blade=STRAIGHT,
        section=STIFF,
        tower={"height": 2, "section": WEIGHTLESS},
        support=[FOOT | {"lateral_stiffness": 4e3, "torsional_stiffness": torsional_stiffness}],
        mass=[{"height": 0, "mass": 6, "polar_inertia": 1}],
        operation={"min_speed": 19, "max_speed": 21, "orders": []},
    ).solve()
    assert result.get("crossings.speed") == pytest.approx([20, 20], rel=1e-4)
    assert result.get("checks.separation.passed") is False
    assert "a steady state at every speed" in result.analysis.whole.members.missing


def _jeffcott(count, **operation):
    """It whirls at √(k / M) = 20 rad/s, either way, as seen from the ground."""
    return rotor(
        rotor=blades(count),
        blade=STRAIGHT,
        section=slender(1e-3, 1e5, 1e5),
        tower={"height": 2, "section": WEIGHTLESS},
        support=[FOOT | {"lateral_stiffness": 400 * (10 + count * 2e-3)}],
        mass=[{"height": 0, "mass": 10, "polar_inertia": 1}],
        operation=operation,
    ).solve()


@pytest.mark.parametrize("count", [3, 4])
def test_above_the_critical_speed_a_mode_is_traced_to_its_name_at_rest(count):
    result = _jeffcott(count, speed=30, min_speed=25, max_speed=45, orders=[0.5, 1.5])
    assert result.get("modes.frequency")[:2] == pytest.approx([30 - 20, 30 + 20], rel=1e-4)
    assert result.get("modes.label")[:2] == ["1st tower backward", "2nd tower backward"]
    notes = " ".join(result.notes)
    assert "mode 1 is what was the 1st tower forward mode at rest" in notes
    assert "whirls forward, at 20 rad/s" in notes
    assert "1st tower backward mode (at rest, the 1st tower forward) meets 0.5P" in result.summary
    assert "2nd tower backward mode (at rest, the 1st tower backward) meets 1.5P" in result.summary
    assert "1st tower forward → 1st tower backward" in result.analysis.whole.branch_names(50)
    assert "critical speed" not in " ".join(_jeffcott(count, speed=15).notes)


@pytest.mark.parametrize("count", [2, 3])
def test_a_whirl_has_no_frequency_without_coriolis_forces_above_the_critical_speed(count):
    """Without them, ω² = k / M − Ω² for both whirls."""
    below, above = (_jeffcott(count, speed=each) for each in (12, 30))
    assert below.get("modes.without_coriolis")[:2] == pytest.approx([16, 16], rel=1e-4)
    assert above.get("modes.without_coriolis")[:2] == [None, None]
    assert "Without Coriolis" in " ".join(above.notes)
    assert "Without Coriolis" not in " ".join(below.notes)


@pytest.mark.parametrize("seed", range(4))
def test_each_frequency_without_coriolis_forces_is_one_of_a_run_without_them(seed):
    listed = rotor(**random_rotor(seed)).solve().get("modes.without_coriolis")
    off = rotor(**random_rotor(seed), analysis={"coriolis": False, "modes": 12}).solve()
    for frequency in filter(None, listed):
        assert pytest.approx(frequency, rel=1e-3) in off.get("modes.frequency")


@pytest.mark.parametrize("top", [33, 45, 52])
def test_the_backward_whirl_keeps_its_campbell_branch_through_the_critical_speed(top):
    result = _jeffcott(3, min_speed=25, max_speed=top)
    speeds = np.array(result.get("campbell.speed"))
    assert result.get("campbell.mode_1") == pytest.approx(20 + speeds, rel=1e-4)
