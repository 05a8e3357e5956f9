"""Each check turns the verdict alone, under each load and in each state that it covers."""

import math
from pathlib import Path

import pytest

from rotordyn.catalogue import CALCULATORS, calculator
from tests.calculators.laffoon_disk.wheels import CRACKED, GLUED, OFFSET, PRESSED, SLEEVED, WEBBED
from tests.support import CASES, DRUM, built, run, solve

OWN = Path(__file__).parent / "cases"
BLOWER = OWN / "forward_critical_not_listed.toml"  # its first critical speeds are near 3577 rpm
SHAFTED = OWN / "pass_while_shaft_breaks.toml"  # its mode is at 1961 rpm
FIT, OVERSPEED = OWN / "fit_without_margin.toml", OWN / "overspeed_without_elongation.toml"
BLADE, TEETH = CASES / "sandia_17m.toml", CASES / "laffoon_teeth.toml"
FRAME = CASES / "framed_rotor.toml"
STUBS = CASES / "validation/savonius_sandia_two_bucket_on_stubs.toml"
STRENGTH, ULTIMATE = "materials.steel.yield_strength", "materials.steel.ultimate_strength"
WHIRLS = ["backward_wind", "forward_wind", "backward_unbalance", "forward_unbalance"]
WHIRLS += ["unstable_from"]
DAMPED = {"bearing.left.damping": "100 kN*s/m", "bearing.right.damping": "100 kN*s/m"}
LIGHT = {"excitation.1.torque": "100 N*m"}
ONE_ORDER = {"operation.orders": [4]}  # which modes meet at 28.4 and 37.6 rpm


def speeds(low, high, point=None):
    given = {"min_speed": low, "max_speed": high, "speed": high if point is None else point}
    return {f"operation.{key}": f"{each} rpm" for key, each in given.items()}


def skipping(*names):
    return {"criteria.skip": list(names)}


def only(name):
    """The whirls of a Savonius rotor come in a fixed order, so the others must be waived."""
    return skipping(*(each for each in [*WHIRLS, "stress"] if each != name))


def softening(key, first, last):
    return {key: {"power": ["0 kW", "10 kW"], "stiffness": [f"{first} N*m/rad", f"{last} N*m/rad"]}}


# Spin relieves the fit, and so the shaft.
SOFT_SHAFT = {"operation.speed": "5500 rpm", "ring.1.material": "aluminium"}
LONG_SHAFT = {"ring.shaft.thickness": "200 mm", "ring.shaft.material": "steel"}
HEAVY_SHAFT = {"materials.hub.density": "100 kg/m^3", "operation.speed": "50000 rpm"}
HOT_COLLAR = {"ring.magnets.segmented": False, "ring.magnets.coverage": 1, "temperature.rise": 0}
HOT_COLLAR |= {"materials.magnet.density": "10 kg/m^3", "ring.magnets.bond_strength": "40 MPa"}
HOT_COLLAR |= {"materials.magnet.ultimate_strength": "200 MPa"}
SEAL = {"bearing.seal.position": "400 mm", "bearing.seal.damping": "100 N*s/m"}
PULL = {"speed": ["0 rpm", "1500 rpm", "1510 rpm", "1520 rpm", "3000 rpm"]}
PULL |= {"kxy": [0, 0, "1 MN/m", 0, 0], "kyx": [0, 0, "-1 MN/m", 0, 0]}
RISING = {"speed": ["0 rpm", "3000 rpm"], "kxy": [0, "60 kN/m"], "kyx": [0, "-60 kN/m"]}
FALLING = {"speed": ["0 rpm", "3000 rpm"], "kxy": ["60 kN/m", 0], "kyx": ["-60 kN/m", 0]}
PROP = {"bearing.prop.position": "400 mm", STRENGTH: "6 MPa", "unbalance.1.grade": 0.01}
PROP |= {
    "bearing.prop.curve": {
        "speed": [0, "1000 rpm", "3000 rpm"],
        "stiffness": [0, "1 GN/m", "1 GN/m"],
    }
}
CURVED = LIGHT | {"spring.coupling.from": "load", "spring.coupling.to": "fan"}
CURVED |= {"inertia.fan.polar_inertia": "0.01 kg*m^2", "operation.power": "0 kW"}
CURVED |= softening("spring.coupling.curve", 1000, 100)  # the fan's mode meets 1P near 8.4 kW

TIRING = {ULTIMATE: "600 MPa", STRENGTH: "500 MPa", "fatigue": {}} | skipping("stress")
WEAK = TIRING | {"fatigue": {"endurance_limit": "15 MPa"}, "unbalance.1.grade": 0.01}
UNEQUAL = {
    f"bearing.{name}.{key}": stiffness
    for name in ("left", "right")
    for key, stiffness in (("kxx", "3 MN/m"), ("kyy", "900 MN/m"))
}

H_ROTOR, BENCH = CASES / "h_rotor.toml", CASES / "validation/darrieus_h_rotor_two_blades.toml"
ALUMINIUM = "materials.aluminium.yield_strength"
UNBALANCE_ONLY = {"operation.orders": [0.01], ALUMINIUM: "400 MPa"}
PAST_ITS_BAND = speeds(540, 560) | skipping("separation")  # which is from 393 to 507 rpm

STOP, GENSET = CASES / "wind_turbine_stop.toml", CASES / "diesel_genset.toml"
NO_SEPARATION = skipping("separation")

API = CASES / "validation/api_jeffcott.toml"  # its peak is at 3228 rpm
SLOW = {"stage.impeller.power": "100 kW"}
LOOSE = {f"bearing.{name}.damping": "4 kN*s/m" for name in ("left", "right")}
LOOSE |= skipping("separation", "level_one")
ALFORD = {"stage.impeller": {"position": 0, "type": "axial", "power": "5 MW"}}
ALFORD |= {"stage.impeller.diameter": "400 mm", "stage.impeller.width": "20 mm"}

# The check, the case, what makes it a passing design, and the one change that fails it.
TURNS = {
    "savonius stress": (
        "stress",
        DRUM,
        {},
        {"wind.survival_speed": "120 m/s", **skipping("vane_stress")},
    ),
    "savonius stress in an operating wind above the survival wind": (
        "stress",
        DRUM,
        {"wind.survival_speed": "20 m/s", **skipping(*WHIRLS, "vane_stress")},
        {"wind.operating_speed": "120 m/s"},
    ),
    "savonius upright": ("upright", DRUM, only(""), {"shaft.diameter": 5}),
    **{f"savonius {name}": (name, DRUM, only(name), {"shaft.diameter": 15}) for name in WHIRLS},
    "savonius within the margin": (
        "backward_wind",
        DRUM,
        skipping("stress"),
        {"shaft.diameter": 44},
    ),
    "savonius vanes": ("vane_stress", DRUM, {}, {"vanes.thickness": 0.01}),
    "savonius vanes, running": (
        "vane_stress",
        DRUM,
        {"vanes.thickness": 0.05, **skipping("stress", *WHIRLS)},
        {"wind.running_drag_coefficient": 100},
    ),
    "frame, parked": ("stress", FRAME, {}, {"wind.survival_speed": "80 m/s"}),
    "frame, running": (
        "stress",
        STUBS,
        {},
        {"wind.running_drag_coefficient": 100, **skipping("bearing_life")},
    ),
    "frame, braking torque": (
        "stress",
        STUBS,
        {"shaft.diameter": "23 mm"},
        {"performance.tip_speed_ratio": 0.7},
    ),
    **{
        f"frame, {name}": (name, FRAME, only(name), {"bearing.head.stiffness": "10 N/mm"})
        for name in WHIRLS[:4]
    },
    "frame, added mass": (
        "backward_wind",
        STUBS,
        skipping("forward_wind")
        | {"wind": {"survival_speed": "1.2 m/s", "operating_speed": "1 m/s", "fluid": "water"}},
        {"wind.added_mass_coefficient": 300},
    ),
    "frame, thrust bearing's life": (
        "bearing_life",
        FRAME,
        {},
        {"bearing.foot.dynamic_rating": "5 kN"},
    ),
    "frame, radial bearing's life": (
        "bearing_life",
        FRAME,
        {},
        {"bearing.head.dynamic_rating": "300 N"},
    ),
    "frame, dented bearing": (
        "bearing_static",
        FRAME,
        {},
        {"bearing.head.static_rating": "1.9 kN"},
    ),
    "frame, fatigue at a notch": ("fatigue", FRAME, {}, {"notch.1.bending_factor": 11}),
    "frame, fatigue with torque": ("fatigue", FRAME, {}, {"fatigue.torque": "4.5 kN*m"}),
    "overhung, fatigue": (
        "fatigue",
        DRUM,
        {ULTIMATE: "600 MPa", "fatigue": {}},
        {"fatigue.endurance_limit": "2 MPa"},
    ),
    "fatigue, weight": ("fatigue", BLOWER, WEAK, {"fatigue.endurance_limit": "8 MPa"}),
    "fatigue, forward whirl": ("fatigue", BLOWER, TIRING, {"unbalance.1.grade": 4000}),
    "fatigue, backward whirl": (
        "fatigue",
        BLOWER,
        WEAK | {"unbalance.1.grade": 100} | skipping("stress", "separation"),
        UNEQUAL,
    ),
    "fatigue, yield": ("fatigue", BLOWER, TIRING, {STRENGTH: "9 MPa"}),
    "disk at speed": (
        "stress",
        CASES / "laffoon_hollow.toml",
        {},
        {"operation.rim_speed": "700 ft/s"},
    ),
    "disk at rest": (
        "stress",
        FIT,
        SOFT_SHAFT | {"materials.aluminium.yield_strength": "200 MPa"},
        {"materials.aluminium.yield_strength": "30 MPa"},
    ),
    "disk teeth": ("teeth", TEETH, {STRENGTH: "50 ksi"}, {"teeth.allowable_stress": "5 ksi"}),
    "disk fit": ("fits", FIT, {}, {"operation.speed": "6100 rpm"}),
    "disk section at a fillet": (
        "section",
        WEBBED,
        {"section.fillet_radius": "12 mm"},
        {"section.fillet_radius": "5 mm"},
    ),
    "disk section at rest": (
        "section",
        OFFSET,
        LONG_SHAFT | {STRENGTH: "200 MPa"},
        {STRENGTH: "150 MPa"},
    ),
    "disk lift-off": ("fits", SLEEVED, {}, {"operation.speed": "97000 rpm"}),
    "disk glue at speed": (
        "bond",
        GLUED,
        {"operation.speed": "76000 rpm"},
        {"operation.speed": "76100 rpm"},
    ),
    "disk glue at rest": ("bond", GLUED, HOT_COLLAR, {"temperature.rise": "-200 K"}),
    "disk brittle": (
        "stress",
        GLUED,
        {"ring.magnets.bond_strength": "30 MPa"},
        {"materials.magnet.ultimate_strength": "18 MPa"},
    ),
    "disk slip at speed": ("slip", PRESSED, {}, {"operation.speed": "5600 rpm"}),
    "disk slip at rest": ("slip", PRESSED, HEAVY_SHAFT, {"operation.torque": "1200 N*m"}),
    "disk fracture": ("fracture", CRACKED, {}, {"crack.depth": "30 mm"}),
    "disk crack life": ("crack_life", CRACKED, {}, {"crack.cycles": 150_000}),
    "disk collapse": (
        "overspeed",
        OVERSPEED,
        skipping("plastic_strain"),
        {"operation.overspeed": 3},
    ),
    "disk strain": (
        "plastic_strain",
        OVERSPEED,
        {"materials.steel.elongation": "1%"},
        {"materials.steel.elongation": "0.8%"},
    ),
    "blade, inside": ("separation", BLADE, ONE_ORDER | speeds(32, 33), speeds(32, 43)),
    "blade, top end": ("separation", BLADE, ONE_ORDER | speeds(32, 33), speeds(32, 35)),
    "blade, low end": ("separation", BLADE, ONE_ORDER | speeds(43, 44), speeds(40, 44)),
    "blade, operating point": ("separation", BLADE, ONE_ORDER | speeds(32, 33), speeds(32, 33, 37)),
    "blade divergence": (
        "stability",
        BLADE,
        {"section.axial_stiffness": "1e4 N", "blade.ends": "clamped"}
        | speeds(1, 2)
        | skipping("separation"),
        speeds(1, 100, 1),
    ),
    "train, inside": ("separation", SHAFTED, LIGHT | skipping("shear_stress"), speeds(1500, 2500)),
    "train, top end": ("separation", SHAFTED, LIGHT, speeds(1500, 1800, 1500)),
    "train, low end": ("separation", SHAFTED, LIGHT | speeds(2400, 2500), speeds(2150, 2500)),
    "train, operating point": ("separation", SHAFTED, LIGHT, speeds(1400, 1500, 2100)),
    "train, fixed frequency": ("separation", SHAFTED, LIGHT, {"excitation.1.frequency": "30 Hz"}),
    "train, range of power": (
        "separation",
        SHAFTED,
        CURVED | skipping("shear_stress"),
        {"operation.max_power": "10 kW"},
    ),
    "train, power outside its range": (
        "separation",
        SHAFTED,
        CURVED | {"operation.min_power": "0 kW", "operation.max_power": "1 kW"},
        {"operation.power": "8.2 kW"},
    ),
    "shaft, vibration": ("shear_stress", SHAFTED, LIGHT, {"excitation.1.torque": "700 N*m"}),
    "shaft, power": ("shear_stress", SHAFTED, LIGHT, {"operation.power": "100 kW"}),
    "shaft, power flowing back": (
        "shear_stress",
        SHAFTED,
        LIGHT | {"operation.power": "10 kW"},
        {"operation.min_power": "-100 kW"},
    ),
    "shaft, its share of the power": (
        "shear_stress",
        SHAFTED,
        LIGHT | {"operation.power": "100 kW", "spring.shaft.power_share": "50%"},
        {"spring.shaft.power_share": "100%"},
    ),
    "shaft, two excitations": (
        "shear_stress",
        SHAFTED,
        {"excitation.1.torque": "400 N*m"},
        {"excitation.more": {"at": "load", "torque": "400 N*m", "order": 1}},
    ),
    "shaft, a resonance inside the range": (
        "shear_stress",
        SHAFTED,
        LIGHT | {"analysis.modal_damping": "2%"} | skipping("separation"),
        speeds(1000, 3000),
    ),
    "shaft, a resonance inside the range of power": (
        "shear_stress",
        SHAFTED,
        CURVED
        | {"excitation.1.at": "fan", "analysis.modal_damping": "1%"}
        | skipping("separation"),
        {"operation.max_power": "10 kW"},
    ),
    "shaft, low end": (
        "shear_stress",
        SHAFTED,
        {"excitation.1.torque": "500 N*m"} | speeds(3000, 3100),
        speeds(2200, 3100),
    ),
    "shaft, a slow operating point": (
        "shear_stress",
        SHAFTED,
        LIGHT | {"operation.power": "50 kW"},
        speeds(1400, 1500, 600),
    ),
    "rotor, inside": ("separation", BLOWER, skipping("stress"), speeds(2950, 4500)),
    "rotor, top end": ("separation", BLOWER, {}, speeds(2000, 3300, 2000)),
    "rotor, low end": ("separation", BLOWER, speeds(4300, 4500), speeds(3900, 4500)),
    "rotor, operating point": ("separation", BLOWER, {}, speeds(2000, 2950, 3900)),
    "whirl, top end": (
        "stability",
        BLOWER,
        SEAL | {"bearing.seal.curve": RISING} | speeds(500, 1000),
        speeds(500, 2950, 500),
    ),
    "whirl, low end": (
        "stability",
        BLOWER,
        SEAL | {"bearing.seal.curve": FALLING} | speeds(2000, 2950),
        speeds(500, 2950),
    ),
    "whirl, at a knot": (
        "stability",
        BLOWER,
        SEAL | {"bearing.seal.curve": PULL} | speeds(1600, 2950),
        speeds(500, 2950),
    ),
    "whirl, operating point": (
        "stability",
        BLOWER,
        SEAL | {"bearing.seal.curve": RISING} | speeds(500, 1000),
        speeds(500, 1000, 2950),
    ),
    "whirl, divergence": (
        "stability",
        BLOWER,
        {"bearing.pull.position": "400 mm", "bearing.pull.kxx": 0}
        | skipping("separation", "stress"),
        {"bearing.pull.kxx": "-20 MN/m"},
    ),
    "bending, weight": ("stress", BLOWER, {"unbalance.1.grade": 0.01}, {STRENGTH: "9 MPa"}),
    "bending, unbalance": ("stress", BLOWER, {}, {"unbalance.1.grade": 2500}),
    "bending, a critical speed inside the range": (
        "stress",
        BLOWER,
        DAMPED | {"unbalance.1.grade": 100} | speeds(5000, 6000) | skipping("separation"),
        speeds(1000, 6000),
    ),
    "bending, low end": (
        "stress",
        BLOWER,
        {"unbalance.1.grade": 600} | speeds(5900, 6000),
        speeds(4000, 6000),
    ),
    "bending, operating point": (
        "stress",
        BLOWER,
        {"unbalance.1.grade": 600} | speeds(5900, 6000),
        speeds(5900, 6000, 4000),
    ),
    "bending, a bearing that softens": (
        "stress",
        BLOWER,
        PROP | speeds(1000, 2950),
        speeds(0, 2950),
    ),
    "spin": (
        "stress",
        OWN / "disk_given_by_mass.toml",
        speeds(4000, 4200),
        speeds(4000, 5000, 4000),
    ),
    "torsion, top end": (
        "torsional",
        OWN / "torsional_resonance_passes.toml",
        speeds(1000, 1200),
        speeds(1000, 1400, 1000),
    ),
    "screening, a sharp peak below": ("separation", API, speeds(3750, 8000), speeds(3630, 8000)),
    "screening, a sharp peak above": (
        "separation",
        API,
        SLOW | speeds(2000, 2600),
        speeds(2000, 2760),
    ),
    "screening, a sharp peak inside": ("separation", API, {}, speeds(3000, 8000)),
    "screening, operating point": ("separation", API, SLOW, speeds(6000, 8000, 3300)),
    "vibration, a peak inside": ("vibration", API, LOOSE, speeds(3000, 8000)),
    "vibration, low end": ("vibration", API, LOOSE | speeds(3500, 8000), speeds(3250, 8000)),
    "vibration, top end": ("vibration", API, LOOSE | speeds(2000, 2700), speeds(2000, 3050)),
    "vibration, operating point": ("vibration", API, LOOSE, speeds(6000, 8000, 3180)),
    "level one, decrement": ("level_one", API, ALFORD, {"stage.impeller.power": "15 MW"}),
    "level one, ratio in region A": ("level_one", API, {}, {"stage.impeller.power": "2900 kW"}),
    "level one, dense gas": (
        "level_one",
        API,
        {},
        {"stage.1.suction_density": "60 kg/m^3", "stage.1.discharge_density": "90 kg/m^3"},
    ),
    "level one, speed ratio": ("level_one", API, {}, speeds(6000, 12000, 7500)),
    "a rotor, an excited order": ("separation", H_ROTOR, {}, speeds(120, 150)),
    "a rotor, its operating point": ("separation", H_ROTOR, {}, speeds(135, 150, 73)),
    "a rotor, an order that is not whole": (
        "separation",
        H_ROTOR,
        {"operation.orders": [1]},
        {"operation.orders": [1.5]},
    ),
    "a rotor, unbalance": ("separation", H_ROTOR, UNBALANCE_ONLY, speeds(300, 400)),
    "a rotor, its unstable band": ("stability", BENCH, PAST_ITS_BAND, speeds(500, 560)),
    "a rotor, unstable at its operating point": (
        "stability",
        BENCH,
        PAST_ITS_BAND,
        speeds(540, 560, 450),
    ),
    "a rotor, stress at the top end": (
        "stress",
        H_ROTOR,
        {ALUMINIUM: "34.5 MPa"} | speeds(135, 145, 135),
        speeds(135, 150, 135),
    ),
    "a rotor, stress at its operating point": (
        "stress",
        H_ROTOR,
        {ALUMINIUM: "34.5 MPa"} | speeds(135, 140),
        speeds(135, 140, 150),
    ),
    "a rotor, thrust in the tower": (
        "stress",
        H_ROTOR,
        {STRENGTH: "6 MPa"},
        {"support.main_bearing.thrust": "10 kN"},
    ),
    "an event, its peak": ("peak_torque", STOP, {}, {"spring.main_shaft.max_torque": "4900 kN*m"}),
    "an event, a peak in reverse": (
        "peak_torque",
        CASES / "validation/train_astm_rainflow.toml",
        {},
        {"event.reverse": {"duration": "1 s", "load": [{"at": "arm", "torque": "-2800 N*m"}]}}
        | {STRENGTH: "900 MPa"},
    ),
    "an event, its stress": ("shear_stress", STOP, {}, {STRENGTH: "300 MPa"}),
    "an event, but the steady stress": ("shear_stress", GENSET, {}, {STRENGTH: "60 MPa"}),
    "an event, its damage": ("fatigue", STOP, {}, {"event.stop.occurrences": 30_000}),
    "an event, its allowed damage": (
        "fatigue",
        STOP,
        {},
        {"spring.2.fatigue.allowed_damage": 0.01},
    ),
    "an event, the damage of another": ("fatigue", STOP, {}, {"event.grid_loss.occurrences": 8e4}),
    "an engine, a peak inside": ("vibratory_torque", GENSET, NO_SEPARATION, speeds(200, 1650)),
    "an engine, low end": ("vibratory_torque", GENSET, NO_SEPARATION, speeds(500, 1650)),
    "an engine, operating point": (
        "vibratory_torque",
        GENSET,
        NO_SEPARATION,
        speeds(900, 1650, 390),
    ),
    "torsion, low end": (
        "torsional",
        OWN / "torsional_resonance_passes.toml",
        speeds(1800, 2000),
        speeds(1600, 2000),
    ),
}


@pytest.mark.parametrize("name", TURNS)
def test_one_check_alone_turns_the_verdict(name):
    check, path, passing, change = TURNS[name]
    before, after = solve(path, passing), solve(path, passing | change)
    assert before.verdict == "pass", before.checks
    assert [(each.name, each.passed) for each in after.checks if not each.passed] == [
        (check, False)
    ]
    assert after.verdict == "fail"
    assert "passes" not in " ".join([after.summary, *after.notes])


@pytest.mark.parametrize("name", WHIRLS)
def test_each_whirl_is_judged_by_its_own_speed(name):
    result = solve(DRUM, only(name))
    wind = result.analysis.case.wind.operating_speed
    at_the_limit = wind * result.get(f"refined.{name}") / (1.1 * result.get("max_speed"))
    for share, verdict in ((0.999, "pass"), (1.001, "fail")):
        faster = {"wind.operating_speed": f"{share * at_the_limit} m/s", **skipping("vane_stress")}
        faster["criteria.skip"] += only(name)["criteria.skip"]
        assert solve(DRUM, faster).verdict == verdict


def test_every_check_has_such_a_test():
    tested = {(solve(path).calculator, check) for check, path, _, _ in TURNS.values()}
    declared = {
        (name, each) for name in CALCULATORS for each in calculator(name).outputs.checks.criteria
    }
    assert tested == declared


@pytest.mark.parametrize(
    ("path", "changes", "unset", "check", "needs"),
    [
        (DRUM, {}, [STRENGTH], "stress", "yield_strength"),
        (FRAME, {}, [ULTIMATE], "fatigue", "ultimate_strength"),
        (
            FRAME,
            {"materials.steel.youngs_modulus": "170 GPa"},
            [],
            "fatigue",
            "fatigue.endurance_limit",
        ),
        (
            BLOWER,
            TIRING | speeds(1000, 6000) | skipping("separation", "stress"),
            [],
            "fatigue",
            "damping",
        ),
        (TEETH, {}, [], "teeth", "yield_strength"),
        (
            OVERSPEED,
            skipping("stress", "overspeed"),
            [STRENGTH],
            "plastic_strain",
            "yield_strength",
        ),
        (
            OVERSPEED,
            {"operation.overspeed": 3, **skipping("overspeed")},
            [],
            "plastic_strain",
            "collapse",
        ),
        (
            OVERSPEED,
            {"ring.1.inner_radius": 0, "operation.overspeed": 2.8},
            [],
            "plastic_strain",
            "bore",
        ),
        (BLADE, skipping("separation"), ["operation"], "stability", "speed"),
        (
            SHAFTED,
            {"operation.power": "1 kW", "excitation.1.frequency": "1 Hz", **LIGHT},
            ["operation.speed"],
            "shear_stress",
            "speed",
        ),
        (
            SHAFTED,
            LIGHT | speeds(1000, 3000) | skipping("separation"),
            [],
            "shear_stress",
            "damping",
        ),
        (BLOWER, speeds(1000, 6000) | skipping("separation"), [], "stress", "damping"),
        (OWN / "disk_given_by_mass.toml", skipping("separation"), ["operation"], "stress", "speed"),
        (
            OWN / "disk_given_by_mass.toml",
            {"disk.wheel.material": "titanium"},
            [],
            "stress",
            "titanium",
        ),
        (
            BLOWER,
            SEAL | {"bearing.seal.curve": RISING},
            ["operation", "unbalance"],
            "stability",
            "speed",
        ),
    ],
)
def test_a_check_that_lacks_an_input_stays_in_the_list(path, changes, unset, check, needs):
    result = solve(path, changes, unset)
    (found,) = [each for each in result.checks if each.name == check]
    assert (result.verdict, found.passed) == ("incomplete", None)
    assert needs in found.missing
    assert found.label.lower() in result.summary
    assert needs in result.summary


@pytest.mark.parametrize("name", CALCULATORS)
def test_with_no_check_left_the_verdict_is_incomplete(name):
    path = CASES / f"{CALCULATORS[name][1]}.toml"
    result = solve(path, skipping(*calculator(name).outputs.checks.criteria))
    assert result.verdict == "incomplete"
    assert "Every check is waived" in result.summary
    assert "passes" not in result.summary


@pytest.mark.parametrize(
    ("path", "changes", "words"),
    [
        (BLOWER, {"operation.speed": "30 rpm"}, "below 1% of the first critical"),
        (SHAFTED, {"operation.speed": "15 rpm"}, "below 1% of the first critical"),
        (BLADE, speeds(0.1, 0.1), "below 1% of the first critical"),
        (DRUM, {"wind.operating_speed": "0.1 m/s"}, "below 1% of the first critical"),
        (SHAFTED, {"spring.shaft.damping": "250 N*m*s/rad"}, "damping ratio of 122%"),
        (
            BLOWER,
            {"bearing.left.cxx": "-1 N*s/m", "bearing.left.cyy": "1 N*s/m"},
            "negative direct",
        ),
        (
            FIT,
            {"temperature.rise": "600 K", "materials.steel.thermal_expansion": "12e-6 /K"},
            "cold strengths no longer hold",
        ),
    ],
)
def test_an_absurd_answer_is_warned_of(path, changes, words):
    assert not any(words in each for each in solve(path).warnings)
    assert any(words in each for each in solve(path, changes).warnings)


@pytest.mark.parametrize("path", sorted(CASES.glob("*.toml")), ids=lambda path: path.stem)
def test_no_bundled_case_is_absurd(path):
    assert solve(path).warnings == ()


def test_the_mean_torque_is_the_power_over_each_shafts_own_top_speed():
    shaft = {"material": "steel", "shaft": [{"diameter": "50 mm", "length": "1 m"}]}
    result = built(
        "drivetrain",
        materials={"steel": {"yield_strength": "300 MPa"}},
        inertia=[{"name": name, "polar_inertia": "1 kg*m^2"} for name in ("motor", "mill")],
        gear=[{"from": "motor", "to": "wheel", "ratio": -0.25}],
        spring=[{"from": "wheel", "to": "mill", **shaft}],
        operation={
            "at": "motor",
            "min_speed": "50 rad/s",
            "max_speed": "200 rad/s",
            "power": "40 kW",
        },
    ).solve()
    expected = 16 * (40e3 / 50) / (math.pi * 0.05**3)
    assert result.get("checks.shear_stress.value") == pytest.approx(expected / 1e6)


def test_the_stress_at_a_damped_resonance_in_closed_form():
    """One degree of freedom peaks at 1 / (2ζ √(1 − ζ²)) times its static torque."""
    changes = {"materials.steel.density": 0, "analysis.modal_damping": "20%"} | speeds(100, 5000)
    peak = 1900 / (0.4 * math.sqrt(0.96)) * 16 / (math.pi * 0.03**3)
    value = solve(SHAFTED, changes).get("checks.shear_stress.value")
    assert value == pytest.approx(peak / 1e6, rel=1e-5)


def test_a_damper_can_make_a_train_swing_that_has_no_undamped_mode():
    """An inertia on a spring and a damper in series: s² + (k / c) s + k / J = 0."""
    result = built(
        "drivetrain",
        inertia=[{"name": "wheel", "polar_inertia": "1 kg*m^2"}],
        spring=[
            {"from": "wheel", "to": "joint", "stiffness": "1e4 N*m/rad"},
            {"from": "joint", "to": "ground", "damping": "1e3 N*m*s/rad"},
        ],
        operation={"speed": "95 rad/s"},
    ).solve()
    assert (result.verdict, result.get("separation")) == ("fail", pytest.approx(100 / 95 - 1))


def test_a_strict_check_takes_every_design_in_a_folder(tmp_path):
    design = DRUM.read_text("utf-8").partition("[[expect]]")[0]
    (tmp_path / "good.toml").write_text(design, "utf-8")
    (tmp_path / "pyproject.toml").write_text("[tool]")
    assert "1 pass, 0 fail" in run("check", tmp_path, "--strict").stdout
    unnamed = design.replace('calculator = "savonius"', "").replace("yield_strength", "# ")
    (tmp_path / "unnamed.toml").write_text(unnamed, "utf-8")
    assert "1 incomplete" in run("check", tmp_path, "--strict", status=1).stdout
