"""Text that could be taken for another value gives the right one, or a message."""

import math
import tomllib
from pathlib import Path

import pytest

import rotordyn
from rotordyn.casefile.quantities import to_si
from rotordyn.errors import InputError
from rotordyn.units import KINDS, LENGTH, Units
from tests.support import CASES, DRUM, INCH, edited, faults, run, solve

OWN = Path(__file__).parent / "cases"
FEET, GERMAN = OWN / "feet_and_inches.toml", OWN / "csv_german_thousands.toml"
NAMEPLATE, DROPPED = OWN / "speed_with_thousands_point.toml", OWN / "csv_dropped_columns.toml"
COMMA, POINT = {"units.decimal": "comma"}, {"units.decimal": "point"}


def doubts(path, changes=None):
    return [each for each in solve(path, changes).warnings if " is read as " in each]


@pytest.mark.parametrize(
    ("inches", "spellings"),
    [
        (120, ["10'-0\"", "10'0\"", "10 ft-0 in", "10'-0", "10′ 0″", "10’-0”", "10' - 0''", "10'"]),
        (30, ["2' 6\"", "2ft6in", "2 ft. 6 in.", "2 feet, 6 inches", "2 FT 6 IN", "2'6", "2'–6\""]),
        (61, ["5'1", "5'-1\"", "5 ft + 1 in", "5 foot and 1 inch"]),
        (66.5, ["5'-6 1/2\"", "5' 6-1/2\"", "5'6½\"", "5'-6.5\"", "5 ft 6,5 in"]),
        (60.75, ["5'-0 3/4\"", "5'-3/4\"", "5' ¾\""]),
        (-18, ["-1'-6\"", "−1 ft 6 in"]),
    ],
)
def test_feet_and_inches(inches, spellings):
    for typed in spellings:
        assert to_si(typed, LENGTH, Units()) == pytest.approx(inches * INCH), typed


@pytest.mark.parametrize("typed", ["5'-14\"", "5.5'-0\"", "5' 6 mm", "2 m1", "1 m^0 in", "6\" 5'"])
def test_lengths_that_only_look_like_them(typed):
    with pytest.raises(InputError):
        to_si(typed, LENGTH, Units())


def test_a_shaft_from_an_american_drawing():
    assert solve(FEET).get("bearings.2.position") == pytest.approx(120)
    assert solve(FEET).get("first_critical") == pytest.approx(497, abs=0.5)
    assert "in or ft" in faults(FEET, {"section.1.length": 11})["section.1.length"]


@pytest.mark.parametrize(
    ("key", "typed"),
    [
        ("operation.speed", "3.000 1/min"),
        ("operation.speed", "1.485 U/min"),
        ("operation.speed", "12.500rpm"),
        ("bearing.1.stiffness", "45.000 N/mm"),
        ("materials.steel.youngs_modulus", "210.000 N/mm²"),
        ("materials.steel.density", "7.850 kg/m³"),
        ("disk.1.mass", "1.250 kg"),
        ("disk.1.position", "1.125 mm"),
    ],
)
def test_a_likely_thousands_point_is_warned_of_with_both_readings(key, typed):
    changes = {"operation.speed": "3000 rpm", "section.1.length": "1.3 m", key: typed}
    (warning,) = doubts(NAMEPLATE, changes)
    digits = typed[: typed.index(".") + 4]
    assert warning.startswith(key.partition(".")[0])
    assert f"as {float(digits):g} " in warning
    assert f"not as {digits.replace('.', '')} " in warning
    assert doubts(NAMEPLATE, changes | POINT) == []
    plain = rotordyn.load(NAMEPLATE, changes | COMMA | {key: typed.replace(".", "")}).inputs
    assert rotordyn.load(NAMEPLATE, changes | COMMA).inputs == plain


@pytest.mark.parametrize(
    ("key", "typed"),
    [
        *[
            ("shaft.diameter", each)
            for each in ("2.375 in", "2.000 in", '2.500"', "50.800 mm", "45.000 mm")
        ],
        ("shaft.length", "1.250 m"),
        ("vanes.thickness", "1.588 mm"),
        ("wind.air_density", "1.225 kg/m^3"),
        ("materials.steel.density", "7.850 g/cm^3"),
        ("materials.steel.yield_strength", "36.000 ksi"),
        ("wind.operating_speed", "12.000 m/s"),
    ],
)
def test_an_ordinary_decimal_stays_quiet(key, typed):
    assert doubts(DRUM, {key: typed}) == []


def test_decimal_commas_elsewhere_make_a_point_suspect(tmp_path):
    changes = [("3.000 1/min", "3000 rpm"), ("35 kg", "35.125 kg")]
    assert doubts(edited(tmp_path, NAMEPLATE, *changes)) == []
    assert "35125 kg" in doubts(edited(tmp_path, NAMEPLATE, *changes, ("0.9 kg", "0,9 kg")))[0]


def test_the_decimal_mark_settles_the_case_and_its_files():
    assert (len(doubts(NAMEPLATE)), len(doubts(GERMAN))) == (1, 1)
    assert "line 2 has 5.500" in doubts(GERMAN)[0]
    for path, critical in ((NAMEPLATE, 2950), (GERMAN, 2904)):
        result = solve(path, COMMA)
        assert (result.verdict, result.warnings) == ("fail", ())
        assert max(result.get("criticals.speed")[:2]) == pytest.approx(critical, abs=2)
    for mark, speed in ((POINT, 3600), (COMMA, 3.6)):
        case = rotordyn.load(NAMEPLATE, mark | {"operation.speed": "3,600 rpm"})
        assert case.inputs.operation.speed == pytest.approx(speed * math.pi / 30)


def test_a_bare_number_always_has_a_decimal_point(tmp_path):
    header = '[units]\nspeed = "rpm"\ndecimal = "comma"\n[operation]'
    path = edited(tmp_path, NAMEPLATE, ('"3.000 1/min"', "3.000"), ("[operation]", header))
    assert "is read as 3 rpm and not as 3000 rpm" in doubts(path)[0]
    assert "is read as 3 1/min" in run("flywheel", NAMEPLATE, "--set=operation.speed=3.000").stderr


def test_numbers_that_the_program_writes_survive_a_decimal_comma(tmp_path):
    path = edited(tmp_path, DRUM, ("[units]", '[units]\ndecimal = "comma"'))
    expected = solve(DRUM, {"vanes.thickness": "1.125 mm"}).get("rotor.mass")
    assert solve(path, {"vanes.thickness": 1.125}).get("rotor.mass") == expected
    rows = run("savonius", path, "--sweep=vanes.thickness=1:1.25:0.125", "--get=rotor.mass").stdout
    assert float(rows.splitlines()[1].split()[1]) == pytest.approx(expected)
    run("savonius", path, "--sweep=vanes.thickness=1.125,2", status=2)
    run("savonius", path, "--set=vanes.thickness=1.125", status=2)
    (tmp_path / "vane.csv").write_text("x [mm];y [mm]\n0;0\n286,125;250,500\n572;0\n")
    saved, options = tmp_path / "saved.toml", ["--set=vanes.profile=vane.csv", "--get=rotor.mass"]
    options += ["--set=rotor.height=1.000 mm", "--set=vanes.thickness=1.1250", "--units=us"]
    first = run("savonius", path, *options, "--save-case", saved).stdout
    assert tomllib.loads(saved.read_text("utf-8"))["units"]["decimal"] == "comma"
    assert run("savonius", saved, "--get=rotor.mass").stdout == first


def bearing(tmp_path, text, changes=None):
    (tmp_path / "b.csv").write_text(text, "utf-8")
    files = {f"bearing.{side}.curve": tmp_path / "b.csv" for side in ("left", "right")}
    return rotordyn.load(DROPPED, files | (changes or {}))


def table(heading):
    return f"speed [rpm];stiffness [N/mm];{heading}\n0;9000;5\n10000;9000;7\n"


def test_columns_without_brackets_decide_the_verdict():
    assert solve(DROPPED).get("checks.stability.value") == pytest.approx(-0.201, abs=0.001)
    assert solve(DROPPED).warnings == ()
    assert solve(OWN / "csv_units_row.toml").get("mass") == pytest.approx(2537.70, abs=0.005)


@pytest.mark.parametrize(
    ("name", "headings"),
    [
        ("kxy", ["kxy N/mm", "kxy / N/mm", "kxy / (N/mm)", "kxy in N/mm", "Kxy, N/mm", "kxy_kN/m"]),
        ("kxy", ["kxy_N_per_mm", "K_xy [N/mm]", "kxy {kN/m}", "Cross-coupled kxy [N/mm]"]),
        ("kxy", ["kxy [10^3 N/m]", "kxy (×10³ N/m)", "kxy [1e3 N/m]", "kxy [1000 N/m]"]),
        ("kxy", ["Cross-coupled stiffness Kxy (N/mm)", "kxy (N/mm) cross"]),
        ("cxy", ["Dxy [N*s/mm]", "Bxy (kNs/m)", "cxy N/(mm/s)", "cxy [N/(mm/s)]"]),
    ],
)
def test_headings_whose_meaning_is_plain(tmp_path, name, headings):
    for heading in headings:
        case = bearing(tmp_path, table(heading))
        assert getattr(case.inputs.bearing[0].curve, name) == pytest.approx([5e3, 7e3]), heading
        assert case.warnings == ()


@pytest.mark.parametrize(
    "heading",
    [
        "kxy error [N/mm]",
        "Qa [N/mm]",
        "Rotor damping [Ns/mm]",
        "Direct kxx [N/mm]",
        "Dxx [N/mm]",
        "Cross-coupled stiffness [N/mm]",
        "No.",
        "",
    ],
)
def test_any_other_column_of_numbers_is_named_in_a_warning(tmp_path, heading):
    (warning,) = bearing(tmp_path, table(f"{heading};Remark").replace("5\n", "5;new\n")).warnings
    assert (f'"{heading}"' if heading else "column 3") in warning
    assert "Remark" not in warning


@pytest.mark.parametrize(
    ("text", "changes", "words"),
    [
        (table("kxy ×10^3 [N/m]"), {}, "could multiply or divide"),
        (table("kxy (×10^3) [N/m]"), {}, "could multiply or divide"),
        (table("-kyx [N/mm]"), {}, "minus sign"),
        (table("kxy [N/mm]") + "Overspeed: 12000;9000;8\n", {}, "line 4"),
        ("speed,kxx,kyy\nrpm,N/mm,\n0,1,1\n1e4,1,1\n", {"units.stiffness": "N/m"}, "no unit for"),
        ("speed [rpm],stiffness [kN/mm]\n0,12.500\n1e4,13\n", COMMA, "another decimal mark"),
        (table("kxy [108 N/m]"), {}, "kxy"),
        ("speed [rpm];stiffness [N/mm]\nHz;\n0;1\n1;1\n", {}, "another unit than its heading"),
        ("speed [rpm];stiffness [N/mm]\n0;5,500\n1e4;6,5\n", POINT, "another decimal mark"),
        (table("kxy [N/mm]") + "about 11000;9000;8\n", {}, "line 4"),
    ],
)
def test_tables_that_cannot_be_trusted(tmp_path, text, changes, words):
    with pytest.raises(rotordyn.CaseError, match=words):
        bearing(tmp_path, text, changes)


@pytest.mark.parametrize(
    "text",
    [
        "speed,stiffness\nrpm,N/mm\n0,9000\n10000,8000\n",
        "rpm,N/mm,\nspeed,stiffness,Dxx\n0,9000,\n10000,8000,\n",
        "speed [rpm];stiffness [N/m]\n0;9,000E+06\n10000;8,000E+06\n",
        "Speed,Stiffness\n[1/min],[10^6 N/m]\n0,9\n10000,8\n\nSource: the maker, 2019\n",
        "RPM\tstiffness\n\t(kN/m)\n0\t9000\n10000\t8000\nAll at 40 °C\n",
    ],
)
def test_a_row_of_units_and_a_line_at_the_foot(tmp_path, text):
    curve = bearing(tmp_path, text).inputs.bearing[0].curve
    assert [*curve.speed, *curve.stiffness] == pytest.approx([0, 1e4 * math.pi / 30, 9e6, 8e6])


@pytest.mark.parametrize(
    ("heading", "size"),
    [("radius / mm", 1), ("radius_mm", 1), ("radius in mm", 1), ('"radius, mm"', 1)]
    + [(each, 25.4) for each in ("radius in", "radius_in", "Radius in inches", "radius in in")],
)
def test_the_word_in_may_be_a_unit(tmp_path, heading, size):
    (tmp_path / "p.csv").write_text(f"{heading},thickness [mm]\n0,9\n2000,9\n")
    case = rotordyn.load(OWN / "csv_units_row.toml", {"ring.1.profile": tmp_path / "p.csv"})
    assert case.inputs.ring[0].profile.radius[1] == pytest.approx(2 * size)


def test_an_unused_column_with_units_in_its_cells(tmp_path):
    text = table("K_cross").replace("5\n", "5 N/mm\n").replace("7\n", "7 N/mm\n")
    assert '"K_cross"' in bearing(tmp_path, text).warnings[0]


def test_a_comma_between_values_is_not_a_decimal_comma():
    train = CASES / "mod0.toml"
    assert (
        "[2, 4] or [2.4]" in run("drivetrain", train, "--set=operation.orders=2,4", status=2).stderr
    )
    assert "operation.orders" in faults(train, {"operation.orders": "2,4"})


@pytest.mark.parametrize(
    ("typed", "is_odd"),
    [("45/50 mm", True), ('11/2"', True), ("15/16 in", False), ("1 1/2 in", False)],
)
def test_a_fraction_that_may_be_two_values(typed, is_odd):
    assert bool(doubts(DRUM, {"shaft.diameter": typed})) is is_odd


def test_studies_and_errors_also_tell_of_a_thousands_point():
    sweep = run("flywheel", NAMEPLATE, "--sweep=operation.speed=1.200rpm,1.400rpm").stderr
    assert "not as 1200 rpm" in sweep
    assert "not as 3000 1/min" in faults(NAMEPLATE, {"operation.min_speed": "x"})[""]


def test_per_reciprocal_minute_is_per_rpm():
    sizes = [
        to_si(each, KINDS["torsional_damping"], Units()) for each in ("1 Nm/min-1", "1 Nm/rpm")
    ]
    assert sizes == pytest.approx([30 / math.pi] * 2)
    assert to_si("2,10,000 MPa", KINDS["stress"], Units()) == 2.1e11


def test_a_sign_before_the_number_must_suit_its_key():
    disk = CASES / "laffoon_hollow.toml"
    assert solve(DRUM, {"shaft.diameter": "Ø60 mm"}).checks == solve(DRUM).checks
    assert rotordyn.load(NAMEPLATE, {"unbalance.1.grade": "G2,5"}).inputs.unbalance[0].grade == 2.5
    assert "give half" in str(faults(disk, {"ring.1.outer_radius": "Ø600 mm"}))
    assert "give twice" in str(faults(DRUM, {"shaft.diameter": "R30 mm"}))
    run("laffoon-disk", disk, "--sweep=ring.1.outer_radius=⌀600mm,⌀700mm", status=2)
