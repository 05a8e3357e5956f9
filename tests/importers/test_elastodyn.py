"""`rotordyn import` of ElastoDyn's files."""

import math
import os
import re

import pytest

from tests.importers.support import amount, document_of, is_told, named, refusal
from tests.support import CASES, run

TURBINE, BLADE = (
    (CASES / "elastodyn" / name).read_text("utf-8") for name in ("turbine.dat", "blade.dat")
)
UNIFORM = """A uniform blade, which bends as x^2.
  1 NBlInpSt
  2 BldEdDmp(1)
  2 AdjBlMs
  4 AdjEdSt
EdgStff BlFract BMassDen
 2.5e7     0      25
  1 BldEdgSh(2)
""" + "".join(f"  0 BldEdgSh({power})\n" for power in range(3, 7))


def changed(text, **values):
    """Each label, written without its brackets, gets this value. None removes its line."""
    for label, value in values.items():
        pattern = r"(?m)^ *\S+( +" + re.sub(r"(\d)$", r"\\(\1\\)", label) + r"(?!\w).*\n)"
        found = re.search(pattern, text)
        rest = found[1] if found else f" {label}\n"
        line = "" if value is None else f"{value}{rest}"
        text = text.replace(found[0], line) if found else text + line
    return text


@pytest.fixture
def written(tmp_path):
    def write(turbine=TURBINE, blade=BLADE):
        (tmp_path / "blade.dat").write_bytes(blade.encode())
        (tmp_path / "turbine.dat").write_bytes(turbine.encode())
        return tmp_path / "turbine.dat"

    return write


def inertias(outcome):
    return {name: amount(each["polar_inertia"]) for name, each in named(outcome, "inertia").items()}


@pytest.mark.parametrize("count", [1, 2, 3])
def test_uniform_blades_in_closed_form(count, written):
    """The integrals for ψ = ξ², with a mass at the tip; the midpoint sums converge on them."""
    root, length, mass, tip, rigidity, cosine = 1, 19, 50 * 19, 30, 1e8, math.cos(math.radians(3))
    whole = cosine**2 * (mass * (root**2 + root * length + length**2 / 3) + tip * 20**2)
    modal_mass = mass / 5 + tip
    swinging = (cosine * (mass * (root / 3 + length / 4) + tip * 20)) ** 2 / modal_mass
    frequency = math.sqrt(4 * rigidity / length**3 / modal_mass)
    hub = 2500 - (4000 * (0.1 - 0.4) ** 2 if count == 2 else 0)
    tips = {f"TipMass{number}": tip for number in (1, 2, 3)}
    turbine = changed(TURBINE, NumBl=count, BldNodes=10_000, UndSling=0.1, HubCM=0.4, **tips)
    outcome = run("import", written(turbine, UNIFORM))
    assert inertias(outcome) == pytest.approx(
        {"blades": count * swinging, "hub": hub + count * (whole - swinging), "generator": 30}
    )
    edge, shaft = named(outcome, "spring").values()
    assert amount(edge["stiffness"]) == pytest.approx(count * swinging * frequency**2)
    assert amount(edge["damping"]) == pytest.approx(count * 2 * swinging * frequency * 0.02)
    assert (amount(shaft["stiffness"]), amount(shaft["damping"])) == (9e7, 2e5)
    assert named(outcome, "gear")["gearbox"]["ratio"] == 50


def test_one_node_takes_the_middle_of_the_table(written):
    """By hand: a point mass, all of which swings, of 68.75 kg/m over 19 m, at 10.5 m."""
    found = inertias(run("import", written(changed(TURBINE, BldNodes=1))))
    point = 68.75 * 19 * (10.5 * math.cos(math.radians(3))) ** 2
    assert (found["blades"], found["hub"]) == pytest.approx((3 * point, 2500))


def test_blades_that_differ_are_summed(written, tmp_path):
    alike = inertias(run("import", written()))["blades"]
    (tmp_path / "iced.dat").write_text(changed(BLADE, AdjBlMs=2.5))
    outcome = run("import", written(changed(TURBINE, BldFile2="iced.dat")))
    assert inertias(outcome)["blades"] == pytest.approx(alike * 4.5 / 3)
    assert is_told(outcome, "The blades differ")


@pytest.mark.parametrize(
    "respell",
    [
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("E+", "D+"),
        lambda text: re.sub(r"\((\d)\)", r"\1", text),
        lambda text: text.lower(),
        lambda text: re.sub(" +", "\t", text),
        lambda text: text.replace('"blade.dat"', r"'.\sub folder\..\blade.dat'"),
        lambda text: text.replace("An invented", "Changed GBRatio of an"),
        lambda text: text + '! 7 GBRatio\n# GBRatio\nOutList\n"RotSpeed" - A channel\nEND\n',
        lambda text: re.sub(r"(?m)^(BlFract|  \(-\)|  \d\.\d) ", r"\1 0.25 ", text).replace(
            "BlFract 0.25", "BlFract PitchAxis"
        ),
        lambda text: text.partition("\n")[2].partition("\n")[2],
    ],
)
def test_spellings_that_change_nothing(respell, written, tmp_path):
    (tmp_path / "sub folder").mkdir()
    plain = document_of(run("import", written()))
    other = document_of(run("import", written(respell(TURBINE), respell(BLADE))))
    assert other | {"title": ""} == plain | {"title": ""}


def test_standard_input_finds_blades_from_the_present_folder(written, tmp_path, monkeypatch):
    expected = inertias(run("import", written()))
    monkeypatch.chdir(tmp_path)
    assert inertias(run("import", "-", input=TURBINE)) == expected


def test_a_title_stays_text(written):
    outcome = run("import", written(TURBINE.replace("An invented", '"\x1b[2J\x0c[[gear]]')))
    assert "\x1b" not in outcome.output
    assert list(named(outcome, "gear")) == ["gearbox"]


@pytest.mark.parametrize(
    ("values", "blade", "words"),
    [
        ({}, BLADE, "pitch, twist and flapwise bending, the effects of spin, and the tower"),
        ({}, BLADE, "GBoxEff, which is 96%"),
        ({}, BLADE, "The generator is free"),
        ({"GenDOF": "False", "EdgeDOF": ".F."}, BLADE, "turns off GenDOF and EdgeDOF"),
        ({"RotSpeed": 30}, BLADE, "RotSpeed, which is 30 rpm"),
        ({"Furling": "True"}, BLADE, "FurlFile"),
        ({"NumBl": 2, "BldFile3": "unused"}, BLADE, "teeter"),
        ({"NumBl": 2, "HubIner_Teeter": 9}, BLADE, "add that amount back"),
        ({}, changed(BLADE, BldEdgSh6=0.5), "BldEdgSh adds up to 1.5"),
    ],
    ids=range(9),
)
def test_nothing_is_dropped_in_silence(values, blade, words, written):
    outcome = run("import", written(changed(TURBINE, **values), blade))
    assert is_told(outcome, words)
    assert "will be refused" not in outcome.stderr


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"DTTorSpr": None}, "DTTorSpr is missing"),
        ({"TipMass3": None}, "TipMass(3) is missing"),
        ({"DTTorSpr": 0}, 'DTTorSpr on line 29 is "0"; give more than 0'),
        *(({"GenIner": each}, "not a number") for each in ("NaN", "inf", "1,5", "1_0", '"x"')),
        ({"GenIner": "1D999"}, "GenIner on line 21 is out of range"),
        *(
            ({label: -1}, f"{label} on line")
            for label in ("GenIner", "HubIner", "HubRad", "DTTorDmp", "GBRatio", "GBoxEff")
        ),
        ({"TipMass2": -1}, "TipMass(2) on line"),
        *(({"BldNodes": each}, "from 1 to 10000") for each in (0, 2.5, 10**9)),
        ({"NumBl": 4}, "from 1 to 3"),
        ({"TipRad": 1}, "more than HubRad"),
        ({"TipRad": 1e20}, "in SI units"),
        ({"PreCone2": 90}, "PreCone(2) on line"),
        ({"NumBl": 2, "HubCM": 1}, "at least HubMass"),
        ({"GenDOF": "perhaps"}, "True or False"),
        ({"gbratio": 3}, "GBRatio is given twice, on lines 28 and 31"),
        ({"BldFile2": '"lost.dat"'}, 'lost.dat": it cannot be read (no such file'),
        ({"BldFile1": "x" * 5000}, "BldFile(1) is"),
        ({"BldFile1": '""'}, "a folder"),
        ({"BldFile1": ".."}, "a folder"),
        ({"BldFile1": "turbine.dat"}, "NBlInpSt is missing"),
    ],
)
def test_refusals_of_the_main_file(values, words, written, tmp_path):
    assert words in refusal(written(changed(TURBINE, **values)), tmp_path / "case.toml")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="it needs a named pipe")
def test_a_pipe_is_never_opened_as_a_blade(written, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    assert "a device" in refusal(written(changed(TURBINE, BldFile1="pipe")), tmp_path / "case.toml")


@pytest.mark.parametrize(
    ("blade", "words"),
    [
        ("", "an empty file"),
        (BLADE + "\0", "not a text file"),
        (BLADE + " " * 5_000_000, "larger than 5 MB"),
        (changed(BLADE, NBlInpSt=3), "its table has 4 rows"),
        (changed(BLADE, NBlInpSt=5), "its table has 4 rows"),
        (changed(BLADE, NBlInpSt=10_001), "from 1 to 10000"),
        (changed(BLADE, AdjBlMs=0), "AdjBlMs on line 6"),
        (changed(BLADE, BldEdDmp1=-1), "BldEdDmp(1) on line 5"),
        (changed(BLADE, BldEdgSh4=None), "BldEdgSh(4) is missing"),
        (changed(UNIFORM, BldEdgSh2=0), "no mass or no stiffness"),
        (BLADE.replace("EdgStff\n", "Edge\n"), "the column EdgStff is missing"),
        (BLADE.replace("FlpStff", "BMassDen"), "the column BMassDen is given twice"),
        (BLADE.replace("StrcTwst", ""), "line 11 has 5 values under 4 headings"),
        (BLADE.replace("110.0", "NaN"), 'BMassDen on line 12 is "NaN"'),
        (BLADE.replace("110.0", "-110"), "BMassDen on line 12 is -110"),
        (BLADE.replace("  0.6 ", "  0.2 "), "BlFract on line 13 does not rise"),
        (BLADE.replace("  1.0 ", "  0.9 "), "runs from 0 to 0.9"),
        (BLADE.replace("\n  0.0 ", "\n  0.1 "), "runs from 0.1 to 1"),
    ],
    ids=range(18),
)
def test_refusals_of_a_blade(blade, words, written, tmp_path):
    line = refusal(written(blade=blade), tmp_path / "case.toml")
    assert f'BldFile(1) is "{tmp_path / "blade.dat"}"' in line
    assert words in line


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (BLADE, "a blade's file"),
        ("---- ELASTODYN TOWER\ntitle\n 11 NTwInpSt - Rows\n", "a tower's file"),
        ('---- OpenFAST\ntitle\n"ed.dat" EDFile - Structure\n', "its EDFile"),
    ],
    ids=range(3),
)
def test_a_neighbouring_file_points_to_the_main_one(text, words, tmp_path):
    assert words in refusal("-", tmp_path / "case.toml", input=text)
