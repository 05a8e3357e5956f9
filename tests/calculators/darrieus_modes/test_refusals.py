"""Rotors that cannot be, each refused under the key that is to blame."""

import pytest

from tests.support import CASES, faults, solve

H_ROTOR, BLADE = CASES / "h_rotor.toml", CASES / "sandia_17m.toml"
NO_TOWER = ["tower", "support", "mass"]
BAR = {"chord": "90 mm", "thickness": "60 mm", "material": "steel"}
OFF_CENTRE = {"mass_per_length": "9 kg/m", "semichord": "5 cm", "gyration_ratio": 1}
OFF_CENTRE |= dict.fromkeys(["flatwise_stiffness", "chordwise_stiffness"], "1e6 N*m^2")
OFF_CENTRE |= {"torsional_rigidity": "1e6 N*m^2", "axial_stiffness": "1 GN"}
OFF_CENTRE |= {"mass_offset_ratio": 0.1}


def curve(height, radius, **others):
    columns = {"height": [f"{it} m" for it in height], "radius": [f"{it} m" for it in radius]}
    return {"blade.curve": columns | others}


@pytest.mark.parametrize(
    ("changes", "unset", "key", "words"),
    [
        ({}, ["tower", "mass"], "support", "needs a tower"),
        ({}, ["tower", "support"], "mass.brake_disk.height", "needs a tower"),
        ({}, ["support"], "support", "can fall"),
        ({"support.generator.axial_stiffness": 0}, [], "support", "fall"),
        (
            {"support.1.lateral_stiffness": 0, "support.2.lateral_stiffness": 0},
            [],
            "support",
            "slide",
        ),
        ({}, ["support.main_bearing"], "support", "tip over"),
        ({"support.main_bearing.height": 0}, [], "support", "tip over"),
        (
            {"support.main_bearing.tilt_stiffness": "stiff"},
            [],
            "support.main_bearing.tilt_stiffness",
            '"rigid"',
        ),
        ({}, ["strut"], "blade.ends", "free to fall"),
        ({"blade.ends": "pinned", "blade.bottom": 0}, ["strut"], "blade.ends", '"hinged"'),
        ({"blade.ends": "hinged", "blade.upper_end": "free"}, ["strut"], "blade.ends", "swing"),
        ({"strut.lower.joint": "pinned", "strut.upper.joint": "pinned"}, [], "strut", "swing"),
        ({"strut.lower.joint": "hinged"}, ["strut.upper"], "strut", "swing"),
        (
            {"support.main_bearing.height": "4 m"},
            [],
            "support.main_bearing.height",
            "off the tower",
        ),
        ({"mass.top_hub.height": "3.7 m"}, [], "mass.top_hub.height", "off the tower"),
        ({"strut.upper.position": 0.9}, [], "strut.upper.height", "off the tower"),
        ({"strut.lower.height": "-1 m"}, [], "strut.lower.height", "off the tower"),
        ({"blade.ends": "clamped"}, [], "blade.bottom", "off the tower"),
        ({"strut.lower.hub_radius": "1.5 m"}, [], "strut.lower", "no length"),
        ({"strut.lower.name": "tower"}, [], "strut.tower.name", "already a name"),
        ({"strut.lower.name": "blade"}, [], "strut.blade.name", "already a name"),
        ({"strut.lower.name": "stress"}, [], "strut.stress.name", "already a name"),
        (curve([0, 2], [1, -1]), [], "blade.curve.radius.2", "out of range"),
        (curve([0, 1, 1, 2], [1] * 4), [], "blade.curve.height", "row 3 repeats"),
        (
            curve([0, 0, 2], [1] * 3, azimuth=[0, "9 deg", "9 deg"]),
            [],
            "blade.curve.azimuth",
            "ahead",
        ),
        (curve([0, 2], [1, 1]) | {"blade.radius": "1 m"}, [], "blade.curve", "together"),
        ({"blade.length": "3 m"}, [], "blade.length", "straight"),
        ({}, ["blade.radius"], "blade.radius", "is missing"),
        ({"blade.shape": "troposkien", "blade.wrap": "9 deg"}, [], "blade.wrap", "straight"),
        ({"tower.section": BAR}, [], "tower.section", "one way than the other"),
        ({"tower.section": OFF_CENTRE}, [], "tower.section.mass_offset_ratio", "centred"),
        ({"section.diameter": "9 cm"}, [], "section.diameter", "second shape"),
        ({"section.thickness": "9 mm"}, [], "section.thickness", "second shape"),
        ({"tower.section.chord": "9 cm"}, [], "tower.section.chord", "second shape"),
        ({"section.semichord": "9 cm"}, [], "section.semichord", "with a shape"),
        ({"section.gyration_ratio": 0.5}, [], "section.gyration_ratio", "with a shape"),
        ({"section.mass_offset_ratio": 0.1}, [], "section.mass_offset_ratio", "with a shape"),
        ({"section.airfoil": "NACA 2412"}, [], "section.airfoil", "cambered"),
        ({"section.airfoil": "S809"}, [], "section.airfoil", "not a known profile"),
        ({"section.wall_thickness": "23 mm"}, [], "section.wall_thickness", "no cavity"),
        ({"section.wall_thickness": "1e-9 m"}, [], "section.wall_thickness", "millionth"),
        (
            {"tower.section.wall_thickness": "57.15 mm"},
            [],
            "tower.section.wall_thickness",
            "cavity",
        ),
        ({"section": BAR | {"wall_thickness": "1 mm"}}, [], "section.wall_thickness", "a bar"),
        ({}, ["section.material"], "section.material", "is missing"),
        ({}, ["section.chord"], "section.chord", "is missing"),
        ({}, ["section.airfoil"], "section.chord", "by itself"),
        ({"strut.lower.section": {}}, [], "strut.lower.section", "neither"),
        ({"materials.aluminium.density": 0}, [], "section.material", "without mass"),
        ({"mass.top_hub.position": 0.5}, [], "mass.top_hub.polar_inertia", "on the tower"),
        ({"analysis.method": "transfer"}, [], "analysis.method", "single blade"),
        ({"rotor.blades": 13}, [], "rotor.blades", "at most 12"),
    ],
)
def test_a_rotor_is_refused(changes, unset, key, words):
    assert words in faults(H_ROTOR, changes, unset)[key]


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("blade.shape", "troposkien"),
        ("blade.bottom", 0),
        ("blade.upper_end", "hinged"),
        ("blade.ends", "free"),
        ("blade.curve", {"height": [0, "1 m"], "radius": [0, "1 m"]}),
        ("tower", {"height": "9 m", "section": {"diameter": "1 m", "material": "steel"}}),
        ("strut", [{"position": 0.5, "section": BAR}]),
        ("support", [{"height": 0}]),
        ("mass", [{"position": 0.5, "mass": "1 kg"}]),
    ],
)
def test_a_single_blade_refuses_the_keys_of_a_rotor(key, value):
    assert "only for a whole rotor" in faults(BLADE, {key: value})[key]


def test_a_chord_among_the_properties_is_taken_for_a_slip():
    found = faults(BLADE, {"section.chord": "0.5 m"}, ["section.semichord"])
    assert "give half of it as semichord" in found["section.chord"]
    assert "no effect" in faults(BLADE, {"section.material": "steel"})["section.material"]


@pytest.mark.parametrize(
    ("changes", "unset"),
    [
        ({}, NO_TOWER),
        ({"strut.lower.joint": "pinned", "strut.upper.joint": "hinged"}, []),
        ({}, ["strut.upper"]),
        ({"support.generator.tilt_stiffness": "RIGID"}, ["support.main_bearing"]),
        ({"tower.section": BAR | {"chord": "60 mm"}}, []),
    ],
)
def test_what_just_holds_is_accepted(changes, unset):
    assert solve(H_ROTOR, changes, unset).get("first_frequency") > 0
