"""What users of other programs complain of, disks, and impossible rotors."""

import math

import numpy as np
import pytest
from hypothesis import given

from tests.calculators.flywheel.rotors import machines, rigidity, rotor
from tests.support import CASES, faults, solve

WORKED, FAN = CASES / "me312_flywheel.toml", CASES / "overhung_fan.toml"


def crossing_modes(**options):
    """A disk at mid-span: its backward tilting mode falls through the bouncing pair."""
    case = rotor(
        [(1, 0.02)], [(0.5, 10, 1.2, 0.6)], [0, 1], 0, operation={"max_speed": 400}, **options
    )
    return case.solve(), math.sqrt(4.8 * rigidity(0.02)), 12 * rigidity(0.02)


def test_modes_that_swap_give_no_false_critical():
    result, bounce, tilt = crossing_modes(analysis={"shear": False})
    assert result.get("criticals.speed") == pytest.approx([bounce, bounce, math.sqrt(tilt / 1.8)])


@pytest.mark.parametrize("rows", [3, 51])
def test_campbell_branches_keep_their_shape_through_a_crossing(rows):
    result, bounce, tilt = crossing_modes(analysis={"shear": False, "speeds": rows})
    speeds = np.array(result.get("campbell.speed"))
    falling = np.sqrt(speeds**2 + tilt / 0.6) - speeds
    assert falling[0] > bounce > falling[-1]
    assert result.get("campbell.mode_3") == pytest.approx(falling)
    assert result.get("campbell.mode_1") == pytest.approx([bounce] * rows)
    assert set(result.get("campbell_whirl.mode_3")[1:]) == {"backward"}


def test_torsional_modes_stay_out_of_the_lateral_list():
    result = solve(WORKED)
    torsional = result.get("torsional.1.frequency")
    assert result.get("lateral.1.frequency") < torsional < result.get("lateral.8.frequency")
    assert all(abs(each / torsional - 1) > 0.05 for each in result.get("lateral.frequency"))


@pytest.mark.parametrize("path", [WORKED, FAN])
def test_whirl_has_no_label_at_rest(path):
    assert solve(path, {"operation.speed": 0}).get("lateral.whirl") == [None] * 8


def test_motion_in_a_plane_has_no_whirl():
    bearings = [{"position": at, "kxx": 1e5, "kyy": 2e5} for at in (0, 1)]
    result = rotor([(1, 0.02)], [(0.5, 10)], bearings, 0, operation={"speed": 100}).solve()
    assert result.get("lateral.whirl") == [None, None]


def test_rigid_body_modes_upset_nothing():
    bearings = [{"position": at, "stiffness": 1.0} for at in (0, 1)]
    result = rotor([(1, 0.05)], [], bearings, analysis={"shear": False}).solve()
    assert result.get("first_lateral") == pytest.approx(math.sqrt(2 / result.get("rotor.mass")))
    free_free = 22.3733 * math.sqrt(rigidity(0.05) / result.get("rotor.mass"))
    assert result.get("lateral.5.frequency") == pytest.approx(
        free_free, rel=0.005
    )  # rotary inertia
    assert result.get("torsional.1.frequency") == pytest.approx(math.pi * math.sqrt(80e9 / 7800))


@given(machines())
def test_reactions_balance_the_weight_and_its_moment(machine):
    sections, disks, _ = machine
    result = rotor(*machine).solve()
    lengths, outer, inner = np.array(sections).T
    masses = [*(7800 * math.pi / 4 * (outer**2 - inner**2) * lengths), *(disk[1] for disk in disks)]
    places = [*(np.cumsum(lengths) - lengths / 2), *(disk[0] for disk in disks)]
    reactions = np.array(result.get("bearings.reaction")) / 9.80665
    assert reactions.sum() == pytest.approx(sum(masses), rel=1e-9)
    assert reactions @ result.get("bearings.position") == pytest.approx(
        np.dot(masses, places), rel=1e-9
    )


def test_a_soft_middle_bearing_takes_its_elastic_share():
    middle = {"position": 0.5, "stiffness": 48 * rigidity(0.02)}
    result = rotor([(1, 0.02)], [(0.5, 10)], [0, middle, 1], 0, analysis={"shear": False}).solve()
    assert result.get("bearings.reaction") == pytest.approx(98.0665 * np.array([0.25, 0.5, 0.25]))
    assert max(result.get("shaft.moment")) == pytest.approx(98.0665 / 8)


def test_part_d_of_the_worked_problem():
    result = solve(WORKED)
    assert result.get("hand_deflections.gear") == pytest.approx([0.0131, 0.0106], abs=5e-5)
    # The problem scales those rounded figures by the weights, and their rounding with them.
    scaled = pytest.approx([0.0342, 0.0423], abs=5e-5 * 645.8 / 200)
    assert result.get("hand_deflections.flywheel") == scaled


def test_spin_stress_in_closed_form():
    spin = 0.282 / 386.08858 * (20 * math.pi) ** 2
    poisson = 30 / 23 - 1
    solid = (3 + poisson) / 8 * spin * 13.5**2
    assert solve(WORKED, {"disk.flywheel.integral": True}).get(
        "disks.flywheel.spin_stress"
    ) == pytest.approx(solid)
    bored = 2 * solid + (1 - poisson) / 4 * spin * 2**2
    assert solve(WORKED).get("disks.flywheel.spin_stress") == pytest.approx(bored)


def test_the_stress_check_covers_disks_and_shaft():
    strong = {"materials.steel.yield_strength": "50 ksi"}
    assert solve(WORKED).verdict == "incomplete"
    assert solve(WORKED, strong).verdict == "pass"
    assert "disk flywheel" in solve(WORKED, strong | {"operation.speed": "6000 rpm"}).summary
    assert "section" in solve(WORKED, {"materials.steel.yield_strength": "3 ksi"}).summary


def test_a_balance_grade_is_eccentricity_times_speed():
    graded = solve(FAN)
    amount = 6.3e-3 / (50 * math.pi) * graded.get("rotor.mass")
    given_outright = solve(FAN, {"unbalance.1.amount": f"{amount} kg*m"})
    assert graded.get("response.amplitude") == pytest.approx(
        given_outright.get("response.amplitude")
    )


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"disk.gear.position": 109}, "disk.gear.position", "beyond the shaft's end"),
        ({"bearing.right.position": 0}, "bearing", "cannot hold"),
        ({"bearing.right.kxx": "1e6 N/m"}, "bearing", "stiffness in y"),
        ({"bearing.extra.position": 108}, "bearing.extra.position", "both are rigid"),
        (
            {"disk.gear.diametral_inertia": "9 lbf*in*s^2"},
            "disk.gear.diametral_inertia",
            "no real body",
        ),
        ({"disk.gear.bore": 20}, "disk.gear.polar_inertia", "any real body"),
        ({"disk.flywheel.diameter": 3}, "disk.flywheel.diameter", "than the shaft"),
        ({"bearing.left.name": "gear"}, "bearing.gear.name", "also a disk"),
        ({"disk.gear.name": "total"}, "disk.total.name", "column"),
        ({"analysis.shear": "no"}, "analysis.shear", "true or false"),
        (
            {"bearing.left.curve": {"speed": ["0 rpm", "9 rpm"], "stiffness": ["1 N/m", "2 N/m"]}},
            "bearing.left.curve.speed",
            "does not reach",
        ),
    ],
)
def test_impossible_rotors(changes, key, words):
    assert words in faults(WORKED, changes)[key]
