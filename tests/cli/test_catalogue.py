"""new, keys, schema, completion, --save-case and --junit."""

import json
import tomllib
from xml.etree import ElementTree

import jsonschema
import pytest
from click.shell_completion import ShellComplete

import rotordyn
from rotordyn.catalogue import CALCULATORS
from rotordyn.cli import main
from tests.support import CASES, DRUM, PROTOTYPE, edited, run


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_new_lists_every_bundled_case():
    listing = run("new").stdout
    assert all(path.stem in listing for path in CASES.glob("*.toml"))


@pytest.mark.parametrize("name", CALCULATORS)
def test_a_calculators_name_gives_a_case_that_runs(name):
    command = run("new", name).stdout.split("Next: rotordyn ")[1].split()
    assert command == [name, f"{name}.toml"]
    assert run(*command, "--get", "verdict").stdout.strip()


def test_new_never_overwrites(tmp_path):
    run("new", "ksu_prototype", "mine.toml")
    assert "already exists" in run("new", "mod0", "mine.toml", status=2).stderr
    assert (tmp_path / "mine.toml").read_bytes() == PROTOTYPE.read_bytes()
    assert '"mod0"' in run("new", "mod1", status=2).stderr
    assert "cannot be written" in run("new", "mod0", "no/where.toml", status=2).stderr


def test_keys_gives_kind_default_and_meaning():
    listing = " ".join(run("keys", "savonius").stdout.split())
    assert "wind.air_density [density; default 1.225 kg/m^3] Of the air" in listing
    assert "refined.backward_wind [speed]" in listing


@pytest.mark.parametrize("path", sorted(CASES.rglob("*.toml")), ids=lambda path: path.stem)
def test_the_schema_accepts_each_case_and_refuses_a_slip(path):
    document = tomllib.loads(path.read_text("utf-8"))
    validator = jsonschema.Draft7Validator(json.loads(run("schema", document["calculator"]).stdout))
    validator.validate(document)
    assert not validator.is_valid(document | {"criteria": {"safty_factor": 2}})
    assert not validator.is_valid(document | {"criteria": {"safety_factor": 0.5}})


@pytest.mark.parametrize(
    ("words", "typed", "offered"),
    [
        (["savonius", "a.toml", "--set"], "shaft.di", "shaft.diameter"),
        (["flywheel", "a.toml", "--get"], "hand.ray", "hand.rayleigh"),
        (["drivetrain", "a.toml", "--table"], "mode_", "mode_shapes"),
        (["new"], "ksu", "ksu_prototype"),
    ],
)
def test_completion(words, typed, offered):
    assert ShellComplete(main, {}, "rotordyn", "").get_completions(words, typed)[0].value == offered


@pytest.mark.parametrize("path", sorted(CASES.glob("*.toml")), ids=lambda path: path.stem)
@pytest.mark.parametrize("units", [[], ["--units", "us"]])
def test_a_saved_case_reruns_to_the_same_numbers(path, units):
    name = rotordyn.load(path).inputs.calculator
    first = run(name, path, *units, "--format", "csv", "--save-case", "saved.toml").stdout
    assert run(name, "saved.toml", "--format", "csv").stdout == first


def test_a_saved_case_holds_its_columns_overrides_and_found_value(tmp_path):
    (tmp_path / "far").mkdir()
    (tmp_path / "vane.csv").write_text("x [mm],y [mm]\n0,0\n150,250\n400,250\n572,0\n")
    case = edited(tmp_path, DRUM)
    changes = ["--set", "vanes.profile=vane.csv", "--find", "shaft.diameter=20:90"]
    first = run(
        "savonius", case, *changes, "--get", "refined.backward_wind", "--save-case", "far/a.toml"
    )
    assert "overwrite" in run("savonius", case, *changes, "-o", "vane.csv", status=2).stderr
    (tmp_path / "vane.csv").unlink()
    assert (
        run("savonius", "far/a.toml", "--get", "refined.backward_wind", "--strict").stdout
        == first.stdout
    )
    assert "expect" not in rotordyn.load("far/a.toml").document


def test_no_output_replaces_the_case_or_another_output(tmp_path):
    case = edited(tmp_path, DRUM)
    run("savonius", case, "--save-case", case, status=2)
    run("check", tmp_path, "--junit", case, status=2)
    run("savonius", case, "-o", "a", "--save-case", "./a", status=2)
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [
        ("case.toml", DRUM.read_text())
    ]


def test_junit(tmp_path):
    wrong = edited(tmp_path, DRUM, ("898.495 mm", "800 mm"), ("closed form: pi", "<&\\u0001"))
    run("check", wrong, "missing.toml", "--junit", "out.xml", status=2)
    root = ElementTree.parse("out.xml").getroot()
    assert root.attrib == {"tests": "3", "failures": "1", "errors": "1"}
    assert "not 800 mm" in root.find(".//failure").get("message")
