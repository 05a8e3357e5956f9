"""What a headline advises is true when it is typed back in, digit for digit."""

import random
import re
from pathlib import Path

import pytest

from rotordyn.mechanics.resonance import clear_stretches, separation
from tests.support import CASES, DRUM, PROTOTYPE, built, run, solve

OWN = Path(__file__).parent / "cases"
FAN, STRENGTH = CASES / "overhung_fan.toml", "materials.steel.yield_strength"
QUANTITY = r"([\d.]+ \w+)"


def advised(result, pattern):
    found = re.search(pattern.replace("#", QUANTITY), result.summary)
    assert found, result.summary
    return found.groups()


def passes(result, check):
    return result.get(f"checks.{check}.passed")


@pytest.mark.parametrize("seed", range(12))
def test_the_advised_shaft_passes(seed):
    chance = random.Random(seed)
    changes = {"rotor.height": f"{chance.uniform(500, 1500):.1f} mm", "shaft.diameter": "12 mm"}
    changes |= {"bearings.top_stiffness": f"{chance.choice([0, 1e5, 1e6])} N/m"}
    (diameter,) = advised(solve(DRUM, changes), "# would pass")
    assert solve(DRUM, changes | {"shaft.diameter": diameter}).verdict == "pass"


@pytest.mark.parametrize("seed", range(4))
def test_the_advised_shaft_of_a_rotor_in_a_frame_passes(seed):
    chance, path = random.Random(seed), CASES / "framed_rotor.toml"
    changes = {"shaft.layout": ["through", "stubs"][seed % 2], "shaft.diameter": 12}
    changes |= {"shaft.bore": chance.choice([0, 8]), "rotor.stages": chance.randint(2, 5)}
    changes |= {"notch.1.position": 200, "fatigue.required_factor": 1}
    (diameter,) = advised(solve(path, changes), "alone need #")
    assert solve(path, changes | {"shaft.diameter": diameter}).verdict == "pass"
    thinner = {"shaft.diameter": 0.99 * float(diameter.split()[0])}
    assert solve(path, changes | thinner).verdict == "fail"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"notch.1.bending_factor": 8}, "at that size fatigue needs a thicker shaft"),
        ({"bearing.foot.dynamic_rating": "5 kN"}, "the bearings need higher ratings"),
        ({"bearing.1.dynamic_rating": "3 kN", "bearing.2.dynamic_rating": "300 N"}, "So does head"),
        ({"shaft.diameter": 148, "shaft.bore": 140}, "So thin a wall may buckle"),
        ({"vanes.overlap": 80, "wind.survival_speed": "100 m/s"}, "thicker than the overlap"),
    ],
)
def test_the_headline_says_what_the_required_diameter_does_not_cover(changes, words):
    assert words in solve(CASES / "framed_rotor.toml", changes).summary


def test_a_shaft_that_just_passes_is_not_told_to_grow():
    assert "as thin as it can be" in solve(PROTOTYPE, {"shaft.diameter": "6.023 in"}).summary


def test_no_shaft_is_said_to_pass_under_vanes_that_fail():
    thin = {"vanes.thickness": "0.004 in"}
    result = solve(PROTOTYPE, thin)
    assert "pass" not in result.summary
    (thickness,) = advised(result, "a thickness of #")
    assert passes(solve(PROTOTYPE, {"vanes.thickness": thickness}), "vane_stress")


@pytest.mark.parametrize(
    ("path", "weak", "check"),
    [(FAN, "9 MPa", "stress"), (OWN / "pass_while_shaft_breaks.toml", "100 MPa", "shear_stress")],
)
def test_the_advised_strength_holds(path, weak, check):
    (strength,) = advised(solve(path, {STRENGTH: weak}), "strength of #")
    assert passes(solve(path, {STRENGTH: strength}), check)
    number, unit = strength.split()
    assert not passes(solve(path, {STRENGTH: f"{0.98 * float(number)} {unit}"}), check)


def test_the_safe_speed_is_safe():
    path = CASES / "composite_flywheel.toml"
    (speed,) = advised(solve(path, {"operation.speed": "40000 rpm"}), "safe up to #")
    assert solve(path, {"operation.speed": speed}).verdict == "pass"


@pytest.mark.parametrize(
    ("path", "changes"),
    [
        (CASES / "sandia_17m.toml", {}),
        (CASES / "nrel_5mw_blades.toml", {}),
        (FAN, {"operation.max_speed": "2000 rpm"}),
        (FAN, {"operation.min_speed": "1400 rpm", "operation.max_speed": "5000 rpm"}),
    ],
)
def test_the_advised_speeds_are_clear(path, changes):
    low, high = advised(solve(path, changes), "resonance from # to #")
    narrowed = {"operation.min_speed": low, "operation.speed": high, "operation.max_speed": high}
    assert passes(solve(path, narrowed), "separation")


def test_a_machine_of_one_speed_is_given_the_nearest_clear_one_below():
    path = CASES / "me312_flywheel.toml"
    (speed,) = advised(solve(path, {"operation": {"speed": "750 rpm"}}), "resonance at #")
    assert float(speed.split()[0]) == pytest.approx(742.51 / 1.1, rel=2e-4)
    assert passes(solve(path, {"operation": {"speed": speed}}), "separation")


def test_no_speed_is_advised_against_a_fixed_frequency():
    shake = {"at": "hub", "torque": "1 kN*m", "frequency": "3.8 Hz"}
    summary = solve(CASES / "nrel_5mw_blades.toml", {"excitation.shake": shake}).summary
    assert "change the stiffness of" in summary
    assert "would clear" not in summary


@pytest.mark.parametrize("seed", range(20))
def test_a_speed_is_in_a_clear_stretch_just_if_it_clears_every_resonance(seed):
    chance, margin = random.Random(seed), 0.02 * seed
    resonances = [(at, at * chance.choice([1, 1.2])) for at in chance.sample(range(5, 200), 3)]
    stretches = clear_stretches(resonances, 100, margin)
    for speed in (chance.uniform(1, 100) for _ in range(200)):
        apart = min(separation(each, (speed, speed)) for each in resonances)
        assert any(low <= speed <= high for low, high in stretches) == (apart > margin)


def pump_set(coupling, **more):
    return built(
        "drivetrain",
        materials={"steel": {"density": 0, "yield_strength": "300 MPa"}},
        inertia=[
            {"name": name, "polar_inertia": f"{size} kg*m^2"}
            for name, size in (("motor", 1), ("hub", 0.001), ("pump", 1))
        ],
        spring=[
            {"name": "coupling", "from": "motor", "to": "hub", **coupling},
            {"name": "shaft", "from": "hub", "to": "pump", **shaft_of("40 mm")},
        ],
        **more,
    ).solve()


def shaft_of(diameter):
    return {"material": "steel", "shaft": [{"diameter": diameter, "length": "0.2 m"}]}


def test_the_spring_to_change_is_the_one_that_twists_at_the_power_of_the_resonance():
    """The shaft's 100 kN·m/rad is the softer at full power, and far the stiffer at the crossing."""
    curve = {
        "power": ["0 kW", "10 kW", "100 kW"],
        "stiffness": ["5 kNm/rad", "20 kNm/rad", "2 MNm/rad"],
    }
    result = pump_set(
        {"curve": curve}, operation={"speed": "1400 rpm", "min_power": 0, "max_power": "100 kW"}
    )
    assert result.get("modes.1.spring") == "shaft"
    assert "change the stiffness of coupling" in result.summary


def test_every_overstressed_part_is_owned_up_to():
    train = pump_set(shaft_of("35 mm"), operation={"speed": "1000 rpm", "power": "200 kW"})
    assert "The shear stress in coupling" in train.summary
    assert "also exceeded in shaft" in train.summary
    assert "also exceeded in section span" in solve(FAN, {STRENGTH: "5 MPa"}).summary


def test_no_speed_is_called_safe_while_a_check_is_waived():
    summary = solve(CASES / "composite_flywheel.toml", {"criteria.skip": ["stress"]}).summary
    assert "safe up to" not in summary
    assert "With the stress in the rings waived" in summary


def test_a_separation_that_just_fails_does_not_read_as_the_margin():
    speed = solve(FAN).get("first_critical") / 1.099_97
    summary = solve(FAN, {"operation.max_speed": f"{speed} rpm"}).summary
    assert "only 9.99% above" in summary


def test_a_hollow_shafts_advice_keeps_its_bore():
    assert "at the same bore" in solve(DRUM, {"shaft.bore": "40 mm"}).summary


def test_a_shaft_that_was_found_is_not_told_to_be_thicker():
    screen = run(CASES / "oil_drum.toml", "--find", "shaft.diameter=20:90").stdout
    assert "as thin as it can be" in " ".join(screen.split())
