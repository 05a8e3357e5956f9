"""Files as people save and type them give the clean file's result, or say why not."""

import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rotordyn
from rotordyn.calculators.savonius.parts import Profile
from rotordyn.casefile.columns import read_columns
from rotordyn.casefile.inputs import form_of
from rotordyn.casefile.quantities import to_si
from rotordyn.errors import InputError
from rotordyn.parts.coefficients import Curve
from rotordyn.units import KINDS, Units
from tests.support import CASES, DRUM, INCH, POUND_FORCE, PROTOTYPE, edited, faults, run, solve

PSI = POUND_FORCE / INCH**2
MOD0, WORKED = CASES / "mod0.toml", CASES / "me312_flywheel.toml"


def numbers(path):
    name = rotordyn.load(path).inputs.calculator
    return run(name, path, "--format", "csv").stdout


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_encodings_and_line_endings(tmp_path, encoding, ending):
    text = DRUM.read_text("utf-8").replace("Oil-drum", "Ölfaß").replace("= 1.0", '= "1000 µm"')
    path = tmp_path / "mon café.toml"
    path.write_bytes(text.replace("\n", ending).encode(encoding))
    assert solve(path).title.startswith("Ölfaß")
    assert solve(path).get("rotor.mass") == pytest.approx(solve(DRUM).get("rotor.mass"))


@pytest.mark.parametrize("path", [PROTOTYPE, DRUM, MOD0, WORKED], ids=lambda path: path.stem)
def test_keys_choices_and_materials_in_another_case_and_spelling(tmp_path, path):
    text = path.read_text("utf-8").partition("[[expect]]")[0]
    text = re.sub(r"(?m)^\[.*\]|^[\w.]+ =|\b\w+ = (?=[\d\"])", lambda found: found[0].upper(), text)
    text = re.sub(
        r'"(steel|top|bottom|grid|us|si|savonius|semicircle)"', lambda found: found[0].title(), text
    )
    (tmp_path / "a.toml").write_text(
        text.replace("CENTRE", "Center").replace("aluminium", "Aluminum"), "utf-8"
    )
    assert numbers(tmp_path / "a.toml") == numbers(path)


def test_overrides_forgive_the_same():
    changes = {
        "Materials.Steel.Yield_Strength": "1 ksi",
        "criteria.skip": ["Stress"],
        "Shaft.Fastened_At": "Top",
    }
    case = rotordyn.load(DRUM, changes).inputs
    assert case.shaft.material.yield_strength == pytest.approx(1000 * PSI)
    assert (case.shaft.fastened_at, case.criteria.skip) == ("top", ("stress",))
    assert solve(MOD0, {"generator.connection": "Load Bank"}).get("modes.1.order") > 4
    tie = {"spring.tie": {"name": "tie", "from": "rotor", "to": "Ground", "stiffness": 1e6}}
    assert solve(MOD0, tie).get("springs.tie.stiffness") == pytest.approx(1e6)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (
            "diameter = 2.4",
            "diameter = 2.4 in",
            'line 17 is not valid TOML: diameter = 2.4 in; write diameter = "2.4 in"',
        ),
        ("diameter = 2.4", "diameter = “2.4 in”", "straight quotes"),
        ("diameter = 2.4", 'diameter = 1/4"', "write diameter = '1/4\"'"),
        ("diameter = 2.4", 'diameter = "1/4""', "write diameter = '1/4\"'"),
        ("diameter = 2.4", "diameter\u200b= 2.4", "retype its spaces"),
        (
            "diameter = 2.4",
            "diameter = 2.4\ndiameter = 3",
            "line 18 is not valid TOML: diameter = 3; give each key",
        ),
        (
            "diameter = 2.4",
            "diameter = 2.4\nDiameter = 3",
            "shaft.diameter and shaft.Diameter are the same key",
        ),
        ('fit = "polynomial"', r'fit = "C:\data\vane.csv"', "single quotes"),
        ('fit = "polynomial"', "fit = True", "write fit = true"),
        ("[rotor]", "[shaft]", "only once"),
    ],
)
def test_broken_toml_shows_the_line_and_the_fix(tmp_path, old, new, words):
    assert words in faults(edited(tmp_path, PROTOTYPE, (old, new)))[""]


@pytest.mark.parametrize("named", [True, False])
def test_a_case_for_another_subcommand_names_the_right_one(tmp_path, named):
    path = WORKED if named else edited(tmp_path, WORKED, ('calculator = "flywheel"', ""))
    for wrong in ("savonius", "darrieus-modes", "drivetrain", "laffoon-disk"):
        assert "run rotordyn flywheel" in run(wrong, path, status=2).stderr


@pytest.mark.parametrize(
    ("typed", "kind", "expected"),
    [
        *[
            (each, "length", 2.4 * INCH)
            for each in ("2.4in", "2.4 inches", "2.4 in.", "2.4\u00a0in", "2,4 IN", '2.4"')
        ],
        *[
            (each, "length", 2.4375 * INCH)
            for each in ("2-7/16 in", "2 7/16 in", '2-7/16"', "39/16in")
        ],
        *[(each, "length", INCH / 4) for each in ('1/4"', "¼ in", "0,250 in", ".25 in", "1⁄4″")],
        ("2½ in", "length", 2.5 * INCH),
        *[(each, "length", -0.0024) for each in ("−2.4 mm", "–2,4 mm", "- 2400 µm", "−2.4×10⁻³ m")],
        *[
            (each, "length", 1.2505)
            for each in ("1,250.5 mm", "1.250,5 mm", "1 250,5 mm", "1'250.5 mm", "1250,500 mm")
        ],
        ("1.250 m", "length", 1.25),
        *[
            (each, "stress", 3e7 * PSI)
            for each in ("30×10^6 psi", "30 x 10^6 psi", "30·10⁶ psi", "3E+7psi", "30*10**6 PSI")
        ],
        *[
            (each, "stress", 3e7 * PSI)
            for each in ("30,000,000 psi", "30.000.000 psi", "30 000 000 lb./in.^2", "30 Msi")
        ],
        ("10^6 psi", "stress", 1e6 * PSI),
        ("50\u202f000 psi", "stress", 5e4 * PSI),
        *[
            (each, "stress", 2e8)
            for each in ("200 N/mm2", "200 N/mm²", "200 Mpa", "0.2 gpa", "200 N per mm2")
        ],
        *[
            (each, "inertia", 3.0)
            for each in ("3 kg·m²", "3 kgm2", "3 KG*M^2", "3 Nms2", "3 N.m.s^2")
        ],
        ("30 lb-in-sec2", "inertia", 30 * POUND_FORCE * INCH),
        *[
            (each, "speed", math.tau)
            for each in ("60 RPM", "60 r/min", "60 rev/min", "60 1/min", "60 min⁻¹", "1 hz")
        ],
        *[
            (each, "temperature", 50)
            for each in ("50 °C", "50°C", "90 °F", "90 deg F", "50 ℃", "50 ºC", "50 K")
        ],
        *[
            (each, "expansion", 9e-6)
            for each in ("9e-6 1/K", "9e-6/°C", "5e-6 in/in/°F", "9 µm/(m·K)", "9×10⁻⁶ K⁻¹")
        ],
    ],
)
def test_quantities(typed, kind, expected):
    assert to_si(typed, KINDS[kind], Units()) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "both"),
    [("1,250 mm", '"1.25 mm" or "1250 mm"'), ("50,000 mm", '"50 mm" or "50000 mm"')],
)
def test_a_comma_that_could_be_either_shows_both_readings(typed, both):
    assert both in faults(DRUM, {"shaft.length": typed})["shaft.length"]


@pytest.mark.parametrize(
    "typed",
    [
        "2 mPa",
        "2-3 psi",
        "1/0 psi",
        "2-17/16 psi",
        "1,2,3 psi",
        "1 25 psi",
        "1.2.3 psi",
        "30x106 psi",
        "nan psi",
        "psi",
        "",
        "1e999 psi",
        "2.5/4 psi",
        "1,2,456 psi",
        "٣ psi",
        "5 ± 1 psi",
    ],
)
def test_what_cannot_be_read_is_refused(typed):
    with pytest.raises(InputError):
        to_si(typed, KINDS["stress"], Units())


PIECES = [*"0123456789 ,.-+/^*()×·²⁻½'\"eE%", "10^", "000", "mm", "in", "lb", "N", "s", "°F", "per"]


@settings(max_examples=1500)
@given(
    st.lists(st.sampled_from(PIECES), max_size=9).map("".join) | st.text(max_size=9),
    st.sampled_from(list(KINDS.values())),
)
def test_the_quantity_parser_gives_a_finite_number_or_a_fix(typed, kind):
    try:
        assert math.isfinite(to_si(typed, kind, Units(named={"length": "mm"})))
    except InputError as error:
        assert error.fix


@settings(max_examples=300)
@given(
    st.integers(-(10**9), 10**9), st.sampled_from([",.", ".,", " ,", " .", "'."]), st.integers(0, 4)
)
def test_a_grouped_number_is_read_right_or_refused(digits, marks, places):
    value = digits / 10**places
    typed = f"{value:,.{places}f}".translate(str.maketrans(",.", marks))
    if re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", typed):
        with pytest.raises(InputError, match="two ways"):
            to_si(typed + " m", KINDS["length"], Units())
    else:  # a lone point is always a decimal point
        expected = float(typed) if re.fullmatch(r"-?\d+\.\d+", typed) else value
        assert to_si(typed + " m", KINDS["length"], Units()) == pytest.approx(expected)


def vane(tmp_path, text, encoding="utf-8"):
    (tmp_path / "données").mkdir(exist_ok=True)
    (tmp_path / "données" / "a vane.csv").write_bytes(text.encode(encoding))
    return edited(tmp_path, DRUM), {"vanes.profile": "données\\a vane.csv"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "x [mm],y [mm]\n0,0\n286.125,250.5\n572,0\n",
        "x (mm);y (mm)\r\n0;0\r\n286,125;250,5\r\n572;0\r\n",
        "sep=;\nx [mm];y [mm]\n0;0\n286,125;250,500\n572;0",
        "x [mm]\ty [mm]\n0\t0\n286,125\t250,5\n572\t0\n",
        'Vane, as built,,\n\n"Y [µm]", Note , X [mm] ,\n0,tip,0,\n,,,\n"250,500.0","a, '
        'b",286.125,\n,only a note,,\n0,,572,\n\n',
        '# x [mm],y [mm]\n0,0\n# a remark\n"286,125","250,5"\n572,0\n',
        "X [MM],y\n0,0\n286.125,25.05 cm\n572,0\n",
    ],
)
def test_csv_as_spreadsheets_save_it(tmp_path, text, encoding):
    profile = rotordyn.load(*vane(tmp_path, text, encoding)).inputs.vanes.profile
    assert [*profile.x, *profile.y] == pytest.approx([0, 0.286125, 0.572, 0, 0.2505, 0])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('x [mm],y [mm]\n0,0\n"1,250",3.5\n', 'line 3 has "1,250" for x, which could be'),
        ("x [mm];y [mm]\n0;0\n1.250;3,5\n", 'line 3 has "1.250" for x, which could be'),
        ("title\n\nx [mm];y [mm]\n0;0\n5\n", "line 5 has no y"),
        ("x [mm],y [mm]\n0,0\n\n5,5\n5,5\n", "line 5: row 3 repeats row 2"),
        ("x [mm],y [mm],,\n0,0,,\n1,5,2,5\n", "line 3 has more cells"),
        ("x [mm],y [psi]\n0,0\n5,5\n", 'line 2: "psi" is not a unit of length'),
        ("x [mm],y [mm],X [in]\n0,0,0\n", "two columns"),
        ("x [mm],y [mm]\n0,0\n#DIV/0!,1\n5,5\n", "line 3"),
    ],
)
def test_csv_that_cannot_be_trusted(tmp_path, text, words):
    assert words in " ".join(faults(*vane(tmp_path, text)).values())


def test_an_unordered_or_misspelt_column(tmp_path):
    path, changes = edited(tmp_path, MOD0), {"generator.curve": "curve.csv"}
    (tmp_path / "curve.csv").write_text("Field\npower,stiffness\n0,1\n100,3\n50,2\n")
    assert (
        "curve.csv line 5: row 3 is not above row 2"
        in faults(path, changes)["generator.curve.power"]
    )
    (tmp_path / "bearing.csv").write_text("speed,stiffness,dampng\n0,1,1\n")
    with pytest.raises(InputError, match='name it "damping"'):
        read_columns(tmp_path / "bearing.csv", form_of(Curve), Units())


@settings(max_examples=400)
@given(
    st.sampled_from(["x,y\n", "x [mm];y [mm]\n", "x\ty\n", ""]),
    st.text('01259,.;\t\n\r"- #xy[]\0é', max_size=40) | st.text(max_size=20),
)
def test_the_csv_parser_gives_even_columns_or_a_fix(tmp_path_factory, header, body):
    path = tmp_path_factory.getbasetemp() / "fuzz.csv"
    path.write_bytes((header + body).encode())
    try:
        file = read_columns(path, form_of(Profile), Units())
        columns, errors = file.columns()
        assert sum(map(len, columns.values())) + len(errors) == 2 * len(file.lines)
        assert all(each.fix for each in errors)
        assert all(file.warnings())
    except InputError as error:
        assert error.fix


@pytest.mark.parametrize(
    ("path", "changes", "words"),
    [
        (DRUM, {"materials.steel.youngs_modulus": "205 MPa"}, "youngs_modulus"),
        (DRUM, {"materials.steel.youngs_modulus": "205000 GPa"}, "youngs_modulus"),
        (DRUM, {"materials.steel.density": "7.85 kg/m^3"}, "density"),
        (WORKED, {"materials.steel.density": "0.00073 lb/in^3"}, "density"),
        (DRUM, {"materials.steel.yield_strength": "235 GPa"}, "yield_strength"),
        (PROTOTYPE, {"wind.air_density": "0.002378 lb/ft^3"}, "air_density"),
        (PROTOTYPE, {"top_plate": {"mass": "90 lb", "polar_inertia": "65820 lbf*in*s^2"}}, "386"),
        (WORKED, {"disk.gear.polar_inertia": "30 lb*in^2"}, "386"),
        (WORKED, {"disk.gear.polar_inertia": "11583 lbf*in*s^2"}, "386"),
        (CASES / "laffoon_hollow.toml", {"ring.1.thickness": 30}, "long-cylinder"),
        (CASES / "sandia_17m.toml", {"section.flatwise_stiffness": "9e7 N*m^2"}, "swapped"),
    ],
)
def test_classic_slips_are_warned_of(path, changes, words):
    assert words in " ".join(solve(path, changes).warnings)


@pytest.mark.parametrize("path", sorted(CASES.rglob("*.toml")), ids=lambda path: path.stem)
def test_sound_cases_get_no_warning(path):
    is_overloaded = path.stem == "savonius_three_drums_on_a_pipe"  # it bends by 110 mm
    is_weightless = path.stem == "darrieus_rigid_rotor_on_springs"  # its tower's density
    is_long = path.stem.endswith(("_magnets", "_assembly")) and path.parent != CASES  # for a disk
    assert len(solve(path).warnings) == (is_overloaded or is_weightless or is_long)


@pytest.mark.parametrize(
    ("extra", "words"),
    [
        ("#" * 5_000_001, "larger than 5 MB"),
        ("a = " + "[" * 5000 + "]" * 5000, "nested"),
        ("a = " + "[" * 30 + "]" * 30, "nested"),
        ("a" + ".a" * 200_000 + " = 1", "nested"),
        ("a = " + "9" * 5000, "digits"),
        ("criteria.skip = [" + '"a",' * 10_001 + "]", "at most 10000"),
        ("\0", "not a text file"),
    ],
    ids=lambda each: each[:20],
)
def test_limits(tmp_path, extra, words):
    (tmp_path / "a.toml").write_text(extra + "\n" + DRUM.read_text("utf-8"))
    assert words in " ".join(faults(tmp_path / "a.toml").values())
