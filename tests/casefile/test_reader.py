import math

import pytest

import rotordyn
from tests.support import CASES, DRUM, INCH, PROTOTYPE, edited, faults, solve


def test_all_faults_are_reported_together(tmp_path):
    path = edited(
        tmp_path,
        PROTOTYPE,
        ("diameter = 2.4", "diameter = 2.4\nbore = 3\ncolour = 1"),
        ("bearing_span = 32", "bearing_span = 40"),
        ('fastened_at = "top"', 'fastened_at = "tpo"'),
        ("height = 120", "hieght = 120"),
        ('"330.4 lb"', '"-330.4 lb"'),
        ('"100 mph"', "100"),
        ('"50 mph"', '"50 psi"'),
    )
    found = faults(path)
    fixes = {
        "shaft.bore": "make the bore smaller",
        "shaft.colour": "not a known key",
        "shaft.bearing_span": "40 in is longer than the shaft, 34.5 in",
        "shaft.fastened_at": 'did you mean "top"?',
        "rotor.hieght": 'did you mean "height"?',
        "lower_support.mass": "at least 0",
        "wind.survival_speed": '"100 m/s"',
        "wind.operating_speed": "not a unit of velocity",
    }
    assert found.keys() == fixes.keys()
    assert all(fix in found[key] for key, fix in fixes.items())


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("shaft.diameter", 0, "above 0"),
        ("shaft.diameter", True, "not a number"),
        ("shaft.diameter", math.nan, "beyond"),
        ("shaft.diameter", math.inf, "beyond"),
        ("shaft.diameter", "1e300 in", "beyond"),
        ("shaft.diameter", 10**400, "beyond"),
        ("shaft.diameter", [1], "not a number"),
        ("shaft.diameter", "1 2 in", "not a number"),
        ("shaft.material", "stel", '"steel"'),
        ("shaft", 3, "not a table"),
        ("flange", "top", "[[flange]]"),
        ("vanes.count", 2.5, "whole"),
        ("vanes.count", 1, "at least 2"),
        ("wind.drag_coefficient", "2 m", "plain number"),
        ("criteria.separation_margin", 10, '"10%"'),
        ("criteria.skip", ["stres"], '"stress"'),
        ("format", 2, "newer"),
        ("units.length", "psi", "not a unit of length"),
        ("flange.1.name", "2nd", "start with a letter"),
        ("top_plate.diametral_inertia", "1 lb*in^2", "no real body"),
        ("materials.steel.ultimate_strength", "1 psi", "below yield"),
    ],
)
def test_one_bad_value_gives_one_fault_with_its_fix(key, value, words):
    found = faults(PROTOTYPE, {key: value})
    assert list(found) == [key]
    assert words in found[key]


def test_an_empty_file_lists_the_tables_that_it_needs(tmp_path):
    (tmp_path / "case.toml").write_text('calculator = "savonius"')
    assert faults(tmp_path / "case.toml").keys() == {"shaft", "rotor", "vanes", "wind"}


def test_alternatives_exclude_each_other(tmp_path):
    both = edited(tmp_path, PROTOTYPE, ('fit = "polynomial"', 'shape = "semicircle"'))
    assert "together with profile" in faults(both)["vanes.shape"]
    neither = faults(PROTOTYPE, unset=["vanes.profile", "vanes.fit"])
    assert "profile or shape" in neither["vanes.profile"]


def test_entries_need_distinct_names():
    assert (
        "two entries" in faults(PROTOTYPE, {"flange.1.name": "a", "flange.2.name": "a"})["flange"]
    )


@pytest.mark.parametrize("path", sorted(CASES.rglob("*.toml")), ids=lambda path: path.stem)
def test_the_calculator_is_recognised_without_its_key(tmp_path, path):
    name = rotordyn.load(path).inputs.calculator
    assert solve(edited(tmp_path, path, (f'calculator = "{name}"', ""))).calculator == name


@pytest.mark.parametrize("left_out", ["youngs_modulus", "shear_modulus", "poisson_ratio"])
def test_any_two_elastic_constants_give_the_third(left_out):
    given = {"youngs_modulus": "208 GPa", "shear_modulus": "80 GPa", "poisson_ratio": 0.3}
    del given[left_out]
    case = rotordyn.load(DRUM, {"materials.steel": given})
    assert case.inputs.shaft.material.elasticity == pytest.approx((208e9, 80e9, 0.3))


def test_three_elastic_constants_must_agree():
    found = faults(PROTOTYPE, {"materials.steel.shear_modulus": "9e6 psi"})
    assert "contradict" in found["materials.steel"]


def test_a_material_needs_only_what_its_use_needs():
    plastic = {"materials.plastic.density": "950 kg/m^3"}
    assert solve(DRUM, plastic | {"vanes.material": "plastic"}).verdict == "pass"
    assert "elastic" in faults(DRUM, plastic | {"shaft.material": "plastic"})["shaft.material"]
    assert "No part is made of materials.plastic." in solve(DRUM, plastic).notes


def test_a_disk_in_closed_form():
    body = rotordyn.load(DRUM, {"top_plate.bore": 300, "top_plate.thickness": 200}).inputs.top_plate
    mass = 2700 * math.pi * (0.55**2 - 0.15**2) * 0.2
    radii = 0.55**2 + 0.15**2
    expected = (mass, mass * radii / 2, mass * (3 * radii + 0.2**2) / 12)
    assert tuple(vars(body.rigid).values()) == pytest.approx(expected)


def test_an_incomplete_body_is_refused():
    assert "top_plate.thickness" in faults(DRUM, unset=["top_plate.thickness"])
    assert "top_plate.mass" in faults(PROTOTYPE, unset=["top_plate.mass"])
    assert "no polar_inertia" in solve(DRUM, {"top_plate.mass": "3 kg"}).warnings[0]


def test_columns_come_from_a_csv_file_beside_the_case(tmp_path):
    profile = rotordyn.load(PROTOTYPE).inputs.vanes.profile
    rows = [f"{y * 1000!r},{x / INCH!r}" for x, y in zip(profile.x, profile.y, strict=True)]
    (tmp_path / "vane.csv").write_text("\n".join(["y [mm],x [in]", *rows]))
    read = rotordyn.load(edited(tmp_path, PROTOTYPE), {"vanes.profile": "vane.csv"}).inputs
    assert read.vanes.profile.x == pytest.approx(profile.x)
    assert read.vanes.profile.y == pytest.approx(profile.y)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (None, "cannot be read"),
        ("0,0\n1,1\n", "no header"),
        ("x [in],y [in]\n0,0\n1,\n", "line 3 has no y"),
        ("x [in],y [in]\n0,0\n1,abc\n", 'line 3 has "abc"'),
        ("x [in],y [in]\n0,0\n1,5,2,5\n", "line 3 has more cells"),
    ],
)
def test_a_bad_csv_file_is_named_with_its_line(tmp_path, text, words):
    if text:
        (tmp_path / "vane.csv").write_text(text)
    message = faults(edited(tmp_path, PROTOTYPE), {"vanes.profile": "vane.csv"})["vanes.profile"]
    assert "vane.csv" in message
    assert words in message


def test_columns_must_be_equally_long():
    assert "x has 25 and y has 2" in faults(PROTOTYPE, {"vanes.profile.y": [0, 1]})["vanes.profile"]
